"""Two scores by which embedders of undirected networks are compared, and which `evaluate` lacks."""

import numpy as np
from sklearn.metrics import average_precision_score

import hyptools as ht

NODES_FOR_MAP = 500


def mean_average_precision(net: ht.Network, emb: ht.Embedding) -> float:
    """MAP: how well a node's distances rank its neighbours first, as a mean over random nodes."""
    S, T = emb.positions(net.nodes)
    chosen = np.random.default_rng(0).permutation(np.flatnonzero(net.out_degree))[:NODES_FOR_MAP]
    precisions = []
    for s in chosen:
        x = ht.geometry.hyperbolic_distance(S[s], T, emb.zeta)
        is_neighbour = net.adjacency[[s]].toarray()[0] > 0
        others = (np.arange(len(net)) != s) & ~np.isnan(x)
        precisions.append(average_precision_score(is_neighbour[others], -x[others]))
    return float(np.mean(precisions))


def angle_agreement(truth: ht.Embedding, emb: ht.Embedding) -> float:
    """1 if the angles are the true ones after a rotation or a reflection, and 0 if unrelated."""
    X = emb.positions(truth.nodes)[0]
    theta = np.arctan2(X[:, 1], X[:, 0])
    true_theta = np.arctan2(truth.source[:, 1], truth.source[:, 0])
    return max(float(abs(np.mean(np.exp(1j * (sign * theta - true_theta))))) for sign in (1, -1))
