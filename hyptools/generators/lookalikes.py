"""Random networks that resemble a given one, to compare it with. Not from the paper."""

import networkx as nx
import numpy as np
from scipy.special import expit

from .._core import checks
from .._core.resources import blocks, progress
from ..embedding import Embedding, of_nodes
from ..geometry import hyperbolic_distance
from ..network import AnyGraph, Network, as_network

SWAPS_PER_LINK = 20  # attempts; each involves two links


def shuffled(G: AnyGraph, seed: int = 0) -> nx.Graph:
    """A random network in which every node has the same degrees as in `G`. Not from the paper.

    Again and again, two links a → b and c → d become a → d and c → b, unless this would make a
    self-loop or repeat a link. What `G` has and the result lacks is not due to the degrees.

    Parameters
    ----------
    G : graph
        If every link joins two sides, such as people and events, so does every new link. The node
        attribute "bipartite" gives the sides, or else the links do. Self-loops are ignored, and
        parallel links count as one.
    seed : int

    Returns
    -------
    networkx Graph or DiGraph
        With the nodes of `G` and their attributes, and links without attributes. Its pieces may
        differ from those of `G`.

    References
    ----------
    Maslov and Sneppen, Specificity and stability in topology of protein networks, Science 296
    (2002).

    Examples
    --------
    >>> G = nx.karate_club_graph()
    >>> dict(shuffled(G).degree) == dict(G.degree)
    True
    """
    net = as_network(G)
    rng = np.random.default_rng(checks.integer("seed", seed, 0))
    side = _sides(net)
    ends = np.transpose(net.adjacency.nonzero()).tolist()
    links = [(s, t) for s, t in ends if net.directed or s < t]
    present = set(links)
    before = set(links)

    def link(s: int, t: int) -> tuple[int, int]:
        return (s, t) if net.directed or s < t else (t, s)

    for _ in range(SWAPS_PER_LINK):
        partners = rng.permutation(len(links)).tolist()
        turns = (rng.random(len(links)) < 0.5).tolist()
        for i, (j, turn) in enumerate(zip(partners, turns)):
            (a, b), (c, d) = links[i], links[j]
            if turn and not net.directed:  # an undirected link can be taken either way round
                c, d = d, c
            new = link(a, d), link(c, b)
            if a != d and c != b and side[b] == side[d] and present.isdisjoint(new):
                present -= {links[i], links[j]}
                present.update(new)
                links[i], links[j] = new
    if present == before:
        checks.warn("The shuffled network equals G: few or no other networks have its degrees.")

    H = nx.DiGraph() if net.directed else nx.Graph()
    H.add_nodes_from(net.to_graph().nodes(data=True))
    H.add_edges_from((net.nodes[s], net.nodes[t]) for s, t in sorted(links))
    return H


def _sides(net: Network) -> list[str] | list[int]:
    """The side of each node, if every link joins two sides; otherwise the same for all nodes."""
    G = nx.Graph(net.adjacency)
    declared = [str(value) for value in net.node_values("bipartite")]
    if all(declared[s] != declared[t] for s, t in G.edges):
        return declared
    if nx.is_bipartite(G):
        colour = nx.bipartite.color(G)
        return [colour[node] for node in range(len(net))]
    return [0] * len(net)


def drawn_from(emb: Embedding, seed: int = 0) -> nx.Graph:
    """A random network with the link probabilities of a fitted map. Not from the paper.

    A pair at the distance x is linked with the probability 1 / (1 + e^(ζ(x − R) / 2T)),
    independently of all other pairs. What the real network has and the result lacks, the map does
    not explain.

    Parameters
    ----------
    emb : Embedding
        From `fit` or `refine`, which record R and T. If `fit` found two sides or several pieces,
        links are drawn only across the sides and within the pieces.
    seed : int

    Returns
    -------
    networkx Graph or DiGraph
        On the nodes of `emb`; directed if their source and target positions differ.

    Examples
    --------
    >>> X = [[0, 0], [1, 0], [50, 0]]
    >>> list(drawn_from(Embedding("abc", X, X, "hyperbolic", "fit", {"R": 20, "T": 0.1})).edges)
    [('a', 'b')]
    """
    if not isinstance(emb, Embedding) or not {"R", "T"} <= set(emb.parameters):
        raise ValueError(
            f"drawn_from takes a map with the R and T of a link probability, not {emb!r}; "
            'make one with hyptools.fit(G, goal="links").'
        )
    if emb.parameters.get("constructed") and emb.method == "fit":
        checks.warn(
            "This map was constructed for a tree, and its R and T were not fitted, so the drawn "
            "network can have several times as many links."
        )
    rng = np.random.default_rng(checks.integer("seed", seed, 0))
    R, T = emb.parameters["R"], emb.parameters["T"]
    piece = of_nodes(emb, "piece_of")
    side = of_nodes(emb, "side_of")
    if side is None and emb.parameters.get("two_mode"):
        raise ValueError("This two-mode map does not record the nodes' sides; run fit again.")
    directed = emb.directed
    G = nx.DiGraph() if directed else nx.Graph()
    G.add_nodes_from(emb.nodes)
    t = np.arange(len(emb))
    for rows in progress(blocks(len(emb), len(emb)), "pairs"):
        s = t[rows, None]
        x = hyperbolic_distance(emb.source[s], emb.target, emb.zeta)
        linked = rng.random(x.shape) < expit(emb.zeta * (R - x) / (2 * T))  # false where x is NaN
        linked &= s != t if directed else s < t
        if piece is not None:
            linked &= piece[s] == piece[t]
        if side is not None:
            linked &= side[s] != side[t]
        G.add_edges_from((emb.nodes[rows.start + i], emb.nodes[j]) for i, j in np.argwhere(linked))
    if side is not None:
        nx.set_node_attributes(G, dict(zip(emb.nodes, side.tolist())), "bipartite")
    return G
