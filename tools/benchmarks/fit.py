"""`make bench ARGS=fit`: processor time, peak memory and scores of `fit`, from a networkx graph.

    python -m tools.benchmarks.fit [NETWORK ...]

A network is a file, of which the largest piece is taken without directions, or one of the names
in GENERATED. Times are ratios to B, the time that networkx takes in the same run to search the
same network, without its directions, from its first 100 nodes. Where the processor has AVX-512,
measure without it too:

    NPY_DISABLE_CPU_FEATURES="X86_V4 AVX512_ICL AVX512_SPR" python -m tools.benchmarks.fit

At 20,000 nodes the default is also timed against release 0.3.0, which is read from git.
"""

import multiprocessing
import os
import pickle
import resource
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from pathlib import Path

import networkx as nx

import hyptools as ht

from .peer_scores import angle_agreement, mean_average_precision
from .speed import synthetic

SEARCHES = 100
MOST_B = {"links": 15, "balanced": 50}  # the targets, from 2,000 nodes up
MOST_GROWTH = 15  # of the time, for ten times the nodes
SETTINGS = (("links", 2), ("balanced", 2), ("links", 8), ("balanced", 8))
GENERATED = {
    "epso-1000": lambda: ht.generators.epso(1_000, 4, beta=0.6, T=0.4, seed=1),
    "epso-2000": lambda: ht.generators.epso(2_000, 4, beta=0.6, T=0.4, seed=1),
    "epso-4000": lambda: ht.generators.epso(4_000, 4, beta=0.5, T=0.4, seed=1),
    "epso-20000": lambda: ht.generators.epso(20_000, 4, beta=0.6, T=0.4, seed=1),
    "directed-2000": lambda: (synthetic(2_000, "hubs"), None),
    "directed-20000": lambda: (synthetic(20_000, "hubs"), None),
}
COLUMNS = ["network", "goal", "d", "time", "ratio", "target", "peak memory so far"]
COLUMNS += ["precision", "AUROC", "MAP", "mapping accuracy", "GR-score", "true angles"]
# The default should be ahead in each score. CLOVE (samu32ELTE/hypCLOVE) ran with its defaults on
# another machine; a file is recognised by its name.
CLOVE = {
    "epso-20000": {
        "ratio": "26 B",
        "precision": 0.56,
        "MAP": 0.621,
        "mapping accuracy": 0.454,
        "GR-score": 0.858,
    },
    "gowalla": {"ratio": "37 B", "MAP": 0.557, "mapping accuracy": 0.350, "GR-score": 0.472},
}

ROOT = Path(__file__).parents[2]
RELEASE = "9bb4dce5b31e572e68ed76dbc671b1bb284b540f"  # 0.3.0
MOST_OF_RELEASE = 0.5  # the target for the default's time at 20,000 nodes
TIMED_FIT = """
import pickle, sys, time
from hyptools import fit
G = pickle.load(sys.stdin.buffer)
start = time.process_time()
fit(G)
print(time.process_time() - start)
"""


def network(name: str) -> tuple[nx.Graph, ht.Embedding | None]:
    """The graph, and its true positions if it has any."""
    if name in GENERATED:
        return GENERATED[name]()
    return ht.largest_component(ht.read_network(name, directed=False)), None


def yardstick(G: nx.Graph) -> float:
    """B in seconds."""
    H = nx.Graph(G) if G.is_directed() else G
    start = time.process_time()
    for node in islice(H, SEARCHES):
        nx.single_source_shortest_path_length(H, node)
    return time.process_time() - start


def peak_gigabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024  # macOS counts bytes, and Linux kilobytes
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e9


def scores(G: nx.Graph, emb: ht.Embedding, truth: ht.Embedding | None) -> list[str]:
    """The last columns of a row. All but the true angles are scored on the fitted links."""
    net = ht.Network(G)
    found = ht.evaluate(net, emb)
    values = [found.precision, found.auroc, mean_average_precision(net, emb)]
    values += [found.mapping_accuracy, found.gr_score]
    angles = "" if truth is None or emb.d != 2 else f"{angle_agreement(truth, emb):.3f}"
    return [f"{value:.3f}" for value in values] + [angles]


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def measure(name: str) -> list[float]:
    """Print a row for each setting, and return their seconds."""
    G, truth = network(name)
    B = yardstick(G)
    seconds = []
    for goal, d in SETTINGS:
        start = time.process_time()
        emb = ht.fit(G, d, goal=goal)
        took = time.process_time() - start
        seconds.append(took)
        times = [f"{took:.1f} s", f"{took / B:.0f} B", f"{MOST_B[goal]} B"]
        memory = f"{peak_gigabytes():.2f} GB"
        print_row(f"{name}, {len(G):,} nodes", goal, d, *times, memory, *scores(G, emb, truth))
    if peer := CLOVE.get(Path(name).stem.lower()):
        print_row(f"{name}, CLOVE", *(peer.get(column, "") for column in COLUMNS[1:]))
    return seconds


def seconds_with(folder: Path | str, G: nx.Graph) -> float:
    """The time of `fit(G)` in a new process, with the copy of hyptools that lies in `folder`."""
    command = [sys.executable, "-c", TIMED_FIT]
    return float(subprocess.check_output(command, cwd=folder, input=pickle.dumps(G)))


def against_release(name: str) -> None:
    """Print the default's time as a share of the release's."""
    G, _ = network(name)
    archive = subprocess.check_output(["git", "archive", RELEASE, "hyptools"], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x"], cwd=folder, input=archive, check=True)
        before = seconds_with(folder, G)
    now = seconds_with(ROOT, G)
    times = [f"{now:.1f} s / {before:.1f} s", f"{now / before:.2f}", MOST_OF_RELEASE]
    print_row(f"{name}, against 0.3.0", "balanced", 2, *times)


def in_own_process(name: str) -> list[float]:
    """`measure`, in a process that inherits no peak memory from an earlier network."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(measure, name).result()


def main(names: list[str]) -> None:
    os.environ.update(TQDM_DISABLE="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    print_row(*COLUMNS)
    print_row(*["---"] * len(COLUMNS))
    seconds = {name: in_own_process(name) for name in names or GENERATED}
    for kind in ("epso", "directed"):
        small, large = (seconds.get(f"{kind}-{N}", []) for N in (2_000, 20_000))
        for (goal, d), before, after in zip(SETTINGS, small, large):
            growth = f"{after / before:.1f} times"
            print_row(f"{kind}, ten times the nodes", goal, d, "", growth, f"{MOST_GROWTH} times")
    if "epso-20000" in seconds:
        against_release("epso-20000")


if __name__ == "__main__":
    main(sys.argv[1:])
