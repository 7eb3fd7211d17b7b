"""`annotate`: a graph with its coordinates, in a form that GEXF and GraphML files can hold."""

import re
from collections.abc import Collection, Hashable, Iterable
from typing import Any

import networkx as nx
import numpy as np

from .._core.labels import is_missing
from ..embedding import Embedding, coordinate_columns
from ..metrics.measures import check_measure
from ..network import AnyGraph, Network, as_graph, as_network
from .attributes import RENAMED, printable, unused
from .communities import communities

Attributes = dict[Any, Any]

# Names that networkx's writers turn into the file's own structure, such as a node's id, a link's
# direction ("type") or the time for which either exists. A user's attribute gets another name.
RESERVED = {"id", "start", "end", "spells", "slices"}
RESERVED_FOR_NODES = RESERVED | {"pid", "parents"}
RESERVED_FOR_LINKS = RESERVED | {"type", "key", "link_id"}
# networkx's readers leave these behind, as nested dicts that its GraphML writer refuses.
LEFT_BY_READERS = {"viz", "node_default", "edge_default"}

COORDINATE = re.compile(r"(source|target)_(x\d+|r|theta|phi\d+)")
# Many readers hold every number as a float, which rounds whole numbers above this.
LARGEST_EXACT = 2**53


def annotate(G: AnyGraph, emb: Embedding) -> nx.Graph:
    """Copy a graph with the coordinates as node attributes, ready for GEXF, GraphML and Gephi.

    Parameters
    ----------
    G : graph
    emb : Embedding
        An embedding of `G`.

    Returns
    -------
    networkx graph
        Each node has the columns of `Embedding.to_frame` for each of its roles: "source_x1",
        "source_r", "target_theta" and so on. "x" and "y", which Gephi draws, are the first two
        coordinates as a source, or else as a target. "community" is the detected one, as in
        `node_table`; it is called "detected_community" if `G` has other values under that name.

    Notes
    -----
    The attributes of `G` are kept. One whose name is needed for a coordinate or by the file
    format, such as "x", "id" or a link's "type", becomes "original_x" and so on. Each attribute
    gets one type, and values that the formats cannot hold, such as lists, become text.

    Examples
    --------
    >>> emb = Embedding("ab", [[3, 4], [np.nan] * 2], [[np.nan] * 2, [0, 2]])
    >>> annotate(nx.DiGraph(["ab"]), emb).nodes["b"]
    {'x': 0.0, 'y': 2.0, 'target_x1': 0.0, 'target_x2': 2.0, 'target_r': 2.0, ...}
    """
    check_measure(emb, None)
    net = as_network(G)
    G = as_graph(G if isinstance(G, nx.Graph) else net)
    H = type(G)()
    H.node_attr_dict_factory = _NodeAttributes
    H.graph.update(*_writable([G.graph], reserved={"id", "mode"}))

    new_name = _node_names(G)
    own = [_without_earlier_coordinates(data) for data in G.nodes.values()]
    like_coordinates = {key for data in own for key in data if COORDINATE.fullmatch(str(key))}
    own = _writable(own, RESERVED_FOR_NODES | like_coordinates | {"x", "y"})
    added = zip(_coordinates(emb, list(G)), _communities(net, emb, own))
    for node, data, (coordinates, community) in zip(G, own, added):
        H.add_nodes_from([(new_name[node], data | community | coordinates)])

    links = list(G.edges(keys=True, data=True) if G.is_multigraph() else G.edges(data=True))
    own = [link[-1] for link in links]
    reserved = set(RESERVED_FOR_LINKS)
    if _common_type(data.get("weight") for data in own) not in (int, float):
        reserved.add("weight")  # both formats expect a number under this name
    for number, ((s, t, *key, _), data) in enumerate(zip(links, _writable(own, reserved))):
        if G.is_multigraph():
            # GraphML wants an id for each link. networkx would write the keys, which repeat.
            data["link_id"] = number
        H.add_edges_from([(new_name[s], new_name[t], *key, data)])
    return H


def _coordinates(emb: Embedding, nodes: list[Hashable]) -> list[Attributes]:
    """For each node, its coordinates by name. Those of a role that it lacks are left out."""
    S, T = emb.positions(nodes)
    drawn = np.where(np.isnan(S), T, S)
    columns = {"x": drawn[:, 0], "y": drawn[:, 1] if emb.d > 1 else np.zeros(len(nodes))}
    for role, X in (("source", S), ("target", T)):
        for name, values in coordinate_columns(X).items():
            columns[f"{role}_{name}"] = values
    rows = np.column_stack(list(columns.values())).tolist()
    return [{name: x for name, x in zip(columns, row) if not np.isnan(x)} for row in rows]


def _communities(net: Network, emb: Embedding, own: list[Attributes]) -> list[Attributes]:
    """For each node, its detected community, under a name that overwrites none of its `own`."""
    found = {node: printable(title) for node, title in communities(net, emb).items()}
    name = "community"
    if any(data.get(name) not in (None, found.get(node)) for node, data in zip(net.nodes, own)):
        name = unused("detected_community", {key for data in own for key in data})
    return [{name: found[node]} if node in found else {} for node in net.nodes]


def _without_earlier_coordinates(data: Attributes) -> Attributes:
    """A node's attributes without those that an earlier call of `annotate` added."""
    role = "source" if "source_x1" in data else "target"
    if f"{role}_x1" not in data or f"{role}_r" not in data:
        return data
    own = {key: value for key, value in data.items() if not COORDINATE.fullmatch(str(key))}
    # A position that was moved since, as in Gephi, is the user's own and stays.
    if (own.get("x"), own.get("y")) == (data[f"{role}_x1"], data.get(f"{role}_x2", 0)):
        del own["x"], own["y"]
    return own


def _node_names(G: nx.Graph) -> dict[Hashable, Hashable]:
    """Each node's label, or a text in its place where the label would be no valid id.

    The files hold a label as text, so 1 and "1" would be the same node.
    """
    taken = {printable(node) for node in G}
    written: set[str] = set()
    names = {}
    for node in G:
        text = printable(node)
        if text in written:
            text = unused(text, taken)
            taken.add(text)
        written.add(text)
        names[node] = node if text == str(node) else text
    return names


def _writable(items: list[Attributes], reserved: Collection[str]) -> list[Attributes]:
    """The attributes of all nodes, or of all links, with one allowed name and one type each."""
    keys = list(dict.fromkeys(key for data in items for key in data))
    taken = {*reserved, *(key for key in keys if isinstance(key, str))}
    result: list[Attributes] = [{} for _ in items]
    for key in keys:
        if key in LEFT_BY_READERS:
            continue
        name = RENAMED + key if key in reserved else printable(key)
        if name != key:
            name = unused(name, taken)
            taken.add(name)
        values = [data.get(key) for data in items]
        kind = _common_type(values)
        for data, value in zip(result, values):
            if not is_missing(value):
                data[name] = printable(value) if kind is str else kind(value)
    return result


def _common_type(values: Iterable[Any]) -> type:
    """The simplest of bool, int, float and str that holds every value without loss."""
    kinds = {_type_of(value) for value in values if not is_missing(value)}
    if kinds == {int, float}:
        return float
    return kinds.pop() if len(kinds) == 1 else str


def _type_of(value: Any) -> type:
    if isinstance(value, bool | np.bool_):
        return bool
    if isinstance(value, int | np.integer):
        return int if abs(int(value)) <= LARGEST_EXACT else str
    return float if isinstance(value, float | np.floating) else str


class _NodeAttributes(dict):
    """A node's attributes, which show a position under "viz" to networkx's GEXF writer alone.

    Gephi reads a GEXF position from the element <viz:position>. The GEXF writer makes that from
    a nested dict "viz", but the GraphML writer refuses any nested dict. So "viz" is not stored.
    It is made when the GEXF writer pops it from its copy of the attributes.
    """

    def copy(self) -> "_NodeAttributes":
        return _NodeAttributes(self)

    def pop(self, key: Any, *default: Any) -> Any:  # type: ignore[override]
        if key == "viz" and "x" in self and "y" in self:
            position = {"x": self["x"], "y": self["y"], "z": 0.0}
            return super().pop(key, {}) | {"position": position}
        return super().pop(key, *default)
