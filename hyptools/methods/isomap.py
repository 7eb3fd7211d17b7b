"""Isomap, an undirected method that the paper compares with (S7)."""

import numpy as np

from .._core import checks
from .._core.fast.svd import signs
from ..embedding import Embedding, make_embedding
from ..geometry import ROUND_OFF
from ..network import AnyGraph, symmetric_network
from .svd import factorize


def isomap(
    G: AnyGraph, d: int = 2, *, centered: bool = True, weight: str | None = None
) -> Embedding:
    """Isomap: Euclidean positions whose distances approximate the shortest path lengths.

    Parameters
    ----------
    G : networkx graph or Network
        Undirected, and in one piece.
    centered : bool
        False gives noncentred Isomap: the SVD of the path lengths themselves, without its first
        component.
    d, weight
        As for `trexpen`.

    Returns
    -------
    Embedding

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S7.

    Tenenbaum, de Silva and Langford, A global geometric framework for nonlinear dimensionality
    reduction, Science 290 (2000).

    Examples
    --------
    >>> import networkx as nx
    >>> np.sort(isomap(nx.path_graph(4), d=1).source[:, 0])
    array([-1.5, -0.5,  0.5,  1.5])
    """
    checks.choice("centered", centered, (True, False))
    net = symmetric_network(G, d, weight, "Isomap")
    SPL = net.path_lengths(weight)
    if centered:
        X = _classical_scaling(SPL, d)
    else:
        X, _ = factorize(SPL, d, "R")
    name = "ISO" if centered else "ncISO"
    return make_embedding(net, X, X, "euclidean", name, "euclidean", weight=weight)


def _classical_scaling(D: np.ndarray, d: int) -> np.ndarray:
    """(N, d) points around the origin whose distances approximate the (N, N) D."""
    # −½ D², less the means of its columns and rows, holds the inner products of such points.
    K = -0.5 * D**2
    K -= K.mean(axis=0)
    K -= K.mean(axis=1, keepdims=True)
    values, Q = np.linalg.eigh(K)  # ascending
    values = values[::-1][:d]
    Q = Q[:, ::-1][:, :d]
    values = np.where(values > ROUND_OFF * values[0], values, 0)
    return Q * signs(Q) * np.sqrt(values)
