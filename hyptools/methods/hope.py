"""HOPE: Euclidean positions whose inner products approximate the Katz matrix."""

from .._core import checks
from .._core.fast.matrices import katz_operator
from ..embedding import Embedding, make_embedding
from ..network import AnyGraph, check_dimension, embeddable
from .proximity import check_alpha, default_parameter, katz_matrix
from .svd import factorize


def hope(
    G: AnyGraph, d: int = 2, *, alpha: float | None = None, variant: str | None = None
) -> Embedding:
    """HOPE: factorize the Katz matrix P = αA + α²A² + …. Weights are ignored.

    Parameters
    ----------
    G : networkx graph or Network
        In one piece; see `largest_component`.
    d : int
        The number of dimensions.
    alpha : float, optional
        Each further step makes a walk count α times as much. 0 < α < 1/ρ, where ρ is the largest
        absolute eigenvalue of A. By default 1/(√200 ρ).
    variant : None, "S" or "R"
        See `factorize`. Both variants spread the nodes around the whole circle.

    Returns
    -------
    Embedding
        Euclidean; the inner product of a source and a target position approximates P.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S1.2.

    Ou, Cui, Pei, Zhang and Zhu, Asymmetric transitivity preserving graph embedding, KDD 2016.

    Examples
    --------
    >>> import networkx as nx
    >>> hope(nx.karate_club_graph(), variant="S")
    <Embedding: HOPE-S, 34 nodes, euclidean, d=2, alpha=0.0105>
    """
    checks.choice("variant", variant, (None, "S", "R"))
    net = embeddable(G)
    check_dimension(net, d, spare=1 if variant == "R" else 0)
    alpha = default_parameter(net, "HOPE") if alpha is None else check_alpha(net, alpha)
    # A large network multiplies by P without storing it. A small one is quicker with the matrix.
    P = katz_operator(alpha * net.adjacency, alpha * net.spectral_radius)
    if P is None:
        P = katz_matrix(net, alpha)
    S, T = factorize(P, d, variant)
    name = f"HOPE-{variant}" if variant else "HOPE"
    return make_embedding(net, S, T, "euclidean", name, alpha=alpha)
