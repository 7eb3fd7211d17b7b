"""Sweeps over methods, parameters and dimensions, by default the paper's whole protocol."""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from tqdm import tqdm

from ..._core import checks
from ...embedding import MEASURES_OF, Embedding
from ...methods.by_name import METHODS, PAPER_METHODS, method_name
from ...methods.proximity import parameter_grid
from ...network import AnyGraph, Network, embeddable
from ..pairs import MAX_PAIRS, check_sampling
from ..results import LABELS
from ..scores import all_scores
from .tasks import MEASURES, REMARKS, SETTING, Row, Scorer, Task, listed, run

if TYPE_CHECKING:
    import pandas as pd


def paper_dimensions(N: int) -> list[int]:
    """d = 2, 3, 4, 8, 16, … up to N/10, and 2 in any case."""
    higher = [3] + [2**n for n in range(2, int(N).bit_length())]
    return [2] + [d for d in higher if d <= N / 10]


def _views(method: str, centering: list[bool], measures: list[str]) -> list[tuple[bool, str]]:
    """The combinations of centring and measure that apply to a method and differ."""
    recipe = METHODS[method]
    if recipe.conversion == "MIC":
        views = list(itertools.product(centering, MEASURES))
        if len(centering) == 2:
            views.remove((True, "euclidean"))  # a shift changes no distance
    elif recipe.conversion == "PSO":
        views = [(False, "euclidean"), (False, "hyperbolic")]
    else:
        views = [(False, measure) for measure in MEASURES_OF[recipe.geometry]]
    return [view for view in views if view[1] in measures]


def _paper_scores(net: Network, options: Row, emb: Embedding, measure: str) -> Row:
    scores = all_scores(net, emb, measure, **options)
    return {**scores.to_dict(), "sampled": scores.sampled}


def sweep(
    G: AnyGraph,
    methods: str | Sequence[str] = PAPER_METHODS,
    *,
    dimensions: int | Sequence[int] | None = None,
    parameters: Iterable[float] | Mapping[str, Iterable[float]] | None = None,
    centering: bool | Sequence[bool] = (False, True),
    measures: str | Sequence[str] = MEASURES,
    weight: str | None = None,
    score: Scorer | None = None,
    max_pairs: int | None = MAX_PAIRS,
    seed: int = 0,
    ties: str = "destination",
    executor: Executor | None = None,
    progress: bool = True,
) -> "pd.DataFrame":
    """Embed and score at many settings.

    A setting that fails has its reason in the column "error", and warnings go to "note". An
    interrupt (Ctrl-C, or Jupyter's stop button) returns the rows that are finished.

    Parameters
    ----------
    G : networkx graph or Network
    methods : names as for `embed`
        By default the seven of the paper.
    dimensions : by default 2, 3, 4, 8, … up to N/10
    parameters : values of α or q, or a dict of them by method
        By default `methods.parameter_grid`.
    centering : whether to centre the -S and -R variants; by default both
    measures : those of "inner", "euclidean" and "hyperbolic" to use where they apply
    weight : str, optional
        The lengths to embed with.
    score : function (embedding, measure) → dict, optional
        Fills the score columns in place of `evaluate`, for instance from held-out links.
    max_pairs, seed, ties
        Passed to `evaluate`.
    executor : concurrent.futures.Executor, optional
        Runs one task per method and parameter. For Dask, pass `client.get_executor()`;
        the network is then sent to the cluster once.
    progress : bool
        Whether to show a progress bar.

    Returns
    -------
    pandas.DataFrame
        One row per setting, with its scores; see `best` and `embed_row`.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S4.

    Examples
    --------
    >>> import networkx as nx
    >>> from hyptools import best
    >>> table = sweep(nx.karate_club_graph(), "TREXPIC", progress=False)
    >>> len(table), int(best(table, "auroc").d)
    (30, 3)
    """
    net = embeddable(G)
    names = listed([method_name(name) for name in listed(methods)])
    if dimensions is None:
        dimensions = paper_dimensions(len(net))
    dimensions = [checks.integer("d", d) for d in listed(dimensions)]
    check_sampling(max_pairs, seed)
    checks.choice("ties", ties, ("destination", "random"))
    for measure in listed(measures):
        checks.choice("measure", measure, MEASURES)
    for centered in listed(centering):
        checks.choice("centering", centered, (False, True))

    tasks = []
    for name, grid in _grids(net, names, parameters, weight).items():
        views = _views(name, listed(centering), listed(measures))
        if views:
            tasks += [Task(name, value, weight, dimensions, views) for value in grid]
    total = sum(len(task.dimensions) * len(task.views) for task in tasks)
    if total == 0:
        raise ValueError("No setting is left to try; choose measures that suit the methods.")
    scorer = score or partial(_paper_scores, net, dict(max_pairs=max_pairs, seed=seed, ties=ties))

    rows: list[Row] = []
    with tqdm(total=total, desc="sweep", **({} if progress else {"disable": True})) as bar:
        try:
            for row in run(net, tasks, scorer, executor):
                rows.append(row)
                bar.update()
        except KeyboardInterrupt:
            checks.warn(f"The sweep was interrupted; it returns {len(rows)} of {total} settings.")
    return _table(rows, names, known_scores=() if score else LABELS)


def _grids(net: Network, names: list[str], given: Any, weight: str | None) -> dict[str, list]:
    """The values of α or q for each method: those that are given, or else the paper's."""
    if given is None:
        given = {}
    elif not isinstance(given, Mapping):
        given = dict.fromkeys(names, listed(given))
    given = {method_name(name): listed(values) for name, values in given.items()}
    for name in given:
        checks.choice("parameters", name, names)
    grids = {}
    for name in names:
        if not METHODS[name].parameter:
            grids[name] = [np.nan]
        elif name in given:
            grids[name] = given[name]
        else:
            grids[name] = parameter_grid(net, name, weight).tolist()
    return grids


def _table(rows: list[Row], methods: list[str], known_scores: Iterable[str]) -> "pd.DataFrame":
    """The rows in the order of their settings, with the scores between the setting and remarks."""
    import pandas as pd

    def order(row: Row) -> tuple:
        return methods.index(row["method"]), *(row[key] for key in SETTING[1:-1])

    rows = sorted(rows, key=order)
    keys = dict.fromkeys(itertools.chain(known_scores, *rows))
    scores = [key for key in keys if key not in (*SETTING, *REMARKS)]
    return pd.DataFrame(rows, columns=[*SETTING, *scores, *REMARKS])
