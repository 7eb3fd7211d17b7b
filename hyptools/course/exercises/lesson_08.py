"""The exercises of lesson 08, Choosing well."""

from functools import partial
from typing import Any

import networkx as nx
import numpy as np

from ...methods.hope import hope
from ...metrics import hide_links, score_hidden, score_ranking
from ...metrics.reconstruction import reconstruction
from ...metrics.tuning import paper_dimensions, sweep
from .checking import Exercise, Function, Question


def _network(N: int, seed: int | np.random.Generator) -> nx.DiGraph:
    """A directed ring with random further links, whose nodes have names."""
    G = nx.gnp_random_graph(N, 0.3, seed=seed, directed=True)
    nx.add_cycle(G, range(N))
    return nx.relabel_nodes(G, {i: f"n{i}" for i in G})


def _grid(G: nx.DiGraph, dimensions: Any, qs: Any, metric: str = "precision") -> np.ndarray:
    def score(emb: Any, _: str) -> dict[str, float]:
        return reconstruction(G, emb).to_dict()

    table = sweep(G, "TREXPIC", dimensions=dimensions, parameters=qs, score=score, progress=False)
    scores = table.pivot(index="d", columns="parameter", values=metric)
    return scores.loc[dimensions, qs].to_numpy(copy=True)


def _split(G: nx.DiGraph, d: int) -> tuple[Any, ...]:
    _, hidden = hide_links(G, 0.15, keep_connected=True)
    return G, hidden, d


def _splits() -> list[tuple[Any, ...]]:
    small, medium, large = (_network(N, seed=N) for N in (14, 20, 30))
    large.add_edges_from([("n0", "dead end"), ("n1", "dead end")])  # it has no source position
    return [_split(small, 2), _split(medium, 3), _split(large, 6)]


def _without(G: nx.DiGraph, links: Any) -> nx.DiGraph:
    rest = G.copy()
    rest.remove_edges_from(links)
    return rest


def _hidden_auroc(G: nx.DiGraph, hidden: Any, d: int, embed_all: bool = False) -> float:
    rest = _without(G, hidden)
    return score_hidden(rest, hope(G if embed_all else rest, d), hidden).auroc


def _against_more(G: nx.DiGraph, hidden: Any, d: int, extra: str) -> float:
    """With one more kind of pair among the non-links: "known", "hidden" or "unplaced"."""
    rest = _without(G, hidden)
    emb = hope(rest, d)
    x = -emb.source @ emb.target.T
    A = nx.to_numpy_array(G)
    A_rest = nx.to_numpy_array(rest)
    kinds = {"known": A_rest > 0, "hidden": A > A_rest, "unplaced": np.isnan(x)}
    non_links = ((A == 0) & ~kinds["unplaced"]) | kinds[extra]
    np.fill_diagonal(non_links, False)
    x[kinds["unplaced"]] = np.inf  # score_ranking puts NaN last too, but with a warning
    return score_ranking(x[kinds["hidden"]], x[non_links]).auroc


EXERCISES: dict[str, Exercise] = {
    "dimensions": Function(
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
        solved_by=["paper_dimensions"],
        unseen=lambda rng: [(int(N),) for N in rng.integers(41, 3000, 4)],
    ),
    "precision_grid": Function(
        lambda: [
            (_network(14, seed=14), [2, 4], [0.1, 1, 5]),
            (_network(20, seed=20), [2, 3, 8], [0.5, 8]),
            (_network(30, seed=30), [3], [0.05, 3]),
        ],
        _grid,
        [
            "Two loops, one inside the other, with one embedding for each pair of values.",
            "One entry is ht.reconstruction(G, ht.trexpic(G, d, q=q)).precision.",
        ],
        {
            "Rows belong to the dimensions, and columns to q.": lambda *case: _grid(*case).T,
            "Return a table with a row for each d, not one list.": lambda *c: _grid(*c).ravel(),
            "This is the AUROC, not the precision.": partial(_grid, metric="auroc"),
            "Each row needs its own d.": lambda G, ds, qs: _grid(G, [2] * len(ds), qs),
        },
        solved_by=["sweep"],
        unseen=lambda rng: [(_network(N, rng), [2, 5], [0.2, 0.7]) for N in (16, 22)],
    ),
    "hidden_auroc": Function(
        _splits,
        _hidden_auroc,
        [
            "Copy G, and use remove_edges_from. The table is x = -emb.source @ emb.target.T, "
            "with rows and columns in the order of G's nodes.",
            "Take nx.to_numpy_array(..., weight=None) of both graphs. The hidden links are where "
            "they differ. The non-links are the zeros of G's matrix, off the diagonal, where x is "
            "not NaN.",
        ],
        {
            "The embedding has seen the hidden links.": partial(_hidden_auroc, embed_all=True),
            "A large inner product means close, so negate it.": lambda *c: 1 - _hidden_auroc(*c),
            "The known links do not belong among the non-links; leave them out.": partial(
                _against_more, extra="known"
            ),
            "The hidden links do not belong among the non-links.": partial(
                _against_more, extra="hidden"
            ),
            "A node without a position has a row of NaN; leave its pairs out.": partial(
                _against_more, extra="unplaced"
            ),
        },
        solved_by=["score_hidden"],
        unseen=lambda rng: [_split(_network(N, rng), 4) for N in (18, 25)],
    ),
    "honest_score": Function(
        lambda: [
            ([0.7, 0.9, 0.8], [0.75, 0.8, 0.85]),
            ([0.6, 0.5], [0.55, 0.7]),
            ([0.1, 0.2, 0.3], [0.4, 0.1, 0.25]),
        ],
        lambda validation, test: max(zip(validation, test))[1],
        ["One list chooses the setting, the other reports on it."],
        {
            "The validation score made the choice, so it tends to be too high.": (
                lambda validation, _: max(validation)
            ),
            "Return the test score of that setting, not its index.": lambda v, _: np.argmax(v),
        },
        given="""
        def honest_score(validation, test):
            chosen = np.argmax(test)
            return test[chosen]
        """,
        unseen=lambda rng: [tuple(rng.random((2, n)).tolist()) for n in (5, 8, 12)],
    ),
    "longer_links": Question(
        lambda: "same",
        ["The range of q is proportional to 1/SPL_max. What happens to q · SPL?"],
        dict.fromkeys(["larger", "smaller"], "That holds for a fixed q, but the default adapts."),
        "The default q is proportional to 1/SPL_max, so q · SPL stays as it was.",
    ),
}
