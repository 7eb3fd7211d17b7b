"""A hierarchy as a table: a row for each node, with a column that names its parent."""

import re
from collections.abc import Container

from ..columns.names import PARENT, find_column, is_called_id, is_index, link_columns, simple
from ..columns.rows import Ends, Row, column, whole_numbers
from ..columns.text import listing, quote, without_point_zero
from ..draft import Draft, Link, Options
from ..question import Unclear, propose
from ..tables.cells import Table
from ..tables.node_table import NodeTable, free_title, name_column, stray_words, values_of
from .nominations import is_gap


def read_parents(table: Table, names: list[str], o: Options) -> Draft | None:
    """Read the links from each parent to its children, or return None for any other table."""
    if any(len(row.cells) > len(names) for row in table.rows):
        return None
    if o.source is None and link_columns(names):
        return None
    choices = possible_columns(names, o)
    fitting = [pair for pair in choices if is_hierarchy(table.rows, names, pair, o)]
    if not fitting:
        return None
    child, parent = fitting[0]
    children = [i for i, j in fitting if j == parent]
    children = [i for i in children if is_called_id(names[i])] or children
    if len(children) > 1:
        raise Unclear(
            f"it is unclear which column holds the ids that {quote(names[parent])} refers to",
            *(
                propose("from parent to child", source=names[parent], target=names[i])
                for i in children
            ),
        )
    child = children[0]
    rows = whole_numbers(table.rows, [child, parent])

    others = [i for i in range(len(names)) if i not in (child, parent)]
    found = NodeTable(names, child, others, {row.cell(child): row for row in rows}, table.delimiter)
    draft = Draft("table of parents", [], {node: {} for node in found.rows}, facts=table.facts)
    name = name_column(found)
    for i in others:
        values = found.labels(i) if i == name else values_of(found, i)
        for node, value in values.items():
            draft.nodes[node]["label" if i == name else free_title(found, i)] = value
    draft.facts["numbers_kept_as_text"] = stray_words(found, others) or 0

    upwards = o.source is not None and (child, parent) == choices[1]
    for node, row in found.rows.items():
        its_parent = row.cell(parent)
        if its_parent != node and not means_no_parent(its_parent, found.rows):
            u, v = (node, its_parent) if upwards else (its_parent, node)
            draft.links.append(Link(u, v, None, False))
    source, target = (child, parent) if upwards else (parent, child)
    draft.why = "from child to parent" if upwards else "from parent to child"
    draft.facts["columns"] = f"{quote(names[source])} to {quote(names[target])}"
    draft.facts["rows_without_a_parent"] = len(rows) - len(draft.links)
    strangers = [end for link in draft.links for end in link[:2] if end not in found.rows]
    if strangers:
        draft.facts["named_but_without_a_row"] = listing(dict.fromkeys(strangers))
    return draft


def possible_columns(names: list[str], o: Options) -> list[Ends]:
    """Pairs of a column of children and a column of their parents."""
    if o.source is None or o.target is None:
        parents = [i for i, name in enumerate(names) if PARENT.fullmatch(simple(name))]
        return [
            (i, j) for j in parents for i, name in enumerate(names) if name and i not in parents
        ]
    if not all(isinstance(end, int) or end in names for end in (o.source, o.target)):
        return []  # such as target="friend", for "friend1" and "friend2"
    source = find_column("source", o.source, names, len(names))
    target = find_column("target", o.target, names, len(names))
    return [(target, source), (source, target)] if source != target else []


def means_no_parent(text: str, nodes: Container[str]) -> bool:
    """An empty cell, or a code such as NA, 0 or -1 that is not the id of a node."""
    return is_gap(text) and text not in nodes


def is_hierarchy(rows: list[Row], names: list[str], columns: Ends, o: Options) -> bool:
    """Whether at least half of the parents have a row and, if needed, some row has no parent."""
    child, parent = columns
    nodes = set(map(without_point_zero, column(rows, child)))
    cells = set(map(without_point_zero, column(rows, parent)))
    parents = {cell for cell in cells if not means_no_parent(cell, nodes)}
    # Without a root, only a layout like "id, name, parent" differs from a list of links.
    is_first = all(map(is_index, names[:child]))
    needs_root = o.source is not None or parent == child + 1 or not is_first
    # Under "parent, child" a 0 is the root itself. Under "id, parent" it says that there is none.
    has_ids = abs(parent - child) > 1 or re.search("(id|no|nr|node)$", simple(names[child]))
    has_node_0 = "0" in cells - nodes and not has_ids
    if len(nodes - {""}) < len(rows) or has_node_0 or (needs_root and parents == cells):
        return False
    return bool(parents) and 2 * len(parents & nodes) >= len(parents)
