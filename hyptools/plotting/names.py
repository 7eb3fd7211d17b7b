"""Names beside the nodes, none on top of another. Lengths are in points, of 1/72 inch."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib import patheffects
from matplotlib.lines import Line2D
from matplotlib.text import Annotation
from matplotlib.transforms import IdentityTransform
from mpl_toolkits.mplot3d.proj3d import proj_transform

from .fonts import choose_fonts
from .style import shade, text

FEW_NAMES = 50  # more are written smaller, and only close to their nodes
MOST_NAMES = 300  # more never fit into one panel
MOST_OBSTACLES = 2000  # the largest dots, which names try not to cover
LINE_END = 1.8  # the size of the point on a dot at which a line starts
SMALL_PANEL = 0.6  # as a share of the full size
PADDING = np.array([1.5, 0.6])  # around a name
GAPS = np.array([1.5, 5, 12, 20, 30, 44, 62, 85, 115])  # that are tried between a node and its name
ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False)
# What a place for a name costs, compared with one point of distance from its node.
COVERING_COST = 8
CROSSING_COST = 12
INWARD_COST = 6
MOST_INWARD = 6  # a gap of 20, straight towards the middle from 0.3 of the panel's height away


class Name(NamedTuple):
    """Words to write beside the dot in `row`. With a `color`, they are the name of its group.

    A name that nobody asked for has a `least_scale`. It is left out of a panel that is smaller
    than this share of the full size, and wherever it would cover a dot.
    """

    row: int
    words: str
    least_scale: float = 0
    color: str | None = None
    prefix: str = ""  # is written before the words, but not in a small panel


class _Name(Annotation):
    """A name with an outline, which keeps it legible on top of links."""

    def draw(self, renderer: Any) -> None:
        # Matplotlib draws outlined text as shapes. So the letters are drawn again, as text.
        super().draw(renderer)
        outline = self.get_path_effects()
        self.set_path_effects([])
        super().draw(renderer)
        self.set_path_effects(outline)


class Names(Line2D):
    """Writes a name for each of `wanted`. As an artist, it is the thin lines to distant names.

    How much room there is depends on the final size of the panel, so the places are chosen each
    time that it is drawn. Earlier names choose first. A note says if some that were asked for
    found no room.
    """

    def __init__(
        self, ax: Any, points: np.ndarray, size: Any, wanted: Sequence[Name], avoid: np.ndarray
    ) -> None:
        super().__init__([], [], color=shade(0.85), lw=0.6, marker="o", zorder=99)
        self.set(transform=IdentityTransform(), in_layout=False, clip_on=False, markevery=3)
        self.points = np.r_[points, avoid]  # names keep off the latter too, where they can
        self.full_radii = np.r_[np.sqrt(size) / 2, np.zeros(len(avoid))]
        self.wanted = wanted
        # Long lines help to place a few names, but many of them would hide the picture.
        few = len(wanted) <= FEW_NAMES
        self.gaps = GAPS if few else GAPS[:2]
        self.font = (0.9 if few else 0.7) * mpl.rcParams["font.size"]
        look: dict[str, Any] = {
            "textcoords": "offset points",
            "ha": "center",
            "va": "center",
            "path_effects": [patheffects.Stroke(linewidth=2.8, foreground=shade(0))],
            "zorder": 100,
            "in_layout": False,
            "clip_on": False,
        }
        self.names = []
        for row, _, _, color, _ in wanted[:MOST_NAMES]:
            name = _Name("", tuple(points[row, :2]), (0, 0), **look)
            if color:
                name.set(color=shade(0.35, color), weight="bold")
            self.names.append(ax.add_artist(name))
        note = {"va": "top", "size": 0.7 * mpl.rcParams["font.size"], "color": shade(0.6)}
        self.note = ax.annotate("", (0, 1), (3, -3), "axes fraction", "offset points", **note)
        self.note.set_in_layout(False)
        self.resize(1, 1)
        ax.add_artist(self)

    def resize(self, scale: float, letters: float) -> None:
        """Follow dots that have `scale` times their full size, with `letters` times the font's."""
        self.scale, self.radii = scale, scale * self.full_radii
        self.set_markersize(LINE_END * scale)
        for name, wanted in zip(self.names, self.wanted):
            prefix = wanted.prefix if scale >= SMALL_PANEL else ""
            name.set(text=text(prefix + wanted.words, 30), fontsize=letters * self.font)
            choose_fonts(name)

    def draw(self, renderer: Any) -> None:
        ax: Any = self.axes
        pixels_per_point = renderer.points_to_pixels(1)
        xy = self.points
        if xy.shape[1] == 3:
            xy = np.column_stack(proj_transform(*xy.T, ax.M)[:2])
        dots = ax.transData.transform(xy) / pixels_per_point
        frame = ax.bbox.get_points() / pixels_per_point
        inside = ((dots >= frame[0]) & (dots <= frame[1])).all(axis=1)
        if not ax.axison:  # a disk has no frame, so names may use the room on its two sides
            place = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
            saved = ax.figure.figure.bbox  # narrower than the figure, if it is saved cropped
            frame[:, 0] = np.clip(place.intervalx, *saved.intervalx) / pixels_per_point

        # Boxes that no name may overlap. The note gets its longest text, to reserve its room.
        asked = sum(inside[name.row] for name in self.wanted if not name.least_scale)
        self.note.set_text(f"{asked} of {asked} names fit" if asked else "")
        others = [words for words in ax.texts if words.get_text() and not isinstance(words, _Name)]
        taken = [
            words.get_window_extent(renderer).get_points() / pixels_per_point for words in others
        ]
        # Rows of x, y and radius that a name should rather not cover: dots, and later thin lines.
        obstacles = np.c_[dots, self.radii][inside]
        obstacles = obstacles[np.argsort(-obstacles[:, 2])[:MOST_OBSTACLES]]

        lines: list[Any] = []
        all_seen = np.sum(self.radii > 0) <= MOST_OBSTACLES  # else every place may cover a dot
        for name, (i, _, least_scale, *_) in zip(self.names, self.wanted):
            name.xy = xy[i]
            name.set_visible(True)  # a hidden text has no size
            half = name.get_window_extent(renderer).size / pixels_per_point / 2 + PADDING
            found = None
            if inside[i] and least_scale <= self.scale:
                around = dots[i], self.radii[i], self.gaps, half, frame, taken, obstacles
                found = _place(*around, optional=least_scale > 0 and all_seen)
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
        self.note.set_text(f"{placed} of {asked} names fit" if placed < asked else "")
        self.set_data(*(pixels_per_point * np.reshape(lines, (-1, 2)).T))
        super().draw(renderer)

    def _needs_line(self, dots: np.ndarray, i: int, middle: np.ndarray, half: np.ndarray) -> bool:
        """Whether a name is far from its own dot, or about as close to another one."""
        gap = np.linalg.norm(np.maximum(np.abs(dots - middle) - half, 0), axis=1) - self.radii
        other_dots = (self.radii > 0) & (dots != dots[i]).any(axis=1)
        return bool(gap[i] > GAPS[1] or np.any(gap[other_dots] < gap[i] + 2))


def _place(
    dot: np.ndarray,
    radius: float,
    gaps: Any,
    half: Any,
    frame: Any,
    taken: Any,
    obstacles: Any,
    optional: bool,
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
    on_a_dot = covers[:, obstacles[:, 2] > 0].any(axis=1)
    covered = covers @ (2 + obstacles[:, 2])  # large dots count more
    crossings = overlaps_taken(line, 0).sum(axis=1)
    inward = way @ (frame.mean(axis=0) - dot) / np.ptp(frame[:, 1])  # where the links run
    cost = gap + COVERING_COST * np.sqrt(covered) + CROSSING_COST * crossings + INWARD_COST * inward
    # A long line towards the middle would put the name among the nodes of the other side.
    poor = on_a_dot | (optional & (gap * inward > MOST_INWARD))
    best = np.lexsort((cost, poor))[0]
    return None if poor[best] and optional else (middle[best], line[best])
