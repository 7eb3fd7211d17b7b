"""The text of the library: which names it defines, and how one definition is put into it.

A comment above each kept definition holds a checksum of it. A definition that has no such
comment, or no longer matches it, was written or edited in the file, and is never replaced.
"""

import ast
import re
import zlib
from dataclasses import dataclass

MODULE = "my_library"
HEADER = f'''"""My library: the answers that I wrote in the hyptools course.

`check` adds each answer that passes, with the imports and helpers that it needs.
Use one in any notebook in this folder: from {MODULE} import distances

This file may be edited. `check` never replaces a definition that was written or changed here;
it recognises its own by the checksum in the comment above them.
"""
'''
EARLIER = "# ---- Earlier versions, which newer answers have replaced ----"
ANSWER, HELPER = "Exercise", "Needed by"
LABEL = re.compile(rf"# ({ANSWER}|{HELPER}) \w+ \[([0-9a-f]{{8}})\]")


@dataclass(frozen=True)
class Definition:
    """A statement of the library, which fills `lines[start:end]`.

    The comments directly above it begin at `top`. One of them may be its label, at `label`.
    """

    source: str
    top: int
    start: int
    end: int
    label: int | None = None
    kept_checksum: str = ""

    @property
    def edited(self) -> bool:
        return self.kept_checksum != checksum(self.source)

    def stands_for(self, source: str, if_edited: bool) -> bool:
        """Whether this is `source`, or, with `if_edited`, the student's edited version of it."""
        return source == self.source or (if_edited and checksum(source) == self.kept_checksum)


def checksum(source: str) -> str:
    return f"{zlib.crc32(source.encode()):08x}"


def first_line(node: ast.stmt | ast.expr) -> int:
    """Counted from 1. A function or a class begins at its first decorator."""
    return min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])


def bound_by(statement: ast.stmt) -> dict[str, str]:
    """The names that a statement defines. An imported one comes with an import of its own."""
    if isinstance(statement, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
        return {statement.name: ""}
    if isinstance(statement, ast.Import | ast.ImportFrom):
        start = f"from {statement.module} " if isinstance(statement, ast.ImportFrom) else ""
        return {
            alias.asname or alias.name.split(".")[0]: f"{start}import {ast.unparse(alias)}"
            for alias in statement.names
        }
    if isinstance(statement, ast.Assign | ast.AnnAssign):
        targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
        names = [node for part in targets for node in ast.walk(part) if isinstance(node, ast.Name)]
        return {node.id: "" for node in names if isinstance(node.ctx, ast.Store)}
    return {}


def definitions(text: str) -> dict[str, Definition]:
    """What each name of the library is defined by. Raises SyntaxError if it is not Python."""
    lines = text.split("\n")
    found = {}
    for statement in ast.parse(text).body:
        start = first_line(statement) - 1
        end = statement.end_lineno or statement.lineno
        source = "\n".join(lines[start:end]).rstrip()
        top = start
        while top > 0 and lines[top - 1].startswith("#"):
            top -= 1
        labels = [(i, label[2]) for i in range(top, start) if (label := LABEL.fullmatch(lines[i]))]
        for name, imported in bound_by(statement).items():
            if labels and not imported:
                found[name] = Definition(source, top, start, end, *labels[-1])
            else:
                found[name] = Definition(imported or source, top, start, end)
    return found


def renamed(source: str, new_names: dict[str, str]) -> str:
    """The same statement with other names, and with its comments and layout as they were."""
    lines = source.encode().split(b"\n")  # ast counts columns in bytes
    statement = ast.parse(source).body[0]
    nodes = [node for node in ast.walk(statement) if isinstance(node, ast.Name)]
    # From the end, so that a longer name does not move the places that are still to come.
    for node in sorted(nodes, key=lambda node: (node.lineno, node.col_offset), reverse=True):
        if node.id in new_names:
            line = lines[node.lineno - 1]
            new = new_names[node.id].encode()
            lines[node.lineno - 1] = line[: node.col_offset] + new + line[node.end_col_offset :]
    if isinstance(statement, ast.FunctionDef | ast.ClassDef) and statement.name in new_names:
        keyword, rest = lines[statement.lineno - 1].split(maxsplit=1)
        rest = rest.replace(statement.name.encode(), new_names[statement.name].encode(), 1)
        lines[statement.lineno - 1] = keyword + b" " + rest
    return b"\n".join(lines).decode()


def with_import(text: str, statement: str) -> str:
    """Add an import below the docstring and the imports at the top."""
    end = 0
    gap = []
    for node in ast.parse(text).body:
        is_docstring = end == 0 and isinstance(node, ast.Expr)
        if not (is_docstring or isinstance(node, ast.Import | ast.ImportFrom)):
            break
        end = node.end_lineno or node.lineno
        gap = [""] if is_docstring else []
    lines = text.split("\n")
    return "\n".join([*lines[:end], *gap, statement, *lines[end:]])


def with_definition(text: str, name: str, source: str, label: str, before: str) -> str:
    """Put `source` in place of the definition of `name`, or else add it.

    It is added above the definition of `before`, if there is one, and otherwise below all others.
    A replaced definition goes to the end of the file, as a comment. The student's comments above
    it stay where they are.
    """
    lines = text.rstrip("\n").split("\n")
    known = definitions(text)
    block = [f"# {label} [{checksum(source)}]", source]
    if name in known:
        old = known[name]
        earlier = [f"# {line}".rstrip() for line in lines[old.start : old.end]]
        comments = [lines[i] for i in range(old.top, old.start) if i != old.label]
        lines[old.top : old.end] = [*comments, *block]
        if "\n".join(earlier) + "\n" not in text:
            heading = [] if EARLIER in lines else ["", "", EARLIER]
            lines += [*heading, "", *earlier]
    elif before in known:
        place = known[before].top
        lines[place:place] = [*block, "", ""]
    elif EARLIER in lines:
        place = lines.index(EARLIER)
        lines[place:place] = [*block, "", ""]
    else:
        lines += ["", "", *block]
    return "\n".join(lines) + "\n"
