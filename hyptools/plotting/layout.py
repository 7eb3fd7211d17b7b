"""`plot`: the nodes of an embedding, as sources and as targets."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..embedding import Embedding
from ..network import AnyGraph, Network, as_network
from .colors import Coloring, Colors, Group
from .defaults import (
    SMALL,
    SYMBOLS,
    default_view,
    has_one_position,
    hub_role,
    method_words,
    network_name,
)
from .fonts import choose_fonts
from .key import describe
from .names import Labels
from .panel import color_bar, draw_panel, positions_in_role
from .style import GREY, axes_for, text
from .view import View

__all__ = ["SYMBOLS", "add_legend", "draw_panel", "heading", "plot"]

NAMED_HUBS = 10  # in each panel of a network that is not small
LISTED_COMMUNITIES = 8  # with more, the legend only says how many were detected
# Sizes in inches.
ONE_PANEL = (6.2, 6.2)
TWO_PANELS = (9.6, 5.2)
LEGEND_ROW = 0.24
LEGEND_MARKER = 0.55
LEGEND_LETTER = 0.085


def plot(
    emb: Embedding,
    G: AnyGraph | None = None,
    *,
    color: Coloring = "group",
    links: bool | None = None,
    labels: Labels | None = None,
    view: str | None = None,
    stretch: bool = False,
    title: str | None = None,
    legend: bool = True,
    ax: Any = None,
) -> Figure:
    """Draw source and target positions side by side, or in one panel where they are the same.

    Parameters
    ----------
    emb : Embedding
    G : graph, optional
        Gives the title, the colours, the links, and the sizes: by out-degree for sources, by
        in-degree for targets.
    color : node attribute, dict by node, or None
        Quantities are shown on a colour scale, everything else as groups. If no node has the
        default attribute "group", communities are detected, and the legend says so.
    links : bool, optional
        Join linked nodes within each panel, along geodesics. Up to 300 links have arrows if they
        are directed; more are drawn faintly. They are shown by default if there is a graph.
    labels : bool, int or list of nodes, optional
        Name all nodes that there is room for, this many of the largest, or these. By default
        all of up to 50 nodes, or else the 10 largest. A node attribute "label" is shown in place
        of the node.
    view : "native", "poincare" or "spread", optional
        "spread" keeps the radii and the order of the angles, and spaces the angles evenly. It is
        the default for a tree, or another sparse network, from `fit` whose nodes would cover
        each other, and has one panel. For all other maps the default is "native".
    stretch : bool
        Spread the radii over the disk, for TREXPIC's thin ring. The title then says so.
    title : str, optional
        By default the network's name, `G.graph["name"]`, and the method.
    legend : bool
    ax : one Axes for each panel, optional
        With projection="3d" if d = 3. Above d = 3 the first two coordinates are shown.

    Returns
    -------
    Figure
        Unless it is the caller's own, its `savefig` keeps text as text in PDF and SVG.

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("worm")
    >>> [ax.get_title() for ax in plot(ht.embed(G), G).axes]
    ['sources (size: out-degree)', 'targets (size: in-degree)']
    """
    if not isinstance(emb, Embedding):
        raise TypeError("plot takes the embedding first, then the graph: plot(emb, G).")
    if links and G is None:
        raise ValueError("links=True needs the graph: plot(emb, G, links=True).")
    net = None if G is None else as_network(G)
    if net is not None:
        emb.positions(net.nodes)  # refuses the wrong graph

    view = default_view(emb, net, view, stretch)
    two_axes_given = ax is not None and np.size(ax) == 2
    seen = View(emb if two_axes_given else drawn_embedding(emb, net, view), view, stretch)
    key = describe(emb, net, emb.nodes, color, legend)
    if links is None:
        links = net is not None
    if labels is None:
        labels = _default_labels(emb, net)
    elif isinstance(labels, Iterator):  # both panels need it
        labels = list(labels)

    two_panels = seen.emb.directed and (two_axes_given or not has_one_position(seen.emb))
    roles = ["source", "target"] if two_panels else ["node"]
    width, height = ONE_PANEL if len(roles) == 1 else TWO_PANELS
    legend_title, listed = _legend_content(key.colors)
    if legend:
        rows = math.ceil(len(listed) / _columns(listed, width)) + bool(legend_title)
        height += LEGEND_ROW * rows
    kind = {"projection": "3d"} if emb.d == 3 else {}
    figure, axes = axes_for(ax, len(roles), (width, height), **kind)

    for panel, role in zip(axes, roles):
        draw_panel(panel, seen, role, net, key, links, labels)
    if ax is None:
        figure.suptitle(heading(seen, title, net), fontsize=13, wrap=True)
    else:
        for panel, role in zip(axes, roles):
            panel.set_title(_panel_heading(seen, title, net, role))
    if legend and key.colors.scale:
        figure.colorbar(color_bar(key.colors.scale), ax=axes, label=legend_title, shrink=0.7)
    elif legend:
        add_legend(figure if ax is None else axes[-1], axes, listed, legend_title)
    choose_fonts(figure)
    return figure


def _default_labels(emb: Embedding, net: Network | None) -> Labels:
    if len(emb) <= SMALL:
        return True
    return False if net is None else NAMED_HUBS


def drawn_embedding(emb: Embedding, net: Network | None, view: str) -> Embedding:
    """`emb`, but with one position for each node if the angles are spread, to show one tree."""
    if view != "spread":
        return emb
    X = positions_in_role(emb.source, emb.target, hub_role(net))
    return emb.moved(X, X)


def heading(view: View, title: str | None = None, net: Network | None = None) -> str:
    """A figure's title: the network's name, the method, and the kind of picture."""
    if title is not None:
        return f"{text(title)} ({view.description()})" if view.distorts else text(title)
    name = text(network_name(net))
    method = text(method_words(view.emb))
    if name and method:
        return f"{name} ({method}: {view.description()})"
    if method:
        return f"{method}: {view.description()}"
    name = name or f"A map of {len(view.emb):,} nodes"
    return name if view.is_native_disk else f"{name} ({view.description()})"


def _panel_heading(view: View, title: str | None, net: Network | None, role: str) -> str:
    """The title of one of the caller's own axes, which have no common title above them."""
    if title is None:
        title = view.emb.method if method_words(view.emb) else network_name(net) or "map"
    words = text(title) if role == "node" else f"{text(title)}: {role}s"
    if view.stretch:
        words += "\nradii stretched"
    if view.spread:
        words += "\nangles spread evenly"
    return words


def _legend_content(colors: Colors) -> tuple[str, list[Group]]:
    """The legend's title, and the groups that it lists."""
    if colors.detected and len(colors.groups) > LISTED_COMMUNITIES:
        return f"Colours and shapes: {len(set(colors.values) - {None})} c{colors.title[1:]}", []
    return text(colors.title), colors.groups + colors.others


def _columns(groups: list[Group], width: float) -> int:
    """How many entries of a legend fit side by side in `width` inches."""
    letters = max((len(group.label) for group in groups), default=0)
    return max(1, int(width / (LEGEND_MARKER + LEGEND_LETTER * letters)))


def _handle(group: Group) -> Line2D:
    look: dict = {"marker": group.marker, "color": group.color, "mec": GREY, "mew": 0.4}
    return Line2D([], [], linestyle="", markersize=7, label=text(group.label, 40), **look)


def add_legend(owner: Any, axes: Sequence[Any], groups: list[Group], title: str = "") -> None:
    """A legend below a Figure or an Axes; for quantities, a colour bar beside the axes."""
    if len(groups) == 1 and not groups[0].label:
        return
    place: dict[str, Any] = {"loc": "outside lower center"}
    if not isinstance(owner, Figure):
        below = -0.1 if axes[0].name == "3d" else -0.02
        place = {"loc": "upper center", "bbox_to_anchor": (0.5, below)}
    owner.legend(
        handles=[_handle(group) for group in groups]
        or [_handle(Group("", np.empty(0), "none", ""))],
        title=title or None,
        title_fontsize=9,
        ncols=_columns(groups, owner.bbox.width / axes[0].figure.dpi),
        frameon=False,
        columnspacing=1,
        handletextpad=0.1,
        **place,
    )
