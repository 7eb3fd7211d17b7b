"""The exercises of lessons 04 to 07."""

import numpy as np
from scipy.integrate import quad
from scipy.special import expit

from ... import datasets
from ...generators.growth import radii
from ...geometry import lorentz_product
from ...methods import factorize, mic_radius
from ...metrics import LOCAL_PREDICTORS, score_ranking
from ...metrics.ranking import reconstruction
from .checking import Exercise, Function, Question


def _volume(r: float, d: int, zeta: float) -> float:
    return quad(lambda x: (np.exp(zeta * x) / 2) ** (d - 1), 0, r)[0]


def _mic_with(ratio: np.ndarray, N: int, d: int) -> np.ndarray:
    return np.log1p((float(N) ** (2 * (d - 1)) - 1) * ratio) / (d - 1)


def _first_overflow() -> int:
    return int(np.log(np.finfo(float).max) / (2 * np.log(279))) + 2


def _products(L: np.ndarray, d: int, flips: int) -> np.ndarray:
    S, T = factorize(L, d + 1)
    return lorentz_product(S[:, None], T * np.r_[1, np.full(d, (-1) ** flips)])


def _ratios(shortest: np.ndarray, greedy: np.ndarray) -> np.ndarray:
    return shortest[greedy < np.inf] / greedy[greedy < np.inf]


def _auroc(linked: np.ndarray, unlinked: np.ndarray) -> float:
    return score_ranking(linked, unlinked).auroc


def _best_predictor() -> str:
    G = datasets.load("worm")
    return max(LOCAL_PREDICTORS, key=lambda name: reconstruction(G, name).precision)


def _arrays(*cases: tuple[list, list]) -> list[tuple[np.ndarray, ...]]:
    return [tuple(np.array(values, dtype=float) for values in case) for case in cases]


EXERCISES: dict[str, Exercise] = {
    "4.1": Function(
        lambda: [(3.0, 2, 1.0), (0.0, 2, 1.0), (2.0, 3, 1.0), (1.5, 4, 2.0)],
        _volume,
        ["Integrate (e^(ζr)/2)^(d−1) from 0 to r.", "Step 2 has the result."],
        {
            "A ball of radius 0 has no volume: the − 1 is missing.": (
                lambda r, d, zeta: _volume(r, d, zeta) + 1 / (zeta * (d - 1) * 2 ** (d - 1))
            ),
            "The exponent has d − 1, not d.": lambda r, d, zeta: _volume(r, d + 1, zeta),
            "Keep the factor 2^(d−1) of step 2.": lambda r, d, zeta: (
                2 ** (d - 1) * _volume(r, d, zeta)
            ),
            "This ignores ζ.": lambda r, d, zeta: _volume(r, d, 1),
        },
    ),
    "4.2": Function(
        lambda: [
            (np.array([1.0, 2.0, 10.0]), 100, 2),
            (np.array([0.3, 0.1, 0.2]), 20, 3),
            (np.array([5.0, 4.0]), 50, 4),
        ],
        mic_radius,
        ["Which node must land on the rim, 2 ln N?", "A large Euclidean radius must turn small."],
        {
            "The order is right now, but the rim belongs to the smallest radius.": (
                lambda r, N, d: _mic_with((r.max() / r) ** d, N, d)
            ),
            "The ratio is one of volumes, so it needs the power d.": (
                lambda r, N, d: _mic_with(r.min() / r, N, d)
            ),
        },
        given=lambda r, N, d: _mic_with((r / r.max()) ** d, N, d),
    ),
    "4.3": Question(
        lambda: "same",
        ["Where do the Euclidean radii enter the final formula?"],
        dict.fromkeys(["larger", "smaller"], "The smallest radius grows by the same factor."),
    ),
    "4.4": Question(
        _first_overflow,
        ["Floats end near 1.8e308. Compare C(d − 1) ln N with its logarithm."],
        {64: "Nearly: the exponent has d − 1."},
    ),
    "5.1": Function(
        lambda: _arrays(
            ([[2, 1, 1], [3, 0, 2]], [[1, 0, 0], [2, 1, 3]]),
            ([[2, 1]], [[3, 2], [1, 0], [5, -4]]),
            ([[3, 1, 2, 1]], [[2, 1, 1, 1]]),
        ),
        lambda S, T: lorentz_product(S[:, None], T),
        ["It is S·J·Tᵀ with J = diag(1, −1, …, −1).", "J needs as many rows as S has columns."],
        {
            "This is the ordinary inner product.": lambda S, T: S @ T.T,
            "The signs are reversed: the first term has the plus.": (
                lambda S, T: -lorentz_product(S[:, None], T)
            ),
            "Rows belong to sources, columns to targets.": (
                lambda S, T: lorentz_product(T[:, None], S)
            ),
        },
    ),
    "5.2": Function(
        lambda: [
            (1 + np.random.default_rng(N).random((N, N)).round(1), d)
            for N, d in ((2, 1), (4, 2), (6, 3))
        ],
        lambda L, d: _products(L, d, flips=1),
        ["At d = N − 1 the result must be L itself.", "Count the minus signs in one term."],
        {
            "The height takes one component, so d + 1 are needed.": lambda L, d: _products(
                L, d - 1, 1
            )
        },
        given=lambda L, d: _products(L, d, flips=2),
    ),
    "5.3": Question(
        lambda: "origin",
        ["What does D = exp(−q/SPL) become for a huge q and a finite SPL? And L = cosh D?"],
        {
            "rim": "A large q makes D small, not large.",
            "ring": "That ring belongs to D ≈ 1, which is the limit of small q.",
        },
    ),
    "6.1": Function(
        lambda: _arrays(([1, 3], [2, 4, 5]), ([1, 2, 2], [2, 3]), ([1, 1], [1, 1, 1])),
        _auroc,
        ["Compare every link with every non-link.", "linked[:, None] < unlinked does that."],
        {
            "A tie counts one half, not zero.": lambda a, b: np.mean(a[:, None] < b),
            "A tie counts one half, not one.": lambda a, b: np.mean(a[:, None] <= b),
            "These are distances: the smaller one wins.": lambda a, b: 1 - _auroc(a, b),
        },
    ),
    "6.2": Function(
        lambda: _arrays(
            ([2, 3], [2, np.inf]), ([1, 2, 3], [1, 4, 4]), ([2, 2, 1, 4], [np.inf, 3, 1, np.inf])
        ),
        lambda shortest, greedy: _ratios(shortest, greedy).sum() / len(greedy),
        ["What does it give if only one walk in a thousand arrives?", "A failure counts as 0."],
        {"This is the success rate; detours must cost too.": lambda _, g: np.mean(g < np.inf)},
        given=lambda shortest, greedy: _ratios(shortest, greedy).mean(),
    ),
    "6.3": Question(
        lambda: "none",
        ["Does any task use more than the order of the distances?"],
        {
            "mapping": "Spearman's correlation uses only ranks.",
            "routing": "The closest neighbour is still the closest.",
            "all": "Squaring keeps the order of positive numbers.",
        },
    ),
    "6.4": Question(
        _best_predictor,
        ["Loop over ht.metrics.LOCAL_PREDICTORS, and pass each name to ht.reconstruction."],
        dict.fromkeys(LOCAL_PREDICTORS, "Another predictor has a higher precision."),
    ),
    "7.1": Function(
        lambda: [(1, 100, 0.8), (10, 100, 0.3), (7, 7, 0.5), (5, 1000, 1.0)],
        lambda s, t, beta: radii(t, beta)[s - 1],
        ["It is a weighted mean of the radius at birth and the newcomer's radius."],
        {
            "β weighs the radius at birth.": lambda s, t, beta: radii(t, 1 - beta)[s - 1],
            "A node is born at 2 ln s, not ln s.": lambda s, t, beta: radii(t, beta)[s - 1] / 2,
        },
    ),
    "7.2": Function(
        lambda: [(8.0, 10.0, 0.5), (10.0, 10.0, 0.3), (12.0, 9.0, 0.9)],
        lambda x, R, T: expit((R - x) / (2 * T)),
        ["Should a close pair be likely or unlikely?", "There are two faults in the exponent."],
        {
            "The sign is right now; the denominator is 2T.": lambda x, R, T: expit((R - x) / T),
            "The probability must fall with distance.": lambda x, R, T: expit((x - R) / (2 * T)),
        },
        given=lambda x, R, T: expit((x - R) / T),
    ),
    "7.3": Question(
        lambda: "same",
        ["Radii scale as 1/ζ, and the distance formula contains only ζr."],
        dict.fromkeys(
            ["denser", "sparser"], "All distances shrink alike, so the closest stay the closest."
        ),
    ),
}
