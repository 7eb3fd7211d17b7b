"""Adjacency lists: each row is a node followed by its neighbours."""

import re

from ..columns.rows import Row, column
from ..columns.text import are_numbers, listing
from ..draft import UNSAID, Draft, Link, Options, check_link_count
from ..question import Unclear, propose
from ..tables.cells import Table, lines_of, make_row
from ..weights import dict_weight

# The share of the neighbours that have a row of their own in a complete list. Some programs
# write no row for a node without out-links.
MOST_HAVE_ROWS = 0.8
SOME_ARE_NODES = 1 / 3  # of the labels after the second cell; notes would not name nodes at all
LONG_LIST = 10  # rows; in fewer, weights can all differ by chance, as nodes do
AS_LISTS = propose("an adjacency list: each row is a node and its neighbours", format="adjlist")


def list_draft(format: str, rows: list[Row], table: Table) -> Draft:
    for row in rows:
        if not row.cells[0]:
            raise ValueError(f"line {row.line}: {listing(row.cells)} names no node to start from")
    check_link_count(sum(len(row.cells) - 1 - row.cells.count("") for row in rows))
    links = [Link(row.cells[0], v, None, False) for row in rows for v in row.cells[1:] if v]
    return Draft(format, links, {row.cells[0]: {} for row in rows}, why=UNSAID, facts=table.facts)


def split_colons(table: Table, text: str) -> None:
    """Cut the rows anew if they are written as "Ada: Bram, Cleo" or as "1: 4 6"."""
    if not all(re.match(r"[^:]+:(\s|$)", " ".join(row.cells)) for row in table.rows):
        return
    lines = {i: line.split(":", 1) for i, line in lines_of(text) if ":" in line}
    mark = "[,;]" if any(re.search("[,;]", rest) for _, rest in lines.values()) else r"\s+"
    rows = [make_row(i, [node, *re.split(mark, rest.strip())]) for i, (node, rest) in lines.items()]
    rows = [row for row in rows if row.cells]
    if column(rows, 0) & {cell for row in rows for cell in row.cells[1:]}:
        table.rows = rows
        table.is_adjacency_list = True


def read_adjacency(table: Table, o: Options) -> Draft | None:
    """Read a table without a header as an adjacency list, or return None if it is not one."""
    rows = table.rows
    if table.is_adjacency_list or o.format == "adjlist":
        return list_draft("adjacency list", rows, table)
    further = {cell for row in rows for cell in row.cells[2:] if cell}
    if len(rows) < 2 or not further:
        return None
    first, second = column(rows, 0), column(rows, 1)
    if "" in first:
        return None
    widths = {len(row.cells) for row in rows}
    neighbours = (further | second) - {""}
    no_repeats = len(first) == len(rows) and all(
        len(set(row.cells[1:])) == len(row.cells) - 1 for row in rows
    )
    have_rows = len(neighbours & first) > MOST_HAVE_ROWS * len(neighbours)
    is_complete = no_repeats and len(rows) > 2 and have_rows
    further_are_nodes = len(further & (first | second)) > SOME_ARE_NODES * len(further)

    if are_numbers(further):  # "1 2 3" is more often a link and its weight
        is_sure = is_complete and len(widths) > 1 and widths != {2, 3}
        varied = len(rows) >= LONG_LIST and 2 * len(further) > len(rows)
        has_loops = any(row.cells[0] in row.cells[1:] for row in rows)
        unlike_weights = len(widths) > 1 or (is_complete and varied and not has_loops)
        is_possible = no_repeats and further_are_nodes and unlike_weights
    else:
        is_sure = is_complete and further_are_nodes
        is_possible = further_are_nodes and bool(first & second)
    if is_sure:
        return list_draft("adjacency list", rows, table)
    if is_possible:
        row = max(rows, key=lambda row: len(row.cells))
        raise Unclear(
            f"line {row.line}: {listing(row.cells)} may be a node and its neighbours, as in an "
            "adjacency list, or one link; a name with spaces needs quotes",
            AS_LISTS,
            propose("each row is a link, and the rest of the row is a note", source=0, target=1),
        )
    return None


def read_multiline(text: str, o: Options) -> Draft:
    """networkx's multiline form: a node and its degree, then a line for each neighbour."""
    draft = Draft("multiline adjacency list", [], why=UNSAID)
    lines = iter(lines_of(text))
    for i, line in lines:
        head = re.fullmatch(r"(.*\S)[\s,;]+(\d{1,9})", line)
        if not head:
            raise ValueError(f"line {i}: a multiline list needs a node and its degree here")
        node, degree = head.groups()
        draft.nodes[node] = {}
        for _ in range(int(degree)):
            j, line = next(lines, (i, ""))
            if not line:
                raise ValueError(f"line {i}: the multiline list ends before the last neighbour")
            neighbour, _, data = line.partition("{")
            weight = None if o.weight is False else dict_weight(data, f"line {j}")
            draft.links.append(Link(node, neighbour.rstrip(" \t,;"), weight, False))
    return draft
