"""TREXPEN: Euclidean positions whose inner products decay with the path lengths."""

from .._core import checks
from ..embedding import Embedding, make_embedding
from ..network import AnyGraph, check_dimension, embeddable
from .proximity import default_parameter, exponential_proximity, path_matrix
from .svd import factorize


def trexpen(
    G: AnyGraph,
    d: int = 2,
    *,
    q: float | None = None,
    variant: str | None = None,
    weight: str | None = None,
) -> Embedding:
    """TREXPEN: factorize P = exp(−q · SPL), from the shortest path lengths.

    Parameters
    ----------
    G, d, variant
        As for `hope`.
    q : float, optional
        How fast proximity decays, q > 0. By default the middle of the paper's range.
    weight : str, optional
        A link attribute to read as a *length*. Most data sets store strengths, where more
        means closer: turn those into lengths with `preweight(G, "reciprocal")` first.

    Returns
    -------
    Embedding
        Euclidean; the inner product of a source and a target position approximates P.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S1.3.

    Examples
    --------
    >>> import networkx as nx
    >>> trexpen(nx.karate_club_graph(), q=1, variant="R")
    <Embedding: TREXPEN-R, 34 nodes, euclidean, d=2, q=1>
    """
    checks.choice("variant", variant, (None, "S", "R"))
    net = embeddable(G)
    check_dimension(net, d, spare=1 if variant == "R" else 0)
    q = default_parameter(net, "TREXPEN", weight) if q is None else checks.number("q", q)
    P = path_matrix(net, lambda SPL: exponential_proximity(SPL, q), weight)
    S, T = factorize(P, d, variant)
    name = f"TREXPEN-{variant}" if variant else "TREXPEN"
    return make_embedding(net, S, T, "euclidean", name, q=q, weight=weight)
