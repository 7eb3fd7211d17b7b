"""Sets of pairs (s, t) of rows: whole ones, which are never listed, and samples of them.

If a set is `unordered`, s–t and t–s are the same pair, and only s < t occurs.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from ..resources import blocks, progress, require_memory
from ..wording import advice
from .tables import Rows, Table

BYTES_PER_PAIR = 44  # mapping accuracy's peak when it scores every pair
SPARE_DRAWS = 1.02  # draw 2% more pairs than should be needed, so that one round is enough


@dataclass
class Sample:
    """The pairs s[i] → t[i].

    In a sample of `PossibleLinks`, the first `links` pairs are the links. A sample of
    `JoinedPairs` has the `hops` of each pair.
    """

    s: np.ndarray
    t: np.ndarray
    links: int = 0
    hops: np.ndarray = field(default_factory=lambda: np.empty(0))

    def __len__(self) -> int:
        return len(self.s)

    def values(self, table: Table) -> np.ndarray:
        """The table's value for each pair."""
        return table.pairs(self.s, self.t)

    def split(self, table: Table) -> tuple[np.ndarray, np.ndarray]:
        """The table's values for the links, and for the other pairs."""
        x = self.values(table)
        return x[: self.links], x[self.links :]

    def ending_at(self, ends: np.ndarray, M: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For the pairs whose t is among the B `ends`: their hops, and their entries of M (N, B).

        `ends` ascends, and skips no t that occurs.
        """
        pairs = self._sorted_by_t
        part = slice(*np.searchsorted(pairs.t, [ends[0], ends[-1] + 1]))
        columns = np.searchsorted(ends, pairs.t[part])
        return pairs.hops[part], M[pairs.s[part], columns]

    @cached_property
    def _sorted_by_t(self) -> "Sample":
        # numpy sorts integers of up to 16 bits in linear time.
        narrow = self.t.astype(np.min_scalar_type(self.t.max()))
        order = np.argsort(narrow, kind="stable")
        return Sample(self.s[order], self.t[order], hops=self.hops[order])


class PairSet:
    """All pairs that `mask` admits, row by row. It works in blocks, so that N² is never stored."""

    N: int
    unordered: bool
    columns: Rows = slice(None)  # the nodes that may be the t of a pair

    def __len__(self) -> int:
        raise NotImplementedError

    def admits(self, rows: slice) -> np.ndarray:
        """(rows, columns) booleans; `mask` takes care of s = t and of unordered pairs."""
        raise NotImplementedError

    def samples(self, number: int, size: int, rng: np.random.Generator) -> list[Sample]:
        """Several samples of `size` pairs, each without repeats."""
        raise NotImplementedError

    def mask(self, rows: slice) -> np.ndarray:
        """(rows, columns) booleans: which pairs belong to the set."""
        s = np.arange(*rows.indices(self.N), dtype=np.int32)[:, None]
        t = self._column_nodes
        return self.admits(rows) & (s < t if self.unordered else s != t)

    @cached_property
    def _column_nodes(self) -> np.ndarray:
        return np.arange(self.N, dtype=np.int32)[self.columns]

    def values(self, table: Table) -> np.ndarray:
        """The table's value for each pair."""
        remedy = advice(
            python="Sample them with max_pairs=500_000.",
            command_line="Close other programs, or use a smaller network.",
        )
        require_memory(BYTES_PER_PAIR * len(self), f"Scoring {len(self):,} pairs", remedy)
        values = np.empty(len(self))
        filled = 0
        for rows in progress(blocks(self.N, len(self._column_nodes), cells=2**15), "pairs"):
            part = table.block(rows, self.columns)[self.mask(rows)]
            values[filled : filled + len(part)] = part
            filled += len(part)
        return values

    def entries(self, M: np.ndarray) -> np.ndarray:
        """The entry of an (N, columns) array for each pair."""
        return M[self.mask(slice(None))]


class JoinedPairs(PairSet):
    """The pairs that a path joins, given `hop_counts(A, destinations)`."""

    def __init__(
        self, hop_table: np.ndarray, unordered: bool, destinations: np.ndarray | None = None
    ) -> None:
        self.hop_table = hop_table
        self.N = len(hop_table)
        self.unordered = unordered
        if destinations is not None:
            self.columns = destinations
        self._blocks = blocks(*hop_table.shape)
        self._counts = [int(np.count_nonzero(self.mask(rows))) for rows in self._blocks]

    def __len__(self) -> int:
        return sum(self._counts)

    def admits(self, rows: slice) -> np.ndarray:
        return self.hop_table[rows] != np.iinfo(self.hop_table.dtype).max

    @property
    def hops(self) -> np.ndarray:
        """The hop count of each pair."""
        return self.entries(self.hop_table)

    def samples(self, number: int, size: int, rng: np.random.Generator) -> list[Sample]:
        # Number the pairs row by row, choose numbers, and look them up block by block.
        choices = [choose(len(self), size, rng) for _ in range(number)]
        found: list[list[np.ndarray]] = [[] for _ in choices]
        width = self.hop_table.shape[1]
        before = 0  # the pairs in earlier blocks
        for rows, count in zip(self._blocks, self._counts):
            cells = np.flatnonzero(self.mask(rows))
            for chosen, parts in zip(choices, found):
                first, last = np.searchsorted(chosen, [before, before + count])
                parts.append(cells[chosen[first:last] - before] + rows.start * width)
            before += count
        return [self._sample_at(np.concatenate(parts)) for parts in found]

    def _sample_at(self, cells: np.ndarray) -> Sample:
        """The pairs at these places of the flattened table."""
        s, column = np.divmod(cells, self.hop_table.shape[1])
        t = np.arange(self.N)[self.columns][column]
        return Sample(s, t, hops=self.hop_table.take(cells))

    def ending_at(self, ends: np.ndarray, M: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """As for a Sample, but whole columns: M must be 0 for the pairs outside the set."""
        return self.hop_table[:, np.searchsorted(self._column_nodes, ends)], M


class PossibleLinks(PairSet):
    """The pairs that could be links of the adjacency A: s has out-links and t has in-links."""

    def __init__(self, A: csr_array, unordered: bool) -> None:
        self.A = A
        self.N = A.shape[0]
        self.unordered = unordered
        self.links = links(A, unordered)
        self.is_source = np.diff(A.indptr) > 0
        self.is_target = A.sum(axis=0) > 0

    def __len__(self) -> int:
        with_itself = (self.is_source & self.is_target).sum()
        count = int(self.is_source.sum() * self.is_target.sum() - with_itself)
        return count // 2 if self.unordered else count

    def admits(self, rows: slice) -> np.ndarray:
        return self.is_source[rows, None] & self.is_target

    def places(self, pairs: Sample) -> np.ndarray:
        """Where these pairs stand among the `values`."""
        s, t = pairs.s, pairs.t
        targets_up_to = self.is_target.cumsum()  # up to and including each node
        if self.unordered:  # a row leaves out the targets up to s
            left_out_of_row = targets_up_to
            left_out_before_t = targets_up_to[s]
        else:  # a row leaves out s itself
            left_out_of_row = self.is_target
            left_out_before_t = self.is_target[s] & (s < t)
        row_length = self.is_source * (self.is_target.sum() - left_out_of_row)
        row_start = row_length.cumsum() - row_length
        return row_start[s] + targets_up_to[t] - 1 - left_out_before_t

    def split(self, table: Table) -> tuple[np.ndarray, np.ndarray]:
        """The table's values for the links, and for the other pairs."""
        x = self.values(table)
        places = self.places(self.links)
        return x[places], np.delete(x, places)

    def samples(self, number: int, size: int, rng: np.random.Generator) -> list[Sample]:
        """Each holds links and non-links in the proportion that the whole set has."""
        E = len(self.links)
        unlinked = len(self) - E
        link_count = max(1, size * E // len(self))
        other_count = min(size - link_count, round(link_count * unlinked / E), unlinked)
        choices = [choose(E, link_count, rng) for _ in range(number)]
        samples = []
        for chosen in choices:
            others = self.non_links(other_count, rng)
            s = np.concatenate([self.links.s[chosen], others.s])
            t = np.concatenate([self.links.t[chosen], others.t])
            samples.append(Sample(s, t, link_count))
        return samples

    def non_links(self, size: int, rng: np.random.Generator) -> Sample:
        """`size` different pairs of the set that are not links, drawn at random."""
        sources = np.flatnonzero(self.is_source)
        targets = np.flatnonzero(self.is_target)
        combinations = len(sources) * len(targets)
        unlinked = max(len(self) - len(self.links), 1)
        draws = int(SPARE_DRAWS * size * combinations / unlinked) + 1
        while True:
            i, j = np.divmod(choose(combinations, min(draws, combinations), rng), len(targets))
            s, t = sources[i], targets[j]
            in_set = s < t if self.unordered else s != t
            usable = np.flatnonzero(in_set & (self.A[s, t] == 0))
            if len(usable) >= size:
                surplus = rng.choice(len(usable), len(usable) - size, replace=False)
                usable = np.delete(usable, surplus)
                return Sample(s[usable], t[usable])
            draws *= 2


def links(A: csr_array, unordered: bool) -> Sample:
    """All links of the adjacency A."""
    s, t = A.nonzero()
    return Sample(s[s < t], t[s < t]) if unordered else Sample(s, t)


def choose(total: int, size: int, rng: np.random.Generator) -> np.ndarray:
    """`size` different numbers below `total`, sorted, in memory proportional to `size`."""
    if total < 4 * size:  # numpy shuffles all the numbers, which is cheap only if they are few
        return np.sort(rng.choice(total, size, replace=False))
    chosen = np.empty(0, dtype=np.int64)
    while len(chosen) < size:
        more = rng.integers(total, size=size - len(chosen))
        chosen = np.sort(np.concatenate([chosen, more]))
        chosen = chosen[np.r_[True, chosen[1:] != chosen[:-1]]]  # drop the repeats
    return chosen
