"""`plot`: the nodes of an embedding, as sources and as targets."""

from collections.abc import Iterator
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure

from ..embedding import Embedding
from ..network import AnyGraph, Network, as_network
from .arrangement import Arrangement
from .colors import Coloring
from .defaults import (
    SYMBOLS,
    default_view,
    has_one_position,
    hub_role,
    method_words,
    network_name,
)
from .fonts import choose_fonts
from .key import describe, dimension_words
from .naming import Labels
from .panel import Panel, color_bar, positions_in_role
from .released import add_legend, draw_panel
from .style import axes_for, text
from .view import View

__all__ = ["SYMBOLS", "add_legend", "draw_panel", "heading", "plot"]

# Sizes in inches, without the legend.
ONE_PANEL = (6.2, 6.2)
TWO_PANELS = (9.6, 5.2)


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
        "community" shows these in any case.
    links : bool, optional
        Join linked nodes within each panel, along geodesics. Up to 300 links have arrows if they
        are directed; more are drawn faintly. They are shown by default if there is a graph.
    labels : bool, int or list of nodes, optional
        Name all nodes that there is room for, this many of the largest, or these. By default
        all of up to 50 nodes, or else up to 10 hubs, and the largest of many groups. A node
        attribute "label" is shown in place of the node.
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
        It follows matplotlib's style, and lays itself out anew after `set_size_inches`.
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
    if isinstance(labels, Iterator):  # both panels need it
        labels = list(labels)

    two_panels = seen.emb.directed and (two_axes_given or not has_one_position(seen.emb))
    roles = ["source", "target"] if two_panels else ["node"]
    size = TWO_PANELS if two_panels else ONE_PANEL
    kind = {"projection": "3d"} if emb.d == 3 else {}
    figure, axes = axes_for(ax, len(roles), size, **kind)
    panels = [Panel(each, seen, role, net, key, links, labels) for each, role in zip(axes, roles)]
    for each, role in zip(axes, roles):
        if ax is not None:
            each.set_title(_panel_heading(seen, title, net, role))
        elif two_panels:
            sizes = key.sizes[role]
            each.set_title(
                f"{role}s (size: {text(sizes.title)})" if np.ptp(sizes.values) else f"{role}s"
            )
    if ax is None:
        figure.suptitle(heading(seen, title, net))
    if legend and key.colors.scale:
        bar = figure.colorbar(color_bar(key.colors.scale), ax=axes, shrink=0.6)
        bar.set_label(text(key.colors.title, 60), wrap=True)
    choose_fonts(figure)

    arrangement = Arrangement(panels, key if legend else None, own_figure=ax is None)
    if ax is None:
        _choose_size(figure, arrangement.legend)
        arrangement.update()  # now, so that drawing keeps what the caller changes in the legend
    return figure


def _choose_size(figure: Figure, legend: Any) -> None:
    """The size that matplotlib's style asks for, if any; or else ours, with room for the legend."""
    if mpl.rcParams["figure.figsize"] != mpl.rcParamsDefault["figure.figsize"]:
        figure.set_size_inches(mpl.rcParams["figure.figsize"])
    elif legend is not None:
        figure.set_figheight(
            figure.get_figheight() + legend.get_window_extent().height / figure.dpi
        )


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
    if view.emb.d > 3:
        words += f"\n{dimension_words(view.emb)}"
    return words
