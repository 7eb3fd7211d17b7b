"""`make bench ARGS=answers`: quality, time and memory of the answers in `analysis/`.

    python -m tools.benchmarks.answers [links] [groups] [large] [kinds] [FILE ...]

Most networks are the paper's, so set HYPTOOLS_DATA or allow downloads. A file gets a row in the
table of missing links. The exit status is not 0 if a target is missed.
"""

import multiprocessing
import os
import sys
import time
import warnings
from collections.abc import Callable, Hashable
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import networkx as nx
import numpy as np
from scipy.optimize import brentq
from sklearn.metrics import adjusted_mutual_info_score
from sklearn.model_selection import KFold, cross_val_score
from sklearn.neighbors import KNeighborsClassifier

import hyptools as ht

from .fit import peak_gigabytes, print_row

SPLITS = 5
LINK_NETWORKS = ("lesmis", "football", "polbooks", "worm", "drosophila", "wikipedia")
LEAST_MEAN_PRECISION = 0.31
SLACK = 0.02  # by which an answer may be behind a baseline or the figures below
MOST_MAPS = 6  # the time of `missing_links`, in 8-dimensional maps
MOST_GIGABYTES = 1
LARGE = 20_000
# The adjusted mutual information that `find_groups` is to reach.
GROUPS = {
    "football": 0.90,
    "polbooks": 0.53,
    "email": 0.66,
    "polblogs": 0.72,
    "drosophila": 0.18,
    "worm": 0.13,
}
GROUP_SEEDS = 3
LEAST_ACCURACY_ON_EMAIL = 0.75
NETWORKS_OF_A_KIND = 20


def timed(function: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[Any, float]:
    start = time.process_time()
    return function(*arguments, **options), time.process_time() - start


def header(*names: str) -> None:
    print()
    print_row(*names)
    print_row(*["---"] * len(names))


def link_precisions(G: nx.Graph, seed: int) -> list[float]:
    """For one split: the precisions in the table's order, and the time in maps.

    As in `score_hidden`, there are as many guesses as hidden links whose ends still have links.
    """
    rest, hidden = ht.metrics.hide_links(G, seed=seed)
    net = ht.Network(rest)
    rows = [(net.index[s], net.index[t]) for s, t in hidden if s in rest and t in rest]
    k = sum(net.out_degree[s] > 0 and net.in_degree[t] > 0 for s, t in rows)
    guesses, seconds = timed(ht.missing_links, rest, int(k))
    right = sum(G.has_edge(s, t) for s, t in zip(guesses["source"], guesses["target"]))

    def closest(emb: ht.Embedding) -> float:
        pairs = ht.predict_links(rest, emb, int(k))
        return sum(G.has_edge(s, t) for s, t in zip(pairs["source"], pairs["target"])) / k

    emb, map_seconds = timed(ht.fit, rest, 8, goal="links")
    local = [ht.metrics.score_hidden(net, name, hidden) for name in ht.metrics.LOCAL_PREDICTORS]
    baselines = [closest(emb), closest(ht.fit(rest)), *(score.precision for score in local)]
    return [right / k, *baselines, seconds / map_seconds]


def links(files: list[str]) -> bool:
    header("network", "missing_links", "d = 8", "default map", "best local", "time in maps")
    graphs = {file: ht.read_network(file) for file in files}
    graphs = graphs or {name: ht.datasets.load(name) for name in LINK_NETWORKS}
    met = True
    rows = []
    for name, G in graphs.items():
        runs = [link_precisions(ht.largest_component(G), seed) for seed in range(SPLITS)]
        blend, d8, default, *local, maps = np.mean(runs, axis=0)
        rows.append([blend, d8, default, max(local)])
        print_row(name, *(f"{x:.3f}" for x in rows[-1]), f"{maps:.1f}")
        met &= blend >= max(default, *local) - SLACK and maps <= MOST_MAPS
    means = np.mean(rows, axis=0)
    print_row("mean", *(f"{x:.3f}" for x in means), "")
    return met and (bool(files) or means[0] >= LEAST_MEAN_PRECISION)


def group_scores(G: nx.Graph, seed: int) -> list[float]:
    """The agreement of `find_groups` and of Louvain with the known groups; then the accuracy of
    five nearest neighbours in `features`, and that of always naming the largest group."""
    known = [str(group) for _, group in G.nodes(data="group")]

    def agreement(group_of: dict[Hashable, int]) -> float:
        return adjusted_mutual_info_score(known, [group_of[node] for node in G])

    parts = nx.community.louvain_communities(nx.Graph(G), weight=None, seed=seed)
    louvain = {node: i for i, part in enumerate(parts) for node in part}
    table = ht.features(ht.fit(G, 8, goal="links", seed=seed))
    folds = KFold(5, shuffle=True, random_state=seed)
    accuracy = cross_val_score(KNeighborsClassifier(5), table, known, cv=folds).mean()
    largest = max(map(known.count, set(known))) / len(known)
    return [agreement(ht.find_groups(G, seed=seed)), agreement(louvain), accuracy, largest]


def groups() -> bool:
    header("network", "find_groups", "Louvain", "five nearest", "largest group", "target")
    met = True
    for name, target in GROUPS.items():
        G = ht.datasets.load(name)
        scores = np.mean([group_scores(G, seed) for seed in range(GROUP_SEEDS)], axis=0)
        print_row(name, *(f"{x:.3f}" for x in scores), target)
        met &= scores[0] >= target - SLACK
        met &= name != "email" or scores[2] >= LEAST_ACCURACY_ON_EMAIL
    return met


def on_large_network(name: str) -> tuple[float, float]:
    G, _ = ht.epso(LARGE, 4, beta=0.6, T=0.4, seed=1)
    options = {"d": 8, "goal": "links"} if name == "fit" else {}
    return timed(getattr(ht, name), G, **options)[1], peak_gigabytes()


def large() -> bool:
    header(f"{LARGE:,} nodes", "time", "in maps", "peak memory")
    met = True
    times = []
    for name in ("fit", "missing_links", "find_groups"):
        # A process of its own inherits no peak memory.
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            seconds, peak = pool.submit(on_large_network, name).result()
        times.append(seconds)
        print_row(name, f"{seconds:.0f} s", f"{seconds / times[0]:.1f}", f"{peak:.2f} GB")
        met &= peak <= MOST_GIGABYTES and seconds <= MOST_MAPS * times[0]
    return met


def on_sphere(d: int | None, seed: int, N: int = 600, mean_degree: float = 10) -> nx.Graph:
    """A network with hubs on the unit sphere of d dimensions; for None, one with degrees alone."""
    rng = np.random.default_rng(seed)
    kappa = 1 + rng.pareto(1.7, N)  # a power law with the exponent 2.7
    s, t = np.triu_indices(N, 1)
    separation, steepness = 1 / (kappa[s] * kappa[t]), 1.0
    if d is not None:
        _, u = ht.geometry.polar(rng.normal(size=(N, d)))
        theta = np.arccos(np.clip(np.sum(u[s] * u[t], axis=1), -1, 1))
        separation, steepness = separation * theta ** (d - 1), 2.5

    def p(mu: float) -> np.ndarray:
        return 1 / (1 + (separation / mu) ** steepness)

    mu = brentq(lambda mu: 2 * p(mu).sum() / N - mean_degree, 1e-9, 1e3)
    linked = rng.random(len(s)) < p(mu)
    G = nx.empty_graph(N)
    G.add_edges_from(zip(s[linked].tolist(), t[linked].tolist()))
    return G


def kinds() -> bool:
    header("kind", "geometry: yes, unclear, no", "plane is enough: yes, unclear, no", "time")
    counts = {}
    for kind, d in (("degrees alone", None), ("circle", 2), ("sphere", 3)):
        runs = [timed(ht.assess, on_sphere(d, seed)) for seed in range(NETWORKS_OF_A_KIND)]
        geometry = [report.has_geometry for report, _ in runs]
        plane = [report.plane_is_enough for report, _ in runs]
        counts[d] = [
            [answers.count(x) for x in (True, None, False)] for answers in (geometry, plane)
        ]
        print_row(kind, *counts[d], f"{np.mean([seconds for _, seconds in runs]):.0f} s")
    finds_geometry = counts[None][0][0] <= 1 and counts[2][0][0] >= 19
    return finds_geometry and counts[2][1][0] >= 16 and counts[3][1][2] >= 16


def main(words: list[str]) -> None:
    os.environ.update(TQDM_DISABLE="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    warnings.simplefilter("ignore", UserWarning)
    parts: dict[str, Callable[[], bool]] = {
        "links": lambda: links(files),
        "groups": groups,
        "large": large,
        "kinds": kinds,
    }
    files = [word for word in words if word not in parts]
    names = dict.fromkeys(word if word in parts else "links" for word in words) or parts
    missed = [name for name in names if not parts[name]()]
    sys.exit(f"A target is missed in: {', '.join(missed)}" if missed else 0)


if __name__ == "__main__":
    main(sys.argv[1:])
