"""A map's directions as input for clustering and classification."""

from collections.abc import Hashable
from itertools import compress
from typing import TYPE_CHECKING

import numpy as np
from scipy.cluster.hierarchy import cut_tree, linkage
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist, squareform

from .._core import checks
from ..embedding import Embedding
from ..geometry import polar
from ..network import AnyGraph, Network, as_network
from .hidden import map_for_links, warn_if_nearly_complete
from .queries import check_embedding

if TYPE_CHECKING:
    import pandas as pd

FEWEST_NODES = 4  # with links; two groups of two
MOST_GROUPS = 50  # unless k asks for more
SMALL_PIECE = 0.1  # as a share of the largest; a smaller piece is one group
CLUSTERED_NODES = 3000  # Ward's method holds all their distances; a larger network is sampled


def features(emb: Embedding) -> "pd.DataFrame":
    """A map as a table of numbers for scikit-learn, with a row for each node and no NaN.

    Raw coordinates suit it badly, since the radius, which mostly reflects the degree, would
    outweigh the direction, which tells whom a node links with.

    Parameters
    ----------
    emb : Embedding
        For classifying nodes, take `fit(G, 8, goal="links")`.

    Returns
    -------
    DataFrame
        Indexed by node. "source_u1" to "source_ud" are the unit vector of the node's source
        position, and "source_r" is its radius as a share of the largest; likewise for "target". A
        role that the node lacks gets the direction of the other role, and the radius 1. Where the
        two positions are the same throughout, there are only "u1" to "ud" and "r".

    Examples
    --------
    >>> features(Embedding("ab", [[2, 0], [0, 4]], [[0, 1], [np.nan, np.nan]], "hyperbolic"))
          source_u1  source_u2  source_r  target_u1  target_u2  target_r
    node
    a           1.0        0.0       0.5        0.0        1.0      0.25
    b           0.0        1.0       1.0        0.0        1.0      1.00
    """
    import pandas as pd

    check_embedding(emb)
    r, u = polar([emb.source, emb.target])
    u = np.nan_to_num(np.where(np.isnan(u), u[::-1], u))
    r = np.nan_to_num(r / (np.nanmax(r) or 1), nan=1)
    columns: dict[str, np.ndarray] = {}
    for role, prefix in enumerate(["source_", "target_"] if emb.directed else [""]):
        columns |= {f"{prefix}u{i + 1}": u[role, :, i] for i in range(emb.d)}
        columns[f"{prefix}r"] = r[role]
    return pd.DataFrame(columns, pd.Index(emb.nodes, name="node", tupleize_cols=False))


def _directions(emb: Embedding) -> np.ndarray:
    """(N, d) unit vectors midway between each node's directions as a source and as a target."""
    _, u = polar([emb.source, emb.target])
    return polar(np.nansum(u, axis=0))[1]


def find_groups(G: AnyGraph, k: int | None = None, seed: int = 0) -> dict[Hashable, int]:
    """Divide the nodes into groups that lie in the same direction on an 8-dimensional map.

    This is not from the paper. It finds groups in any network, also in a random one; `assess`
    tells whether there is more in the links than the degrees. Weights play no part.

    Parameters
    ----------
    G : graph
    k : int, optional
        The number of groups. By default, Ward's hierarchy of groups is cut where the mean
        silhouette is largest, at 2 to 50 groups. No group then spans two pieces of the network,
        and a piece with less than a tenth of the nodes of the largest is one more group.
    seed : int

    Returns
    -------
    dict
        From each node to the number of its group, where 0 is the largest.

    References
    ----------
    Ward, Hierarchical grouping to optimize an objective function, Journal of the American
    Statistical Association 58 (1963). Rousseeuw, Silhouettes, Journal of Computational and Applied
    Mathematics 20 (1987).

    Examples
    --------
    >>> import networkx as nx
    >>> list(find_groups(nx.barbell_graph(5, 0)).values())
    [0, 0, 0, 0, 0, 1, 1, 1, 1, 1]
    """
    net = as_network(G)
    most = min(len(net), CLUSTERED_NODES)
    if k is not None and checks.integer("k", k) > most:
        raise ValueError(f"k={k} is too many groups; this network allows at most k={most}.")
    if np.count_nonzero(net.out_degree + net.in_degree) < FEWEST_NODES:
        raise ValueError(f"The network is too small: groups take {FEWEST_NODES} nodes with links.")
    warn_if_nearly_complete(net)
    seed = checks.integer("seed", seed, 0)
    if k is not None:
        return dict(zip(net.nodes, _numbered_by_size(_ward_groups(net, k, seed))))

    # Small pieces would take room on the map from the others.
    _, piece = connected_components(net.adjacency)
    size = np.bincount(piece)[piece]
    is_small = size < SMALL_PIECE * size.max()
    large = net.to_graph()
    large.remove_nodes_from(compress(net.nodes, is_small))
    group = np.zeros(len(net), int)
    group[~is_small] = _ward_groups(Network(large), None, seed)
    return dict(zip(net.nodes, _numbered_by_size(group * len(net) + piece)))


def _ward_groups(net: Network, k: int | None, seed: int) -> np.ndarray:
    """(N,) each node's group, among k groups or among as many as give the best silhouette."""
    u = _directions(map_for_links(net, seed))
    sample = np.sort(np.random.default_rng(seed).permutation(len(u))[:CLUSTERED_NODES])
    distances = pdist(u[sample])
    counts = [k] if k else range(2, min(MOST_GROUPS, len(sample) // 2) + 1)
    cuts = cut_tree(linkage(distances, "ward"), counts).T
    D = squareform(distances)
    of_sample = cuts[0] if k else max(cuts, key=lambda cut: _silhouette(D, cut))
    # A node outside the sample joins the group of the closest node inside it.
    group = of_sample[KDTree(u[sample]).query(u)[1]]
    group[sample] = of_sample
    return group


def _silhouette(D: np.ndarray, group: np.ndarray) -> float:
    """The mean of (b − a) / max(a, b), given the (n, n) distances and each node's group.

    a is a node's mean distance to the others in its group, and b that to the closest other group.
    """
    member = np.eye(group.max() + 1, dtype=bool)[group]  # (n, groups)
    size = member.sum(axis=0)
    total = D @ member
    a = total[member] / np.maximum(size[group] - 1, 1)
    b = np.where(member, np.inf, total / size).min(axis=1)
    return float(np.mean((size[group] > 1) * (b - a) / np.maximum(a, b)))


def _numbered_by_size(group: np.ndarray) -> list[int]:
    """The same groups, numbered from the largest; of two equally large, the earlier comes first."""
    _, first, inverse, size = np.unique_all(group)
    return np.argsort(np.lexsort([first, -size]))[inverse].tolist()
