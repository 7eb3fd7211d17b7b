"""A second table, with a row for each node: its name, its group and other attributes."""

from typing import Any

import networkx as nx

from .._core.wording import option, options
from .columns.names import GROUP_NAMES, MOST_LISTED, find_column, first_called, simple
from .columns.text import listing, quote
from .draft import distinct_names
from .tables.cells import Table
from .tables.node_table import (
    NodeTable,
    free_title,
    match_nodes,
    name_column,
    stray_word,
    values_of,
)

MOST_SMALL_GROUPS = 5  # so few different numbers are the numbers of groups, even if none repeats


def add_node_table(G: nx.Graph, table: Table, group_column: str | int | None) -> None:
    """Give the nodes their attributes. Their names go into "label", for `rename_by_label`."""
    found = match_nodes(G, table)
    name = name_column(found)
    attributes = [i for i in found.others if i != name]
    for i in attributes:
        nx.set_node_attributes(G, values_of(found, i), free_title(found, i))
    note = matches(G, found)
    if name is not None:
        nx.set_node_attributes(G, found.texts(name), "label")
        nx.set_node_attributes(G, {node: node for node in G}, "id")
        note += f"; names from {quote(found.title(name))}"
    if attributes:
        note += f"; attributes {listing(free_title(found, i) for i in attributes)}"
    G.graph["read_node_table"] = note
    strays = [stray_word(found, i) for i in attributes]
    G.graph["read_numbers_kept_as_text"] = "; ".join(filter(None, strays)) or 0
    G.graph["read_nodes_without_a_row"] = missing_rows(G, found)
    G.graph["read_rows_without_a_node"] = surplus_rows(G, found)
    G.graph.update({f"read_node_table_{what}": fact for what, fact in table.facts.items()})

    group: int | None
    if group_column is not None:
        group = find_group_column(found, group_column)
    elif found.names:
        group = first_called(GROUP_NAMES, found.names, attributes)
    else:
        group = attributes[0] if len(attributes) == 1 else None
    if group is not None:
        set_groups(G, found, group)


def add_groups(G: nx.Graph, table: Table, group_column: str | int | None) -> None:
    """Set the node attribute "group". Names in the table are shown, but rename no node."""
    found = match_nodes(G, table)
    name = name_column(found) if found.names and len(found.others) > 1 else None
    choices = [i for i in found.others if i != name]
    if group_column is not None:
        group = find_group_column(found, group_column)
    elif len(choices) == 1:
        group = choices[0]
    else:
        known = first_called(GROUP_NAMES, found.names, choices) if found.names else None
        if known is None:
            raise ValueError(
                f"choose a column with {option('group_column')}, "
                f"from: {listing(found.names or choices, MOST_LISTED)}"
            )
        group = known
    set_groups(G, found, group)
    if name is not None and name != group:
        for node, text in found.texts(name).items():
            if node in G:
                G.nodes[node].setdefault("label", text)
    G.graph["read_groups_without_a_node"] = surplus_rows(G, found)
    G.graph.update({f"read_groups_{what}": fact for what, fact in table.facts.items()})


def group_by_attribute(G: nx.Graph, wanted: str | int) -> None:
    """Take the groups from a node attribute that the network's own file has."""
    titles = list(dict.fromkeys(title for data in G.nodes.values() for title in data))
    found = [title for title in titles if title == wanted]
    if not found:
        found = [title for title in titles if simple(title) == simple(str(wanted))]
    if len(found) != 1:
        raise ValueError(
            f"{options(group_column=wanted)} does not name one attribute of the nodes, which have: "
            f"{listing(titles, MOST_LISTED) or 'none'}; a table of nodes goes in {option('nodes')}"
        )
    groups = nx.get_node_attributes(G, found[0])
    store_groups(G, {node: value for node, value in groups.items() if value != ""}, found[0])


def rename_by_label(G: nx.Graph) -> nx.Graph:
    """A copy in which each node is called by its attribute "label", if it has one."""
    names, note = distinct_names({node: label or node for node, label in G.nodes(data="label")})
    if all(node == name for node, name in names.items()):
        return G
    if note:
        G.graph["read_shared_labels"] = note
    nx.set_node_attributes(G, names, "label")
    return nx.relabel_nodes(G, names)


def find_group_column(found: NodeTable, wanted: str | int) -> int:
    width = len(found.names) or max([found.key, *found.others]) + 1
    return find_column("group_column", wanted, found.names, width)


def set_groups(G: nx.Graph, found: NodeTable, i: int) -> None:
    """Groups are text, even if they are numbered. A measurement, such as a salary, is a number."""
    values = values_of(found, i)
    different = len(set(values.values()))
    has_fractions = any(isinstance(value, float) and value % 1 for value in values.values())
    is_measurement = has_fractions or different > max(MOST_SMALL_GROUPS, len(values) / 2)
    if not is_measurement:
        values = {node: text for node, text in found.texts(i).items() if node in values}
    store_groups(G, values, found.names[i] if found.names else i)


def store_groups(G: nx.Graph, groups: dict[str, Any], title: str | int) -> None:
    for data in G.nodes.values():
        data.pop("group", None)  # so that two kinds of group are never mixed
    nx.set_node_attributes(G, groups, "group")
    count = sum(node in G for node in groups)
    G.graph["read_groups"] = f"for {count:,} of {len(G):,} nodes, from column {quote(title)}"


def matches(G: nx.Graph, found: NodeTable) -> str:
    count = sum(node in found.rows for node in G)
    return f"describes {count:,} of {len(G):,} nodes, by {quote(found.title(found.key))}"


def missing_rows(G: nx.Graph, found: NodeTable) -> str | int:
    return counted([node for node in G if node not in found.rows])


def surplus_rows(G: nx.Graph, found: NodeTable) -> str | int:
    return counted([node for node in found.rows if node not in G])


def counted(nodes: list[str]) -> str | int:
    """A count with examples. The summary leaves out a plain 0."""
    return f"{len(nodes):,} ({listing(nodes, 3)})" if nodes else 0
