"""Which pairs of nodes a task scores: all of them, or three samples as in the paper."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .. import checks
from ..embedding import Embedding
from ..network import Network
from ..resources import blocks, progress, require_memory
from .measures import Table

SAMPLES = 3
MAX_PAIRS = 500_000
BYTES_PER_PAIR = 44  # mapping accuracy's peak when it scores every pair

Mask = Callable[[slice], np.ndarray]  # rows → (rows, N) booleans, so that N² is never stored


class Sample(NamedTuple):
    """Pairs s[i] → t[i], as row numbers of the network."""

    s: np.ndarray
    t: np.ndarray


def check_sampling(max_pairs: int | None, seed: int) -> float:
    """The largest number of pairs that is scored without sampling."""
    checks.integer("seed", seed, 0)
    return np.inf if max_pairs is None else checks.integer("max_pairs", max_pairs, 2)


def unordered(net: Network, emb: Embedding | str) -> bool:
    """Whether s–t and t–s count as one pair; the functions below call this `once`."""
    return not (net.directed or (isinstance(emb, Embedding) and emb.directed))


def distinct(net: Network, rows: slice, once: bool) -> np.ndarray:
    """(rows, N) mask that leaves out s = t, and with `once` every s > t too."""
    nodes = np.arange(len(net), dtype=np.int32)
    return nodes[rows, None] < nodes if once else nodes[rows, None] != nodes


def connected(net: Network, once: bool) -> Mask:
    """The pairs that a path joins."""
    return lambda rows: (net.hops[rows] != net.no_path) & distinct(net, rows, once)


def count_connected(net: Network, once: bool) -> np.ndarray:
    """The number of connected pairs in each block of rows."""
    mask, parts = connected(net, once), blocks(len(net), len(net))
    return net.remember(
        ("connected", once), lambda: np.array([np.count_nonzero(mask(p)) for p in parts], int)
    )


def sample_connected(net: Network, once: bool, size: int, seed: int) -> list[Sample]:
    """Three samples of connected pairs, each without repeats. The network keeps them."""

    def draw() -> list[Sample]:
        N, rng, mask = len(net), np.random.default_rng(seed), connected(net, once)
        counts = count_connected(net, once)
        found: list[list[np.ndarray]] = [[] for _ in range(SAMPLES)]
        picks = [choose(counts.sum(), size, rng) for _ in found]
        for rows, end, count in zip(blocks(N, N), counts.cumsum(), counts):
            cells = np.flatnonzero(mask(rows))
            for pick, sample in zip(picks, found):
                first, last = np.searchsorted(pick, [end - count, end])
                sample.append(cells[pick[first:last] - (end - count)] + rows.start * N)
        return [Sample(*np.divmod(np.concatenate(sample), N)) for sample in found]

    return net.remember(("connected sample", once, size, seed), draw)


def choose(total: int, size: int, rng: np.random.Generator) -> np.ndarray:
    """`size` different numbers below `total`, sorted, in memory proportional to `size`."""
    if total < 4 * size:
        return np.sort(rng.choice(total, size, replace=False))
    picks = np.empty(0, dtype=np.int64)
    while len(picks) < size:
        picks = np.sort(np.r_[picks, rng.integers(total, size=size - len(picks))])
        picks = picks[np.r_[True, picks[1:] != picks[:-1]]]
    return picks


def links(net: Network, once: bool) -> Sample:
    """All links."""
    s, t = net.adjacency.nonzero()
    return Sample(s[s < t], t[s < t]) if once else Sample(s, t)


def proper(net: Network, once: bool) -> Mask:
    """The pairs that could be links: s has out-links, t has in-links, and s ≠ t."""
    sources, targets = net.out_degree > 0, net.in_degree > 0
    return lambda rows: sources[rows, None] & targets & distinct(net, rows, once)


def count_proper(net: Network, once: bool) -> int:
    """How many pairs `proper` admits."""
    sources, targets = net.out_degree > 0, net.in_degree > 0
    return int(sources.sum() * targets.sum() - (sources & targets).sum()) // (2 if once else 1)


def places(net: Network, once: bool, sample: Sample) -> np.ndarray:
    """Where these proper pairs stand when all proper pairs are listed row by row."""
    (s, t), sources, targets = sample, net.out_degree > 0, net.in_degree > 0
    upto = targets.cumsum()  # the number of targets up to and including each node
    per_row = sources * (targets.sum() - (upto if once else targets))
    left_out = upto[s] if once else targets[s] & (s < t)
    return (per_row.cumsum() - per_row)[s] + upto[t] - 1 - left_out


def sample_proper(net: Network, once: bool, size: int, seed: int) -> list[tuple[Sample, Sample]]:
    """Three samples of (links, non-links), in the proportion that the whole network has."""

    def draw() -> list[tuple[Sample, Sample]]:
        rng, (s, t), total = np.random.default_rng(seed), links(net, once), count_proper(net, once)
        n_links = max(1, size * len(s) // total)
        n_others = min(size - n_links, round(n_links * (total - len(s)) / len(s)))
        picks = [choose(len(s), n_links, rng) for _ in range(SAMPLES)]
        return [(Sample(s[i], t[i]), sample_non_links(net, once, n_others, rng)) for i in picks]

    return net.remember(("proper sample", once, size, seed), draw)


def sample_non_links(net: Network, once: bool, size: int, rng: np.random.Generator) -> Sample:
    """`size` different proper pairs without a link."""
    sources, targets = np.flatnonzero(net.out_degree), np.flatnonzero(net.in_degree)
    grid = len(sources) * len(targets)
    available = count_proper(net, once) - len(links(net, once).s)
    wanted = min(size, available)
    tries = int(1.02 * wanted * grid / max(available, 1)) + 1
    while True:
        i, j = np.divmod(choose(grid, min(tries, grid), rng), len(targets))
        s, t = sources[i], targets[j]
        good = np.flatnonzero((s < t if once else s != t) & (net.adjacency[s, t] == 0))
        if len(good) >= wanted:
            good = np.delete(good, rng.choice(len(good), len(good) - wanted, replace=False))
            return Sample(s[good], t[good])
        tries *= 2


def is_sorted(x: np.ndarray) -> bool:
    """Sorting is the dearest step of scoring, and costs as much on sorted input: look first."""
    return bool(np.all(x[1:] >= x[:-1]))


def sort_by(x: np.ndarray, other: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Both arrays in the ascending order of x."""
    if is_sorted(x):
        return x, other
    order = np.argsort(x)
    return x.take(order), other.take(order)


def gather(table: Table, mask: Mask, N: int, count: int) -> np.ndarray:
    """The table's values for the `count` pairs of a mask, row by row."""
    remedy = f"Sample them with max_pairs={MAX_PAIRS:_}."
    require_memory(BYTES_PER_PAIR * count, f"Scoring {count:,} pairs", remedy)
    values, n = np.empty(count), 0
    for rows in progress(blocks(N, N, cells=2**15), "pairs"):
        part = table.block(rows, slice(None))[mask(rows)]
        values[n : n + len(part)] = part
        n += len(part)
    return values
