"""Radii from degree ranks, as the PSO model would have them: the alternative to MIC (S2)."""

import numpy as np

from .._core import checks
from ..embedding import Embedding, check_same_nodes
from ..geometry import at_origin, directions
from ..network import AnyGraph, Network, as_network
from .origin import warn_no_direction
from .power_law import fit_power_law


def pso_radii(
    emb: Embedding,
    G: AnyGraph,
    *,
    scaling: str = "radius",
    gamma: float | tuple[float, float] | None = None,
    seed: int | None = 0,
    zeta: float = 1,
) -> Embedding:
    """Keep the directions, and give the node with the ℓ-th largest degree the radius

        r = (2/ζ) · (β ln ℓ + (1 − β) ln N),   β = 1/(γ − 1), at most 1.

    Sources are ranked by out-degree and targets by in-degree.

    Parameters
    ----------
    emb : Embedding
        Of `G`, with d ≥ 2.
    G : networkx graph or Network
    scaling : "radius" or "beta"
        Which of r and β is divided by d − 1. In the plane they agree.
    gamma : float or (γ_out, γ_in), optional
        The exponent of the degree distribution. By default `fit_power_law` measures it.
    seed : int
        Orders the nodes of equal degree.
    zeta : float
        The curvature is −ζ².

    Returns
    -------
    Embedding
        Hyperbolic.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S2.

    Examples
    --------
    >>> import networkx as nx
    >>> X = [[1, 0], [0, 5], [-2, 0]]
    >>> emb = pso_radii(Embedding(range(3), X, X), nx.path_graph(3), gamma=2)
    >>> np.sort(np.linalg.norm(emb.source, axis=1)).round(2)  # 2 ln ℓ
    array([0.  , 1.39, 2.2 ])
    """
    checks.choice("scaling", scaling, ("radius", "beta"))
    net = as_network(G)
    zeta = checks.number("zeta", zeta)
    d = checks.integer("d", emb.d, 2)
    check_same_nodes(net, emb)
    N = len(net)
    rows = [net.index[node] for node in emb.nodes]
    gamma_out, gamma_in = _exponents(net, gamma)
    # Both roles order equal degrees alike, so that an undirected network keeps S = T.
    tie_break = np.random.default_rng(seed).random(N)

    def convert(X: np.ndarray, degrees: np.ndarray, gamma: float) -> np.ndarray:
        largest_first = np.lexsort((tie_break, -degrees))
        rank = np.argsort(largest_first) + 1
        beta = 1 / (gamma - 1)
        if scaling == "beta":
            beta /= d - 1
        beta = min(beta, 1)  # a larger one would give negative radii
        r = 2 / zeta * (beta * np.log(rank) + (1 - beta) * np.log(N))
        if scaling == "radius":
            r /= d - 1
        return r[:, None] * directions(X)

    S = convert(emb.source, net.out_degree[rows], gamma_out)
    T = convert(emb.target, net.in_degree[rows], gamma_in)
    affected = at_origin(emb.source) | at_origin(emb.target)
    warn_no_direction(emb.nodes, affected, "lie at the origin, so they get random angles")
    used = gamma_out if gamma_out == gamma_in else (gamma_out, gamma_in)
    return emb.moved(S, T, "hyperbolic", scaling=scaling, gamma=used, seed=seed, zeta=zeta)


def _exponents(net: Network, gamma: float | tuple[float, float] | None) -> tuple[float, float]:
    """γ_out and γ_in, as given or else as fitted to the degrees."""
    if gamma is None:
        gamma_out = net.remember("gamma out", lambda: fit_power_law(net.out_degree).gamma)
        gamma_in = net.remember("gamma in", lambda: fit_power_law(net.in_degree).gamma)
    elif isinstance(gamma, tuple | list):
        gamma_out, gamma_in = gamma
    else:
        gamma_out = gamma_in = gamma
    return checks.number("gamma", gamma_out, 1), checks.number("gamma", gamma_in, 1)
