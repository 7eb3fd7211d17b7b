"""The exercises of lesson 06, Judging an embedding."""

from collections.abc import Callable
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

from ... import datasets, plain
from ...methods.by_name import embed
from ...metrics import LOCAL_PREDICTORS, score_ranking
from ...metrics.reconstruction import reconstruction
from ...metrics.scores import evaluate
from ...network import Network
from .checking import Exercise, Function, Question

# The hops of the longest walk that is tried, so that an answer with a limit on them is noticed.
LONG_WALK = 120


def _network(N: int, seed: int) -> nx.DiGraph:
    """A path with random further links. Node 0 has no in-links, and the last node no out-links."""
    G = nx.gnp_random_graph(N, 0.2, seed=seed, directed=True)
    nx.add_path(G, range(N))
    G.remove_edges_from([*G.in_edges(0), *G.out_edges(N - 1)])
    return G


def _tables(N: int, seed: int) -> tuple[np.ndarray, np.ndarray]:
    """x and SPL of a small network. The distances are the hops plus noise."""
    SPL = plain.path_lengths(_network(N, seed))
    noise = 3 * np.random.default_rng(seed).random((N, N))
    x = np.where(SPL < np.inf, SPL, 1) + noise
    x[-1] = x[:, 0] = np.nan  # the two missing positions
    return x, SPL


def _shown_tables() -> list[tuple[np.ndarray, np.ndarray]]:
    return [_tables(N, seed=N) for N in (5, 8, 12)]


def _unseen_tables(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
    return [_tables(N, int(rng.integers(10**6))) for N in (10, 17)]


def _accuracy(x: np.ndarray, SPL: np.ndarray, correlate: Callable = plain.spearman) -> float:
    joined = (SPL > 0) & (SPL < np.inf) & ~np.isnan(x)
    return correlate(x[joined], SPL[joined])


def _pearson(a: np.ndarray, b: np.ndarray) -> float:
    return np.corrcoef(a, b)[0, 1]


def _spearman_without_ties(a: np.ndarray, b: np.ndarray) -> float:
    return _pearson(a.argsort().argsort(), b.argsort().argsort())


def _precision(x: np.ndarray, SPL: np.ndarray) -> float:
    return score_ranking(x[SPL == 1], x[(SPL > 1) & ~np.isnan(x)]).precision


def _random_map(N: int, rng: np.random.Generator) -> np.ndarray:
    """The distances between N random points of the plane."""
    X = rng.random((N, 2))
    return np.linalg.norm(X[:, None] - X, axis=2)


def _walks() -> list[tuple[Any, ...]]:
    A = plain.adjacency_matrix(_network(9, seed=9))
    y = _random_map(9, np.random.default_rng(4))
    cases = [(A, y, start, goal) for start in range(8) for goal in range(1, 9) if start != goal]

    fork = np.array([[0.0, 1, 1], [0, 0, 0], [0, 0, 0]])  # nodes 1 and 2 share one position
    cases += [(fork, fork + fork.T, 0, goal) for goal in (1, 2)]

    places = np.arange(LONG_WALK + 1.0)  # a chain of nodes along a line
    chain = np.eye(len(places), k=1)
    return [*cases, (chain, abs(places[:, None] - places), 0, LONG_WALK)]


def _unseen_walks(rng: np.random.Generator) -> list[tuple[Any, ...]]:
    A = plain.adjacency_matrix(_network(14, int(rng.integers(10**6))))
    y = _random_map(14, rng)
    return [(A, y, start, start + 7) for start in range(5)]


def _hops(A: np.ndarray, y: np.ndarray, start: int, goal: int) -> float:
    route = plain.greedy_route(A, y, start, goal)
    return len(route) - 1 if route[-1] == goal else np.inf


def _hops_up_to_a_limit(*case: Any) -> float:
    hops = _hops(*case)
    return hops if hops < LONG_WALK else np.inf


def _hops_by_wrong_rule(A: np.ndarray, y: np.ndarray, start: int, goal: int, rule: str) -> float:
    walk = [start]
    while walk[-1] != goal:
        here = walk[-1]
        choices = np.flatnonzero(A[here]).tolist()
        if rule == "never back":
            choices = [node for node in choices if node not in walk]
        if rule == "always closer":
            choices = [node for node in choices if y[node, goal] < y[here, goal]]
        if goal in choices and rule != "first of equals":
            choices = [goal]
        if not choices or here in walk[:-1]:
            return np.inf
        walk.append(min(choices, key=y[:, goal].item))
    return len(walk) - 1


def _arrays(*cases: tuple[list, list]) -> list[tuple[np.ndarray, ...]]:
    return [tuple(np.array(values, dtype=float) for values in case) for case in cases]


def _unseen_hops(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
    cases = []
    for n in (6, 11):
        shortest = rng.integers(1, 6, n).astype(float)
        greedy = shortest + rng.integers(0, 3, n)
        greedy[::3] = np.inf
        cases.append((shortest, greedy))
    return cases


def _auroc(linked: np.ndarray, unlinked: np.ndarray) -> float:
    return score_ranking(linked, unlinked).auroc


def _best_predictor() -> str:
    G = datasets.load("worm")
    return max(LOCAL_PREDICTORS, key=lambda name: reconstruction(G, name).precision)


def _worm(*settings: tuple[str, float]) -> list[tuple[np.ndarray, str, float]]:
    A = plain.adjacency_matrix(datasets.load("worm"))
    return [(A, method, q) for method, q in settings]


def _paper(A: np.ndarray, method: str, q: float, **options: Any) -> tuple[float, float, float]:
    net = Network(nx.DiGraph(A))
    scores = evaluate(net, embed(net, method, q=q, **options))
    return float(scores.mapping_accuracy), scores.precision, scores.gr_score


EXERCISES: dict[str, Exercise] = {
    "mapping_accuracy": Function(
        _shown_tables,
        _accuracy,
        [
            "First make a mask of the pairs with 0 < SPL < ∞, and take those from both tables.",
            "rankdata gives tied values their mean rank, and np.corrcoef(a, b)[0, 1] correlates.",
        ],
        {
            "Correlate the ranks, not the values.": partial(_accuracy, correlate=_pearson),
            "Tied values share their mean rank; argsort gives them different ones.": partial(
                _accuracy, correlate=_spearman_without_ties
            ),
            "A node and itself are no pair.": lambda x, SPL: _accuracy(x, SPL + 1),
            "Leave out the pairs without a path; some of them have no distance.": lambda *_: np.nan,
        },
        solved_by=["evaluate"],
        unseen=_unseen_tables,
    ),
    "precision": Function(
        _shown_tables,
        _precision,
        [
            "Keep the pairs that have a distance and SPL > 0. The links are those with SPL = 1.",
            "np.argsort(distances)[:E] gives the places of the E closest.",
        ],
        {
            "A node and itself are no pair.": lambda x, SPL: _precision(x, SPL + 2 * (SPL == 0)),
            "The closest pairs come first.": lambda x, SPL: _precision(-x, SPL),
            "Pairs without a path count too, as non-links.": (
                lambda x, SPL: _precision(np.where(SPL < np.inf, x, np.nan), SPL)
            ),
        },
        solved_by=["score_ranking", "reconstruction"],
        unseen=_unseen_tables,
    ),
    "greedy_hops": Function(
        _walks,
        _hops,
        [
            "Keep a list of the visited nodes. np.flatnonzero(A[here]) gives the next choices.",
            "The next node is the goal if it is a choice, else choices[np.argmin(y[choices, "
            "goal])]. Fail if there are no choices, or if that node is in the list.",
        ],
        {
            "Count the hops, not the nodes.": lambda *case: _hops(*case) + 1,
            "A walk may be long. Stop it when it returns to a node, not after a fixed number "
            "of hops.": _hops_up_to_a_limit,
            "Row s of A holds the links that leave s.": lambda A, *rest: _hops(A.T, *rest),
            "The walk has no memory: if the closest neighbour was visited, it fails.": (
                partial(_hops_by_wrong_rule, rule="never back")
            ),
            "The walk goes on even if all neighbours lie further from the goal.": (
                partial(_hops_by_wrong_rule, rule="always closer")
            ),
            "If the goal ties with another neighbour, the goal wins.": (
                partial(_hops_by_wrong_rule, rule="first of equals")
            ),
        },
        solved_by=["greedy_routing", "greedy_route"],
        unseen=_unseen_walks,
    ),
    "my_gr_score": Function(
        lambda: _arrays(
            ([2, 3], [2, np.inf]), ([1, 2, 3], [1, 4, 4]), ([2, 2, 1, 4], [np.inf, 3, 1, np.inf])
        ),
        lambda shortest, greedy: np.mean(shortest / greedy),
        ["What does it give if only one walk in a thousand arrives?", "A failure counts as 0."],
        {"This is the success rate; detours must cost too.": lambda _, g: np.mean(g < np.inf)},
        given="""
        def my_gr_score(shortest, greedy):
            arrived = np.isfinite(greedy)
            return np.mean(shortest[arrived] / greedy[arrived])
        """,
        unseen=_unseen_hops,
    ),
    "squared_distances": Question(
        lambda: "none",
        ["Does any task use more than the order of the distances?"],
        {
            "mapping": "Spearman's correlation uses only ranks.",
            "routing": "The closest neighbour is still the closest.",
            "all": "Squaring keeps the order of positive numbers.",
        },
        "Every task uses only the order of the distances, and squaring keeps it.",
    ),
    "my_auroc": Function(
        lambda: _arrays(([1, 3], [2, 4, 5]), ([1, 2, 2], [2, 3]), ([1, 1], [1, 1, 1])),
        _auroc,
        ["Compare every link with every non-link.", "linked[:, None] < unlinked does that."],
        {
            "A tie counts one half, not zero.": lambda a, b: np.mean(a[:, None] < b),
            "A tie counts one half, not one.": lambda a, b: np.mean(a[:, None] <= b),
            "These are distances: the smaller one wins.": lambda a, b: 1 - _auroc(a, b),
        },
        solved_by=["score_ranking", "auroc"],
        unseen=lambda rng: [(rng.random(n), 0.2 + rng.random(2 * n)) for n in (5, 9)],
    ),
    "best_predictor": Question(
        _best_predictor,
        ["Loop over ht.metrics.LOCAL_PREDICTORS, and pass each name to ht.reconstruction."],
        dict.fromkeys(LOCAL_PREDICTORS, "Another predictor has a higher precision."),
        "It counts a path through a hub for less, which works better than counting all alike.",
    ),
    "paper": Function(
        lambda: _worm(("TREXPEN-S", 2), ("TREXPEN-R", 5), ("TREXPIC", 0.1), ("TREXPIC", 0.5)),
        _paper,
        [
            "Print your three scores for one method, and compare them with the package's table.",
            "S[A.sum(axis=1) == 0] = np.nan removes the sources without out-links. Do that, and "
            "the same for T, before you centre. Then call mic once on S and once on T.",
            "The first two scores take distances(S, T). The walks take distances(T, T), and run "
            "over all pairs with 0 < SPL < ∞.",
        ],
        {
            "Centre the positions before MIC.": partial(_paper, center=False),
        },
        normal=lambda scores: np.round(scores, 3),
        remark="Your own code has reproduced the package's scores on the worm.",
        solved_by=[
            "embed",
            "evaluate",
            "trexpen",
            "trexpic",
            "mapping_accuracy",
            "reconstruction",
            "greedy_routing",
        ],
        seconds=120,
        unseen=lambda rng: _worm(("TREXPEN-R", 1.5), ("TREXPEN-S", 1)),
    ),
}
