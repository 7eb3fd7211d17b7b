"""The pairs that may be missing links, and what the map and the local counts say of each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from .._core.resources import blocks, progress
from ..embedding import Embedding
from ..fitting.sides import two_sides
from ..geometry import hyperbolic_distance, to_hyperboloid
from ..network import Network

BLOCK = 2**20  # pairs that are held at once
PER_SOURCE = 30  # candidates, on average, from the map and from each of the first two counts
SMALL_COUNT = 0.1  # added to a count, since 0 has no logarithm


class Candidates(NamedTuple):
    """The n pairs of rows s → t, with a row of inputs to the blend for each."""

    s: np.ndarray
    t: np.ndarray
    inputs: np.ndarray  # (n, number of inputs)


class OpenPairs:
    """The pairs that are not links, but could be.

    They lie within a piece, and in a two-mode network across the sides.
    """

    def __init__(self, net: Network) -> None:
        self.net = net
        self.piece = csgraph.connected_components(net.adjacency)[1]
        self.side = two_sides(net)

    def allowed(self, s: np.ndarray, t: np.ndarray) -> np.ndarray:
        """Whether s → t could be a link, for arrays of rows whose shapes broadcast."""
        allowed = self.piece[s] == self.piece[t]
        if self.side is not None:
            allowed &= self.side[s] != self.side[t]
        return allowed


def candidates(
    net: Network,
    emb: Embedding,
    sources: np.ndarray,
    targets: np.ndarray,
    fewest: int = 0,
    any_pair: bool = False,
) -> Iterator[Candidates]:
    """For one block of sources after another, the unlinked pairs that the map or a count favours.

    A block has at least `fewest`, if there are so many. With `any_pair`, they may also join two
    pieces, or two nodes of one side.
    """
    A = net.adjacency
    open_pairs = OpenPairs(net)
    products = _local_counts(net)
    R, T = emb.parameters["R"], emb.parameters["T"]
    Y, Z = to_hyperboloid(np.nan_to_num([emb.source, emb.target]))
    Y[:, 0] *= -1  # now Y Zᵀ is −cosh x, which is largest for the closest pair
    columns = np.arange(len(net))
    is_source, is_target = np.isin(columns, sources), np.isin(columns, targets)

    for part in progress(blocks(len(sources), len(net), BLOCK), "pairs"):
        rows = sources[part]
        is_open = is_target & (A[rows].toarray() == 0) & (rows[:, None] != columns)
        if not any_pair:
            is_open &= open_pairs.allowed(rows[:, None], columns)
        if not net.directed:  # a pair that comes up both ways round is taken once
            is_open &= (rows[:, None] < columns) | ~(is_target[rows, None] & is_source)

        counts = [(left[rows] @ middle @ right).toarray() for left, middle, right in products]
        wanted = max(fewest, PER_SOURCE * len(rows))
        chosen = [_largest(Y[rows] @ Z.T, is_open, wanted)]
        chosen += [_largest(count, is_open & (count > 0), wanted) for count in counts[:2]]
        i, t = np.divmod(np.unique(np.concatenate(chosen)), len(net))
        s = rows[i]

        x = hyperbolic_distance(emb.source[s], emb.target[t])
        inputs = [(R - x) / (2 * T)]  # the map's log-odds of a link
        inputs += [np.log(count[i, t] + SMALL_COUNT) for count in counts]
        inputs.append(np.log(net.out_degree[s] * net.in_degree[t]))
        inputs.append(A[:, rows].T.toarray()[i, t])  # whether t links to s
        yield Candidates(s, t, np.column_stack(inputs))


def _local_counts(net: Network) -> list[tuple[sparse.csr_array, ...]]:
    """Three matrices for each count, whose product holds it for every pair (s, t)."""

    def inverse(k: np.ndarray) -> sparse.csr_array:
        return sparse.diags_array(1 / np.maximum(k, 1), format="csr")

    A = net.adjacency
    B = A.T.tocsr()  # the links reversed
    U = A.maximum(B)  # the links without directions
    k_out, k_in, k = net.out_degree, net.in_degree, U.sum(axis=1)
    products = [
        (U, inverse(k), U),  # resource allocation: each common neighbour c counts 1/k_c
        (A, inverse(k_in**0.5) @ B @ inverse(k_out**0.5), A),  # s → a ← b → t
        (U, sparse.eye_array(len(net), format="csr"), U),  # common neighbours
    ]
    if net.directed:
        products.append((A, inverse(k_out), A))  # s → c → t
        products.append((A, inverse(k_in), B))  # s → c ← t
        products.append((B, inverse(k_out), A))  # s ← c → t
    return products


def _largest(values: np.ndarray, among: np.ndarray, count: int) -> np.ndarray:
    """The flat indices of the `count` largest values where `among` is true."""
    places = np.flatnonzero(among)
    if len(places) <= count:
        return places
    return places[np.argpartition(values.take(places), -count)[-count:]]
