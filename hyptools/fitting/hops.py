"""Hop counts for a few nodes at a time, which the paths and routes terms compare with distances.

Here a hop count of 0 means that there is nothing to compare: it is the node itself, or no path.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from .._core.fast.hops import WORD, hop_counts

SEARCH_CELLS = 2**23  # hop counts that are found at once and kept until they are used: 8 MB


class Batch(NamedTuple):
    """B points, and the (N, B) hop counts from every node to theirs."""

    points: np.ndarray
    hops: np.ndarray


def hops_to(A: csr_array, nodes: np.ndarray) -> np.ndarray:
    """(N, B) hop counts from every node to each of B nodes."""
    hops = hop_counts(A, nodes)
    hops[hops == np.iinfo(hops.dtype).max] = 0
    return hops


def batches(
    A: csr_array, node: np.ndarray, role: slice, size: int, rng: np.random.Generator
) -> Iterator[Batch]:
    """Endless batches of up to `size` points of one role. All come once before any comes again."""
    points = np.arange(len(node))[role]
    per_search = max(WORD, SEARCH_CELLS // A.shape[0] // WORD * WORD)
    if len(points) <= per_search:  # one search finds them all, so it need not be repeated
        hops = _row_for_each(A, node[points])
        while True:
            for part in _shuffled_parts(len(points), size, rng):
                yield Batch(points[part], hops[part].T)
    while True:
        for searched in _shuffled_parts(len(points), per_search, rng):
            hops = _row_for_each(A, node[points[searched]])
            for part in _shuffled_parts(len(searched), size, rng):
                yield Batch(points[searched[part]], hops[part].T)


def _row_for_each(A: csr_array, nodes: np.ndarray) -> np.ndarray:
    """(B, N) `hops_to`, transposed: a few rows are much quicker to copy than a few columns."""
    return np.ascontiguousarray(hops_to(A, nodes).T)


def _shuffled_parts(n: int, size: int, rng: np.random.Generator) -> list[np.ndarray]:
    """The numbers below n in random order, in nearly equal parts of at most `size`."""
    return np.array_split(rng.permutation(n), (n + size - 1) // size)
