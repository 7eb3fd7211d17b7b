"""Routes on the disk, for `plot_route` and for the still picture of the live disk."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy.sparse import csgraph

from .._core import checks
from ..analysis.attributes import shown_names
from ..embedding import Embedding
from ..metrics.routing import greedy_route
from ..network import AnyGraph, Network, as_network
from .colors import Group
from .fonts import choose_fonts
from .key import describe
from .panel import Panel, positions_in_role
from .style import BLUE, GREEN, ORANGE, axes_for, shade, text
from .view import View

GREEDY = "#C2188C"  # as in viewer/js/theme.js
SHORTEST = "#0C9B8A"


def plot_route(
    emb: Embedding,
    G: AnyGraph,
    start: Hashable,
    destination: Hashable,
    *,
    step: int | None = None,
    view: str = "native",
    stretch: bool = False,
    ax: Any = None,
    **routing: Any,
) -> Figure:
    """Draw the walk of `greedy_route`, at the positions that it uses.

    Parameters
    ----------
    emb : Embedding
    G : graph
    start, destination : nodes
    step : int, optional
        Show the walk up to this hop, with the neighbours that it can choose from there.
    view, stretch, ax
        As for `plot`, with one panel.
    **routing
        The options of `greedy_route`.

    Returns
    -------
    Figure

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("worm")
    >>> figure = plot_route(ht.embed(G), G, "ASHL", "DD1", step=0)
    >>> figure.axes[0].get_title().splitlines()[0]
    'Greedy route: hop 0, at ASHL'
    """
    net = as_network(G)
    seen = View(emb, view, stretch)
    route = [net.index[node] for node in greedy_route(net, emb, start, destination, **routing)]
    walk = route if step is None else route[: checks.integer("step", step, 0) + 1]
    goal = net.index[destination]
    names = shown_names(net.nodes, net)

    role = routing.get("position", "target")
    S, T = seen.emb.positions(net.nodes)
    X = positions_in_role(S, T, role)
    X[goal] = T[goal]  # whichever role the walk compares, it heads for a target position

    kind = {"projection": "3d"} if emb.d == 3 else {}
    figure, (ax,) = axes_for(ax, 1, (6, 6), **kind)
    key = describe(emb, net, emb.nodes, color=None)
    grey = key.colors._replace(others=[Group("", np.ones(len(emb), bool), shade(0.2))])
    Panel(ax, seen, role, net, key._replace(colors=grey))
    hops = len(walk) - 1
    if len(walk) < len(route):
        choices = net.adjacency[[walk[-1]]].indices
        draw_marks(ax, seen, X[choices], "next choices", color=ORANGE, marker="D", markersize=5)
        outcome = f"hop {hops}, at {text(names[walk[-1]], 25)}"
    elif walk[-1] == goal:
        outcome = (
            f"arrives at hop {hops} (shortest path: {len(shortest_path(net, walk[0], goal)) - 1})"
        )
    elif walk[-1] in walk[:-1]:
        outcome = f"fails at hop {hops}, in a loop"
    else:
        outcome = f"fails at hop {hops}, at a dead end"
    draw_route(ax, seen, X, names, walk, goal)
    add_key(ax)
    ax.set_title(
        f"Greedy route: {outcome}\n{role} positions, {seen.description()}",
        fontsize="medium",
        wrap=True,
    )
    choose_fonts(ax)
    return figure


def shortest_path(net: Network, start: int, goal: int) -> list[int]:
    """The numbers of the nodes on one path with the fewest hops; empty if there is none."""
    _, previous = csgraph.breadth_first_order(net.adjacency, start)
    path = [goal]
    while previous[path[0]] >= 0:
        path.insert(0, previous[path[0]])
    return path if path[0] == start else []


def draw_route(
    ax: Any,
    view: View,
    X: np.ndarray,
    names: Sequence[str],
    walk: list[int],
    goal: int,
    shortest: Sequence[int] = (),
    fails: bool = False,
) -> None:
    """A greedy walk through rows of X, its two ends, and beneath it a shortest path if given."""
    label = f"greedy route: {_hops(walk)}, fails" if fails else f"greedy route: {_hops(walk)}"
    draw_lines(ax, view, X[walk[:-1]], X[walk[1:]], label, color=GREEDY, linewidth=2, zorder=3.1)
    path = list(shortest)
    look = {"color": SHORTEST, "linewidth": 6, "alpha": 0.35}
    draw_lines(ax, view, X[path[:-1]], X[path[1:]], f"shortest path: {_hops(path)}", **look)
    start = f"start: {text(names[walk[0]], 25)}"
    draw_marks(ax, view, X[walk[:1]], start, color=BLUE, marker="s", markersize=9)
    destination = f"destination: {text(names[goal], 25)}"
    draw_marks(ax, view, X[[goal]], destination, color=GREEN, marker="*", markersize=17)
    visited = [node for node in walk[1:] if node != goal]
    draw_marks(ax, view, X[visited], "", color=GREEDY, marker="o", markersize=7)


def _hops(path: Sequence[int]) -> str:
    return "1 hop" if len(path) == 2 else f"{len(path) - 1} hops"


def draw_lines(ax: Any, view: View, a: np.ndarray, b: np.ndarray, label: str, **look: Any) -> None:
    """Join the rows of a to those of b, as one artist with one entry in the key."""
    if len(a):
        lines = view.lines(a, b)
        gaps = np.full_like(lines[:, :1], np.nan)  # matplotlib interrupts a line at NaN
        points = np.hstack([lines, gaps]).reshape(-1, lines.shape[2])
        ax.plot(*points.T, label=label, **{"zorder": 3, **look})


def draw_marks(ax: Any, view: View, X: np.ndarray, label: str, **look: Any) -> None:
    """Markers at the rows of X, on top of the nodes."""
    edge = {"markeredgecolor": shade(1), "markeredgewidth": 0.5}
    ax.plot(*view.points(X).T, linestyle="", label=label, zorder=5, **edge | look)


def add_key(ax: Any) -> None:
    """Explain the lines and markers, below the panel."""
    below = -0.12 if ax.name == "3d" else -0.02
    ax.legend(
        loc="upper center", bbox_to_anchor=(0.5, below), ncols=2, frameon=False, fontsize="small"
    )
