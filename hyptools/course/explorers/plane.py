"""Lesson 01: the hyperbolic plane itself."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection

from ...embedding import Embedding
from ...geometry import from_polar, hyperbolic_distance, polar_distance
from ...plotting.background import draw_background
from ...plotting.style import BLUE, GREEN, GREY, LIGHT, ORANGE, RED
from ...plotting.view import View
from ..controls import menu, slider, steps
from ..explorer import Explorer

VIEWS = {"native": "native", "Poincaré": "poincare"}


def _disk(ax: Any, radius: float, zeta: float, view: str) -> View:
    """Draw an empty disk that reaches to this radius. The View puts points and lines into it."""
    rim = np.array([[radius, 0.0]])
    disk = View(Embedding([0], rim, rim, "hyperbolic", parameters={"zeta": zeta}), view)
    draw_background(ax, disk)
    return disk


def _legend_below(ax: Any) -> None:
    """Put the legend below the panels, where it covers no curve. Later frames keep it."""
    if not ax.figure.legends:
        entries = ax.get_legend_handles_labels()
        ax.figure.legend(*entries, loc="outside lower right", ncols=4, frameon=False)


def distance_explorer() -> Explorer:
    """Two points, the shortest line between them, and its length in both geometries.

    Returns
    -------
    Explorer
        Its controls are "zeta", "angle", "r1", "r2" and "view".
    """

    def draw(axes: list[Any], r1: float, r2: float, angle: int, zeta: float, view: str) -> str:
        left, right = axes
        theta = np.radians(angle)
        ends = from_polar([r1, r2], np.pi / 2 + np.array([theta, -theta]) / 2)
        disk = _disk(left, 6.5, zeta, view)
        left.plot(*disk.lines(ends[:1], ends[1:])[0].T, color=RED, linewidth=2)
        left.plot(*disk.points(ends).T, "o", color=BLUE, markersize=8)
        left.set_title(f"The geodesic in the {disk.description()}")

        degrees = np.arange(181)  # so an angle is also its own index
        a = from_polar(r1, 0)
        b = from_polar(r2, np.radians(degrees))
        x = hyperbolic_distance(a, b, zeta)
        flat = np.linalg.norm(a - b, axis=1)
        right.plot(degrees, x, color=RED, label="hyperbolic")
        right.plot(degrees, flat, "--", color=BLUE, label="Euclidean")
        right.axhline(r1 + r2, color=GREY, linestyle=":", label="by way of the origin")
        right.plot(angle, x[angle], "o", color=RED)
        right.set(title="Distance at every angle", xlabel="angle θ (degrees)", ylabel="distance")
        right.set_ylim(0, 12.5)
        _legend_below(right)
        return (
            f"hyperbolic {x[angle]:.2f} · Euclidean {flat[angle]:.2f} · "
            f"by way of the origin {r1 + r2:.2f}"
        )

    controls = {
        "zeta": slider("ζ", [0.01, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3], 1),
        "angle": slider("θ (degrees)", range(0, 181, 5), 60),
        "r1": slider("r", steps(0, 6, 0.25), 4),
        "r2": slider("r′", steps(0, 6, 0.25), 3),
        "view": menu("disk", VIEWS),
    }
    alt = "Two points and their geodesic in the disk; beside it, their distance at every angle"
    return Explorer(draw, controls, [None, None], (9, 4.4), alt=alt)


def tree_explorer() -> Explorer:
    """A tree with level k on the circle of radius k, and the room that its nodes have.

    Returns
    -------
    Explorer
        Its controls are "zeta", "branching", "depth" and "view".
    """

    def draw(axes: list[Any], branching: int, depth: int, zeta: float, view: str) -> str:
        left, right = axes
        levels = np.arange(1, depth + 1)
        disk = _disk(left, depth + 0.2, zeta, view)
        nodes = np.zeros((1, 2))  # the root
        link_lengths: list[float] = []
        for k in levels:
            parents = nodes.repeat(branching, axis=0)
            count = branching**k
            nodes = from_polar(k, 2 * np.pi * (np.arange(count) + 0.5) / count)
            lines = list(disk.lines(parents, nodes))
            left.add_collection(LineCollection(lines, colors=GREY, linewidths=1.5 / k))
            left.plot(*disk.points(nodes).T, "o", color=BLUE, markersize=9 / k)
            link_lengths.extend(hyperbolic_distance(parents, nodes, zeta))
        left.set_title(f"The tree in the {disk.description()}")

        chord = 2 * np.sin(np.pi / branching**levels)
        curved = polar_distance(levels, levels, chord, zeta)
        flat = levels * chord
        right.semilogy(levels, curved, "o-", color=RED, label="hyperbolic")
        right.semilogy(levels, flat, "s--", color=BLUE, label="Euclidean")
        right.set(title="Room between neighbours", xlabel="level", ylabel="distance")
        right.set(ylim=(0.005, 20), xticks=levels)
        _legend_below(right)
        return (
            f"{len(nodes)} leaves · gap between neighbouring leaves: hyperbolic "
            f"{curved[-1]:.2f}, Euclidean {flat[-1]:.2f} · "
            f"links from {min(link_lengths):.2f} to {max(link_lengths):.2f} long"
        )

    controls = {
        "zeta": slider("ζ", steps(0.1, 2, 0.1), 1.1),
        "branching": slider("children", [2, 3, 4], 3),
        "depth": slider("depth", range(2, 7), 5),
        "view": menu("disk", VIEWS),
    }
    alt = "A tree in the disk; beside it, the gap between neighbours on each level in both planes"
    return Explorer(draw, controls, [None, None], (9, 4.4), alt=alt)


def approximation_explorer() -> Explorer:
    """The exact distance of two points at one radius, beside two formulas that can fail.

    Returns
    -------
    Explorer
        Its control is the radius "r".
    """

    def draw(axes: list[Any], r: float) -> str:
        (ax,) = axes
        theta = np.geomspace(1e-12, np.pi, 400)
        exact = polar_distance(r, r, 2 * np.sin(theta / 2))
        approximate = 2 * r + 2 * np.log(theta / 2)
        cosh = np.cosh(r) ** 2 - np.sinh(r) ** 2 * np.cos(theta)
        naive = np.arccosh(np.where(cosh >= 1, cosh, np.nan))
        ax.semilogx(theta, exact, color=GREEN, linewidth=5, alpha=0.5, label="exact")
        ax.semilogx(theta, approximate, "--", color=ORANGE, label="2r + 2 ln(θ/2)")
        ax.semilogx(theta, naive, ":", color="black", label="law of cosines in floats")
        band = {"transform": ax.get_xaxis_transform(), "color": LIGHT, "alpha": 0.5, "lw": 0}
        ax.fill_between(theta, 0, 1, where=np.isnan(naive), label="where that gives NaN", **band)
        ax.set(xlabel="angle θ (radians)", ylabel="distance", ylim=(-0.15 * r - 1, 2.15 * r + 1))
        ax.set_title(f"Two points at the radius r = {r:g}")
        _legend_below(ax)
        caption = f"the approximation turns negative below θ = {2 * np.exp(-r):.1e}"
        failing = theta[np.isnan(naive)]
        if len(failing) == 0:
            return f"{caption} · no NaN"
        return f"{caption} · the law of cosines gives NaN up to θ = {failing[-1]:.1e}"

    alt = "The exact distance against the angle, and two formulas that leave it at tiny angles"
    return Explorer(draw, {"r": slider("r", range(1, 31), 22)}, size=(8, 4), alt=alt)
