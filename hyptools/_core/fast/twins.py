"""Points that differ by round-off only, found by one sort and not by comparing all pairs."""

import numpy as np

TEN_DIGITS = 1e-10  # well above the round-off of an SVD


def merge_twins(X: np.ndarray) -> np.ndarray:
    """A copy of (N, d) points in which those that agree to ten digits agree exactly.

    Nodes with the same neighbours belong on the same point. Left a rounding error apart,
    they would let that error decide every comparison between them.
    """
    # Sorted along a random direction, points that are nearly equal come next to each other.
    direction = np.random.default_rng(0).normal(size=X.shape[1])
    order = np.argsort(X @ direction)
    Y = X[order]
    gap = np.linalg.norm(Y[1:] - Y[:-1], axis=1)
    like_previous = gap <= TEN_DIGITS * np.linalg.norm(Y[1:], axis=1)
    starts_group = np.ones(len(X), dtype=bool)
    starts_group[1:] = ~like_previous
    group = np.cumsum(starts_group) - 1
    merged = np.empty_like(X)
    merged[order] = Y[starts_group][group]  # each point becomes the first of its group
    return merged
