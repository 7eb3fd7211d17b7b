import tracemalloc

import networkx as nx
import numpy as np
import pytest
from graphs import with_dead_ends
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import StandardScaler

import hyptools as ht
from hyptools.analysis import candidates as module
from hyptools.analysis.hidden import map_for_links, splits
from hyptools.analysis.missing import PENALTY, Examples, train

K = ht.datasets.load("karate")


def pairs(table):
    return list(zip(table["source"], table["target"]))


def test_the_blend_beats_every_local_predictor_on_the_worm():
    G = ht.datasets.load("worm")
    rest, hidden = ht.metrics.hide_links(G, keep_connected=True)
    guesses = ht.missing_links(rest, len(hidden))
    precision = len(set(pairs(guesses)) & set(hidden)) / len(hidden)
    local = [ht.metrics.score_hidden(rest, name, hidden) for name in ht.metrics.LOCAL_PREDICTORS]
    assert precision > max(0.09, *(score.precision for score in local))
    assert list(guesses) == ["source", "target", "score"]
    assert guesses["score"].is_monotonic_decreasing


def test_the_inputs_are_those_of_a_textbook_loop():
    net = ht.Network(with_dead_ends())
    G = nx.DiGraph(net.adjacency)
    U = nx.Graph(G)
    emb = map_for_links(net, 0)
    ends = np.flatnonzero(net.out_degree), np.flatnonzero(net.in_degree)
    (found,) = module.candidates(net, emb, *ends)
    k_out, k_in = G.out_degree, G.in_degree
    for s, t, inputs in list(zip(*found))[::7]:
        paths = [(a, b) for a in G.succ[s] for b in G.pred[a] if G.has_edge(b, t)]
        counts = [
            sum(1 / U.degree[c] for c in nx.common_neighbors(U, s, t)),
            sum((k_in[a] * k_out[b]) ** -0.5 for a, b in paths),
            len(nx.common_neighbors(U, s, t)),
            sum(1 / k_out[c] for c in G.succ[s] if c in G.pred[t]),
            sum(1 / k_in[c] for c in G.succ[s] if c in G.succ[t]),
            sum(1 / k_out[c] for c in G.pred[s] if c in G.pred[t]),
        ]
        x = ht.distance(emb, net.nodes[s], net.nodes[t])
        expected = [(emb.parameters["R"] - x) / (2 * emb.parameters["T"])]
        expected += list(np.log(np.add(counts, module.SMALL_COUNT)))
        expected += [np.log(k_out[s] * k_in[t]), int(G.has_edge(t, s))]
        assert inputs == pytest.approx(expected)


def test_the_regression_is_that_of_scikit_learn():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(400, 4)) * [1, 5, 0.2, 0] + 3
    y = X[:, 0] - X[:, 1] / 5 + rng.logistic(size=400) > 3
    scaler = StandardScaler().fit(X)
    model = LogisticRegression(C=1 / PENALTY, tol=1e-9).fit(scaler.transform(X), y)
    weights = train([Examples(None, None, X, y)])
    assert weights == pytest.approx(model.coef_[0] / scaler.scale_, abs=1e-3)


def test_pairs_lie_within_a_piece_and_across_the_sides_and_come_once(monkeypatch):
    monkeypatch.setattr(module, "BLOCK", 200)
    G = nx.union(nx.davis_southern_women_graph(), nx.path_graph(4))
    nx.set_node_attributes(G, {0: 0, 1: 1, 2: 0, 3: 1}, "bipartite")
    G.add_node("alone", bipartite=0)
    side = dict(G.nodes(data="bipartite"))
    wanted = [(s, t) for s, t in nx.non_edges(G) if side[s] != side[t] and nx.has_path(G, s, t)]
    found = pairs(ht.missing_links(G, 10_000))
    assert len(found) == len(wanted)
    assert set(map(frozenset, found)) == set(map(frozenset, wanted))
    assert set(pairs(ht.missing_links(G, source=0, target=[2, "E1"]))) == {(0, 2), (0, "E1")}


def test_one_source_gets_its_own_pairs_of_the_whole_list():
    whole = ht.missing_links(K, 1000)
    own = whole[(whole["source"] == 20) | (whole["target"] == 20)]
    found = ht.missing_links(K, 5, source=20)
    assert set(found["source"]) == {20}
    # Equal scores also show that the same seed gives the same blend.
    assert list(found["score"]) == pytest.approx(list(own["score"][:5]))


def test_a_split_hides_a_tenth_and_keeps_every_piece():
    net = ht.Network(nx.disjoint_union_all([K, K, nx.path_graph(2), nx.empty_graph(1)]))
    for split in splits(net, 3, 0):
        assert len(split.s) == 16
        assert split.rest.adjacency.nnz == net.adjacency.nnz - 2 * 16
        assert list(split.rest.component_sizes()) == [34, 34, 2, 1]
        assert split.hides(*(net.adjacency - split.rest.adjacency).nonzero()).all()
        assert not split.hides(*split.rest.adjacency.nonzero()).any()


def test_candidates_are_few_and_all_pairs_are_never_held():
    N = 4000
    net = ht.Network(nx.barabasi_albert_graph(N, 2, seed=0))
    X = np.random.default_rng(0).normal(size=(N, 8))
    emb = ht.Embedding(net.nodes, X, X, "hyperbolic", parameters={"R": 3, "T": 0.3})
    tracemalloc.start()
    count = sum(len(part.s) for part in module.candidates(net, emb, np.arange(N), np.arange(N)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count <= 3 * module.PER_SOURCE * N
    assert peak < 8 * N**2 * 0.75


@pytest.mark.parametrize("answer", [ht.missing_links, ht.assess])
@pytest.mark.parametrize(
    ("G", "message"),
    [
        (nx.empty_graph(0), "too small"),
        (nx.cycle_graph(8), "8 links is too small"),
        (nx.balanced_tree(3, 4), "as in a tree"),
        (nx.cycle_graph(50), "can spare only 1"),
    ],
)
def test_a_network_that_cannot_spare_links_is_refused(answer, G, message):
    with pytest.raises(ValueError, match=message):
        answer(G)


def test_bad_questions():
    G = nx.disjoint_union(K, nx.empty_graph(1))
    with pytest.raises(ValueError, match="k=0"):
        ht.missing_links(G, 0)
    with pytest.raises(ValueError, match="Did you mean 12"):
        ht.missing_links(G, source="12")
    with pytest.raises(ValueError, match="no out-links"):
        ht.missing_links(G, source=34)


def test_a_complete_network_has_no_missing_link():
    with pytest.warns(UserWarning, match="100% of all pairs are linked"):
        assert ht.missing_links(nx.complete_graph(9)).empty
