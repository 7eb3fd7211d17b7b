"""`evaluate`: the paper's three tasks in one call."""

from .._core import checks
from .._core.fast.pairs import PossibleLinks
from .._core.fast.ranks import sort_by
from ..embedding import Embedding
from ..network import AnyGraph, Network, as_network
from . import pairs
from .chance import below_chance
from .mapping import mapping_accuracy, rank_correlation
from .measures import Measure, check_measure, positions
from .reconstruction import reconstruction, reconstruction_from_all_links, score_ranking
from .results import Correlation, Reconstruction, Scores
from .routing import greedy_routing


def evaluate(
    G: AnyGraph,
    emb: Embedding,
    *,
    measure: str | None = None,
    max_pairs: int | None = pairs.MAX_PAIRS,
    seed: int = 0,
    ties: str = "destination",
    position: str = "target",
    destinations: int | None = None,
) -> Scores:
    """Score an embedding in mapping accuracy, graph reconstruction and greedy routing.

    A score that is worse than guessing gets a warning with its likely cause.

    Parameters
    ----------
    G : networkx graph or Network
        It may be in pieces. Link weights play no part.
    emb : Embedding
        Of `G`, or of its undirected version. Nodes are matched by label.
    measure : "hyperbolic", "inner" or "euclidean", optional
        By default the one that the method aims at.
    max_pairs : int or None
        A task with more pairs than this takes the mean over three samples of this size, and
        the result is marked as `sampled`. None scores every pair.
    seed : int
        For the samples and for random ties.
    ties, position
        See `greedy_routing`.
    destinations : int, optional
        Score only the paths and routes to this many random nodes, which needs no table of all
        hop counts; reconstruction then ranks all links against a sample of the other pairs. By
        default 500 if that table does not fit the memory or there are over 150,000 nodes, and
        otherwise all. This is an addition of hyptools.

    Returns
    -------
    Scores
        Mapping accuracy and routing cover only the pairs that a path joins, so read them
        together with `connected_share`.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, main text.

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("drosophila")
    >>> round(ht.evaluate(G, ht.trexpic(G, q=0.1)).auroc, 3)
    0.853
    """
    net = as_network(G)
    scores = all_scores(net, emb, measure, max_pairs, seed, ties, position, destinations)
    message = below_chance(net, emb, scores)
    if message:
        checks.warn(message)
    return scores


def all_scores(
    net: Network,
    emb: Embedding,
    measure: str | None,
    max_pairs: int | None,
    seed: int,
    ties: str,
    position: str = "target",
    destinations: int | None = None,
) -> Scores:
    """`evaluate` without that warning, for sweeps, which try poor settings on purpose."""
    # Refuse bad input before the hop counts are made, which can take minutes.
    check_measure(emb, measure)
    positions(net, emb)
    pairs.check_sampling(max_pairs, seed)

    options: dict = {"measure": measure, "max_pairs": max_pairs, "seed": seed}
    if pairs.destinations_to_sample(net, max_pairs, destinations) is not None:
        mapping = mapping_accuracy(net, emb, destinations=destinations, **options)
        ranking = reconstruction_from_all_links(net, emb, **options)
    else:
        first = pairs.possible_links(net, pairs.unordered(net, emb), max_pairs, seed)[0]
        if isinstance(first, PossibleLinks):  # all pairs, and not a sample
            mapping, ranking = _both_from_one_sort(net, first, Measure(net, emb, measure))
        else:
            mapping = mapping_accuracy(net, emb, **options)
            ranking = reconstruction(net, emb, **options)
    routing = greedy_routing(
        net, emb, ties=ties, position=position, destinations=destinations, **options
    )
    return Scores(
        measure=routing.measure,
        sampled=mapping.sampled or ranking.sampled or routing.sampled,
        destinations=routing.destinations,
        connected_share=routing.connected_share,
        mapping_accuracy=float(mapping),
        **ranking.to_dict(),
        **routing.to_dict(),
    )


def _both_from_one_sort(
    net: Network, possible: PossibleLinks, table: Measure
) -> tuple[Correlation, Reconstruction]:
    """What `mapping_accuracy` and `reconstruction` give on all pairs, with half of the sorting."""
    x, hops = sort_by(possible.values(table), possible.entries(net.hops))
    ranking = score_ranking(x[hops == 1], x[hops != 1])
    has_path = hops != net.no_path
    x, hops = x[has_path], hops[has_path]
    return Correlation(rank_correlation(hops, x)), ranking
