"""`make bench`: time and peak memory, as ratios to a yardstick that is measured in the same run.

    python -m tools.benchmarks.speed [wikipedia] [sweep] [words] [growth] [large] [hope] [huge]

Each line is measured in a process of its own, so that its peak memory is its own. The paper's
networks must be available; see docs/data.md.
"""

import io
import multiprocessing
import os
import platform
import resource
import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

import hyptools as ht
from hyptools import plain
from hyptools.methods.by_name import PAPER_METHODS


def synthetic(N: int, kind: str) -> nx.DiGraph:
    """8N links, so a mean degree of 16. "uniform" has no structure at all, which is the hardest
    case for an iterative SVD; "hubs" has a degree exponent of 3 and mostly short links on a ring.
    """
    rng = np.random.default_rng(0)
    E = 8 * N
    s, t = rng.integers(N, size=(2, E))
    if kind == "hubs":
        # Squaring makes low numbers frequent; the permutation scatters these hubs round the ring.
        s = rng.permutation(N)[(N * rng.random(E) ** 2).astype(int)]
        t = (s + 20 * rng.standard_cauchy(E)).astype(int) % N  # typically 20 places away
        s, t = np.where(rng.random(E) < 0.5, (s, t), (t, s))  # in either direction
    G = nx.empty_graph(N, nx.DiGraph)
    G.add_edges_from(zip(s.tolist(), t.tolist()))
    G.remove_nodes_from(set(G) - max(nx.weakly_connected_components(G), key=len))
    return G


def yardstick(G: nx.Graph) -> object:
    return dict(nx.all_pairs_shortest_path_length(G))


def embed_and_score(G: nx.Graph, method: str = "TREXPIC", **options: Any) -> object:
    net = ht.Network(G)
    return ht.evaluate(net, ht.embed(net, method), **options)


def two_cold_calls(G: nx.Graph) -> object:
    return ht.evaluate(G, ht.trexpic(G), max_pairs=None)


def by_the_plain_file(G: nx.Graph) -> object:
    S, T = plain.trexpic(G, 2, 0.2)
    tasks = plain.mapping_accuracy, plain.reconstruction, plain.greedy_routing
    return [task(G, S, T) for task in tasks]


def gem_hope(G: nx.Graph) -> object:
    from gem.embedding.hope import HOPE

    H = nx.convert_node_labels_to_integers(G)
    with redirect_stdout(io.StringIO()):
        return HOPE(d=4, beta=0.005).learn_embedding(graph=H)  # its d counts both roles


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _measure(
    graph: str | tuple[int, str], work: Callable[..., object], embedded: bool, paired: bool
) -> tuple[float, float | None, float]:
    """The median time of the runs that start within three seconds, Y if `paired`, and peak GB."""
    G = ht.datasets.load(graph) if isinstance(graph, str) else synthetic(*graph)
    work = partial(work, G, ht.trexpic(G)) if embedded else partial(work, G)
    times: list[float] = []
    yardsticks: list[float] = []
    while sum(times) < 3:
        # A shared machine's speed drifts within seconds, so a short yardstick runs in turns.
        if paired:
            yardsticks += [timed(partial(yardstick, G)) for _ in range(3)]
        times.append(timed(work))
    if paired:
        yardsticks += [timed(partial(yardstick, G)) for _ in range(9)]
    unit = 1 if sys.platform == "darwin" else 1024  # macOS counts bytes, and Linux kilobytes
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e9
    return statistics.median(times), statistics.median(yardsticks) if paired else None, peak


def line(
    label: str,
    graph: str | tuple[int, str],
    work: Callable[..., object],
    Y: float | None = None,
    embedded: bool = False,
) -> float:
    """Print one row of the table, and return its seconds."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        try:
            job = pool.submit(_measure, graph, work, embedded, graph == "wikipedia")
            took, paired_Y, peak = job.result()
        except ImportError as error:
            print(f"| {graph}: {label} | not run: {error} | | |")
            return np.nan
    name = graph if isinstance(graph, str) else f"{graph[0]:,} nodes, {graph[1]}"
    Y = Y or paired_Y
    ratio = ""
    if Y:
        two_digits = float(f"{took / Y:.2g}")
        ratio = f"{two_digits:g} Y"
    print(f"| {name}: {label} | {took:.3g} s | {ratio} | {peak:.2f} GB |", flush=True)
    return took


def wikipedia() -> None:
    line("TREXPIC and all scores, one Network", "wikipedia", embed_and_score)
    line("the same, passing the graph twice", "wikipedia", two_cold_calls)
    line("the same by plain.py", "wikipedia", by_the_plain_file)
    line("HOPE", "wikipedia", ht.hope)
    line("HOPE of nxt-gem", "wikipedia", gem_hope)


def sweep() -> None:
    line("the whole sweep", "wikipedia", partial(ht.sweep, progress=False))


def words() -> None:
    Y = line("yardstick Y", "words", yardstick)
    for method in PAPER_METHODS:
        line(method, "words", partial(ht.embed, method=method), Y)
    line("HOPE of nxt-gem", "words", gem_hope, Y)
    line("all scores, sampled", "words", ht.evaluate, Y, embedded=True)
    line("all scores, all pairs", "words", partial(ht.evaluate, max_pairs=None), Y, embedded=True)
    line("refine", "words", ht.refine, Y, embedded=True)


def _scaling(sizes: list[int]) -> None:
    for N in sizes:
        for kind in ("hubs", "uniform") if N == 20_000 else ("hubs",):
            for method in ("TREXPEN-R", "TREXPIC"):
                line(f"{method} and scores", (N, kind), partial(embed_and_score, method=method))


def hope() -> None:
    for kind in ("hubs", "uniform"):
        for method in ("HOPE", "HOPE-R"):
            line(method, (200_000, kind), partial(ht.embed, method=method))


def huge() -> None:
    work = partial(embed_and_score, method="HOPE-R")
    line("HOPE-R and scores from sampled destinations", (200_000, "hubs"), work)


PARTS: dict[str, Callable[[], None]] = {
    "wikipedia": wikipedia,
    "sweep": sweep,
    "words": words,
    "growth": partial(_scaling, [5_000, 10_000, 20_000]),
    "large": partial(_scaling, [50_000]),
    "hope": hope,
    "huge": huge,
}

if __name__ == "__main__":
    os.environ["TQDM_DISABLE"] = "1"
    unknown = set(sys.argv[1:]) - set(PARTS)
    if unknown:
        sys.exit(f"Unknown part {unknown.pop()!r}; choose from {', '.join(PARTS)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print("| work | time | ratio | peak memory |\n| --- | --- | --- | --- |")
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
