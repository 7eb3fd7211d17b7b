"""Running the settings of a sweep, here or on an executor, with one SVD for many of them."""

import itertools
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, as_completed
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..._core import checks
from ...embedding import Embedding
from ...geometry import directions
from ...methods.by_name import METHODS, embed
from ...methods.centering import center
from ...methods.mic import mic
from ...methods.pso import pso_radii
from ...network import Network

Row = dict[str, Any]
Scorer = Callable[[Embedding, str], Mapping[str, Any]]
MEASURES = ("inner", "euclidean", "hyperbolic")
SETTING = ["method", "d", "parameter", "centered", "measure", "weight"]
REMARKS = ["error", "note"]


class Task(NamedTuple):
    """The settings that one SVD serves. A view is a pair (centered, measure)."""

    method: str
    parameter: float
    weight: str | None
    dimensions: list[int]
    views: list[tuple[bool, str]]


Work = Callable[[Task], Iterator[Row]]


def listed(values: Any) -> list[Any]:
    """One value or several, as a list without repeats."""
    single = isinstance(values, str) or not isinstance(values, Iterable)
    return [values] if single else list(dict.fromkeys(values))


def embed_options(method: str, parameter: float, weight: str | None) -> Row:
    """The arguments for `embed`, with the parameter under the method's own name for it."""
    name = METHODS[method].parameter
    return {"weight": weight, name: parameter} if name else {"weight": weight}


def _derive(net: Network, full: Embedding, d: int, centered: bool, measure: str) -> Embedding:
    """The embedding for one setting, from the method's own result in more dimensions."""
    if full.geometry == "hyperbolic":  # the radius does not depend on d
        S = np.linalg.norm(full.source, axis=1, keepdims=True) * directions(full.source[:, :d])
        T = np.linalg.norm(full.target, axis=1, keepdims=True) * directions(full.target[:, :d])
        return full.moved(S, T)
    emb = full.moved(full.source[:, :d], full.target[:, :d])
    emb = center(emb) if centered else emb
    if measure != "hyperbolic":
        return emb
    return mic(emb) if METHODS[full.method].conversion == "MIC" else pso_radii(emb, net)


def _rows(net: Network, score: Scorer, task: Task) -> Iterator[Row]:
    method, parameter, weight, dimensions, views = task
    options = embed_options(method, parameter, weight)
    full = None  # the embedding in the largest d that works, from which the others are derived
    for d, (centered, measure) in itertools.product(sorted(dimensions, reverse=True), views):
        row: Row = dict(zip(SETTING, (method, d, parameter, centered, measure, weight)), error="")
        with checks.collect_notes() as notes:
            try:
                if full is None:
                    full = embed(net, method, d, geometry=METHODS[method].geometry, **options)
                row |= score(_derive(net, full, d, centered, measure), measure)
            except (ValueError, ArithmeticError, MemoryError) as error:
                row["error"] = str(error) or type(error).__name__
        yield row | {"note": " ".join(notes)}


def _all_rows(work: Work, task: Task) -> list[Row]:
    return list(work(task))


def run(net: Network, tasks: list[Task], score: Scorer, executor: Executor | None) -> Iterator[Row]:
    work = partial(_rows, net, score)
    if executor is None:
        for task in tasks:
            yield from work(task)
        return
    net.longest_path()  # fills in the hop counts, so that workers need not
    futures = []
    try:
        shared = _send_once(executor, work)
        for task in tasks:
            futures.append(executor.submit(_all_rows, shared, task))
        for future in as_completed(futures):
            yield from future.result()
    finally:
        for future in futures:
            future.cancel()


def _send_once(executor: Executor, work: Work) -> Any:
    """On Dask, a handle that tasks carry in place of `work`, which holds the whole network.

    It is the result of a task. Unlike scattered data, that waits for a cluster's first worker,
    and survives the loss of any.
    """
    if not type(executor).__module__.startswith("distributed."):
        return work
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        return vars(executor)["_client"].submit(_itself, work, pure=False)


def _itself(work: Work) -> Work:
    return work
