"""From a draft to a graph: settle the direction, merge repeated links, record what was done."""

import math
import operator
from collections.abc import Callable, Iterator

import networkx as nx

from .._core.wording import options
from .columns.ties import lists_every_pair
from .draft import ASYMMETRIC, UNSAID, Count, Draft, Link, Options, check_link_count, record
from .question import Unclear
from .weights import WITHOUT_WEIGHTS

FEW_RETURNED = 0.01  # in a list of undirected links, so many may be given twice by mistake
FEWEST_LINKS = 3  # among fewer, it means nothing that no link is returned
# What the summary says for each value of G.graph["direction_in_doubt"].
DOUBTS = {
    "unsaid": "",
    "none returned": ", and no link is returned, so it may be undirected",
    "few returned": ", and almost no link is returned, so it may be undirected",
    "both ways": ", and every link is listed in both directions, so it may be undirected",
}
GRAPHS = {  # by whether links are directed, and whether they may be parallel
    (True, False): nx.DiGraph,
    (False, False): nx.Graph,
    (True, True): nx.MultiDiGraph,
    (False, True): nx.MultiGraph,
}

Weights = dict[tuple[str, str], float]


def build(draft: Draft, o: Options) -> nx.Graph:
    """Make the graph. If the weights are lengths, the shortest of merged links counts."""
    if not draft.links and not draft.nodes:
        raise ValueError("the file holds no nodes and no links")
    check_link_count(len(draft.links))
    directed = not (all(link.mutual for link in draft.links) if draft.links else draft.undirected)
    why = draft.why
    if o.directed is not None:
        directed = o.directed
        why = f"{options(directed=directed)} was given"
    lengths = o.weights_as == "lengths"
    links = without_zeros(draft)
    weights, repeats = merge(links, directed, min if lengths else operator.add)

    # The rows of a DataFrame have attributes, so they stay apart unless an option merges them.
    are_rows = bool(links) and links[0].data is not None
    are_parallel = are_rows and repeats > 0 and o.weights_as is None and o.directed is not False
    G = GRAPHS[directed, are_parallel](**draft.graph)
    G.add_nodes_from(draft.nodes.items())
    if len(links) < len(draft.links):  # the ends of the rows that were left out are still nodes
        G.add_nodes_from(end for link in draft.links for end in link[:2])
    if are_rows:
        G.add_edges_from(with_attributes(links, directed, weighted=o.weight is not False))

    facts = {"format": draft.format, "direction": why, **draft.facts}
    facts["weights"] = "none"
    missing = sum(link.weight is None for link in links)
    is_weighted = o.weight is not False and missing < len(links)
    if is_weighted:
        gaps = f"; 1 where none is given ({missing:,} of {len(links):,} links)" if missing else ""
        facts["weights"] = f"{draft.facts.get('weights', 'from the file')}{gaps}"
    elif repeats and o.weight is not False and not lengths and not are_parallel:
        is_weighted = G.graph["weights_are_counts"] = True
        facts["weights"] = "none in the file; each link has the number of times that it is listed"
    if is_weighted and not are_parallel:
        G.add_weighted_edges_from((u, v, w) for (u, v), w in weights.items())
    elif not are_rows:
        G.add_edges_from(weights)

    facts["parallel_links" if are_parallel else "merged_repeats"] = repeats
    if repeats and lengths and is_weighted:
        facts["merged_repeats"] = Count(repeats, "; the shortest length counts")
    if directed and any(link.mutual for link in links):
        facts["direction"] = f"{why}; undirected links go both ways"
    elif directed and o.directed is None and (doubt := doubt_about_direction(weights, why)):
        G.graph["direction_in_doubt"] = doubt
        facts["direction"] = f"{why}{DOUBTS[doubt]}; {options(directed=False)} changes it"
    record(G, facts)
    return G


def with_attributes(links: list[Link], directed: bool, weighted: bool) -> Iterator[tuple]:
    """Each row of a DataFrame as networkx takes a link."""
    for u, v, weight, mutual, data in links:
        attributes = {name: x for name, x in (data or {}).items() if weighted or name != "weight"}
        if weighted and weight is not None:
            attributes["weight"] = weight
        yield u, v, attributes
        if directed and mutual and u != v:
            yield v, u, attributes


def without_zeros(draft: Draft) -> list[Link]:
    """The links, without those whose weight of 0 means that there is no link."""
    links = draft.links
    zeros = sum(link.weight == 0 for link in links)
    if not zeros:
        return links
    if draft.zero_is_link and not lists_every_pair({link[:2] for link in links}):
        draft.facts["links_of_weight_0"] = Count(zeros, ", kept")
        return links
    if zeros == len(links):
        raise Unclear("every weight is 0, which is no link", WITHOUT_WEIGHTS)
    if links[0].data is None:
        draft.facts["pairs_left_out"] = Count(zeros, ", as 0 is no link")
    else:
        draft.facts["rows_with_weight_0"] = zeros
    return [link for link in links if link.weight != 0]


def merge(
    links: list[Link], directed: bool, combine: Callable[[float, float], float]
) -> tuple[Weights, int]:
    """One weight for each linked pair, and the number of links that repeat an earlier one."""
    weights: Weights = {}
    repeats = 0
    for u, v, weight, mutual, _ in links:
        if weight is None:
            weight = 1.0
        if not directed and (v, u) in weights:
            u, v = v, u
        repeats += (u, v) in weights
        both_ways = directed and mutual and u != v
        for pair in [(u, v), (v, u)] if both_ways else [(u, v)]:
            weights[pair] = combine(weights[pair], weight) if pair in weights else weight
    if not all(map(math.isfinite, weights.values())):
        raise Unclear("the weights are too large to add up", WITHOUT_WEIGHTS)
    return weights, repeats


def doubt_about_direction(weights: Weights, why: str) -> str | None:
    """Any sign that a directed graph should be undirected, as a key of DOUBTS."""
    links = sum(u != v for u, v in weights)
    if links >= FEWEST_LINKS:
        # Exports and imports go both ways too, but with different weights.
        if all(weights.get((v, u)) == w for (u, v), w in weights.items()):
            return "both ways"
        returned = sum((v, u) in weights for u, v in weights if u != v)
        if returned <= FEW_RETURNED * links and why in (UNSAID, ASYMMETRIC):
            return "few returned" if returned else "none returned"
    return "unsaid" if why == UNSAID else None
