"""What `check` returns, and how a notebook shows it."""

import html
from dataclasses import dataclass, field, replace

from IPython import get_ipython
from IPython.display import display

PASSED = "passed"
UNSAVED = "passed, not saved"
FAILED = "not yet right"
UNTRIED = "not tried yet"
BORROWED = "not your own yet"
SIGNS = {PASSED: "✓", UNSAVED: "△", FAILED: "✗", UNTRIED: "○", BORROWED: "○"}
COLORS = {
    PASSED: "#009E73",
    UNSAVED: "#0072B2",
    FAILED: "#D55E00",
    UNTRIED: "#999999",
    BORROWED: "#E69F00",
}


@dataclass(frozen=True, repr=False)
class Verdict:
    """The judgement of one answer. It is true if the answer passed, whether it was saved or not.

    Attributes
    ----------
    stopped
        Whether the answer did not end in time, and had to be stopped.
    attempted
        False for an untouched exercise, and for the stand-in that `use` hands out.
    other_types
        Whether right results came in other types than the package's, such as lists for an array.
    not_saved
        If the answer passed but the exercise is not kept in the library: why, and a remedy.
    shown_in
        The number of the cell that has shown this verdict.
    """

    exercise: str
    status: str
    message: str
    title: str = ""
    stopped: bool = False
    attempted: bool = True
    other_types: bool = False
    not_saved: str = ""
    shown_in: int | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return self.status == PASSED

    @property
    def first_line(self) -> str:
        """The beginning of the message, as a sentence that others can follow."""
        return self.message.partition("\n")[0].rstrip(".") + "."

    @property
    def _heading(self) -> str:
        return UNSAVED if self.not_saved else self.status

    def __repr__(self) -> str:
        sign = SIGNS[self._heading]
        return f"{sign} Exercise {self.title or self.exercise}: {self._heading}. {self.message}"

    def _repr_html_(self) -> str:
        style = f"border-left: 4px solid {COLORS[self._heading]}; padding: 4px 10px;"
        style += " white-space: pre-wrap"
        words = html.escape(repr(self))
        return f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{words}</div>'

    def _ipython_display_(self) -> None:
        # A notebook shows the value of a cell's last line, which would repeat the verdict.
        if self.shown_in is None or self.shown_in != get_ipython().execution_count:
            display({"text/plain": repr(self), "text/html": self._repr_html_()}, raw=True)


def shown(verdict: Verdict) -> Verdict:
    """In a notebook, show the verdict now, since its `check` need not be the cell's last line."""
    if get_ipython() is None:
        return verdict
    display(verdict)
    return replace(verdict, shown_in=get_ipython().execution_count)
