"""Two maps of the same nodes: turning one to match the other, and measuring how they differ."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from scipy.linalg import orthogonal_procrustes
from scipy.stats import spearmanr

from ..embedding import Embedding
from ..geometry import polar
from .queries import check_embedding, distances_between

FEWEST_SHARED = 3  # nodes; any two maps of fewer can be made to match
COMPARED_NODES = 700  # of a larger map, a sample of the nodes gives the distances


@dataclass(frozen=True)
class Comparison:
    """How alike two maps are.

    Attributes
    ----------
    distance_correlation : float
        Spearman's correlation between the distances of the same pairs on the two maps. It is above
        0 even for unrelated angles, if both maps put the hubs near the centre.
    median_turn : float
        The median angle, in degrees, between a node's directions on the two maps, after `align`.
        It is near 90 for large unrelated maps, and NaN if the maps differ in their dimensions.
    """

    distance_correlation: float
    median_turn: float

    def __repr__(self) -> str:
        return (
            f"<Comparison: distance_correlation={self.distance_correlation:.3f}, "
            f"median_turn={self.median_turn:.1f}°>"
        )


def align(emb: Embedding, to: Embedding) -> Embedding:
    """Turn a map about its centre, and mirror it if that helps, to match another map.

    Parameters
    ----------
    emb, to : Embedding
        With the same number of dimensions. The nodes that they share decide the turn.

    Returns
    -------
    Embedding
        All the nodes of `emb`, with the same radii and the same distances.

    Examples
    --------
    >>> X = np.array([[1, 0], [0, 2], [-3, 0]])
    >>> mirrored = Embedding("abc", X[:, ::-1], X[:, ::-1])
    >>> np.allclose(align(mirrored, to=Embedding("abc", X, X)).source, X)
    True
    """
    u, v = _directions(emb, to)
    if emb.d != to.d:
        raise ValueError(f"The maps have {emb.d} and {to.d} dimensions; make both with the same d.")
    Q, _ = orthogonal_procrustes(u, v)  # the orthogonal matrix with the smallest |uQ − v|
    return emb.moved(emb.source @ Q, emb.target @ Q)


def compare(emb: Embedding, other: Embedding) -> Comparison:
    """Measure how alike two maps are, on the nodes that they share.

    Parameters
    ----------
    emb, other : Embedding

    Returns
    -------
    Comparison
        With `distance_correlation`, which is 1 for equal maps, and `median_turn`, which is 0.

    Examples
    --------
    >>> X = np.array([[1, 0], [0, 2], [-3, 0]])
    >>> compare(Embedding("abc", X, X, "hyperbolic"), Embedding("abc", -X, -X, "hyperbolic"))
    <Comparison: distance_correlation=1.000, median_turn=0.0°>
    """
    nodes = _shared_nodes(emb, other)
    sample = [nodes[i] for i in np.random.default_rng(0).permutation(len(nodes))[:COMPARED_NODES]]
    x, y = _all_distances(emb, sample), _all_distances(other, sample)
    known = ~np.isnan(x + y) & ~np.eye(len(sample), dtype=bool)
    correlation = float(spearmanr(x[known], y[known]).statistic)
    if emb.d != other.d:
        return Comparison(correlation, np.nan)
    u, v = _directions(align(emb, other), other)
    turn = 2 * np.arctan2(np.linalg.norm(u - v, axis=1), np.linalg.norm(u + v, axis=1))
    return Comparison(correlation, float(np.degrees(np.median(turn))))


def _shared_nodes(emb: Embedding, other: Embedding) -> list[Hashable]:
    check_embedding(emb)
    check_embedding(other)
    nodes = [node for node in emb.nodes if node in other.index]
    if len(nodes) < FEWEST_SHARED:
        raise ValueError(
            f"The maps share {len(nodes)} nodes, and {FEWEST_SHARED} or more are needed. Nodes are "
            f"matched by their labels, such as {emb.nodes[0]!r} and {other.nodes[0]!r}."
        )
    return nodes


def _directions(emb: Embedding, other: Embedding) -> tuple[np.ndarray, np.ndarray]:
    """Two (n, d) arrays of unit vectors, for the positions that both maps have."""
    nodes = _shared_nodes(emb, other)
    r1, u = polar(np.vstack(emb.positions(nodes)))
    r2, v = polar(np.vstack(other.positions(nodes)))
    known = (r1 > 0) & (r2 > 0)  # neither the centre nor a missing position has a direction
    return u[known], v[known]


def _all_distances(emb: Embedding, nodes: list[Hashable]) -> np.ndarray:
    """(n, n) from each source position to each target position."""
    S, T = emb.positions(nodes)
    return np.array([distances_between(emb, s, T) for s in S])
