"""The nodes' attributes and names, as pictures and tables show them."""

import re
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any

from .._core.labels import is_missing
from ..network import Network

RENAMED = "original_"  # before the name of an attribute, if hyptools or a file format needs it
# XML 1.0 has no way to write these characters: most control characters, and half surrogate pairs.
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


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


def printable(value: Any) -> str:
    r"""A value as text, with each character that XML forbids spelled out, such as \x0b."""
    return NOT_XML.sub(lambda found: found[0].encode("unicode_escape").decode(), str(value))


def unused(name: str, taken: Collection[str]) -> str:
    """`name`, with as many underscores after it as make it differ from those `taken`."""
    while name in taken:
        name += "_"
    return name
