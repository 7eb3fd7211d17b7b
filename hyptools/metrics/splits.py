"""Hiding links for link prediction: at random as in the paper (S7), or so that nothing is cut."""

from collections.abc import Hashable

import networkx as nx
import numpy as np

from .._core import checks
from .._core.fast.pairs import choose
from .._core.wording import advice, options
from ..network import AnyGraph, Network, as_graph, as_network, largest_component
from . import pairs

Link = tuple[Hashable, Hashable]

NEARLY_ALL = 0.9


def hide_links(
    G: AnyGraph,
    share: float = 0.1,
    *,
    seed: int | np.random.Generator | None = 0,
    keep_connected: bool = False,
) -> tuple[nx.Graph, list[Link]]:
    """Remove a share of the links at random.

    Parallel links go together. The attributes of the remaining links are kept as they are.

    Parameters
    ----------
    G : networkx graph or Network
        It is not changed.
    share : float
        Between 0 and 1.
    seed : int or numpy Generator
    keep_connected : bool
        Skip each link whose loss would cut the graph, or take a node's last out- or in-link.
        Every hidden link can then be scored, but links of poorly connected nodes are seldom
        hidden, so compare scores only under the same setting. The paper does not do this.

    Returns
    -------
    rest : networkx graph
        The largest component of what is left.
    hidden : list of (source, target)

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S7.

    Examples
    --------
    >>> rest, hidden = hide_links(nx.complete_graph(5), 0.2)
    >>> rest.number_of_edges(), len(hidden)
    (8, 2)
    """
    net = as_network(G)
    share = checks.number("share", share, 0, 1)
    checks.choice("keep_connected", keep_connected, (False, True))
    links = pairs.links(net, unordered=not net.directed)
    rng = np.random.default_rng(seed)
    count = round(share * len(links))
    if not 0 < count < len(links):
        raise ValueError(
            f"share={share:g} of {len(links)} links would hide {count}; choose a share that hides "
            "some links and leaves some."
        )
    largest = net.component_sizes().max()
    if largest < len(net):
        checks.warn(
            f"The graph is not connected, so at most {largest} of its {len(net)} nodes are scored. "
            "Pass hyptools.largest_component(G), or each component in turn."
        )
    returned = net.adjacency.multiply(net.adjacency.T).nnz / net.adjacency.nnz
    if net.directed and returned > NEARLY_ALL:
        undirected = advice("Pass G.to_undirected()", f"Pass {options(directed=False)}")
        checks.warn(
            f"{returned:.0%} of the links have a reverse link, as when an undirected network is "
            "listed in both directions. Most hidden links keep their reverse, which gives them "
            f"away, so the scores are too high. {undirected} to hide both at once."
        )
    ends = np.column_stack([links.s, links.t])
    if keep_connected:
        chosen = _spare_links(net, rng.permutation(ends).tolist(), count)
    else:
        chosen = ends[choose(len(ends), count, rng)].tolist()
    hidden = [(net.nodes[s], net.nodes[t]) for s, t in chosen]
    rest = as_graph(G).copy()
    for link in hidden:
        while rest.has_edge(*link):  # a multigraph loses one parallel link at a time
            rest.remove_edge(*link)
    return largest_component(rest), hidden


def _spare_links(net: Network, links: list[list[int]], count: int) -> list[list[int]]:
    """The first `count` of these links that the graph can lose, one after the other."""
    rest = nx.MultiGraph(links)  # s → t and t → s are two links here
    found = []
    k_out, k_in = net.out_degree.copy(), net.in_degree.copy()
    for s, t in links:
        rest.remove_edge(s, t)
        if k_out[s] > 1 and k_in[t] > 1 and nx.has_path(rest, s, t):
            k_out[s] -= 1
            k_in[t] -= 1
            found.append([s, t])
            if len(found) == count:
                return found
        else:
            rest.add_edge(s, t)
    if not found:
        raise ValueError(
            "No link can be hidden: as in a tree, each holds the graph together or is a node's "
            "last out- or in-link. Score the links that are there, with hyptools.evaluate."
        )
    checks.warn(f"The graph can spare only {len(found)} of the {count} links to hide.")
    return found
