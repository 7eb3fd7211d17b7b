"""Hop counts, by a breadth-first search that runs for 64 destinations at once, one in each bit."""

import math

import numpy as np
from scipy.sparse import csgraph, csr_array

from ..resources import blocks, progress, require_memory

TOO_LARGE = "Use a smaller part of the network, or HOPE, which needs no path lengths."
NO_PATH = 255  # in a table of bytes; a wider table has the largest value of its own type
WORD = 64  # bits
WIDEST_SEARCH = 1024  # destinations at once; with more, the bits no longer fit the cache
SEARCH_CELLS = 2**25  # nodes × destinations at once, which bounds the memory on a huge network
SEARCH_BYTES = 3 * SEARCH_CELLS  # a search ends by unpacking three arrays of a byte per cell

DegreeGroups = list[tuple[np.ndarray, np.ndarray]]


def by_degree(A: csr_array) -> DegreeGroups:
    """Group the nodes by out-degree k > 0, as (nodes (n,), their sorted neighbours (k, n)).

    Within a group the neighbour lists form a rectangle, so that one numpy call can combine
    something over the neighbours of all its nodes.
    """
    degree = np.diff(A.indptr)
    groups = []
    for k in np.unique(degree[degree > 0]):
        nodes = np.flatnonzero(degree == k)
        neighbours = A.indices[A.indptr[nodes] + np.arange(k)[:, None]]
        groups.append((nodes, neighbours.astype(np.intp)))
    return groups


def hop_counts(A: csr_array, destinations: np.ndarray | None = None) -> np.ndarray:
    """(N, D) hop counts from every node to each of D destinations, by default to all nodes.

    The largest value of the table's integer type means "no path".
    """
    N = A.shape[0]
    if destinations is None:
        destinations = np.arange(N)
    cells = N * len(destinations)
    needed = cells + min(3 * cells, SEARCH_BYTES)
    require_memory(needed, f"A table of hop counts for {N:,} nodes", TOO_LARGE)
    hops = np.empty((N, len(destinations)), np.uint8)
    groups = by_degree(A)
    width = np.clip(SEARCH_CELLS // max(N, 1) // WORD * WORD, WORD, WIDEST_SEARCH)
    for columns in progress(blocks(len(destinations), 1, cells=width), "path lengths"):
        found = _search(groups, N, destinations[columns])
        if found is None:
            del hops  # make room for the wider table
            return _long_hop_counts(A, destinations)
        hops[:, columns] = found
    return hops


def _search(groups: DegreeGroups, N: int, destinations: np.ndarray) -> np.ndarray | None:
    """(N, D) hop counts from all nodes to the destinations; None if they outgrow a byte."""
    D = len(destinations)

    def unpack(bits: np.ndarray) -> np.ndarray:
        return np.unpackbits(bits.view(np.uint8), axis=1, count=D)

    start = np.zeros((N, math.ceil(D / WORD) * WORD), dtype=bool)
    start[destinations, np.arange(D)] = True
    # Bit t of row s of `front` says: s is exactly `level` hops from destination t.
    front = np.packbits(start, axis=1).view(np.uint64)
    del start
    unseen = ~front
    digits: list[np.ndarray] = []  # the binary digits of the hop counts, still packed
    for level in range(1, NO_PATH + 1):
        reached = np.zeros_like(front)
        for nodes, neighbours in groups:
            reached[nodes] = np.bitwise_or.reduce(front.take(neighbours, axis=0))
        front = reached & unseen
        if not front.any():
            hops = unpack(unseen) * np.uint8(NO_PATH)
            for place, digit in enumerate(digits):
                hops += unpack(digit) * np.uint8(2**place)
            return hops
        unseen ^= front
        # Write `level` in binary for the pairs that were just reached.
        if level.bit_length() > len(digits):
            digits.append(np.zeros_like(front))
        for place, digit in enumerate(digits):
            if level & 2**place:
                digit |= front
    return None


def _long_hop_counts(A: csr_array, destinations: np.ndarray) -> np.ndarray:
    """`hop_counts` in a wider integer type, by scipy's search backwards from each destination."""
    N, D = A.shape[0], len(destinations)
    kind = np.min_scalar_type(max(N, NO_PATH + 1))
    require_memory(kind.itemsize * N * D, f"A table of long paths for {N:,} nodes", TOO_LARGE)
    hops = np.empty((N, D), kind)
    backwards = A.T.tocsr()
    for columns in progress(blocks(D, N, cells=2**21), "path lengths"):
        found = csgraph.dijkstra(backwards, indices=destinations[columns], unweighted=True)
        hops[:, columns] = np.minimum(found, np.iinfo(kind).max).T
    return hops
