import networkx as nx
import numpy as np
import pytest
from scipy.stats import chisquare

import hyptools as ht
from hyptools.generators import drawn_from, shuffled

WORM = ht.datasets.load("worm")
DAVIS = nx.davis_southern_women_graph()
SIDE = dict(DAVIS.nodes(data="bipartite"))


@pytest.mark.parametrize("G", [WORM, ht.datasets.load("lesmis")])
def test_shuffling_keeps_degrees_and_attributes_and_little_else(G):
    H = shuffled(G)
    before, after = ht.Network(G), ht.Network(H)
    assert list(H.nodes(data=True)) == list(G.nodes(data=True)) and H.size() == G.size()
    assert list(after.out_degree) == list(before.out_degree)
    assert list(after.in_degree) == list(before.in_degree)
    assert sum(G.has_edge(*link) for link in H.edges) < 0.35 * G.size()
    assert list(H.edges) == list(shuffled(G).edges) != list(shuffled(G, seed=1).edges)


@pytest.mark.parametrize(
    "G",
    [DAVIS, nx.Graph(DAVIS.edges), DAVIS.to_directed(), nx.DiGraph(list(DAVIS.edges))],
    ids=["declared", "undeclared", "both ways", "one way"],
)
def test_shuffling_keeps_the_sides(G):
    H = shuffled(G)
    assert all(SIDE[s] != SIDE[t] for s, t in H.edges)
    assert dict(H.degree) == dict(G.degree) and not nx.utils.edges_equal(H.edges, G.edges)


@pytest.mark.filterwarnings("ignore:The shuffled network equals G")
def test_every_network_with_the_degrees_is_as_likely():
    """Five nodes of degree 2 form one of 12 rings."""
    rings = [str(sorted(shuffled(nx.cycle_graph(5), seed).edges)) for seed in range(600)]
    counts = np.unique(rings, return_counts=True)[1]
    assert len(counts) == 12 and chisquare(counts).pvalue > 0.001


def test_a_network_that_cannot_be_shuffled_gets_a_warning():
    with pytest.warns(UserWarning, match="equals G"):
        shuffled(nx.star_graph(5))


@pytest.mark.parametrize("zeta", [1, 2])
def test_links_are_drawn_with_the_probability_of_the_map(zeta):
    X = np.repeat([[0.0, 0], [3, 0]], 150, axis=0)
    emb = ht.Embedding(range(300), X, X, "hyperbolic", "fit", {"R": 2, "T": 0.5, "zeta": zeta})
    G = drawn_from(emb)
    assert not G.is_directed() and nx.number_of_selfloops(G) == 0
    between = nx.cut_size(G, range(150)) / 150**2
    assert between == pytest.approx(1 / (1 + np.exp(zeta * (3 - 2))), abs=0.01)
    assert list(G.edges) == list(drawn_from(emb).edges) != list(drawn_from(emb, seed=1).edges)


def test_a_network_drawn_from_the_worms_map_resembles_the_worm():
    G = drawn_from(ht.fit(WORM, goal="links"))
    assert G.is_directed() and list(G) == list(WORM)
    assert G.size() == pytest.approx(WORM.size(), rel=0.1)
    clustering = [nx.average_clustering(nx.Graph(H)) for H in (G, WORM)]
    assert clustering[0] == pytest.approx(clustering[1], abs=0.06)
    assert all(G.out_degree[node] == 0 for node, k in WORM.out_degree if k == 0)


def test_a_saved_map_remembers_its_sides_and_pieces(tmp_path):
    G = nx.disjoint_union(DAVIS, DAVIS)
    G.add_nodes_from([64, 65, 66], bipartite=0)
    emb = ht.fit(G, goal="links")
    emb.save(tmp_path / "map.json")
    H = drawn_from(ht.load_embedding(tmp_path / "map.json"))
    side = dict(G.nodes(data="bipartite"))
    assert all(side[s] != side[t] and nx.has_path(G, s, t) for s, t in H.edges)
    assert H.size() == pytest.approx(G.size(), rel=0.2)
    assert "_of" not in repr(emb) + emb._repr_html_()
    with pytest.raises(ValueError, match="does not record the nodes' sides"):
        drawn_from(emb.moved(emb.source, emb.target, side_of={}))


def test_a_map_without_a_fitted_probability():
    with pytest.raises(ValueError, match="R and T"):
        drawn_from(ht.embed(WORM))
    with pytest.warns(UserWarning, match="constructed for a tree"):
        drawn_from(ht.fit(nx.balanced_tree(3, 3)))
