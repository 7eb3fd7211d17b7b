"""Lessons 04 and 05: the two ways into hyperbolic space."""

from functools import lru_cache
from typing import Any

import numpy as np
from scipy.special import gammaln

from ...geometry import from_polar, polar, to_hyperboloid
from ...methods.by_name import embed
from ...methods.mic import mic
from ...methods.trexpic import trexpic
from ...network import AnyGraph, embeddable
from ...plotting.groups import Group
from ...plotting.layout import draw_panel
from ...plotting.style import BLUE, GREY, LIGHT, ORANGE, RED, SKY
from ...plotting.view import View
from ..controls import menu, parameter_slider, slider, steps, switch
from ..explorer import Caption, Explorer
from .drawing import panels_of, scores_of, show, steadier

ZETAS = [0.25, 0.5, 1, 1.5, 2, 3, 4]


def mic_explorer(G: AnyGraph, method: str = "TREXPEN-R", **parameters: Any) -> Explorer:
    """MIC in three steps, for the targets: Euclidean space, the half-line, hyperbolic space."""
    net = embeddable(G)
    euclidean = lru_cache(None)(
        lambda d: embed(net, method, d, geometry="euclidean", center=True, **parameters)
    )
    targets, everyone = np.flatnonzero(net.in_degree), [Group("", np.ones(len(net), bool), SKY)]
    star: dict = {"marker": "*", "color": RED, "mec": "black", "markersize": 16, "zorder": 5}

    def draw(axes: list[Any], rank: int, C: float, d: int, zeta: float) -> str:
        flat = euclidean(d)
        curved = mic(flat, C=C, zeta=zeta)
        r_flat, r_curved = polar(flat.target)[0], polar(curved.target)[0]
        i = targets[np.argsort(-r_flat[targets], kind="stable")[rank - 1]]
        for ax, emb, r in ((axes[0], flat, r_flat), (axes[2], curved, r_curved)):
            # Above two dimensions: the true radius, in the direction of the first two coordinates.
            X = r[:, None] * polar(emb.target[:, :2])[1]
            draw_panel(ax, View(emb.moved(X, X)), "target", None, everyone)
            ax.plot(*X[i], **star)
        axes[0].set_title("1. Euclidean radius")
        axes[2].set_title("3. Hyperbolic radius")

        k = zeta * (d - 1)  # both volumes as log₁₀, since they can overflow
        with np.errstate(divide="ignore"):
            V_flat = d / 2 * np.log(np.pi) - gammaln(d / 2 + 1) + d * np.log(r_flat)
            V_curved = k * r_curved + np.log(-np.expm1(-k * r_curved) / k / 2 ** (d - 1))
        volumes = np.array([V_flat - np.nanmax(V_flat), V_curved - np.nanmin(V_curved)]) / np.log(
            10
        )
        axes[1].plot(volumes[:, targets], [1, 0], color=LIGHT, linewidth=0.4)
        axes[1].plot(
            volumes[0], np.ones(len(net)), "|", volumes[1], np.zeros(len(net)), "|", c=BLUE
        )
        axes[1].plot(volumes[:, i], [1, 0], **star)
        axes[1].set(title="2. Volumes on the half-line", ylim=(-0.3, 1.3))
        axes[1].set_xlabel("log₁₀ of volume / volume of no. 1")
        axes[1].set_yticks([0, 1], ["hyperbolic", "Euclidean"], rotation=90, va="center")
        return (
            f"★ {net.nodes[i]}: Euclidean radius {r_flat[i]:.3f} → log₁₀ of its volume ratio "
            f"{volumes[1, i]:.2f} → hyperbolic radius {r_curved[i]:.2f} "
            f"(the rim is at {C / zeta * np.log(len(net)):.2f})"
        )

    controls = {
        "rank": slider("node no.", range(1, len(targets) + 1), 0.9 * len(targets)),
        "C": slider("C", steps(0.5, 4, 0.25), 2),
        "d": slider("d", [d for d in (2, 3, 4, 8, 16) if d == 2 or d < len(net)], 2),
        "zeta": slider("ζ", ZETAS, 1),
    }
    return Explorer(draw, controls, [None] * 3, (10, 3.6))


def hyperboloid_explorer(G: AnyGraph) -> Explorer:
    """TREXPIC's positions on the hyperboloid, and their shadow in the native disk."""
    net, steady = embeddable(G), steadier()
    embedded = lru_cache(1)(lambda q, zeta: steady(trexpic(net, q=q, zeta=zeta)))

    def draw(axes: list[Any], q: float, zeta: float, role: str, tilt: int) -> str:
        (space, disk), emb = axes, embedded(q, zeta)
        X = getattr(emb, role)
        Y, r = to_hyperboloid(X, zeta), polar(X)[0]
        reach = max(1.3 * np.nanmax(r), 1 / zeta)
        grid = np.meshgrid(np.linspace(0, reach, 9), np.linspace(0, 2 * np.pi, 25))
        height, *rest = np.moveaxis(to_hyperboloid(from_polar(*grid), zeta), -1, 0)
        space.plot_wireframe(*rest, height, color=GREY, linewidth=0.3)
        space.plot(Y[:, 1], Y[:, 2], Y[:, 0], "o", color=ORANGE, mec=GREY, mew=0.3, markersize=3)
        space.set(
            title=f"{role}s on the hyperboloid", xlabel="$y_2$", ylabel="$y_3$", zlabel="$y_1$"
        )
        span = (-rest[0].max(), rest[0].max())
        space.set(xlim=span, ylim=span, zlim=(1, height.max()))
        space.set_box_aspect((1, 1, 0.7), zoom=0.9)
        space.locator_params(nbins=3)
        space.view_init(tilt, -60)
        draw_panel(disk, View(emb), role, None, [Group("", np.ones(len(net), bool), ORANGE)])
        disk.set_title("the same in the native disk")
        return (
            f"heights from {np.nanmin(Y[:, 0]):.3f} to {np.nanmax(Y[:, 0]):.3f} · "
            f"radii from {np.nanmin(r):.3f} to {np.nanmax(r):.3f}"
        )

    controls = {
        "q": parameter_slider(net, "TREXPIC"),
        "zeta": slider("ζ", ZETAS, 1),
        "role": menu("role", ["target", "source"]),
        "tilt": slider("tilt (degrees)", range(5, 86, 10), 25),
    }
    return Explorer(draw, controls, ["3d", None], (9, 4.2))


def ring_explorer(G: AnyGraph) -> Explorer:
    """TREXPIC's thin ring with and without stretching, and its scores."""
    net, steady = embeddable(G), steadier()

    def draw(axes: list[Any], q: float, zeta: float, stretch: bool) -> Caption:
        emb = steady(trexpic(net, q=q, zeta=zeta))
        show(axes, emb, net, stretch=stretch)
        return scores_of(net, emb)

    controls = {
        "q": parameter_slider(net, "TREXPIC"),
        "zeta": slider("ζ", ZETAS, 1),
        "stretch": switch("stretch the radii", True),
    }
    return Explorer(draw, controls, panels_of(net), (9, 5.2))
