"""For released notebooks only: the exercises that lesson 04 no longer has."""

import numpy as np

from .... import plain
from ..checking import Exercise, Function
from ..lesson_04 import _random_radii


def _mic_with(ratio: np.ndarray, N: int, d: int) -> np.ndarray:
    return np.log1p((float(N) ** (2 * (d - 1)) - 1) * ratio) / (d - 1)


EXERCISES: dict[str, Exercise] = {
    "my_mic": Function(
        lambda: [
            (np.array([1.0, 2.0, 10.0]), 100, 2),
            (np.array([0.3, 0.1, 0.2]), 20, 3),
            (np.array([5.0, 4.0]), 50, 4),
        ],
        plain.mic_radius,
        ["Which node must land on the rim, 2 ln N?", "A large Euclidean radius must turn small."],
        {
            "The order is right now, but the rim belongs to the smallest radius.": (
                lambda r, N, d: _mic_with((r.max() / r) ** d, N, d)
            ),
            "The ratio is one of volumes, so it needs the power d.": (
                lambda r, N, d: _mic_with(r.min() / r, N, d)
            ),
        },
        given="""
        def my_mic(r, N, d):
            ratio = (r / r.max()) ** d
            return np.log(1 + (N ** (2 * (d - 1)) - 1) * ratio) / (d - 1)
        """,
        solved_by=["mic_radius", "mic"],
        unseen=_random_radii,
    ),
}
