"""Make a lesson's slides from its file in decks/. docs/book.md describes that file."""

import re
from dataclasses import dataclass, field

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from . import lessons
from .recording import RECORDING

TITLE = re.compile(r"^##? (.*)\n", re.MULTILINE)
NOTES = re.compile(r"^\?\?\? (\d+) min\n", re.MULTILINE)
ROW_BREAK = re.compile(r"^---\n", re.MULTILINE)
COLUMN_BREAK = re.compile(r"^\|\|\|\n", re.MULTILINE)
INCLUDE = re.compile(r"^\[\[(.*)\]\]$", re.MULTILINE)
CITATION = re.compile(r"^Numbers: (.*)$", re.MULTILINE)
# Small whole numbers are left out, since most of them count steps or stand in formulas.
NUMBER = re.compile(r"\d+\.\d+|\d{1,3}(?:,\d{3})+|\d{3,}")
FORMULA = re.compile(r"(?<!\$)\$[^$\n]+\$(?!\$)[.,:;]?")  # within a line, with its punctuation
TAG = re.compile(r"<[^>]*>")
ANSWERS_ON_A_SLIDE = 4


class DeckError(ValueError):
    """A deck's file does not fit its lesson."""


@dataclass
class Lecture:
    """The cells on which a deck may draw, and what its slides so far add up to."""

    lesson: str
    notebooks: dict[str, NotebookNode]  # by the lessons' numbers
    slides: int = 0
    minutes: int = 0
    answers: list[str] = field(default_factory=list)

    def cell(self, address: str) -> NotebookNode:
        """The cell at an address such as "cell-5", or "02/cell-5" in another lesson."""
        lesson, _, name = address.rpartition("/")
        lesson = lesson or self.lesson
        for cell in self.notebooks.get(lesson, new_notebook()).cells:
            if cell.id == name:
                return cell
        raise DeckError(f'lesson {lesson} has no cell with the id "{name}"')


def deck(text: str, lesson: str, notebooks: dict[str, NotebookNode]) -> NotebookNode:
    """The slides that `text` describes, and then the answers to their predictions."""
    lecture = Lecture(lesson, notebooks)
    _, *parts = TITLE.split(text)
    cells = []
    for title, source in zip(parts[::2], parts[1::2]):
        lecture.slides += 1
        try:
            cells += _slide(title, source, lecture)
        except DeckError as error:
            place = f'tools/book/decks/{lesson}.md, slide {lecture.slides} ("{title}")'
            raise DeckError(f"{place}: {error}.") from None
    for first in range(0, len(lecture.answers), ANSWERS_ON_A_SLIDE):
        answers = "\n\n".join(lecture.answers[first : first + ANSWERS_ON_A_SLIDE])
        cells += _section("answers", "Answers to the predictions", [new_markdown_cell(answers)])
    return lessons.notebook_of(cells)


def _slide(title: str, source: str, lecture: Lecture) -> list[NotebookNode]:
    if len(NOTES.findall(source)) != 1:
        raise DeckError('it needs one line such as "??? 3 min", followed by the speaker notes')
    body, minutes, notes = NOTES.split(source)
    _check_numbers(f"{title}\n{source}", lecture)
    cells = []
    for row in ROW_BREAK.split(CITATION.sub("", body)):
        columns = [_column(column, title, lecture) for column in COLUMN_BREAK.split(row)]
        cells += _within('<div class="row">', sum(columns, []), "</div>")

    start = lecture.minutes
    lecture.minutes += int(minutes)
    clock = f"**{minutes} min**, from minute {start} to {lecture.minutes}."
    words = new_markdown_cell(f"{clock}\n\n{CITATION.sub('', notes)}")
    cells += _within('<aside class="notes">', [words], "</aside>")
    return _section("title-slide" if lecture.slides == 1 else "slide", title, cells)


def _section(kind: str, title: str, cells: list[NotebookNode]) -> list[NotebookNode]:
    # At a Markdown heading Sphinx would open a section of its own, which reveal.js would show.
    header = f'<header role="heading" aria-level="2">\n\n{title}\n\n</header>'
    return _within(f'<section class="{kind}">{header}', cells, "</section>")


def _within(opening: str, cells: list[NotebookNode], closing: str) -> list[NotebookNode]:
    return [new_markdown_cell(opening), *cells, new_markdown_cell(closing)]


def _column(text: str, title: str, lecture: Lecture) -> list[NotebookNode]:
    cells = []
    for number, part in enumerate(INCLUDE.split(text)):
        if number % 2:
            cells += _included(part, title, lecture)
        elif part.strip():
            unbroken = FORMULA.sub(r'<span class="unbroken">\g<0></span>', part)
            cells.append(new_markdown_cell(unbroken))
    return _within('<div class="column">', cells, "</div>")


def _included(request: str, title: str, lecture: Lecture) -> list[NotebookNode]:
    """What a line such as [[cell-5]] or [[cell-5 picture]] stands for."""
    address, _, kind = request.partition(" ")
    cell = lecture.cell(address)
    if "prediction" in lessons.tags(cell):
        return [_choices(cell, title, lecture)]
    outputs = [output for output in cell.get("outputs", []) if kind in ("", _kind(output))]
    if not outputs:
        raise DeckError(f'the cell "{address}" has no {kind or "output"} to show')
    shown = lessons.for_reading(new_code_cell(cell.source, outputs=outputs))
    shown.metadata.tags = ["remove-input", *(["without-caption"] if kind == "picture" else [])]
    return [shown]


def _kind(output: NotebookNode) -> str:
    data = output.get("data", {})
    page = data.get("text/html", "")
    if RECORDING in data or "<img" in page:
        return "picture"
    return "table" if "<table" in page else "text"


def _choices(prediction: NotebookNode, title: str, lecture: Lecture) -> NotebookNode:
    """A prediction's choices without its question. The right one is kept for the last slides."""
    _, *choices = prediction.source.split("<details>")
    right = next(choice for choice in choices if lessons.RIGHT in choice)
    summary, reason = (TAG.sub("", part).strip() for part in right.split(lessons.RIGHT))
    lecture.answers.append(f"*Slide {lecture.slides}. {title}*\\\n**{summary}.** {reason}")
    source = "".join(f"<details>{choice}" for choice in choices)
    return lessons.for_reading(
        new_markdown_cell(source, id=prediction.id, metadata=prediction.metadata)
    )


def _check_numbers(source: str, lecture: Lecture) -> None:
    """Each number on a slide must stand in a cell that the slide shows or cites."""
    addresses = [request.partition(" ")[0] for request in INCLUDE.findall(source)]
    addresses += " ".join(CITATION.findall(source)).split()
    known = NUMBER.findall(" ".join(_words(lecture.cell(address)) for address in addresses))
    for number in NUMBER.findall(CITATION.sub("", INCLUDE.sub("", source))):
        if number.replace(",", "") not in {found.replace(",", "") for found in known}:
            raise DeckError(
                f"the number {number} is in none of the cells that it shows or cites. Correct "
                'the number, or name its cell in a line "Numbers: ID"'
            )


def _words(cell: NotebookNode) -> str:
    """A cell's source and the text of its outputs, with the captions of a recording."""
    words = [cell.source]
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        words += [output.get("text", ""), data.get("text/plain", "")]
        words.append(TAG.sub(" ", data.get("text/html", "")))
        for frame in data.get(RECORDING, {}).get("frames", []):
            words += [frame.get("label", ""), frame.get("caption", "")]
    return " ".join(words)
