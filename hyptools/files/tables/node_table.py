"""A table with a row for each node: which column has the ids, which the names, which numbers."""

import math
import re
from typing import Any, NamedTuple

import networkx as nx

from ..._core import checks
from ..columns.names import (
    GROUP_NAMES,
    LABEL_NAMES,
    find_column,
    first_called,
    heads_node_table,
    is_index,
    simple,
)
from ..columns.rows import Row, column
from ..columns.text import (
    NUMBER,
    TO_PYTHON,
    are_numbers,
    is_number,
    listing,
    number_or_text,
    quote,
    says_no_value,
    without_point_zero,
)
from .cells import Table, usual_width
from .frames import Cell
from .header import count_titles
from .node_ids import ROW_NUMBERS, find_id_column

BY_ROW = -1  # in place of the column of ids, if the links give numbers of rows


class NodeTable(NamedTuple):
    """The rows of a table, matched with the nodes of a graph."""

    names: list[str]  # of the columns; empty without a header
    key: int  # the column that identifies the nodes
    others: list[int]  # the other columns that are not empty
    rows: dict[Any, Row]  # by node; those that are not in the graph too
    delimiter: str

    def title(self, i: int) -> str:
        if i == BY_ROW:
            return "row number"
        return str(self.names[i]) if self.names and self.names[i] else f"column {i}"

    def texts(self, i: int) -> dict[str, str]:
        return {node: row.cell(i) for node, row in self.rows.items() if row.cell(i)}

    def labels(self, i: int) -> dict[str, str]:
        """The names in a column. NA is no name, but Na and Nan are."""
        texts = self.texts(i).items()
        return {node: str(x) for node, x in texts if not says_no_value(x) or x in ("Na", "Nan")}


def match_nodes(G: nx.Graph, table: Table, node_id: str | int | None) -> NodeTable:
    """Find the header, and the node that each row describes."""
    # A table may call a node by its id, by the name that is shown for it, or by 7.0 for 7.
    nodes = {str(node): node for node in G}
    node_called = {f"{text}.0": text for text in nodes if text.isdecimal()}
    node_called |= {without_point_zero(text): text for text in nodes}
    node_called |= {label: str(node) for node, label in G.nodes(data="label") if label}
    node_called |= {text: text for text in nodes}
    names, rows = split_header(table, node_called, node_id)
    width = len(names) or max(len(row.cells) for row in rows)

    if node_id in ROW_NUMBERS:
        key = BY_ROW
        ids = [str(k) for k, _ in enumerate(rows, ROW_NUMBERS[str(node_id)])]
    else:
        if node_id is not None:
            key = find_column("node_id", node_id, names, width)
        elif names[:1] == ["index"] and table.comments:
            key = 0  # Netzschleuder's links use this column, even if another is called "id"
        else:
            key = find_id_column(names, rows, node_called)
        ids = [row.cell(key) for row in rows]
    if node_called.keys().isdisjoint(ids):
        raise ValueError(f"its ids {listing(ids, 3)} name none of the nodes {listing(G, 3)}")

    others = [i for i in range(width) if i != key and any(row.cell(i) for row in rows)]
    if names and is_index(names[0]) and 0 in others and are_numbers(column(rows, 0)):
        others.remove(0)  # the row numbers of R or pandas
    found = NodeTable(names, key, others, {}, table.delimiter)
    for text, row in zip(ids, rows):
        node = nodes[node_called[text]] if text in node_called else text
        earlier = found.rows.setdefault(node, row) if text else row  # a row of sums has no id
        if earlier.cells != row.cells and node in G:
            raise ValueError(
                f"line {row.line}: {quote(node)} in column {quote(found.title(key))} is on line "
                f"{earlier.line} too; each node needs one row, with the label that the links use "
                f"({listing(G, 3)})"
            )
    table.facts["rows_without_an_id"] = ids.count("")
    return found


def is_r_header(names: list[str], rows: list[Row]) -> bool:
    """R starts each row with a number of its own, and writes nothing above these."""
    one_more = all(len(row.cells) == len(names) + 1 for row in rows)
    return len(names) > 1 and one_more and are_numbers(column(rows, 0))


def split_header(
    table: Table, node_called: dict[str, str], node_id: str | int | None
) -> tuple[list[str], list[Row]]:
    """The column names, from the first row or from a comment above it, and the other rows."""
    titles = count_titles(table) if usual_width(table.rows) > 1 else 0
    if titles and is_r_header(table.rows[titles - 1].cells, table.rows[titles:]):
        titles -= 1
    table.skip_titles(titles)
    if not table.rows:
        raise ValueError("each row needs a node, and then its name, its group or another attribute")
    first, *rows = table.rows
    width = max(len(row.cells) for row in table.rows)
    comment = table.comments[-1].cells if table.comments else []
    has_known_name = any(map(heads_node_table, first.cells)) or node_id in first.cells
    if len(comment) == width and not has_known_name:
        return comment, table.rows

    # The first row is the header, unless it looks like the others in the column with most nodes.
    counts = [len(column(table.rows, i) & node_called.keys()) for i in range(width)]
    text = first.cell(counts.index(max(counts)))
    one_row_each = not any(counts) and len(table.rows) == len(set(node_called.values()))
    is_data = text in node_called or ((is_number(text) or one_row_each) and not has_known_name)
    if is_data and table.frame is None:
        return [], table.rows
    names = ["", *first.cells] if is_r_header(first.cells, rows) else first.cells
    for row in rows:
        if len(row.cells) > len(names):
            raise ValueError(f"line {row.line}: more cells than column names; are quotes missing?")
    return names, [row for row in rows if row.cells != first.cells]


def name_column(found: NodeTable) -> int | None:
    """The column of names: words, most of them different, under a header such as "name"."""

    def holds_names(i: int) -> bool:
        texts = list(found.labels(i).values())
        return 2 * len(set(texts)) > len(texts) and not are_numbers(texts)

    candidates = [i for i in found.others if holds_names(i)]
    if found.names:
        named = first_called(LABEL_NAMES, found.names, candidates)
        if named is not None:
            return named
        candidates = [i for i in candidates if simple(found.names[i]) not in GROUP_NAMES]
    # Under another header, names are needed only for ids such as "7" or "s01", and follow them.
    if not all(re.search(r"\d", str(node)) for node in found.rows):
        return None
    for i in candidates:
        ends_in_name = simple(found.title(i)).endswith("name")
        texts = found.labels(i).values()
        is_next = i == found.key + 1 and len(set(texts)) == len(texts)
        has_letters = all(re.search(r"[^\W\d]", text) for text in texts)  # so they are no dates
        if ends_in_name or (is_next and has_letters):
            return i
    return None


def free_title(found: NodeTable, i: int) -> str:
    """The attribute for a column. "label" and "id" are taken, and two columns may share a name."""
    title = found.title(i)
    if title in ("label", "id") or found.names[:i].count(title):
        return f"{title} (column {i})"
    return title


def values_of(found: NodeTable, i: int) -> dict[str, Any]:
    """A column by node: numbers if every value is one, and text otherwise."""
    texts = found.texts(i)
    values = {node: text.value for node, text in texts.items() if isinstance(text, Cell)}
    if len(values) == len(texts):
        return values
    texts = {node: str(text) for node, text in texts.items()}
    given = {node: text for node, text in texts.items() if not says_no_value(text)}
    if any(re.match(r"0\d", text) for text in given.values()):  # a code, such as a postcode
        return given
    # Where both marks fit, "1,234" is a decimal between semicolons and 1234 elsewhere.
    has_commas = any("," in text for text in given.values())
    for mark in ",." if has_commas and found.delimiter == ";" else ".,":
        if all(NUMBER[mark].fullmatch(text) for text in given.values()):
            plain = {node: text.translate(TO_PYTHON[mark]) for node, text in given.items()}
            numbers: dict[str, Any] = {node: number_or_text(text) for node, text in plain.items()}
            if not all(math.isfinite(float(text)) for text in plain.values()):
                break
            if any(isinstance(number, float) for number in numbers.values()):
                return {node: float(number) for node, number in numbers.items()}
            return numbers
    return texts  # among words, "NA" may be North America


def stray_words(found: NodeTable, columns: list[int]) -> str:
    """Warn of words that keep columns of mostly numbers from being numbers, and return a note."""
    notes = []
    for i in columns:
        rows = [row for row in found.rows.values() if not says_no_value(row.cell(i))]
        words = [row for row in rows if not is_number(row.cell(i))]
        if 0 < 2 * len(words) < len(rows):
            line, word = words[0].line, words[0].cell(i)
            notes.append(f"{quote(found.title(i))}, as line {line} has {quote(word)}")
    if notes:
        checks.warn(
            f"A column of mostly numbers is read as text: {'; '.join(notes)}. If it holds a "
            "measurement, write a number there or leave the cell empty."
        )
    return "; ".join(notes)
