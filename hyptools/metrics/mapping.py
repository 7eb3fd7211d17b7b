"""Rank correlations: of geometry with path lengths, and of geometry with link weights."""

import numpy as np

from .. import checks
from ..embedding import Embedding
from ..network import AnyGraph, as_network
from ..resources import blocks
from . import pairs
from .measures import Measure
from .results import Correlation


def rank_correlation(levels: np.ndarray, x: np.ndarray, what: str) -> float:
    """Spearman's correlation of small whole numbers `levels` with `x`; ties share a mean rank.

    The levels are ranked by counting, so only x has to be sorted.
    """
    n, counts = len(x), np.bincount(levels).astype(float)
    if np.count_nonzero(counts) < 2 or x.min() == x.max():
        same = what if np.count_nonzero(counts) < 2 else "geometric measures"
        checks.warn(f"The correlation is undefined (NaN): the {same} do not vary.")
        return np.nan
    level_rank = counts.cumsum() - counts / 2 - n / 2  # ranks minus their mean
    x, levels = pairs.sort_by(x, levels)
    edges = np.flatnonzero(np.r_[True, x[1:] != x[:-1], True])  # of the runs of equal x
    covariance = variance = 0.0
    for part in blocks(len(edges) - 1, 1, cells=2**15):
        start, stop = edges[part], edges[1:][part]
        rank = np.repeat((start + stop - n) / 2, stop - start)
        covariance += np.einsum("i,i", rank, level_rank.take(levels[start[0] : stop[-1]]))
        variance += np.einsum("i,i", rank, rank)
    return float(covariance / np.sqrt(variance * (counts @ level_rank**2)))


def mapping_accuracy(
    G: AnyGraph,
    emb: Embedding,
    *,
    measure: str | None = None,
    max_pairs: int | None = pairs.MAX_PAIRS,
    seed: int = 0,
) -> Correlation:
    """Spearman's correlation between hop counts and the measure, over the connected pairs.

    The options are those of `evaluate`. The result is a float, with an attribute `sampled`.
    """
    net, limit = as_network(G), pairs.check_sampling(max_pairs, seed)
    table, once = Measure(net, emb, measure), pairs.unordered(net, emb)
    count = int(pairs.count_connected(net, once).sum())
    if count <= limit:
        mask = pairs.connected(net, once)
        x = pairs.gather(table, mask, len(net), count)
        return Correlation(rank_correlation(net.hops[mask(slice(None))], x, "path lengths"))
    values = [
        rank_correlation(net.hops[s, t], table.pairs(s, t), "path lengths")
        for s, t in pairs.sample_connected(net, once, int(limit), seed)
    ]
    return Correlation(float(np.mean(values)), sampled=True)


def weight_correlation(
    G: AnyGraph, emb: Embedding, *, weight: str = "weight", measure: str | None = None
) -> float:
    """ACC_w (paper, S8): Spearman's correlation of the links' lengths with the measure."""
    net = as_network(G)
    table, W = Measure(net, emb, measure), net.link_lengths(weight).tocoo()
    levels = np.unique(W.data, return_inverse=True)[1]
    return rank_correlation(levels, table.pairs(W.row, W.col), "link weights")
