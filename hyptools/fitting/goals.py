"""What a map is for: the weights of the three terms, and how well a finished map serves them."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

from .._core import checks
from ..embedding import Embedding
from ..geometry import hyperbolic_distance
from ..metrics.scores import evaluate
from . import paths
from .problem import Problem

Goal: TypeAlias = str | Mapping[str, float]

TERMS = ("links", "paths", "routes")
GOALS: dict[str, dict[str, float]] = {
    "balanced": {"links": 1, "paths": 1, "routes": 1},
    "links": {"links": 1},
    "paths": {"links": 0.1, "paths": 1},
    "routes": {"links": 0.2, "paths": 0.1, "routes": 1},
}
# A larger network is judged on a sample, since all its pairs would take longer than the fit.
ALL_PAIRS_UP_TO = 1500
SAMPLED_DESTINATIONS = 200


def weights_of(goal: Goal) -> dict[str, float]:
    """The weight of each term, the largest being 1."""
    if not isinstance(goal, Mapping):
        checks.choice("goal", goal, GOALS)
    given = goal if isinstance(goal, Mapping) else GOALS[goal]
    for term in given:
        checks.choice("a key of goal", term, TERMS)
    weights = {t: checks.number(f"goal[{t!r}]", given.get(t, 0), ends="[)") for t in TERMS}
    largest = max(weights.values())
    if largest == 0:
        raise ValueError(f"goal={goal!r} asks for nothing; give one of {TERMS} a positive weight.")
    return {term: weight / largest for term, weight in weights.items()}


def merit(problem: Problem, emb: Embedding, weights: Mapping[str, float]) -> float:
    """The weighted sum of the true scores, of which the terms are smooth versions."""
    net = problem.net
    destinations = SAMPLED_DESTINATIONS if len(net) > ALL_PAIRS_UP_TO else None
    with checks.collect_notes():  # an undefined score is so for every map, and is left out
        s = evaluate(net, emb, destinations=destinations)
    parts = [
        weights["links"] * (s.precision + s.auroc),
        weights["paths"] * s.mapping_accuracy,
        weights["routes"] * s.gr_score,
    ]
    if problem.strength_rank is not None:
        sources, targets = (problem.node[ends] for ends in problem.links)
        x = hyperbolic_distance(emb.source[sources], emb.target[targets], emb.zeta)
        parts.append(1 - paths.value(x, problem.strength_rank, np.ones_like(x)))
    return float(np.nansum(parts))
