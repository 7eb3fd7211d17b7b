"""The exercises of lesson 10, Reproducing the paper."""

from functools import partial
from typing import Any

import networkx as nx
import numpy as np
from scipy.stats import sem

from ...methods.centering import center
from ...methods.trexpen import trexpen
from ...metrics.scores import evaluate
from ...metrics.tuning import best
from .checking import Exercise, Function


def _tally(a: list[float], b: list[float], margin: float) -> list[int]:
    lead = np.subtract(a, b)
    wins = int(np.sum(lead > margin))
    losses = int(np.sum(lead < -margin))
    return [wins, len(lead) - wins - losses, losses]


def _best_by_method(table: Any, metric: str) -> dict[str, float]:
    return best(table, metric, by="method").set_index("method")[metric].to_dict()


def _sweeps() -> list[tuple[Any, str]]:
    import pandas as pd

    scores = {"auroc": [0.9, 0.5, 0.6, 0.7, 0.8], "aupr": [0.1, 0.2, 0.6, 0.4, 0.3]}
    table = pd.DataFrame({"method": list("AAABB"), **scores})
    return [(table, "auroc"), (table, "aupr"), (table[1:], "auroc")]


def _unseen_sweeps(rng: np.random.Generator) -> list[tuple[Any, str]]:
    import pandas as pd

    scores = {"precision": rng.random(8), "auroc": rng.random(8)}
    table = pd.DataFrame({"method": list("CDECDECD"), **scores})
    return [(table, metric) for metric in scores]


def _tops() -> list[tuple[np.ndarray]]:
    tables = (
        [[0.9, 0.2], [0.6, 0.4]],
        [[0.8, 0.5, 0.1], [0.4, 0.3, 0.5]],
        [[0.3, 0.9, 0.2], [0.6, 0.6, 0.4], [0.5, 0.3, 0.8]],
    )
    return [(np.array(table),) for table in tables]


def _lead(a: np.ndarray, b: np.ndarray, ddof: int = 1) -> tuple[float, float]:
    return float(np.mean(a - b)), sem(a - b, ddof=ddof)


def _network(N: int, seed: int | np.random.Generator) -> nx.DiGraph:
    """A directed ring with random further links."""
    G = nx.gnp_random_graph(N, 0.15, seed=seed, directed=True)
    nx.add_cycle(G, range(N))
    return G


def _centring_gains(
    G: nx.DiGraph, variant: str, d: int, q: float | None, measure: str = "inner"
) -> np.ndarray:
    def three_scores(emb: Any) -> np.ndarray:
        scores = evaluate(G, emb, measure=measure)
        return np.array([scores.mapping_accuracy, scores.precision, scores.gr_score])

    emb = trexpen(G, d, q=q, variant=variant)
    return three_scores(center(emb)) - three_scores(emb)


EXERCISES: dict[str, Exercise] = {
    "bar_heights": Function(
        _sweeps,
        _best_by_method,
        ["The paper judges each method by its best setting."],
        {
            "Larger scores are better.": lambda t, m: t.groupby("method")[m].min().to_dict(),
            "The median, like the mean, falls when poor settings are added.": (
                lambda t, m: t.groupby("method")[m].median().to_dict()
            ),
        },
        given="""
        def bar_heights(table, metric):
            return table.groupby("method")[metric].mean().to_dict()
        """,
        unseen=_unseen_sweeps,
    ),
    "tally": Function(
        lambda: [
            ([0.9, 0.5, 0.705], [0.8, 0.6, 0.7], 0.01),
            ([0.9, 0.8, 0.3], [0.5, 0.5, 0.32], 0.05),
            ([0.2], [0.4], 0.1),
            ([0.75, 0.25, 1.0], [0.5, 0.5, 0.5], 0.25),  # exact in binary, so on the margin
        ],
        _tally,
        ["Look at the differences a − b, which needs arrays."],
        {
            "A difference within the margin is a draw.": lambda a, b, _: _tally(a, b, 0),
            "A difference equal to the margin is a draw too.": (
                lambda a, b, margin: _tally(a, b, margin - 1e-9)
            ),
            "Wins are those of a.": lambda a, b, margin: _tally(b, a, margin),
        },
        unseen=lambda rng: [(*rng.random((2, n)).tolist(), 0.2) for n in (6, 15)],
    ),
    "worst_share": Function(
        _tops,
        lambda top: (top / top.max(axis=0)).min(axis=1),
        ["Divide each column by its own maximum.", "Then take the minimum along each row."],
        {
            "Each task has its own best score to divide by.": lambda t: (t / t.max()).min(axis=1),
            "Divide by the best measure of a task, not by the best task of a measure.": (
                lambda top: top.min(axis=1) / top.max(axis=1)
            ),
            "Return one number for each measure, that is for each row.": (
                lambda top: (top / top.max(axis=0)).min(axis=0)
            ),
            "A measure is judged by its worst task, not by the mean.": (
                lambda top: (top / top.max(axis=0)).mean(axis=1)
            ),
        },
        unseen=lambda rng: [(rng.uniform(0.1, 1, shape),) for shape in ((4, 3), (3, 5))],
    ),
    "centring_gains": Function(
        lambda: [
            (_network(15, seed=1), "S", 2, 0.5),
            (_network(20, seed=2), "R", 3, 1.0),
            (_network(24, seed=3), "S", 4, 2.0),
        ],
        _centring_gains,
        [
            "Embed once. ht.center(emb) returns a centred copy, and leaves emb as it was.",
            'ht.evaluate(G, emb, measure="inner") has the attributes mapping_accuracy, precision '
            "and gr_score. Call it on both embeddings, and subtract.",
        ],
        {
            "Subtract the scores without centring from those with it.": (
                lambda *case: -_centring_gains(*case)
            ),
            "No score has changed. Centre one of the two embeddings, and score both by the inner "
            "product: a shift changes no distance.": partial(_centring_gains, measure="euclidean"),
            "Pass q on to ht.trexpen.": lambda G, variant, d, _: _centring_gains(
                G, variant, d, None
            ),
        },
        unseen=lambda rng: [(_network(18, rng), variant, 3, 0.7) for variant in "SR"],
    ),
    "mean_lead": Function(
        lambda: [tuple(np.random.default_rng(n).random((2, n)).round(2)) for n in (2, 4, 9)],
        _lead,
        ["Subtract first, network by network.", "np.std(…, ddof=1) divides by n − 1."],
        {
            "np.std divides by n unless you pass ddof=1.": lambda a, b: _lead(a, b, ddof=0),
            "The lead is that of a over b.": lambda a, b: _lead(b, a),
            "The mean varies less than a single difference does: divide by √n.": (
                lambda a, b: (np.mean(a - b), np.std(a - b, ddof=1))
            ),
            "Take the spread of the differences; what a and b share then cancels.": (
                lambda a, b: (np.mean(a - b), np.hypot(sem(a), sem(b)))
            ),
        },
        unseen=lambda rng: [tuple(rng.random((2, n))) for n in (5, 14)],
    ),
}
