"""Communities from Louvain's method, which colour a network that has no groups of its own."""

from collections.abc import Hashable

import networkx as nx
import numpy as np
from scipy import sparse

from ..embedding import Embedding
from ..fitting.strengths import used_by
from ..network import Network
from .attributes import shown_names

FEWEST_NODES = 10  # a smaller network is understood at a glance, without colours
MOST_LINKS = 30_000  # networkx takes a few seconds for this many
MOST_ROUNDS = 30  # a node further than this from every hub gets no community


class Communities(dict[Hashable, str]):
    """The name of each node's community. Pictures say that these were detected, not given."""

    title = "Communities, detected by Louvain's method"


def communities(net: Network, emb: Embedding) -> Communities:
    """The communities that pictures, `node_table` and `annotate` all show for this map.

    Directions are ignored, and the links' strengths count if the map used them. The result is
    empty for a tiny network, and for one that forms a single community.
    """
    weighting = emb.parameters.get("strength"), emb.parameters.get("length")
    return net.remember(("communities", *weighting), lambda: _detect(net, used_by(emb, net)))


def _detect(net: Network, strengths: sparse.csr_array | None) -> Communities:
    """Name each community after its node with the most links, or the largest total strength."""
    W = net.adjacency if strengths is None else strengths
    if len(net) < FEWEST_NODES or W.count_nonzero() == 0:
        return Communities()
    # Louvain's method squares the sum of all strengths, which must not underflow or overflow.
    W = sparse.csr_array((W.data / W.max(), W.indices, W.indptr), shape=W.shape)
    W = sparse.csr_array(W + W.T)
    number = _community_numbers(W)
    size = np.bincount(number[number >= 0])
    if np.sum(size > 1) < 2:
        return Communities()

    names = shown_names(net.nodes, net)
    titles: dict[int, str] = {}
    used = set()
    for i in np.argsort(-W.sum(axis=1), kind="stable"):
        if number[i] >= 0 and size[number[i]] > 1 and number[i] not in titles:
            title = f"around {names[i]}"
            if title in used:  # two hubs have the same label
                title += f" ({net.nodes[i]})"
            titles[number[i]] = title
            used.add(title)
    found = Communities({node: titles[k] for node, k in zip(net.nodes, number) if k in titles})
    if W.nnz / 2 > MOST_LINKS:
        found.title += " on the hubs"
    return found


def _community_numbers(W: sparse.csr_array) -> np.ndarray:
    """(N,) each node's community, or −1 if it has none.

    On a large network, Louvain's method runs on the hubs alone, and the other nodes join them.
    """
    hubs = _hubs(W)
    H = nx.from_scipy_sparse_array(W[hubs][:, hubs])
    number = np.full(W.shape[0], -1)
    for k, members in enumerate(nx.community.louvain_communities(H, seed=0)):
        if len(members) > 1:
            number[hubs[list(members)]] = k
    if number.max() < 0:
        return number

    # In each round, nodes join the community to which they have the most links.
    for _ in range(MOST_ROUNDS):
        placed = np.flatnonzero(number >= 0)
        waiting = np.flatnonzero(number < 0)
        membership = sparse.csr_array(
            (np.ones(len(placed)), (np.arange(len(placed)), number[placed]))
        )
        votes = (W[waiting][:, placed] @ membership).tocoo()
        if votes.nnz == 0:
            break
        weakest_first = np.argsort(votes.data, kind="stable")  # the last assignment stays
        number[waiting[votes.row[weakest_first]]] = votes.col[weakest_first]
    return number


def _hubs(W: sparse.csr_array) -> np.ndarray:
    """As many of the nodes with the highest degrees as have MOST_LINKS links among them."""
    by_degree = np.argsort(-np.diff(W.indptr), kind="stable")
    links_to_larger = np.diff(sparse.csr_array(sparse.tril(W[by_degree][:, by_degree])).indptr)
    return np.sort(by_degree[np.cumsum(links_to_larger) <= MOST_LINKS])
