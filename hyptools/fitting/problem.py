"""What `fit` moves, and what stays fixed while it does."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array

from .._core.resources import require_memory
from .._core.wording import options
from ..network import Network
from . import pieces, routes, strengths
from .hops import hops_to
from .sides import two_sides

LARGEST_RADIUS = 30  # cosh of twice as much still fits in single precision
DIMENSIONS_ALWAYS_ALLOWED = 1024  # also on a network that is too small to need them
SURVEYED = 256  # destinations from which the frequency of each hop count is estimated
# More would shorten the strong links further, but cost over 0.1 of precision.
STRENGTH_WEIGHT = 3
# The rarer the links, the harder the first term pulls at each, so the others must keep up. These
# are their weights per link at some rarities, with straight lines in between. They were chosen on
# the networks of the study, as the largest that cost little precision.
PATHS_WEIGHT_AT_RARITY = {8 / 3: 2, 52 / 3: 24}
ROUTES_WEIGHT_AT_RARITY = {1: 1, 4: 4, 18: 4, 24: 6}


class Layout(NamedTuple):
    """n points in polar coordinates at ζ = 1, and the R and T of the link probability."""

    r: np.ndarray  # (n,)
    u: np.ndarray  # (n, d) unit vectors
    R: float
    T: float


class Problem:
    """A network as the loss sees it.

    There is a point for each node with out-links, then one for each node with in-links. In a
    symmetric network one point serves both roles. An isolated node has no point.

    Attributes
    ----------
    sources, targets : slices of the points
    node, degree : (n,) each point's row in the network, and its degree in its role
    A : (sources, targets) the adjacency matrix
    links : two (E,) arrays with the points at the ends of each link; a symmetric link counts once
    ends : two arrays of points; any point of the first could link to any point of the second
    strength_rank : (E,) the rank of each link by its strength, or None
    sectors : where each point may lie, or None for a network in one piece
    weights : of the terms, by name
    """

    def __init__(
        self, net: Network, goal: Mapping[str, float], d: int, strength: csr_array | None = None
    ) -> None:
        _check_size(net, d)
        self.net = net
        self.d = d
        W = net.adjacency if strength is None else strength
        self.symmetric = net.is_symmetric() and (W != W.T).nnz == 0
        self._make_points()
        self._make_pairs()

        s, t = self.links
        self.strength_rank = None
        if strength is not None:
            self.strength_rank = strengths.ranks(W[self.node[s], self.node[t]])

        of_nodes = pieces.sectors(net)
        self.sectors = None
        if of_nodes.piece.any():
            self.sectors = pieces.Sectors(*(values[self.node] for values in of_nodes))

        self.weights = _weights(goal, self.A, len(s))
        self.uses_hops = bool(goal["paths"] or goal["routes"])
        if self.uses_hops:
            self._make_hop_tables()

    def _make_points(self) -> None:
        net = self.net
        senders = np.flatnonzero(net.out_degree)
        receivers = np.flatnonzero(net.in_degree)
        if self.symmetric:
            self.node = senders
            self.degree = net.out_degree[senders]
        else:
            self.node = np.concatenate([senders, receivers])
            self.degree = np.concatenate([net.out_degree[senders], net.in_degree[receivers]])
        n = len(self.node)
        self.sources = slice(0, len(senders))
        self.targets = slice(n - len(receivers), n)
        self.A: csr_array = net.adjacency[senders][:, receivers].astype(np.float32)

    def _make_pairs(self) -> None:
        s, t = (ends.astype(np.intp) for ends in self.A.nonzero())
        self.links = (s[s < t], t[s < t]) if self.symmetric else (s, t + self.targets.start)
        points = np.arange(len(self.node))
        side = two_sides(self.net)
        self.two_mode = side is not None
        if side is None:
            self.ends = points[self.sources], points[self.targets]
        else:
            self.ends = points[~side[self.node]], points[side[self.node]]

    def _make_hop_tables(self) -> None:
        """Whatever depends on the hop count alone is looked up, in a table with an entry for each.

        The last entry also serves all larger hop counts.
        """
        receivers = self.node[self.targets]
        surveyed = np.random.default_rng(0).permutation(receivers)[:SURVEYED]
        count = np.bincount(hops_to(self.net.adjacency, surveyed).ravel(), minlength=routes.FAR + 2)
        count[0] = 0
        self.rank = ((count.cumsum() - count / 2) / count.sum()).astype(np.float32)
        self.ahead, self.behind, self.flow = np.array(routes.tables(count), np.float32)
        self.pairs_per_destination = float(count.sum() / len(surveyed))


def _weights(goal: Mapping[str, float], A: csr_array, E: int) -> dict[str, float]:
    """The factors of the terms. Those of paths and routes multiply a mean over the pairs."""
    rarity = np.sqrt(A.shape[0] * A.shape[1] / A.nnz)  # the root of the pairs per link

    def at_rarity(table: Mapping[Any, int]) -> float:
        return float(np.interp(rarity, list(table), list(table.values())))

    return {
        "links": goal["links"],
        "paths": goal["paths"] * E * at_rarity(PATHS_WEIGHT_AT_RARITY),
        "routes": goal["routes"] * E * at_rarity(ROUTES_WEIGHT_AT_RARITY),
        "strengths": STRENGTH_WEIGHT,
    }


def _check_size(net: Network, d: int) -> None:
    most_points = 2 * len(net)  # n points span at most n dimensions
    if d > max(most_points, DIMENSIONS_ALWAYS_ALLOWED):
        raise ValueError(
            f"{options(d=d)} is more dimensions than a map of {len(net):,} nodes can use. Take "
            f"{options(d=2)} for a picture, or about 8 to predict links."
        )
    # In bytes: the most that was measured on networks of several shapes.
    per_node = 3000 + 300 * d
    per_link = 200 + 40 * d
    per_dimension = 300_000 + 40 * d  # two blocks of sampled pairs, and the start's d × d rotation
    links = net.adjacency.nnz if net.directed else net.adjacency.nnz / 2
    size = per_node * len(net) + per_link * links + per_dimension * d
    remedy = "Use fewer dimensions, or a smaller part of the network."
    require_memory(size, f"Fitting {len(net):,} nodes in {d} dimensions", remedy)
