"""A table with a row for each node: which column has the ids, which the names, which numbers."""

import math
import re
from typing import Any, NamedTuple

import networkx as nx

from ..columns.names import (
    GROUP_NAMES,
    ID_NAMES,
    LABEL_NAMES,
    first_called,
    heads_node_table,
    simple,
)
from ..columns.rows import Row, column, is_unique
from ..columns.text import (
    NUMBER,
    TO_PYTHON,
    are_numbers,
    is_missing,
    is_number,
    listing,
    number_or_text,
    quote,
)
from .cells import Table
from .header import count_titles


class NodeTable(NamedTuple):
    """The rows of a table, matched with the nodes of a graph."""

    names: list[str]  # of the columns; empty without a header
    key: int  # the column that identifies the nodes
    others: list[int]  # the other columns that are not empty
    rows: dict[str, Row]  # by node; those that are not in the graph too
    delimiter: str

    def title(self, i: int) -> str:
        return self.names[i] if self.names and self.names[i] else f"column {i}"

    def texts(self, i: int) -> dict[str, str]:
        return {node: row.cell(i) for node, row in self.rows.items() if row.cell(i)}


def match_nodes(G: nx.Graph, table: Table) -> NodeTable:
    """Find the header, and the column that identifies the nodes."""
    titles = count_titles(table)
    if titles and is_r_header(table.rows[titles - 1].cells, table.rows[titles:]):
        titles -= 1
    table.skip_titles(titles)
    rows = table.rows
    width = max((len(row.cells) for row in rows), default=0)
    if width < 2:
        raise ValueError("each row needs a node, and then its name, its group or another attribute")
    # A table may call a node by its id or by the name that is shown for it.
    node_called = {label: node for node, label in G.nodes(data="label") if label}
    node_called |= {node: node for node in G}

    def fitness(i: int) -> tuple[int, bool]:
        """How many nodes a column names. Row numbers may name as many, so "id" wins a tie."""
        return len(column(rows, i) & node_called.keys()), simple(rows[0].cell(i)) in ID_NAMES

    key = max(range(width), key=fitness)
    if not fitness(key)[0]:
        raise ValueError(
            f"it names no node of the network, whose labels are {listing(G, 3)}; "
            "one of its columns must hold these"
        )
    names, rows = split_header(table, key, rows[0].cell(key) in node_called)
    if is_r_header(names, rows):
        names = ["", *names]
        key = max(range(width), key=lambda i: (fitness(i)[0], simple(names[i]) in ID_NAMES))

    by_node: dict[str, Row] = {}
    for row in rows:
        if names and len(row.cells) > len(names):
            raise ValueError(f"line {row.line}: more cells than column names; are quotes missing?")
        if not row.cell(key) or row.cells == names:  # a row of sums, or the header once more
            continue
        node = node_called.get(row.cell(key), row.cell(key))
        earlier = by_node.setdefault(node, row)
        if earlier.cells != row.cells and node in G:
            where = quote(names[key] if names else key)
            raise ValueError(
                f"line {row.line}: {quote(node)} in column {where} is on line {earlier.line} too; "
                f"each node needs one row, with the label that the links use ({listing(G, 3)})"
            )
    others = [i for i in range(width) if i != key and any(row.cell(i) for row in rows)]
    if names and not names[0] and 0 in others and are_numbers(column(rows, 0)):
        others.remove(0)  # the row numbers of R or pandas
    return NodeTable(names, key, others, by_node, table.delimiter)


def is_r_header(names: list[str], rows: list[Row]) -> bool:
    """R starts each row with a number of its own, and writes nothing above these."""
    one_more = all(len(row.cells) == len(names) + 1 for row in rows)
    return len(names) > 1 and one_more and are_numbers(column(rows, 0))


def split_header(table: Table, key: int, starts_with_node: bool) -> tuple[list[str], list[Row]]:
    """The column names, from the first row or from a comment above it, and the other rows."""
    first, *rest = table.rows
    width = max(len(row.cells) for row in table.rows)
    comment = table.comments[-1].cells if table.comments else []
    has_known_name = any(map(heads_node_table, first.cells))
    if len(comment) == width and not has_known_name:
        return comment, table.rows
    # A first row that is no node is the header, unless it starts with a number as the others do.
    if starts_with_node or (is_number(first.cell(key)) and not has_known_name):
        return [], table.rows
    return first.cells, rest


def name_column(found: NodeTable) -> int | None:
    """The column of names: words, most of them different, under a header such as "name"."""
    rows = list(found.rows.values())

    def holds_names(i: int) -> bool:
        texts = list(found.texts(i).values())
        return 2 * len(set(texts)) > len(texts) and not are_numbers(texts)

    candidates = [i for i in found.others if holds_names(i)]
    if found.names:
        named = first_called(LABEL_NAMES, found.names, candidates)
        if named is not None:
            return named
        candidates = [i for i in candidates if simple(found.names[i]) not in GROUP_NAMES]
    # Under another header, names are needed only for ids such as "7" or "s01", and follow them.
    if not all(re.search(r"\d", node) for node in found.rows):
        return None
    for i in candidates:
        ends_in_name = simple(found.title(i)).endswith("name")
        is_next = i == found.key + 1 and is_unique(rows, i)
        has_letters = all(
            re.search(r"[^\W\d]", text) for text in found.texts(i).values()
        )  # no dates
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
    given = {node: text for node, text in texts.items() if not is_missing(text)}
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


def stray_word(found: NodeTable, i: int) -> str:
    """A note on the word that keeps a column of mostly numbers from being read as numbers."""
    rows = [row for row in found.rows.values() if not is_missing(row.cell(i))]
    words = [row for row in rows if not is_number(row.cell(i))]
    if not 0 < 2 * len(words) < len(rows):
        return ""
    return f"{quote(found.title(i))}, as line {words[0].line} has {quote(words[0].cell(i))}"
