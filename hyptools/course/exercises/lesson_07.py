"""The exercises of lesson 07, Growing networks."""

from functools import partial

import networkx as nx
import numpy as np
from scipy.optimize import brentq
from scipy.special import expit
from scipy.stats import rankdata

from ...generators.growth import radii
from ...geometry import from_polar, hyperbolic_distance
from .checking import Exercise, Function, Question


def _grow(theta: np.ndarray, m: int, beta: float, final_radii: bool = False) -> np.ndarray:
    N = len(theta)
    A = np.zeros((N, N))
    for t in range(2, N + 1):
        r = radii(N if final_radii else t, beta)[:t]
        X = from_polar(r, theta[:t])
        closest = np.argsort(hyperbolic_distance(X[:-1], X[-1]))[:m]
        A[t - 1, closest] = 1
    return A + A.T


def _angles() -> list[tuple[np.ndarray, int, float]]:
    cases = []
    for N, m, beta in ((4, 1, 0.9), (12, 2, 0.9), (60, 3, 0.6)):
        theta = np.random.default_rng(N).uniform(0, 6.28, N).round(3)
        cases.append((theta, m, beta))
    return cases


def _graphs() -> list[tuple[np.ndarray]]:
    graphs = nx.lollipop_graph(3, 1), nx.wheel_graph(6), nx.gnm_random_graph(12, 20, seed=1)
    return [(nx.to_numpy_array(G),) for G in graphs]


def _unseen_graphs(rng: np.random.Generator) -> list[tuple[np.ndarray]]:
    graphs = [nx.gnm_random_graph(N, 2 * N, seed=rng) for N in (9, 15)]
    for G in graphs:
        nx.add_path(G, list(G))  # so that no node is isolated
    return [(nx.to_numpy_array(G),) for G in graphs]


def _clustering(A: np.ndarray) -> float:
    return nx.average_clustering(nx.Graph(A))


def _cutoff(x: np.ndarray, m: float, T: float) -> float:
    def surplus(R: float) -> float:
        return expit((R - x) / (2 * T)).sum() - m

    return brentq(surplus, x.min() - 50, x.max() + 50)


def _radii_by_rank(degrees: np.ndarray, gamma: float) -> np.ndarray:
    rank = rankdata(-degrees, "ordinal").astype(int)
    beta = 1 / (gamma - 1)
    return radii(len(degrees), beta)[rank - 1]


EXERCISES: dict[str, Exercise] = {
    "radius": Function(
        lambda: [(1, 100, 0.8), (10, 100, 0.3), (7, 7, 0.5), (5, 1000, 1.0)],
        lambda s, t, beta: radii(t, beta)[s - 1],
        ["It is a weighted mean of the radius at birth and the newcomer's radius."],
        {
            "β weighs the radius at birth.": lambda s, t, beta: radii(t, 1 - beta)[s - 1],
            "A node is born at 2 ln s, not ln s.": lambda s, t, beta: radii(t, beta)[s - 1] / 2,
        },
        solved_by=["radii", "epso_position"],
        unseen=lambda rng: [(s, 50 * s, rng.uniform(0.1, 1)) for s in (2, 9, 31)],
    ),
    "grow": Function(
        _angles,
        _grow,
        [
            "Loop over t = 2 … N. In each round, work out the radii of all t nodes anew.",
            "Node t has the row t − 1. With X the positions of the first t nodes, the distances "
            "are hyperbolic_distance(X[:-1], X[-1]), and argsort finds the closest.",
        ],
        {
            "A link goes both ways: set A[s, t] and A[t, s].": lambda *c: np.tril(_grow(*c)),
            "Each link needs both of its entries in A.": lambda *c: np.triu(_grow(*c)),
            "The old nodes must drift outwards.": lambda theta, m, _: _grow(theta, m, 1),
            "Use the radii at time t, not those at the end.": partial(_grow, final_radii=True),
        },
        unseen=lambda rng: [(rng.uniform(0, 6.28, 9 * m), m, 0.7) for m in (2, 4)],
    ),
    "clustering": Function(
        _graphs,
        _clustering,
        [
            "For one node, cut the rows and columns of its neighbours out of A, and count.",
            "Or all at once: the diagonal of A³ counts each node's triangles twice, and it has "
            "k(k − 1)/2 pairs of neighbours.",
        ],
        {
            "A node with fewer than two neighbours counts as 0.": lambda A: (
                np.nan if A.sum(1).min() < 2 else _clustering(A)
            ),
            "Nodes with fewer than two neighbours stay in the mean, as 0.": (
                lambda A: _clustering(A) / np.mean(A.sum(1) > 1)
            ),
            "Each link between two neighbours is counted twice.": lambda A: 2 * _clustering(A),
            "Each pair of neighbours is counted twice.": lambda A: _clustering(A) / 2,
            "Take the share for each node first, and then the mean.": (
                lambda A: nx.transitivity(nx.Graph(A))
            ),
        },
        unseen=_unseen_graphs,
    ),
    "find_cutoff": Function(
        lambda: [
            (np.array([4.0, 6.0, 9.0]), 1, 0.5),
            (np.array([7.0, 8.0, 12.0, 12.5, 15.0]), 2, 0.9),
            (np.array([10.0, 11.0, 11.5, 14.0]), 3, 0.2),
        ],
        _cutoff,
        [
            "The expected number of accepted nodes is the sum of their probabilities. It grows "
            "with R, from 0 to len(x).",
            "Write a function of R that returns this sum minus m. brentq(f, low, high) finds "
            "where f is zero; take x.min() - 20 and x.max() + 20 as the ends.",
        ],
        {
            "The exponent is divided by 2T, not by T.": lambda x, m, T: _cutoff(x, m, T / 2),
            "/ 2 * T multiplies by T; write / (2 * T).": lambda x, m, T: _cutoff(x, m, 1 / T),
            "The probability must fall with the distance.": (
                lambda x, m, T: _cutoff(x, len(x) - m, T)
            ),
            "This is the distance of the m-th closest node. Above T = 0 all nodes contribute.": (
                lambda x, m, _: np.sort(x)[m - 1]
            ),
        },
        unseen=lambda rng: [(rng.uniform(5, 14, 4 * m), m, rng.uniform(0.4, 0.9)) for m in (2, 5)],
    ),
    "other_curvature": Question(
        lambda: "same",
        ["Radii scale as 1/ζ, and the distance formula contains only ζr."],
        dict.fromkeys(
            ["denser", "sparser"], "All distances shrink alike, so the closest stay the closest."
        ),
        "ζ rescales all distances alike, so the same pairs are the closest.",
    ),
    "model_radii": Function(
        lambda: [
            (np.array([2, 9, 4]), 3.0),
            (np.array([5, 1, 8, 3, 20]), 2.25),
            (np.array([7, 2, 3, 11]), 6.0),
        ],
        _radii_by_rank,
        [
            "Take a node's rank for its birth time s, and N for the time t. Solve γ = 1 + 1/β.",
            "np.argsort(-degrees) lists the nodes by rank. Its argsort gives each node's rank, "
            "counted from 0.",
        ],
        {
            "The largest degree has rank 1.": lambda k, gamma: _radii_by_rank(-k, gamma),
            "β is 1/(γ − 1), not 1/γ.": lambda k, gamma: _radii_by_rank(k, gamma + 1),
            "Return the radii in the order of the nodes.": (
                lambda k, gamma: np.sort(_radii_by_rank(k, gamma))
            ),
            "One argsort lists the nodes by rank; you need the rank of each node.": (
                lambda k, gamma: radii(len(k), 1 / (gamma - 1))[np.argsort(-k)]
            ),
        },
        unseen=lambda rng: [(rng.permutation(N) + 1, rng.uniform(2.1, 4)) for N in (6, 13)],
    ),
}
