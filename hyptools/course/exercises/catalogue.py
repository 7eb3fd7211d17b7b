"""All exercises of the course, and the three ways to refer to one.

An exercise has a name ("mic"), which never changes, and a label ("4b"), which gives its place in
the lesson. Earlier releases used numbers ("4.5"), and copies of their lessons still do.
"""

from dataclasses import dataclass
from difflib import get_close_matches
from importlib import import_module
from string import ascii_lowercase
from typing import Any

from .checking import Exercise
from .retired import FORMER, NUMBERS, RETIRED

LESSONS = range(1, 12)


@dataclass(frozen=True)
class Entry:
    """An exercise with its place in the course. `retired` says that only old notebooks have it."""

    name: str
    label: str
    lesson: int
    task: Exercise
    retired: bool = False

    @property
    def number(self) -> str:
        """What the releases before 0.3.0 called it; "" if they did not have it."""
        return NUMBERS.get(self.name, "")

    def form_of(self, answer: Any) -> Exercise:
        """The form of the exercise that this answer was written for: today's, or an earlier one."""
        return FORMER.get(self.name, {}).get(getattr(answer, "__name__", ""), self.task)

    def title(self, asked_as: str = "") -> str:
        """What to call the exercise in a message: a lesson that has numbers gets the number."""
        if asked_as and asked_as == self.number:
            return asked_as
        return self.name if self.label == self.name else f"{self.label} ({self.name})"


def _entries(lesson: int) -> list[Entry]:
    module = import_module(f".lesson_{lesson:02}", __package__)
    entries = []
    for letter, (name, task) in zip(ascii_lowercase, module.EXERCISES.items()):
        entries.append(Entry(name, f"{lesson}{letter}", lesson, task))
    for name, task in RETIRED.get(lesson, {}).items():
        entries.append(Entry(name, NUMBERS.get(name, name), lesson, task, retired=True))
    return entries


ENTRIES = [entry for lesson in LESSONS for entry in _entries(lesson)]


def in_lesson(lesson: int) -> list[Entry]:
    """The exercises that a lesson has today, in reading order."""
    return [entry for entry in ENTRIES if entry.lesson == lesson and not entry.retired]


def find(exercise: str) -> Entry:
    """The exercise with this name, label or number."""
    for entry in ENTRIES:
        if exercise and exercise in (entry.name, entry.label, entry.number):
            return entry
    similar = get_close_matches(str(exercise), [entry.name for entry in ENTRIES], n=1)
    guess = f" Did you mean {similar[0]!r}?" if similar else ""
    raise ValueError(
        f"exercise={exercise!r} is unknown.{guess} Give its name in quotes, as the lesson's call "
        "of `check` does. course.progress() lists all names."
    )
