"""Network: a snapshot of a graph that computes its path lengths once."""

import math
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import cached_property
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, Union

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import ArpackError, eigs

from ._core import checks
from ._core.fast.hops import TOO_LARGE, hop_counts
from ._core.resources import blocks, progress, require_memory
from ._core.wording import advice, options

if TYPE_CHECKING:
    import pandas as pd

Value = TypeVar("Value")

DENSE_EIGENVALUES = 50  # up to this many nodes, finding all eigenvalues beats iterating for one


class Network:
    """A graph as matrices. Pass it in place of the graph to share work between calls.

    Later changes to the graph do not reach it. Self-loops are ignored, and parallel links
    count as one.

    Attributes
    ----------
    nodes : tuple
        The labels, in the graph's order, which is the order of all rows and columns.
    index : dict
        The position of each label in `nodes`.
    adjacency : (N, N) sparse array
        A[s, t] is 1 if s links to t.
    out_degree, in_degree : (N,) arrays
    directed : bool
    graph : dict
        The attributes of the graph as a whole, such as its "name".

    Examples
    --------
    >>> Network(nx.DiGraph(["ab", "bc"])).path_lengths()
    array([[ 0.,  1.,  2.],
           [inf,  0.,  1.],
           [inf, inf,  0.]])
    """

    def __init__(self, G: "AnyGraph") -> None:
        G = as_graph(G)
        self.nodes = tuple(G)
        self.index = {node: i for i, node in enumerate(self.nodes)}
        self.directed = G.is_directed()
        self.graph = dict(G.graph)
        self._multigraph = G.is_multigraph()
        self._node_data = [dict(data) for data in G.nodes.values()]
        self._link_data = [dict(data) if data else None for _, _, data in G.edges(data=True)]
        ends = np.fromiter((self.index[node] for link in G.edges() for node in link), np.int32)
        self._ends = ends.reshape(-1, 2)
        self._cache: dict[Hashable, Any] = {}
        self.adjacency = self._matrix(np.ones(len(self._ends)))
        self.out_degree = np.diff(self.adjacency.indptr).astype(int)
        self.in_degree = np.bincount(self.adjacency.indices, minlength=len(self))

    def __len__(self) -> int:
        return len(self.nodes)

    def __repr__(self) -> str:
        links = self.adjacency.nnz // (1 if self.directed else 2)
        kind = "directed" if self.directed else "undirected"
        return f"<Network: {len(self)} nodes, {links} {kind} links>"

    def _matrix(self, lengths: np.ndarray) -> sparse.csr_array:
        """One entry per pair of linked nodes; among parallel links the shortest counts."""
        N = len(self)
        s, t = self._ends.T
        if not self.directed:
            s, t = np.concatenate([s, t]), np.concatenate([t, s])
            lengths = np.concatenate([lengths, lengths])
        shortest_first = np.argsort(lengths, kind="stable")
        shortest_first = shortest_first[(s != t)[shortest_first]]  # without self-loops
        pair_number = s.astype(np.int64) * N + t
        _, first_of_pair = np.unique(pair_number[shortest_first], return_index=True)
        keep = shortest_first[first_of_pair]
        return sparse.csr_array((lengths[keep], (s[keep], t[keep])), shape=(N, N))

    def remember(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        """Return `compute()`, which runs only the first time that `key` is asked for."""
        if key not in self._cache:
            self._cache[key] = compute()
        return self._cache[key]

    def node_values(self, name: str) -> list[Any]:
        """A node attribute for every node, None where it is missing."""
        return [data.get(name) for data in self._node_data]

    def to_graph(self) -> nx.Graph:
        """A new networkx graph with the nodes, links and attributes of the snapshot."""
        if self._multigraph:
            G = nx.MultiDiGraph() if self.directed else nx.MultiGraph()
        else:
            G = nx.DiGraph() if self.directed else nx.Graph()
        G.graph.update(self.graph)
        G.add_nodes_from(zip(self.nodes, self._node_data))
        links = zip(self._ends.tolist(), self._link_data)
        G.add_edges_from((self.nodes[s], self.nodes[t], data or {}) for (s, t), data in links)
        return G

    def link_lengths(self, weight: str | None = None) -> sparse.csr_array:
        """(N, N) sparse lengths of the links: the attribute `weight`, or all ones for None."""
        if weight is None:
            return self.adjacency
        lengths = np.ones(len(self._ends))
        for i, ((s, t), data) in enumerate(zip(self._ends.tolist(), self._link_data)):
            if s == t:
                continue
            value = (data or {}).get(weight)
            if not isinstance(value, Real) or not 0 < float(value) < math.inf:
                found = f"no {weight!r}" if value is None else f"{weight}={value!r}"
                ignore = advice("pass weight=None", "leave out --weights-as")
                raise ValueError(
                    f"The link from {self.nodes[s]!r} to {self.nodes[t]!r} has {found}, but a "
                    f"length must be a positive, finite number. Correct it, or {ignore}."
                )
            lengths[i] = value
        return self._matrix(lengths)

    def is_symmetric(self, weight: str | None = None) -> bool:
        """Whether every link has a reverse link of the same length."""
        if not self.directed:
            return True
        W = self.link_lengths(weight)
        return (W != W.T).nnz == 0

    def component_sizes(self) -> np.ndarray:
        """The number of nodes in each piece (weakly connected component) of the graph."""
        _, labels = self.remember("parts", lambda: csgraph.connected_components(self.adjacency))
        return np.bincount(labels)

    @cached_property
    def hops(self) -> np.ndarray:
        """(N, N) hop counts in a small integer type, `no_path` where there is no path."""
        hops = hop_counts(self.adjacency)
        hops.flags.writeable = False
        return hops

    @property
    def no_path(self) -> int:
        """The entry of `hops` that stands for infinity."""
        return int(np.iinfo(self.hops.dtype).max)

    def path_lengths(self, weight: str | None = None) -> np.ndarray:
        """(N, N) shortest path lengths (SPL) from row to column, inf where there is no path."""
        if weight is not None:
            return self.remember(("path lengths", weight), lambda: self._dijkstra(weight))
        require_memory(10 * len(self) ** 2, "A dense matrix of path lengths", TOO_LARGE)
        return np.where(self.hops == self.no_path, np.inf, self.hops)

    def _dijkstra(self, weight: str) -> np.ndarray:
        N = len(self)
        W = self.link_lengths(weight)
        unweighted = advice("With weight=None", "Without --weights-as")
        remedy = f"{unweighted} it takes an eighth of that."
        require_memory(8 * N**2, f"A table of weighted paths for {N:,} nodes", remedy)
        SPL = np.empty((N, N))
        for rows in progress(blocks(N, N, cells=2**21), "path lengths"):
            SPL[rows] = csgraph.dijkstra(W, indices=np.arange(N)[rows])
        SPL.flags.writeable = False
        return SPL

    def longest_path(self, weight: str | None = None) -> float:
        """SPL_max, the largest finite shortest path length."""

        def compute() -> float:
            SPL = self.hops if weight is None else self.path_lengths(weight)
            infinite = self.no_path if weight is None else np.inf
            parts = (SPL[rows] for rows in blocks(len(self), len(self)))
            return float(max((part[part != infinite].max() for part in parts), default=0))

        return self.remember(("longest path", weight), compute)

    @cached_property
    def spectral_radius(self) -> float:
        """ρ, the largest absolute eigenvalue of the adjacency matrix; 0 if there is no cycle."""
        # ρ is the largest over the strong components. Taking them one by one keeps the chains
        # between them away from the eigensolver, which would turn their zeros into noise.
        labels = csgraph.connected_components(self.adjacency, connection="strong")[1]
        order = np.argsort(labels, kind="stable")
        parts = np.split(order, np.cumsum(np.bincount(labels))[:-1])
        radii = (
            _largest_eigenvalue(self.adjacency[part][:, part]) for part in parts if len(part) > 1
        )
        return max(radii, default=0.0)


def _largest_eigenvalue(A: sparse.csr_array) -> float:
    """The largest eigenvalue of a strongly connected graph, which is real and positive."""
    N = A.shape[0]
    degree = np.diff(A.indptr)
    if degree.min() == degree.max():
        return float(degree[0])
    if N > DENSE_EIGENVALUES:
        # The iteration fails if other eigenvalues are very near the largest, as in a long ring.
        with suppress(ArpackError):
            values, _ = eigs(A, 1, which="LR", v0=np.ones(N), maxiter=1000)
            return float(values[0].real)
    require_memory(24 * N**2, "The spectral radius", "Use TREXPEN, which does not need it.")
    return float(np.abs(np.linalg.eigvals(A.toarray())).max())


AnyGraph: TypeAlias = Union[nx.Graph, Network, np.ndarray, sparse.sparray, "pd.DataFrame"]


def as_network(G: AnyGraph) -> Network:
    """`G` itself if it is a Network, otherwise a snapshot of it."""
    return G if isinstance(G, Network) else Network(G)


def as_graph(G: AnyGraph) -> nx.Graph:
    """`G` itself if it is a networkx graph, otherwise the graph that it stands for."""
    if isinstance(G, nx.Graph):
        return G
    if isinstance(G, Network):
        return G.to_graph()
    # The paper's part of the package needs our additions only here, for matrices and DataFrames.
    from .files.inputs import graph_from

    return graph_from(G)


def embeddable(G: AnyGraph) -> Network:
    """`G` as a Network, provided that it has links and is in one piece."""
    net = as_network(G)
    if net.adjacency.nnz == 0:
        raise ValueError("There is nothing to embed: give a graph with a link between two nodes.")
    sizes = net.component_sizes()
    if len(sizes) > 1:
        raise ValueError(
            f"The graph is not connected: it has {len(sizes)} components, the largest with "
            f"{sizes.max()} of its {len(net)} nodes. Embed hyptools.largest_component(G) "
            "instead, or use hyptools.fit(G), which maps all of them."
        )
    return net


def largest_component(G: AnyGraph) -> nx.Graph:
    """A copy of the largest weakly connected component, with the nodes in their old order.

    Parameters
    ----------
    G : networkx graph or Network

    Returns
    -------
    networkx graph
        Of the same kind as `G`, with its attributes.

    Examples
    --------
    >>> list(largest_component(nx.DiGraph(["xy", "ab", "cb"])))
    ['a', 'b', 'c']
    """
    H = as_graph(G).copy()
    components = nx.weakly_connected_components if H.is_directed() else nx.connected_components
    keep: set[Hashable] = max(components(H), key=len, default=set())
    H.remove_nodes_from([node for node in H if node not in keep])
    return H


def check_dimension(net: Network, d: int, spare: int = 0) -> None:
    """Refuse a d that N nodes cannot fill, when the method uses up `spare` components."""
    d = checks.integer("d", d)
    largest = len(net) - spare
    if d > largest:
        raise ValueError(
            f"{options(d=d)} is too large for {len(net)} nodes; this method allows at most "
            f"{options(d=largest)}."
        )


def symmetric_network(G: AnyGraph, d: int, weight: str | None, method: str) -> Network:
    """`G` as a Network, provided that it suits a method that decomposes a symmetric matrix."""
    net = embeddable(G)
    if not net.is_symmetric(weight):
        undirected = advice("G.to_undirected()", options(directed=False))
        raise ValueError(
            f"{method} is for undirected graphs; pass {undirected}, or keep the directions "
            "with TREXPEN or TREXPIC."
        )
    check_dimension(net, d, spare=1)
    require_memory(40 * len(net) ** 2, f"{method} on {len(net):,} nodes", "TREXPIC needs less.")
    return net
