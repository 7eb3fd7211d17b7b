"""For released notebooks only: the exercises that lesson 10 no longer has."""

from .... import datasets
from ..checking import Exercise, Question


def _most_tied() -> str:
    rows = datasets.study().query("experiment == 'protocol'").groupby("network")
    return (rows["gr_score"].max() - rows["gr_random_ties"].max()).idxmax()


EXERCISES: dict[str, Exercise] = {
    "most_tied": Question(
        _most_tied,
        ["Group the protocol's rows by network, and take the maximum of both columns."],
        dict.fromkeys(datasets.PAPER, "Another network loses more."),
        "It loses up to 0.15, and no other network more than 0.03. Nodes with the same neighbours "
        "share a point, so a random tie can miss the destination.",
    ),
}
