"""The exercises of lesson 03, Opening the circle."""

from typing import Any

import numpy as np

from ...geometry import from_polar
from ...plain import center, factorize
from .checking import Exercise, Function, Question, unmirrored
from .lesson_02 import random_matrices


def _wedge(X: np.ndarray) -> float:
    """Try each vector as the wedge's first edge, and turn anticlockwise until all are inside."""
    angles = np.arctan2(X[:, 1], X[:, 0])
    return min(((angles - first) % (2 * np.pi)).max() for first in angles)


def _random(*shapes: tuple[int, ...]) -> list[np.ndarray]:
    return [np.random.default_rng(i).random(shape).round(1) for i, shape in enumerate(shapes)]


def _gaps(X: np.ndarray) -> np.ndarray:
    return np.diff(np.sort(np.arctan2(X[:, 1], X[:, 0])))


def _complete() -> list[tuple[np.ndarray, ...]]:
    return [tuple(_random(shape, shape)) for shape in ((2, 2), (5, 2), (4, 3))]


def _shifted(S: np.ndarray, T: np.ndarray, c: Any) -> tuple[np.ndarray, np.ndarray]:
    return S - c, T - c


def _matrices() -> list[tuple[np.ndarray, int]]:
    return list(zip(_random((4, 4), (5, 5), (6, 6)), (2, 1, 3)))


_CENTERING_MISTAKES = {
    "Sources and targets still move by different vectors.": (
        lambda S, T: (S - np.nanmean(S, 0), T - np.nanmean(T, 0))
    ),
    "The centre of mass includes the targets.": lambda S, T: _shifted(S, T, S.mean(0)),
    "The centre of mass includes the targets too.": lambda S, T: _shifted(S, T, np.nanmean(S, 0)),
    "Each coordinate has its own mean: use axis=0.": lambda S, T: _shifted(
        S, T, np.nanmean([S, T])
    ),
}

EXERCISES: dict[str, Exercise] = {
    "factorize_s": Function(
        _matrices,
        lambda P, d: factorize(P, d, "S"),
        ["Change the matrix, then call factorize.", "The mean is one number for the whole matrix."],
        {
            "This is the plain method: the mean is still in P.": factorize,
            "Subtract one mean of all entries, not one for each column.": (
                lambda P, d: factorize(P - P.mean(axis=0), d)
            ),
            "Subtract one mean of all entries, not one for each row.": (
                lambda P, d: factorize(P - P.mean(axis=1, keepdims=True), d)
            ),
            "Shift the matrix before the SVD, not the points after it.": (
                lambda P, d: center(*factorize(P, d))
            ),
        },
        normal=unmirrored,
        unseen=random_matrices,
    ),
    "factorize_r": Function(
        _matrices,
        lambda P, d: factorize(P, d, "R"),
        [
            "How many components must factorize return, if d are to be left?",
            "Each component is one column of S and one of T.",
        ],
        {
            "This is the plain method: the first component is still there.": factorize,
            "Only d − 1 columns are left: ask for d + 1 components.": (
                lambda P, d: [X[:, 1:] for X in factorize(P, d)]
            ),
            "This drops the first node. The components are the columns.": (
                lambda P, d: [X[1:] for X in factorize(P, d + 1)]
            ),
        },
        normal=unmirrored,
        unseen=random_matrices,
    ),
    "wedge": Function(
        lambda: [
            (from_polar([1, 2, 3], angles),)
            for angles in ([0.1, 0.5, 0.3], [3.0, -3.0, 2.8], [-0.2, 0.4, 0.1], [-0.5, 1.5, 3.5])
        ],
        _wedge,
        [
            "The wedge is the full circle less the widest gap between neighbouring angles.",
            "Sort the angles, and remember the gap from the last one round to the first.",
        ],
        {
            "Largest minus smallest angle fails if the wedge crosses the jump from π to −π.": (
                lambda X: np.ptp(np.arctan2(X[:, 1], X[:, 0]))
            ),
            "Angles jump at 0 or at π, as you choose, but a wide wedge can contain both.": (
                lambda X: min(np.ptp(np.angle(side * X @ [1, 1j])) for side in (1, -1))
            ),
            "The gap from the last angle round to the first is missing.": (
                lambda X: 2 * np.pi - _gaps(X).max()
            ),
            "Largest minus smallest angle fails if the wedge crosses the jump from 2π to 0.": (
                lambda X: np.ptp(np.arctan2(X[:, 1], X[:, 0]) % (2 * np.pi))
            ),
            "arctan(y/x) cannot tell opposite directions apart: use np.arctan2(y, x).": (
                lambda X: np.ptp(np.arctan(X[:, 1] / X[:, 0]))
            ),
            "The angle between two vectors is at most π, but a wedge can be wider.": (
                lambda X: np.abs(np.angle(np.outer(X @ [1, 1j], X @ [1, -1j]))).max()
            ),
            "Answer in radians.": lambda X: np.degrees(_wedge(X)),
            "This is the widest gap; the wedge is the rest.": lambda X: 2 * np.pi - _wedge(X),
        },
        unseen=lambda rng: [(rng.normal(size=(n, 2)) + rng.normal(size=2),) for n in (4, 6, 9)],
    ),
    "center": Function(
        lambda: [*_complete(), (np.array([[1.0, 2], [np.nan] * 2]), np.array([[3.0, 0], [5, 4]]))],
        center,
        [
            "Distances from sources to targets must not change, so both need the same shift.",
            "np.vstack puts them into one array, and np.nanmean skips the missing positions.",
        ],
        {
            "The shift is right, but one missing position turns all into NaN: use np.nanmean.": (
                lambda S, T: _shifted(S, T, np.vstack([S, T]).mean(axis=0))
            ),
            "Each position counts once, and the two roles can differ in number: stack them.": (
                lambda S, T: _shifted(S, T, (np.nanmean(S, 0) + np.nanmean(T, 0)) / 2)
            ),
            **_CENTERING_MISTAKES,
        },
        given="""
        def center(S, T):
            return S - S.mean(axis=0), T - T.mean(axis=0)
        """,
        unseen=lambda rng: [tuple(rng.normal(size=(2, N, d))) for N, d in ((6, 2), (3, 4))],
    ),
    "added_constant": Question(
        lambda: "S",
        ["For each method, write down the matrix that goes into the SVD, before and after."],
        {
            "plain": "The plain method approximates P itself, and P has changed.",
            "R": "The constant changes the first component, but the later ones too: they must "
            "stay perpendicular to the first.",
            "none": "One of the methods takes the constant out again, exactly.",
        },
        "The mean grows by the same constant, so P minus its mean is the same matrix as before.",
    ),
}
