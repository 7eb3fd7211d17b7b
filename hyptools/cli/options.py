"""The library's options that are flags of the same name: how to read each, and its help."""

import argparse
from collections.abc import Iterable
from typing import Any

from ..files import FORMATS
from ..fitting.goals import GOALS


def _truth(word: str) -> bool:
    if word.lower() not in ("true", "false"):
        raise argparse.ArgumentTypeError(f"write true or false, not {word!r}")
    return word.lower() == "true"


def _column(word: str) -> str | int:
    """A position or a name. Quotes that reach us mark a name, such as '2020'."""
    if len(word) > 2 and word[0] == word[-1] == "'":
        return word[1:-1]
    return int(word) if word.isdecimal() else word


def _column_or_false(word: str) -> str | int | bool:
    return False if word.lower() == "false" else _column(word)


def _delimiter(word: str) -> str:
    return word.replace("\\t", "\t")  # a tab is hard to type in a shell


# For each option: the function that reads its value, and its help.
EMBEDDING: dict[str, tuple[Any, str]] = {
    "geometry": (str, "hyperbolic (where the method allows it) or euclidean"),
    "center": (_truth, "true or false; by default true before MIC"),
    "alpha": (float, "HOPE's parameter"),
    "q": (float, "the parameter of TREXPEN and TREXPIC"),
    "C": (float, "MIC puts the rim at (C/zeta) ln N"),
    "zeta": (float, "the curvature is -zeta^2"),
}
FITTING: dict[str, tuple[Any, str]] = {
    "goal": (str, f"{', '.join(GOALS)}; default balanced"),
    "seed": (int, "the same seed gives the same map; default 0"),
}
READING: dict[str, tuple[Any, str]] = {
    "directed": (_truth, "true or false; by default as the file says"),
    "header": (_truth, "true if the first row holds column names, false if it is data"),
    "source": (_column, "the column of sources, by name or by position from 0"),
    "target": (_column, "the column of targets"),
    "weight": (_column_or_false, "the column of weights, or false"),
    "delimiter": (_delimiter, "the character between cells"),
    "decimal": (str, "the decimal mark, . or ,"),
    "encoding": (str, "such as cp1250"),
    "format": (str, ", ".join(FORMATS)),
    "member": (str, "the file to read from a zip archive"),
    "sheet": (str, "the worksheet of a workbook, or one network of several in a file"),
    "nodes": (str, "a second file, with a row for each node: its id, its name and its attributes"),
    "node_id": (_column, 'the column of ids in that file, or "rows from 0" or "rows from 1"'),
    "groups": (str, "a second file, with a node and its group in each row"),
    "group_column": (_column, "the column or node attribute that holds the groups"),
}
COLUMNS = ("source", "target", "weight", "node_id", "group_column")


def given(args: argparse.Namespace, names: Iterable[str]) -> dict[str, Any]:
    """Those of the options that the user has set."""
    return {name: getattr(args, name) for name in names if getattr(args, name, None) is not None}
