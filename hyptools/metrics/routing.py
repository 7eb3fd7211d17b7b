"""Greedy routing: always step to the neighbour that looks closest to the destination."""

from collections.abc import Callable, Hashable

import numpy as np

from .._core import checks
from .._core.fast.hops import by_degree
from .._core.fast.walks import in_batches, next_hops, walk_lengths
from .._core.labels import find_node
from ..embedding import Embedding
from ..network import AnyGraph, Network, as_network
from . import pairs
from .measures import Measure, check_measure
from .results import Routing


def greedy_routing(
    G: AnyGraph,
    emb: Embedding,
    *,
    measure: str | None = None,
    ties: str = "destination",
    position: str = "target",
    max_pairs: int | None = pairs.MAX_PAIRS,
    seed: int = 0,
    destinations: int | None = None,
) -> Routing:
    """Walk greedily between all pairs that a path joins, and score how many arrive, and how soon.

    A walk fails at a node without out-links, or when it returns to a node that it has visited.

    Parameters
    ----------
    ties : "destination" or "random"
        Among equally close neighbours the destination wins, then the first in node order; or
        chance decides, as in the paper. This matters where many nodes share their neighbours.
    position : "target" or "source"
        Which position of a neighbour is compared with the destination's target position. The
        paper takes the target. Under "source", which suits `refine`, a link to the destination
        is always taken, and a neighbour without out-links only if there is no other.
    G, emb, measure, max_pairs, seed, destinations
        As for `evaluate`.

    Returns
    -------
    Routing
        Its `gr_score` is the mean of shortest hops / greedy hops, in which a failure counts as 0.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, main text.

    Examples
    --------
    >>> import networkx as nx
    >>> line = [[0], [1], [2], [3]]
    >>> emb = Embedding(range(4), line, line, measure="euclidean")
    >>> routing = greedy_routing(nx.path_graph(4, nx.DiGraph), emb)
    >>> routing.gr_score, routing.connected_share
    (1.0, 0.5)
    """
    net = as_network(G)
    next_hops_to = _router(net, emb, measure, ties, position, seed)
    sampled_destinations = pairs.destinations_to_sample(net, max_pairs, destinations)
    joined = pairs.joined(net, False, max_pairs, seed, sampled_destinations)
    sums = np.zeros((len(joined.samples), 4))  # a row of `_sums_over_arrivals` for each sample
    for batch in in_batches(joined.destinations, len(net)):
        lengths = walk_lengths(next_hops_to(batch), batch)
        for i, sample in enumerate(joined.samples):
            shortest, greedy = sample.ending_at(batch, lengths)
            sums[i] += _sums_over_arrivals(shortest, greedy)

    walks = len(joined.samples[0])
    ratio_sum, arrivals, greedy_hops, shortest_hops = sums.mean(axis=0).tolist()
    if walks == 0:
        checks.warn("The routing scores are undefined (NaN): no path joins any two nodes.")
    elif arrivals == 0:
        checks.warn("The mean hop counts are undefined (NaN): no greedy route succeeded.")
    return Routing(
        measure=check_measure(emb, measure),
        sampled=len(joined.samples) > 1 or sampled_destinations is not None,
        destinations=sampled_destinations,
        connected_share=joined.share,
        gr_score=ratio_sum / (walks or np.nan),
        success_rate=arrivals / (walks or np.nan),
        mean_hops=greedy_hops / (arrivals or np.nan),
        mean_shortest_hops=shortest_hops / (arrivals or np.nan),
    )


def _sums_over_arrivals(shortest: np.ndarray, greedy: np.ndarray) -> np.ndarray:
    """The sums of shortest / greedy, of 1, of greedy and of shortest; greedy is 0 for a failure."""
    shortest = shortest * (greedy > 0)
    ratios = shortest / np.maximum(greedy, 1)
    return np.array([ratios.sum(), np.count_nonzero(greedy), greedy.sum(), shortest.sum()])


def greedy_route(
    G: AnyGraph,
    emb: Embedding,
    start: Hashable,
    destination: Hashable,
    *,
    measure: str | None = None,
    ties: str = "destination",
    position: str = "target",
    seed: int = 0,
) -> list[Hashable]:
    """The nodes that one greedy walk visits.

    Parameters
    ----------
    start, destination : node labels
    G, emb, measure, ties, position, seed
        As for `greedy_routing`.

    Returns
    -------
    list
        It begins with `start`. The walk succeeded if the last node is the destination. Otherwise
        the last node has no out-links, or the walk had visited it before.

    Examples
    --------
    >>> import networkx as nx
    >>> line = [[0], [1], [2], [3]]
    >>> greedy_route(nx.path_graph(4), Embedding(range(4), line, line, measure="euclidean"), 3, 1)
    [3, 2, 1]
    """
    net = as_network(G)
    names = net.node_values("label")
    here = find_node(net.index, start, names)
    end = find_node(net.index, destination, names)
    if here != end and net.in_degree[end] == 0:
        raise ValueError(f"No link leads to {destination!r}; choose a destination with in-links.")
    next_hops_to = _router(net, emb, measure, ties, position, seed)
    next_hop = next_hops_to(np.array([end]))[:, 0]
    route = [here]
    visited = set()
    # The destination and a node without out-links are their own next hops.
    while here not in visited and next_hop[here] != here:
        visited.add(here)
        here = int(next_hop[here])
        route.append(here)
    return [net.nodes[i] for i in route]


def _router(
    net: Network, emb: Embedding, measure: str | None, ties: str, position: str, seed: int
) -> Callable[[np.ndarray], np.ndarray]:
    """A function from B destinations to their (N, B) table of next hops."""
    checks.choice("ties", ties, ("destination", "random"))
    checks.choice("position", position, ("target", "source"))
    table = Measure(net, emb, measure, start=position)
    groups = net.remember("by degree", lambda: by_degree(net.adjacency))
    rng = np.random.default_rng(seed) if ties == "random" else None

    def next_hops_to(destinations: np.ndarray) -> np.ndarray:
        closeness = table.block(slice(None), destinations)
        if position == "source":
            closeness[net.out_degree == 0] = np.inf  # these nodes have no source position
        return next_hops(groups, closeness, destinations, rng, position == "source")

    return next_hops_to
