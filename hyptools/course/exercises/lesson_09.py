"""The exercises of lesson 09, Your own network."""

from functools import partial
from itertools import combinations, product
from typing import Any

import networkx as nx
import numpy as np

from ...embedding import Embedding
from ...files import read_network
from ...network import largest_component
from .checking import Exercise, Function, Question

Link = tuple[Any, Any]


def _random_graph(rng: np.random.Generator, N: int, links: int, directed: bool = True) -> nx.Graph:
    return nx.gnm_random_graph(N, links, seed=int(rng.integers(2**31)), directed=directed)


def _swap(
    G: nx.Graph, first: Link, second: Link, allow_loops: bool = False, allow_repeats: bool = False
) -> list[Link]:
    (a, b), (c, d) = first, second
    new = [(a, d), (c, b)]
    if not allow_loops and any(s == t for s, t in new):
        return [first, second]
    if not allow_repeats and any(G.has_edge(s, t) for s, t in new):
        return [first, second]
    return new


def _swap_in_one_order(G: nx.Graph, first: Link, second: Link) -> list[Link]:
    """The mistake of looking in list(G.edges), which has an undirected link in one order only."""
    return _swap(nx.DiGraph(list(G.edges)), first, second)


def _swaps() -> list[tuple[nx.Graph, Link, Link]]:
    G = nx.DiGraph([(0, 1), (1, 2), (2, 3), (4, 5), (4, 1), (5, 2)])
    allowed = [((0, 1), (2, 3)), ((2, 3), (4, 5))]  # each makes the reverse of an existing link
    forbidden = [((0, 1), (1, 2)), ((0, 1), (4, 5))]  # a self-loop, and a link that exists
    forbidden += [(second, first) for first, second in forbidden]
    # On the undirected path, the first two would make (2, 1), which networkx lists as (1, 2).
    path = nx.path_graph(6)
    undirected = [((0, 1), (2, 3)), ((2, 3), (0, 1)), ((0, 1), (4, 5))]
    return [(G, *pair) for pair in allowed + forbidden] + [(path, *pair) for pair in undirected]


def _unseen_swaps(rng: np.random.Generator) -> list[tuple[nx.Graph, Link, Link]]:
    """In each kind of graph, one swap that is allowed and one that is not."""
    cases = {}
    for directed in (True, False):
        G = _random_graph(rng, 9, 16, directed)
        for first, second in combinations(G.edges, 2):
            is_forbidden = _swap(G, first, second) == [first, second]
            cases[directed, is_forbidden] = (G, first, second)
    return list(cases.values())


def _by_popularity(
    G: nx.DiGraph,
    k: int,
    allow_loops: bool = False,
    allow_links: bool = False,
    total_degree: bool = False,
) -> list[Link]:
    out_degree = G.degree if total_degree else G.out_degree
    in_degree = G.degree if total_degree else G.in_degree
    pairs = [(s, t) for s, t in product(G, G) if allow_loops or s != t]
    pairs = [(s, t) for s, t in pairs if allow_links or not G.has_edge(s, t)]
    return sorted(pairs, key=lambda pair: -out_degree[pair[0]] * in_degree[pair[1]])[:k]


def _without_ties(G: nx.DiGraph, most: int) -> list[tuple[nx.DiGraph, int]]:
    """Each k falls between two different products, so that only one set of pairs is right."""
    products = [G.out_degree[s] * G.in_degree[t] for s, t in _by_popularity(G, most + 1)]
    return [(G, k) for k in range(1, most + 1) if products[k - 1] > products[k]]


def _popularity_cases() -> list[tuple[nx.DiGraph, int]]:
    G = nx.DiGraph({0: [1, 2, 3], 1: [0, 3], 2: [0], 4: [0, 1, 3, 5], 5: [1]})
    return _without_ties(G, 8)


def _in_pieces(rng: np.random.Generator) -> list[tuple[nx.DiGraph]]:
    """A long path and a short one, with some random links within the long one."""
    cases = []
    for N in (7, 12, 20):
        large = nx.compose(nx.path_graph(N, nx.DiGraph), _random_graph(rng, N, 4))
        small = nx.path_graph(int(rng.integers(2, 6)), nx.DiGraph)
        cases.append((nx.disjoint_union(small, large),))
    return cases


def _strong_share(G: nx.DiGraph) -> float:
    return G.subgraph(max(nx.strongly_connected_components(G), key=len)).size() / G.size()


def _labelled() -> list[tuple[Embedding, Any]]:
    X = np.arange(6.0).reshape(3, 2)
    cases = ((("b", "c", "a"), "a"), (("9", "10", "007"), "9"), ((2, 0, 1), 0))
    return [(Embedding(nodes, X, X + 10), label) for nodes, label in cases]


def _unseen_labelled(rng: np.random.Generator) -> list[tuple[Embedding, str]]:
    nodes = [f"n{i}" for i in rng.permutation(8)]
    S, T = rng.normal(size=(2, 8, 3))
    return [(Embedding(nodes, S, T), label) for label in nodes[::3]]


EXERCISES: dict[str, Exercise] = {
    "three_sevens": Question(
        lambda: len(read_network(b"from,to\n7,007\n007,7.0\nNA,7\n")),
        ["Labels stay the text that was typed."],
        {
            2: "A spreadsheet would merge the three sevens; read_network does not.",
            3: "NA is a label like any other, and so is each spelling of seven.",
            6: "The first line is a header.",
        },
        "Labels stay the text that was typed: 7, 007, 7.0 and NA are four nodes.",
    ),
    "swap": Function(
        _swaps,
        _swap,
        [
            "Unpack the links: (a, b), (c, d) = first, second. Each source keeps its place.",
            "Both new links need both tests: are its ends the same, and does G.has_edge find it?",
        ],
        {
            "A new link must not join a node to itself.": partial(_swap, allow_loops=True),
            "A new link must not be in G already.": partial(_swap, allow_repeats=True),
            "Some swaps are not allowed.": partial(_swap, allow_loops=True, allow_repeats=True),
            "In an undirected graph, (1, 2) and (2, 1) are the same link. G.has_edge knows that; "
            "a list of G.edges has only one of them.": _swap_in_one_order,
        },
        normal=sorted,
        unseen=_unseen_swaps,
    ),
    "by_popularity": Function(
        _popularity_cases,
        _by_popularity,
        [
            "List all pairs (s, t) that could be new links, and sort the list.",
            "sorted takes a key, which can use G.out_degree[s] and G.in_degree[t].",
        ],
        {
            "Leave out the pairs of a node with itself.": partial(_by_popularity, allow_loops=True),
            "Leave out the pairs that are links already.": partial(
                _by_popularity, allow_links=True
            ),
            "Leave out both links and loops.": partial(
                _by_popularity, allow_links=True, allow_loops=True
            ),
            "Take the source's out-degree and the target's in-degree.": partial(
                _by_popularity, total_degree=True
            ),
            "The largest products come first.": lambda G, k: _by_popularity(G, len(G) ** 2)[-k:],
        },
        normal=sorted,
        unseen=lambda rng: _without_ties(_random_graph(rng, 14, 45), 40)[:4],
    ),
    "kept_share": Function(
        lambda: [
            (nx.DiGraph(links.split()),) for links in ("ab bc ca xy", "ab cb bd da", "ab cd de ed")
        ],
        lambda G: largest_component(G).size() / G.size(),
        ["ht.largest_component gives that component as a graph; G.size() counts its links."],
        {
            "Count links, not nodes.": lambda G: len(largest_component(G)) / len(G),
            "A component is weakly connected: directions do not matter.": _strong_share,
        },
        unseen=_in_pieces,
    ),
    "target_of": Function(
        _labelled,
        lambda emb, label: emb.positions([label])[1][0],
        ["Rows follow emb.nodes, which is in the graph's order."],
        {"That is the source position.": lambda emb, label: emb.positions([label])[0][0]},
        given="""
        def target_of(emb, label):
            return emb.target[sorted(emb.nodes).index(label)]
        """,
        unseen=_unseen_labelled,
    ),
}
