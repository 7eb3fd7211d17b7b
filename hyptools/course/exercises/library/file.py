"""Where the library is, and how its text is read and replaced."""

import codecs
import locale
import os
import re
import sqlite3
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from importlib.util import decode_source
from pathlib import Path

from IPython import get_ipython

from ...._core.storage import write_atomically
from .text import MODULE

FILE = f"{MODULE}.py"
VARIABLE = "HYPTOOLS_LIBRARY"  # another path for the file, or "off"
LESSON_FILES = "[0-9][0-9]_*.ipynb"
# What browsers and Jupyter call a second copy, such as "my_library (1).py".
SECOND_COPY = re.compile(rf"{MODULE}[ _-]?(\(\d+\)|\d+|Copy\d+)\.py|{MODULE}\.py\.txt")
# A comment in the first two lines by which a Python file names its encoding.
DECLARATION = re.compile(r"\A((?:.*\n)?[ \t]*#.*?coding[:=][ \t]*)[-\w.]+")
LOCK_SECONDS = 10  # to wait for the lock, which a lesson holds only while it writes
RETRY_SECONDS = (0.05, 0.2, 1)


def first_folder() -> Path:
    """The folder in which the kernel started. In Jupyter it is the notebook's."""
    return Path(getattr(get_ipython(), "starting_dir", None) or Path.cwd())


def location() -> Path | None:
    """Where the library is, or will be. None if there is to be none."""
    chosen = os.environ.get(VARIABLE)
    if chosen:
        return None if chosen == "off" else Path(chosen).expanduser().absolute()
    # `%cd` may have led to the lessons, as on Colab, or away from them, to a folder of data.
    history = getattr(get_ipython(), "user_ns", {}).get("_dh", [])
    visited = [Path.cwd(), *map(Path, reversed(history)), first_folder()]
    with_library = [folder for folder in visited if os.path.isfile(folder / FILE)]
    with_lessons = [folder for folder in visited if any(folder.glob(LESSON_FILES))]
    folder = (with_library or with_lessons or [first_folder()])[0]
    if "solutions" in (folder.name, first_folder().name):
        return None  # the worked solutions are not the student's own
    if get_ipython() and str(folder) not in sys.path:
        sys.path.append(str(folder))  # so that `import my_library` finds it from any folder
    return folder / FILE


def fix_folder(folder: Path) -> None:
    """Keep the library in this folder, and import it from there, wherever the notebook goes."""
    os.environ[VARIABLE] = str(folder / FILE)
    sys.path.insert(0, str(folder))


def about_copies() -> list[str]:
    """A sentence on each file that seems to be the library, uploaded under another name."""
    path = location()
    files = sorted(path.parent.glob(f"{MODULE}*")) if path else []
    return [
        f'"{file.name}" is not read. To use it, rename it to {FILE}; '
        "if that name is taken, first rename that file to old_library.py."
        for file in files
        if SECOND_COPY.fullmatch(file.name) and file != path
    ]


def content_of(path: Path) -> bytes:
    """The bytes of the file; none if it does not exist."""
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return b""


def decoded(content: bytes) -> tuple[str, str]:
    """The text, and the encoding that had to be guessed for it; "" if Python can read the file."""
    with suppress(SyntaxError, UnicodeError):
        # The text will be written back as UTF-8.
        return DECLARATION.sub(r"\1utf-8", decode_source(content)), ""
    # These are what editors on Windows save, if not UTF-8.
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        guess = "utf-16"
    else:
        guess = locale.getencoding() if sys.platform == "win32" else "cp1252"
    return content.decode(guess).replace("\r\n", "\n"), guess


def replace_if_unchanged(path: Path, old: bytes, new: bytes) -> bool:
    """Write `new`, unless an editor or another lesson has written since `old` was read."""
    with _locked(path):
        if content_of(path) != old:
            return False
        for seconds in RETRY_SECONDS:
            try:
                write_atomically(path, new)
                return True
            except PermissionError:  # Windows cannot replace a file while a program reads it
                time.sleep(seconds)
        write_atomically(path, new)
    return True


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Let only one process at a time into the `with` block.

    SQLite has the only file lock in Python's standard library that is the same on Windows, macOS
    and Linux. It ends with its process, so a kernel that is killed leaves no lock behind.
    """
    folder = path.resolve().parent / "__pycache__"  # which Jupyter does not list
    with ExitStack() as stack:
        # Some network drives have no locks. Saving without one is better than not saving.
        with suppress(sqlite3.Error, OSError):
            folder.mkdir(exist_ok=True)
            lock = sqlite3.connect(folder / f"{MODULE}.lock", timeout=LOCK_SECONDS)
            stack.enter_context(closing(lock)).execute("BEGIN EXCLUSIVE")
        yield
