"""The student's library: the file my_library.py beside the notebooks, with their right answers.

An exercise is *kept* if what loads from that file passes now. Nothing else records it.

notebook.py finds an answer's source, merging.py decides what each piece is called in the file,
text.py edits the text, and file.py reads and writes it. This file runs it and judges it.
"""

import importlib
import io
import os
import sys
from contextlib import redirect_stdout, suppress
from contextvars import ContextVar
from functools import lru_cache
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
from IPython import get_ipython

from ..catalogue import Entry
from ..checking import Function
from ..verdict import Verdict
from ..watching import OutOfTime, within
from .file import FILE as FILE
from .file import VARIABLE, content_of, decoded, location, replace_if_unchanged
from .file import fix_folder as fix_folder
from .merging import merged
from .notebook import NotKept, Piece, from_library, pieces
from .text import HEADER, MODULE, definitions

IMPORT_SECONDS = 20  # of processor time; the library may import large packages
REPAIR = f"Correct the file, or rename it so that a new {FILE} is begun"

# True while the library is being run. A `use` or `check` in it must not run it again.
_running = ContextVar("running", default=False)


class Unusable(Exception):
    """The library cannot be read or run. The message says why."""


class Library:
    """One text of the library, run as a module, with the verdicts on its answers so far."""

    def __init__(self, text: str, path: Path | None) -> None:
        self.module = ModuleType(MODULE)
        self.module.__file__ = str(path)
        self.verdicts: dict[str, Verdict] = {}

        def run() -> None:
            _running.set(True)  # `within` gives this function its own copy of the variable
            exec(compile(text, str(path), "exec"), vars(self.module))

        try:
            with redirect_stdout(io.StringIO()):
                within(IMPORT_SECONDS, run)
        except OutOfTime:
            raise Unusable(f"importing {FILE} was stopped after {IMPORT_SECONDS} seconds") from None
        except (Exception, SystemExit) as error:
            raise Unusable(f"importing {FILE} raised {type(error).__name__}: {error}") from None

    def answer(self, entry: Entry) -> Any:
        """What the library has under the exercise's name; `...` if nothing."""
        return getattr(self.module, entry.name, ...)

    def verdict(self, entry: Entry) -> Verdict:
        if entry.name not in self.verdicts:
            with redirect_stdout(io.StringIO()):
                self.verdicts[entry.name] = entry.task.judge(self.answer(entry), entry.name)
        return self.verdicts[entry.name]


# Verdicts are remembered by the whole text, since any line of it can change any answer.
_library = lru_cache(maxsize=2)(Library)


def current() -> Library:
    """The library as it is on the disk now; an empty one if there is none. Raises Unusable."""
    path = None if _running.get() else location()
    return _library(read(path)[1] if path else "", path)


def holds(entry: Entry) -> bool:
    """Whether the exercise is kept."""
    with suppress(Unusable):
        return bool(current().verdict(entry))
    return False


def read(path: Path) -> tuple[bytes, str, str]:
    """The file's bytes, its text, which is valid Python, and its encoding if that was guessed."""
    try:
        content = content_of(path)
        text, guess = decoded(content)
        compile(text, FILE, "exec")
    except SyntaxError as error:
        raise Unusable(f"{FILE} has an error in line {error.lineno or 1}: {error.msg}") from None
    except ValueError:
        raise Unusable(f"{FILE} is not saved as text in the encoding UTF-8") from None
    except OSError as error:
        raise Unusable(f"{FILE} cannot be read: {error.strerror}") from None
    return content, text, guess


def saving_to() -> Path | None:
    """The file to which `check` writes. None if saving is off, as it is in a plain script."""
    in_notebook = get_ipython() is not None or os.environ.get(VARIABLE)
    return location() if in_notebook and not _running.get() else None


def keep(entry: Entry, answer: Any, path: Path) -> str:
    """Put an answer that has passed into the library. If that fails, return why and a remedy."""
    try:
        while not _try_to_keep(entry, answer, path):
            pass  # an editor or another lesson wrote to the file meanwhile
    except NotKept as error:
        return f"{error}, and check again."
    except SyntaxError:  # for example, the line of a definition also holds half of another
        return f"its source cannot be copied out. Define `{entry.name}` in a cell of its own."
    except Unusable as error:
        return f"{error}. {REPAIR}, and check again."
    except OSError as error:
        return (
            f"{path} cannot be written: {error.strerror}. "
            "Make sure that you can save files in that folder, and check again."
        )
    return ""


def _try_to_keep(entry: Entry, answer: Any, path: Path) -> bool:
    content, text, guessed_encoding = read(path)
    new_text = _with_answer(text, entry, answer, path)
    if new_text == text and not guessed_encoding:
        return True
    written = replace_if_unchanged(path, content, new_text.encode())
    # The next `import my_library` must read the file again.
    sys.modules.pop(MODULE, None)
    importlib.invalidate_caches()
    return written


def _with_answer(text: str, entry: Entry, answer: Any, path: Path) -> str:
    """A text that holds the answer, and from which it has been seen to pass."""
    name = entry.name
    if entry.form_of(answer) is not entry.task:
        raise NotKept("it answers an earlier form of the exercise. Solve it in today's lesson")
    if from_library(answer):
        if _library(text, path).verdict(entry):
            return text
        raise NotKept(
            f"it was imported from {FILE}, which now has no right answer called `{name}`. "
            "Define it in a cell"
        )
    if isinstance(entry.task, Function):
        found = pieces(answer, name)
    else:
        found = [Piece(name, f"{name} = {np.asarray(answer).tolist()!r}")]
    old = definitions(text).get(name)
    if old and old.edited and old.source != found[-1].source:
        raise NotKept(
            f"you have edited `{name}` in {FILE}, and your edits are never replaced. "
            "To save this version, delete that one"
        )
    # If a helper was edited in the file and no longer works, the cell's is saved beside it.
    for use_edited in (True, False):
        new_text = merged(text or HEADER, found, use_edited)
        verdict = _library(new_text, path).verdict(entry)
        if verdict:
            return new_text
    raise NotKept(
        f"it does not pass when it is run from there: {verdict.first_line} "
        f"Correct what it uses in {FILE}, or define all that it needs inside the function"
    )
