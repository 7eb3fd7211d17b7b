"""One function per experiment. Each yields the jobs that it consists of.

A job returns a table with one row per setting. `tools.study.run` keeps only the best of them.
"""

import itertools
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from typing import Any, NamedTuple

import pandas as pd

import hyptools as ht
from hyptools.methods.by_name import METHODS, PAPER_METHODS
from hyptools.metrics import LOCAL_PREDICTORS, hide_links, score_hidden
from hyptools.metrics.tuning import Scorer, paper_dimensions

UNDIRECTED = ("football", "polbooks")
DIRECTED = ("foodweb", "celegans", "wikipedia", "yeast", "email", "polblogs", "airports", "words")
CONVERTIBLE = ("HOPE-S", "HOPE-R", "TREXPEN-S", "TREXPEN-R")
WITH_PSO_RADII = [name for name, method in METHODS.items() if method.conversion == "PSO"]
TIE_ORDERS = 15
MAIN = ["mapping_accuracy", "precision", "aupr", "auroc", "gr_score"]

# The largest networks get the whole grid in the plane. In more dimensions they get only these,
# and every n-th of the 15 parameter values, ending with the last.
REDUCED = {
    "email": ([4, 16, 64], 2),
    "polblogs": ([4, 16, 64], 2),
    "airports": ([8, 64], 3),
    "words": ([8, 64], 4),
}


class Job(NamedTuple):
    experiment: str
    network: str
    part: str
    run: Callable[[], pd.DataFrame]


@cache
def load(name: str, undirected: bool = False) -> ht.Network:
    G = ht.datasets.load(name)
    return ht.Network(G.to_undirected() if undirected else G)


def _sweep(net: ht.Network, methods: Any, **options: Any) -> pd.DataFrame:
    return ht.sweep(net, methods, progress=False, **options)


def _with_random_ties(net: ht.Network, emb: ht.Embedding, measure: str) -> dict[str, float]:
    scores = ht.evaluate(net, emb, measure=measure).to_dict()
    scores["gr_random_ties"] = ht.greedy_routing(net, emb, measure=measure, ties="random").gr_score
    return scores


def _grid(name: str, method: str, undirected: bool) -> pd.DataFrame:
    """Embed the network or its undirected version, and score on the network as it is."""
    net, embedded = load(name), load(name, undirected)

    def score(emb: ht.Embedding, measure: str) -> dict[str, float]:
        if undirected or name in REDUCED:
            return ht.evaluate(net, emb, measure=measure).to_dict()
        return _with_random_ties(net, emb, measure)

    if name not in REDUCED:
        table = _sweep(embedded, method, score=score)
    else:
        dimensions, n = REDUCED[name]
        some = ht.methods.parameter_grid(embedded, method)[::-n]
        plane = _sweep(
            embedded, method, dimensions=2, score=score, parameters=some if undirected else None
        )
        if undirected:
            return plane
        table = pd.concat(
            [plane, _sweep(embedded, method, dimensions=dimensions, parameters=some, score=score)],
            ignore_index=True,
        )
        # Random ties are dear, so here they are tried on each group's best router only.
        table["plane"] = table.d == 2
        for i, row in ht.best(table, "gr_score", by=["plane", "centered", "measure"]).iterrows():
            routing = ht.greedy_routing(net, ht.embed_row(net, row), ties="random")
            table.loc[i, "gr_random_ties"] = routing.gr_score
    return table


def _local(name: str) -> pd.DataFrame:
    return pd.DataFrame(
        {"method": predictor, **ht.reconstruction(load(name), predictor).to_dict()}
        for predictor in LOCAL_PREDICTORS
    )


def _pso_trials(net: ht.Network, method: str, score: Scorer) -> pd.DataFrame:
    """A method with PSO-based radii: both scalings, and 15 orders of the nodes of equal degree."""

    def trial(scaling: str, order: int) -> pd.DataFrame:
        def converted(emb: ht.Embedding, measure: str) -> Mapping[str, float]:
            return score(ht.pso_radii(emb, net, scaling=scaling, seed=order), measure)

        table = _sweep(net, method, measures="hyperbolic", score=converted)
        return table.assign(variant=f"{scaling} scaling", tie_order=order)

    trials = itertools.product(("radius", "beta"), range(TIE_ORDERS))
    return pd.concat(itertools.starmap(trial, trials), ignore_index=True)


def _tie_orders(name: str, method: str) -> pd.DataFrame:
    return _pso_trials(load(name), method, partial(_with_random_ties, load(name)))


def protocol() -> Iterator[Job]:
    """Claims 1, 2, 5 and 6: every method, measure and setting on every network."""
    for name in UNDIRECTED + DIRECTED:
        yield Job("protocol", name, "local", partial(_local, name))
        for method in METHODS if name in UNDIRECTED else PAPER_METHODS:
            yield Job("protocol", name, method, partial(_grid, name, method, False))
            if method in WITH_PSO_RADII:
                yield Job("protocol", name, f"{method} trials", partial(_tie_orders, name, method))


def direction() -> Iterator[Job]:
    """Claim 4: embed the undirected version, and score it on the directed network."""
    for name, method in itertools.product(DIRECTED, PAPER_METHODS):
        yield Job("undirected", name, method, partial(_grid, name, method, True))


def _conversions(m: int, beta: float, T: float, seed: int) -> pd.DataFrame:
    G, truth = ht.epso(500, m, beta=beta, T=T, seed=seed)
    net = ht.Network(ht.largest_component(G))

    def score(emb: ht.Embedding, _: str) -> dict[str, float]:
        found = {"MIC": ht.mic(emb), "PSO radii": ht.pso_radii(emb, net)}
        if emb.d > 2:
            found["PSO radii, beta scaling"] = ht.pso_radii(emb, net, scaling="beta")
        return {name: ht.reconstruction(net, e).precision for name, e in found.items()}

    some = {method: ht.methods.parameter_grid(net, method)[1::3] for method in CONVERTIBLE}
    table = _sweep(
        net, CONVERTIBLE, dimensions=[2, 4, 8, 32], parameters=some, measures="inner", score=score
    )
    long = table.drop(columns=["weight", "error", "note"]).melt(
        ["method", "d", "parameter", "centered", "measure"], None, "variant", "precision"
    )
    best = ht.best(long.assign(plane=long.d == 2), "precision", by=["variant", "plane"])
    true = {"variant": "truth", "d": 2, "precision": ht.reconstruction(net, truth).precision}
    return pd.concat([best, pd.DataFrame([true])]).assign(measure="hyperbolic")


def conversion() -> Iterator[Job]:
    """Claim 3: MIC against PSO-based radii on PSO networks of 500 nodes."""
    for setting in itertools.product((2, 5, 10), (0.1, 0.5, 0.9), (0.0, 0.3, 0.6, 0.9), range(3)):
        name = "m={} beta={} T={} seed={}".format(*setting)
        yield Job("conversion", name, "", partial(_conversions, *setting))


def _constant(name: str, option: str, value: float) -> pd.DataFrame:
    net = load(name)

    def score(emb: ht.Embedding, _: str) -> dict[str, float]:
        if option == "C":
            return ht.evaluate(net, ht.mic(emb, C=value)).to_dict()
        return ht.evaluate(net, ht.trexpic(net, emb.d, q=emb.parameters["q"], zeta=value)).to_dict()

    method, measure = ("TREXPEN-R", "inner") if option == "C" else ("TREXPIC", "hyperbolic")
    dimensions = sorted({2, paper_dimensions(len(net))[-1]})
    table = _sweep(net, method, dimensions=dimensions, measures=measure, score=score)
    return table.assign(measure="hyperbolic", variant=f"{option}={value}")


def constants() -> Iterator[Job]:
    """Claim 5: C in MIC, and ζ in TREXPIC."""
    settings = [*(("C", C) for C in (1, 2, 4, 8)), *(("zeta", z) for z in (0.5, 1, 2, 4))]
    for name, (option, value) in itertools.product(DIRECTED[:4], settings):
        yield Job("constants", name, f"{option}={value}", partial(_constant, name, option, value))


def _hidden(name: str, seed: int) -> pd.DataFrame:
    rest, hidden = hide_links(load(name), 0.1, seed=seed)
    net = ht.Network(rest)

    def score(emb: ht.Embedding, measure: str) -> dict[str, float]:
        found = score_hidden(net, emb, hidden, measure=measure)
        return {"precision": found.precision, "aupr": found.aupr, "auroc": found.auroc}

    trials = [_pso_trials(net, method, score) for method in WITH_PSO_RADII]
    table = pd.concat([_sweep(net, list(METHODS), score=score), *trials], ignore_index=True)
    best = ht.best(table.assign(plane=table.d == 2), "precision", by=["method", "measure", "plane"])
    return best.assign(variant=f"seed={seed}")


def prediction() -> Iterator[Job]:
    """Claim 6: 10% hidden links. As in the paper, the setting of the best precision counts."""
    for name, seed in itertools.product(UNDIRECTED, range(5)):
        yield Job("prediction", name, str(seed), partial(_hidden, name, seed))


def _weights(reading: str, weighted: bool) -> pd.DataFrame:
    net = ht.Network(ht.preweight(load("celegans")))

    def score(emb: ht.Embedding, measure: str) -> dict[str, float]:
        return {"acc_w": ht.weight_correlation(net, emb, weight=reading, measure=measure)}

    methods = [m for m in PAPER_METHODS if m.startswith("TREX") or not weighted]
    table = _sweep(net, methods, weight=reading if weighted else None, score=score)
    label = "as given" if reading == "weight" else "reciprocal"
    return table.assign(variant=f"{label}, {'used' if weighted else 'ignored'}")


def weights() -> Iterator[Job]:
    """Claim 7: the weights of `celegans` as lengths, and their reciprocals."""
    for setting in itertools.product(("weight", "length"), (True, False)):
        yield Job("weights", "celegans", "{} {}".format(*setting), partial(_weights, *setting))


def _refinement(name: str) -> pd.DataFrame:
    net, (rest, hidden) = load(name), hide_links(load(name), 0.1, seed=0)
    pruned = ht.Network(rest)

    def held_out(emb: ht.Embedding) -> dict[str, float]:
        found = score_hidden(pruned, emb, hidden)
        return {"hidden_auroc": found.auroc, "hidden_average_precision": found.average_precision}

    def routes(emb: ht.Embedding) -> dict[str, float]:
        return {"gr_source_rule": ht.greedy_routing(net, emb, position="source").gr_score}

    rows = []
    for variant in ("embed", "refine"):
        full, part = (
            ht.embed(g) if variant == "embed" else ht.refine(g, ht.embed(g)) for g in (net, pruned)
        )
        scores = {metric: getattr(s, metric) for s in [ht.evaluate(net, full)] for metric in MAIN}
        rows.append({"variant": variant, "d": 2, **scores, **routes(full), **held_out(part)})
    # The grid's other scores in the plane are those of the protocol.
    plane: dict[str, Any] = {"dimensions": 2, "measures": "hyperbolic"}
    grids = [
        _sweep(net, PAPER_METHODS, score=lambda emb, _: routes(emb), **plane),
        _sweep(pruned, PAPER_METHODS, score=lambda emb, _: held_out(emb), **plane),
    ]
    found = [pd.DataFrame(rows), *(grid.assign(variant="grid") for grid in grids)]
    return pd.concat(found).assign(measure="hyperbolic")


def refinement() -> Iterator[Job]:
    """Beyond the paper: `refine` against the whole hyperbolic grid in the plane."""
    for name in DIRECTED:
        yield Job("refine", name, "", partial(_refinement, name))


EXPERIMENTS = (protocol, weights, prediction, constants, refinement, conversion, direction)
