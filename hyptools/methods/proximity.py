"""The matrices that the methods decompose, and the paper's ranges for their parameters."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks
from .._core.fast.matrices import Matrix, entrywise
from .._core.resources import require_memory
from .._core.wording import advice, options
from ..network import AnyGraph, Network, as_network, embeddable

LARGEST_ZETA = 300  # beyond that, the square of cosh ζ overflows in the SVD
GRID_SIZE = 15  # the paper tries this many values of α or q
LAST_ALPHA = 0.999  # times 1/ρ; the paper's range ends at 1/ρ, where I − αA has no inverse


def katz_matrix(G: AnyGraph, alpha: float) -> np.ndarray:
    """The Katz proximities P = αA + α²A² + … = (I − αA)⁻¹ αA.

    Parameters
    ----------
    G, alpha
        As for `hope`.

    Returns
    -------
    (N, N) array
        P[s, t] counts the walks from s to t, where one of n steps counts αⁿ.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S1.2.

    Examples
    --------
    >>> import networkx as nx
    >>> katz_matrix(nx.DiGraph(["ab", "bc"]), 0.5)[0]
    array([0.  , 0.5 , 0.25])
    """
    net = as_network(G)
    alpha = check_alpha(net, alpha)
    remedy = advice("hyptools.hope", options(method="HOPE")) + " does without it."
    require_memory(48 * len(net) ** 2, "A dense Katz matrix", remedy)  # six arrays of floats
    step = alpha * net.adjacency.toarray()
    return np.linalg.solve(np.eye(len(net)) - step, step)


def exponential_proximity(SPL: ArrayLike, q: float) -> np.ndarray:
    """TREXPEN's proximities P = exp(−q · SPL).

    Parameters
    ----------
    SPL : array
        Shortest path lengths; inf where there is no path.
    q : float
        Above 0.

    Returns
    -------
    array
        Like SPL: 1 from a node to itself, and 0 where there is no path.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S1.3.

    Examples
    --------
    >>> exponential_proximity([0, 1, 2, np.inf], q=np.log(2))
    array([1.  , 0.5 , 0.25, 0.  ])
    """
    return np.exp(-checks.number("q", q) * np.asarray(SPL, dtype=float))


def exponential_distance(SPL: ArrayLike, q: float) -> np.ndarray:
    """TREXPIC's distances D = exp(−q / SPL).

    Parameters
    ----------
    SPL, q
        As for `exponential_proximity`.

    Returns
    -------
    array
        Like SPL: 0 from a node to itself, and 1 where there is no path.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S1.6.

    Examples
    --------
    >>> exponential_distance([0, 1, 2, np.inf], q=np.log(4))
    array([0.  , 0.25, 0.5 , 1.  ])
    """
    with np.errstate(divide="ignore"):
        return np.exp(-checks.number("q", q) / np.asarray(SPL, dtype=float))


def lorentz_products(SPL: ArrayLike, q: float, zeta: float = 1) -> np.ndarray:
    """L = cosh(ζD), the Lorentz products that points at TREXPIC's distances D would have.

    Parameters
    ----------
    SPL, q
        As for `exponential_distance`, which gives D.
    zeta : float
        The curvature is −ζ².

    Returns
    -------
    array
        Like SPL, from 1 to cosh ζ.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S1.6.

    Examples
    --------
    >>> lorentz_products([0, 1, np.inf], q=1).round(3)
    array([1.   , 1.068, 1.543])
    """
    zeta = checks.number("zeta", zeta, 0, LARGEST_ZETA, "(]")
    return np.cosh(zeta * exponential_distance(SPL, q))


def path_matrix(net: Network, f: Callable[[np.ndarray], np.ndarray], weight: str | None) -> Matrix:
    """The (N, N) matrix f(SPL), which a large network never stores."""
    if weight is None:
        return entrywise(f, net.hops, net.longest_path())
    return entrywise(f, net.path_lengths(weight))


def katz_radius(net: Network) -> float:
    """The spectral radius ρ, with 1 in place of an acyclic graph's 0."""
    return net.spectral_radius or 1.0


def check_alpha(net: Network, alpha: float) -> float:
    """Refuse an α for which the Katz series does not converge."""
    alpha = checks.number("alpha", alpha)
    rho = katz_radius(net)
    if alpha * rho > 1 - 1e-9:  # ρ itself is known only up to round-off
        raise ValueError(
            f"{options(alpha=alpha)} is too large for this graph; use 0 < alpha < 1/ρ = "
            f"{1 / rho:.6g}, or leave it out for the default."
        )
    return alpha


def _paper_range(G: AnyGraph, method: str, weight: str | None) -> tuple[float, float]:
    """The smallest and the largest α or q that the paper tries."""
    net = embeddable(G)
    family = str(method).upper().removesuffix("-S").removesuffix("-R")
    checks.choice("method", family, ("HOPE", "TREXPEN", "TREXPIC"))
    if family == "HOPE":
        return 1 / (200 * katz_radius(net)), 1 / katz_radius(net)
    SPL_max = net.longest_path(weight)
    if family == "TREXPEN":  # the smallest nonzero proximity runs from 0.9 to 1e-50
        return -math.log(0.9) / SPL_max, -math.log(1e-50) / SPL_max
    # TREXPIC: the largest distance of a pair with a path runs from 0.9999 to 0.1.
    return -math.log(0.9999) * SPL_max, math.log(10) * SPL_max


def default_parameter(G: AnyGraph, method: str, weight: str | None = None) -> float:
    """The α or q that a method takes by default. The paper has none; it tries a whole range.

    Parameters
    ----------
    G, method, weight
        As for `parameter_grid`.

    Returns
    -------
    float
        The geometric mean of the two ends of the paper's range.

    Examples
    --------
    >>> import networkx as nx
    >>> round(default_parameter(nx.path_graph(5), "TREXPEN"), 3)
    0.871
    """
    low, high = _paper_range(G, method, weight)
    return math.sqrt(low) * math.sqrt(high)


def parameter_grid(G: AnyGraph, method: str, weight: str | None = None) -> np.ndarray:
    """The values of α or q that the paper tries on a network.

    Parameters
    ----------
    G : networkx graph or Network
    method : str
        HOPE, TREXPEN or TREXPIC, or one of their variants.
    weight : str, optional
        The link attribute that holds the lengths; the range of q depends on the longest path.

    Returns
    -------
    (15,) array
        In ascending order.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, sections S1 and S4.

    Examples
    --------
    >>> import networkx as nx
    >>> parameter_grid(nx.cycle_graph(5), "HOPE")[[0, -1]]
    array([0.0025, 0.4995])
    """
    low, high = _paper_range(G, method, weight)
    grid = np.geomspace(low, high, GRID_SIZE)
    if method.upper().startswith("TREXPEN"):  # the upper half has equal steps, not equal ratios
        middle = GRID_SIZE // 2
        grid[middle:] = np.linspace(grid[middle], high, GRID_SIZE - middle)
    if method.upper().startswith("HOPE"):
        grid[-1] *= LAST_ALPHA
    return grid
