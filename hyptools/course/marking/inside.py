"""Runs in the kernel of a notebook that is being marked, before and between its cells."""

import ast
import json
import os
import sys
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..exercises import hook, library
from ..exercises.checking import Function, Verdict
from ..exercises.watching import StandIn
from .lessons import checked_in


def start(record: str, variables: dict[str, Any]) -> None:
    """Make `check` try the unseen inputs too, and add each verdict to the file `record`."""

    def write_down(verdict: Verdict) -> None:
        with open(record, "a", encoding="utf-8") as file:
            print(json.dumps(asdict(verdict)), file=file)

    hook.listener = write_down
    hook.unseen = True
    library.fix_folder(Path.cwd())
    # Nobody reads the output, and a loop that prints could fill the memory with it.
    sys.stdout = sys.stderr = open(os.devnull, "w", encoding="utf-8", errors="replace")  # noqa: SIM115
    # IPython's own `exit` ends the kernel a moment later, during a cell that is not at fault.
    variables.update(exit=sys.exit, quit=sys.exit)


def recover(source: str, stopped: bool, variables: dict[str, Any]) -> None:
    """Give later cells what a failed cell should have defined: its imports, and stand-ins.

    If the cell had to be `stopped`, its functions are replaced, or they would stop the next too.
    """
    statements = source.splitlines()
    with suppress(SyntaxError, ValueError):
        statements = [ast.unparse(statement) for statement in ast.parse(source).body]
    for statement in statements:
        if statement.startswith(("import ", "from ")):
            with suppress(Exception):
                exec(statement, variables)
    for entry, _, variable in checked_in(source):
        if isinstance(entry.task, Function) and variable and (stopped or variable not in variables):
            variables[variable] = StandIn(entry.name, entry.task.right)
