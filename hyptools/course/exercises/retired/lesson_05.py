"""For released notebooks only: the exercises that lesson 05 no longer has."""

import numpy as np

from ....methods import factorize
from ..checking import Exercise, Function, unmirrored
from ..lesson_05 import _factors, _products


def _matrices() -> list[tuple[np.ndarray, int]]:
    sizes = ((2, 1), (4, 2), (6, 3))
    return [(1 + np.random.default_rng(N).random((N, N)).round(1), d) for N, d in sizes]


def _sides_unmirrored(factors: tuple[np.ndarray, np.ndarray]) -> np.ndarray:
    """Like `unmirrored`, but the heights keep their sign, since only a positive one is right."""
    both = np.array(factors, dtype=float)
    both[:, :, 1:] = unmirrored(both[:, :, 1:])
    return both


def _with_heights(L: np.ndarray, d: int, *signs: int) -> list[np.ndarray]:
    """The right factors, with the heights of the sources and of the targets times these signs."""
    return [Y * np.r_[sign, np.ones(d)] for Y, sign in zip(_factors(L, d), signs)]


EXERCISES: dict[str, Exercise] = {
    "lorentz_factors": Function(
        _matrices,
        _factors,
        ["At d = N − 1, S·J·Tᵀ must be L itself.", "Count the minus signs in one of its terms."],
        {
            "With both sides flipped or neither, J's minus remains. Flip exactly one.": (
                lambda L, d: factorize(L, d + 1)
            ),
            "The height has a plus in J, so it is not flipped.": (
                lambda L, d: _with_heights(L, d, -1, 1)
            ),
            "The heights are negative, but a height is cosh r. Flip only the other columns.": (
                lambda L, d: _with_heights(L, d, -1, -1)
            ),
            "The targets' heights are negative, but a height is cosh r. Leave that column.": (
                lambda L, d: _with_heights(L, d, 1, -1)
            ),
            "The height takes one component, so d + 1 are needed.": lambda L, d: _factors(L, d - 1),
        },
        given="""
        def lorentz_factors(L, d):
            S, T = ht.methods.factorize(L, d + 1)
            J = np.diag([1] + [-1] * d)
            return S @ J, T @ J
        """,
        normal=_sides_unmirrored,
        unseen=lambda rng: [(1 + rng.random((N, N)), d) for N, d in ((5, 2), (7, 4))],
    ),
}

FORMER = {
    "lorentz_factors": {
        "rebuild": Function(
            _matrices,
            lambda L, d: _products(*_factors(L, d)),
            [],
            given="""
                def rebuild(L, d):
                    U, sigma, V = ht.methods.truncated_svd(L, d + 1)
                    signs = np.r_[1, -np.ones(d)]
                    S, T = U * np.sqrt(sigma) * signs, V * np.sqrt(sigma) * signs
                    return S @ np.diag(signs) @ T.T
                """,
            remark="The product cannot show the flip itself: make sure that one side has it.",
        )
    },
}
