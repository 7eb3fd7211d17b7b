"""Beyond the paper: `fit`, on the links that it saw and on those that it did not."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import pandas as pd

import hyptools as ht
from hyptools.fitting.goals import GOALS
from hyptools.metrics import LOCAL_PREDICTORS, hide_links, score_hidden

from .experiments import DIRECTED, MAIN, Job, load

BUNDLED = ("drosophila", "worm")
LARGE = ("airports", "words")  # these get the default goal only, and no rival at d = 8
WITH_PEERS = ("football", "polbooks", "lesmis", "celegans", "wikipedia", "email")


def _seen(net: ht.Network, goals: list[str], prefix: str = "") -> pd.DataFrame:
    scores = {prefix + goal: ht.evaluate(net, ht.fit(net, goal=goal)).to_dict() for goal in goals}
    return pd.DataFrame(scores).T[MAIN].reset_index(names="variant").assign(method="fit", d=2)


def _grid(net: ht.Network, **options: Any) -> pd.DataFrame:
    return ht.sweep(net, measures="hyperbolic", progress=False, **options).assign(variant="paper")


def _directed(name: str) -> pd.DataFrame:
    net, (rest, hidden) = load(name), hide_links(load(name), 0.1, seed=0)
    pruned = ht.Network(rest)

    def held_out(emb: ht.Embedding | str, measure: str | None = None) -> dict[str, float]:
        found = score_hidden(pruned, emb, hidden)
        return {"hidden_auroc": found.auroc, "hidden_average_precision": found.average_precision}

    rows = [{"variant": "local", "method": p, **held_out(p)} for p in LOCAL_PREDICTORS]
    for goal, d in (("balanced", 2), ("links", 8)):
        emb = ht.fit(pruned, d, goal=goal)
        rows.append({"variant": goal, "method": "fit", "d": d, **held_out(emb)})
    parts = [_seen(net, ["balanced"] if name in LARGE else list(GOALS)), pd.DataFrame(rows)]
    if name not in LARGE:
        parts.append(_grid(pruned, dimensions=8, score=held_out))
    if name in BUNDLED:  # for the others, "protocol" and "refine" have the grid in the plane
        parts += [_grid(net, dimensions=2), _grid(pruned, dimensions=2, score=held_out)]
    return pd.concat(parts)


def _undirected(name: str) -> pd.DataFrame:
    return _seen(load(name, undirected=True), ["balanced", "links"], "undirected, ")


def fitting() -> Iterator[Job]:
    """`fit` with its defaults and one seed, against the paper's grid and the local predictors."""
    for name in BUNDLED + DIRECTED:
        yield Job("fit", name, "", partial(_directed, name))
    for name in WITH_PEERS:
        yield Job("fit", name, "undirected", partial(_undirected, name))
