"""The files that a class has handed in, as Moodle, Canvas or a lecturer arranges them."""

import json
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..exercises.library import FILE as LIBRARY

# Without a folder for each student, these systems put the student before each file's name.
STUDENT_PREFIXES = [
    re.compile(r"(.+?_\d+)_assignsubmission_file_(.+)"),  # Moodle: name, number of the participant
    re.compile(r"(.+?_\d{2,})_\d{3,}_(.+)"),  # Canvas: name, number of the student and of the file
]
# A second download or upload of my_library.py is called "my_library (1).py" or "my_library-1.py".
LIBRARY_NAME = re.compile(r"(.*)my_library(.*?)(?: ?\(\d+\)|-\d+)?\.py", re.IGNORECASE)
NEVER_READ = (".ipynb", ".html", ".pdf", ".zip")  # no lesson opens these
LARGEST_FILE = 100e6  # bytes; a larger file beside a notebook is not copied for it


def _files(folder: Path) -> Iterator[Path]:
    """All files, but for Jupyter's checkpoints and what macOS adds to an archive."""
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__"))]
        yield from (Path(parent, name) for name in names if not name.startswith("._"))


def notebooks_in(folder: Path) -> list[Path]:
    """The notebooks in a folder and all its subfolders."""
    return sorted(path for path in _files(folder) if path.suffix.lower() == ".ipynb")


def overlooked(folder: Path) -> list[Path]:
    """Archives, and the files of those students on Moodle or Canvas who have no notebook."""

    def student(path: Path) -> str:
        return _student_and_name(path.relative_to(folder).as_posix())[0]

    marked = {"", *map(student, notebooks_in(folder))}
    return sorted(
        path
        for path in _files(folder)
        if path.suffix.lower() == ".zip" or student(path) not in marked
    )


def _student_and_name(file: str) -> tuple[str, str]:
    """Who handed in a file, and what they called it. The student is "" if the name has none."""
    for pattern in STUDENT_PREFIXES:
        found = pattern.fullmatch(file)
        if found:
            return found[1].replace("_LATE", ""), found[2]
    return "", file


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


def furnish(folder: Path, notebook: Path) -> None:
    """Copy into `folder` what the notebook had beside it: data, and the student's own files."""
    package = Path(__file__).parents[2]
    # The course's data is in the package in a wheel, and beside it in a checkout.
    for source in (package.parent / "notebooks", package / "notebooks", notebook.parent):
        for path in _files(source / "data"):
            _copy(path, folder / path.relative_to(source))

    student = _student_and_name(notebook.name)[0]
    beside = [path for path in notebook.parent.iterdir() if path.is_file()]
    only_notebook = sum(path.suffix.lower() == ".ipynb" for path in beside) == 1
    copies = []
    for path in beside:
        owner, name = _student_and_name(path.name)
        if owner not in ("", student) or path.suffix.lower() in NEVER_READ:
            continue
        library = LIBRARY_NAME.fullmatch(name)
        if library:
            # The library "ada_my_library.py" goes with the notebook "04_ada.ipynb".
            added = _words(f"{library[1]} {library[2]}")
            if not (owner or only_notebook or added <= _words(notebook.stem)):
                continue
            owner = owner or " ".join(added)
            name = LIBRARY
        copies.append((bool(owner), path.stat().st_mtime, len(path.name), path, name))
    # Of two files for one name, the student's own is copied last, and so is the newer.
    for *_, path, name in sorted(copies):
        _copy(path, folder / name)


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", text.lower()))


def _copy(source: Path, target: Path) -> None:
    with suppress(OSError):  # the cell that needs the file will then fail, and be named
        if source.stat().st_size <= LARGEST_FILE:
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
