"""The E-PSO models, which grow a network in the hyperbolic plane (paper, S2.1 and S2.2).

Node j appears at the radius 2 ln j and links to close older nodes, while these drift outwards.
The curvature only scales the finished picture, so the growth itself uses ζ = 1.
"""

import math
from typing import NamedTuple

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike
from scipy.special import boxcox, log_expit

from .._core import checks
from .._core.resources import progress
from ..embedding import Embedding
from ..geometry import from_polar


def internal_links(j: ArrayLike, N: int, L: float, beta_new: float, beta_old: float) -> np.ndarray:
    """The links beyond m that newcomer j makes, in place of links that old nodes would add later.

    With B(x, λ) = (x^λ − 1)/λ, which is ln x at λ = 0, one formula covers all of the paper's cases:

        L · B(N/j, β_new + β_old − 1) · B(j, β_old − 1) / (B(N, β_new − 1) · B(N, β_old − 1))

    Parameters
    ----------
    j : int or array
        The time of appearance, from 1 to N.
    N : int
        The final number of nodes.
    L : float
        The links per step that are added among old nodes.
    beta_new, beta_old : float
        The β of the newcomer's role, and that of its partners' role.

    Returns
    -------
    array
        Like j: the expected number in one role of the directed model. The undirected model has
        twice as many.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, sections S2.1 and S2.2.

    Examples
    --------
    >>> internal_links([1, 10, 100], N=100, L=1, beta_new=0.5, beta_old=0.5).round(2)
    array([0.  , 0.97, 0.  ])
    """
    B = boxcox
    j = np.asarray(j, dtype=float)
    own_pairs = B(N / j, beta_new + beta_old - 1) * B(j, beta_old - 1)
    all_pairs = B(N, beta_new - 1) * B(N, beta_old - 1)
    return L * own_pairs / all_pairs


def radii(j: int, beta: float) -> np.ndarray:
    """(j,) radii of the first j nodes at time j, for ζ = 1."""
    i = np.arange(1, j + 1)
    return 2 * (beta * np.log(i) + (1 - beta) * np.log(j))


def cutoff(j: int, m: float, beta: float, T: float) -> float:
    """R_j, the distance at which newcomer j links with probability ½, for ζ = 1."""
    heat = 2 * T / math.sin(T * math.pi)
    return 2 * math.log(j) - 2 * math.log(heat * boxcox(j, beta - 1) / m)


def _link_counts(expected: np.ndarray, rounding: np.ndarray) -> np.ndarray:
    """Whole numbers whose mean is `expected`, or 0 if that is negative, for uniform `rounding`."""
    return np.floor(np.maximum(expected, 0) + rounding).astype(int)


def _distances(angle: float, older_angles: np.ndarray, beta: float) -> np.ndarray:
    """From the newcomer to the older nodes. Radii are small, so no logarithms are needed."""
    all_radii = radii(len(older_angles) + 1, beta)
    r = all_radii[:-1]
    r_new = all_radii[-1]
    radial = np.sinh((r - r_new) / 2) ** 2
    angular = np.sinh(r) * np.sinh(r_new) * np.sin((older_angles - angle) / 2) ** 2
    return 2 * np.arcsinh(np.sqrt(radial + angular))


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
        R = cutoff(len(x) + 1, m, beta, T)
        log_p = log_expit((R - x) / (2 * T))  # p = 1 / (1 + e^((x − R) / 2T))
        x = -log_p - rng.gumbel(size=len(x))
    return np.sort(np.argpartition(x, count)[:count])


def _shared_parameters(n: int, L: float, T: float, zeta: float) -> dict[str, float]:
    """The parameters that both models have, checked."""
    checks.integer("n", n, 2)
    return {
        "L": checks.number("L", L, -math.inf),
        "T": checks.number("T", T, 0, 1, "[)"),
        "zeta": checks.number("zeta", zeta),
    }


def _positions(
    r: np.ndarray, theta: np.ndarray, degrees: nx.reportviews.DiDegreeView
) -> np.ndarray:
    """(n, 2) points, with NaN for the nodes of degree 0."""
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
    """Grow an undirected E-PSO network.

    Parameters
    ----------
    n : int
        The nodes are 0 … n − 1, in order of appearance.
    m, L : float
        Links per step made by the newcomer (m > 0), and gained or lost among older nodes.
        The mean degree is about 2(m + L).
    beta : float
        In (0, 1]. Old nodes drift less the larger it is; degrees have the exponent 1 + 1/β.
    T : float
        The temperature, in [0, 1). At 0 a newcomer takes its closest nodes; the higher it is,
        the more is left to chance, and the lower is the clustering.
    zeta : float
        The curvature is −ζ². It scales the positions and leaves the graph as it is.
    seed : int, optional

    Returns
    -------
    G : networkx Graph
    truth : Embedding
        The positions at the end of the growth.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S2.1.

    Papadopoulos, Kitsak, Serrano, Boguñá and Krioukov, Popularity versus similarity in growing
    networks, Nature 489 (2012).

    Examples
    --------
    >>> G, truth = epso(100, 2, seed=0)
    >>> G.number_of_edges()
    197
    """
    shared = _shared_parameters(n, L, T, zeta)
    m = checks.number("m", m)
    beta = checks.number("beta", beta, 0, 1, "(]")
    rng = np.random.default_rng(seed)
    theta = rng.uniform(0, 2 * np.pi, n)
    times = np.arange(1, n + 1)
    counts = _link_counts(m + 2 * internal_links(times, n, L, beta, beta), rng.random(n))
    G = nx.empty_graph(n)
    for new in progress(range(1, n), "growing"):
        x = _distances(theta[new], theta[:new], beta)
        partners = _partners(x, counts[new], m, beta, T, rng)
        G.add_edges_from((new, old) for old in partners.tolist())
    X = _positions(radii(n, beta) / zeta, theta, G.degree)
    return G, Embedding(range(n), X, X, "hyperbolic", "E-PSO", {"m": m, "beta": beta, **shared})


class _Role(NamedTuple):
    """The sources or the targets of the directed model."""

    nodes: np.ndarray  # in their order of appearance
    theta: np.ndarray  # the angle of node 0, 1, …
    m: float
    beta: float


def _links_of_newcomers(
    new: _Role, old: _Role, L: float, T: float, rounding: np.ndarray, rng: np.random.Generator
) -> list[tuple[int, int]]:
    """(newcomer, partner) over the whole growth, for the newcomers in one role."""
    n = len(new.nodes)
    times = np.arange(1, n + 1)
    counts = _link_counts(new.m + internal_links(times, n, L, new.beta, old.beta), rounding)
    old_angles = old.theta[old.nodes]
    links = []
    for step in progress(range(1, n), "growing"):
        newcomer = int(new.nodes[step])
        x = _distances(new.theta[newcomer], old_angles[:step], old.beta)
        x[old.nodes[:step] == newcomer] = np.inf  # no node links to itself
        # Here the paper's cutoff takes the newcomer's own number of links in place of m.
        chosen = _partners(x, counts[step], counts[step], old.beta, T, rng)
        links += [(newcomer, partner) for partner in old.nodes[chosen].tolist()]
    return links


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

    Parameters
    ----------
    m_out, m_in : float
        Links per step from the new source to older targets, and from older sources to the new
        target. The mean out-degree is about m_out + m_in + L.
    beta_out, beta_in : float
        The β of sources and of targets, which set the out- and in-degree exponents.
    order : "same", "opposite" or "random"
        The targets' order of appearance, compared with the sources' order 0 … n − 1.
    angle_noise : float
        The standard deviation, in radians, of a node's target angle around its source angle.
    n, L, T, zeta, seed
        As for `epso`.

    Returns
    -------
    G : networkx DiGraph
    truth : Embedding
        The source and target positions at the end of the growth.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S2.2.

    Examples
    --------
    >>> G, truth = directed_epso(100, m_out=2, m_in=1, seed=0)
    >>> G.number_of_edges()
    296
    """
    checks.choice("order", order, ("same", "opposite", "random"))
    used = {
        "m_out": checks.number("m_out", m_out),
        "m_in": checks.number("m_in", m_in),
        "beta_out": checks.number("beta_out", beta_out, 0, 1, "(]"),
        "beta_in": checks.number("beta_in", beta_in, 0, 1, "(]"),
        "order": order,
        "angle_noise": checks.number("angle_noise", angle_noise, ends="[)"),
        **_shared_parameters(n, L, T, zeta),
    }
    rng = np.random.default_rng(seed)
    theta_S = rng.uniform(0, 2 * np.pi, n)
    rounding = rng.random(n)  # for both roles, so that a symmetric setting gives a symmetric graph
    theta_T = theta_S + angle_noise * rng.normal(size=n)
    nodes = np.arange(n)
    target_order = {"same": nodes, "opposite": nodes[::-1], "random": rng.permutation(n)}[order]
    sources = _Role(nodes, theta_S, m_out, beta_out)
    targets = _Role(target_order, theta_T, m_in, beta_in)

    G = nx.empty_graph(n, nx.DiGraph)
    G.add_edges_from(_links_of_newcomers(sources, targets, L, T, rounding, rng))
    incoming = _links_of_newcomers(targets, sources, L, T, rounding, rng)
    G.add_edges_from((s, t) for t, s in incoming)

    r_S = radii(n, beta_out) / zeta
    r_T = radii(n, beta_in)[np.argsort(target_order)] / zeta
    source = _positions(r_S, theta_S, G.out_degree)
    target = _positions(r_T, theta_T, G.in_degree)
    return G, Embedding(range(n), source, target, "hyperbolic", "directed E-PSO", used)
