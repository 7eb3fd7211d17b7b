"""Find a matrix in a table, and the names of its rows and columns."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ..columns.names import MADE_UP, is_index, simple
from ..columns.rows import Row, column
from ..columns.text import are_numbers, is_number, is_zero, listing, says_no_value
from ..columns.two_mode import is_cross_table
from ..draft import Facts
from ..question import Unclear, propose

TOTAL = re.compile(r"(grand|row|col|column)?(totals?|sums?)|all|(in|out)?degree|summe|gesamt")
MOST_LABEL_COLUMNS = 3  # the names of the rows may follow an id or a class
# Up to this size, a list of links with weights has the shape of a matrix. With times too, it
# has one column more.
SMALL = 3
SUM_TOLERANCE = 1e-6
AS_MATRIX = propose("it is a matrix, whose rows link to its columns", format="matrix")
AS_LINKS = propose("each row is a link", format="edgelist")


class Matrix(NamedTuple):
    row_labels: list[str]
    column_labels: list[str]
    values: list[Row]  # a row of values for each of `row_labels`


def is_value(text: str) -> bool:
    return is_number(text) or says_no_value(text) or text.lower() in ("true", "false", "x")


def mostly_values(cells: Iterable[str]) -> bool:
    """Whether cells belong to the matrix, so that a word among them is an error to report."""
    filled = [cell for cell in cells if cell]
    return not filled or 2 * sum(map(is_value, filled)) > len(filled)


def mismatch(line: int, columns: list[str], rows: list[str]) -> ValueError:
    """The error for a matrix in which some names are on one side only."""
    only_columns = [name for name in columns if name not in rows]
    only_rows = [name for name in rows if name not in columns]
    faults = []
    if only_columns:
        faults.append(f"columns but no rows called {listing(only_columns)}")
    if only_rows:
        faults.append(f"rows but no columns called {listing(only_rows)}")
    return Unclear(
        f"line {line}: the matrix has {', and '.join(faults)}; correct a misspelt name and remove "
        "what is no node",
        propose("all of these are nodes", format="matrix"),
    )


def with_header(rows: list[Row], facts: Facts, forced: bool) -> Matrix | None:
    """The square matrix, if the first row names most of the rows below it."""
    head = rows[0].cells
    n = len(rows) - 1
    if n < 2 or n > 2 * len(head):
        return None
    body = rows[1:]
    widths = {len(row.cells) for row in body}
    if widths == {n} and len(head) == n > 2:  # names on top only
        are_names = (len(set(head)) == n and not are_numbers(head[1:])) or head == numbering(n)
        if are_names and is_adjacency(body):
            return Matrix(head, head, body)

    top = head
    if max(widths) > len(head) and as_in_r(head[0]) in (as_in_r(row.cells[0]) for row in body):
        top = ["", *head]  # R writes nothing above the names of the rows, not even a cell
    # The names of the rows are in the column that matches most names above. Row numbers lose a tie.
    sides = [*range(min(MOST_LABEL_COLUMNS, len(head))), len(top) - 1]
    matches = {i: match_columns(top, [row.cell(i) for row in body], i) for i in sides}
    side = max(sides, key=lambda i: (len(matches[i]), not is_index(top[i])))
    labels = [row.cell(side) for row in body]
    row_of = matches[side]
    if len(row_of) < 2 or 2 * len(row_of) < max(n, len(top) - side - 1):
        return None  # fewer than half of the names are on both sides

    # A short list of links, or of neighbours, can have this shape by chance.
    cells = {row.cell(j) for row in body for j in row_of} - {""}
    words = {cell for cell in cells if not is_value(cell)}
    if top[0] and (not cells or (words and (n <= SMALL or words & set(labels)))):
        return None
    is_full = len(row_of) == n == len(top) - 1 and widths == {len(top)}
    if is_numbered_frame(top, labels) and (words or not is_full):
        return None
    if is_number(head[0]) and not (is_full and (n > SMALL or not top[0])):
        return None
    return trim(Row(rows[0].line, top), body, side, row_of, facts, forced)


def match_columns(top: list[str], labels: list[str], side: int) -> dict[int, str]:
    """For each column beyond `side`, the label of the row that has the same name."""
    key = str if set(labels) <= set(top) else as_in_r
    label_of = {key(label): label for label in labels if label}
    beyond = range(side + 1, len(top)) or range(side)  # the names of the rows may come last
    return {j: label_of[key(top[j])] for j in beyond if key(top[j]) in label_of}


def is_numbered_frame(top: list[str], labels: list[str]) -> bool:
    """Whether R or pandas may have numbered the two or three columns of a list of links."""
    if len(top) > SMALL + 1 or not all(MADE_UP.fullmatch(simple(name)) for name in top if name):
        return False
    numbers = numbering(len(labels) + 1)
    return bool(top[0]) or labels in (numbers[:-1], numbers[1:])


def trim(
    top: Row, body: list[Row], side: int, row_of: dict[int, str], facts: Facts, forced: bool
) -> Matrix:
    """Leave out sums and columns of words.

    Any other name on one side only may be misspelt, so it is a node only if that is `forced`.
    """
    labels = [row.cell(side) for row in body]
    counts = Counter(filter(None, labels)) | Counter(row_of.values())
    twice = [name for name, count in counts.items() if count > 1]
    if twice:
        raise ValueError(f"line {top.line}: the matrix names {listing(twice)} twice")
    if row_of:
        *others, last = row_of
        if is_total(row_of[last]) and holds_sums(body, others, last):
            row_of = {j: row_of[j] for j in others}

    unmatched = {j: x for j, x in enumerate(top.cells) if x and j != side and j not in row_of}
    only_columns = {
        j: name
        for j, name in unmatched.items()
        if j > side and not is_total(name) and mostly_values(row.cell(j) for row in body)
    }
    matched = set(row_of.values())
    only_rows = [label for label in labels if label not in matched and not is_total(label)]
    if (only_columns or only_rows) and (not forced or "" in only_rows):
        raise mismatch(top.line, list(only_columns.values()), only_rows)
    ignored = {
        "ignored_columns": [name for j, name in unmatched.items() if j not in only_columns],
        "ignored_rows": [label for label in labels if label not in matched and is_total(label)],
    }
    facts.update({what: listing(names) for what, names in ignored.items() if names})

    columns = dict(sorted((row_of | only_columns).items()))
    row_labels = [*row_of.values(), *only_rows]
    row_called = dict(zip(labels, body))
    values = []
    for line, cells in (row_called[label] for label in row_labels):
        surplus = cells[len(top.cells) :]  # kept, to be reported
        values.append(Row(line, [cells[j] for j in columns if j < len(cells)] + surplus))
    return Matrix(row_labels, list(columns.values()), values)


def rectangle(rows: list[Row], facts: Facts, forced: bool) -> Matrix | None:
    """The matrix, if its rows and its columns have different names."""
    if len(rows) < 2 or (not forced and len(rows[0].cells) < SMALL):
        return None
    (line, top), *body = rows
    if all(len(row.cells) == len(top) + 1 for row in body):
        top = ["", *top]  # R writes nothing above the names of the rows
    names = top[1:]
    if not names or not all(names) or len(set(names)) < len(names) or is_number(top[0]):
        return None
    if not forced:
        # Under "id, q1, q2, q3", numbered rows of 0 and 1 may as well be a survey's answers.
        if (top[0] and is_number(body[0].cells[0])) or not is_cross_table(names, body):
            return None
        if not column(body, 0).isdisjoint(names):
            raise mismatch(line, names, [row.cells[0] for row in body])
    elif not mostly_values(cell for row in body for cell in row.cells[1:]):
        return None
    labels = [row.cells[0] for row in body]
    # "V1" is what R calls a column without a name; it need not be the node of row 1.
    row_of = {j: x for j, x in match_columns(top, labels, 0).items() if top[j] != f"V{x}"}
    return trim(Row(line, top), body, 0, row_of, facts, forced=True)


def is_total(name: str) -> bool:
    return bool(TOTAL.fullmatch(simple(name)))


def holds_sums(rows: list[Row], columns: list[int], total: int) -> bool:
    """Whether a column holds sums, and is not just a node called "Total"."""

    def value(text: str) -> float:
        return float(text.replace(",", ".")) if re.fullmatch(r"-?\d+([.,]\d+)?", text) else 0

    if value(rows[-1].cell(total)) != 0:  # a node would hardly link to itself
        return True
    gaps = (sum(value(r.cell(j)) for j in columns) - value(r.cell(total)) for r in rows[:-1])
    return all(abs(gap) < SUM_TOLERANCE for gap in gaps)


def as_in_r(name: str) -> str:
    """Equal for a name and R's version of it: "Ann Lee" and "Ann.Lee", or "7" and "X7"."""
    return re.sub(r"^[xv](?=\d)", "", simple(name)) or name


def numbering(n: int) -> list[str]:
    return [str(i) for i in range(n)]


def is_adjacency(rows: list[Row]) -> bool:
    """Whether a square holds numbers in a pattern that an edge list hardly has."""
    cells = [row.cells for row in rows]
    texts = {cell for row in cells for cell in row}
    gaps = {text for text in texts if text and says_no_value(text)}
    if not are_numbers(texts - gaps):
        return False
    no_link = set(filter(is_zero, texts)) | gaps
    if texts - gaps <= {"0", "1"} or all(row[i] in no_link for i, row in enumerate(cells)):
        return True
    if len(cells) == SMALL + 1:
        return cells == list(map(list, zip(*cells)))  # it is symmetric
    return len(cells) > SMALL


def without_header(rows: list[Row], forced: bool) -> Matrix | None:
    """The matrix, if the table is a square, with at most a name before each row."""
    n = len(rows)
    if len(rows[0].cells) not in (n, n + 1):
        return None
    widths = {len(row.cells) for row in rows}
    labels = [row.cells[0] for row in rows]
    if widths == {n + 1} and len(set(labels)) == n and not any(map(is_number, labels)):
        rows = [Row(row.line, row.cells[1:]) for row in rows]
    elif widths == {n}:
        labels = numbering(n)
    else:
        return None
    cells = [row.cells for row in rows]
    all_values = forced and all(is_value(cell) for row in cells for cell in row)
    if all_values or (n > 2 and is_adjacency(rows)):
        return Matrix(labels, labels, rows)
    one_mutual_link = cells == [["0", "1"], ["1", "0"]]
    if widths == {n} and (one_mutual_link or (n > SMALL and all(map(are_numbers, cells)))):
        problem = f"{n} rows of {n} numbers may be a matrix or an edge list"
        raise Unclear(f"line {rows[0].line}: {problem}", AS_MATRIX, AS_LINKS)
    return None


def bare_rectangle(rows: list[Row]) -> Matrix | None:
    """The matrix, if the table holds only numbers, in more rows than columns or in fewer."""
    widths = {len(row.cells) for row in rows}
    if len(widths) > 1 or not all(are_numbers(row.cells) for row in rows):
        return None
    row_labels = [f"row {i + 1}" for i in range(len(rows))]
    return Matrix(row_labels, [f"column {j + 1}" for j in range(widths.pop())], rows)
