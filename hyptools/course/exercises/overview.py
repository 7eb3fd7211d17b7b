"""The table of a student's progress."""

import html
from contextlib import suppress
from dataclasses import dataclass

from . import library
from .catalogue import Entry, in_lesson
from .checking import COLORS, PASSED, SIGNS, UNTRIED
from .library.text import definitions

BADGE = "display: inline-block; margin: 2px; padding: 0 6px; border-radius: 4px"
TINT = "33"  # an opacity of a fifth, in hexadecimal, which suits light and dark themes


@dataclass(frozen=True, repr=False)
class Progress:
    """What `progress` returns.

    Attributes
    ----------
    statuses
        For each lesson, its exercises with their statuses.
    remark
        What is wrong with the library, if anything.
    """

    statuses: dict[int, list[tuple[Entry, str]]]
    remark: str
    has_library: bool

    def _count(self, *lessons: int) -> str:
        statuses = [status for lesson in lessons for _, status in self.statuses[lesson]]
        return f"{statuses.count(PASSED)} of {len(statuses)}"

    def _summary(self) -> str:
        return f"You have solved {self._count(*self.statuses)} exercises. {self.remark}".strip()

    def __repr__(self) -> str:
        lines = [self._summary()]
        for lesson, exercises in self.statuses.items():
            items = ", ".join(_item(entry, status) for entry, status in exercises)
            lines.append(f"Lesson {lesson:02}, {self._count(lesson)}: {items}")
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        rows = []
        for lesson, exercises in self.statuses.items():
            items = " ".join(
                f'<span title="{status}" style="{BADGE}; background: {COLORS[status]}{TINT}">'
                f"{_item(entry, status)}</span>"
                for entry, status in exercises
            )
            rows.append(
                f'<tr><th style="white-space: nowrap">Lesson {lesson:02}</th>'
                f'<td style="white-space: nowrap">{self._count(lesson)}</td>'
                f'<td style="text-align: left; white-space: normal">{items}</td></tr>'
            )
        parts = [f"<p>{html.escape(self._summary())}</p>", f"<table>{''.join(rows)}</table>"]
        if self.has_library:
            parts.append(
                f'<p><a href="{library.FILE}" download="{library.FILE}">Download {library.FILE}</a>'
                ", which holds your right answers. Binder and Colab delete your files when the "
                "session ends, so download it now, and upload it beside the lessons next time.</p>"
            )
        return "".join(parts)


def _item(entry: Entry, status: str) -> str:
    return f"{SIGNS[status]} {entry.label} {entry.name}"


def overview(lessons: list[int], in_session: dict[str, str]) -> Progress:
    """Combine what the library holds with the statuses that `check` gave in this session."""
    remark = ""
    kept = {}
    try:
        kept = definitions(library.read())
    except library.Unusable as error:
        remark = f"Your library is not counted, because {error}."

    def status(entry: Entry) -> str:
        definition = kept.get(entry.name)
        if definition is None or in_session.get(entry.name) == PASSED:
            return in_session.get(entry.name, UNTRIED)
        if definition.is_answer and not definition.edited:
            return PASSED  # it was judged when it was kept
        if definition.edited:
            with suppress(library.Unusable):
                return entry.task.judge(library.load(entry.name), entry.name).status
        return in_session.get(entry.name, UNTRIED)

    statuses = {n: [(entry, status(entry)) for entry in in_lesson(n)] for n in lessons}
    path = library.location()
    return Progress(
        statuses, remark, path is not None and path.name == library.FILE and path.exists()
    )
