"""The exercises of lesson 04, Deriving MIC."""

import numpy as np
from scipy.integrate import quad

from ... import plain
from ...geometry import polar
from ...methods import mic_radius
from .checking import Exercise, Function, Question


def _volume(r: float, d: int, zeta: float) -> float:
    return quad(lambda x: (np.exp(zeta * x) / 2) ** (d - 1), 0, r)[0]


def _first_overflow() -> int:
    largest_power = int(np.log(np.finfo(float).max) / (2 * np.log(279)))  # of 279², that fits
    return largest_power + 2  # the power is d − 1, and one more overflows


def _mic(X: np.ndarray, C: float = 2) -> np.ndarray:
    converted, _ = plain.mic(X, X, C)
    return converted


def _undo_mic(r_hyp: np.ndarray, d: int) -> np.ndarray:
    volumes = np.expm1((d - 1) * r_hyp)
    return (volumes.min() / volumes) ** (1 / d)


def _random_radii(rng: np.random.Generator) -> list[tuple[np.ndarray, int, int]]:
    return [(rng.uniform(0.1, 3, 5), N, d) for N, d in ((30, 2), (12, 5))]


def _positions() -> list[tuple[np.ndarray, float]]:
    return [
        (np.array([[1.0, 0], [0, -2], [3, 4]]), 2.0),
        (np.array([[0.1, 0.2, 0.2], [0, 0.4, -0.3], [-1, 0, 0], [0, 0, 0.2]]), 3.0),
        (np.array([[3.0, 4], [np.nan, np.nan], [0, 1], [-2, 0]]), 2.0),
    ]


EXERCISES: dict[str, Exercise] = {
    "volume": Function(
        lambda: [(3.0, 2, 1.0), (0.0, 2, 1.0), (2.0, 3, 1.0), (1.5, 4, 2.0)],
        _volume,
        [
            "Take the constant 1/2^(d−1) out of the integral.",
            "With k = ζ(d − 1), the integral of e^(ky) from 0 to r is (e^(kr) − 1)/k.",
        ],
        {
            "A ball of radius 0 has no volume: the − 1 is missing.": (
                lambda r, d, zeta: _volume(r, d, zeta) + 1 / (zeta * (d - 1) * 2 ** (d - 1))
            ),
            "The exponent has d − 1, not d.": lambda r, d, zeta: _volume(r, d + 1, zeta),
            "Keep the factor 1/2^(d−1) of the integrand.": lambda r, d, zeta: (
                2 ** (d - 1) * _volume(r, d, zeta)
            ),
            "This is the exact integral of sinh; step 2 replaces sinh by half the exponential.": (
                lambda r, d, zeta: quad(lambda x: np.sinh(zeta * x) ** (d - 1), 0, r)[0]
            ),
            "This is the surface of the ball; integrate it from 0 to r.": (
                lambda r, d, zeta: (np.exp(zeta * r) / 2) ** (d - 1)
            ),
            "Integrating e^(kr) gives a factor 1/k, and ζ is missing from yours.": (
                lambda r, d, zeta: zeta * _volume(r, d, zeta)
            ),
            "Integrating e^(kr) gives a factor 1/k, and d − 1 is missing from yours.": (
                lambda r, d, zeta: (d - 1) * _volume(r, d, zeta)
            ),
            "The whole product ζ(d − 1)2^(d−1) divides: put it in brackets.": (
                lambda r, d, zeta: ((d - 1) * 2 ** (d - 1)) ** 2 * _volume(r, d, zeta)
            ),
            "The half is raised to the power d − 1 too.": (
                lambda r, d, zeta: 2 ** (d - 2) * _volume(r, d, zeta)
            ),
            "This ignores ζ.": lambda r, d, zeta: _volume(r, d, 1),
        },
        unseen=lambda rng: [(rng.uniform(0.5, 4), d, rng.uniform(0.5, 2)) for d in (2, 3, 5)],
    ),
    "mic": Function(
        _positions,
        _mic,
        [
            "Split each row into its radius and its direction, and change only the radius.",
            "N, d = X.shape. np.nanmin finds the smallest radius among those that exist.",
        ],
        {
            "These are the radii. Multiply each by its unit vector.": (
                lambda X, C: polar(_mic(X, C))[0]
            ),
            "Divide each row by its old radius before you multiply by the new one.": (
                lambda X, C: _mic(X, C) * polar(X)[0][:, None]
            ),
            "One missing position turns all into NaN: use np.nanmin.": (
                lambda X, C: _mic(X, C) + 0 * X.sum()
            ),
            "This ignores C.": lambda X, _: _mic(X),
            "N counts all nodes, those without this role too.": (
                lambda X, C: _mic(X, C * np.log(np.isfinite(X[:, 0]).sum()) / np.log(len(X)))
            ),
        },
        solved_by=["mic_radius"],
        unseen=lambda rng: [
            (rng.normal(size=(N, d)), rng.uniform(1, 3)) for N, d in ((7, 2), (6, 4))
        ],
    ),
    "safe_radius": Function(
        lambda: [
            (np.array([1.0, 2.0, 1000.0]), 100, 2),
            (np.array([0.3, 0.1, 0.2]), 5, 3),
            (np.array([1.0, 2.0, 1e7]), 1000, 64),
        ],
        mic_radius,
        [
            "Never form the power. Find a = ln(N^(2(d−1)) − 1) and b = d ln(r_min/r) instead.",
            "ln(eʸ − 1) = y + ln(1 − e⁻ʸ), and np.logaddexp(0, a + b) is ln(1 + e^(a+b)).",
        ],
        {
            "The 1 in ln(1 + …) matters for the most attractive nodes: use np.logaddexp.": (
                lambda r, N, d: 2 * np.log(N) + d * np.log(r.min() / r) / (d - 1)
            ),
            "The − 1 after the power of N is missing.": (
                lambda r, N, d: (
                    np.logaddexp(0, 2 * (d - 1) * np.log(N) + d * np.log(r.min() / r)) / (d - 1)
                )
            ),
        },
        solved_by=["mic_radius", "mic"],
        unseen=_random_radii,
    ),
    "undo_mic": Function(
        lambda: [(np.array([2.0, 1.0, 3.0]), 2), (np.array([0.5, 4.0]), 3), (np.ones(2), 4)],
        _undo_mic,
        [
            "The product of a node's two volumes is the same for all nodes.",
            "The node with the smallest hyperbolic radius had the largest Euclidean radius, 1.",
            "Find each node's Euclidean volume relative to that node's, then take the d-th root.",
        ],
        {
            "These are the ratios of the volumes. A radius is the d-th root of a volume.": (
                lambda r, d: _undo_mic(r, d) ** d
            ),
            "The ratio is upside down: a large hyperbolic radius comes from a short vector.": (
                lambda r, d: 1 / _undo_mic(r, d)
            ),
            "Divide by the largest Euclidean radius, not by the smallest.": (
                lambda r, d: _undo_mic(r, d) / _undo_mic(r, d).min()
            ),
            "The − 1 of the hyperbolic volume is missing; it matters at small radii.": (
                lambda r, d: np.exp((d - 1) * (r.min() - r) / d)
            ),
        },
        unseen=lambda rng: [(rng.uniform(0.5, 6, 5), d) for d in (2, 5)],
    ),
    "scaled_radii": Question(
        lambda: "same",
        ["Where do the Euclidean radii enter the final formula?"],
        dict.fromkeys(["larger", "smaller"], "The smallest radius grows by the same factor."),
        "The Euclidean radii enter only as the ratio of two of them.",
    ),
    "first_overflow": Question(
        _first_overflow,
        ["Floats end near 1.8e308. Compare C(d − 1) ln N with its logarithm."],
        {64: "Nearly: the exponent has d − 1."},
        "2(d − 1) ln 279 passes 709.8, the logarithm of the largest float, at d = 65.",
    ),
}
