import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn.metrics import average_precision_score, roc_auc_score

import hyptools as ht
from hyptools.analysis import assessment
from hyptools.analysis.hidden import splits
from tools.benchmarks.answers import on_sphere


@pytest.mark.parametrize(
    ("d", "has_geometry", "plane_is_enough"),
    [(None, False, None), (2, True, True), (4, True, False)],
)
def test_degrees_circle_and_sphere_are_told_apart(d, has_geometry, plane_is_enough, monkeypatch):
    monkeypatch.setattr(assessment, "PICTURE_SPLITS", 1)  # for speed
    G = nx.relabel_nodes(on_sphere(d, seed=0, N=400), "person {}".format)
    report = ht.assess(G)
    assert report.has_geometry is has_geometry
    assert report.plane_is_enough is plane_is_enough
    assert list(report.table["hidden"]) == [round(G.size() / 10)] * 5
    assert str(report).split() == " ".join(report.sentences).split()
    assert "person" not in str(report) and "nan" not in str(report)
    assert ("Groups without any space" in report.sentences[1]) is has_geometry
    assert f"{report.table['right_of_20'].mean():.1f} (" in report.sentences[3]
    if d == 2:
        assert report.picture_stays and report.table["right_of_20"].mean() > 8
    if d is None:
        assert report.picture_stays is False


def test_a_random_network_with_equal_degrees_has_no_geometry(monkeypatch):
    monkeypatch.setattr(assessment, "PICTURE_SPLITS", 1)
    report = ht.assess(nx.random_regular_graph(8, 220, seed=0))
    assert report.table["auroc_degrees"].mean() < 0.3  # which even a useless map beats
    assert not report.has_geometry


def test_scores_are_those_of_scikit_learn_on_the_pairs_that_could_be_links():
    G = nx.disjoint_union(nx.davis_southern_women_graph(), nx.davis_southern_women_graph())
    (split,) = splits(ht.Network(G), 1, 0)
    rest = split.rest.to_graph()
    X = np.random.default_rng(0).normal(size=(len(G), 2))
    emb = ht.Embedding(rest, X, X, "hyperbolic")
    side = dict(G.nodes(data="bipartite"))
    pairs = [(s, t) for s, t in nx.non_edges(rest) if side[s] != side[t] and s // 32 == t // 32]
    hidden = [G.has_edge(*pair) for pair in pairs]
    row = assessment._scores(split, {"plane": emb}, 0)
    for name, score in {
        "plane": -ht.distance(emb, *map(list, zip(*pairs))),
        "degrees": [rest.degree[s] * rest.degree[t] for s, t in pairs],
    }.items():
        assert row[f"auroc_{name}"] == pytest.approx(roc_auc_score(hidden, score))
        assert row[f"aupr_{name}"] == pytest.approx(average_precision_score(hidden, score))
    assert row["right_by_chance"] == pytest.approx(20 * np.mean(hidden))


def test_a_sample_of_the_unlinked_pairs_stands_for_all(monkeypatch):
    G, truth = ht.epso(500, 4, beta=0.6, T=0.4, seed=0)
    (split,) = splits(ht.Network(G), 1, 0)
    emb = ht.Embedding(range(len(G)), *truth.positions(G), "hyperbolic")
    whole = assessment._scores(split, {"plane": emb}, 0)
    monkeypatch.setattr(assessment, "NON_LINKS", 40_000)
    assert assessment._scores(split, {"plane": emb}, 0) == pytest.approx(whole, abs=0.04)


def test_an_answer_is_unclear_where_the_t_test_does_not_decide():
    rng = np.random.default_rng(0)
    answers = set()
    for x in rng.normal(rng.normal(size=(60, 1)), size=(60, 5)):
        decided = stats.ttest_1samp(x, 0.1).pvalue < 0.1
        answer = assessment._exceeds(pd.Series(x), 0.1)
        assert answer == (x.mean() > 0.1 if decided else None)
        answers.add(answer)
    assert answers == {True, False, None}


def test_a_complete_network_is_refused():
    with pytest.warns(UserWarning), pytest.raises(ValueError, match="nothing can be predicted"):
        ht.assess(nx.complete_graph(9))
