"""The exercises of lesson 01, The hyperbolic plane."""

import numpy as np

from ... import plain
from ...geometry import from_polar, polar, polar_distance
from .checking import Exercise, Function, Question


def _circumference(r: float, zeta: float) -> float:
    return 2 * np.pi * np.sinh(zeta * r) / zeta


def _distance(r1: float, r2: float, theta: float) -> np.ndarray:
    return polar_distance(r1, r2, 2 * np.sin(theta / 2))


def _distances(S: np.ndarray, T: np.ndarray) -> np.ndarray:
    return plain.measure_matrix(S, T, plain.hyperbolic_distance)


def _positions() -> list[tuple[np.ndarray, np.ndarray]]:
    cases = [
        ([[3, 0], [0, 2]], [[-1, 0], [3, 4]]),
        ([[1, 2, 2], [0, -3, 4]], [[2, 0, 0], [2, 1, 2], [-2, 1, 2]]),
        ([[0, 0], [np.nan, np.nan]], [[3, 4]]),
        (from_polar(20, np.array([0.0])), from_polar(20, np.array([0, 1e-9]))),
    ]
    return [(np.array(S, dtype=float), np.array(T, dtype=float)) for S, T in cases]


def _with_chord(S: np.ndarray, T: np.ndarray, factor: float) -> np.ndarray:
    r1, u1 = polar(S[:, None])
    r2, u2 = polar(T)
    return polar_distance(r1, r2, factor * np.linalg.norm(u1 - u2, axis=-1))


def _no_origin(X: np.ndarray) -> np.ndarray:
    return np.where(X.any(axis=1, keepdims=True), X, np.nan)


def _sine_squared(r1: float, r2: np.ndarray, R: float) -> np.ndarray:
    return (np.cosh(R) - np.cosh(r1 - r2)) / (2 * np.sinh(r1) * np.sinh(r2))


def _widest_angle(r1: float, r2: np.ndarray, R: float) -> np.ndarray:
    return 2 * np.arcsin(np.sqrt(np.clip(_sine_squared(r1, r2, R), 0, 1)))


def _approximation(r1: float, r2: float, theta: float) -> float:
    return r1 + r2 + 2 * np.log(theta / 2)


def _angle_between(phi1: float, phi2: float) -> float:
    return np.arccos(np.cos(phi1 - phi2))


def _approximate_distance(r1: float, phi1: float, r2: float, phi2: float) -> float:
    return _approximation(r1, r2, _angle_between(phi1, phi2))


def _pairs_of_points(rng: np.random.Generator) -> list[tuple[float, ...]]:
    """The second direction is 4 to 5 radians from the first, so the short way is the other."""
    r1, r2 = rng.uniform(5, 12, 2)
    phi1 = rng.uniform(0, 1)
    phi2 = phi1 + rng.uniform(4, 5)
    return [(r1, phi1, r2, phi2), (r1, phi2, r2, phi1), (r1, phi1, r2, phi1 + 0.3)]


EXERCISES: dict[str, Exercise] = {
    "circumference": Function(
        lambda: [(1.0, 1.0), (5.0, 1.0), (2.0, 0.5), (3.0, 2.0)],
        _circumference,
        ["Start from 2π sinh r, which holds for ζ = 1.", "For tiny ζ the result must be 2πr."],
        {
            "This is the Euclidean circumference.": lambda r, zeta: 2 * np.pi * r,
            "This ignores ζ.": lambda r, zeta: _circumference(r, 1),
            "The factor 1/ζ is missing. Without it, a tiny ζ does not give 2πr.": (
                lambda r, zeta: zeta * _circumference(r, zeta)
            ),
        },
        solved_by=["to_hyperboloid"],
        unseen=lambda rng: [(rng.uniform(0.5, 8), rng.uniform(0.2, 3)) for _ in range(3)],
    ),
    "distances": Function(
        _positions,
        _distances,
        [
            "ht.geometry.polar(S) gives the radii and the unit vectors. Use the sinh² form.",
            "S[:, None] has the shape (n, 1, d), so numpy pairs each of its rows with all of T.",
            "sin(θ/2) is half the length of the difference of the two unit vectors.",
        ],
        {
            "These are distances in the flat plane, not in the hyperbolic one.": (
                lambda S, T: np.linalg.norm(S[:, None] - T, axis=-1)
            ),
            "Rows belong to S, columns to T.": lambda S, T: _distances(T, S),
            "The left side is sinh²(x/2), so x is twice the arsinh.": lambda S, T: (
                _distances(S, T) / 2
            ),
            "The two unit vectors are 2 sin(θ/2) apart, so halve that distance.": lambda S, T: (
                _with_chord(S, T, 2)
            ),
            "The origin has no direction: 0/0 gave NaN. ht.geometry.polar avoids that.": (
                lambda S, T: _distances(_no_origin(S), T)
            ),
            "Nearly right, but at tiny angles cos θ is rounded to 1. Get sin(θ/2) without a "
            "cosine: it is half the distance between the two unit vectors.": (
                lambda S, T: _distances(S, T) * (S[0, 0] < 20)
            ),
            "The law of cosines is exact, but loses its digits at large radii. Use sinh².": (
                lambda S, T: _distances(S, T) * (1 if S[0, 0] < 20 else np.nan)
            ),
        },
        solved_by=["hyperbolic_distance", "polar_distance", "measure_matrix"],
        unseen=lambda rng: [
            (rng.normal(size=(n, d)), rng.normal(size=(n + 2, d))) for n, d in ((3, 2), (4, 5))
        ],
    ),
    "widest_angle": Function(
        lambda: [
            (4.0, np.array([3.0, 4.0, 5.0]), 5.0),
            (1.0, np.array([0.5, 2.0, 3.5]), 4.0),
            (6.0, np.array([1.0, 5.0]), 3.0),
        ],
        _widest_angle,
        [
            "Put x = R into the sinh² form, and solve for sin²(θ/2).",
            "Above 1, every angle is close enough; below 0, none is. np.clip deals with both.",
        ],
        {
            "This is θ/2.": lambda *case: _widest_angle(*case) / 2,
            "Right where a solution exists. Elsewhere all angles will do (π), or none (0).": (
                lambda *case: 2 * np.arcsin(np.sqrt(_sine_squared(*case)))
            ),
            "Where even opposite points are close enough, the answer is π, not 0.": (
                lambda *case: _widest_angle(*case) * (_sine_squared(*case) <= 1)
            ),
            "Answer in radians.": lambda *case: np.degrees(_widest_angle(*case)),
        },
        unseen=lambda rng: [
            (rng.uniform(2, 6), rng.uniform(1, 7, n), rng.uniform(4, 8)) for n in (4, 7)
        ],
    ),
    "approximate_distance": Function(
        lambda: [(8.0, 0.5, 9.0, 0.7), (8.0, 0.1, 9.0, 6.2), (7.0, 6.0, 7.0, 0.2), (6, 2, 9, 1.5)],
        _approximate_distance,
        [
            "Draw the directions 10° and 350°. What is the angle between them?",
            "There are two ways round the circle, which add up to 2π. θ is the shorter one.",
        ],
        {
            "The angle between two directions does not depend on which comes first.": (
                lambda r1, phi1, r2, phi2: _approximation(r1, r2, (phi2 - phi1) % (2 * np.pi))
            ),
            "An angle above π must become 2π − θ, not θ − π.": (
                lambda r1, phi1, r2, phi2: _approximation(r1, r2, abs(phi1 - phi2) % np.pi)
            ),
            "The angle is right now. Keep the form with ln(θ/2), without the sine.": (
                lambda r1, phi1, r2, phi2: _approximation(
                    r1, r2, 2 * abs(np.sin((phi1 - phi2) / 2))
                )
            ),
        },
        given="""
        def approximate_distance(r1, phi1, r2, phi2):
            theta = abs(phi1 - phi2)
            return r1 + r2 + 2 * np.log(theta / 2)
        """,
        unseen=_pairs_of_points,
    ),
    "step_outwards": Question(
        lambda: round(float(_distance(20, 20, np.pi / 2) - _distance(10, 10, np.pi / 2))),
        ["Use x ≈ r + r′ + 2 ln sin(θ/2). Which terms change?"],
        {
            14: "That is the Euclidean answer, 10·√2. Here the geodesic passes near the origin.",
            10: "Both points move, and each adds its whole step.",
        },
        "The angle's term stays as it is, and each of the two radii grows by 10.",
    ),
    "room_for_a_million": Question(
        lambda: int(np.ceil(np.arcsinh(1e6 / (2 * np.pi)))),
        ["The circumference must reach 1,000,000.", "Try r = 1, 2, 3, … or use np.arcsinh."],
        {159155: "That is the Euclidean answer.", 12: "Round up: at 12 the circle is too short."},
        "2π sinh r reaches a million at r = 12.67. A Euclidean circle needs 159,155.",
    ),
}
