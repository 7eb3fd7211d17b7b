import networkx as nx
import numpy as np
import pytest
from graphs import with_dead_ends

import hyptools as ht
from hyptools import plain
from hyptools._core.fast.hops import by_degree
from hyptools._core.fast.walks import next_hops, walk_lengths


@pytest.mark.parametrize("levels", [2, 1000])  # many ties, and few
def test_all_walks_at_once_are_the_single_walks(levels):
    G = nx.convert_node_labels_to_integers(with_dead_ends())
    nodes, groups = np.arange(len(G)), by_degree(ht.Network(G).adjacency)
    closeness = np.random.default_rng(0).integers(-levels, levels, (len(G), len(G))) / 7
    step = next_hops(groups, closeness.copy(), nodes, None, False)
    lengths = walk_lengths(step, nodes)
    A = plain.adjacency_matrix(G)
    for s, t in np.ndindex(lengths.shape):
        path = plain.greedy_route(A, closeness, s, t)
        assert step[s, t] == path[:2][-1]
        assert lengths[s, t] == (len(path) - 1 if path[-1] == t else 0)
