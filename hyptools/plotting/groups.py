"""From a value for each node to colours, markers and a legend."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.lines import Line2D

from .._core.labels import is_missing
from ..network import Network
from .communities import Communities
from .style import BLUE, COLORS, GREY, LIGHT, MARKERS, text

Coloring = str | Mapping[Hashable, Any] | None
MOST_GROUPS = len(COLORS) * len(MARKERS)  # each has its own pair of colour and marker
MOST_COMMUNITIES = 4 * len(COLORS)  # smaller ones are too many to look up in a legend


class Group(NamedTuple):
    """Nodes that are drawn alike. `color` is one colour, or a number for each node."""

    label: str
    members: np.ndarray
    color: Any
    marker: str = "o"

    def scale(self) -> ScalarMappable:
        """The colour scale of a group whose `color` holds numbers."""
        finite = self.color[np.isfinite(self.color)]
        return ScalarMappable(Normalize(finite.min(), finite.max()), "viridis")

    def handle(self) -> Line2D:
        """The group's entry in a legend."""
        look: dict = {"marker": self.marker, "color": self.color, "mec": GREY, "mew": 0.4}
        return Line2D([], [], linestyle="", markersize=7, label=self.label, **look)


def attribute_values(nodes: Sequence[Hashable], net: Network | None, name: str) -> list[Any]:
    """A node attribute for each of `nodes`, with None where it is missing."""
    known = {} if net is None else dict(zip(net.nodes, net.node_values(name)))
    return _looked_up(nodes, known)


def _looked_up(nodes: Sequence[Hashable], known: Mapping[Hashable, Any]) -> list[Any]:
    values = (known.get(node) for node in nodes)
    return [None if is_missing(value) else value for value in values]


def color_values(nodes: Sequence[Hashable], net: Network | None, color: Coloring) -> list[Any]:
    """The value that colours each node, or None."""
    if color is None:
        return [None] * len(nodes)
    if isinstance(color, str):
        values = attribute_values(nodes, net, color)
    elif hasattr(color, "items"):
        values = _looked_up(nodes, dict(color.items()))
    else:
        raise ValueError("Give color as the name of a node attribute, or as a dict by node.")
    is_default = isinstance(color, str) and color == "group"
    if not is_default and all(value is None for value in values):
        raise ValueError("No node has a value for color; name a node attribute of G, or pass None.")
    return values


def shown_names(nodes: Sequence[Hashable], net: Network | None) -> list[str]:
    """The text for each node: its attribute "label" if it has one, or else the node itself."""
    labels = attribute_values(nodes, net, "label")
    return [str(node if label in (None, "") else label) for node, label in zip(nodes, labels)]


def node_groups(nodes: Sequence[Hashable], net: Network | None, color: Coloring) -> list[Group]:
    """One Group for each value of `color`. Quantities form a single Group, on a colour scale."""
    values = color_values(nodes, net, color)
    given = np.array([value is not None for value in values])
    if not given.any():
        return [Group("", ~given, BLUE)]
    if isinstance(color, Communities):
        groups = _communities(values, given)
    elif _are_quantities([value for value in values if value is not None]):
        label = text(color) if isinstance(color, str) else ""
        groups = [Group(label, given, np.array(values, dtype=float))]
    else:
        groups = _categories(values, given)
    if isinstance(color, Communities) and not given.all():
        groups.append(Group("no community", ~given, GREY))
    elif not given.all():
        groups.append(Group("no value" if isinstance(color, str) else "others", ~given, LIGHT))
    return groups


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


def _categories(values: list[Any], given: np.ndarray) -> list[Group]:
    """The largest groups in the order of their names, and then all others together."""
    labels = np.array([str(value) for value in values], dtype=object)
    counts = Counter(labels[given])
    by_size = sorted(counts, key=lambda name: (-counts[name], name))
    kept = sorted(by_size[:MOST_GROUPS], key=_numbers_in_order)
    groups = []
    for i, name in enumerate(kept):
        # Colour and marker both change from one group to the next, so either tells them apart.
        repeat, place = divmod(i, len(COLORS))
        marker = MARKERS[(place + repeat) % len(MARKERS)]
        groups.append(Group(text(name, 40), given & (labels == name), COLORS[place], marker))
    if len(by_size) > MOST_GROUPS:
        rest = given & ~np.any([group.members for group in groups], axis=0)
        groups.append(Group(f"{len(by_size) - MOST_GROUPS} smaller groups", rest, GREY, "."))
    return groups


def _numbers_in_order(name: str) -> str:
    """A key that sorts "9" before "10"."""
    return name.zfill(20) if name.isdigit() else name


def _communities(values: list[Any], given: np.ndarray) -> list[Group]:
    """The largest first. As on the live disk, the marker changes when the colours are used up."""
    labels = np.array(values, dtype=object)
    by_size = [name for name, _ in Counter(labels[given]).most_common()]
    groups = []
    for i, name in enumerate(by_size[:MOST_COMMUNITIES]):
        repeat, place = divmod(i, len(COLORS))
        groups.append(Group(text(name, 40), labels == name, COLORS[place], MARKERS[repeat]))
    if len(by_size) > MOST_COMMUNITIES:
        rest = given & ~np.any([group.members for group in groups], axis=0)
        groups.append(Group(f"{len(by_size) - MOST_COMMUNITIES} smaller ones", rest, GREY, "."))
    return groups
