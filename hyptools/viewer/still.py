"""The still picture of a disk: `plot`, with the selected node's links or the routes on it."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..metrics.routing import greedy_route
from ..network import Network
from ..plotting import plot
from ..plotting.defaults import SMALL
from ..plotting.fonts import choose_fonts
from ..plotting.layout import drawn_embedding
from ..plotting.panel import positions_in_role
from ..plotting.route import add_key, draw_lines, draw_marks, draw_route, shortest_path
from ..plotting.style import text
from ..plotting.view import View
from .scene import Scene

OUT = "#D1451B"  # as in js/theme.js
IN = "#2563C9"
NAMED_NEIGHBOURS = 8
FADED = 0.6  # the other links keep this share of their opacity while something is selected


def draw_still(scene: Scene, selected: Hashable, destination: Hashable) -> Figure:
    """The picture that a notebook keeps for when its kernel is gone."""
    emb = scene.emb
    stretch = scene.shown_view == "stretched"
    view = "native" if stretch else scene.shown_view
    ends = [scene.number(node) for node in (selected, destination) if node is not None]
    # The embedding may hold more nodes than the network, and those have no links.
    net = scene.net if scene.net is not None and max(ends, default=0) < len(scene.net) else None
    routes = _routes(net, scene, *ends) if net is not None and len(ends) == 2 else None
    figure = plot(
        emb,
        scene.net,
        color=scene.color,
        links=scene.links,
        labels=_named(scene, net, ends, routes) if scene.labels is None else scene.labels,
        view=view,
        stretch=stretch,
        title=scene.title,
        legend=scene.legend,
    )
    if not ends:
        return figure

    seen = View(drawn_embedding(emb, scene.net, view), view, stretch)
    S, T = seen.emb.positions(list(scene.nodes))
    panels = [ax for ax in figure.axes if ax.get_label() != "<colorbar>"]
    roles = ["source", "target"][-len(panels) :]
    for ax, role in zip(panels, roles):
        X = positions_in_role(S, T, role)
        if routes is None:
            _fade_links(ax)
            _draw_selection(ax, seen, X, scene, net, ends)
        elif role == "target":  # greedy routing compares target positions only
            _fade_links(ax)
            greedy, shortest = routes
            fails = greedy[-1] != ends[1]
            draw_route(ax, seen, X, scene.names, greedy, ends[1], shortest, fails)
        else:
            continue
        add_key(ax)
    choose_fonts(figure)
    return figure


def _routes(net: Network, scene: Scene, start: int, goal: int) -> tuple[list[int], list[int]]:
    """The greedy route and a shortest path, which is the same if it can be."""
    if net.in_degree[goal] == 0:
        return [start], []
    walk = greedy_route(net, scene.emb, net.nodes[start], net.nodes[goal])
    greedy = [net.index[node] for node in walk]
    shortest = shortest_path(net, start, goal)
    if greedy[-1] == goal and len(greedy) == len(shortest):
        return greedy, greedy
    return greedy, shortest


def _named(scene: Scene, net: Network | None, ends: list[int], routes: Any) -> Any:
    """`plot`'s labels: the nodes of the routes, or the selected node's largest neighbours."""
    if len(scene.emb) <= SMALL or not ends:
        return None
    numbers = list(ends)
    if routes is not None:
        numbers += routes[0] + routes[1]
    elif net is not None:
        neighbours = (net.adjacency[ends] + net.adjacency[:, ends].T).indices
        size = scene.key.sizes["node"].values
        numbers += sorted(neighbours, key=lambda i: -size[i])[:NAMED_NEIGHBOURS]
    return [scene.nodes[i] for i in dict.fromkeys(numbers)]


def _fade_links(ax: Any) -> None:
    for links in ax.findobj(lambda part: part.get_gid() == "links"):
        links.set_alpha(FADED * links.get_alpha())


def _draw_selection(
    ax: Any, view: View, X: np.ndarray, scene: Scene, net: Network | None, ends: list[int]
) -> None:
    """The selected node's links, and a ring around it. Without a network, only marks."""
    node = ends[0]
    if net is not None:
        out = net.adjacency[[node]].indices
        label = "out-links" if net.directed else "links"
        draw_lines(ax, view, X[[node] * len(out)], X[out], label, color=OUT, linewidth=0.9)
    if net is not None and net.directed:
        into = net.adjacency[:, [node]].nonzero()[0]
        draw_lines(ax, view, X[into], X[[node] * len(into)], "in-links", color=IN, linewidth=0.9)
    for i, marker in zip(ends, "s*" if len(ends) == 2 else "o"):
        look = {"markersize": 12, "markerfacecolor": "none", "markeredgewidth": 1.4}
        draw_marks(ax, view, X[[i]], text(scene.names[i], 25), marker=marker, **look)
