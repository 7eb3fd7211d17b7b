"""The slow, obvious way to compute what the package computes quickly. Shares no code with it."""

import math

import networkx as nx
import numpy as np
from scipy.stats import spearmanr
from sklearn.metrics import auc, precision_recall_curve, roc_auc_score


def path_lengths(G, weight=None):
    index = {node: i for i, node in enumerate(G)}
    SPL = np.full((len(G), len(G)), np.inf)
    for s, row in nx.shortest_path_length(G, weight=weight):
        for t, length in row.items():
            SPL[index[s], index[t]] = length
    return SPL


def matrix(G, family, parameter, weight=None):
    if family == "HOPE":
        A = nx.to_numpy_array(G, weight=None)
        return np.linalg.inv(np.eye(len(G)) - parameter * A) @ (parameter * A)
    SPL = path_lengths(G, weight)
    if family == "TREXPEN":
        return np.exp(-parameter * SPL)
    with np.errstate(divide="ignore"):
        return np.cosh(np.exp(-parameter / SPL))


def coordinates(G, method, d, parameter, weight=None):
    """Source and target rows by a full SVD, up to the sign of each column."""
    family, _, variant = method.partition("-")
    M = matrix(G, family, parameter, weight)
    U, sigma, Vt = np.linalg.svd(M - M.mean() if variant == "S" else M)
    S, T = U * np.sqrt(sigma), Vt.T * np.sqrt(sigma)
    if family != "TREXPIC":
        first = int(variant == "R")
        return S[:, first : first + d], T[:, first : first + d]

    def native(height, rest):
        radius = np.arccosh(np.maximum(np.abs(height), 1))
        return rest * (radius / np.linalg.norm(rest, axis=1))[:, None]

    return native(S[:, 0], -S[:, 1 : d + 1]), native(T[:, 0], T[:, 1 : d + 1])


def closeness(a, b, measure):
    """The measure between two points; smaller is closer. Good for moderate radii only."""
    dot = sum(x * y for x, y in zip(a, b))
    if measure != "hyperbolic":
        return -dot if measure == "inner" else math.dist(a, b)
    r1, r2 = math.hypot(*a), math.hypot(*b)
    cosh = math.cosh(r1) * math.cosh(r2) - math.sinh(r1) * math.sinh(r2) * dot / (r1 * r2)
    return 0 if a == b else math.acosh(max(cosh, 1))


def route(G, order, cost, s, t):
    """Hop by hop; cost(node) is its closeness to t. The destination wins ties, then node order."""
    path = [s]
    while path[-1] != t and path[-1] not in path[:-1] and G[path[-1]]:
        path.append(min(G[path[-1]], key=lambda node: (cost(node), node != t, order[node])))
    return path


def scores(G, S, T, measure, position="target"):
    """All eight scores from rows in the graph's order."""
    source, target = dict(zip(G, S.tolist())), dict(zip(G, T.tolist()))
    index, SPL = {node: i for i, node in enumerate(G)}, dict(nx.shortest_path_length(G))
    has_in = {t for s in G for t in G[s]}
    once = not G.is_directed()
    pairs = [(s, t) for s in G for t in G if s != t and G[s] and t in has_in]
    x = {
        (s, t): closeness(source[s], target[t], measure)
        for s, t in pairs
        if not once or index[s] < index[t]
    }
    joined = [(s, t) for s, t in x if t in SPL[s]]
    linked, near = [G.has_edge(*pair) for pair in x], [-value for value in x.values()]
    precision, recall, _ = precision_recall_curve(linked, near)
    first = sorted(x, key=x.get)[: sum(linked)]

    walks = []
    for t in has_in:
        start = source if position == "source" else target
        cost = {
            node: closeness(start[node], target[t], measure)
            for node in G
            if (G[node] if position == "source" else node in has_in)
        }
        if position == "source":
            cost = {node: -math.inf if node == t else cost.get(node, math.inf) for node in G}
        for s in G:
            if s != t and t in SPL[s]:
                path = route(G, index, cost.get, s, t)
                walks.append((SPL[s][t], len(path) - 1 if path[-1] == t else math.inf))
    shortest, greedy = np.array(walks).T
    arrived = np.isfinite(greedy)
    return {
        "mapping_accuracy": spearmanr([SPL[s][t] for s, t in joined], [x[p] for p in joined])[0],
        "precision": np.mean([G.has_edge(*pair) for pair in first]),
        "aupr": auc(recall, precision),
        "auroc": roc_auc_score(linked, near),
        "gr_score": np.mean(shortest / greedy),
        "success_rate": arrived.mean(),
        "mean_hops": greedy[arrived].mean(),
        "mean_shortest_hops": shortest[arrived].mean(),
    }
