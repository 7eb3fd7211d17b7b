"""Graphs in pieces, and graphs too large for a table of all hop counts."""

import networkx as nx
import numpy as np
import pytest
from graphs import plain_scores, random_embedding, random_graph, with_dead_ends
from scipy.stats import spearmanr

import hyptools as ht
from hyptools import plain
from hyptools._core import resources
from hyptools.metrics import pairs

pytestmark = pytest.mark.filterwarnings("ignore:Below chance")


def in_pieces(directed):
    G = nx.disjoint_union(random_graph(25, 0, directed), random_graph(12, 1, directed))
    G.add_nodes_from(["alone", "looped"])
    G.add_edges_from([("x", "y"), ("looped", "looped")])
    return G


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("unused", ["finite", "NaN"])
def test_a_map_of_pieces_is_scored_and_saved(directed, unused, tmp_path):
    G = in_pieces(directed)
    emb = random_embedding(G)
    if unused == "NaN":
        emb = emb.moved(*plain.keep_meaningful(G, emb.source, emb.target))
    scores = ht.evaluate(G, emb)
    assert scores.to_dict() == pytest.approx(plain_scores(G, emb.source, emb.target, "hyperbolic"))
    joined = sum(len(nx.descendants(G, node)) for node in G)
    assert scores.connected_share == joined / (len(G) * (len(G) - 1))
    emb.save(tmp_path / "map.json")
    assert ht.load_embedding(tmp_path / "map.json") == emb


@pytest.mark.parametrize("task", [ht.evaluate, ht.greedy_routing])
def test_the_connected_share_is_printed_but_is_no_score(task):
    G = nx.path_graph(5, nx.DiGraph)
    result = task(G, random_embedding(G))
    assert "connected_share=0.500" in repr(result)
    assert "joined by a path" in result._repr_html_()
    assert "connected_share" not in result.to_dict()


@pytest.mark.parametrize(
    "G", [with_dead_ends(), in_pieces(False), nx.path_graph(300, nx.DiGraph)], ids=str
)
def test_the_scores_of_sampled_destinations_are_those_of_their_pairs(G):
    emb = random_embedding(G)
    A, SPL = plain.adjacency_matrix(G), plain.path_lengths(G)
    ends = pairs.joined(ht.Network(G), False, None, 0, sampled=9).destinations
    joined = [(s, t) for t in ends for s in range(len(G)) if 0 < SPL[s, t] < np.inf]
    x = [plain.hyperbolic_distance(emb.source[s], emb.target[t]) for s, t in joined]
    to_targets = np.zeros(A.shape)
    to_targets[:, ends] = plain.measure_matrix(emb.target, emb.target[ends])
    routes = {(s, t): plain.greedy_route(A, to_targets, s, t) for s, t in joined}
    ratios = [SPL[s, t] / (len(r) - 1) if r[-1] == t else 0 for (s, t), r in routes.items()]

    scores = ht.evaluate(G, emb, destinations=9)
    assert scores.gr_score == pytest.approx(np.mean(ratios))
    assert scores.mapping_accuracy == pytest.approx(spearmanr([SPL[p] for p in joined], x)[0])
    assert scores.sampled and "9 sampled destinations" in repr(scores)
    assert ht.evaluate(G, emb, destinations=len(G)) == ht.evaluate(G, emb)


def test_sampled_destinations_estimate_all_scores():
    G, truth = ht.directed_epso(600, 3, 2, T=0.3, seed=0)
    G.add_nodes_from(range(600, 700))
    nowhere = np.full((100, 2), np.nan)
    emb = ht.Embedding(G, np.r_[truth.source, nowhere], np.r_[truth.target, nowhere], "hyperbolic")
    exact = ht.evaluate(G, emb)
    estimate = ht.evaluate(G, emb, destinations=200, max_pairs=20_000)
    assert estimate.to_dict() == pytest.approx(exact.to_dict(), rel=0.02, abs=0.02)
    assert estimate.connected_share == pytest.approx(exact.connected_share, abs=0.01)


@pytest.mark.parametrize("cause", ["too many nodes", "too little memory"])
def test_a_huge_map_is_scored_without_the_table(cause, monkeypatch):
    G, truth = ht.epso(300, 2, seed=0)
    net = ht.Network(G)
    monkeypatch.setattr(pairs, "DESTINATIONS", 20)
    if cause == "too many nodes":
        monkeypatch.setattr(pairs, "LARGEST_TABLE", 299)
    else:
        monkeypatch.setattr(resources, "ALWAYS_ALLOWED", 0)
        monkeypatch.setattr(resources, "free_memory", lambda: 300**2)
        with pytest.raises(MemoryError):  # all pairs were asked for
            ht.evaluate(net, truth, max_pairs=None)
    scores = ht.evaluate(net, truth, max_pairs=1000)
    assert scores == ht.evaluate(G, truth, max_pairs=1000, destinations=20)
    assert (scores.destinations, scores.connected_share) == (20, 1)
    assert ht.mapping_accuracy(net, truth, max_pairs=1000) == scores.mapping_accuracy
    assert ht.greedy_routing(net, truth, max_pairs=1000).gr_score == scores.gr_score
    assert "hops" not in vars(net)


def test_the_connected_share_is_the_same_for_unordered_pairs():
    net = ht.Network(nx.disjoint_union(nx.path_graph(3), nx.path_graph(2)))
    assert pairs.joined(net, True, None, 0).share == pairs.joined(net, False, None, 0).share == 0.4


def test_sampled_non_links_stand_for_all_of_them_in_a_dense_graph():
    G, truth = ht.epso(80, 15, T=0.8, seed=0)
    exact = ht.reconstruction(G, truth).to_dict()
    estimate = ht.evaluate(G, truth, destinations=9, max_pairs=1000).to_dict()
    assert {name: estimate[name] for name in exact} == pytest.approx(exact, abs=0.01)
