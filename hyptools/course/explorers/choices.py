"""Buttons below an explorer's controls, with which a user answers a question about their file."""

import html
from collections.abc import Callable, Sequence

import ipywidgets as widgets

LONGEST_CELL = 40  # characters that are shown of one cell


class Choices(widgets.VBox):
    """A question, the first rows of the table that it is about, and a button for each answer."""

    def __init__(self) -> None:
        super().__init__()
        self.add_class("hyptools-choices")
        self.buttons: list[widgets.Button] = []

    def offer(
        self,
        answers: Sequence[tuple[str, Callable[[], object]]],
        question: str = "",
        rows: Sequence[Sequence[str]] = (),
    ) -> None:
        """Replace what is shown. Each answer is the text of a button, and what a click does."""
        self.buttons = [_button(text, action) for text, action in answers]
        heading = [widgets.HTML(_as_html(question, rows))] if question else []
        self.children = [*heading, *self.buttons]


def _button(text: str, action: Callable[[], object]) -> widgets.Button:
    button = widgets.Button(description=text, layout={"width": "fit-content", "height": "auto"})
    button.on_click(lambda _: action())
    return button


def _as_html(question: str, rows: Sequence[Sequence[str]]) -> str:
    def cell(text: str) -> str:
        shown = text if len(text) <= LONGEST_CELL else text[:LONGEST_CELL] + "…"
        return f"<td>{html.escape(shown)}</td>"

    lines = "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows)
    table = f"<table><caption>The first rows</caption>{lines}</table>" if rows else ""
    # The classes keep a $ in the user's text from being taken for the start of a formula.
    return (
        '<div class="tex2jax_ignore mathjax_ignore">'
        f'<p role="alert">{html.escape(question)}</p>{table}</div>'
    )
