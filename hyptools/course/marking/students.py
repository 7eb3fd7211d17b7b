"""Who handed in which file, as the names in a course system's download tell it."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path, PurePosixPath

# Each pattern matches the name of a student's folder, or what a system puts before a file's name.
MOODLE = re.compile(r"(?P<student>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+_?")
BRIGHTSPACE = re.compile(r"(?P<id>\d+)-\d+ - (?P<student>.+?) ?- (?P<time>.*?\d{4}.*?)(?: - |$)")
# The title of the assignment and the user name, with nothing that marks where the title ends.
BLACKBOARD = re.compile(r"(?P<student>.+)_attempt_(?P<time>\d{4}(?:-\d\d){5})_?")
BLACKBOARD_RECEIPT = re.compile(r"Name: (?P<student>.+) \((?P<id>.+)\)")
# After the student's id comes the number of the file, unless a text or an address was handed in.
FILE_NUMBER = r"_(?:\d{3,}_|(?=(?:text|link)\.html$))"
CANVAS = re.compile(r"(?P<student>.+?)(?:_LATE|_late)?_(?P<id>[1-9]\d+)" + FILE_NUMBER)
CANVAS_ANONYMOUS = re.compile(
    r"(?:LATE_)?(?P<student>anon)(?:_LATE)?_(?P<id>[A-Za-z0-9]+)(?:_LATE)?" + FILE_NUMBER
)
TIME_FORMATS = ("%Y-%m-%d-%H-%M-%S", "%b %d, %Y %I%M %p", "%d %B %Y %I%M %p", "%d %B %Y %H%M")
INSTALLED = ("site-packages", "node_modules")
COURSE_FOLDERS = ("data", "solutions", "uploads")  # these are named after no student


@dataclass(frozen=True, order=True)
class Student:
    """A name, and the course system's id if the download has one."""

    name: str
    id: str = ""


NOBODY = Student("")  # has the files in the top folder whose names tell no student


@dataclass(frozen=True)
class File:
    """A file of the download.

    Attributes
    ----------
    path : Path
    name : PurePosixPath
        What the student called it, with the student's own subfolders.
    uploaded : datetime
        The same for all files if the system does not tell.
    by_system : bool
        Whether a course system named the student. Otherwise only a folder does.
    """

    path: Path
    name: PurePosixPath
    uploaded: datetime = datetime.min
    by_system: bool = False

    @property
    def is_notebook(self) -> bool:
        return self.path.suffix.lower() == ".ipynb"


def files_in(folder: Path) -> Iterator[Path]:
    """All files, but for hidden ones, installed packages, and what macOS adds to an archive."""
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(
            name for name in folders if not name.startswith((".", "__")) and name not in INSTALLED
        )
        yield from (Path(parent, name) for name in sorted(names) if not name.startswith("."))


def by_student(folder: Path, paths: list[Path]) -> dict[Student, list[File]]:
    """Each of the files of a download, under the student who handed it in."""
    files: dict[Student, list[File]] = defaultdict(list)
    from_blackboard: dict[str, list[File]] = defaultdict(list)
    for path in paths:
        parts = path.relative_to(folder).parts
        found, name = _system_name(path, parts)
        if found is None:
            has_own_folder = len(parts) > 1 and parts[0] not in COURSE_FOLDERS
            files[Student(parts[0]) if has_own_folder else NOBODY].append(File(path, name))
            continue
        file = File(path, name, _time(found.groupdict().get("time", "")), by_system=True)
        if found.re is BLACKBOARD:
            from_blackboard[found["student"]].append(file)
        else:
            files[Student(found["student"], found["id"])].append(file)
    for student, own in _blackboard_students(from_blackboard):
        files[student] += own
    return dict(sorted(files.items()))


def _system_name(path: Path, parts: tuple[str, ...]) -> tuple[re.Match[str] | None, PurePosixPath]:
    """The part of a path that a course system wrote, if any, and the rest."""
    for i, part in enumerate(parts):
        found = MOODLE.match(part) or BRIGHTSPACE.match(part) or BLACKBOARD.match(part)
        if found:
            return found, PurePosixPath(part[found.end() :], *parts[i + 1 :])
    found = _canvas_name(path.name)
    if found and (len(parts) == 1 or _is_from_canvas(path.parent)):
        return found, PurePosixPath(path.name[found.end() :])
    return None, PurePosixPath(*parts)


def _canvas_name(name: str) -> re.Match[str] | None:
    return CANVAS_ANONYMOUS.match(name) or CANVAS.match(name)


def _is_from_canvas(folder: Path) -> bool:
    """In a student's own folder, a name such as hw_10_2026_mic.ipynb only looks like Canvas's."""
    names = map(_canvas_name, os.listdir(folder))
    return len({found["id"] for found in names if found}) > 1


def _time(text: str) -> datetime:
    padded = re.sub(r" (\d{3})\b", r" 0\1", text)  # "126 PM" would be read as 12:06
    for time_format in TIME_FORMATS:
        with suppress(ValueError):
            return datetime.strptime(padded, time_format)
    return datetime.min


def _blackboard_students(files: dict[str, list[File]]) -> Iterator[tuple[Student, list[File]]]:
    """The words with which all names begin are the assignment's title, and the rest is the user."""
    title = os.path.commonprefix([words.split("_")[:-1] for words in files])
    for words, own in files.items():
        user = "_".join(words.split("_")[len(title) :])
        # Each attempt has a receipt with no name of its own, whose first line names the student.
        receipts = [file.path for file in own if file.name.name == ".txt"]
        found = receipts and BLACKBOARD_RECEIPT.match(receipts[0].read_text("utf-8-sig", "replace"))
        yield Student(found["student"], found["id"]) if found else Student(user, user), own
