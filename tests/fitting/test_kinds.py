"""Networks in pieces, with strengths, with two modes, tree-like and large."""

import tracemalloc
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist
from scipy.stats import spearmanr

import hyptools as ht
from hyptools.fitting import strengths

KARATE = nx.karate_club_graph()


def interrupt(emb):
    raise KeyboardInterrupt


def lengths(emb, pairs):
    s, t = map(list, zip(*pairs))
    return ht.geometry.hyperbolic_distance(emb.positions(s)[0], emb.positions(t)[1])


def changes_round_the_circle(emb, piece_of):
    """How often the piece changes on one turn round the disk, over both roles."""
    X, piece = np.vstack([emb.source, emb.target]), np.tile([piece_of[v] for v in emb.nodes], 2)
    placed = ~np.isnan(X[:, 0])
    in_order = piece[placed][np.argsort(np.arctan2(X[placed, 1], X[placed, 0]))]
    return np.count_nonzero(in_order != np.roll(in_order, 1))


@pytest.mark.parametrize(
    ("parts", "d"),
    [
        ([nx.les_miserables_graph(), KARATE, nx.cycle_graph(5), nx.path_graph(2)], 2),
        ([KARATE, nx.wheel_graph(9)], 3),
        ([nx.gnm_random_graph(n, 4 * n, seed=0, directed=True) for n in (30, 10)], 2),
        ([nx.balanced_tree(2, 4), nx.star_graph(6), nx.path_graph(2)], 2),
    ],
    ids=["undirected", "d=3", "directed", "forest"],
)
def test_each_piece_has_a_sector_and_the_isolated_nodes_one_more(parts, d):
    parts = [*parts, nx.empty_graph(3, type(parts[0]))]
    G = nx.disjoint_union_all(parts)
    emb = ht.fit(G, d)
    piece_of = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
    assert changes_round_the_circle(emb, piece_of) == len(parts)
    assert np.isfinite(emb.source[-3:]).all() and np.array_equal(emb.source[-3:], emb.target[-3:])
    assert pdist(emb.source[-3:]).min() > 0.1
    scores = ht.evaluate(G, emb)
    assert scores.auroc > 0.9 and scores.gr_score > 0.85


def test_a_later_graph_may_gain_a_piece_and_link_an_isolated_node():
    G = nx.disjoint_union(KARATE, nx.empty_graph(2))
    old = ht.fit(G, goal="links")
    G.add_edges_from([(34, 4), (34, 5), (34, 6), (34, 10), "ab", "bc", "ca"])
    new = ht.fit(G, goal="links", start=old)
    assert np.isfinite(new.source).all()
    assert np.median(lengths(new, G.edges(34))) < new.parameters["R"]
    assert lengths(new, ["ab", "bc", "ca"]).max() < new.parameters["R"]
    assert np.median(np.linalg.norm(new.source[:34] - old.source[:34], axis=1)) < 0.5


def test_stronger_links_come_out_shorter():
    G = nx.les_miserables_graph()
    weights = [w for _, _, w in G.edges(data="weight")]
    total = dict(G.degree(weight="weight"))
    by_totals = spearmanr(weights, [total[s] * total[t] for s, t in G.edges])[0]
    emb = ht.fit(G, strength="weight")
    assert spearmanr(weights, -lengths(emb, G.edges))[0] > max(0.8, by_totals)
    assert ht.reconstruction(G, emb).precision > 0.82
    assert emb.parameters["strength"] == "weight"


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_a_complete_table_shows_its_blocs(kind):
    G, rng = nx.complete_graph(10, kind), np.random.default_rng(0)
    inside = np.array([s % 2 == t % 2 for s, t in G.edges])
    trade = np.where(inside, 900, 5) + rng.integers(5, size=len(inside))
    nx.set_edge_attributes(G, dict(zip(G.edges, trade.tolist())), "trade")
    emb = ht.fit(G, strength="trade")
    x = lengths(emb, G.edges)
    assert changes_round_the_circle(emb, np.arange(10) % 2) == 2
    assert ht.metrics.score_ranking(x[inside], x[~inside]).auroc > 0.99
    assert emb.directed == G.is_directed()


def test_parallel_strengths_add_up_and_zero_is_allowed():
    G = nx.MultiGraph([(0, 1, {"w": 2}), (1, 0, {"w": 3}), (1, 2, {"w": 0}), (2, 2, {})])
    assert strengths.read(ht.Network(G), "w").toarray().tolist() == [
        [0, 5, 0],
        [5, 0, 0],
        [0, 0, 0],
    ]
    near, far = lengths(ht.fit(G, strength="w"), [(0, 1), (1, 2)])
    assert near < far


@pytest.mark.parametrize("data", [{}, {"w": -1}, {"w": "3"}, {"w": np.nan}, {"w": np.inf}])
def test_a_bad_strength_names_its_link(data):
    with pytest.raises(ValueError, match=r"from 'b' to 'c' has .* leave out strength='w'"):
        ht.fit(nx.Graph([("a", "b", {"w": 1}), ("b", "c", data)]), strength="w")


def test_lengths_give_the_map_of_strengths_in_the_opposite_order():
    G = nx.karate_club_graph()
    for *_, data in G.edges(data=True):
        data["minutes"] = 1e-170 * (10 - data["weight"])
    emb = ht.fit(G, length="minutes")
    assert np.array_equal(emb.source, ht.fit(G, strength="weight").source)
    assert emb.parameters["length"] == "minutes" and "strength" not in emb.parameters
    assert strengths.used_by(emb, ht.Network(G))[0, 1] == pytest.approx(1 / G[0][1]["minutes"])
    assert strengths.used_by(emb, ht.Network(nx.Graph(G.edges))) is None
    with pytest.raises(ValueError, match="not both"):
        ht.fit(G, strength="weight", length="minutes")


def test_of_parallel_lengths_the_shortest_counts():
    G = nx.MultiGraph([(0, 1, {"km": 2}), (1, 0, {"km": 4}), (2, 2, {})])
    assert strengths.read(ht.Network(G), None, "km")[1, 0] == 0.5


@pytest.mark.parametrize("data", [{}, {"km": 0}, {"km": "3"}, {"km": np.inf}])
def test_a_bad_length_names_its_link(data):
    with pytest.raises(ValueError, match=r"from 'b' to 'c' has .* leave out length='km'"):
        ht.fit(nx.Graph([("a", "b", {"km": 1}), ("b", "c", data)]), length="km")


def test_two_modes_are_fitted_across_the_sides():
    G = nx.davis_southern_women_graph()
    emb = ht.fit(G, 8, goal="links")
    across = [(s, t) for s in G.graph["top"] for t in G.graph["bottom"]]
    linked, x = np.array([G.has_edge(*pair) for pair in across]), lengths(emb, across)
    assert emb.parameters["two_mode"]
    assert ht.metrics.score_ranking(x[linked], x[~linked]).auroc > 0.99
    # Two women are no missing link, so nothing keeps the similar ones apart.
    assert lengths(emb, combinations(G.graph["top"], 2)).min() < np.median(x[linked])


@pytest.mark.parametrize(
    "G",
    [nx.random_labeled_tree(300, seed=0), nx.barabasi_albert_graph(600, 1, seed=0)],
    ids=["deep", "with hubs"],
)
def test_every_route_on_an_irregular_tree_arrives(G):
    emb = ht.fit(G)
    scores = ht.evaluate(G, emb)
    assert scores.gr_score == 1 and scores.mapping_accuracy > 0.8
    assert emb.nodes[np.linalg.norm(emb.source, axis=1).argmin()] in nx.center(G)
    G = nx.Graph([*G.edges, (7, "leaf")])
    assert ht.greedy_routing(G, ht.fit(G, start=emb)).gr_score == 1


def test_a_tree_with_a_few_more_links_still_routes():
    G = nx.barabasi_albert_graph(300, 1, seed=0)
    G.add_edges_from([(250, 260), (100, 299), (50, 180)])
    assert ht.greedy_routing(G, ht.fit(G)).gr_score > 0.9


def test_a_tree_that_is_too_deep_says_so():
    with pytest.warns(UserWarning) as caught:
        emb = ht.fit(nx.path_graph(7000), callback=interrupt)
    assert "too deep" in str(caught[0].message) and np.isfinite(emb.source).all()


def test_the_true_angles_of_a_grown_network_are_recovered():
    G, truth = ht.generators.epso(600, 4, beta=0.6, T=0.4, seed=1)
    found, true = (X @ [1, 1j] for X in (ht.fit(G, goal="links").source, truth.source))
    turns = [np.exp(1j * np.angle(z / true)) for z in (found, found.conj())]
    assert max(abs(turn.mean()) for turn in turns) > 0.99


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_no_table_of_all_pairs_is_made(kind):
    N = 12_000
    net = ht.Network(kind(nx.barabasi_albert_graph(N, 2, seed=0).edges))
    tracemalloc.start()
    with pytest.warns(UserWarning, match="after 1 of 100 rounds"):
        ht.fit(net, callback=interrupt)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < N**2 / 2
