"""Argument checks and warnings, worded once for the whole package."""

import math
import sys
import traceback
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Integral, Real
from typing import Any

from .wording import options

_notes: ContextVar[list[str] | None] = ContextVar("notes", default=None)


def choice(name: str, value: Any, choices: Collection[Any]) -> None:
    """Refuse a value that is not one of `choices`."""
    if value not in list(choices):
        listed = ", ".join(map(repr, choices))
        raise ValueError(f"{options(**{name: value})} is unknown; choose one of {listed}.")


def number(
    name: str, value: Any, low: float = 0, high: float = math.inf, ends: str = "()"
) -> float:
    """Return `value` as a float if it lies in an interval; `ends` is "()", "[)", "(]" or "[]"."""
    opening, closing = ends[0], ends[1]
    if isinstance(value, Real) and not isinstance(value, bool):
        x = float(value)
        large_enough = x >= low if opening == "[" else x > low
        small_enough = x <= high if closing == "]" else x < high
        if large_enough and small_enough:
            return x
    wanted = f"a number in {opening}{low:g}, {high:g}{closing}"
    if (low, high, ends) == (0, math.inf, "()"):
        wanted = "a positive, finite number"
    raise ValueError(f"{options(**{name: value})} is not allowed; use {wanted}.")


def integer(name: str, value: Any, low: int = 1) -> int:
    """Return `value` if it is a whole number of at least `low`."""
    is_whole = isinstance(value, Integral) and not isinstance(value, bool)
    if not is_whole or int(value) < low:
        wanted = f"a whole number of at least {low}"
        raise ValueError(f"{options(**{name: value})} is not allowed; use {wanted}.")
    return int(value)


def warn(message: str) -> None:
    """Issue a UserWarning. Inside `collect_notes`, add the message to its list instead."""
    notes = _notes.get()
    if notes is None:
        warnings.warn(message, UserWarning, stacklevel=_level_of_caller())
    elif message not in notes:
        notes.append(message)


def _level_of_caller() -> int:
    """The `stacklevel` of the first line outside this package.

    Python shows a warning once for each line, so a line of ours would hide it from later calls.
    """
    level = 1
    for frame, _ in traceback.walk_stack(sys._getframe(1)):
        if frame.f_globals.get("__name__", "").partition(".")[0] != "hyptools":
            break
        level += 1
    return level


@contextmanager
def collect_notes() -> Iterator[list[str]]:
    """Gather this package's warnings in a list, for a table row or a widget.

    Unlike `warnings.catch_warnings`, this is safe when several threads do it at once.
    """
    notes: list[str] = []
    token = _notes.set(notes)
    try:
        yield notes
    finally:
        _notes.reset(token)
