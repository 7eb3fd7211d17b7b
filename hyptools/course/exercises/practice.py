"""The exercises of lessons 08 to 11."""

from collections import Counter
from typing import Any

import networkx as nx
import numpy as np
from scipy.special import expit, log_expit

from ... import datasets
from ...embedding import Embedding
from ...files import read_network
from ...network import largest_component
from ...tuning import best, paper_dimensions
from .checking import Exercise, Function, Question


def _strong_share(G: nx.DiGraph) -> float:
    return G.subgraph(max(nx.strongly_connected_components(G), key=len)).size() / G.size()


def _labelled() -> list[tuple[Embedding, Any]]:
    X = np.arange(6.0).reshape(3, 2)
    cases = ((("b", "c", "a"), "a"), (("9", "10", "007"), "9"), ((2, 0, 1), 0))
    return [(Embedding(nodes, X, X + 10), label) for nodes, label in cases]


def _tally(a: list[float], b: list[float], margin: float) -> list[int]:
    signs = Counter(np.sign(x - y) * (abs(x - y) > margin) for x, y in zip(a, b))
    return [signs[1], signs[0], signs[-1]]


def _best_by_method(table: Any, metric: str) -> dict[str, float]:
    return best(table, metric, by="method").set_index("method")[metric].to_dict()


def _sweeps() -> list[tuple[Any, str]]:
    import pandas as pd

    rows = {"method": list("AABB"), "auroc": [0.9, 0.5, 0.8, 0.7], "aupr": [0.1, 0.2, 0.4, 0.3]}
    table = pd.DataFrame(rows)
    return [(table, "auroc"), (table, "aupr"), (table[1:], "auroc")]


def _most_tied() -> str:
    rows = datasets.study().query("experiment == 'protocol'").groupby("network")
    return (rows["gr_score"].max() - rows["gr_random_ties"].max()).idxmax()


def _surprises(x: np.ndarray, linked: np.ndarray, R: float, T: float) -> np.ndarray:
    return -log_expit(np.where(linked, R - x, x - R) / (2 * T))


def _slope(x: np.ndarray, *rest: Any) -> np.ndarray:
    return (_surprises(x + 1e-5, *rest) - _surprises(x - 1e-5, *rest)) / 2e-5


def _distances() -> list[tuple[Any, ...]]:
    return [
        (np.array([4.0, 9.0]), np.array([True, False]), 6.0, 0.5),
        (np.array([4.0, 9.0, 6.0]), np.array([False, True, True]), 6.0, 0.8),
        (np.array([1.0, 2.0]), np.array([False, False]), 3.0, 0.3),
    ]


EXERCISES: dict[str, Exercise] = {
    "8.1": Function(
        lambda: [(505,), (34,), (80,), (12,), (4870,)],
        paper_dimensions,
        ["Start from [2], and add 3, 4, 8, 16, … while they are at most N/10."],
        {
            "d = 3 is the one exception to the powers of two.": (
                lambda N: [d for d in paper_dimensions(N) if d != 3]
            ),
            "d = 2 stays, however small the network.": (
                lambda N: [d for d in paper_dimensions(N) if d <= N / 10]
            ),
            "d = N/10 itself is allowed.": lambda N: paper_dimensions(N - 1),
        },
    ),
    "8.2": Function(
        lambda: [
            ([0.7, 0.9, 0.8], [0.75, 0.8, 0.85]),
            ([0.6, 0.5], [0.55, 0.7]),
            ([0.1, 0.2, 0.3], [0.4, 0.1, 0.25]),
        ],
        lambda validation, test: max(zip(validation, test))[1],
        ["One list chooses the setting, the other reports on it."],
        {
            "The validation score made the choice, so it is too rosy to report.": lambda v, _: max(
                v
            ),
            "Return the test score of that setting, not its index.": lambda v, _: np.argmax(v),
        },
        given=lambda _, test: max(test),
    ),
    "8.3": Question(
        lambda: "same",
        ["The range of q is proportional to 1/SPL_max. What happens to q · SPL?"],
        dict.fromkeys(["larger", "smaller"], "That holds for a fixed q, but the default adapts."),
    ),
    "9.1": Function(
        lambda: [
            (nx.DiGraph(links.split()),) for links in ("ab bc ca xy", "ab cb bd da", "ab cd de ed")
        ],
        lambda G: largest_component(G).size() / G.size(),
        ["ht.largest_component gives the part that is embedded."],
        {
            "Count links, not nodes.": lambda G: len(largest_component(G)) / len(G),
            "Weak connection is enough: direction does not matter here.": _strong_share,
        },
    ),
    "9.2": Function(
        _labelled,
        lambda emb, label: emb.positions([label])[1][0],
        ["Rows follow emb.nodes, which is in the graph's order."],
        {"That is the source position.": lambda emb, label: emb.positions([label])[0][0]},
        given=lambda emb, label: emb.target[sorted(emb.nodes).index(label)],
    ),
    "9.3": Question(
        lambda: len(read_network(b"from,to\n7,007\n007,7.0\nNA,7\n")),
        ["Labels stay the text that was typed."],
        {
            2: "A spreadsheet would merge the three sevens; read_network does not.",
            3: "NA is a label like any other, and so is each spelling of seven.",
            6: "The first line is a header.",
        },
    ),
    "10.1": Function(
        lambda: [
            ([0.9, 0.5, 0.705], [0.8, 0.6, 0.7], 0.01),
            ([0.9, 0.8, 0.3], [0.5, 0.5, 0.32], 0.05),
            ([0.2], [0.4], 0.1),
        ],
        _tally,
        ["Look at the differences a − b, which needs arrays."],
        {
            "A difference within the margin is a draw.": lambda a, b, _: _tally(a, b, 0),
            "Wins are those of a.": lambda a, b, margin: _tally(b, a, margin),
        },
    ),
    "10.2": Function(
        _sweeps,
        _best_by_method,
        ["The paper judges each method by its best setting."],
        {"Larger scores are better.": lambda t, m: t.groupby("method")[m].min().to_dict()},
        given=lambda table, metric: table.groupby("method")[metric].mean().to_dict(),
    ),
    "10.3": Question(
        _most_tied,
        ["Group the protocol's rows by network, and take the maximum of both columns."],
        dict.fromkeys(datasets.PAPER, "Another network loses more."),
    ),
    "11.1": Function(
        _distances,
        lambda *case: _surprises(*case).sum(),
        ["A link adds −ln p, a non-link −ln(1 − p).", "np.where(linked, p, 1 - p) picks between."],
        {
            "This is the log-likelihood; the loss is its negative.": lambda *c: (
                -_surprises(*c).sum()
            ),
            "Add the terms up, instead of taking their mean.": lambda *c: _surprises(*c).mean(),
            "The non-links count too.": lambda *c: _surprises(*c)[c[1]].sum(),
        },
    ),
    "11.2": Function(
        _distances,
        _slope,
        ["A linked pair that moves apart must raise the loss.", "Mind the inner derivative too."],
        {
            "The sign is right now; the inner derivative 1/(2T) is missing.": (
                lambda *case: 2 * case[-1] * _slope(*case)
            ),
            "This is the slope of the log-likelihood, not of the loss.": lambda *c: -_slope(*c),
        },
        given=lambda x, linked, R, T: expit((R - x) / (2 * T)) - linked,
    ),
    "11.3": Question(
        lambda: "seen",
        ["What could the seen links of a random graph tell about the hidden ones?"],
        {
            "both": "The hidden links are independent of everything that refine gets to see.",
            "neither": "Four free numbers per node can memorise a good deal.",
            "hidden": "refine never gets to see the hidden links.",
        },
    ),
}
