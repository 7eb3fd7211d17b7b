"""Pre-weighting: link lengths made from strengths, or from the topology itself (paper, S7, S8)."""

import networkx as nx

from .._core import checks
from ..network import AnyGraph, as_network

RULES = ("reciprocal", "betweenness", "RA1", "RA2", "RA3", "RA4")


def preweight(G: AnyGraph, rule: str = "reciprocal", *, weight: str = "weight") -> nx.Graph:
    """A copy of `G` whose links have an attribute "length", for `embed(..., weight="length")`.

    Parallel links become one, and self-loops are left out.

    Parameters
    ----------
    G : networkx graph or Network
    rule : str
        "reciprocal": 1/w of the strength w in the attribute `weight`; parallel links add up.
        "betweenness": the number of shortest paths through the link.
        The repulsion–attraction rules, where k_s is the source's out-degree, k_t the target's
        in-degree, CN the number of two-step paths from s to t, and e = k − 1 − CN::

            "RA1"  (k_s + k_t + k_s·k_t) / (1 + CN)        "RA3"  (k_s + k_t) / (1 + CN)
            "RA2"  (1 + e_s + e_t + e_s·e_t) / (1 + CN)    "RA4"  k_s·k_t / (1 + CN)
    weight : str
        The link attribute that holds the strengths, for "reciprocal".

    Returns
    -------
    networkx Graph or DiGraph

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, sections S7 and S8.

    Examples
    --------
    >>> preweight(nx.DiGraph([("a", "b", {"weight": 4})]))["a"]["b"]
    {'weight': 4, 'length': 0.25}
    """
    checks.choice("rule", rule, RULES)
    net = as_network(G)
    original = net.to_graph()
    original.remove_edges_from(list(nx.selfloop_edges(original)))
    H = nx.DiGraph(original) if net.directed else nx.Graph(original)
    if rule == "reciprocal":
        net.link_lengths(weight)  # refuses what is missing, zero, negative or no number
        nx.set_edge_attributes(H, 0, weight)
        for s, t, w in original.edges(data=weight):
            H[s][t][weight] += w
        lengths = {(s, t): 1 / w for s, t, w in H.edges(data=weight)}
    elif rule == "betweenness":
        lengths = nx.edge_betweenness_centrality(H, normalized=False)
    else:
        successors = {node: set(H[node]) for node in H}
        predecessors = {node: set(H.pred[node]) for node in H} if net.directed else successors
        lengths = {}
        for s, t in H.edges:
            CN = len(successors[s] & predecessors[t])
            lengths[s, t] = _repulsion_attraction(
                rule, len(successors[s]), len(predecessors[t]), CN
            )
    nx.set_edge_attributes(H, lengths, "length")
    return H


def _repulsion_attraction(rule: str, k_s: int, k_t: int, CN: int) -> float:
    # A node's external degree leaves out this link, and those to the common neighbours.
    e_s = k_s - 1 - CN
    e_t = k_t - 1 - CN
    repulsion = {
        "RA1": k_s + k_t + k_s * k_t,
        "RA2": 1 + e_s + e_t + e_s * e_t,
        "RA3": k_s + k_t,
        "RA4": k_s * k_t,
    }
    return repulsion[rule] / (1 + CN)
