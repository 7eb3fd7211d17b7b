"""Laplacian eigenmaps, an undirected method that the paper compares with (S7)."""

import numpy as np
from scipy.linalg import eigh
from scipy.sparse import csgraph

from .._core.fast.svd import signs
from .._core.wording import advice
from ..embedding import Embedding, make_embedding
from ..network import AnyGraph, symmetric_network

SMALLEST_AFFINITY = 1e-14  # below it, round-off cannot tell a link from no link


def laplacian_eigenmaps(G: AnyGraph, d: int = 2, *, weight: str | None = None) -> Embedding:
    """Laplacian eigenmaps: the solutions of (K − W)x = λKx with the d smallest λ > 0.

    W is the adjacency matrix, and the diagonal matrix K holds its row sums.

    Parameters
    ----------
    G : networkx graph or Network
        Undirected, and in one piece.
    d : int
        The number of dimensions.
    weight : str, optional
        A link attribute to read as a length w. A link's entry of W, its affinity, is then
        exp(−w²/w̄²), where w̄ is the mean length.

    Returns
    -------
    Embedding
        Euclidean; linked nodes are at small distances.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S7.

    Examples
    --------
    >>> import networkx as nx
    >>> laplacian_eigenmaps(nx.karate_club_graph())
    <Embedding: LE, 34 nodes, euclidean, d=2>
    """
    net = symmetric_network(G, d, weight, "Laplacian eigenmaps")
    W = net.link_lengths(weight).copy()
    if weight is not None:
        W.data = np.exp(-((W.data / W.data.mean()) ** 2))
        if W.data.min() < SMALLEST_AFFINITY:
            ignore = advice("pass weight=None", "leave out --weights-as")
            raise ValueError(
                "Some links are so much longer than the mean that their affinity vanishes; "
                f"compress the lengths, for example by a logarithm, or {ignore}."
            )
    # With y = √K·x the equation is an ordinary eigenproblem, that of the normalised Laplacian.
    laplacian, root_degree = csgraph.laplacian(W.toarray(), normed=True, return_diag=True)
    _, Q = eigh(laplacian, subset_by_index=(1, d))  # the first, with λ = 0, is left out
    X = Q * signs(Q) / root_degree[:, None]
    return make_embedding(net, X, X, "euclidean", "LE", "euclidean", weight=weight)
