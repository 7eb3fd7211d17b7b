"""Lessons 00 and 03: layouts by method, by variant, and of block models."""

from typing import Any

import numpy as np

from ...generators.blocks import sbm
from ...methods.by_name import METHODS, PAPER_METHODS, embed
from ...network import AnyGraph, Network, embeddable, largest_component
from ..controls import fit_parameter, menu, parameter_slider, slider, steps, switch
from ..explorer import Caption, Explorer
from .drawing import embed_at, panels_of, scores_of, show, steadier

VARIANTS = {"plain": "", "-S: shift the mean": "-S", "-R: remove the first component": "-R"}


def layout_explorer(G: AnyGraph) -> Explorer:
    """Picture and scores for each of the paper's methods, parameters and geometries."""
    net, steady = embeddable(G), steadier()
    method = menu("method", PAPER_METHODS, "TREXPEN-R")
    parameter = parameter_slider(net, method.value)
    geometry, wanted = menu("geometry", ["hyperbolic", "euclidean"]), "hyperbolic"

    def adapt() -> None:
        nonlocal wanted
        fit_parameter(parameter, net, method.value)
        recipe = METHODS[method.value]
        wanted = wanted if geometry.disabled else geometry.value
        geometry.disabled = not recipe.conversion
        geometry.value = recipe.geometry if geometry.disabled else wanted

    def draw(axes: list[Any], method: str, parameter: float, geometry: str) -> Caption:
        emb = steady(embed_at(net, method, parameter, geometry=geometry))
        show(axes, emb, net, stretch=method == "TREXPIC")
        return scores_of(net, emb)

    controls = {"method": method, "parameter": parameter, "geometry": geometry}
    return Explorer(draw, controls, panels_of(net), (9, 5.2), adapt)


def variant_explorer(G: AnyGraph) -> Explorer:
    """How -S, -R and centring open the wedge of a Euclidean embedding, and at what cost."""
    net, steady = embeddable(G), steadier()
    family = menu("method", ["TREXPEN", "HOPE"])
    parameter = parameter_slider(net, family.value)

    def draw(axes: list[Any], family: str, variant: str, center: bool, parameter: float) -> Caption:
        emb = steady(
            embed_at(net, family + variant, parameter, geometry="euclidean", center=center)
        )
        show(axes, emb, net)
        return scores_of(net, emb)

    controls = {
        "family": family,
        "variant": menu("variant", VARIANTS),
        "center": switch("centre"),
        "parameter": parameter,
    }
    return Explorer(
        draw, controls, panels_of(net), (9, 5), lambda: fit_parameter(parameter, net, family.value)
    )


def blocks_explorer(size: int = 60, seed: int = 0) -> Explorer:
    """Three blocks, from links only within blocks (mixing 0) to links only between them (1)."""
    steady = steadier()

    def draw(axes: list[Any], mixing: float, family: str, variant: str) -> str:
        inside, outside = 0.6 * (1 - mixing), 0.3 * mixing  # the mean degree stays the same
        p = np.where(np.eye(3), inside, outside)
        net = Network(largest_component(sbm([size] * 3, p, seed=seed)))
        emb = steady(embed(net, family + variant, geometry="euclidean"))
        show(axes, emb, net)
        S, T = np.nan_to_num(emb.source), np.nan_to_num(emb.target)
        cosine = np.sum(S * T) / np.linalg.norm(S) / np.linalg.norm(T)
        return (
            f"link probability {inside:.2f} within a block, {outside:.2f} between blocks · "
            f"source–target alignment {cosine:+.2f}"
        )

    controls = {
        "mixing": slider("mixing", steps(0.05, 1, 0.05), 0.2),
        "family": menu("method", ["HOPE", "TREXPEN"]),
        "variant": menu("variant", VARIANTS, "-R"),
    }
    return Explorer(draw, controls, [None, None], (9, 5))
