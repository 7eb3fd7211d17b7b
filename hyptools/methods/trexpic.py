"""TREXPIC: straight into hyperbolic space, by way of the hyperboloid (paper, S1.6)."""

import numpy as np

from .._core import checks
from ..embedding import Embedding, make_embedding
from ..geometry import at_origin, directions
from ..network import AnyGraph, check_dimension, embeddable
from .origin import warn_no_direction
from .proximity import default_parameter, lorentz_products, path_matrix
from .svd import factorize


def trexpic(
    G: AnyGraph,
    d: int = 2,
    *,
    q: float | None = None,
    zeta: float = 1,
    weight: str | None = None,
) -> Embedding:
    """TREXPIC: factorize the Lorentz products L = cosh(ζ · exp(−q / SPL)) as S·J·Tᵀ.

    J = diag(1, −1, …, −1). The radii come out nearly equal; `plot(..., stretch=True)` spreads
    them in the picture.

    Parameters
    ----------
    G, d, weight
        As for `trexpen`; a weight is a *length*.
    q : float, optional
        q > 0; a larger value pulls short paths further below the distance 1 of unreachable
        pairs. By default the middle of the paper's range.
    zeta : float
        The curvature is −ζ².

    Returns
    -------
    Embedding
        Hyperbolic; the distance from a source to a target position approximates exp(−q / SPL).

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S1.6.

    Examples
    --------
    >>> import networkx as nx
    >>> trexpic(nx.karate_club_graph(), q=0.1)
    <Embedding: TREXPIC, 34 nodes, hyperbolic, d=2, q=0.1, zeta=1>
    """
    net = embeddable(G)
    zeta = checks.number("zeta", zeta)
    check_dimension(net, d, spare=1)
    q = default_parameter(net, "TREXPIC", weight) if q is None else checks.number("q", q)
    L = path_matrix(net, lambda SPL: lorentz_products(SPL, q, zeta), weight)
    S, T = factorize(L, d + 1)
    S[:, 1:] *= -1  # J's minus signs; S·J·Tᵀ is now the SVD's approximation of L

    lost_sources = at_origin(S[:, 1:]) & (net.out_degree > 0)
    lost_targets = at_origin(T[:, 1:]) & (net.in_degree > 0)
    outcome = "have no direction, so they get random angles"
    warn_no_direction(net.nodes, lost_sources | lost_targets, outcome)

    S = _to_native(S, zeta)
    T = _to_native(T, zeta)
    return make_embedding(net, S, T, "hyperbolic", "TREXPIC", q=q, zeta=zeta, weight=weight)


def _to_native(Y: np.ndarray, zeta: float) -> np.ndarray:
    """From (N, d + 1) points near the hyperboloid: the height is cosh ζr, the rest a direction."""
    height = np.maximum(Y[:, :1], 1)  # the hyperboloid's lowest point has the height 1
    r = np.arccosh(height) / zeta
    return r * directions(Y[:, 1:])
