"""The exercises of lesson 05, TREXPIC."""

import numpy as np
from scipy.sparse.csgraph import shortest_path

from ... import plain
from ...geometry import from_polar, lorentz_product, polar, to_hyperboloid
from ...methods import factorize
from ...methods.proximity import lorentz_products
from .checking import Exercise, Function, Question, unmirrored


def _products(S: np.ndarray, T: np.ndarray) -> np.ndarray:
    return lorentz_product(S[:, None], T)


def _factors(L: np.ndarray, d: int) -> tuple[np.ndarray, np.ndarray]:
    S, T = factorize(L, d + 1)
    S[:, 1:] *= -1
    return S, T


def _to_native(Y: np.ndarray) -> np.ndarray:
    return np.array([plain.from_hyperboloid(y) for y in Y])


def _midpoint(y: np.ndarray, z: np.ndarray) -> np.ndarray:
    m = y + z
    return m / np.sqrt(lorentz_product(m, m))


def _pairs_of_points() -> list[tuple[np.ndarray, ...]]:
    native = [from_polar([1, 1], [0, np.pi]), from_polar([2, 1], [0, 1]), [[1, 0, 2], [0, 1, 1]]]
    return [tuple(to_hyperboloid(np.array(pair))) for pair in native]


def _random_rows(rng: np.random.Generator, n: int, d: int) -> np.ndarray:
    """(n, d + 1) points of the hyperboloid."""
    return to_hyperboloid(rng.normal(size=(n, d)))


def _random_networks(rng: np.random.Generator) -> list[tuple[np.ndarray, float, int]]:
    """Rings with shortcuts. Lengths that are not whole keep the singular values distinct."""
    cases = []
    for N, d in ((7, 2), (9, 3)):
        links = np.roll(np.eye(N), 1, axis=1).astype(bool) | (rng.random((N, N)) < 0.15)
        lengths = links * rng.uniform(1, 2, (N, N))
        cases.append((shortest_path(lengths), rng.uniform(0.3, 1), d))
    return cases


def _native(factors: tuple[np.ndarray, np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    return _to_native(factors[0]), _to_native(factors[1])


def _trexpic(SPL: np.ndarray, q: float, d: int) -> tuple[np.ndarray, np.ndarray]:
    return _native(_factors(lorentz_products(SPL, q), d))


def _networks() -> list[tuple[np.ndarray, float, int]]:
    A = np.roll(np.eye(6), 1, axis=1)
    A[0, 2] = A[0, 3] = A[4, 1] = 1
    return [
        (shortest_path(A), 0.5, 2),
        (shortest_path(A), 1.5, 3),
        (shortest_path(np.triu(A)), 1, 2),
    ]


def _arrays(*cases: tuple[list, list]) -> list[tuple[np.ndarray, ...]]:
    return [tuple(np.array(values, dtype=float) for values in case) for case in cases]


EXERCISES: dict[str, Exercise] = {
    "lorentz_matrix": Function(
        lambda: _arrays(
            ([[2, 1, 1], [3, 0, 2]], [[1, 0, 0], [2, 1, 3]]),
            ([[2, 1]], [[3, 2], [1, 0], [5, -4]]),
            ([[3, 1, 2, 1]], [[2, 1, 1, 4]]),
        ),
        _products,
        ["It is S·J·Tᵀ with J = diag(1, −1, …, −1).", "J needs as many rows as S has columns."],
        {
            "This is the ordinary inner product.": lambda S, T: S @ T.T,
            "The signs are reversed: the first term has the plus.": (
                lambda S, T: -lorentz_product(S[:, None], T)
            ),
            "Only the first term has a plus; the height is column 0, not the last.": (
                lambda S, T: _products(S[:, ::-1], T[:, ::-1])
            ),
            "Every term but the first has a minus, not only the last.": (
                lambda S, T: S @ T.T - 2 * np.outer(S[:, -1], T[:, -1])
            ),
            "Every term but the first has a minus, however many columns there are.": (
                lambda S, T: S @ T.T - 2 * np.outer(S[:, 1], T[:, 1])
            ),
            "This pairs each row with one row only; all pairs are wanted.": lorentz_product,
            "Rows belong to sources, columns to targets.": (
                lambda S, T: lorentz_product(T[:, None], S)
            ),
        },
        solved_by=["lorentz_product"],
        unseen=lambda rng: [(_random_rows(rng, 3, d), _random_rows(rng, 5, d)) for d in (2, 4)],
    ),
    "to_native": Function(
        lambda: [
            (np.array([[3.0, 2, 2], [1.5, 0, -0.1]]),),
            (np.array([[2.0, 1, -2, 2], [0.9, 0.3, 0, 0.4]]),),
        ],
        _to_native,
        [
            "The height is cosh r. The other columns, scaled to length 1, are the direction.",
            "np.maximum(heights, 1) replaces the heights that are below 1.",
        ],
        {
            "A height below 1 has no arcosh; count it as 1.": (
                lambda Y: np.arccosh(Y[:, :1]) * polar(Y[:, 1:])[1]
            ),
            "Scale the direction to length 1 first.": (
                lambda Y: np.arccosh(np.maximum(Y[:, :1], 1)) * Y[:, 1:]
            ),
            "The height is cosh r, not r.": lambda Y: Y[:, :1] * polar(Y[:, 1:])[1],
        },
        solved_by=["from_hyperboloid"],
        unseen=lambda rng: [(_random_rows(rng, 4, d) * 1.5,) for d in (2, 4)],
    ),
    "trexpic": Function(
        _networks,
        _trexpic,
        [
            "SPL → D → L, then d + 1 components, the flip, and to_native on each role.",
            "Dividing by 0 is right here; `with np.errstate(divide='ignore'):` stops the warning.",
            "The SVD may return the first columns negated. Take np.abs of them.",
        ],
        {
            "The flip is missing, or on both sides: it belongs to the sources alone.": (
                lambda SPL, q, d: _native(factorize(lorentz_products(SPL, q), d + 1))
            ),
            "The height takes one component, so d + 1 are needed.": (
                lambda SPL, q, d: _trexpic(SPL, q, d - 1)
            ),
            "Decompose L = cosh D, not D.": (
                lambda SPL, q, d: _native(_factors(plain.exponential_distance(SPL, q), d))
            ),
            "q is divided by the path length here.": (
                lambda SPL, q, d: _native(_factors(np.cosh(np.exp(-q * SPL)), d))
            ),
            "These are still points of the hyperboloid; finish with to_native.": (
                lambda SPL, q, d: _factors(lorentz_products(SPL, q), d)
            ),
            "All heights are below 1. The SVD may return them negative: make them positive.": (
                lambda SPL, _, d: np.zeros((2, len(SPL), d))
            ),
        },
        normal=unmirrored,
        solved_by=["embed"],
        unseen=_random_networks,
    ),
    "midpoint": Function(
        _pairs_of_points,
        _midpoint,
        [
            "Which equation must the result satisfy, to be a point of the hyperboloid?",
            "Dividing m by a number c divides m∘m by c².",
        ],
        {
            "The mean of two points lies above the hyperboloid. It must be scaled.": (
                lambda y, z: (y + z) / 2
            ),
            "Divide by the square root of m∘m.": (
                lambda y, z: (y + z) / lorentz_product(y + z, y + z)
            ),
        },
        given="""
        def midpoint(y, z):
            m = y + z
            return m / np.sqrt(m @ m)
        """,
        unseen=lambda rng: [tuple(_random_rows(rng, 2, d)) for d in (2, 4)],
    ),
    "huge_q": Question(
        lambda: "origin",
        ["What does D = exp(−q/SPL) become for a huge q and a finite SPL? And L = cosh D?"],
        {
            "rim": "A large q makes D small, not large.",
            "ring": "That ring belongs to D ≈ 1, which is the limit of small q.",
        },
        "Every D goes to 0 and every L to 1, so all heights are 1, which is the origin.",
    ),
}
