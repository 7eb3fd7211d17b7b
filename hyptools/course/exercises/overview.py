"""The table of a student's progress."""

import html
import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from . import library
from .catalogue import Entry, in_lesson
from .library.file import FILE, VARIABLE, about_copies, first_folder
from .verdict import COLORS, PASSED, SIGNS, UNSAVED, UNTRIED, Verdict

BADGE = "display: inline-block; margin: 2px; padding: 0 6px; border-radius: 4px"
TINT = "33"  # an opacity of a fifth, in hexadecimal, which suits light and dark themes
NOT_SAVING = f"Answers are not saved here. To save them, set the variable {VARIABLE} to a path."
# In an untrusted notebook, Jupyter removes `download` from a link, which then opens the editor.
# It removes <style> too, so there the link stays hidden.
LINK = (
    "<style>style + .hyptools-download {{ display: inline !important }}</style>"
    '<span class="hyptools-download" style="display: none">'
    '<a href="{address}" download="{name}">Download {name}</a>. </span>'
)


@dataclass(frozen=True, repr=False)
class Progress:
    """What `progress` returns.

    Attributes
    ----------
    statuses
        For each lesson, its exercises with their statuses. "passed" means kept in the library.
    remark
        What is wrong with the library or its answers, if anything; a line for each fault.
    path
        The library's file, if it exists.
    """

    statuses: dict[int, list[tuple[Entry, str]]]
    remark: str
    path: Path | None

    @property
    def has_library(self) -> bool:
        return self.path is not None

    def _count(self, *lessons: int) -> str:
        statuses = [status for lesson in lessons for _, status in self.statuses[lesson]]
        return f"{statuses.count(PASSED)} of {len(statuses)}"

    def _summary(self) -> list[str]:
        solved = f"You have solved {self._count(*self.statuses)} exercises."
        unsaved = sum(status == UNSAVED for row in self.statuses.values() for _, status in row)
        if unsaved:
            solved += f" That leaves out {unsaved} marked {SIGNS[UNSAVED]}: {UNSAVED}."
        return [solved, *self.remark.splitlines()]

    def __repr__(self) -> str:
        lines = self._summary()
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
        summary = "".join(f"<p>{html.escape(line)}</p>" for line in self._summary())
        return f"{summary}<table>{''.join(rows)}</table>{_download(self.path) if self.path else ''}"


def _item(entry: Entry, status: str) -> str:
    return f"{SIGNS[status]} {entry.label} {entry.name}"


def _download(path: Path) -> str:
    address, link = str(path), ""
    with suppress(ValueError):  # on Windows, no relative path leads to another drive
        address = Path(os.path.relpath(path, first_folder())).as_posix()
        link = LINK.format(address=quote(address), name=html.escape(path.name))
    return (
        f"<p>{link}Binder and Colab delete your files when the session ends, so download "
        f"{html.escape(address)} now, and upload it beside the lessons next time. "
        "In the list of files, right-click it and choose Download.</p>"
    )


def overview(lessons: list[int], last_checks: dict[str, Verdict]) -> Progress:
    """Judge the library's answers. `last_checks` speak only for the exercises that are not kept."""
    path = library.location()
    remarks = about_copies()
    found = library.Library("", None)
    try:
        found = library.current()
        if path and (guess := library.read(path)[2]):
            remarks.append(
                f"{FILE} is not saved as UTF-8, which `import my_library` needs, and was read as "
                f"{guess}. The next check that saves an answer converts it."
            )
    except library.Unusable as error:
        remarks.append(f"Your library is not counted, because {error}. {library.REPAIR}.")

    statuses: dict[int, list[tuple[Entry, str]]] = {lesson: [] for lesson in lessons}
    for entry in (entry for lesson in lessons for entry in in_lesson(lesson)):
        status, remark = _status(found.verdict(entry), last_checks.get(entry.name))
        statuses[entry.lesson].append((entry, status))
        if status == UNSAVED and not library.saving_to():
            remarks.append(NOT_SAVING)
        elif remark:
            remarks.append(f"Exercise {entry.title()} {remark}")
    remark = "\n".join(dict.fromkeys(remarks))  # each only once
    return Progress(statuses, remark, path if path and os.path.isfile(path) else None)


def _status(in_file: Verdict, last_check: Verdict | None) -> tuple[str, str]:
    """An exercise's status, and the end of a sentence about it if something is amiss."""
    if in_file:
        return PASSED, ""
    if last_check:
        reason = last_check.not_saved or (
            f"{FILE} was changed after the check, and has no right answer to it now. "
            "If the file is open in an editor, close it. Then check again."
        )
        return UNSAVED, f"passed, but is not saved, because {reason}"
    if in_file.attempted:
        return in_file.status, f"does not pass as it is in {FILE}: {in_file.first_line}"
    return UNTRIED if last_check is None else last_check.status, ""
