"""Behind the nodes: the disk with its rings, or the Euclidean axes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.patches import Circle
from matplotlib.ticker import MaxNLocator

from ..geometry import from_polar
from .style import NOTE, shade
from .view import View

EUCLIDEAN_MARGIN = 0.22  # of the largest radius; the scales stand in it
POINCARE_RINGS = 2.5  # the largest ζr that gets a ring; further ones would crowd at the rim
# Half the room that a ring's label needs, with the radius of a dot, as shares of the disk's radius.
LETTER_WIDTH = 0.02
LABEL_HEIGHT = 0.065
# Where the labels may stand, in degrees from straight down. Sideways they would overlap.
LABEL_TURNS = np.array(sorted(range(-60, 61, 4), key=abs))


class Rings(NamedTuple):
    """The labels of the rings, if there was room, and a sentence in their place."""

    labels: Sequence[Any] = ()
    sentence: str = ""


def draw_background(
    ax: Any, view: View, margin: float = 0.06, avoid: np.ndarray | None = None
) -> Rings:
    """Set the limits, and draw labelled axes, or rings whose labels keep clear of `avoid`."""
    if not view.hyperbolic and view.emb.d != 3:
        margin = max(margin, EUCLIDEAN_MARGIN)
    span = (-(1 + margin) * view.rim, (1 + margin) * view.rim)
    ax.set(xlim=span, ylim=span)
    if view.emb.d == 3:
        ax.set(zlim=span, xlabel="$x_1$", ylabel="$x_2$", zlabel="$x_3$")
        ax.set_box_aspect((1, 1, 1), zoom=0.88)
        ax.locator_params(nbins=4)
        return Rings()
    ax.set_aspect("equal")
    ax.axis("off" if view.hyperbolic else "on")
    if view.hyperbolic:
        return _draw_rings(ax, view, np.empty((0, 2)) if avoid is None else view.points(avoid))
    _draw_cross(ax)
    return Rings()


def _draw_rings(ax: Any, view: View, dots: np.ndarray) -> Rings:
    ax.add_artist(Circle((0, 0), view.rim, facecolor=shade(0.02), edgecolor=shade(0.6), zorder=0))
    low = view.low if view.stretch else 0
    high = POINCARE_RINGS / view.emb.zeta if view.poincare else view.high
    radii = np.array(MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(low, high))
    decimals = max(0, int(np.ceil(-np.log10(radii[1] - radii[0]) - 1e-6)))
    radii = radii[(radii > low) & (radii <= high) & (view.radius(radii) < 0.97 * view.rim)]
    rings = from_polar(view.radius(radii)[:, None], np.linspace(0, 2 * np.pi, 90))
    ax.add_collection(LineCollection(list(rings), colors=shade(0.2), linewidths=0.8, zorder=0.5))
    numbers = [f"{r:.{decimals}f}" for r in radii]
    return _label_rings(ax, view, radii, numbers, dots) if numbers else Rings()


def _label_rings(
    ax: Any, view: View, radii: np.ndarray, numbers: list[str], dots: np.ndarray
) -> Rings:
    """Label the rings along a line that is free of dots, if there is one."""
    look: dict[str, Any] = {"color": shade(0.6), "fontsize": _font(), "zorder": 4}
    words = "rings at r = " + ", ".join(numbers)
    letters = len(f"r = {numbers[-1]}")
    room = view.rim * np.array([LETTER_WIDTH * (letters + 1), LABEL_HEIGHT])
    for angle in np.radians(np.r_[-90 + LABEL_TURNS, 90 + LABEL_TURNS]):
        spots = from_polar(view.radius(radii), angle)
        covered = (np.abs(spots[:, None] - dots) < room).all(axis=-1)
        if not covered.any():
            look["bbox"] = {"facecolor": shade(0.02), "linewidth": 0, "pad": 0.5, "alpha": 0.7}
            look |= {"ha": "center", "va": "center"}
            return Rings([ax.text(*xy, f"r = {r}", **look) for r, xy in zip(numbers, spots)], words)
    return Rings([], words)


def _font() -> float:
    return NOTE * mpl.rcParams["font.size"]


def _draw_cross(ax: Any) -> None:
    """The scales stand inside the panel, which therefore takes the same room as a disk."""
    ends = np.array(ax.get_xlim())
    cross = [np.c_[ends, (0, 0)], np.c_[(0, 0), ends]]
    ax.add_collection(LineCollection(cross, colors=shade(0.2), linewidths=0.8, zorder=0))
    if isinstance(ax.xaxis.get_major_locator(), _AwayFromCorners):
        return  # an explorer has drawn into these axes before, and their scales are set up
    for axis, pad in ((ax.xaxis, -4 - _font()), (ax.yaxis, -6)):
        axis.set_major_locator(_AwayFromCorners(5, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(lambda x, _: f"{x:g}".replace("-", "−"))
        axis.set_tick_params(direction="in", pad=pad, labelsize=_font(), labelcolor=shade(0.6))
    for label in ax.get_yticklabels():
        label.set_horizontalalignment("left")
    ax.set_xlabel("$x_1$", ha="right", va="bottom")
    ax.set_ylabel("$x_2$", ha="left", va="top", rotation=0)
    ax.xaxis.set_label_coords(0.99, 0.01)
    ax.yaxis.set_label_coords(0.015, 0.99)


class _AwayFromCorners(MaxNLocator):
    """Round numbers, but none where it would overlap the other scale or the axis' name."""

    def tick_values(self, vmin: float, vmax: float) -> Any:
        ticks = np.array(super().tick_values(vmin, vmax))
        middle = (vmin + vmax) / 2
        return ticks[np.abs(ticks - middle) < 0.41 * abs(vmax - vmin)]
