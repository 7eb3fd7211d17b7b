"""The student's library: the file my_library.py beside the notebooks, with their right answers.

notebook.py finds an answer's source, merging.py decides what each piece is called in the file,
and text.py edits the file's text. This file reads it, tries it and writes it.
"""

import importlib
import io
import os
import sys
from contextlib import redirect_stdout
from functools import lru_cache
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
from IPython import get_ipython

from ...._core.storage import write_atomically
from ..catalogue import Entry
from ..checking import Function
from ..watching import OutOfTime, within
from .merging import merged
from .notebook import NotKept, Piece, from_library, pieces
from .text import HEADER, MODULE, definitions

FILE = f"{MODULE}.py"
VARIABLE = "HYPTOOLS_LIBRARY"  # another path for the file, or "off"
IMPORT_SECONDS = 20  # of processor time; the library may import large packages


class Unusable(Exception):
    """The library cannot be read or run. The message says why."""


def location() -> Path | None:
    """Where the library is, or will be. None if there is to be none."""
    chosen = os.environ.get(VARIABLE)
    if chosen:
        return None if chosen == "off" else Path(chosen).expanduser().absolute()
    # The kernel starts in the notebook's folder, and the student may have left it since.
    folder = Path(getattr(get_ipython(), "starting_dir", None) or Path.cwd())
    # The worked solutions are not the student's own.
    return None if folder.name == "solutions" else folder / FILE


def fix_folder(folder: Path) -> None:
    """Keep the library in this folder, and import it from there, wherever the notebook goes."""
    os.environ[VARIABLE] = str(folder / FILE)
    sys.path.insert(0, str(folder))


def read() -> str:
    """The text of the library, which is valid Python; "" if there is none."""
    path = location()
    if path is None or not path.exists():
        return ""
    try:
        text = path.read_text(encoding="utf-8-sig")
        compile(text, FILE, "exec")
    except SyntaxError as error:
        raise Unusable(f"{FILE} has an error in line {error.lineno}: {error.msg}") from None
    except (OSError, ValueError) as error:
        raise Unusable(f"{FILE} cannot be read: {error}") from None
    return text


def load(name: str) -> Any:
    """What the library calls `name`; `...` if it has nothing of that name."""
    return getattr(_imported(read(), location()), name, ...)


@lru_cache(maxsize=1)
def _imported(text: str, path: Path | None) -> ModuleType:
    module = ModuleType(MODULE)
    module.__file__ = str(path)
    try:
        with redirect_stdout(io.StringIO()):
            within(IMPORT_SECONDS, lambda: exec(compile(text, str(path), "exec"), vars(module)))
    except OutOfTime:
        raise Unusable(f"importing {FILE} was stopped after {IMPORT_SECONDS} seconds") from None
    except (Exception, SystemExit) as error:
        raise Unusable(f"importing {FILE} raised {type(error).__name__}: {error}") from None
    return module


def keep(entry: Entry, answer: Any) -> str:
    """Put an answer that has passed into the library. Returns a sentence for the student."""
    path = location()
    in_notebook = get_ipython() is not None or VARIABLE in os.environ
    if path is None or not in_notebook or from_library(answer):
        return ""
    if entry.form_of(answer) is not entry.task:
        return ""  # it answers an earlier form of the exercise, which later lessons cannot use
    try:
        return _keep(entry, answer, path)
    except (NotKept, Unusable, OSError, SyntaxError) as error:
        return f"It is not in your library, because {error}."


def _keep(entry: Entry, answer: Any, path: Path) -> str:
    name = entry.name
    if isinstance(entry.task, Function):
        found = pieces(answer, name)
    else:
        found = [Piece(name, f"{name} = {np.asarray(answer).tolist()!r}")]
    text = read()
    old = definitions(text).get(name)
    if old and old.edited and old.source != found[-1].source:
        return (
            f"You have edited `{name}` in {FILE}, so that version stays there. "
            "To keep this one instead, delete that one and check again."
        )
    new_text = merged(text or HEADER, found)
    if new_text != text:
        # A helper that was missed would otherwise show only in a later lesson.
        verdict = entry.task.judge(getattr(_imported(new_text, path), name), name)
        if not verdict:
            message = verdict.message
            raise NotKept(f"it does not pass when it is run from there: {message.rstrip('.')}")
        if read() != text:  # an editor or another lesson has written to it meanwhile
            return _keep(entry, answer, path)
        write_atomically(path, new_text.encode())
        # The next `import my_library` must read the file again.
        sys.modules.pop(MODULE, None)
        importlib.invalidate_caches()
    return f"It is kept in {path.name}."
