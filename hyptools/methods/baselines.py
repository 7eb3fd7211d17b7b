"""The undirected methods that the paper compares with: hydra, eigenmaps and Isomap (S7)."""

import numpy as np
from scipy.linalg import eigh
from scipy.sparse import csgraph

from .. import checks
from ..embedding import Embedding
from ..network import AnyGraph, Network, embeddable
from ..resources import require_memory
from .euclidean import factorize
from .svd import check_dimension, directions, make_embedding, signs


def _undirected(G: AnyGraph, d: int, weight: str | None, method: str) -> Network:
    net = embeddable(G)
    if not net.is_symmetric(weight):
        raise ValueError(
            f"{method} is for undirected graphs; pass G.to_undirected(), or keep the directions "
            "with TREXPEN or TREXPIC."
        )
    check_dimension(net, d, spare=1)
    require_memory(40 * len(net) ** 2, f"{method} on {len(net):,} nodes", "TREXPIC needs less.")
    return net


def hydra_coordinates(D: np.ndarray, d: int = 2, zeta: float = 1) -> np.ndarray:
    """(N, d) native points whose hyperbolic distances approximate the symmetric (N, N) D."""
    if zeta * D.max() > 300:
        raise ValueError(
            f"hydra's cosh(ζ·SPL) overflows at a diameter of {D.max():g}; "
            f"use zeta below {300 / D.max():.3g}, or TREXPIC."
        )
    values, Q = eigh(np.cosh(zeta * D))  # ascending
    Q *= signs(Q)
    x0 = np.sqrt(values[-1]) * np.abs(Q[:, -1])
    spatial = Q[:, :d] * np.sqrt(np.maximum(-values[:d], 0))
    x_min = min(1, x0.min())
    if x_min < 1e-14 * x0.max():
        raise ValueError(
            f"hydra's cosh(ζ·SPL) outgrows floating-point precision at a diameter of {D.max():g}; "
            f"use zeta below {30 / D.max():.3g}, or TREXPIC."
        )
    # The Poincaré radius p = √((x₀ − x_min)/(x₀ + x_min)) has the native radius
    # 2 artanh(p)/ζ = arcosh(x₀/x_min)/ζ. The second form survives when p rounds to 1.
    return np.arccosh(x0 / x_min)[:, None] / zeta * directions(spatial)


def hydra(G: AnyGraph, d: int = 2, *, zeta: float = 1, weight: str | None = None) -> Embedding:
    """hydra (Keller-Ressel and Nargang): the eigendecomposition of cosh(ζ · SPL).

    The top eigenpair gives the heights on the hyperboloid, the d most negative the directions.
    """
    net, zeta = _undirected(G, d, weight, "hydra"), checks.number("zeta", zeta)
    X = hydra_coordinates(net.path_lengths(weight), d, zeta)
    return make_embedding(net, X, X, "hyperbolic", "hydra", zeta=zeta, weight=weight)


def laplacian_eigenmaps(G: AnyGraph, d: int = 2, *, weight: str | None = None) -> Embedding:
    """Laplacian eigenmaps: solutions of (K − W)x = λKx with the d smallest λ > 0.

    K holds the degrees. With `weight`, a link of length w has the affinity W = exp(−w²/w̄²),
    where w̄ is the mean length.
    """
    net = _undirected(G, d, weight, "Laplacian eigenmaps")
    W = net.link_lengths(weight).copy()
    if weight is not None:
        W.data = np.exp(-((W.data / W.data.mean()) ** 2))
        if W.data.min() < 1e-14:
            raise ValueError(
                "Some links are so much longer than the mean that their affinity vanishes; "
                "compress the lengths, for example by a logarithm, or pass weight=None."
            )
    laplacian, root_degree = csgraph.laplacian(W.toarray(), normed=True, return_diag=True)
    Q = eigh(laplacian, subset_by_index=(1, d))[1]
    X = Q * signs(Q) / root_degree[:, None]
    return make_embedding(net, X, X, "euclidean", "LE", "euclidean", weight=weight)


def isomap(
    G: AnyGraph, d: int = 2, *, centered: bool = True, weight: str | None = None
) -> Embedding:
    """Isomap: classical scaling of the path lengths, from the top eigenpairs of −½ H·SPL²·H.

    H subtracts the mean. With `centered=False` it is noncentred Isomap: the SVD of the path
    lengths themselves, without its first component.
    """
    checks.choice("centered", centered, (True, False))
    net = _undirected(G, d, weight, "Isomap")
    SPL = net.path_lengths(weight)
    if centered:
        K = -0.5 * SPL**2
        K -= K.mean(axis=0)
        K -= K.mean(axis=1, keepdims=True)
        values, Q = np.linalg.eigh(K)
        values, Q = values[::-1][:d], Q[:, ::-1][:, :d]
        X = Q * signs(Q) * np.sqrt(np.where(values > 1e-12 * values[0], values, 0))
    else:
        X = factorize(SPL, d, "R")[0]
    name = "ISO" if centered else "ncISO"
    return make_embedding(net, X, X, "euclidean", name, "euclidean", weight=weight)
