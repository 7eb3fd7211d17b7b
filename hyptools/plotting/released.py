"""For released programs only: two functions that `layout` exported. Today's code uses neither."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..network import Network
from .colors import Colors, Group, Scale
from .key import describe
from .legend import legend_of
from .naming import Labels
from .panel import Panel, color_bar
from .view import View


def draw_panel(
    ax: Any,
    view: View,
    role: str,
    net: Network | None,
    groups: list[Group],
    links: bool = False,
    labels: Labels = False,
) -> None:
    """The nodes in one role, coloured as `groups` says."""
    key = describe(view.emb, net, view.emb.nodes, color=None)
    Panel(ax, view, role, net, key._replace(colors=_colors(groups)), links, labels)
    ax.set_title(f"{role}s")


def add_legend(owner: Any, axes: Sequence[Any], groups: list[Group], title: str = "") -> None:
    """A legend below a Figure or an Axes; for quantities, a colour bar beside the axes."""
    colors = _colors(groups, title)
    if colors.scale:
        axes[0].figure.colorbar(color_bar(colors.scale), ax=list(axes), label=groups[0].label)
    elif any(group.label for group in groups):
        room = owner.bbox.size * 72 / axes[0].figure.dpi
        place = {"loc": "upper center", "bbox_to_anchor": (0.5, 0)}
        place = {"loc": "outside lower center"} if isinstance(owner, Figure) else place
        legend_of(owner, colors, [], 1, room, fontsize=9, **place)


def _colors(groups: list[Group], title: str = "") -> Colors:
    """In these functions, the first Group could have a number for each node as its colour."""
    values = np.select([group.members for group in groups], range(len(groups))).tolist()
    numbers: Any = groups[0].color
    if isinstance(numbers, str):
        return Colors(title, values, groups, [])
    finite = numbers[np.isfinite(numbers)]
    return Colors(title, values, [], groups[1:], Scale(numbers, finite.min(), finite.max()))
