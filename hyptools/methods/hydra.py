"""hydra, an undirected method that the paper compares with (S7)."""

import numpy as np
from scipy.linalg import eigh

from .._core import checks
from .._core.fast.svd import signs
from .._core.wording import argument
from ..embedding import Embedding, make_embedding
from ..geometry import directions
from ..network import AnyGraph, symmetric_network

OVERFLOW = 300  # above this ζ·SPL, the square of its cosh is too large for a float
SMALLEST_HEIGHT = 1e-14  # beside the largest; anything below it is round-off
PRECISE = 30  # up to about this ζ·SPL the heights stay above that, since e^−30 ≈ 1e-13


def hydra_coordinates(D: np.ndarray, d: int = 2, zeta: float = 1) -> np.ndarray:
    """Points of hyperbolic space with given distances, from the eigenvectors of cosh(ζD).

    The largest eigenvalue gives the heights on the hyperboloid, the d most negative the directions.

    Parameters
    ----------
    D : (N, N) array
        Symmetric distances.
    d, zeta
        As for `hydra`.

    Returns
    -------
    (N, d) array
        Native coordinates. Their distances are D, if any points in d dimensions have those.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S7.

    Examples
    --------
    >>> D = np.array([[0, 1, 3], [1, 0, 2], [3, 2, 0]])  # three points on a line
    >>> X = hydra_coordinates(D, d=1)
    >>> abs(X - X.T).round(6)[0]
    array([0., 1., 3.])
    """
    if zeta * D.max() > OVERFLOW:
        raise ValueError(
            f"hydra's cosh(ζ·SPL) overflows at a diameter of {D.max():g}; "
            f"use {argument('zeta')} below {OVERFLOW / D.max():.3g}, or TREXPIC."
        )
    values, Q = eigh(np.cosh(zeta * D))  # ascending
    Q *= signs(Q)
    x0 = np.sqrt(values[-1]) * np.abs(Q[:, -1])  # the heights on the hyperboloid
    spatial = Q[:, :d] * np.sqrt(np.maximum(-values[:d], 0))
    x_min = min(1, x0.min())
    if x_min < SMALLEST_HEIGHT * x0.max():
        raise ValueError(
            f"hydra's cosh(ζ·SPL) outgrows floating-point precision at a diameter of {D.max():g}; "
            f"use {argument('zeta')} below {PRECISE / D.max():.3g}, or TREXPIC."
        )
    # The Poincaré radius p = √((x₀ − x_min)/(x₀ + x_min)) has the native radius
    # 2 artanh(p)/ζ = arcosh(x₀/x_min)/ζ. The second form is still right when p rounds to 1.
    return np.arccosh(x0 / x_min)[:, None] / zeta * directions(spatial)


def hydra(G: AnyGraph, d: int = 2, *, zeta: float = 1, weight: str | None = None) -> Embedding:
    """hydra: hyperbolic positions whose distances approximate the shortest path lengths.

    Parameters
    ----------
    G : networkx graph or Network
        Undirected, and in one piece.
    d, zeta, weight
        As for `trexpic`.

    Returns
    -------
    Embedding
        Hyperbolic, from `hydra_coordinates`.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S7.

    Keller-Ressel and Nargang, Hydra: a method for strain-minimizing hyperbolic embedding of
    network- and distance-based data, Journal of Complex Networks 8 (2020).

    Examples
    --------
    >>> import networkx as nx
    >>> hydra(nx.karate_club_graph())
    <Embedding: hydra, 34 nodes, hyperbolic, d=2, zeta=1>
    """
    net = symmetric_network(G, d, weight, "hydra")
    zeta = checks.number("zeta", zeta)
    X = hydra_coordinates(net.path_lengths(weight), d, zeta)
    return make_embedding(net, X, X, "hyperbolic", "hydra", zeta=zeta, weight=weight)
