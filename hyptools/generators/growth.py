"""The E-PSO models, which grow a network in the hyperbolic plane (paper, S2.1 and S2.2).

Node j appears at the radius 2 ln j and links to close older nodes, while these drift outwards.
The curvature only scales the finished picture, so the growth itself uses ζ = 1.
"""

import math

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike
from scipy.special import boxcox, log_expit

from .. import checks
from ..embedding import Embedding
from ..geometry import from_polar
from ..resources import progress


def internal_links(j: ArrayLike, N: int, L: float, beta_new: float, beta_old: float) -> np.ndarray:
    """The links beyond m that newcomer j makes, to stand for L links per step among old nodes.

    `beta_new` belongs to the newcomer's role and `beta_old` to its partners'. The undirected
    model has twice this. With B(x, λ) = (x^λ − 1)/λ, which is ln x at λ = 0, this one formula
    covers all of the paper's cases.
    """
    B, j = boxcox, np.asarray(j, dtype=float)
    spread = B(N / j, beta_new + beta_old - 1) * B(j, beta_old - 1)
    return L * spread / (B(N, beta_new - 1) * B(N, beta_old - 1))


def radii(j: int, beta: float) -> np.ndarray:
    """(j,) radii of the first j nodes at time j, for ζ = 1."""
    return 2 * (beta * np.log(np.arange(1, j + 1)) + (1 - beta) * np.log(j))


def cutoff(j: int, m: float, beta: float, T: float) -> float:
    """R_j, the distance at which newcomer j links with probability ½, for ζ = 1."""
    return 2 * math.log(j) - 2 * math.log(2 * T / math.sin(T * math.pi) * boxcox(j, beta - 1) / m)


def _link_counts(expected: np.ndarray, dice: np.ndarray) -> np.ndarray:
    """Round up or down at random, so that the mean is `expected` (or 0, if that is negative)."""
    return np.floor(np.maximum(expected, 0) + dice).astype(int)


def _distances(angle: float, older_angles: np.ndarray, beta: float) -> np.ndarray:
    """From the newcomer to the older nodes. Radii are small, so no logarithms are needed."""
    all_radii = radii(len(older_angles) + 1, beta)
    r, r_new = all_radii[:-1], all_radii[-1]
    angular = np.sinh(r) * np.sinh(r_new) * np.sin((older_angles - angle) / 2) ** 2
    return 2 * np.arcsinh(np.sqrt(np.sinh((r - r_new) / 2) ** 2 + angular))


def _partners(
    x: np.ndarray, count: int, m: float, beta: float, T: float, rng: np.random.Generator
) -> np.ndarray:
    """Choose `count` older nodes by their distances x; an infinite distance is never chosen."""
    allowed = np.isfinite(x)
    if count == 0 or count >= allowed.sum():
        return np.flatnonzero(allowed)[:count]
    if T > 0:
        # Trying random nodes until enough accept is drawing without replacement in proportion
        # to p. The largest values of ln p + Gumbel noise are such a draw, and cannot stall.
        log_p = log_expit((cutoff(len(x) + 1, m, beta, T) - x) / (2 * T))
        x = -log_p - rng.gumbel(size=len(x))
    return np.sort(np.argpartition(x, count)[:count])


def _check(n: int, L: float, T: float, zeta: float) -> dict[str, float]:
    checks.integer("n", n, 2)
    return {
        "L": checks.number("L", L, -math.inf),
        "T": checks.number("T", T, 0, 1, "[)"),
        "zeta": checks.number("zeta", zeta),
    }


def _positions(
    r: np.ndarray, theta: np.ndarray, degrees: nx.reportviews.DiDegreeView
) -> np.ndarray:
    linked = np.array([k > 0 for _, k in degrees])
    return from_polar(np.where(linked, r, np.nan), theta)


def epso(
    n: int,
    m: float,
    *,
    L: float = 0,
    beta: float = 0.8,
    T: float = 0,
    zeta: float = 1,
    seed: int | None = None,
) -> tuple[nx.Graph, Embedding]:
    """Grow an undirected E-PSO network. Returns the graph and the true positions.

    Parameters
    ----------
    n : int
        The nodes are 0 … n − 1, in order of appearance.
    m, L : float
        Links per step made by the newcomer (m > 0), and gained or lost among older nodes.
        The mean degree is about 2(m + L).
    beta : float
        In (0, 1]. Old nodes fade less the larger it is; degrees have the exponent 1 + 1/β.
    T : float
        The temperature, in [0, 1). At 0 a newcomer takes its closest nodes; more heat means
        more chance and less clustering.

    Examples
    --------
    >>> G, truth = epso(100, 2, seed=0)
    >>> G.number_of_edges()
    197
    """
    shared = _check(n, L, T, zeta)
    m, beta = checks.number("m", m), checks.number("beta", beta, 0, 1, "(]")
    rng = np.random.default_rng(seed)
    theta, dice = rng.uniform(0, 2 * np.pi, n), rng.random(n)
    counts = _link_counts(m + 2 * internal_links(np.arange(1, n + 1), n, L, beta, beta), dice)
    G = nx.empty_graph(n)
    for new in progress(range(1, n), "growing"):
        x = _distances(theta[new], theta[:new], beta)
        G.add_edges_from((new, old) for old in _partners(x, counts[new], m, beta, T, rng).tolist())
    X = _positions(radii(n, beta) / zeta, theta, G.degree)
    return G, Embedding(range(n), X, X, "hyperbolic", "E-PSO", {"m": m, "beta": beta, **shared})


def directed_epso(
    n: int,
    m_out: float,
    m_in: float,
    *,
    L: float = 0,
    beta_out: float = 0.8,
    beta_in: float = 0.8,
    T: float = 0,
    order: str = "same",
    angle_noise: float = 0,
    zeta: float = 1,
    seed: int | None = None,
) -> tuple[nx.DiGraph, Embedding]:
    """Grow a directed E-PSO network, in which each node appears once as source, once as target.

    Returns the graph and the true positions. The other parameters are as for `epso`.

    Parameters
    ----------
    m_out, m_in : float
        Links per step from the new source to older targets, and from older sources to the new
        target. The mean out-degree is about m_out + m_in + L.
    beta_out, beta_in : float
        Fading of sources and of targets, which sets the out- and in-degree exponents.
    order : "same", "opposite" or "random"
        The targets' order of appearance, compared with the sources' order 0 … n − 1.
    angle_noise : float
        The standard deviation, in radians, of a node's target angle around its source angle.
    """
    checks.choice("order", order, ("same", "opposite", "random"))
    used = {
        "m_out": checks.number("m_out", m_out),
        "m_in": checks.number("m_in", m_in),
        "beta_out": checks.number("beta_out", beta_out, 0, 1, "(]"),
        "beta_in": checks.number("beta_in", beta_in, 0, 1, "(]"),
        "order": order,
        "angle_noise": checks.number("angle_noise", angle_noise, ends="[)"),
        **_check(n, L, T, zeta),
    }
    rng, sources = np.random.default_rng(seed), np.arange(n)
    theta_S, dice = rng.uniform(0, 2 * np.pi, n), rng.random(n)
    theta_T = theta_S + angle_noise * rng.normal(size=n)
    targets = {"same": sources, "opposite": sources[::-1], "random": rng.permutation(n)}[order]

    def links(
        new: np.ndarray, old: np.ndarray, thetas: np.ndarray, m: float, betas: tuple[float, float]
    ) -> list[tuple[int, int]]:
        """(newcomer, partner) over the whole growth, for newcomers in one role."""
        # Both roles share the dice, so that a symmetric setting gives a symmetric network.
        counts = _link_counts(m + internal_links(np.arange(1, n + 1), n, L, *betas), dice)
        theta_new, theta_old, found = thetas[0][new], thetas[1][old], []
        for j in progress(range(1, n), "growing"):
            x = _distances(theta_new[j], theta_old[:j], betas[1])
            x[old[:j] == new[j]] = np.inf  # no node links to itself
            chosen = _partners(x, counts[j], counts[j], betas[1], T, rng)
            found += [(int(new[j]), partner) for partner in old[chosen].tolist()]
        return found

    thetas = np.array([theta_S, theta_T])
    G = nx.empty_graph(n, nx.DiGraph)
    G.add_edges_from(links(sources, targets, thetas, m_out, (beta_out, beta_in)))
    incoming = links(targets, sources, thetas[::-1], m_in, (beta_in, beta_out))
    G.add_edges_from((s, t) for t, s in incoming)
    source = _positions(radii(n, beta_out) / zeta, theta_S, G.out_degree)
    target = _positions(radii(n, beta_in)[np.argsort(targets)] / zeta, theta_T, G.in_degree)
    return G, Embedding(range(n), source, target, "hyperbolic", "directed E-PSO", used)
