"""Rank correlations: of geometry with path lengths, and of geometry with link weights."""

import numpy as np

from .._core import checks
from .._core.fast.ranks import spearman
from ..embedding import Embedding
from ..network import AnyGraph, as_network
from . import pairs
from .measures import Measure
from .results import Correlation


def mapping_accuracy(
    G: AnyGraph,
    emb: Embedding,
    *,
    measure: str | None = None,
    max_pairs: int | None = pairs.MAX_PAIRS,
    seed: int = 0,
    destinations: int | None = None,
) -> Correlation:
    """Spearman's correlation between hop counts and the measure, over the pairs joined by a path.

    Parameters
    ----------
    G, emb, measure, max_pairs, seed, destinations
        As for `evaluate`.

    Returns
    -------
    float
        From −1 to 1; random positions give about 0. Its attribute `sampled` says whether it
        was estimated from samples.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, main text.

    Examples
    --------
    >>> import networkx as nx
    >>> line = [[0], [1], [2], [3]]
    >>> mapping_accuracy(nx.path_graph(4), Embedding(range(4), line, line), measure="euclidean")
    1.0
    """
    net = as_network(G)
    table = Measure(net, emb, measure)
    sampled_destinations = pairs.destinations_to_sample(net, max_pairs, destinations)
    joined = pairs.joined(net, pairs.unordered(net, emb), max_pairs, seed, sampled_destinations)
    values = [rank_correlation(sample.hops, sample.values(table)) for sample in joined.samples]
    sampled = len(values) > 1 or sampled_destinations is not None
    return Correlation(float(np.mean(values)), sampled)


def weight_correlation(
    G: AnyGraph, emb: Embedding, *, weight: str = "weight", measure: str | None = None
) -> float:
    """ACC_w: Spearman's correlation of the links' lengths with the measure between their ends.

    Parameters
    ----------
    G, emb, measure
        As for `evaluate`.
    weight : str
        The link attribute that holds the lengths.

    Returns
    -------
    float
        From −1 to 1; it is 1 if the longer of any two links has its ends further apart.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S8.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.Graph([(0, 1, {"weight": 1}), (1, 2, {"weight": 5})])
    >>> line = [[0], [1], [3]]
    >>> weight_correlation(G, Embedding(range(3), line, line), measure="euclidean")
    1.0
    """
    net = as_network(G)
    table = Measure(net, emb, measure)
    W = net.link_lengths(weight).tocoo()
    levels = np.unique(W.data, return_inverse=True)[1]  # 0 for the shortest length, 1 for the next
    return rank_correlation(levels, table.pairs(W.row, W.col), "link weights")


def rank_correlation(levels: np.ndarray, x: np.ndarray, what: str = "path lengths") -> float:
    """Spearman's correlation of whole numbers `levels` with `x`; ties share a mean rank."""
    for name, values in ((what, levels), ("geometric measures", x)):
        if len(values) == 0 or values.min() == values.max():
            checks.warn(f"The correlation is undefined (NaN): the {name} do not vary.")
            return np.nan
    return spearman(levels, x)
