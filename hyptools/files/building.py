"""From a draft to a graph: settle the direction, merge repeated links, record what was done."""

import math
import operator
from collections.abc import Callable

import networkx as nx

from .._core.wording import options
from .columns.ties import lists_every_pair
from .draft import ASYMMETRIC, UNSAID, Draft, Link, check_link_count

NONE_RETURNED = "no link is returned"
FEW_RETURNED = 0.01  # in a list of undirected links, so many may be given twice by mistake
FEWEST_LINKS = 3  # among fewer, it means nothing that no link is returned

Weights = dict[tuple[str, str], float]


def build(draft: Draft, directed: bool | None, weighted: bool, lengths: bool) -> nx.Graph:
    """Make the graph. If the weights are `lengths`, the shortest of merged links counts."""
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

    G = nx.DiGraph() if directed else nx.Graph()
    G.add_nodes_from(draft.nodes.items())
    links = without_zeros(draft)
    if len(links) < len(draft.links):  # the ends of the rows that were left out are still nodes
        G.add_nodes_from(end for link in draft.links for end in link[:2])

    weights, repeats = merge(links, directed, min if lengths else operator.add)
    origin = origin_of_weights(draft, links, repeats, lengths) if weighted else "none"
    if origin == "none":
        G.add_edges_from(weights)
    else:
        G.add_weighted_edges_from((u, v, w) for (u, v), w in weights.items())
    if directed:
        why = explain_direction(why, links, weights)

    facts = {"format": draft.format, "direction": why, **draft.facts}
    facts["weights"] = origin
    facts["merged_repeats"] = repeats
    if repeats and lengths and origin != "none":
        facts["merged_repeats"] = f"{repeats:,}; the shortest length counts"
    G.graph.update({f"read_{name}": fact for name, fact in facts.items()})
    return G


def without_zeros(draft: Draft) -> list[Link]:
    """The links, without those whose weight of 0 means that there is no link."""
    links = draft.links
    zeros = sum(link.weight == 0 for link in links)
    if not zeros:
        return links
    if draft.zero_is_link and not lists_every_pair({link[:2] for link in links}):
        draft.facts["links_of_weight_0"] = f"{zeros:,}, kept"
        return links
    if zeros == len(links):
        raise ValueError(
            f"every weight is 0, which is no link; pass {options(weight=False)} to keep all"
        )
    draft.facts["pairs_left_out"] = f"{zeros:,}, as 0 is no link"
    return [link for link in links if link.weight != 0]


def merge(
    links: list[Link], directed: bool, combine: Callable[[float, float], float]
) -> tuple[Weights, int]:
    """One weight for each linked pair, and the number of links that repeat an earlier one."""
    weights: Weights = {}
    repeats = 0
    for u, v, weight, mutual in links:
        if weight is None:
            weight = 1.0
        if not directed and (v, u) in weights:
            u, v = v, u
        repeats += (u, v) in weights
        both_ways = directed and mutual and u != v
        for pair in [(u, v), (v, u)] if both_ways else [(u, v)]:
            weights[pair] = combine(weights[pair], weight) if pair in weights else weight
    if not all(map(math.isfinite, weights.values())):
        raise ValueError(
            f"the weights are too large to add up; pass {options(weight=False)} to ignore them"
        )
    return weights, repeats


def origin_of_weights(draft: Draft, links: list[Link], repeats: int, lengths: bool) -> str:
    """Where the weights come from, for the summary, or "none"."""
    missing = sum(link.weight is None for link in links)
    if missing == len(links):
        return "how often each link is listed" if repeats and not lengths else "none"
    origin = str(draft.facts.get("weights", "from the file"))
    if missing:
        origin += f"; 1 where none is given ({missing:,} of {len(links):,} links)"
    return origin


def explain_direction(why: str, links: list[Link], weights: Weights) -> str:
    """The reason why a graph is directed, with any evidence that it should not be."""
    if any(link.mutual for link in links):
        return f"{why}; undirected links go both ways"
    if why not in (UNSAID, ASYMMETRIC):
        return why
    change = options(directed=False)
    returned = sum((v, u) in weights for u, v in weights if u != v)
    if len(weights) >= FEWEST_LINKS and returned <= FEW_RETURNED * len(weights):
        evidence = f"almost {NONE_RETURNED}" if returned else NONE_RETURNED
        return f"{why}, and {evidence}, so it may be undirected; {change} changes it"
    return f"{why}; {change} changes it" if why == UNSAID else why
