"""For released notebooks only: the exercises that lesson 01 no longer has."""

import numpy as np

from ..checking import Exercise, Function
from ..lesson_01 import _distance

EXERCISES: dict[str, Exercise] = {
    "my_distance": Function(
        lambda: [(1.0, 2.0, np.pi), (3.0, 3.0, 0.5), (5.0, 1.0, 0.0), (20.0, 20.0, 1e-9)],
        _distance,
        ["What should θ = π give?", "Use sin²(θ/2): cos θ would round to 1 at tiny angles."],
        {
            "Right on paper, but cos θ rounds to 1 at tiny angles. Use sin²(θ/2).": (
                lambda *case: _distance(case[0], case[1], np.arccos(np.cos(case[2])))
            ),
            "The law of cosines is exact, but loses its digits at large radii. Keep sinh².": (
                lambda *case: _distance(*case) if case[0] < 20 else np.nan
            ),
            "The left side is sinh²(x/2), so x is twice the arsinh.": lambda *a: _distance(*a) / 2,
        },
        given="""
        def my_distance(r1, r2, theta):
            square = np.sinh((r1 - r2) / 2) ** 2 + np.sinh(r1) * np.sinh(r2) * np.sin(theta) ** 2
            return 2 * np.arcsinh(np.sqrt(square))
        """,
        solved_by=["polar_distance", "hyperbolic_distance"],
        unseen=lambda rng: [tuple(rng.uniform(0.2, 3, 3)) for _ in range(3)],
    ),
}
