"""What the answers from a graph share: the map that they make, and the hiding of links."""

from collections import deque
from typing import NamedTuple

import networkx as nx
import numpy as np

from .._core import checks
from .._core.resources import progress
from ..embedding import Embedding
from ..fitting import NEARLY_COMPLETE
from ..fitting.effort import ROUNDS
from ..fitting.goals import weights_of
from ..fitting.problem import Problem
from ..fitting.sides import two_sides
from ..fitting.tries import embedding, fresh
from ..metrics.splits import hide_links
from ..network import Network

DIMENSIONS = 8
HIDDEN_SHARE = 0.1
FEWEST_HIDDEN = 3  # links in one split


class Split(NamedTuple):
    """A network without some of its links. These run from the rows s to the rows t."""

    rest: Network
    s: np.ndarray
    t: np.ndarray

    def hides(self, s: np.ndarray, t: np.ndarray) -> np.ndarray:
        """Whether each of the pairs s → t is a hidden link."""
        N = len(self.rest)
        hidden = self.s * N + self.t
        if not self.rest.directed:
            hidden = np.append(hidden, self.t * N + self.s)
        return np.isin(s * N + t, hidden)


def splits(net: Network, count: int, seed: int) -> list[Split]:
    """Several times over, hide a tenth of the links, such that no piece falls apart."""
    G = _bare_graph(net)
    if HIDDEN_SHARE * G.number_of_edges() < FEWEST_HIDDEN:
        raise ValueError(
            f"A network with {G.number_of_edges()} links is too small for this answer, which comes "
            f"from hiding a tenth of them. It takes {FEWEST_HIDDEN / HIDDEN_SHARE:.0f} or more."
        )
    warn_if_nearly_complete(net)
    rng = np.random.default_rng(seed)
    found = []
    for _ in range(count):
        with checks.collect_notes():  # they are about the largest piece, and all are kept here
            _, hidden = hide_links(G, HIDDEN_SHARE, seed=rng, keep_connected=True)
        if len(hidden) < FEWEST_HIDDEN:
            raise ValueError(
                f"This answer comes from hiding links, and the network can spare only "
                f"{len(hidden)}: as in a tree, each of the others holds it together or is a node's "
                "last out- or in-link. Score the links that are there, with hyptools.evaluate."
            )
        rest = G.copy()
        rest.remove_edges_from(hidden)
        s, t = np.array(hidden).T
        found.append(Split(Network(rest), s, t))
    return found


def _bare_graph(net: Network) -> nx.Graph:
    """The links between the row numbers of the nodes, without weights and self-loops."""
    G = nx.DiGraph() if net.directed else nx.Graph()
    G.add_nodes_from(range(len(net)))
    G.add_edges_from(np.transpose(net.adjacency.nonzero()).tolist())
    side = two_sides(net)
    if side is not None:  # with fewer links, the sides might no longer be recognised
        nx.set_node_attributes(G, dict(enumerate(side)), "bipartite")
    return G


def map_for_links(net: Network, seed: int) -> Embedding:
    """`fit(net, 8, goal="links")`, but from its first start alone.

    On a small network `fit` tries up to five starts, which would take five times as long.
    """
    problem = Problem(net, weights_of("links"), DIMENSIONS)
    rounds = progress(fresh(problem, seed)[0].rounds, "fitting", total=ROUNDS)
    (last,) = deque(rounds, maxlen=1)
    return embedding(problem, last, zeta=1.0, record={})


def warn_if_nearly_complete(net: Network) -> None:
    """Where nearly every pair is linked, the structure is in the weights, which no answer uses."""
    density = net.adjacency.nnz / (len(net) * (len(net) - 1))
    if density >= NEARLY_COMPLETE:
        checks.warn(
            f"{density:.0%} of all pairs are linked, and this answer uses no weights, so it says "
            "little. If the links have weights, keep only the strong ones."
        )
