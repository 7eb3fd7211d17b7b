"""For released notebooks only. Today's lessons need nothing in this folder.

Students and teachers keep their copies of a lesson, so a released exercise is never deleted.
Its definition moves to `EXERCISES` in the file lesson_NN.py of this folder.
"""

from ..checking import Exercise
from . import lesson_01, lesson_03, lesson_04, lesson_05, lesson_07, lesson_10

# By lesson: the exercises that it no longer has.
RETIRED: dict[int, dict[str, Exercise]] = {
    1: lesson_01.EXERCISES,
    3: lesson_03.EXERCISES,
    4: lesson_04.EXERCISES,
    5: lesson_05.EXERCISES,
    7: lesson_07.EXERCISES,
    10: lesson_10.EXERCISES,
}

# By exercise: its earlier forms, each known by the name that its function had in the lesson.
FORMER = lesson_03.FORMER | lesson_05.FORMER

# Before release 0.3.0, exercises had numbers: "4.2" was the second in this list for lesson 4.
NUMBERED = {
    1: [
        "circumference",
        "my_distance",
        "step_outwards",
        "room_for_a_million",
        "distances",
        "widest_angle",
    ],
    2: [
        "katz_series",
        "approximate",
        "reversed_links",
        "needed_rank",
        "path_lengths",
        "proximity",
        "factorize",
    ],
    3: ["wedge", "center", "what_a_shift_changes", "factorize_s", "factorize_r"],
    4: ["volume", "my_mic", "scaled_radii", "first_overflow", "mic", "safe_radius"],
    5: ["lorentz_matrix", "lorentz_factors", "huge_q", "to_native", "trexpic"],
    6: [
        "my_auroc",
        "my_gr_score",
        "squared_distances",
        "best_predictor",
        "mapping_accuracy",
        "precision",
        "greedy_hops",
        "paper",
    ],
    7: ["radius", "probability", "other_curvature", "grow", "clustering", "model_radii"],
    8: ["dimensions", "honest_score", "longer_links", "precision_grid", "hidden_auroc"],
    9: ["kept_share", "target_of", "three_sevens", "swap", "by_popularity"],
    10: ["tally", "bar_heights", "most_tied", "worst_share", "mean_lead"],
    11: ["my_loss", "slope", "random_graph", "path_score", "good_chance"],
}
NUMBERS = {
    name: f"{lesson}.{place}"
    for lesson, names in NUMBERED.items()
    for place, name in enumerate(names, start=1)
}
