"""From a value for each node to its colour and marker. All texts are as the user gave them."""

import re
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from ..analysis.attributes import attribute_values, looked_up
from ..analysis.communities import Communities
from ..network import Network
from .style import BLUE, COLORS, GREY, LIGHT, MARKERS

Coloring = str | Mapping[Hashable, Any] | None
MOST_GROUPS = len(COLORS) * len(MARKERS)  # each has its own pair of colour and marker
COLOR_MAP = "viridis"


class Group(NamedTuple):
    """Nodes that are drawn alike. `members` is True for each of them."""

    label: str
    members: np.ndarray
    color: str
    marker: str = "o"


class Scale(NamedTuple):
    """A colour bar from `low` to `high`. `numbers` is NaN for a node without a value."""

    numbers: np.ndarray
    low: float
    high: float


class Colors(NamedTuple):
    """What the colours mean. Each node is on the scale, or in one of `groups` and `others`.

    Attributes
    ----------
    title : str
        The name of the column or attribute, or "" if none is known.
    values : list
        The value of each node, or None.
    groups : list of Group
        One for each value that has a colour of its own, the largest first.
    others : list of Group
        The nodes with any further value, and those without one. If nothing colours the nodes,
        they are all in one Group with the label "".
    scale : Scale or None
        For quantities, which have no `groups`.
    detected : bool
        Whether the groups are communities that hyptools found.
    """

    title: str
    values: list[Any]
    groups: list[Group]
    others: list[Group]
    scale: Scale | None = None
    detected: bool = False


def node_colors(nodes: Sequence[Hashable], net: Network | None, color: Coloring) -> Colors:
    """Groups for the values of `color`, or a scale if these are quantities."""
    values = _values(nodes, net, color)
    missing = np.array([value is None for value in values])
    if missing.all():
        return Colors("", values, [], [Group("", missing, BLUE)])

    title = _title(net, color)
    detected = isinstance(color, Communities)
    label = "no value" if isinstance(color, str) else "no community" if detected else "others"
    without = [Group(label, missing, LIGHT)] if missing.any() else []
    if _are_quantities([value for value in values if value is not None]):
        numbers = np.array(values, dtype=float)
        finite = numbers[np.isfinite(numbers)]
        return Colors(title, values, [], without, Scale(numbers, finite.min(), finite.max()))
    groups, rest = _groups(values)
    return Colors(title, values, groups, rest + without, detected=detected)


def _values(nodes: Sequence[Hashable], net: Network | None, color: Coloring) -> list[Any]:
    if color is None:
        return [None] * len(nodes)
    if isinstance(color, str):
        values = attribute_values(nodes, net, color)
    elif hasattr(color, "items"):
        values = looked_up(nodes, dict(color.items()))
    else:
        raise ValueError("Give color as the name of a node attribute, or as a dict by node.")
    is_default = isinstance(color, str) and color == "group"
    if not is_default and all(value is None for value in values):
        raise ValueError("No node has a value for color; name a node attribute of G, or pass None.")
    return values


def _title(net: Network | None, color: Coloring) -> str:
    """`read_network` puts any column into the attribute "group", and keeps that column's name."""
    if isinstance(color, Communities):
        return color.title
    name = color if isinstance(color, str) else getattr(color, "name", None)  # of a pandas Series
    if name == "group" and net is not None and isinstance(color, str):
        name = net.graph.get("group_column")
    return "" if name in (None, "group") else str(name)


def _are_quantities(values: list[Any]) -> bool:
    """Whether values are amounts, such as salaries, and not the names or numbers of groups."""
    if not all(isinstance(value, Real) for value in values):
        return False
    distinct = np.unique(np.array(values, dtype=float))
    distinct = distinct[np.isfinite(distinct)]
    if np.any(distinct % 1):
        return True
    if len(distinct) <= len(COLORS):
        return False
    # Groups are numbered from 0 or 1, with few numbers left out.
    return distinct[0] < 0 or distinct[-1] > 1.5 * len(distinct)


def _groups(values: list[Any]) -> tuple[list[Group], list[Group]]:
    """The groups that get a colour, the largest first; and one for the rest, if there is any."""
    labels = np.array([None if value is None else str(value) for value in values], dtype=object)
    size = Counter(label for label in labels if label is not None)
    by_name = sorted(size, key=_numbers_in_order)
    kept = sorted(by_name, key=lambda name: -size[name])
    if len(kept) > MOST_GROUPS:  # then a colour for a single node would be an arbitrary choice
        kept = [name for name in kept[:MOST_GROUPS] if size[name] > 1]

    groups = []
    # A few groups take the colours by name, so that they keep them when their sizes change.
    color_order = by_name if len(size) <= len(COLORS) else kept
    for name in kept:
        # Colour and marker both change from one group to the next, so either tells them apart.
        repeat, place = divmod(color_order.index(name), len(COLORS))
        marker = MARKERS[(place + repeat) % len(MARKERS)]
        groups.append(Group(name, labels == name, COLORS[place], marker))
        del size[name]
    if not size:
        return groups, []
    members = np.array([label in size for label in labels])
    return groups, [Group(_rest_label(list(size.values()), bool(groups)), members, GREY)]


def _rest_label(sizes: list[int], beside_others: bool) -> str:
    """As in "221 other groups of one node each".

    >>> _rest_label([3, 1, 1], True)
    '3 other groups of up to 3 nodes'
    """
    nodes = "one node" if max(sizes) == 1 else f"{max(sizes):,} nodes"
    if len(sizes) == 1:
        return f"1 other group of {nodes}"
    count = f"{len(sizes):,} other groups" if beside_others else f"{len(sizes):,} groups"
    return f"{count} of {nodes} each" if min(sizes) == max(sizes) else f"{count} of up to {nodes}"


def _numbers_in_order(name: str) -> str:
    """A key that sorts "zone 9" before "zone 10"."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name)
