"""Graph reconstruction: rank the pairs by closeness, and see whether the links come first."""

from dataclasses import replace

import numpy as np

from .._core import checks
from .._core.fast.pairs import PossibleLinks
from .._core.fast.ranks import hits_and_misses
from .._core.resources import progress
from .._core.wording import argument
from ..embedding import Embedding
from ..network import AnyGraph, Network, as_network
from . import pairs
from .local import Predictor
from .measures import Measure
from .results import RANKING_SCORES, Reconstruction

# On a huge network only about one non-link in 20,000 is as close as the links are. Twenty samples
# of 500,000 hold some hundreds of those, which fixes the precision to about 0.01.
NON_LINK_SAMPLES = 20


def score_ranking(
    linked: np.ndarray, unlinked: np.ndarray, measure: str = "custom"
) -> Reconstruction:
    """Score a ranking of pairs by how early the links come in it.

    Parameters
    ----------
    linked, unlinked : arrays
        The measure's values on the links and on the other pairs; smaller is closer.
    measure : str
        A name for the measure, to be shown with the scores.

    Returns
    -------
    Reconstruction

    Examples
    --------
    >>> score_ranking(np.array([1, 3]), np.array([2, 4, 5]))
    <Reconstruction (custom, all pairs): precision=0.500, aupr=0.792, auroc=0.833>
    """
    if len(linked) == 0:
        checks.warn("Precision, AUPR and AUROC are undefined (NaN): there are no links to find.")
    elif len(unlinked) == 0:
        checks.warn("AUROC is undefined (NaN): every pair that could be linked is linked.")
    if np.isnan(linked).any() or np.isnan(unlinked).any():
        checks.warn("NaN is ranked as furthest. Leave out the pairs that lack a position.")
    hits, misses = hits_and_misses(linked, unlinked)
    return score_counts(hits, misses, measure)


def score_counts(hits: np.ndarray, misses: np.ndarray, measure: str) -> Reconstruction:
    """The scores, from the numbers of links and of non-links below a rising threshold."""
    E = hits[-1]
    non_links = misses[-1]
    taken = hits + misses
    recall = hits / (E or np.nan)
    false_positive_rate = misses / (non_links or np.nan)
    # The PR curve starts at precision 1, as in scikit-learn. The random baseline ties all pairs,
    # so its curve would be one line from there, with an area above ½. Its expected curve is flat.
    first_precision = E / max(E + non_links, 1) if measure == "random" else 1
    precision = np.where(taken > 0, hits / np.maximum(taken, 1), first_precision)
    return Reconstruction(
        measure=measure,
        sampled=False,
        # With E pairs taken, precision and recall are equal. Within a run of tied pairs the
        # expected number of hits grows linearly.
        precision=float(np.interp(E, taken, recall)),
        aupr=float(np.trapezoid(precision, recall)),
        auroc=float(np.trapezoid(recall, false_positive_rate)),
        average_precision=float(np.diff(recall) @ precision[1:]),
        pr_curve=(recall, precision),
        roc_curve=(false_positive_rate, recall),
    )


def ranker(net: Network, emb: Embedding | str, measure: str | None) -> Measure | Predictor:
    """The Table of an embedding or of a named baseline."""
    if not isinstance(emb, str):
        return Measure(net, emb, measure)
    if measure is not None:
        raise ValueError(f"The predictor {emb!r} has no geometry; leave out {argument('measure')}.")
    return Predictor(net, emb)


def reconstruction(
    G: AnyGraph,
    emb: Embedding | str,
    *,
    measure: str | None = None,
    max_pairs: int | None = pairs.MAX_PAIRS,
    seed: int = 0,
) -> Reconstruction:
    """Rank the pairs that could be links by their closeness, and score how early the links come.

    Parameters
    ----------
    emb : Embedding or str
        A map of `G`, or the name of a baseline from `metrics.PREDICTORS`.
    G, measure, max_pairs, seed
        As for `evaluate`.

    Returns
    -------
    Reconstruction
        The precision among the E closest pairs, where E is the number of links; the areas under
        the precision–recall curve (AUPR) and the ROC curve (AUROC); and the two curves.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, main text.

    Examples
    --------
    >>> import networkx as nx
    >>> reconstruction(nx.karate_club_graph(), "random")
    <Reconstruction (random, all pairs): precision=0.139, aupr=0.139, auroc=0.500>
    """
    net = as_network(G)
    table = ranker(net, emb, measure)
    samples = pairs.possible_links(net, pairs.unordered(net, emb), max_pairs, seed)
    runs = [score_ranking(*sample.split(table), table.name) for sample in samples]
    means: dict = {}
    for name in RANKING_SCORES:
        means[name] = float(np.mean([getattr(run, name) for run in runs]))
    return replace(runs[0], sampled=len(runs) > 1, **means)


def reconstruction_from_all_links(
    net: Network, emb: Embedding, measure: str | None, max_pairs: int | None, seed: int
) -> Reconstruction:
    """`reconstruction` for a huge network: all links, against a sample of the other pairs.

    The paper's samples keep the share of links, so at 200,000 nodes they hold only some dozens.
    """
    whole = PossibleLinks(net.adjacency, pairs.unordered(net, emb))
    non_links = len(whole) - len(whole.links)
    if max_pairs is None or non_links <= max_pairs:
        return reconstruction(net, emb, measure=measure, max_pairs=None)
    table = Measure(net, emb, measure)
    rng = np.random.default_rng(seed)
    rounds = progress(range(NON_LINK_SAMPLES), "pairs")
    unlinked = np.concatenate([whole.non_links(max_pairs, rng).values(table) for _ in rounds])
    hits, misses = hits_and_misses(whole.links.values(table), unlinked)
    each_stands_for = non_links / len(unlinked)
    return replace(score_counts(hits, misses * each_stands_for, table.name), sampled=True)
