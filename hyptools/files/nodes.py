"""A second table, with a row for each node: its name, its group and other attributes."""

import json
from typing import Any

import networkx as nx

from .._core.wording import option, options
from .columns.names import GROUP_NAMES, find_column, first_called, name_or_position, simple
from .columns.text import MOST_LISTED, listing, quote
from .draft import Count, Facts, distinct_names, record
from .question import Unclear, propose
from .tables.cells import Table
from .tables.node_table import (
    NodeTable,
    free_title,
    match_nodes,
    name_column,
    stray_words,
    values_of,
)

MOST_SMALL_GROUPS = 5  # so few different numbers are the numbers of groups, even if none repeats


def add_node_table(
    G: nx.Graph, table: Table, node_id: str | int | None, group_column: str | int | None
) -> None:
    """Give the nodes their attributes. Their names go into "label", for `rename_by_label`."""
    with table.shown_in_questions():
        found = match_nodes(G, table, node_id)
    name = name_column(found)
    attributes = [i for i in found.others if i != name]
    titles = [free_title(found, i) for i in attributes]
    for i, title in zip(attributes, titles):
        nx.set_node_attributes(G, values_of(found, i), title)
    G.graph["node_id_column"] = found.title(found.key)
    G.graph["node_attribute_columns"] = json.dumps(titles)  # GraphML cannot store a list

    count = sum(node in found.rows for node in G)
    note = f"describes {count:,} of {len(G):,} nodes, by {quote(found.title(found.key))}"
    nameless = []
    if name is not None:
        labels = found.labels(name)
        nx.set_node_attributes(G, labels, "label")
        nameless = [node for node in G if node in found.rows and node not in labels]
        G.graph["node_name_column"] = found.title(name)
        note += f"; names from {quote(found.title(name))}"
    facts: Facts = {
        "node_table": note + (f"; attributes {listing(titles)}" if titles else ""),
        "numbers_kept_as_text": stray_words(found, attributes) or 0,
        "nodes_without_a_row": counted([node for node in G if node not in found.rows]),
        "nodes_without_a_name": counted(nameless),
        "rows_without_a_node": counted([node for node in found.rows if node not in G]),
    }
    record(G, facts)
    record(G, table.facts, "node_table_")

    group: int | None
    if group_column is not None:
        group = find_group_column(found, group_column)
    elif found.names:
        group = first_called(GROUP_NAMES, found.names, attributes)
    else:
        group = attributes[0] if len(attributes) == 1 else None
    if group is not None:
        set_groups(G, found, group)


def add_groups(
    G: nx.Graph, table: Table, node_id: str | int | None, group_column: str | int | None
) -> None:
    """Set the node attribute "group". Names in the table are shown, but rename no node."""
    with table.shown_in_questions():
        found = match_nodes(G, table, node_id)
    name = name_column(found) if found.names and len(found.others) > 1 else None
    choices = [i for i in found.others if i != name]
    group = choices[0] if len(choices) == 1 else None
    if group_column is not None:
        group = find_group_column(found, group_column)
    elif group is None and found.names:
        group = first_called(GROUP_NAMES, found.names, choices)
    if group is None:
        choices.sort(key=lambda i: len(set(found.texts(i).values())))  # groups have few values
        titles = [name_or_position(i, found.names) for i in choices]
        raise Unclear(
            f"choose a column with {option('group_column')}, from: {listing(titles, MOST_LISTED)}",
            *(propose(f"the groups are in {quote(title)}", group_column=title) for title in titles),
        )
    set_groups(G, found, group)
    if name is not None and name != group:
        for node, text in found.labels(name).items():
            if node in G:
                G.nodes[node].setdefault("label", text)
    facts: Facts = {
        "without_a_node": counted([node for node in found.rows if node not in G]),
        "kept_as_text": stray_words(found, [group]) or 0,
    }
    record(G, facts | table.facts, "groups_")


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
    """A copy in which each node is called by its "label", if it has one, and keeps its "id"."""
    names, note = distinct_names({node: label or node for node, label in G.nodes(data="label")})
    is_renamed = any(node != name for node, name in names.items())
    if is_renamed or "node_name_column" in G.graph:
        nx.set_node_attributes(G, {node: node for node in G}, "id")
    if not is_renamed:
        return G
    if note:
        G.graph["read_shared_labels"] = note
    nx.set_node_attributes(G, {node: str(name) for node, name in names.items()}, "label")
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
        values = {node: str(text) for node, text in found.texts(i).items() if node in values}
    store_groups(G, values, found.names[i] if found.names else i)


def store_groups(G: nx.Graph, groups: dict[str, Any], title: str | int) -> None:
    for data in G.nodes.values():
        data.pop("group", None)  # so that two kinds of group are never mixed
    nx.set_node_attributes(G, groups, "group")
    if title and isinstance(title, str):
        G.graph["group_column"] = str(title)
    count = sum(node in G for node in groups)
    G.graph["read_groups"] = f"for {count:,} of {len(G):,} nodes, from column {quote(title)}"


def counted(nodes: list[str]) -> Count | int:
    """A count with examples. The summary leaves out a plain 0."""
    return Count(len(nodes), f" ({listing(nodes, 3)})") if nodes else 0
