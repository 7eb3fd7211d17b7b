"""Matrices written as a table. Links go from row to column."""

from collections import Counter

from ..._core.wording import options
from ..columns.names import link_columns
from ..columns.rows import Row
from ..columns.text import is_number, is_zero, listing, quote, says_no_value
from ..draft import ASYMMETRIC, Count, Draft, Facts, Link, Options, check_link_count
from ..tables.cells import MOST_TITLE_LINES, Table
from ..tables.square import (
    SMALL,
    Matrix,
    bare_rectangle,
    mismatch,
    rectangle,
    with_header,
    without_header,
)
from ..weights import to_numbers

Entries = list[tuple[int, int, float]]  # row, column and value


def matrix_links(labels: list[str], entries: Entries) -> list[Link]:
    """One link for each non-zero entry, or for each pair of them if the matrix is symmetric."""
    entries = [entry for entry in entries if entry[2] != 0]
    symmetric = sorted(entries) == sorted((j, i, w) for i, j, w in entries)
    weighted = any(w != 1 for _, _, w in entries)
    return [
        Link(labels[i], labels[j], float(w) if weighted else None, symmetric)
        for i, j, w in entries
        if i <= j or not symmetric
    ]


def matrix_draft(format: str, labels: list[str], entries: Entries, facts: Facts) -> Draft:
    links = matrix_links(labels, entries)
    symmetric = all(link.mutual for link in links)
    why = "the matrix is symmetric" if symmetric else ASYMMETRIC
    return Draft(format, links, {label: {} for label in labels}, symmetric, why, facts)


def read_matrix(table: Table, o: Options) -> Draft | None:
    """Read the table as a matrix, or return None if it is not one."""
    matrix = find_matrix(table, o)
    if matrix is None:
        if o.format != "matrix":
            return None
        raise ValueError(
            f"{options(format='matrix')} needs a table of numbers, with a different name for "
            "each row and for each column, or with no names"
        )
    rows, columns = matrix.row_labels, matrix.column_labels
    labels = list(dict.fromkeys([*rows, *columns]))
    place = {label: i for i, label in enumerate(labels)}
    entries = read_entries(matrix, table.delimiter, o, table.facts)
    entries = [(place[rows[i]], place[columns[j]], w) for i, j, w in entries]
    draft = matrix_draft("adjacency matrix", labels, entries, table.facts)
    if table.frame is not None:  # as from a numpy matrix, even a 1 is a weight
        draft.links = [link._replace(weight=link.weight or 1.0) for link in draft.links]
    if len(labels) == len(rows) + len(columns):
        draft.format = (
            f"matrix of two kinds of node, {len(rows):,} rows by {len(columns):,} columns"
        )
        draft.why = "row to column"
        for i, label in enumerate(labels):
            draft.nodes[label]["side"] = "row" if i < len(rows) else "column"
    return draft


def find_matrix(table: Table, o: Options) -> Matrix | None:
    """Look for a matrix below any titles, and remove these from the table."""
    forced = o.format == "matrix"
    for start, first in enumerate(table.rows[:MOST_TITLE_LINES]):
        if link_columns(first.cells) and not forced:
            break
        rows = without_margin(table.rows[start:])
        matrix = None
        if o.header is not False:
            matrix = with_header(rows, table.facts, forced)
        if not matrix and not o.header:
            matrix = without_header(rows, forced)
            if matrix and start:
                refuse_names_above(table.rows[start - 1], first, matrix)
        if not matrix and o.header is not False:
            matrix = rectangle(rows, table.facts, forced)
        if not matrix and forced and not o.header:
            matrix = bare_rectangle(rows)
        if matrix:
            table.skip_titles(start)
            return matrix
        if not may_be_title(first, rows[-1]):
            break
    return None


def refuse_names_above(above: Row, first: Row, matrix: Matrix) -> None:
    """A word directly above each column is no title, but a header that does not fit the rows."""
    names = [cell for cell in above.cells if cell]
    if len(names) == len(matrix.column_labels) and above.line + 1 == first.line:
        raise mismatch(above.line, names, matrix.row_labels)


def without_margin(rows: list[Row]) -> list[Row]:
    """Remove the empty columns on the left."""
    margin = 0
    while not any(row.cells[margin] for row in rows):
        margin += 1
    return [Row(row.line, row.cells[margin:]) for row in rows] if margin else rows


def may_be_title(row: Row, last: Row) -> bool:
    """Whether a row is one cell, or is words that do not have the shape of the last row."""
    filled = [cell for cell in row.cells if cell]
    if len(filled) < 2:
        return True
    if not row.cells[0] and len(set(filled)) == len(filled) >= max(len(last.cells) - 1, SMALL):
        return False  # an empty corner, and a name for each column
    same_shape = len(row.cells) == len(last.cells) and all(row.cells[:2] + last.cells[:2])
    return not same_shape and not is_number(filled[-1])


def read_entries(matrix: Matrix, delimiter: str, o: Options, facts: Facts) -> Entries:
    width = len(matrix.column_labels)
    counts = Counter(text for row in matrix.values for text in row.cells)
    no_link = {text for text in counts if not text or is_zero(text) or text.lower() == "false"}
    check_link_count(sum(counts[x] for x in counts.keys() - no_link), "cells other than 0")
    places = []
    cells = []
    lines_with_gaps = []
    for i, row in enumerate(matrix.values):
        # An empty cell means no link, but between spaces a missing cell shifts the others.
        if len(row.cells) > width or (len(row.cells) < width and delimiter == " "):
            raise ValueError(f"line {row.line}: {len(row.cells)} values for {width} columns")
        for j, text in enumerate(row.cells):
            if text in no_link:
                continue
            text = "1" if text.lower() == "true" else text
            on_diagonal = matrix.row_labels[i] == matrix.column_labels[j]
            if on_diagonal and (says_no_value(text) or text.lower() == "x"):
                continue
            if says_no_value(text):
                lines_with_gaps.append(row.line)
            elif is_number(text):
                places.append((i, j))
                cells.append((row.line, text))
            else:
                raise ValueError(
                    f"line {row.line}: {quote(text)} is not a number; "
                    "write 1 for a link and 0 for none"
                )
    if lines_with_gaps:
        lines = listing(dict.fromkeys(lines_with_gaps))
        remark = f" cells such as NA, taken as no link (line {lines})"
        facts["missing_values"] = Count(len(lines_with_gaps), remark)
    weights = to_numbers(cells, o.decimal, delimiter, zeros=True)
    return [(i, j, w) for (i, j), w in zip(places, weights)]
