import networkx as nx
import numpy as np
import pytest
from graphs import with_dead_ends
from scipy.spatial.distance import cdist
from sklearn.metrics import adjusted_mutual_info_score, silhouette_score
from sklearn.model_selection import cross_val_score
from sklearn.neighbors import KNeighborsClassifier

import hyptools as ht
from hyptools.analysis import groups


def blocks(directed=False):
    return ht.sbm([30, 25, 20, 15], 0.02 + 0.45 * np.eye(4), directed=directed, seed=0)


def agreement(G, found):
    return adjusted_mutual_info_score([k for _, k in G.nodes(data="group")], [found[v] for v in G])


@pytest.mark.parametrize("directed", [False, True])
def test_planted_groups_are_found_and_numbered_by_size(directed):
    G = blocks(directed)
    assert ht.find_groups(G) == dict(G.nodes(data="group"))


@pytest.mark.parametrize("k", [1, 3, 60, 90])
def test_k_sets_the_number_of_groups(k):
    assert set(ht.find_groups(blocks(), k).values()) == set(range(k))


def test_nodes_outside_the_sample_join_its_groups(monkeypatch):
    monkeypatch.setattr(groups, "CLUSTERED_NODES", 45)
    assert agreement(blocks(), ht.find_groups(blocks())) > 0.9


def test_small_pieces_are_groups_and_leave_the_others_alone():
    G = blocks()
    found = ht.find_groups(nx.disjoint_union_all([G, *[nx.path_graph(3)] * 20, nx.empty_graph(2)]))
    assert agreement(G, found) == pytest.approx(1)
    assert [found[v] for v in range(90, 152)] == [*np.repeat(range(4, 24), 3), 24, 25]


def test_a_group_of_a_two_mode_network_has_both_kinds_of_node():
    p = np.kron([[0, 1], [1, 0]], 0.02 + 0.6 * np.eye(2))
    G = ht.sbm([20, 20, 15, 15], p, directed=False, seed=0)
    assert ht.find_groups(G) == {v: k % 2 for v, k in G.nodes(data="group")}


def test_the_silhouette_is_that_of_scikit_learn():
    rng = np.random.default_rng(0)
    X, group = rng.normal(size=(40, 3)), np.append(rng.integers(4, size=39), 4)
    assert groups._silhouette(cdist(X, X), group) == pytest.approx(silhouette_score(X, group))


@pytest.mark.parametrize(
    ("G", "k", "message"),
    [
        (nx.path_graph(3), None, "too small"),
        (nx.empty_graph(9), None, "too small"),
        (nx.path_graph(5), 6, "at most k=5"),
        (nx.path_graph(5), 0, "k=0"),
    ],
)
def test_bad_questions(G, k, message):
    with pytest.raises(ValueError, match=message):
        ht.find_groups(G, k)


def test_features_classify_planted_groups():
    G = blocks(directed=True)
    table = ht.features(ht.fit(G, 8, goal="links"))
    known = [G.nodes[node]["group"] for node in table.index]
    assert cross_val_score(KNeighborsClassifier(5), table, known).mean() > 0.95


@pytest.mark.parametrize("method", [ht.trexpic, ht.trexpen])
def test_features_have_no_nan_where_a_node_lacks_a_role(method):
    G = nx.relabel_nodes(with_dead_ends(), lambda node: ("node", node))
    emb = method(G, 3)
    table = ht.features(emb)
    assert np.isnan(emb.source).any() and np.isfinite(table.to_numpy()).all()
    assert list(table.index) == list(G) and table.shape[1] == 8


def test_features_of_an_undirected_map_come_once():
    assert list(ht.features(ht.embed(nx.karate_club_graph()))) == ["u1", "u2", "r"]
