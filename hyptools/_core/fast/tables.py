"""Tables with a value for every pair of rows, which compute only the entries that are asked for."""

from collections.abc import Callable
from typing import Protocol

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial.distance import cdist

from ..resources import blocks

Rows = np.ndarray | slice

OVERFLOWING_RADIUS = 350  # sinh r · sinh r′ ≈ e^(r + r′), and the largest float is about e^709


class Table(Protocol):
    """A value for every pair (s, t), where smaller means closer."""

    def block(self, s: Rows, t: Rows) -> np.ndarray:
        """(len(s), len(t)) values from every row of s to every row of t."""

    def pairs(self, s: np.ndarray, t: np.ndarray) -> np.ndarray:
        """(n,) values from s[i] to t[i]."""


class PointTable:
    """The Table of the measure `name` from the (N, d) points S to the points T.

    Only the order of the pairs matters, so the values are whatever is cheapest among the
    increasing functions of the measure: −s·t, the squared distance, or sinh²(ζx/2). Where
    that overflows, `distance` gives x itself from two radii and the chord between unit vectors.
    """

    def __init__(
        self, S: np.ndarray, T: np.ndarray, name: str, zeta: float, distance: Callable
    ) -> None:
        self.S, self.T = S, T
        self.name = name
        self.distance = distance
        if name == "hyperbolic":  # keep unit vectors in S and T, and the radii beside them
            self.r_S, self.S = _scaled_polar(S, zeta)
            self.r_T, self.T = _scaled_polar(T, zeta)
            largest = max(self.r_S.max(initial=0), self.r_T.max(initial=0))
            self.overflows = largest > OVERFLOWING_RADIUS

    def block(self, s: Rows, t: Rows) -> np.ndarray:
        if self.name == "inner":
            return -self.S[s] @ self.T[t].T
        squares = cdist(self.S[s], self.T[t], "sqeuclidean")
        if self.name == "euclidean":
            return squares
        return self._hyperbolic(self.r_S[s][:, None], self.r_T[t], squares)

    def pairs(self, s: np.ndarray, t: np.ndarray) -> np.ndarray:
        values = np.empty(len(s))
        for part in blocks(len(s), self.S.shape[1]):
            a = self.S.take(s[part], axis=0)
            b = self.T.take(t[part], axis=0)
            if self.name == "inner":
                values[part] = np.einsum("ij,ij->i", -a, b)
            else:
                difference = a - b
                values[part] = np.einsum("ij,ij->i", difference, difference)
            if self.name == "hyperbolic":
                values[part] = self._hyperbolic(self.r_S[s[part]], self.r_T[t[part]], values[part])
        return values

    def _hyperbolic(self, r1: np.ndarray, r2: np.ndarray, chord2: np.ndarray) -> np.ndarray:
        """sinh²(x/2) from the squared chords 4 sin²(θ/2), whose array it overwrites."""
        if self.overflows:
            return self.distance(r1, r2, np.sqrt(chord2))
        chord2 *= np.sinh(r1) / 2 * (np.sinh(r2) / 2)
        chord2 += np.sinh(r1 / 2 - r2 / 2) ** 2
        return chord2


def _scaled_polar(X: np.ndarray, zeta: float) -> tuple[np.ndarray, np.ndarray]:
    """ζr and the unit vector of each row; the origin's is zero."""
    r = np.linalg.norm(X, axis=1)
    return zeta * r, X / np.where(r > 0, r, 1)[:, None]


class ProductTable:
    """The Table of the scores Σ_c left[s, c] · right[t, c], negated so that smaller is closer."""

    def __init__(self, left: csr_array, right: csr_array) -> None:
        self.left, self.right = left, right

    def block(self, s: Rows, t: Rows) -> np.ndarray:
        return _closeness((self.left[s] @ self.right[t].T).toarray())

    def pairs(self, s: np.ndarray, t: np.ndarray) -> np.ndarray:
        scores = np.empty(len(s))
        for part in blocks(len(s), 8):
            scores[part] = self.left[s[part]].multiply(self.right[t[part]]).sum(axis=1)
        return _closeness(scores)


def _closeness(scores: np.ndarray) -> np.ndarray:
    return -scores.round(10)  # 1/3 + 1/6 must tie with 1/2
