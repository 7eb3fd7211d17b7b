"""What a notebook's source tells: which exercises it should have, and which cells only draw."""

import ast
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..exercises.catalogue import ENTRIES, LESSONS, Entry, find, in_lesson

CHECK = re.compile(r"""\bcheck\(\s*["']([\w.]+)["']\s*(?:,\s*([A-Za-z_]\w*)\s*\))?""")
COMMENT = re.compile(r"""^([^#"'\n]*)#.*""", re.MULTILINE)
TITLE = re.compile(r"^# (?:Solutions to )?(\d\d) · ", re.MULTILINE)
SOLUTIONS_TITLE = re.compile(r"^# Solutions to \d\d · ", re.MULTILINE)
FILE_NAME = re.compile(r"(?<!\d)(\d\d)_[a-z]")  # as in 04_deriving_mic.ipynb
PICTURE = re.compile(r"course\.\w+_explorer|(course\.)?diagrams\.[\w.]+")

# Release 0.1.0 had the first four exercises of these lessons, and the first three of the others.
FOUR_AT_FIRST = (1, 2, 4, 6)


@dataclass(frozen=True)
class Lesson:
    """The lessons that a notebook is a copy of, usually one, and the exercises that they had."""

    numbers: list[int]
    entries: list[Entry]
    release: str = ""  # set for a copy of an earlier release, which called exercises by number

    def __str__(self) -> str:
        numbers = ", ".join(map(str, self.numbers))
        return f"{numbers} (release {self.release})" if self.release else numbers


def is_solutions(cells: list[tuple[str, str]]) -> bool:
    """Whether a notebook has the title of the course's worked solutions."""
    return any(kind == "markdown" and SOLUTIONS_TITLE.search(source) for kind, source in cells)


def without_comments(source: str) -> str:
    """The source without the comments that no quotation mark precedes on their line."""
    return COMMENT.sub(r"\1", source)


def checked_in(source: str) -> list[tuple[Entry, str, str]]:
    """For each call of `check`: the exercise, how it is called, and the answer's variable."""
    calls = []
    for asked_as, variable in CHECK.findall(source):
        with suppress(ValueError):
            calls.append((find(asked_as), asked_as, variable))
    return calls


def only_draws(source: str) -> bool:
    """Whether a cell is one call of an explorer or a diagram, which no verdict can depend on."""
    with suppress(SyntaxError, ValueError, RecursionError):
        match ast.parse(source).body:
            case [ast.Expr(ast.Call(function))]:
                return bool(PICTURE.fullmatch(ast.unparse(function)))
    return False


def expected(cells: list[tuple[str, str]], file_name: str) -> Lesson:
    """The notebook's lesson, by its title, or else its checks, or else its file name."""
    prose = "\n".join(source for kind, source in cells if kind == "markdown")
    code = "\n".join(source for kind, source in cells if kind == "code")
    calls = checked_in(code)
    found = (
        {int(number) for number in TITLE.findall(prose)}
        or {entry.lesson for entry, _, _ in calls}
        or {int(number) for number in FILE_NAME.findall(file_name)[-1:]}
    )
    lessons = sorted(found.intersection(LESSONS))

    by_number = [entry for entry, asked_as, _ in calls if asked_as == entry.number]
    if len(by_number) <= len(calls) / 2:
        return Lesson(lessons, [entry for lesson in lessons for entry in in_lesson(lesson)])
    numbered = [entry for entry in ENTRIES if entry.lesson in lessons and entry.number]
    # Every lesson of 0.2.0 calls `course.use`, and none of 0.1.0 does.
    first_lesson = TITLE.search(prose) and "course.use(" not in code
    if first_lesson and all(map(_in_first_release, by_number)):
        return Lesson(lessons, list(filter(_in_first_release, numbered)), "0.1.0")
    return Lesson(lessons, numbered, "0.2.0")


def expected_of_damaged(path: Path) -> Lesson:
    """The lesson of a file that is no valid notebook, from what is left of its text."""
    text = ""
    with suppress(OSError):
        text = path.read_text("utf-8", "replace") if path.is_file() else ""
    # In the file, each line of a cell is a JSON string.
    text = text.replace('"# ', "\n# ").replace("\\u00b7", "·").replace('\\"', '"')
    return expected([("markdown", text), ("code", text)], path.name)


def _in_first_release(entry: Entry) -> bool:
    place = int(entry.number.split(".")[1])
    return place <= (4 if entry.lesson in FOUR_AT_FIRST else 3)
