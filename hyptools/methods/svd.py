"""The truncated SVD, and the step from its factors to an Embedding."""

from typing import Any

import numpy as np

from .. import checks
from ..embedding import Embedding
from ..geometry import merge_twins
from ..network import Network
from ..resources import require_memory
from .krylov import finite, krylov_svd
from .operators import Matrix

ROUND_OFF = 1e-12  # a radius this far below the largest one counts as zero


def truncated_svd(M: Matrix, k: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The k leading singular triplets of an (N, N) matrix: M ≈ U · diag(σ) · Vᵀ.

    Returns U (N, k), σ (k,) in descending order, and V (N, k). The same matrix always gives
    the same signs, and the first pair of a positive matrix is positive.

    >>> U, sigma, V = truncated_svd(np.array([[0.0, 3.0], [2.0, 0.0]]), 1)
    >>> U * sigma @ V.T
    array([[0., 3.],
           [0., 0.]])
    """
    N = M.shape[0]
    if M.shape != (N, N) or checks.integer("k", k) > N:
        raise ValueError(f"Give a square matrix with at least k={k} rows, not shape {M.shape}.")
    width = k + 3
    if N > 100 + 15 * width:
        U, sigma, V = krylov_svd(M, k, width)
    else:
        require_memory(64 * N**2, "A full SVD", "Choose a smaller d.")
        U, sigma, Vt = np.linalg.svd(finite(M if isinstance(M, np.ndarray) else M @ np.eye(N)))
        U, sigma, V = U[:, :k], sigma[:k], Vt[:k].T
    sigma[sigma < N * np.finfo(float).eps * sigma[0]] = 0  # √ would make this noise visible
    flip = signs(U)
    return U * flip, sigma, V * flip


def signs(U: np.ndarray) -> np.ndarray:
    """±1 for each column, so that its longer tail points the positive way.

    The sum of cubes ignores the order of the nodes and changes smoothly with the matrix, which
    the sign of the largest entry does not. A fixed random direction settles symmetric columns.
    """
    tie_break = 1e-9 * np.random.default_rng(0).random(len(U)) @ U
    return np.where((U**3).sum(axis=0) + tie_break < 0, -1.0, 1.0)


def check_dimension(net: Network, d: int, spare: int = 0) -> None:
    """Refuse a d that N nodes cannot fill, when the method uses up `spare` components."""
    if checks.integer("d", d) > len(net) - spare:
        raise ValueError(
            f"d={d} is too large for {len(net)} nodes; this method allows at most "
            f"d={len(net) - spare}."
        )


def check_same_nodes(net: Network, emb: Embedding) -> None:
    """Refuse an embedding of another graph."""
    if set(emb.nodes) != set(net.nodes):
        raise ValueError("The embedding and the graph have other nodes; pass the embedded graph.")


def make_embedding(
    net: Network,
    S: np.ndarray,
    T: np.ndarray,
    geometry: str,
    method: str,
    measure: str = "",
    **parameters: Any,
) -> Embedding:
    """Wrap coordinates: NaN for roles that a node lacks, and T = S for symmetric input."""
    S = merge_twins(S)
    T = S if net.is_symmetric(parameters.get("weight")) else merge_twins(T)
    S = np.where(net.out_degree[:, None] > 0, S, np.nan)
    T = np.where(net.in_degree[:, None] > 0, T, np.nan)
    used = {name: value for name, value in parameters.items() if value is not None}
    return Embedding(net.nodes, S, T, geometry, method, used, measure)


def directions(X: np.ndarray) -> np.ndarray:
    """(N, d) unit vectors along the rows of X; a seeded random one where a row is zero."""
    Y = np.array(X)
    zero = at_origin(X)
    Y[zero] = np.random.default_rng(0).normal(size=(zero.sum(), X.shape[1]))
    return Y / np.linalg.norm(Y, axis=1, keepdims=True)


def at_origin(X: np.ndarray) -> np.ndarray:
    """(N,) mask of the rows of X that are zero up to round-off."""
    r = np.linalg.norm(X, axis=1)
    return r <= ROUND_OFF * np.fmax.reduce(r)
