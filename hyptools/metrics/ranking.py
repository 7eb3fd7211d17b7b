"""Graph reconstruction: rank the pairs by closeness, and see whether the links come first."""

from dataclasses import replace

import numpy as np

from .. import checks
from ..embedding import Embedding
from ..network import AnyGraph, Network, as_network
from . import pairs
from .local import Predictor
from .measures import Measure
from .results import Reconstruction


def score_ranking(
    linked: np.ndarray, unlinked: np.ndarray, measure: str = "custom"
) -> Reconstruction:
    """Score a ranking, given the measure's values on links and on non-links; small is close.

    >>> score_ranking(np.array([1, 3]), np.array([2, 4, 5]))
    <Reconstruction (custom, all pairs): precision=0.500, aupr=0.792, auroc=0.833>
    """
    E, others = len(linked), len(unlinked)
    if E == 0:
        checks.warn("Precision, AUPR and AUROC are undefined (NaN): there are no links to find.")
    elif others == 0:
        checks.warn("AUROC is undefined (NaN): every pair that could be linked is linked.")
    linked, unlinked = (x if pairs.is_sorted(x) else np.sort(x) for x in (linked, unlinked))

    def admitted(values: np.ndarray, threshold: np.ndarray) -> np.ndarray:
        """How many values lie below each threshold, and how many not above it, in turns."""
        return np.column_stack([values.searchsorted(threshold, s) for s in ("left", "right")])

    # The curves only turn where a link is admitted, so these thresholds give their exact shape.
    thresholds = np.unique(linked)
    hits = np.r_[0, admitted(linked, thresholds).ravel(), E]
    misses = np.r_[0, admitted(unlinked, thresholds).ravel(), others]
    taken = hits + misses
    recall, false_rate = hits / (E or np.nan), misses / (others or np.nan)
    # The PR curve starts at precision 1, as in scikit-learn. The random baseline ties all pairs,
    # and would get half the square for nothing; its expected curve is flat instead.
    start = E / max(E + others, 1) if measure == "random" else 1
    precision = np.where(taken > 0, hits / np.maximum(taken, 1), start)
    return Reconstruction(
        measure=measure,
        sampled=False,
        # Within a run of tied pairs the expected number of hits grows linearly.
        precision=float(np.interp(E, taken, recall)),
        aupr=float(np.trapezoid(precision, recall)),
        auroc=float(np.trapezoid(recall, false_rate)),
        average_precision=float(np.diff(recall) @ precision[1:]),
        pr_curve=(recall, precision),
        roc_curve=(false_rate, recall),
    )


def ranker(net: Network, emb: Embedding | str, measure: str | None) -> Measure | Predictor:
    """The Table of an embedding or of a named baseline."""
    if not isinstance(emb, str):
        return Measure(net, emb, measure)
    if measure is not None:
        raise ValueError(f"The predictor {emb!r} has no geometry; leave out measure.")
    return Predictor(net, emb)


def mean_of(samples: list[Reconstruction]) -> Reconstruction:
    """The mean scores of several samples, with the curves of the first."""
    names = ("precision", "aupr", "auroc", "average_precision")
    means: dict = {name: float(np.mean([getattr(r, name) for r in samples])) for name in names}
    return replace(samples[0], sampled=True, **means)


def reconstruction(
    G: AnyGraph,
    emb: Embedding | str,
    *,
    measure: str | None = None,
    max_pairs: int | None = pairs.MAX_PAIRS,
    seed: int = 0,
) -> Reconstruction:
    """Precision among the E closest pairs, AUPR, AUROC, and the two curves.

    `emb` is an Embedding, or the name of a baseline from `metrics.PREDICTORS`. The options are
    those of `evaluate`.

    >>> import networkx as nx
    >>> reconstruction(nx.karate_club_graph(), "random")
    <Reconstruction (random, all pairs): precision=0.139, aupr=0.139, auroc=0.500>
    """
    net, limit = as_network(G), pairs.check_sampling(max_pairs, seed)
    table, once = ranker(net, emb, measure), pairs.unordered(net, emb)
    if pairs.count_proper(net, once) <= limit:
        x = pairs.gather(table, pairs.proper(net, once), len(net), pairs.count_proper(net, once))
        places = pairs.places(net, once, pairs.links(net, once))
        return score_ranking(x[places], np.delete(x, places), table.name)
    return mean_of(
        [
            score_ranking(table.pairs(*linked), table.pairs(*unlinked), table.name)
            for linked, unlinked in pairs.sample_proper(net, once, int(limit), seed)
        ]
    )
