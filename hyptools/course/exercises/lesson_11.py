"""The exercises of lesson 11, Beyond the paper."""

from functools import partial
from typing import Any

import numpy as np
from scipy.sparse.csgraph import shortest_path
from scipy.special import expit, log_expit
from scipy.stats import rankdata

from .checking import Exercise, Function, Question


def _pair_losses(x: np.ndarray, linked: np.ndarray, R: float, T: float) -> np.ndarray:
    """−ln p for each link, and −ln(1 − p) for each non-link."""
    return -log_expit(np.where(linked, R - x, x - R) / (2 * T))


def _slope(x: np.ndarray, linked: np.ndarray, R: float, T: float) -> np.ndarray:
    p = expit((R - x) / (2 * T))
    return (linked - p) / (2 * T)


def _distances() -> list[tuple[Any, ...]]:
    return [
        (np.array([4.0, 9.0]), np.array([True, False]), 6.0, 0.5),
        (np.array([4.0, 9.0, 6.0]), np.array([False, True, True]), 6.0, 0.8),
        (np.array([1.0, 2.0]), np.array([False, False]), 3.0, 0.3),
    ]


def _unseen_distances(rng: np.random.Generator) -> list[tuple[Any, ...]]:
    return [(rng.uniform(1, 10, n), rng.random(n) < 0.4, 5.0, 0.7) for n in (6, 11)]


def _layout(N: int, c: float, rng: np.random.Generator) -> tuple[Any, ...]:
    """The arguments of `chain_rule`: random positions, their distances, and random slopes."""
    r = rng.uniform(0.5, 3, N).round(1)
    phi = rng.uniform(0, 6, N).round(1)
    radial = np.outer(np.cosh(r), np.cosh(r))
    angular = np.outer(np.sinh(r), np.sinh(r)) * np.cos(phi[:, None] - phi)
    x = np.arccosh(radial - c * angular)
    above_diagonal = np.triu(rng.uniform(-1, 1, (N, N)).round(1), k=1)
    return r, phi, x, above_diagonal + above_diagonal.T, c


def _layouts() -> list[tuple[Any, ...]]:
    return [_layout(N, c, np.random.default_rng(N)) for N, c in ((2, 0.8), (3, 0.9), (6, 0.99))]


def _chain_rule(
    r: np.ndarray, phi: np.ndarray, x: np.ndarray, f: np.ndarray, c: float, axis: int = 1
) -> np.ndarray:
    angle = phi[:, None] - phi
    sinh, cosh = np.sinh(r), np.cosh(r)
    by_radius = np.outer(sinh, cosh) - c * np.outer(cosh, sinh) * np.cos(angle)
    by_angle = c * np.outer(sinh, sinh) * np.sin(angle)
    weight = f / np.sinh(x)
    return np.array([(weight * by_radius).sum(axis), (weight * by_angle).sum(axis)])


def _map(N: int, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Random distances, and the hops of a small graph with a dead end and an unreachable node."""
    A = (rng.random((N, N)) < 0.2) | np.eye(N, k=1, dtype=bool)
    A[-1] = A[:, 0] = False
    x = rng.uniform(1, 6, (N, N)) ** 2 / 4  # skewed, so that values and ranks differ clearly
    return x, shortest_path(A)


def _maps() -> list[tuple[Any, ...]]:
    rng = np.random.default_rng(0)
    return [_map(N, rng) for N in (6, 9, 12)]


def _path_score(x: np.ndarray, hops: np.ndarray, rank: Any = rankdata, least: int = 1) -> float:
    joined = np.isfinite(hops) & (hops >= least)
    return float(np.corrcoef(x[joined], rank(hops[joined]))[0, 1])


def _choices() -> list[tuple[Any, ...]]:
    return [
        (np.array([2.0, 2.5, 4.0]), np.array([3.0, 1.0, 1.0])),
        (np.array([1.0, 3.0, 2.0, 0.5]), np.array([2.0, 4.0, np.inf, 3.0])),
        (np.array([7.0, 6.0]), np.array([5.0, 5.0])),
    ]


def _good_chance(x: np.ndarray, hops: np.ndarray) -> float:
    return float(np.average(hops == hops.min(), weights=np.exp(-x)))


EXERCISES: dict[str, Exercise] = {
    "my_loss": Function(
        _distances,
        lambda *case: _pair_losses(*case).sum(),
        ["A link adds −ln p, a non-link −ln(1 − p).", "np.where(linked, p, 1 - p) picks between."],
        {
            "This is the log-likelihood; the loss is its negative.": lambda *c: (
                -_pair_losses(*c).sum()
            ),
            "Add the terms up, instead of taking their mean.": lambda *c: _pair_losses(*c).mean(),
            "The non-links count too.": lambda *c: _pair_losses(*c)[c[1]].sum(),
        },
        unseen=_unseen_distances,
    ),
    "slope": Function(
        _distances,
        _slope,
        [
            "A linked pair that moves apart must raise the loss.",
            "The code gives the derivative by z. What is dz/dx?",
        ],
        {
            "The sign is right now; the inner derivative 1/(2T) is missing.": (
                lambda *case: 2 * case[-1] * _slope(*case)
            ),
            "This is the slope of the log-likelihood, not of the loss.": lambda *c: -_slope(*c),
        },
        given="""
        def slope(x, linked, R, T):
            p = 1 / (1 + np.exp((x - R) / (2 * T)))
            return p - linked
        """,
        unseen=_unseen_distances,
    ),
    "chain_rule": Function(
        _layouts,
        _chain_rule,
        [
            "Two nested loops over i and j will do. For each pair, add f[i, j] times the formula "
            "of step 2 to entry i of the result.",
            "Or without loops: r[:, None] is r_i and r[None, :] is r_j, so each formula gives an "
            "(N, N) matrix. Multiply it by f, and add up each row with .sum(axis=1).",
        ],
        {
            "Both derivatives of a distance must be divided by sinh x.": (
                lambda r, phi, x, f, c: _chain_rule(r, phi, x, f * np.sinh(x), c)
            ),
            "The factor c is missing.": lambda r, phi, x, f, _: _chain_rule(r, phi, x, f, c=1),
            "The angle is φ_i − φ_j, where i is the node that moves.": (
                lambda r, phi, *rest: _chain_rule(r, -phi, *rest)
            ),
            "Sum over j, the other node of each pair, and not over i.": partial(
                _chain_rule, axis=0
            ),
            "There is no factor of 2: each pair of node i counts once.": (
                lambda *case: 2 * _chain_rule(*case)
            ),
            "Return the derivatives by the radii first.": lambda *case: _chain_rule(*case)[::-1],
        },
        unseen=lambda rng: [_layout(N, 0.95, rng) for N in (4, 9)],
    ),
    "random_graph": Question(
        lambda: "seen",
        ["What could the seen links of a random graph tell about the hidden ones?"],
        {
            "both": "The hidden links are independent of everything that the map gets to see.",
            "neither": "Four free numbers per node can memorise a good deal.",
            "hidden": "The map never gets to see the hidden links.",
        },
        "A map can memorise links that it sees, but these say nothing about the hidden ones.",
    ),
    "path_score": Function(
        _maps,
        _path_score,
        [
            "A mask picks the pairs: np.isfinite(hops) & (hops > 0).",
            "scipy.stats.rankdata gives tied values their mean rank; np.corrcoef correlates.",
        ],
        {
            "Correlate with the ranks of the hop counts, not the counts.": (
                lambda x, hops: _path_score(x, hops, np.asarray)
            ),
            "Leave out each node's pair with itself, at 0 hops.": (
                lambda x, hops: _path_score(x, hops, least=0)
            ),
            "Pairs without a path have no hop count; leave them out.": (
                lambda x, hops: _path_score(x, np.minimum(hops, 99))
            ),
            "This is Spearman's correlation. Ranks of x change in jumps, so leave x as it is.": (
                lambda x, hops: _path_score(
                    rankdata(np.where(np.isfinite(hops) & (hops > 0), x, 99)).reshape(x.shape), hops
                )
            ),
        },
        unseen=lambda rng: [_map(N, rng) for N in (10, 15)],
    ),
    "good_chance": Function(
        _choices,
        _good_chance,
        [
            "Divide the weights by their sum to get the probabilities.",
            "A neighbour is on a shortest path if no other has fewer hops to go.",
        ],
        {
            "Closer neighbours must be more likely: check the sign in the exponent.": (
                lambda x, hops: _good_chance(-x, hops)
            ),
            "Several neighbours can lie on shortest paths; add up their probabilities.": (
                lambda x, hops: np.exp(-x)[hops.argmin()] / np.exp(-x).sum()
            ),
            "Divide by the sum of all the weights.": (
                lambda x, hops: np.exp(-x)[hops == hops.min()].sum()
            ),
        },
        unseen=lambda rng: [(rng.uniform(1, 8, n), rng.permutation(n) // 2 + 1.0) for n in (5, 7)],
    ),
}
