"""One panel: the nodes of an embedding in one role, with their links and names."""

from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize, to_rgba
from matplotlib.markers import MarkerStyle

from ..analysis.attributes import shown_names
from ..network import Network
from .background import draw_background
from .colors import COLOR_MAP, Colors, Group, Scale
from .defaults import SMALL
from .key import Key
from .links import FEW_LINKS, draw_links
from .names import Labels, Names, chosen_rows
from .style import GREY, text
from .view import View

# Areas of dots, in square points.
TOTAL_AREA = 9000  # shared among the nodes
SMALLEST_AREA = 2
LARGEST_GROWTH = 12  # a hub's area grows with its degree up to this many times the mean
NAME_MARGIN = 0.13  # of the disk's radius: room around it for names
MOST_LOST_LINKS = 0.25  # the share of links that may be left out because an end lacks the role
HOLLOW = {
    "source": "hollow: no out-links, so shown as a target",
    "target": "hollow: no in-links, so shown as a source",
}


def draw_panel(
    ax: Any,
    view: View,
    role: str,
    net: Network | None,
    key: Key,
    links: bool = False,
    labels: Labels = False,
) -> None:
    """The nodes in one role: "source", "target", or "node" where each has only one position."""
    emb = view.emb
    X = emb.target if role == "target" else emb.source
    filled_in = positions_in_role(emb.source, emb.target, role)
    if role == "node":
        X = filled_in
    colors = _colors(key.colors)
    groups = key.colors.groups + key.colors.others
    if key.colors.scale:
        groups.append(Group("", ~np.isnan(key.colors.scale.numbers), ""))
    degree_name, degree = key.sizes[role]
    size = _sizes(degree, net is not None)
    ax.set_title(f"{role}s (size: {degree_name})" if np.ptp(degree) else f"{role}s")

    # One artist for all groups is quickest, but in 3-D matplotlib would mix up its markers.
    batches = [[group] for group in groups] if emb.d == 3 else [groups]
    for batch in batches:
        _draw_nodes(ax, view.points(X), size, batch, colors)
    if role == "node" and key.sides:
        targets = key.sides.second
        note = "filled: {}; hollow: {}".format(*map(text, key.sides.names))
        _draw_hollow(ax, view.points(X[targets]), size[targets], colors[targets], note)

    on_links = view.points(X[:0])
    if links and net is not None:
        s, t = _link_rows(view, net)
        few = len(s) <= FEW_LINKS
        hollow = np.isnan(X[:, 0]) & ~np.isnan(filled_in[:, 0])
        lost = hollow[s] | hollow[t]
        # A reader follows each of a few links, so then none may be missing.
        if lost.any() and (few or view.spread or lost.mean() > MOST_LOST_LINKS):
            X = filled_in
            _draw_hollow(ax, view.points(X[hollow]), size[hollow], colors[hollow], HOLLOW[role])
        on_links = draw_links(ax, view, X[s], X[t], colors[s], net.directed)

    if labels is False:
        draw_background(ax, view, avoid=X)
        return
    draw_background(ax, view, margin=NAME_MARGIN, avoid=X)
    # The largest first; among equals, those where the geometry puts its hubs.
    r = np.linalg.norm(X, axis=1)
    ranked = np.lexsort((r if view.hyperbolic else -r, -degree))
    names = shown_names(emb.nodes, net)
    rows = chosen_rows(labels, emb, ranked[~np.isnan(r[ranked])], names)
    Names(ax, view.points(X), size, rows, names).avoid(on_links)


def positions_in_role(S: np.ndarray, T: np.ndarray, role: str) -> np.ndarray:
    """(N, d) positions in a role. A node that lacks the role gets its other position."""
    X, other = (T, S) if role == "target" else (S, T)
    return np.where(np.isnan(X), other, X)


def _rows_of(view: View, net: Network) -> np.ndarray:
    """The embedding's row for each node of the network."""
    view.emb.positions(net.nodes)  # refuses the wrong graph
    return np.array([view.emb.index[node] for node in net.nodes])


def _link_rows(view: View, net: Network) -> tuple[np.ndarray, np.ndarray]:
    """The embedding's rows at the two ends of each link."""
    s, t = net.adjacency.nonzero()
    if not net.directed:
        s, t = s[s < t], t[s < t]
    rows = _rows_of(view, net)
    return rows[s], rows[t]


def _sizes(degree: np.ndarray, by_degree: bool) -> np.ndarray:
    """(N,) areas of the dots."""
    N = len(degree)
    usual = np.clip(TOTAL_AREA / N, SMALLEST_AREA, 50 if N > SMALL else 70)
    if not by_degree:
        return np.full(N, usual)
    growth = np.minimum(degree / (degree.mean() or 1), LARGEST_GROWTH)
    return usual * (0.3 + 0.7 * growth)


def _draw_hollow(ax: Any, points: np.ndarray, size: Any, colors: np.ndarray, note: str) -> None:
    """Nodes as outlines, with a note that says what this means."""
    ax.scatter(*points.T, s=size, c="white", edgecolors=colors, linewidths=0.8, zorder=2)
    look = {"ha": "center", "size": 8, "color": GREY}
    ax.annotate(note, (0.5, 0), (0, -9), "axes fraction", "offset points", **look)


def color_bar(scale: Scale) -> ScalarMappable:
    """The colours of a Scale, as matplotlib wants them."""
    return ScalarMappable(Normalize(scale.low, scale.high), COLOR_MAP)


def _colors(colors: Colors) -> np.ndarray:
    """(N, 4) colours of the nodes."""
    rgba = np.zeros((len(colors.values), 4))
    if colors.scale:
        rgba[:] = color_bar(colors.scale).to_rgba(colors.scale.numbers)
    for group in colors.groups + colors.others:
        rgba[group.members] = to_rgba(group.color)
    return rgba


def _draw_nodes(
    ax: Any, points: np.ndarray, size: np.ndarray, groups: list[Group], colors: np.ndarray
) -> None:
    group_of = np.full(len(points), -1)
    for i, group in enumerate(groups):
        group_of[group.members] = i
    shown = np.flatnonzero((group_of >= 0) & ~np.isnan(points[:, 0]))
    if not len(shown):
        return
    shown = shown[np.argsort(-size[shown], kind="stable")]  # hubs must not hide small nodes
    # On thousands of tiny dots, dark edges would hide the colours.
    crowded = len(points) > TOTAL_AREA / SMALLEST_AREA
    look = {"edgecolors": "#333333", "linewidths": 0 if crowded else 0.3, "rasterized": crowded}
    dots = ax.scatter(
        *points[shown].T, s=size[shown], c=colors[shown], alpha=0.85, zorder=2, **look
    )
    styles = [MarkerStyle(group.marker) for group in groups]
    shapes = [style.get_path().transformed(style.get_transform()) for style in styles]
    dots.set_paths([shapes[i] for i in group_of[shown]])
