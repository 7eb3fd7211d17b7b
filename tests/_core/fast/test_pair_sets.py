import itertools
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from graphs import random_graph, with_dead_ends
from scipy.sparse import csr_array

import hyptools as ht
from hyptools._core.fast.pairs import JoinedPairs, PossibleLinks, Sample, choose
from hyptools._core.fast.tables import ProductTable

# 400 nodes take several blocks.
CASES = pytest.mark.parametrize(
    ("G", "unordered"),
    [(with_dead_ends(400), False), (random_graph(400, directed=False), True)],
    ids=str,
)


def listed(G, unordered, admit):
    """The number s·N + t of each pair that `admit` lets in, by a plain loop."""
    every = itertools.combinations if unordered else itertools.permutations
    return [s * len(G) + t for (s, a), (t, b) in every(enumerate(G), 2) if admit(a, b)]


def numbers(N):
    """The pairs' numbers, as an array and as a Table."""
    left, right = np.c_[np.arange(N) * N, np.ones(N)], np.c_[np.ones(N), np.arange(N)]
    return np.arange(N * N).reshape(N, N), ProductTable(csr_array(-left), csr_array(right))


@CASES
def test_connected_pairs(G, unordered):
    reached, (M, table) = {a: nx.descendants(G, a) for a in G}, numbers(len(G))
    expected = listed(G, unordered, lambda a, b: b in reached[a])
    whole = JoinedPairs(ht.Network(G).hops, unordered)
    assert len(whole) == len(expected)
    assert whole.entries(M).tolist() == whole.values(table).tolist() == expected
    for some in whole.samples(2, 5000, np.random.default_rng(0)):
        drawn = M[some.s, some.t]
        assert drawn.tolist() == some.values(table).tolist()
        assert len(set(drawn) & set(expected)) == len(some) == 5000
        ends = np.arange(100, 130)
        hops, entries = some.ending_at(ends, M[:, ends])
        assert sorted(entries) == sorted(n for n in drawn if 100 <= n % len(G) < 130)
        assert np.array_equal(hops, whole.hop_table.take(entries))


@CASES
def test_possible_links(G, unordered):
    targets, (M, table) = {b for a in G for b in G[a]}, numbers(len(G))
    expected, links = (
        listed(G, unordered, lambda a, b: G[a] and b in targets),
        listed(G, unordered, G.has_edge),
    )
    others = sorted(set(expected) - set(links))
    whole = PossibleLinks(ht.Network(G).adjacency, unordered)
    assert len(whole) == len(expected) and whole.entries(M).tolist() == expected
    assert whole.places(Sample(*np.divmod(expected, len(G)))).tolist() == list(range(len(whole)))
    assert [x.tolist() for x in whole.split(table)] == [links, others]
    for some in whole.samples(2, 5000, np.random.default_rng(0)):
        linked, unlinked = map(set, some.split(table))
        assert linked < set(links) and unlinked < set(others)
        assert len(linked) == 5000 * len(links) // len(expected)
        assert len(linked) + len(unlinked) == len(some)


@pytest.mark.parametrize("total", [10, 40])  # by a shuffle, and by rejection
def test_choose_is_uniform_without_repeats(total):
    rng = np.random.default_rng(0)
    draws = [choose(total, 8, rng).tolist() for _ in range(2000)]
    assert all(draw == sorted(set(draw)) and len(draw) == 8 for draw in draws)
    counts = Counter(itertools.chain(*draws))
    assert [counts[i] for i in range(total)] == pytest.approx([16_000 / total] * total, abs=80)
