"""A map's directions as input for clustering and classification."""

from collections.abc import Hashable
from typing import TYPE_CHECKING

import numpy as np
from scipy.cluster.hierarchy import cut_tree, linkage
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist, squareform

from .._core import checks
from ..embedding import Embedding, of_nodes
from ..fitting import fit
from ..geometry import polar
from ..network import AnyGraph, as_network
from .hidden import DIMENSIONS
from .queries import check_embedding

if TYPE_CHECKING:
    import pandas as pd

FEWEST_NODES = 4  # with links; two groups of two
MOST_GROUPS = 50  # unless k asks for more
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
        Indexed by node. "u1" to "ud" are the node's direction as a unit vector, midway between its
        directions as a source and as a target. "r_source" and "r_target" are its radii, as shares
        of the largest. A role that the node lacks gets the radius 1 and adds no direction.

    Examples
    --------
    >>> features(Embedding("ab", [[2, 0], [0, 4]], [[1, 0], [np.nan, np.nan]], "hyperbolic"))
           u1   u2  r_source  r_target
    node
    a     1.0  0.0       0.5      0.25
    b     0.0  1.0       1.0      1.00
    """
    import pandas as pd

    check_embedding(emb)
    r, _ = polar([emb.source, emb.target])
    r = np.nan_to_num(r / (np.nanmax(r) or 1), nan=1)
    index = pd.Index(emb.nodes, name="node", tupleize_cols=False)
    table = pd.DataFrame(_directions(emb), index, [f"u{i + 1}" for i in range(emb.d)])
    return table.assign(r_source=r[0], r_target=r[1])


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
        silhouette is largest, at 2 to 50 groups, and each is then divided by the network's pieces.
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
    emb = fit(net, DIMENSIONS, goal="links", seed=seed)
    u = _directions(emb)

    sample = np.sort(np.random.default_rng(seed).permutation(len(u))[:CLUSTERED_NODES])
    distances = pdist(u[sample])
    counts = [k] if k else range(2, min(MOST_GROUPS, len(sample) // 2) + 1)
    cuts = cut_tree(linkage(distances, "ward"), counts).T
    D = squareform(distances)
    of_sample = cuts[0] if k else max(cuts, key=lambda cut: _silhouette(D, cut))
    # A node outside the sample joins the group of the closest node inside it.
    group = of_sample[KDTree(u[sample]).query(u)[1]]
    group[sample] = of_sample

    piece = of_nodes(emb, "piece_of")
    if k is None and piece is not None:
        group = group * len(net) + piece
    return dict(zip(net.nodes, _numbered_by_size(group).tolist()))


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


def _numbered_by_size(group: np.ndarray) -> np.ndarray:
    """The same groups, numbered from the largest; of two equally large, the earlier comes first."""
    _, first, inverse, size = np.unique_all(group)
    return np.argsort(np.lexsort([first, -size]))[inverse]
