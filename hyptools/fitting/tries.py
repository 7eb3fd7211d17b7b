"""The maps that compete to be the result of `fit`, and how a layout becomes an Embedding."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .._core import checks
from ..embedding import Embedding
from ..geometry import from_polar
from . import pieces, starts, trees
from .descent import descend, temperature
from .problem import Layout, Problem

ISOLATED_BEYOND = 0.5  # how far outside all other nodes the isolated ones lie


class Try(NamedTuple):
    """The layouts of one attempt, round by round. A construction has only one."""

    rounds: Iterator[Layout]
    constructed: bool = False


def continued(problem: Problem, earlier: Embedding, seed: int) -> list[Try]:
    """The descent from an earlier map, followed by the fresh tries with which it is compared."""
    rng = np.random.default_rng(seed)
    descent = descend(problem, starts.earlier(problem, earlier, rng), rng)
    with checks.collect_notes():  # they would be about maps that the user does not get
        return [Try(descent), *fresh(problem, seed)]


def fresh(problem: Problem, seed: int) -> list[Try]:
    """What is worth trying for this network, without an earlier map."""
    rng = np.random.default_rng(seed)
    tree_like = starts.nearly_a_tree(problem)
    # The construction gives a node one position, and knows nothing of strengths.
    constructible = tree_like and problem.symmetric and problem.strength_rank is None
    for_trees = []
    if constructible:
        construction, exact = _construction(problem)
        every_route_arrives = exact and starts.cycles(problem) == 0
        if every_route_arrives and problem.weights["routes"]:
            return [construction]
        for_trees = [construction]
    elif tree_like:
        start, _ = starts.tree(problem, starts.DEEPEST_TO_DESCEND)
        for_trees = [Try(descend(problem, start, rng))]
    return [Try(descend(problem, start, rng)) for start in starts.fresh(problem, rng)] + for_trees


def _construction(problem: Problem) -> tuple[Try, bool]:
    """The construction for trees, and whether its links are as long as they must be."""
    start, built = starts.tree(problem, trees.DEEPEST)
    if problem.weights["routes"] and not built.exact:
        checks.warn(
            "This tree is too deep for floating-point numbers, which cannot tell its outermost "
            "branches apart, so some greedy routes may fail. For exact maps, fit its branches one "
            "by one."
        )
    layout = Layout(start.r, start.u, built.longest_link, temperature(problem.d, heat=0))
    return Try(iter([layout]), constructed=True), built.exact


def embedding(problem: Problem, layout: Layout, zeta: float, record: dict[str, Any]) -> Embedding:
    """The layout as a map of all nodes at the curvature −ζ², with `record` in its parameters."""
    net = problem.net
    X = layout.r[:, None] / zeta * layout.u
    S, T = np.full((2, len(net), problem.d), np.nan)
    S[problem.node[problem.sources]] = X[problem.sources]
    T[problem.node[problem.targets]] = X[problem.targets]
    parameters = {**record, "R": layout.R / zeta, "T": layout.T, "zeta": zeta}

    isolated = np.flatnonzero(net.out_degree + net.in_degree == 0)
    if len(isolated):
        _, middle, width = pieces.sectors(net)
        angle = pieces.spread(middle[isolated], width[isolated], np.arange(len(isolated)))
        radius = float(layout.r.max() + ISOLATED_BEYOND) / zeta
        S[isolated] = 0
        S[isolated, :2] = from_polar(radius, angle)
        T[isolated] = S[isolated]
        parameters["isolated_at"] = radius
    return Embedding(net.nodes, S, T, "hyperbolic", "fit", parameters)
