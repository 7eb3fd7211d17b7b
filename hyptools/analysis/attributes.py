"""The nodes' attributes and names, as pictures and tables show them."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from .._core.labels import is_missing
from ..network import Network


def looked_up(nodes: Sequence[Hashable], known: Mapping[Hashable, Any]) -> list[Any]:
    """The value of each of `nodes`, with None where it is missing."""
    values = (known.get(node) for node in nodes)
    return [None if is_missing(value) else value for value in values]


def attribute_values(nodes: Sequence[Hashable], net: Network | None, name: str) -> list[Any]:
    """A node attribute for each of `nodes`, with None where it is missing."""
    known = {} if net is None else dict(zip(net.nodes, net.node_values(name)))
    return looked_up(nodes, known)


def shown_names(nodes: Sequence[Hashable], net: Network | None) -> list[str]:
    """The text for each node: its attribute "label" if it has one, or else the node itself."""
    labels = attribute_values(nodes, net, "label")
    return [str(node if label in (None, "") else label) for node, label in zip(nodes, labels)]
