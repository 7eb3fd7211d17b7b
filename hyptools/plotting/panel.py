"""One panel: the nodes of an embedding in one role, with their links and names."""

from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PathCollection
from matplotlib.colors import Normalize, to_rgba
from matplotlib.markers import MarkerStyle
from matplotlib.quiver import Quiver

from ..network import Network
from .background import draw_background
from .colors import COLOR_MAP, Colors, Scale
from .defaults import SMALL
from .fonts import text_width, wrapped
from .key import Key
from .links import FEW_LINKS, MOST_LINKS, draw_links
from .names import Names
from .naming import Labels, names_to_write
from .style import NOTE, shade, text
from .view import View

# Areas of dots, in square points.
TOTAL_AREA = 9000  # shared among the nodes
SMALLEST_AREA = 2
LARGEST_GROWTH = 12  # a hub's area grows with its degree up to this many times the mean
NAME_MARGIN = 0.13  # of the disk's radius: room around it for names
MOST_LOST_LINKS = 0.25  # the share of links that may be left out because an end lacks the role
RING_FONT = 10  # points, in a panel of full size. Larger labels of rings could cover dots.
LINE_HEIGHT = 1.4  # times the size of the font
HOLLOW = {
    "source": "hollow: no out-links, so shown as a target",
    "target": "hollow: no in-links, so shown as a source",
}


class Panel:
    """Draws the nodes in one role: "source", "target", or "node" where each has one position.

    Attributes
    ----------
    notes : list of str
        What the reader must know about this panel. They stand under it, as `caption`.
    """

    def __init__(
        self,
        ax: Any,
        view: View,
        role: str,
        net: Network | None,
        key: Key,
        links: bool = False,
        labels: Labels | None = False,
    ) -> None:
        self.ax, self.role, self.scale = ax, role, 1.0
        self.notes: list[str] = []
        earlier = set(ax.collections)
        emb = view.emb
        X = emb.target if role == "target" else emb.source
        filled_in = positions_in_role(emb.source, emb.target, role)
        hollow = np.zeros(len(emb), bool)
        if role == "node":
            X = filled_in
        if role == "node" and key.sides:
            hollow = key.sides.second
            self.notes.append("filled: {}; hollow: {}".format(*map(text, key.sides.names)))
        colors, markers = _looks(key.colors)
        degree = key.sizes[role].values
        size = dot_areas(degree, degree)
        _draw_nodes(ax, view.points(X), size, colors, markers, hollow)

        on_links = view.points(X[:0])
        if links and net is not None:
            s, t = _link_rows(view, net)
            lacking = np.isnan(X[:, 0]) & ~np.isnan(filled_in[:, 0])
            lost = lacking[s] | lacking[t]
            # A reader follows each of a few links, so then none may be missing.
            if lost.any() and (len(s) <= FEW_LINKS or view.spread or lost.mean() > MOST_LOST_LINKS):
                X = filled_in
                added = np.where(lacking[:, None], view.points(X), np.nan)
                _draw_nodes(ax, added, size, colors, markers, hollow=lacking)
                self.notes.append(HOLLOW[role])
            drawn = min(np.sum(~np.isnan(X[s, 0] + X[t, 0])), MOST_LINKS)
            if drawn < len(s):
                self.notes.append(f"{drawn:,} of {len(s):,} links drawn")
            on_links = draw_links(ax, view, X[s], X[t], colors[s], net.directed)
        self.marks: list[Any] = [marks for marks in ax.collections if marks not in earlier]

        # The largest first; among equals, those where the geometry puts its hubs.
        r = np.linalg.norm(X, axis=1)
        ranked = np.lexsort((r if view.hyperbolic else -r, -degree))
        ranked = ranked[~np.isnan(r[ranked])]
        points = view.points(X)
        wanted = names_to_write(labels, emb, net, key.colors, points, ranked)
        self.rings = draw_background(ax, view, NAME_MARGIN if wanted else 0.06, X)
        self.names = Names(ax, points, size, wanted, on_links) if wanted else None
        look = {"ha": "center", "va": "top", "color": shade(0.6)}
        self.caption = ax.annotate("", (0.5, 0), (0, -2), "axes fraction", "offset points", **look)
        self.resize(1, 1, np.inf)

    @property
    def depth(self) -> float:
        """How many points under the axes the caption, or the scales of a 3-D panel, reach."""
        lines = 2 if self.ax.name == "3d" else len(self.caption.get_text().splitlines())
        return LINE_HEIGHT * lines * self.caption.get_fontsize()

    def resize(self, scale: float, letters: float, width: float) -> None:
        """Scale the marks and the names, compared with the full size. Break the caption's lines."""
        change, self.scale = scale / self.scale, scale
        for marks in self.marks:
            marks.set_linewidth(np.multiply(marks.get_linewidth(), np.sqrt(change)))
            if isinstance(marks, PathCollection):
                marks.set_sizes(marks.get_sizes() * change**2)
            elif isinstance(marks, Quiver) and marks.width and marks.scale:
                marks.width, marks.scale = marks.width * change, marks.scale / change
        if self.names:
            self.names.resize(scale, letters)

        notes = self.notes
        font = NOTE * mpl.rcParams["font.size"]
        crowded = font > RING_FONT * scale
        for label in self.rings.labels:
            label.set_visible(not crowded)
        if self.rings.sentence and (crowded or not self.rings.labels):
            notes = [*notes, self.rings.sentence]
        words = "; ".join(notes)
        if text_width(words, letters * font) > width:
            words = wrapped("\n".join(notes), letters * font, width)
        self.caption.set(text=words, fontsize=letters * font)


def positions_in_role(S: np.ndarray, T: np.ndarray, role: str) -> np.ndarray:
    """(N, d) positions in a role. A node that lacks the role gets its other position."""
    X, other = (T, S) if role == "target" else (S, T)
    return np.where(np.isnan(X), other, X)


def _link_rows(view: View, net: Network) -> tuple[np.ndarray, np.ndarray]:
    """The embedding's rows at the two ends of each link."""
    s, t = net.adjacency.nonzero()
    if not net.directed:
        s, t = s[s < t], t[s < t]
    rows = np.array([view.emb.index[node] for node in net.nodes])
    return rows[s], rows[t]


def dot_areas(values: np.ndarray, degree: np.ndarray) -> np.ndarray:
    """The areas of dots with these `values`, in a panel whose nodes have this (N,) `degree`."""
    N = len(degree)
    usual = np.clip(TOTAL_AREA / N, SMALLEST_AREA, 50 if N > SMALL else 70)
    if not degree.any():
        return np.full(len(values), usual)
    return usual * (0.3 + 0.7 * np.minimum(values, largest_sized(degree)) / degree.mean())


def largest_sized(degree: np.ndarray) -> float:
    """The degree above which a dot grows no further."""
    return LARGEST_GROWTH * degree.mean()


def color_bar(scale: Scale) -> ScalarMappable:
    """The colours of a Scale, as matplotlib wants them."""
    return ScalarMappable(Normalize(scale.low, scale.high), COLOR_MAP)


def _looks(colors: Colors) -> tuple[np.ndarray, np.ndarray]:
    """(N, 4) colours and (N,) markers of the nodes."""
    rgba = np.zeros((len(colors.values), 4))
    markers = np.full(len(rgba), "o")
    if colors.scale:
        numbers, low, high = colors.scale
        rgba[:] = color_bar(colors.scale).to_rgba(np.clip(numbers, low, high))
    for group in colors.groups + colors.others:
        rgba[group.members] = to_rgba(group.color)
        markers[group.members] = group.marker
    return rgba, markers


def _draw_nodes(
    ax: Any, points: np.ndarray, size: Any, colors: np.ndarray, markers: Any, hollow: np.ndarray
) -> None:
    shown = np.flatnonzero(~np.isnan(points[:, 0]))
    shown = shown[np.argsort(-size[shown], kind="stable")]  # hubs must not hide small nodes
    # On thousands of tiny dots, dark edges would hide the colours.
    crowded = len(points) > TOTAL_AREA / SMALLEST_AREA
    faces = np.where(hollow[:, None], to_rgba(shade(0)), colors)
    edges = np.where(hollow[:, None], colors, to_rgba(shade(0.8)))
    widths = np.where(hollow, 1, 0 if crowded else 0.3)
    styles = {marker: MarkerStyle(marker) for marker in np.unique(markers[shown])}
    shapes = {m: style.get_path().transformed(style.get_transform()) for m, style in styles.items()}
    # One artist for all markers is quickest, but in 3-D matplotlib would mix them up.
    for rows in [shown[markers[shown] == m] for m in shapes] if ax.name == "3d" else [shown]:
        look = {"c": faces[rows], "edgecolors": edges[rows], "linewidths": widths[rows]}
        dots = ax.scatter(
            *points[rows].T, s=size[rows], alpha=0.85, zorder=2, rasterized=crowded, **look
        )
        dots.set_paths([shapes[marker] for marker in markers[rows]])
