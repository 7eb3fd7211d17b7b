"""The files of the decks, and how slides are made of them."""

import re

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from site_files import DECKS, ROOT

from hyptools.course.exercises.catalogue import in_lesson
from tools.book import slides

CLASS_MINUTES = 90
PREDICTION = """**Predict.** The lesson's question?
<details><summary>Up</summary>

**No.** It falls.

</details>
<details><summary>Down</summary>

**Right.** It is pulled.

</details>"""


def made_of(body):
    outputs = [
        new_output("stream", text="radius 0.25"),
        new_output("display_data", {"text/html": '<img width="640" alt="A disk">'}),
    ]
    cells = [
        new_code_cell("draw()", id="drawn", outputs=outputs),
        new_markdown_cell(PREDICTION, id="asked", metadata={"tags": ["prediction"]}),
    ]
    text = f"# Title\n??? 2 min\nWelcome.\n## Second\n{body}\n??? 3 min\nThe point.\n"
    return slides.deck(text, "04", {"04": new_notebook(cells=cells)}).cells


@pytest.mark.parametrize(
    ("body", "complaint"),
    [
        ("[[gone]]", 'lesson 04 has no cell with the id "gone"'),
        ("Numbers: gone", 'lesson 04 has no cell with the id "gone"'),
        ("[[12/drawn]]", 'lesson 12 has no cell with the id "drawn"'),
        ("[[drawn table]]", 'the cell "drawn" has no table'),
        ("It is 0.26.\n[[drawn]]", "the number 0.26 is in none"),
        ("It is 0.2.\n[[drawn]]", "the number 0.2 is in none"),
        ("It is 640.\n[[drawn]]", "the number 640 is in none"),
        ("It is 0.25.", "the number 0.25 is in none"),
        ("Words\n## Third", "it needs one line"),
    ],
)
def test_a_deck_that_does_not_fit_its_lesson_stops_the_build(body, complaint):
    with pytest.raises(slides.DeckError) as raised:
        made_of(body)
    assert f'decks/04.md, slide 2 ("Second"): {complaint}' in str(raised.value)


def test_a_slide_shows_the_output_that_it_names_and_its_notes_keep_the_time():
    cells = made_of("It is 0.25.\n[[drawn picture]]")
    (shown,) = (cell for cell in cells if cell.cell_type == "code")
    assert [output.output_type for output in shown.outputs] == ["display_data"]
    assert any("from minute 2 to 5" in cell.source for cell in cells)


def test_only_the_right_choice_is_among_the_answers():
    text = "\n".join(cell.source for cell in made_of("Our question?\n[[asked]]"))
    lecture, answers = text.split("Answers to the predictions")
    assert "It falls." in lecture and "The lesson's question" not in lecture
    assert "Slide 2. Second" in answers and "**Down.** It is pulled." in answers
    assert "It falls." not in answers


@pytest.mark.parametrize("number", DECKS)
def test_a_deck_fits_a_class_and_places_every_exercise(number):
    text = (ROOT / f"tools/book/decks/{number}.md").read_text("utf-8")
    assert sum(map(int, slides.NOTES.findall(text))) <= CLASS_MINUTES
    exercises = in_lesson(int(number))
    assert set(re.findall(r"(\d+[a-z]) `(\w+)`", text)) == {(e.label, e.name) for e in exercises}
