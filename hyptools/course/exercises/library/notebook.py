"""Find the source of a student's function, and of everything in the notebook that it uses."""

import ast
import inspect
import linecache
import math
import symtable
import sys
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from types import ModuleType
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager

from ..adapting import unguarded
from ..watching import StandIn
from .text import MODULE, bound_by, first_line, renamed

LONGEST_CONSTANT = 200  # characters; a longer value is kept as the statement that computed it
CONVERTER = "with_lesson_types"


class NotKept(Exception):
    """The answer cannot go into the library. The message says why, and then what to do."""


@dataclass
class Piece:
    """A statement that defines one name.

    Attributes
    ----------
    kind
        "code", "import", "stand-in", or "library" for a function that came from the library.
    origin
        For the last two kinds, the name that the function has in the library.
    uses
        The names in `source` that other pieces define.
    """

    name: str
    source: str
    kind: str = "code"
    origin: str = ""
    uses: list[str] = field(default_factory=list)


def pieces(answer: Any, name: str) -> list[Piece]:
    """The answer, called `name`, after all the imports, constants and helpers that it needs."""
    function = _function_inside(answer)
    if function is None:
        raise NotKept("only a function can be kept. Write it with `def`")
    namespace = function.__globals__
    found: list[Piece] = []
    visited: set[str] = set()

    def add(piece: Piece) -> None:
        if piece.kind == "code":
            used = sorted(global_names(piece.source) - {piece.name})
            piece.uses = [other for other in used if other in namespace]
            if CONVERTER in used:
                statement = f"from hyptools.course.exercises import {CONVERTER}"
                found.append(Piece(CONVERTER, statement, "import"))
        for other in piece.uses:
            if other not in visited:
                visited.add(other)
                add(_piece(other, namespace))
        found.append(piece)

    add(_written(answer, name))
    return found


def global_names(source: str) -> set[str]:
    """The names that a statement reads from the notebook, as opposed to its own variables."""
    names = set()
    scopes = [symtable.symtable(source, "<cell>", "exec")]
    for scope in scopes:
        scopes += scope.get_children()
        # In a function that is called `top`, symtable says that local variables are global too.
        outer = [s for s in scope.get_symbols() if s.is_global() and not s.is_local()]
        names |= {symbol.get_name() for symbol in outer if symbol.is_referenced()}
    return names


def from_library(value: Any) -> bool:
    """Whether a function was imported from the student's library."""
    function = _function_inside(value)
    return function is not None and function.__module__ == MODULE


def _function_inside(value: Any) -> Any:
    """The plain function in `value`, under any decorators; None if there is none."""
    if isinstance(value, StandIn) or not callable(value):
        return None
    function = inspect.unwrap(getattr(value, "pyfunc", value))  # np.vectorize calls it pyfunc
    return function if inspect.isfunction(function) else None


def _piece(name: str, namespace: dict[str, Any]) -> Piece:
    value = unguarded(namespace[name])
    if isinstance(value, StandIn):
        source = f'{name} = use("{value.exercise}", None)  # the package\'s, until you solve it'
        return Piece(name, source, "stand-in", value.exercise)
    if from_library(value):
        # `use` may have converted it, so compare the functions inside.
        function = _function_inside(value)
        kept = function.__globals__.items()
        keys = [key for key, other in kept if _function_inside(other) is function] or [name]
        return Piece(name, "", "library", name if name in keys else keys[0])
    statement = _import_of(name, value, namespace)
    if statement.startswith(f"from {MODULE} import "):
        return Piece(name, "", "library", statement.split()[3])
    if statement:
        return Piece(name, statement, "import")
    function = _function_inside(value)
    if function is not None and function.__globals__ is namespace:
        with suppress(NotKept):  # another function made it, so look for the statement that did
            piece = _written(value, name)
            if value is function or piece.source.startswith("@") or hasattr(value, "converted_for"):
                return piece
    if _is_constant(value):
        return Piece(name, f"{name} = {value!r}")
    return _from_history(name, namespace)


def _import_of(name: str, value: Any, namespace: dict[str, Any]) -> str:
    """The statement that imports `value` as `name`, or "" if it was not imported."""
    # Prefer the student's own words: scipy.stats.rankdata says that it is from a private module.
    for statement, _ in _history(namespace):
        imported = bound_by(statement).get(name)
        if imported and not isinstance(value, ModuleType):
            trial: dict[str, Any] = {}
            if imported.split()[1] in sys.modules:
                with suppress(ImportError):
                    exec(imported, trial)
            if trial.get(name) is value:
                return imported
    if isinstance(value, ModuleType):
        return f"import {value.__name__} as {name}".removesuffix(f" as {value.__name__}")
    module = getattr(value, "__module__", None) or "numpy"  # its ufuncs may name no module
    original = getattr(value, "__name__", "")
    if module != namespace["__name__"] and getattr(sys.modules.get(module), original, 0) is value:
        return f"from {module} import {original} as {name}".removesuffix(f" as {original}")
    return ""


def _written(value: Any, name: str) -> Piece:
    """A function as it stands in its cell, with its comments and decorators."""
    function = _function_inside(value)
    code = function.__code__
    if code.co_freevars:
        raise NotKept(
            f"`{name}` uses the variables of a function around it. Define it outside that function"
        )
    exercise = getattr(value, "converted_for", "")
    converter = f'{CONVERTER}("{exercise}")'
    # Python does not know the source of a cell that ran under `%%time`, but the history does.
    known = "".join(linecache.getlines(code.co_filename, function.__globals__))
    for tree, cell in _parsed([known, *_cells(function.__globals__)]):
        for node in ast.walk(tree):
            if not isinstance(node, ast.FunctionDef | ast.Lambda):
                continue
            if first_line(node) != code.co_firstlineno:
                continue
            if isinstance(node, ast.FunctionDef) and node.name == code.co_name:
                source = renamed(_source(node, cell), {node.name: name})
                return Piece(name, f"@{converter}\n{source}" if exercise else source)
            if isinstance(node, ast.Lambda) and code.co_name == "<lambda>":
                source = f"{converter}({ast.unparse(node)})" if exercise else ast.unparse(node)
                return Piece(name, f"{name} = {source}")
    raise NotKept(f"the source of `{name}` was not found. Define it in a cell of its own")


def _source(statement: ast.stmt, cell: str) -> str:
    lines = cell.split("\n")[first_line(statement) - 1 : statement.end_lineno]
    return textwrap.dedent("\n".join(lines)).rstrip()


def _is_constant(value: Any) -> bool:
    """Whether `repr(value)` is short, and is Python that gives the value back."""
    if isinstance(value, tuple | list):
        simple = type(value) in (tuple, list) and all(map(_is_constant, value))
    elif type(value) is float:
        simple = math.isfinite(value)
    else:
        simple = value is None or type(value) in (bool, int, str)
    return simple and len(repr(value)) <= LONGEST_CONSTANT


def _from_history(name: str, namespace: dict[str, Any]) -> Piece:
    """The latest statement that defined a name: a class, an array or some other object."""
    for statement, cell in _history(namespace):
        if list(bound_by(statement)) == [name]:
            return Piece(name, _source(statement, cell))
    raise NotKept(f"it uses `{name}`, whose definition was not found. Define that in the function")


def _history(namespace: dict[str, Any]) -> list[tuple[ast.stmt, str]]:
    """The statements that the notebook has run, the latest first, each with its cell."""
    cells = _parsed(_cells(namespace))
    return [(statement, cell) for tree, cell in cells for statement in reversed(tree.body)]


def _cells(namespace: dict[str, Any]) -> list[str]:
    """The cells that the notebook has run, the latest first, without a first line like `%%time`."""
    cells = []
    for tree, cell in _parsed(namespace.get("_ih", [])):  # IPython's list of inputs
        match tree.body:
            case [
                ast.Expr(
                    ast.Call(ast.Attribute(attr="run_cell_magic"), [_, _, ast.Constant(str(body))])
                )
            ]:
                cell = TransformerManager().transform_cell(body)
        cells.append(cell)
    return cells[::-1]


def _parsed(cells: list[str]) -> Iterator[tuple[ast.Module, str]]:
    """Those of the cells that are valid Python, each after its syntax tree."""
    for cell in cells:
        with suppress(SyntaxError, ValueError):
            yield ast.parse(cell), cell
