"""Key: what the colours, sizes and hollow dots of a picture mean.

The still picture, the page and its PNG all draw their keys from this one description. Its texts
are neither shortened nor escaped, and its arrays have an entry for each of the `nodes` asked for.
"""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from ..analysis.attributes import attribute_values, shown_names
from ..analysis.communities import communities
from ..embedding import Embedding
from ..fitting.sides import two_sides
from ..fitting.strengths import used_by
from ..network import Network
from .colors import Coloring, Colors, node_colors

DENSE = 0.5  # the share of linked pairs above which degrees say little
SIDE_ATTRIBUTES = ("bipartite", "group", "type", "kind")  # that may name the two kinds of node


class Sizes(NamedTuple):
    """What the dots' areas grow with: its name, such as "in-degree", and each node's value."""

    title: str
    values: np.ndarray


class Sides(NamedTuple):
    """The two kinds of node in a two-mode network. Nodes of the second kind are drawn hollow."""

    names: tuple[str, str]
    second: np.ndarray


class Key(NamedTuple):
    """What a picture of a map shows.

    Attributes
    ----------
    colors : Colors
    sizes : dict of Sizes
        For the roles "source" and "target", and for "node", where a node has one dot.
    by_strength : bool
        Whether the sizes are sums of the links' strengths, and not degrees.
    sides : Sides or None
    dimensions : str
        "first 2 of 8 dimensions" for a flat picture of such a map; "" if d is at most 2.
    """

    colors: Colors
    sizes: dict[str, Sizes]
    by_strength: bool
    sides: Sides | None
    dimensions: str


def describe(
    emb: Embedding,
    net: Network | None,
    nodes: Sequence[Hashable],
    color: Coloring = "group",
    legend: bool = True,
) -> Key:
    """The Key for `nodes`, which are those of `emb` in any order. The rest is as in `plot`."""
    colors = node_colors(nodes, net, _with_communities(emb, net, color, legend))
    if net is None:
        sizes = dict.fromkeys(("source", "target", "node"), Sizes("", np.zeros(len(nodes))))
        return Key(colors, sizes, False, None, dimension_words(emb))

    # The embedding may hold more nodes than the network. These get row −1, an appended zero.
    rows = [net.index.get(node, -1) for node in nodes]
    sizes, by_strength = _sizes(emb, net)
    sizes = {role: Sizes(title, np.r_[values, 0][rows]) for role, (title, values) in sizes.items()}
    sides = net.remember("named sides", lambda: _sides(net))
    if sides is not None:
        sides = Sides(sides[0], np.r_[sides[1], False][rows])
    return Key(colors, sizes, by_strength, sides, dimension_words(emb))


def dimension_words(emb: Embedding) -> str:
    """What a flat picture leaves out."""
    return f"first 2 of {emb.d} dimensions" if emb.d > 2 else ""


def _with_communities(
    emb: Embedding, net: Network | None, color: Coloring, legend: bool
) -> Coloring:
    """`color`, or detected communities if it is "group" or "community" and no node has that."""
    if net is None or not isinstance(color, str) or color not in ("group", "community"):
        return color
    if any(value is not None for value in attribute_values(net.nodes, net, color)):
        return color
    if color == "group" and not legend:  # nothing would say that they were detected
        return None
    return communities(net, emb) or None


def _sizes(emb: Embedding, net: Network) -> tuple[dict[str, Sizes], bool]:
    """Degrees; or sums of strengths, if `fit` used these and most pairs are linked, as in trade."""
    out, into = net.out_degree, net.in_degree
    titles = ["out-degree", "in-degree", "degree"]
    is_dense = net.adjacency.nnz > DENSE * len(net) * (len(net) - 1)
    W = used_by(emb, net) if is_dense else None
    if W is not None:
        out, into = W.sum(axis=1), W.sum(axis=0)
        total = f"total {emb.parameters.get('strength') or '1/' + str(emb.parameters['length'])}"
        titles = [f"{total}, out", f"{total}, in", total]
    whole = Sizes(f"{titles[2]}, in and out", out + into) if net.directed else Sizes(titles[2], out)
    sizes = {"source": Sizes(titles[0], out), "target": Sizes(titles[1], into), "node": whole}
    return sizes, W is not None


def _sides(net: Network) -> tuple[tuple[str, str], np.ndarray] | None:
    """The names of the two kinds, and who is of the second; or None if there is one kind."""
    if not net.directed:
        second = two_sides(net)
    elif net.adjacency.nnz and not np.any((net.out_degree > 0) & (net.in_degree > 0)):
        second = net.in_degree > 0
    else:
        second = None
    if second is None:
        return None
    return _side_names(net, second), second


def _side_names(net: Network, second: np.ndarray) -> tuple[str, str]:
    """From an attribute with one text for each side, from the file's columns, or by example."""
    degree = net.out_degree + net.in_degree
    sides = [np.flatnonzero((second == side) & (degree > 0)) for side in (False, True)]
    for name in SIDE_ATTRIBUTES:
        values = attribute_values(net.nodes, net, name)
        a, b = ([values[i] for i in side] for side in sides)
        are_words = all(isinstance(value, str) and not value.isdigit() for value in a + b)
        if are_words and len(set(a)) == len(set(b)) == 1 and a[0] != b[0]:
            return a[0], b[0]
    if net.directed:
        return net.graph.get("source_column", "sources"), net.graph.get("target_column", "targets")
    hubs = shown_names([net.nodes[side[np.argmax(degree[side])]] for side in sides], net)
    return f"the side of {hubs[0]}", f"the side of {hubs[1]}"
