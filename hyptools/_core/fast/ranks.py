"""Rank statistics of millions of values, with as little sorting as possible."""

import numpy as np

from ..resources import blocks


def _is_sorted(x: np.ndarray) -> bool:
    """Sorting is the slowest step of scoring, and costs as much on sorted input: look first."""
    return bool(np.all(x[1:] >= x[:-1]))


def sort_by(x: np.ndarray, other: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Both arrays in the ascending order of x."""
    if _is_sorted(x):
        return x, other
    order = np.argsort(x)
    return x.take(order), other.take(order)


def spearman(levels: np.ndarray, x: np.ndarray) -> float:
    """Spearman's correlation of small whole numbers `levels` with `x`; ties share a mean rank.

    Both must vary. The levels are ranked by counting, so only x has to be sorted.
    """
    n = len(x)
    counts = np.bincount(levels).astype(float)
    level_rank = counts.cumsum() - counts / 2 - n / 2  # ranks minus their mean
    x, levels = sort_by(x, levels)
    edges = np.flatnonzero(np.r_[True, x[1:] != x[:-1], True])  # of the runs of equal x
    covariance = variance = 0.0
    for part in blocks(len(edges) - 1, 1, cells=2**15):
        start, stop = edges[part], edges[1:][part]
        rank = np.repeat((start + stop - n) / 2, stop - start)  # again minus the mean
        covariance += np.einsum("i,i", rank, level_rank.take(levels[start[0] : stop[-1]]))
        variance += np.einsum("i,i", rank, rank)
    level_variance = counts @ level_rank**2
    return float(covariance / np.sqrt(variance * level_variance))


def hits_and_misses(wanted: np.ndarray, others: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """How many values of each array a threshold has admitted, as it rises from none to all.

    The PR and ROC curves only turn at a wanted value, so the counts just below and just above
    each of those give their exact shape.
    """
    if not _is_sorted(wanted):
        wanted = np.sort(wanted)
    if not _is_sorted(others):
        others = np.sort(others)
    thresholds = np.unique(wanted)

    def admitted(x: np.ndarray) -> np.ndarray:
        below = x.searchsorted(thresholds, "left")
        up_to = x.searchsorted(thresholds, "right")
        in_turns = np.column_stack([below, up_to]).ravel()
        return np.r_[0, in_turns, len(x)]

    return admitted(wanted), admitted(others)
