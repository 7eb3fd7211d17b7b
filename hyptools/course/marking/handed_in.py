"""What there is to mark: for each row of the spreadsheet, a notebook and the files that it gets."""

import json
import re
import shutil
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any

from ..._core.storage import course_folder
from ..exercises.library import FILE as LIBRARY
from .lessons import is_solutions
from .students import NOBODY, File, Student, by_student, files_in

# A second download or upload of my_library.py is called "my_library (1).py" or "my_library-1.py".
LIBRARY_NAME = re.compile(
    r"(?P<before>.*)my_library(?P<after>.*?)(?:(?: ?\(|-)(?P<copy>\d+)\)?)?\.py", re.IGNORECASE
)
NEVER_READ = (".ipynb", ".html", ".pdf", ".zip")  # no lesson opens these
ARCHIVES = (".zip", ".7z", ".rar", ".tar", ".gz", ".tgz")
LARGEST_FILE = 100e6  # bytes; a larger file beside a notebook is not copied for it
FILES_NAMED = 5  # in the note on a student who has no notebook


@dataclass
class Submission:
    """One notebook of a student, or the student alone if there is none."""

    student: Student
    notebook: Path | None = None
    files: dict[str, Path] = field(default_factory=dict)  # by the name that the notebook knows
    notes: list[str] = field(default_factory=list)


def submissions(folder: Path, outputs: Sequence[Path] = ()) -> tuple[list[Submission], list[Path]]:
    """At least one submission for each student, and the files that belong to no submission.

    `outputs` are the files and folders that marking writes, in case they are inside `folder`.
    """
    ours = {output.resolve() for output in outputs} - {folder.resolve(), *folder.resolve().parents}
    paths = [p for p in files_in(folder) if ours.isdisjoint([p.resolve(), *p.resolve().parents])]
    students = by_student(folder, paths)
    loose = students.pop(NOBODY, [])
    found = []
    for student, own in students.items():
        found += _submissions_of(student, own, loose)
    # Nothing tells which of the loose notebooks have the same author, so each stands alone.
    for notebook in filter(_is_to_mark, loose):
        student = Student(notebook.path.stem)
        found.append(Submission(student, notebook.path, _files_for(notebook, loose, [])))
    used = {path for one in found for path in (one.notebook, *one.files.values())}
    return found, [file.path for file in loose if file.path not in used]


def _submissions_of(student: Student, own: list[File], loose: list[File]) -> list[Submission]:
    notebooks = list(filter(_is_to_mark, own))
    notes = [
        f"The archive {file.name} was not opened; unpack it, and mark again."
        for file in own
        if file.path.suffix.lower() in ARCHIVES and "data" not in file.name.parts
    ]
    if notebooks:
        return [Submission(student, n.path, _files_for(n, own, loose), notes) for n in notebooks]
    names = [file.path.name if file.by_system else file.name.as_posix() for file in own]
    listed = ", ".join(names[:FILES_NAMED]) + (" and more" if len(names) > FILES_NAMED else "")
    return [Submission(student, notes=[f"There is no notebook to mark, only {listed}.", *notes])]


def _is_to_mark(file: File) -> bool:
    """Every notebook but the worked solutions, which come with a copy of the repository."""
    if file.is_notebook and file.name.parent.name == "solutions":
        with suppress(ValueError):
            return not is_solutions(cells_of(file.path))
    return file.is_notebook


def _files_for(notebook: File, own: list[File], loose: list[File]) -> dict[str, Path]:
    """The files that lay beside the notebook or in its folder `data`, and the student's library.

    Of several files for one name, the student's own counts, and of those the latest.
    """
    shared = [file for file in loose if file.path == notebook.path.parent / file.name]
    folder = notebook.name.parent
    files = {}
    for file in [*shared, *sorted(own, key=lambda file: _age(file, notebook))]:
        is_near = file.name.parent == folder or file.name.is_relative_to(folder / "data")
        if LIBRARY_NAME.fullmatch(file.name.name):
            if _is_library_of(notebook, file, own):
                files[LIBRARY] = file.path
        elif is_near and file.path.suffix.lower() not in NEVER_READ:
            files[file.name.relative_to(folder).as_posix()] = file.path
    return files


def _age(file: File, notebook: File) -> tuple[Any, ...]:
    """Sorts files so that the one to use comes last."""
    library = LIBRARY_NAME.fullmatch(file.name.name)
    is_beside = file.name.parent == notebook.name.parent
    copy_number = int(library["copy"] or 0) if library else 0
    return file.uploaded, is_beside, len(_added_words(file)), copy_number


def _is_library_of(notebook: File, library: File, files: list[File]) -> bool:
    """Whether a library is known to have the notebook's author. A folder may hold several."""
    if library.by_system:
        return True
    if library.path.parent not in notebook.path.parents:
        return False
    # The library "ada_my_library.py" goes with the notebook "04_ada.ipynb" or "ada/04.ipynb".
    is_named = _added_words(library) <= _words(notebook.name)
    return is_named or (not notebook.by_system and sum(file.is_notebook for file in files) == 1)


def _added_words(file: File) -> set[str]:
    library = LIBRARY_NAME.fullmatch(file.name.name)
    return _words(f"{library['before']} {library['after']}") if library else set()


def _words(text: str | PurePosixPath) -> set[str]:
    return set(re.findall(r"[^\W_]+", str(text).lower()))


def cells_of(notebook: Path) -> list[tuple[str, str]]:
    """The kind and the source of each cell. Stored outputs and tags are never looked at."""
    try:
        if not notebook.is_file():
            raise ValueError("it is not an ordinary file")
        cells: list[dict[str, Any]] = json.loads(notebook.read_bytes())["cells"]
        return [(cell["cell_type"], "".join(cell["source"])) for cell in cells]
    except (OSError, ValueError, TypeError, KeyError, RecursionError) as error:
        reason = f"{type(error).__name__}: {error}"
        raise ValueError(f"The file is damaged, or is no notebook ({reason}).") from None


def furnish(folder: Path, submission: Submission) -> None:
    """Copy into `folder` the course's data, and the submission's own files."""
    for path in files_in(course_folder() / "data"):
        _copy(path, folder / path.relative_to(course_folder()))
    for name, path in submission.files.items():
        _copy(path, folder / name)


def _copy(source: Path, target: Path) -> None:
    with suppress(OSError):  # the cell that needs the file will then fail, and be named
        if source.stat().st_size <= LARGEST_FILE:
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
