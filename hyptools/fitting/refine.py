"""`refine`: move a hyperbolic embedding towards the likeliest one. Not from the paper.

A link s → t is taken to exist with the Fermi–Dirac probability p = 1 / (1 + e^((x − R) / 2T)),
where x is the hyperbolic distance from the source position of s to the target position of t.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, minimize
from scipy.special import expit

from .._core import checks
from .._core.resources import blocks, progress
from ..embedding import Embedding, check_same_nodes
from ..geometry import directions, polar
from ..network import AnyGraph, Network, embeddable

PLANE_TEMPERATURE = 0.8  # T for d = 2
RADIUS_PENALTY = 0.1  # how firmly a radius is kept near the one that its degree suggests
ROUNDS = 6  # each with less blur and a new sample of non-links
FIRST_BLUR = 0.1  # see `lorentz_factors`
ALL_PAIRS_UP_TO = 300  # nodes; a larger network gets a sample of its non-links
NON_LINKS_PER_LINK = 20  # in that sample
LARGEST_RADIUS = 50  # far beyond any useful one; it keeps the optimiser's trials from overflowing
COSH_MARGIN = 1e-9  # keeps cosh x above 1, where x has a finite derivative


class Problem(NamedTuple):
    """What stays fixed during one round. There are n points: N sources, then any N targets."""

    pairs: sparse.coo_array  # (n, n) how many pairs each one stands for; negative for non-links
    home: np.ndarray  # (n,) the radii that the degrees suggest, near which the penalty keeps them
    scale: np.ndarray  # (n,) √degree; hubs have larger gradients, so they must take smaller steps
    blur: float


def temperature(d: int) -> float:
    """The share of a sphere within an angle θ goes as θ^(d−1), so the step of p must steepen."""
    return PLANE_TEMPERATURE / max(d - 1, 1)


def unpack(v: np.ndarray, scale: np.ndarray) -> tuple[float, np.ndarray, np.ndarray, np.ndarray]:
    """The optimiser's vector as R, radii (n,), unit vectors (n, d) and their former lengths."""
    points = v[1:].reshape(len(scale), -1)
    size, u = polar(points[:, 1:])
    R = v[0] / np.linalg.norm(scale)
    r = points[:, 0] / scale
    return R, r, u, size


def pack(R: float, r: np.ndarray, u: np.ndarray, scale: np.ndarray) -> np.ndarray:
    """The optimiser's vector: R, then the radius and the unit vector of each point, all scaled."""
    points = np.column_stack([r, u]) * scale[:, None]
    return np.append(R * np.linalg.norm(scale), points)


def lorentz_factors(r: np.ndarray, u: np.ndarray, blur: float) -> tuple[np.ndarray, np.ndarray]:
    """Y and Z, both (n, d + 1), with Y[s]·Z[t] = cosh x: the law of cosines, a little blurred.

    Shrinking cos θ by the share `blur` smooths the sharp minimum of x at θ = 0. Without it,
    two nodes that are not linked repel each other so strongly there that they cannot swap places.
    """
    Y = np.c_[np.cosh(r), np.sinh(r)[:, None] * u]
    Z = Y.copy()
    Z[:, 1:] *= blur - 1
    return Y, Z


def loss(v: np.ndarray, problem: Problem) -> tuple[float, np.ndarray]:
    """Minus the log-likelihood, plus the penalty on the radii; and the gradient of this sum."""
    pairs, degree_radii, scale, blur = problem
    R, r, u, size = unpack(v, scale)
    Y, Z = lorentz_factors(r, u, blur)
    T = temperature(u.shape[1])
    cosh = COSH_MARGIN + sum(y.take(pairs.row) * z.take(pairs.col) for y, z in zip(Y.T, Z.T))
    sinh = np.sqrt(cosh**2 - 1)
    x = np.log(cosh + sinh)
    # The log-odds that the model gives against what is true of each pair, link or no link.
    against = np.sign(pairs.data) * (x - R) / (2 * T)
    minus_log_p = np.maximum(against, 0) + np.log1p(np.exp(-np.abs(against)))  # ln(1 + e^against)
    penalty = RADIUS_PENALTY * np.sum((r - degree_radii) ** 2)
    value = np.einsum("i,i", np.abs(pairs.data), minus_log_p) + penalty

    # The chain rule, from the outside in: by_a is the derivative of the value by a.
    by_x = pairs.data * np.exp(against - minus_log_p) / (2 * T)
    by_R = -by_x.sum()
    by_cosh = sparse.coo_array((by_x / sinh, pairs.coords), pairs.shape)
    by_Y = by_cosh @ Z + by_cosh.T @ Z
    outward = np.sum(by_Y[:, 1:] * u, axis=1)
    by_r = by_Y[:, 0] * np.sinh(r) + outward * np.cosh(r) + 2 * RADIUS_PENALTY * (r - degree_radii)
    by_u = (by_Y[:, 1:] - outward[:, None] * u) * (np.sinh(r) / size)[:, None]
    by_points = np.column_stack([by_r / scale, by_u])
    return value, np.append(by_R / np.linalg.norm(scale), by_points)


def draw_pairs(
    net: Network, Y: np.ndarray, Z: np.ndarray, R: float, rng: np.random.Generator
) -> sparse.coo_array:
    """All links, and non-links that are drawn with a preference for the close ones.

    A non-link that had the chance π of being drawn counts 1/π times, so the sum is unbiased.
    """
    N = len(net)
    first_target = len(Y) - N  # the row of Y and Z; it is 0 if sources and targets coincide
    T = temperature(Y.shape[1] - 1)
    # Half of the draws are shared out by degree, and half evenly.
    draws = NON_LINKS_PER_LINK / 2 * (net.out_degree + net.out_degree.mean())
    found = []
    for rows in blocks(N, N):
        s = np.arange(N)[rows, None]
        t = np.arange(N)
        linked = net.adjacency[rows].toarray() > 0
        chance = np.ones(linked.shape)
        if N > ALL_PAIRS_UP_TO:
            x = np.arccosh(COSH_MARGIN + Y[rows] @ Z[first_target:].T)
            preference = np.sqrt(expit((R - x) / (2 * T)))
            chance = preference * (draws[rows] / preference.sum(axis=1))[:, None]
            chance = np.minimum(chance + linked, 1)
        distinct = s != t if first_target else s < t
        possible = (net.out_degree[s] > 0) & (net.in_degree > 0) & distinct
        i, j = np.nonzero(possible & (rng.random(linked.shape) < chance))
        count = np.where(linked[i, j], 1, -1 / chance[i, j])
        found.append((count, s[i, 0], first_target + j))
    count, s, t = map(np.concatenate, zip(*found))
    return sparse.coo_array((count, (s, t)), shape=(len(Y), len(Y)))


def refine(
    G: AnyGraph,
    emb: Embedding,
    *,
    steps: int = 180,
    seed: int = 0,
    callback: Callable[[Embedding], object] | None = None,
) -> Embedding:
    """Raise the likelihood of the links, starting from the directions of a hyperbolic embedding.

    This is an addition of hyptools. The radii start afresh from the degrees, and weights play no
    part. The result fits the links that it saw far better than those that it did not, so judge it
    on hidden links too. Route on it with `position="source"`.

    Parameters
    ----------
    G : networkx graph or Network
        In one piece.
    emb : Embedding
        A hyperbolic map of `G`.
    steps : int
        The most steps that the optimiser (L-BFGS) takes.
    seed : int
        For the sample of non-links on networks of more than 300 nodes.
    callback : function, optional
        Gets the Embedding after each step.

    Returns
    -------
    Embedding
        Hyperbolic. Its parameters "R" and "T" give the probability of a link.

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("karate")
    >>> ht.reconstruction(G, ht.refine(G, ht.embed(G))).auroc > 0.95
    True
    """
    net = embeddable(G)
    rng = np.random.default_rng(checks.integer("seed", seed, 0))
    checks.integer("steps", steps)
    if not isinstance(emb, Embedding) or emb.geometry != "hyperbolic":
        raise ValueError(f"refine takes a hyperbolic embedding, such as embed(G), not {emb!r}.")
    check_same_nodes(net, emb)

    # The points are the N source positions, followed by the N target positions if they differ.
    N = len(net)
    roles = 1 if net.is_symmetric() else 2
    k = np.concatenate((net.out_degree, net.in_degree)[:roles])
    u = directions(np.nan_to_num(np.vstack(emb.positions(net.nodes)[:roles])))
    T = temperature(emb.d)
    scale = np.sqrt(np.maximum(k, 1))
    # A point's expected degree falls as e^(−(d − 1)r/2). Degree 1 gets the radius 2 ln N.
    radius_per_log_degree = 2 * T / PLANE_TEMPERATURE  # 2/(d − 1)
    degree_radii = 2 * np.log(N) - radius_per_log_degree * np.log(np.maximum(k, 1))
    r = degree_radii
    # At about this R, points with those radii have as many links as the network.
    R = 4 * np.log(N) - radius_per_log_degree * np.log(net.adjacency.nnz) - 1
    limit = pack(np.inf, np.full(len(k), LARGEST_RADIUS), np.full(u.shape, np.inf), scale)

    def result(v: np.ndarray) -> Embedding:
        R, r, u, _ = unpack(v, scale)
        X = np.where(k > 0, r / emb.zeta, np.nan)[:, None] * u
        used = {**emb.parameters, "R": float(R / emb.zeta), "T": T, "steps": steps}
        return Embedding(net.nodes, X[:N], X[-N:], "hyperbolic", f"refined {emb.method}", used)

    report = (lambda v: callback(result(v))) if callback else None
    rounds = np.array_split(range(steps), min(ROUNDS, steps))
    last_blur = N**-1.5  # a blur b hides angles below about √b, and neighbours are 2π/N apart
    blurs = np.geomspace(FIRST_BLUR, last_blur, len(rounds))
    for blur, round_steps in zip(progress(blurs, "refining"), rounds):
        Y, Z = lorentz_factors(r, u, blur)
        problem = Problem(draw_pairs(net, Y, Z, R, rng), degree_radii, scale, blur)
        v = minimize(
            loss,
            pack(R, r, u, scale),
            args=(problem,),
            method="L-BFGS-B",
            jac=True,
            bounds=Bounds(-limit, limit),
            callback=report,
            options={"maxiter": len(round_steps)},
        ).x
        R, r, u, _ = unpack(v, scale)
    return result(v)
