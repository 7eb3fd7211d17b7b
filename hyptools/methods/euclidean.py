"""HOPE and TREXPEN: Euclidean embeddings whose inner products approximate a proximity matrix."""

import numpy as np

from .. import checks
from ..embedding import Embedding
from ..network import AnyGraph, Network, embeddable
from .operators import Matrix, katz_operator, path_matrix, shifted
from .proximity import default_parameter, exponential_proximity
from .svd import check_dimension, make_embedding, truncated_svd


def factorize(P: Matrix, d: int, variant: str | None = None) -> tuple[np.ndarray, np.ndarray]:
    """S = U√Σ and T = V√Σ, both (N, d), so that S·Tᵀ approximates P (paper, S1.1 and S1.4).

    Variant "S" first shifts the mean of P to zero; variant "R" removes the first component.
    """
    checks.choice("variant", variant, (None, "S", "R"))
    skip = 1 if variant == "R" else 0
    U, sigma, V = truncated_svd(shifted(P) if variant == "S" else P, d + skip)
    return (U * np.sqrt(sigma))[:, skip:], (V * np.sqrt(sigma))[:, skip:]


def _prepare(G: AnyGraph, d: int, variant: str | None) -> tuple[Network, str]:
    checks.choice("variant", variant, (None, "S", "R"))
    net = embeddable(G)
    check_dimension(net, d, spare=1 if variant == "R" else 0)
    return net, f"-{variant}" if variant else ""


def hope(
    G: AnyGraph, d: int = 2, *, alpha: float | None = None, variant: str | None = None
) -> Embedding:
    """HOPE: factorize the Katz matrix P = αA + α²A² + … (paper, S1.2). Weights are ignored.

    Parameters
    ----------
    G : networkx graph or Network
        In one piece; see `largest_component`.
    d : int
        The number of dimensions.
    alpha : float, optional
        What each further step of a walk costs, with 0 < α < 1/ρ. By default 1/(√200 ρ).
    variant : None, "S" or "R"
        See `factorize`. Both variants spread the nodes around the whole circle.

    Examples
    --------
    >>> import networkx as nx
    >>> hope(nx.karate_club_graph(), variant="S")
    <Embedding: HOPE-S, 34 nodes, euclidean, d=2, alpha=0.0105>
    """
    net, suffix = _prepare(G, d, variant)
    alpha = default_parameter(net, "HOPE") if alpha is None else checks.number("alpha", alpha)
    S, T = factorize(katz_operator(net, alpha), d, variant)
    return make_embedding(net, S, T, "euclidean", "HOPE" + suffix, alpha=alpha)


def trexpen(
    G: AnyGraph,
    d: int = 2,
    *,
    q: float | None = None,
    variant: str | None = None,
    weight: str | None = None,
) -> Embedding:
    """TREXPEN: factorize P = exp(−q · SPL), from the shortest path lengths (paper, S1.3).

    Parameters
    ----------
    G, d, variant
        As for `hope`.
    q : float, optional
        How fast proximity decays, q > 0. By default the middle of the paper's range.
    weight : str, optional
        A link attribute to read as a *length*. Most data sets store strengths, where more
        means closer: turn those into lengths with `preweight(G, "reciprocal")` first.
    """
    net, suffix = _prepare(G, d, variant)
    q = default_parameter(net, "TREXPEN", weight) if q is None else checks.number("q", q)
    P = path_matrix(net, lambda SPL: exponential_proximity(SPL, q), weight)
    S, T = factorize(P, d, variant)
    return make_embedding(net, S, T, "euclidean", "TREXPEN" + suffix, q=q, weight=weight)


def check_euclidean(emb: Embedding, step: str) -> None:
    """Refuse anything but a Euclidean Embedding as the input of `step`."""
    if not isinstance(emb, Embedding) or emb.geometry != "euclidean":
        raise ValueError(
            f"{step} takes a Euclidean embedding, such as hope or trexpen return, not {emb!r}."
        )


def center(emb: Embedding) -> Embedding:
    """Move the joint centre of mass of all source and target positions to the origin (S1.4)."""
    check_euclidean(emb, "center")
    middle = np.nanmean(np.vstack([emb.source, emb.target]), axis=0)
    return emb.moved(emb.source - middle, emb.target - middle, center=True)
