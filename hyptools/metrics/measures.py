"""The three geometric measures, as tables that compute the entries they are asked for."""

from typing import Protocol

import numpy as np
from scipy.spatial.distance import cdist

from ..embedding import MEASURES_OF, Embedding
from ..geometry import merge_twins, polar, polar_distance
from ..network import Network
from ..resources import blocks

Nodes = np.ndarray | slice


class Table(Protocol):
    """A value for every pair of nodes, where smaller means closer."""

    def block(self, s: Nodes, t: Nodes) -> np.ndarray:
        """(len(s), len(t)) values from every node of s to every node of t."""

    def pairs(self, s: np.ndarray, t: np.ndarray) -> np.ndarray:
        """(n,) values from s[i] to t[i]."""


def check_measure(emb: Embedding, measure: str | None) -> str:
    """The measure to use: the one given, if it suits the geometry, or the embedding's own."""
    if not isinstance(emb, Embedding):
        raise TypeError(f"Expected an Embedding after the graph, not {type(emb).__name__}.")
    if measure not in (None, *MEASURES_OF[emb.geometry]):
        choices = " or ".join(map(repr, MEASURES_OF[emb.geometry]))
        raise ValueError(
            f"measure={measure!r} does not apply to a {emb.geometry} embedding; use {choices}."
        )
    return measure or emb.measure


def positions(net: Network, emb: Embedding) -> tuple[np.ndarray, np.ndarray]:
    """Source and target rows in the network's order, for all the roles that its nodes have."""
    S, T = emb.positions(net.nodes)
    for X, degree, role in ((S, net.out_degree, "source"), (T, net.in_degree, "target")):
        lacking = np.flatnonzero(np.isnan(X[:, 0]) & (degree > 0))
        if len(lacking):
            raise ValueError(
                f"Node {net.nodes[lacking[0]]!r} is the {role} of a link but has no {role} "
                "position. Pass the graph that was embedded."
            )
    return S, T


class Measure:
    """The Table of a geometric measure from source positions (or `start`) to target positions.

    Every metric needs only the order of the pairs, so the values are whatever is cheapest among
    the increasing functions of the measure: −s·t, the squared distance, or sinh²(ζx/2).
    """

    def __init__(
        self, net: Network, emb: Embedding, measure: str | None, start: str = "source"
    ) -> None:
        self.name = check_measure(emb, measure)
        S, T = positions(net, emb)
        self.T = merge_twins(np.nan_to_num(T))
        self.S = self.T if start == "target" else merge_twins(np.nan_to_num(S))
        if self.name == "hyperbolic":
            (r_S, self.S), (r_T, self.T) = polar(self.S), polar(self.T)
            self.r_S, self.r_T = emb.zeta * r_S, emb.zeta * r_T
            self.overflows = max(self.r_S.max(initial=0), self.r_T.max(initial=0)) > 350

    def block(self, s: Nodes, t: Nodes) -> np.ndarray:
        if self.name == "inner":
            return -self.S[s] @ self.T[t].T
        squares = cdist(self.S[s], self.T[t], "sqeuclidean")
        if self.name == "euclidean":
            return squares
        return self._hyperbolic(self.r_S[s][:, None], self.r_T[t], squares)

    def pairs(self, s: np.ndarray, t: np.ndarray) -> np.ndarray:
        values = np.empty(len(s))
        for part in blocks(len(s), self.S.shape[1]):
            a, b = self.S.take(s[part], axis=0), self.T.take(t[part], axis=0)
            a, b = (-a, b) if self.name == "inner" else (a - b,) * 2
            values[part] = np.einsum("ij,ij->i", a, b)
            if self.name == "hyperbolic":
                values[part] = self._hyperbolic(self.r_S[s[part]], self.r_T[t[part]], values[part])
        return values

    def _hyperbolic(self, r1: np.ndarray, r2: np.ndarray, chord2: np.ndarray) -> np.ndarray:
        if self.overflows:
            return polar_distance(r1, r2, np.sqrt(chord2))
        chord2 *= np.sinh(r1) / 2 * (np.sinh(r2) / 2)
        chord2 += np.sinh(r1 / 2 - r2 / 2) ** 2
        return chord2
