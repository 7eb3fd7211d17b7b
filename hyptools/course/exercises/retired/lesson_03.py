"""For released notebooks only: the exercises that lesson 03 no longer has."""

from ....plain import center
from ..checking import Exercise, Function, Question
from ..lesson_03 import _CENTERING_MISTAKES, _complete

EXERCISES: dict[str, Exercise] = {
    "what_a_shift_changes": Question(
        lambda: "inner",
        ["Expand (s − c)·(t − c) and ‖(s − c) − (t − c)‖."],
        {
            "euclidean": "The shift cancels in s − t.",
            "both": "The shift cancels in s − t.",
            "neither": "An inner product depends on where the origin is.",
        },
        "The shift cancels in s − t, but an inner product depends on where the origin is.",
    ),
}

FORMER = {
    "center": {
        "my_center": Function(
            _complete,
            center,
            [],
            _CENTERING_MISTAKES,
            given="def my_center(S, T): return S - S.mean(axis=0), T - T.mean(axis=0)",
            remark="None had a missing position; for those, the mean must be np.nanmean.",
        )
    },
}
