"""For released notebooks only: the exercises that lesson 07 no longer has."""

from scipy.special import expit

from ..checking import Exercise, Function

EXERCISES: dict[str, Exercise] = {
    "probability": Function(
        lambda: [(8.0, 10.0, 0.5), (10.0, 10.0, 0.3), (12.0, 9.0, 0.9)],
        lambda x, R, T: expit((R - x) / (2 * T)),
        ["Should a close pair be likely or unlikely?", "There are two faults in the exponent."],
        {
            "The sign is right now; the denominator is 2T.": lambda x, R, T: expit((R - x) / T),
            "/ 2 * T multiplies by T; write / (2 * T).": lambda x, R, T: expit((R - x) / 2 * T),
            "The probability must fall with distance.": lambda x, R, T: expit((x - R) / (2 * T)),
        },
        given="""
        def probability(x, R, T):
            return 1 / (1 + np.exp((R - x) / T))
        """,
        unseen=lambda rng: [(x, 7.0, rng.uniform(0.2, 0.9)) for x in (5.0, 8.5)],
    ),
}
