"""From a draft to a graph: settle the direction, merge repeated links, record what was done."""

import math
import operator
from collections.abc import Callable

import networkx as nx

from .._core.wording import options
from .columns.ties import lists_every_pair
from .draft import ASYMMETRIC, UNSAID, Count, Draft, Link, Options, check_link_count, record
from .question import Unclear
from .weights import WITHOUT_WEIGHTS

FEW_RETURNED = 0.01  # in a list of undirected links, so many may be given twice by mistake
FEWEST_LINKS = 3  # among fewer, it means nothing that no link is returned
# What the summary says for each value of G.graph["direction_in_doubt"].
SIGNS = {
    "unsaid": "",
    "none returned": ", and no link is returned, so it may be undirected",
    "few returned": ", and almost no link is returned, so it may be undirected",
    "both ways": ", and every link is listed in both directions, so it may be undirected",
}

Weights = dict[tuple[str, str], float]


def build(draft: Draft, o: Options) -> nx.Graph:
    """Make the graph. If the weights are lengths, the shortest of merged links counts."""
    directed = o.directed
    lengths = o.weights_as == "lengths"
    if not draft.links and not draft.nodes:
        raise ValueError("the file holds no nodes and no links")
    check_link_count(len(draft.links))
    why = draft.why
    if directed is not None:
        why = f"{options(directed=directed)} was given"
    elif draft.links:
        directed = not all(link.mutual for link in draft.links)
    else:
        directed = not draft.undirected

    links = without_zeros(draft)
    weights, repeats = merge(links, directed, min if lengths else operator.add)
    # The rows of a DataFrame have attributes, so they stay apart unless an option merges them.
    has_data = bool(links) and links[0].data is not None
    are_parallel = has_data and repeats > 0 and o.weights_as is None and o.directed is not False
    kinds = (nx.MultiDiGraph, nx.MultiGraph) if are_parallel else (nx.DiGraph, nx.Graph)
    G = kinds[0 if directed else 1](**draft.graph)
    G.add_nodes_from(draft.nodes.items())
    if len(links) < len(draft.links):  # the ends of the rows that were left out are still nodes
        G.add_nodes_from(end for link in draft.links for end in link[:2])
    if has_data:
        add_rows(G, links, weighted=o.weight is not False)

    facts = {"format": draft.format, "direction": why, **draft.facts, "weights": "none"}
    missing = sum(link.weight is None for link in links)
    is_weighted = o.weight is not False and missing < len(links)
    are_merged = repeats > 0 and not are_parallel
    are_counts = o.weight is not False and not is_weighted and are_merged and not lengths
    if (is_weighted or are_counts) and not are_parallel:
        G.add_weighted_edges_from((u, v, w) for (u, v), w in weights.items())
    elif not has_data:
        G.add_edges_from(weights)

    if are_counts:
        G.graph["weights_are_counts"] = True
        facts["weights"] = "none in the file; each link has the number of times that it is listed"
    elif is_weighted:
        gaps = f"; 1 where none is given ({missing:,} of {len(links):,} links)" if missing else ""
        facts["weights"] = f"{draft.facts.get('weights', 'from the file')}{gaps}"
    facts["parallel_links" if are_parallel else "merged_repeats"] = repeats
    if has_data:
        facts["rows_with_weight_0"] = len(draft.links) - len(links)
        facts.pop("pairs_left_out", None)
    if repeats and lengths and is_weighted:
        facts["merged_repeats"] = Count(repeats, "; the shortest length counts")
    if directed and any(link.mutual for link in links):
        facts["direction"] = f"{why}; undirected links go both ways"
    elif directed and o.directed is None:
        facts["direction"] = why + check_direction(G, why)
    record(G, facts)
    return G


def add_rows(G: nx.Graph, links: list[Link], weighted: bool) -> None:
    """Add each row of a DataFrame as a link, with its other values as attributes."""
    for u, v, weight, mutual, data in links:
        attributes = {name: x for name, x in (data or {}).items() if weighted or name != "weight"}
        if weighted and weight is not None:
            attributes["weight"] = weight
        both_ways = G.is_directed() and mutual and u != v
        G.add_edges_from([(u, v, attributes), (v, u, attributes)][: 1 + both_ways])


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
    draft.facts["pairs_left_out"] = Count(zeros, ", as 0 is no link")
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


def check_direction(G: nx.Graph, why: str) -> str:
    """Note any sign that a directed graph should be undirected, and return a remark on it."""
    pairs = sum(len(G.adj[u]) - G.has_edge(u, u) for u in G)
    returned = sum(G.has_edge(v, u) for u in G for v in G.adj[u] if u != v)
    is_assumed = why in (UNSAID, ASYMMETRIC)
    sign = None
    if pairs >= FEWEST_LINKS and returned == pairs and has_equal_weights(G):
        sign = "both ways"
    elif pairs >= FEWEST_LINKS and returned <= FEW_RETURNED * pairs and is_assumed:
        sign = "few returned" if returned else "none returned"
    elif why == UNSAID:
        sign = "unsaid"
    if sign is None:
        return ""
    G.graph["direction_in_doubt"] = sign
    return f"{SIGNS[sign]}; {options(directed=False)} changes it"


def has_equal_weights(G: nx.Graph) -> bool:
    """Whether each link has the weight of its reverse. Exports and imports, for example, do not."""
    links = set(G.edges(data="weight"))
    return all((v, u, w) in links for u, v, w in links)
