"""Argument checks and warnings, worded once for the whole package."""

import math
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Integral, Real
from typing import Any

_notes: ContextVar[list[str] | None] = ContextVar("notes", default=None)


def choice(name: str, value: Any, choices: Collection[Any]) -> None:
    """Refuse a value that is not one of `choices`."""
    if value not in list(choices):
        listed = ", ".join(map(repr, choices))
        raise ValueError(f"{name}={value!r} is unknown; choose one of {listed}.")


def number(
    name: str, value: Any, low: float = 0, high: float = math.inf, ends: str = "()"
) -> float:
    """Return `value` as a float if it lies in an interval; `ends` is "()", "[)", "(]" or "[]"."""
    if isinstance(value, Real) and not isinstance(value, bool):
        x = float(value)
        if low < x < high or (x == low and ends[0] == "[") or (x == high and ends[1] == "]"):
            return x
    wanted = f"a number in {ends[0]}{low:g}, {high:g}{ends[1]}"
    if (low, high, ends) == (0, math.inf, "()"):
        wanted = "a positive, finite number"
    raise ValueError(f"{name}={value!r} is not allowed; use {wanted}.")


def integer(name: str, value: Any, low: int = 1) -> int:
    """Return `value` if it is a whole number of at least `low`."""
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < low:
        raise ValueError(f"{name}={value!r} is not allowed; use a whole number of at least {low}.")
    return int(value)


def warn(message: str) -> None:
    """Issue a UserWarning, unless `collect_notes` is listening."""
    notes = _notes.get()
    if notes is None:
        warnings.warn(message, UserWarning, stacklevel=3)
    elif message not in notes:
        notes.append(message)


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
