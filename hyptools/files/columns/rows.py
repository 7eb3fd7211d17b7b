"""The rows of a table as text, and what two of its columns have in common."""

from collections.abc import Container
from typing import NamedTuple

from .text import without_point_zero


class Row(NamedTuple):
    line: int
    cells: list[str]  # the empty cells at the end may be left out

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


Ends = tuple[int, int]  # the column of the sources and the column of the targets


def column(rows: list[Row], i: int) -> set[str]:
    """The different texts in a column."""
    return {cells[i] if i < len(cells) else "" for _, cells in rows}


def whole_numbers(rows: list[Row], columns: Container[int]) -> list[Row]:
    """The rows with 3 for 3.0 in these columns."""
    return [
        Row(line, [without_point_zero(x) if i in columns else x for i, x in enumerate(cells)])
        for line, cells in rows
    ]


def is_unique(rows: list[Row], i: int) -> bool:
    """Whether no text occurs twice in a column."""
    return len(column(rows, i)) == len(rows)


def pairs_in(rows: list[Row], i: int, j: int) -> set[tuple[str, str]]:
    """The different pairs of texts in two columns."""
    return {(row.cell(i), row.cell(j)) for row in rows}


def overlap(rows: list[Row], i: int, j: int) -> float:
    """The share of the labels in two columns that occur in both."""
    first = column(rows, i) - {""}
    second = column(rows, j) - {""}
    return len(first & second) / max(len(first | second), 1)


def loop_share(rows: list[Row], i: int, j: int) -> float:
    """The share of the rows that have the same label in both columns."""
    return sum(row.cell(i) == row.cell(j) != "" for row in rows) / max(len(rows), 1)
