"""The links of a panel: geodesics, with arrowheads while these can be told apart."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from mpl_toolkits.mplot3d.art3d import Line3DCollection

from .style import shade
from .view import View

FEW_LINKS = 300  # up to here they are grey, with arrows
LARGE_HEADS = 80  # links; more get smaller arrowheads
MOST_VECTOR_LINKS = 3000  # more are stored as an image inside a PDF or SVG, to keep it small
MOST_LINKS = 10_000  # more would be slow to draw, and would look the same as a sample of them
HEAD_AT = 0.7  # of the way along a link; at its end, the heads of all in-links would overlap
MOST_AVOIDED = 600  # points on the links that the names try not to cover


def draw_links(
    ax: Any, view: View, a: np.ndarray, b: np.ndarray, colors: np.ndarray, directed: bool
) -> np.ndarray:
    """Join the rows of a to those of b, and return some points on these lines.

    Many links are drawn faintly, in the colours of their sources.
    """
    rng = np.random.default_rng(0)
    drawn = np.flatnonzero(~np.isnan(a[:, 0] + b[:, 0]))
    if not len(drawn):
        return view.points(a[:0])
    if len(drawn) > MOST_LINKS:
        drawn = rng.choice(drawn, MOST_LINKS, replace=False)
    count = len(drawn)
    lines = view.lines(a[drawn], b[drawn])

    # The more links there are, the thinner and fainter each is. With spread angles few links
    # cross, and they show the hierarchy, so they stay strong.
    distinct = count <= (MOST_VECTOR_LINKS if view.spread else FEW_LINKS)
    alpha = np.clip(7 / np.sqrt(count), 0.4, 0.6) if distinct else 4 / np.sqrt(count)
    collection = Line3DCollection if view.emb.d == 3 else LineCollection
    look: dict[str, Any] = {
        "colors": shade(0.6) if distinct else colors[drawn],
        "linewidths": np.clip(18 / np.sqrt(count), 0.45, 0.9),
        "alpha": alpha,
        "rasterized": count > MOST_VECTOR_LINKS and view.emb.d != 3,
    }
    ax.add_collection(collection(list(lines), zorder=1, gid="links", **look))
    if directed and count <= (LARGE_HEADS if view.spread else FEW_LINKS):
        _draw_heads(ax, lines, view.rim)
    return _points_on(lines, min(10 * count, MOST_AVOIDED), rng)


def _points_on(lines: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
    link = rng.integers(len(lines), size=count)
    step = rng.integers(lines.shape[1] - 1, size=count)
    start, stop = lines[link, step], lines[link, step + 1]
    return start + rng.random((count, 1)) * (stop - start)


def _draw_heads(ax: Any, lines: np.ndarray, rim: float) -> None:
    steps = np.diff(lines, axis=1)
    lengths = np.linalg.norm(steps, axis=2)
    # A link between two nodes on the same spot has no direction.
    rows = np.flatnonzero(lengths.sum(axis=1) > 1e-3 * rim)
    if not len(rows):
        return
    # How far the end of each step lies beyond the head; the first such step has the head.
    beyond = lengths.cumsum(axis=1) - HEAD_AT * lengths.sum(axis=1, keepdims=True)
    at = rows, np.argmax(beyond[rows] >= 0, axis=1)
    way = steps[at] / lengths[at][:, None]
    tips = lines[:, 1:][at] - beyond[at][:, None] * way
    if lines.shape[2] == 3:
        ax.quiver(
            *tips.T, *way.T, length=0.08 * rim, arrow_length_ratio=1, color=shade(0.6), lw=0.8
        )
        return
    shrink = 1 if len(rows) <= LARGE_HEADS else 0.6
    shape = {"width": 0.01 * shrink, "headwidth": 6.5, "headlength": 9, "headaxislength": 7.5}
    size = {"units": "inches", "scale_units": "inches", "scale": 11 / shrink, "angles": "xy"}
    ax.quiver(*tips.T, *way.T, pivot="mid", color=shade(0.6), zorder=1.5, **shape, **size)
