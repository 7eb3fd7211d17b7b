"""`check` and `hint`, for the exercises of the lessons."""

from typing import Any

from ... import checks
from . import foundations, methods, practice
from .checking import Verdict

EXERCISES = foundations.EXERCISES | methods.EXERCISES | practice.EXERCISES


def check(exercise: str, answer: Any) -> Verdict:
    """Judge the answer to an exercise, and say what is wrong with it. It never raises for that.

    >>> check("1.3", ...)
    ○ Exercise 1.3: not tried yet. Put your answer in place of the three dots.
    """
    checks.choice("exercise", exercise, EXERCISES)
    return Verdict(exercise, *EXERCISES[exercise].judge(answer))


def hint(exercise: str, number: int = 1) -> None:
    """Print a hint for an exercise. Each further `number` gives more away."""
    checks.choice("exercise", exercise, EXERCISES)
    hints = EXERCISES[exercise].hints
    number = min(checks.integer("number", number), len(hints))
    more = f'\nFor more: hint("{exercise}", {number + 1})' if number < len(hints) else ""
    print(f"Hint {number} of {len(hints)}: {hints[number - 1]}{more}")
