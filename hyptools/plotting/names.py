"""Names beside the nodes, none on top of another. Lengths are in points, of 1/72 inch."""

from collections.abc import Hashable, Iterable, Sequence
from numbers import Integral
from typing import Any

import numpy as np
from matplotlib import patheffects
from matplotlib.lines import Line2D
from matplotlib.text import Annotation
from matplotlib.transforms import IdentityTransform
from mpl_toolkits.mplot3d.proj3d import proj_transform

from .._core import checks
from .._core.labels import find_node, is_missing
from ..embedding import Embedding
from .fonts import choose_fonts
from .style import GREY, INK, text

Labels = bool | int | Iterable[Hashable]
FEW_NAMES = 50  # more are written smaller, and only close to their nodes
MOST_NAMES = 300  # more never fit into one panel
MOST_OBSTACLES = 1000  # the largest dots, which names try not to cover
PADDING = np.array([1.5, 0.6])  # around a name
GAPS = np.array([1.5, 5, 12, 20, 30, 44, 62, 85])  # that are tried between a node and its name
ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False)
# What a place for a name costs, compared with one point of distance from its node.
COVERING_COST = 8
CROSSING_COST = 12
INWARD_COST = 6


def chosen_rows(labels: Labels, emb: Embedding, ranked: np.ndarray, names: list[Any]) -> np.ndarray:
    """The rows that `labels` asks for, among those in `ranked` and in that order."""
    if isinstance(labels, bool | np.bool_):
        return ranked if labels else ranked[:0]
    if isinstance(labels, Integral) or not isinstance(labels, Iterable):
        return ranked[: checks.integer("labels", labels, 0)]
    wanted = [find_node(emb.index, node, names) for node in listed_nodes(labels)]
    return ranked[np.isin(ranked, wanted)]


def listed_nodes(labels: Iterable[Hashable]) -> list[Hashable]:
    """The nodes in a list of labels, without missing values. A text is one node."""
    if isinstance(labels, str):
        return [labels]
    return [node for node in labels if not is_missing(node)]


class _Name(Annotation):
    """A name with a white outline, which keeps it legible on top of links."""

    def draw(self, renderer: Any) -> None:
        # Matplotlib draws outlined text as shapes. So the letters are drawn again, as text.
        super().draw(renderer)
        outline = self.get_path_effects()
        self.set_path_effects([])
        super().draw(renderer)
        self.set_path_effects(outline)


class Names(Line2D):
    """Writes a name beside each of `rows`. As an artist, it is the thin lines to distant names.

    How much room there is depends on the final size of the panel, so the places are chosen each
    time that it is drawn. Earlier rows choose first. A note counts the names that found no room.
    """

    def __init__(
        self, ax: Any, points: np.ndarray, size: np.ndarray, rows: np.ndarray, names: Sequence[Any]
    ) -> None:
        super().__init__([], [], color=INK, linewidth=0.6, marker="o", markersize=1.8, zorder=99)
        self.set(transform=IdentityTransform(), in_layout=False, markevery=3)
        self.points = points
        self.radii = np.sqrt(size) / 2
        self.rows = rows
        # Long lines help to place a few names, but many of them would hide the picture.
        few = len(rows) <= FEW_NAMES
        self.gaps = GAPS if few else GAPS[:2]
        look: dict[str, Any] = {
            "textcoords": "offset points",
            "ha": "center",
            "va": "center",
            "color": INK,
            "size": 9 if few else 7,
            "path_effects": [patheffects.Stroke(linewidth=2.8, foreground="white")],
            "zorder": 100,
            "in_layout": False,
        }
        self.names = [
            ax.add_artist(_Name(text(names[i], 30), tuple(points[i, :2]), (0, 0), **look))
            for i in rows[:MOST_NAMES]
        ]
        self.note = ax.annotate("", (0, 1), (3, -10), "axes fraction", "offset points", size=7)
        self.note.set_color(GREY)
        for name in self.names:
            choose_fonts(name)
        ax.add_artist(self)

    def avoid(self, points: np.ndarray) -> None:
        """Let the names keep off these points too, where they can."""
        self.points = np.r_[self.points, points]
        self.radii = np.r_[self.radii, np.zeros(len(points))]

    def draw(self, renderer: Any) -> None:
        ax: Any = self.axes
        pixels_per_point = renderer.points_to_pixels(1)
        xy = self.points
        if xy.shape[1] == 3:
            xy = np.column_stack(proj_transform(*xy.T, ax.M)[:2])
        dots = ax.transData.transform(xy) / pixels_per_point
        frame = ax.bbox.get_points() / pixels_per_point
        inside = ((dots >= frame[0]) & (dots <= frame[1])).all(axis=1)

        # Boxes that no name may overlap. The note gets its longest text, to reserve its room.
        self.note.set_text(f"{len(self.rows)} of {len(self.rows)} names fit")
        others = [words for words in ax.texts if words.get_text() and not isinstance(words, _Name)]
        taken = [
            words.get_window_extent(renderer).get_points() / pixels_per_point for words in others
        ]
        # Rows of x, y and radius that a name should rather not cover: dots, and later thin lines.
        obstacles = np.c_[dots, self.radii][inside]
        obstacles = obstacles[np.argsort(-obstacles[:, 2])[:MOST_OBSTACLES]]

        lines: list[Any] = []
        for name, i in zip(self.names, self.rows):
            name.xy = xy[i]
            name.set_visible(True)  # a hidden text has no size
            half = name.get_window_extent(renderer).size / pixels_per_point / 2 + PADDING
            found = None
            if inside[i]:
                found = _place(dots[i], self.radii[i], self.gaps, half, frame, taken, obstacles)
            name.set_visible(found is not None)
            if found is None:
                continue
            middle, line = found
            name.xyann = middle - dots[i]
            taken.append(np.array([middle - half, middle + half]))
            if self._needs_line(dots, i, middle, half):
                lines += [dots[i], line[-1], (np.nan, np.nan)]
                obstacles = np.r_[obstacles, np.c_[line, np.zeros(len(line))]]

        placed = len(taken) - len(others)
        wanted = inside[self.rows].sum()
        self.note.set_text(f"{placed} of {wanted} names fit" if placed < wanted else "")
        self.set_data(*(pixels_per_point * np.reshape(lines, (-1, 2)).T))
        super().draw(renderer)

    def _needs_line(self, dots: np.ndarray, i: int, middle: np.ndarray, half: np.ndarray) -> bool:
        """Whether a name is far from its own dot, or about as close to another one."""
        gap = np.linalg.norm(np.maximum(np.abs(dots - middle) - half, 0), axis=1) - self.radii
        other_dots = (self.radii > 0) & (dots != dots[i]).any(axis=1)
        return bool(gap[i] > GAPS[1] or np.any(gap[other_dots] < gap[i] + 2))


def _place(
    dot: np.ndarray, radius: float, gaps: Any, half: Any, frame: Any, taken: Any, obstacles: Any
) -> tuple[np.ndarray, np.ndarray] | None:
    """The middle of the best free box of size 2·half around a dot, and points on the way to it."""
    gap, angle = (grid.ravel() for grid in np.meshgrid(gaps, ANGLES))
    way = np.c_[np.cos(angle), np.sin(angle)]
    touch = dot + way * (radius + gap)[:, None]
    middle = touch + half * np.clip(2 * way, -1, 1)  # the box lies beyond the point it touches
    low, high = np.reshape(taken, (-1, 2, 2)).transpose(1, 0, 2)

    def overlaps_taken(points: np.ndarray, margin: Any) -> np.ndarray:
        points = points[..., None, :]
        return ((points + margin > low) & (points - margin < high)).all(axis=-1).any(axis=-1)

    free = ((middle - half >= frame[0]) & (middle + half <= frame[1])).all(axis=1)
    free &= ~overlaps_taken(middle, half)
    if not free.any():
        return None
    gap, way, middle = gap[free], way[free], middle[free]
    line = np.linspace(dot + way * radius, touch[free], 8, axis=1)

    reach = 2 * half + gaps[-1] + 20
    obstacles = obstacles[(np.abs(obstacles[:, :2] - dot) < reach).all(axis=1)]
    outside = np.maximum(np.abs(middle[:, None] - obstacles[:, :2]) - half, 0)
    covers = np.linalg.norm(outside, axis=-1) <= 0.8 * obstacles[:, 2]
    covered = covers @ (2 + obstacles[:, 2])  # large dots count more
    crossings = overlaps_taken(line, 0).sum(axis=1)
    inward = way @ (frame.mean(axis=0) - dot) / np.ptp(frame)  # which is where the links run
    cost = gap + COVERING_COST * np.sqrt(covered) + CROSSING_COST * crossings + INWARD_COST * inward
    best = np.argmin(cost)
    return middle[best], line[best]
