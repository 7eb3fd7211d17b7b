"""A hierarchy as a table: a row for each node, with a column that names its parent."""

from ..columns.names import PARENT, find_column, link_columns, simple
from ..columns.rows import Ends, Row, column, is_unique
from ..columns.text import are_numbers, listing, quote
from ..draft import Draft, Link, Options
from ..tables.cells import Table
from ..tables.node_table import NodeTable, free_title, name_column, values_of
from ..tables.square import is_total
from .nominations import is_gap, without_point_zero


def read_parents(table: Table, names: list[str], o: Options) -> Draft | None:
    """Read the links from each parent to its children, or return None for any other table."""
    if any(len(row.cells) > len(names) for row in table.rows):
        return None
    choices = possible_columns(names, o)
    if not choices or (o.source is None and link_columns(names)):
        return None
    for child, parent in choices:
        if not is_unique(table.rows, child):
            continue
        rows = without_point_zero(table.rows, [child, parent])
        # Without a root, only a layout like "id, name, parent" differs from a list of links.
        needs_root = o.source is not None or child > 0 or parent == 1
        if is_hierarchy(rows, child, parent, needs_root):
            break
    else:
        return None

    *above, last = rows
    if is_total(last.cell(child)) and are_numbers(column(above, child)):
        raise ValueError(f"line {last.line}: this looks like a row of sums; remove it")

    others = [i for i in range(len(names)) if i not in (child, parent)]
    found = NodeTable(names, child, others, {row.cell(child): row for row in rows}, table.delimiter)
    draft = Draft("table of parents", [], {node: {} for node in found.rows}, facts=table.facts)
    name = name_column(found)
    for i in others:
        values = found.texts(i) if i == name else values_of(found, i)
        for node, value in values.items():
            draft.nodes[node]["label" if i == name else free_title(found, i)] = value

    upwards = o.source is not None and (child, parent) == choices[1]
    for node, row in found.rows.items():
        its_parent = row.cell(parent)
        if its_parent != node and not means_no_parent(its_parent, found.rows):
            ends = (node, its_parent) if upwards else (its_parent, node)
            draft.links.append(Link(*ends, None, False))
    source, target = (child, parent) if upwards else (parent, child)
    draft.why = "from child to parent" if upwards else "from parent to child"
    draft.facts["columns"] = f"{quote(names[source])} to {quote(names[target])}"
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


def means_no_parent(text: str, nodes: dict[str, Row]) -> bool:
    """An empty cell, or a code such as NA, 0 or -1 that is not the id of a node."""
    return is_gap(text) and text not in nodes


def is_hierarchy(rows: list[Row], child: int, parent: int, needs_root: bool) -> bool:
    """Whether at least half of the parents have a row and, if needed, some row has no parent."""
    nodes = {row.cell(child): row for row in rows}
    parents = {row.cell(parent) for row in rows if not means_no_parent(row.cell(parent), nodes)}
    has_root = parents != column(rows, parent)
    if "" in nodes or (needs_root and not has_root):
        return False
    return bool(parents) and 2 * len(parents & nodes.keys()) >= len(parents)
