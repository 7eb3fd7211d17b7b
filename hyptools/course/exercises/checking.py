"""How an answer is judged. The exercises themselves are in the files beside this one."""

import copy
import html
import inspect
import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import networkx as nx
import numpy as np

PASSED, FAILED, UNTRIED = "passed", "not yet right", "not tried yet"
SIGNS = {PASSED: ("✓", "#009E73"), FAILED: ("✗", "#D55E00"), UNTRIED: ("○", "#999999")}


@dataclass(frozen=True, repr=False)
class Verdict:
    """What `check` returns. It is true if the answer passed."""

    exercise: str
    status: str
    message: str

    def __bool__(self) -> bool:
        return self.status == PASSED

    def __repr__(self) -> str:
        return f"{SIGNS[self.status][0]} Exercise {self.exercise}: {self.status}. {self.message}"

    def _repr_html_(self) -> str:
        style = f"border-left: 4px solid {SIGNS[self.status][1]}; padding: 4px 10px;"
        style += " white-space: pre-wrap"
        words = html.escape(repr(self))
        return f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{words}</div>'


def agree(a: Any, b: Any) -> bool:
    """Equal up to round-off, in shape too; text may differ in letter case."""
    if isinstance(b, str):
        return isinstance(a, str) and a.strip().lower() == b.lower()
    if isinstance(b, Mapping):
        return hasattr(a, "keys") and set(a.keys()) == set(b) and all(agree(a[k], b[k]) for k in b)
    try:
        x, y = np.asarray(a, dtype=float), np.asarray(b, dtype=float)
    except (TypeError, ValueError):
        return False
    return x.shape == y.shape and np.allclose(x, y, rtol=1e-6, atol=1e-9, equal_nan=True)


def _brief(value: Any) -> str:
    if isinstance(value, nx.Graph):
        value = f"a graph with the links {list(value.edges)}"
    elif isinstance(value, np.ndarray | np.number) and value.dtype.kind == "f":
        value = value.round(4).tolist()
    return textwrap.shorten(f"{value:.6g}" if isinstance(value, float) else str(value), 150)


@dataclass(frozen=True)
class Function:
    """An exercise whose answer is a function. It is run on each of the `cases`.

    `mistakes` holds, by its diagnosis, a function that makes each usual mistake. `given` behaves
    like the faulty code of a find-the-bug exercise.
    """

    cases: Callable[[], Sequence[tuple[Any, ...]]]
    right: Callable[..., Any]
    hints: Sequence[str]
    mistakes: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    given: Callable[..., Any] | None = None

    def judge(self, answer: Any) -> tuple[str, str]:
        if not callable(answer):
            return FAILED, "Pass the function itself, without calling it."
        cases, results = self.cases(), []
        for case in cases:
            try:
                with np.errstate(all="ignore"):
                    results.append(answer(*copy.deepcopy(case)))
            except Exception as error:
                return FAILED, f"{_call(answer, case)} raised {type(error).__name__}: {error}"
        if all(result is None or result is ... for result in results):
            return UNTRIED, "Put your answer in place of the three dots."

        def matches(function: Callable[..., Any]) -> list[bool]:
            with np.errstate(all="ignore"):
                return [agree(found, function(*case)) for found, case in zip(results, cases)]

        if all(good := matches(self.right)):
            return PASSED, f"Right on all {len(cases)} inputs."
        if self.given and all(matches(self.given)):
            return UNTRIED, "The function still gives the results of the faulty code."
        i = good.index(False)
        expected = _brief(self.right(*cases[i]))
        report = f"{_call(answer, cases[i])} gave {_brief(results[i])}, but should give {expected}."
        diagnosis = [why for why, mistake in self.mistakes.items() if all(matches(mistake))]
        return FAILED, "\n".join([*diagnosis[:1], report])


def _call(function: Callable[..., Any], case: tuple[Any, ...]) -> str:
    name = function.__name__ if inspect.isfunction(function) else "The call "
    return f"{name}({', '.join(map(_brief, case))})"


@dataclass(frozen=True)
class Question:
    """An exercise whose answer is a word or a number; `right` works it out when needed."""

    right: Callable[[], Any]
    hints: Sequence[str]
    mistakes: Mapping[Any, str]

    def judge(self, answer: Any) -> tuple[str, str]:
        if answer is None or answer is ...:
            return UNTRIED, "Put your answer in place of the three dots."
        right = self.right()
        if agree(answer, right):
            return PASSED, "That is right."
        for wrong, why in self.mistakes.items():
            if agree(answer, wrong):
                return FAILED, why
        if isinstance(right, str):
            choices = ", ".join(map(repr, sorted({right, *self.mistakes})))
            return FAILED, f"{answer!r} is none of the choices, which are {choices}."
        if not isinstance(answer, int | float | np.number):
            return FAILED, "The answer is a single number."
        if float(answer) % 1:
            return FAILED, "The answer is a whole number; think about which way to round."
        return FAILED, f"{answer} is too {'large' if answer > right else 'small'}."


Exercise = Function | Question
