import itertools
import pickle
import tracemalloc

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphs import random_graph, with_dead_ends

import hyptools as ht

G = with_dead_ends()
K = ht.datasets.load("karate")
CASES = {
    "hyperbolic": (G, ht.trexpic(G, 3, zeta=2)),
    "inner": (G, ht.trexpen(G, 4)),
    "undirected": (K, ht.embed(K)),
    "euclidean": (K, ht.isomap(K)),
}
each_measure = pytest.mark.parametrize(("G", "emb"), CASES.values(), ids=CASES)


def textbook(emb, x, y):
    if emb.measure != "hyperbolic":
        return -x @ y if emb.measure == "inner" else np.sqrt((x - y) @ (x - y))
    r, s = np.linalg.norm(x), np.linalg.norm(y)
    a, b, cosine = emb.zeta * r, emb.zeta * s, x @ y / r / s
    return np.arccosh(max(np.cosh(a) * np.cosh(b) - np.sinh(a) * np.sinh(b) * cosine, 1)) / emb.zeta


def all_distances(emb, X, Y):
    pairs = itertools.product(zip(emb.nodes, X), zip(emb.nodes, Y))
    return {
        (a, b): textbook(emb, x, y)
        for (a, x), (b, y) in pairs
        if a != b and not np.isnan(x[0] + y[0])
    }


@each_measure
def test_distance_runs_from_source_to_target(G, emb):
    expected = all_distances(emb, emb.source, emb.target)
    assert {pair: ht.distance(emb, *pair) for pair in expected} == pytest.approx(expected, abs=1e-3)


@each_measure
@pytest.mark.parametrize("role", ["source", "target"])
def test_nearest_compares_within_a_role(G, emb, role):
    X = getattr(emb, role)
    expected = {b: x for (a, b), x in all_distances(emb, X, X).items() if a == 3}
    found = ht.nearest(emb, 3, 1000, role=role)
    assert dict(zip(found["node"], found["distance"])) == pytest.approx(expected)
    assert found["distance"].is_monotonic_increasing
    assert ht.nearest(emb, 3, 4, role=role).equals(found[:4])


@each_measure
@pytest.mark.parametrize("k", [1, 25, 10**6])
@pytest.mark.parametrize("ends", [{}, {"source": 5}, {"target": 5}, {"source": 5, "target": 9}])
def test_predicted_links_are_the_closest_pairs_without_a_link(G, emb, k, ends, monkeypatch):
    monkeypatch.setattr(
        ht.analysis.queries, "blocks", lambda n, N: ht._core.resources.blocks(n, N, 3 * N)
    )
    expected = {
        (a, b): x
        for (a, b), x in all_distances(emb, emb.source, emb.target).items()
        if not G.has_edge(a, b) and (G.is_directed() or ends or a < b)
        if ends.get("source", a) == a and ends.get("target", b) == b
    }
    found = ht.predict_links(G, emb, k, **ends)
    pairs = list(zip(found["source"], found["target"]))
    assert list(found["distance"]) == pytest.approx(sorted(expected.values())[:k], abs=1e-3)
    assert list(found["distance"]) == pytest.approx([expected[p] for p in pairs], abs=1e-3)
    assert len(set(pairs)) == len(pairs)


def test_prediction_matches_nodes_by_label_and_lists_undirected_pairs_once():
    H = random_graph(20)
    emb, shuffled = ht.trexpic(H), nx.DiGraph()
    shuffled.add_nodes_from(list(H)[::-1])
    shuffled.add_edges_from(H.edges)
    assert ht.predict_links(shuffled, emb).equals(ht.predict_links(H, emb))
    found = ht.predict_links(H.to_undirected(), emb, 1000)
    pairs = sorted(map(sorted, zip(found["source"], found["target"])))
    assert pairs == sorted(map(sorted, nx.non_edges(H.to_undirected())))


def test_prediction_never_holds_all_pairs():
    N = 4000
    X = np.random.default_rng(0).normal(size=(N, 2))
    net, emb = ht.Network(nx.cycle_graph(N)), ht.Embedding(range(N), X, X, "hyperbolic")
    ht.predict_links(net, emb, source=0)  # imports pandas
    tracemalloc.start()
    ht.predict_links(net, emb)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < N * N  # less than a byte for each pair


NAMES = ["AVAL", "AVAR", "12", "1", "2", 34, "007", "Kovács", "Jean Valjean", (0, 1)]
POINTS = np.arange(20.0).reshape(10, 2)
NAMED = ht.Embedding(NAMES, POINTS, -POINTS)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *[("aval", "'AVAL'"), (12, "'12'"), ("34", "34"), (7, "'007'"), ("kovacs", "'Kovács'")],
        *[("Valjean", "'Jean Valjean'"), ("Jean Valjaen", "'Jean Valjean'"), ("(0, 1)", "(0, 1)")],
    ],
)
def test_an_unknown_label_gets_a_suggestion(typed, meant):
    H = nx.cycle_graph(NAMES)
    for ask in (
        lambda: ht.distance(NAMED, "1", typed),
        lambda: ht.nearest(NAMED, typed),
        lambda: ht.predict_links(H, NAMED, target=typed),
        lambda: NAMED.positions(typed),
        lambda: NAMED.positions([typed]),
    ):
        with pytest.raises(ValueError) as error:
            ask()
        assert f"Did you mean {meant}?" in str(error.value)


def test_bad_questions():
    emb = CASES["hyperbolic"][1]
    sink = next(node for node, k in G.out_degree if k == 0)
    for ask, message in [
        (lambda: ht.distance(emb, sink, 3), "no source position.*no out-links"),
        (lambda: ht.nearest(emb, "in", role="target"), "no target position.*no in-links"),
        (lambda: ht.predict_links(G, emb, source=sink), "no source position"),
        (lambda: ht.nearest(emb, [1, 2]), "Give one label"),
        (lambda: ht.nearest(emb, 3, role="both"), "'source', 'target'"),
        (lambda: ht.predict_links(G, emb, 0), "k=0"),
    ]:
        with pytest.raises(ValueError, match=message):
            ask()
    for ask in (lambda: ht.nearest(G, 3), lambda: ht.annotate(emb, G)):
        with pytest.raises(TypeError, match="Expected"):
            ask()


def test_positions_of_one_label_and_of_any_iterable():
    for nodes, rows in [
        *[("12", [2]), (34, [5]), ((0, 1), [9]), (("1", "2"), [3, 4]), ([], [])],
        *[(iter(["2", "AVAL"]), [4, 0]), (nx.path_graph(NAMES).neighbors("12"), [1, 3])],
    ]:
        np.testing.assert_array_equal(NAMED.positions(nodes), (POINTS[rows], -POINTS[rows]))
    with pytest.raises(ValueError, match="no node '21'"):
        NAMED.positions("21")
    with pytest.raises(ValueError, match="pass a list"):
        ht.Embedding([0, 1, (0, 1)], POINTS[:3], POINTS[:3]).positions((0, 1))
    assert pickle.loads(pickle.dumps(NAMED)) == NAMED


@each_measure
def test_distance_takes_lists(G, emb):
    expected = all_distances(emb, emb.source, emb.target)
    a, b = zip(*expected)
    found = ht.distance(emb, list(a), pd.Series(b, dtype=object))
    assert found == pytest.approx(list(expected.values()), abs=1e-3)
    assert list(ht.distance(emb, 3, [5, 9])) == [ht.distance(emb, 3, 5), ht.distance(emb, 3, 9)]
    assert list(ht.distance(emb, iter([5]), 3)) == [ht.distance(emb, 5, 3)]
    assert ht.distance(emb, [], []).shape == (0,)
    with pytest.raises(ValueError, match="pair by pair.* 1 and 2"):
        ht.distance(emb, [3], [5, 9])


@each_measure
def test_prediction_among_candidates_of_ones_own(G, emb):
    sources, targets = [9, 3, 5, 3, 11], {5, 9, 12, 14, 3}
    pair = tuple if G.is_directed() else frozenset
    expected = {
        pair((a, b)): x
        for (a, b), x in all_distances(emb, emb.source, emb.target).items()
        if a in sources and b in targets and not G.has_edge(a, b)
    }
    found = ht.predict_links(G, emb, 1000, source=sources, target=targets)
    assert len(found) == len(expected) > 5
    assert {pair((a, b)): x for a, b, x in found.values} == pytest.approx(expected, abs=1e-3)
    assert ht.predict_links(G, emb, source=[]).empty


def test_a_listed_node_without_the_role_is_reported():
    emb = CASES["hyperbolic"][1]
    sink = next(node for node, k in G.out_degree if k == 0)
    with pytest.warns(UserWarning, match="1 of the nodes.*no source position"):
        assert list(np.isnan(ht.distance(emb, [sink, 3], 5))) == [True, False]
    with pytest.warns(UserWarning, match="no source position"):
        assert set(ht.predict_links(G, emb, source=[sink, 3])["source"]) == {3}


def test_a_two_mode_network_gets_pairs_across_its_sides():
    davis = nx.davis_southern_women_graph()
    women, emb = set(davis.graph["top"]), ht.trexpic(davis, 4)
    with pytest.warns(UserWarning, match="two sides, of 18 and 14 nodes"):
        found = ht.predict_links(davis, emb, 1000)
    assert len(found) == 18 * 14 - davis.size()
    assert all((a in women) != (b in women) for a, b, _ in found.values)
    assert len(ht.predict_links(davis, emb, 1000, source=women, target=women)) == 18 * 17 / 2


def test_a_map_of_several_pieces_gets_pairs_within_a_piece():
    stars = nx.disjoint_union_all([nx.star_graph(4)] * 30)  # nodes 0 to 4, 5 to 9, ...
    stars.add_node("alone")
    emb = ht.fit(stars, goal="links")
    leaf_pairs = {(s, t) for s, t in itertools.combinations(range(150), 2) if s // 5 == t // 5}
    leaf_pairs -= set(stars.edges)
    table = ht.predict_links(stars, emb, 1000)
    assert set(zip(table["source"], table["target"])) == leaf_pairs
    with pytest.warns(UserWarning, match="distances between pieces mean nothing"):
        assert ht.predict_links(stars, emb, source="alone").empty
    assert len(ht.predict_links(stars, emb, source="alone", target=[0, 5])) == 2


def test_distances_between_pieces_get_a_warning():
    emb = ht.fit(nx.disjoint_union(K, nx.path_graph(3)), goal="links")
    with pytest.warns(UserWarning, match="other pieces.*left out"):
        assert set(ht.nearest(emb, 34, 5)["node"]) == {35, 36}
    for a, b in [(0, 34), (0, iter([1, 34])), ([0, 1], [2, 35])]:
        with pytest.warns(UserWarning, match="two pieces"):
            assert np.all(ht.distance(emb, a, b) > 0)
    assert len(ht.nearest(emb, 0, 3)) == 3 and len(ht.distance(emb, [0, 34], [1, 36])) == 2
    with pytest.warns(UserWarning, match="does not record which piece"):
        ht.distance(emb.moved(emb.source, emb.target, piece_of={}), 0, 1)


def test_a_map_of_a_connected_graph_may_rejoin_its_pieces():
    G = nx.barbell_graph(4, 0)
    emb = ht.fit(G, goal="links")
    G.remove_edge(3, 4)
    assert list(ht.predict_links(G, emb, 1).iloc[0, :2]) == [3, 4]


def test_guesses_that_are_reversed_links_get_a_warning():
    one_way = nx.DiGraph(list(K.edges))
    emb = ht.fit(K, goal="links")  # as close one way as the other
    with pytest.warns(UserWarning, match="existing links reversed.*directed=False"):
        found = ht.predict_links(one_way, emb)
    assert sum(one_way.has_edge(b, a) for a, b, _ in found.values) > 10
    one_way.add_edge(1, 0)  # a mutual link shows that the directions are meant
    assert len(ht.predict_links(one_way, emb)) == 20


def test_a_warning_names_the_callers_line_however_deep_it_is_raised():
    one_way = nx.DiGraph(list(K.edges))
    emb = ht.fit(K, goal="links")
    with pytest.warns(UserWarning) as caught:
        ht.predict_links(one_way, emb)
        ht.fit(K, goal="links", start=ht.embed(K))
    assert [warning.filename for warning in caught] == [__file__] * 2
