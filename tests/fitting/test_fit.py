import tracemalloc
import warnings
from functools import cache
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphs import random_graph, with_dead_ends

import hyptools as ht
from hyptools._core import resources
from hyptools.fitting.loss import Loss
from hyptools.metrics import LOCAL_PREDICTORS, hide_links, score_hidden

# "paper" is the best of its grid for each score, and "trial" a floor for the mean of the four.
MAPS = pd.read_csv(Path(__file__).parents[1] / "reference" / "maps.csv")
FOUR = ["mapping_accuracy", "precision", "auroc", "gr_score"]
WORM = ht.datasets.load("worm")


def four(G, emb):
    return pd.Series(ht.evaluate(G, emb).to_dict())[FOUR]


@cache
def worm_map(goal="balanced"):
    return ht.fit(WORM, goal=goal)


@pytest.mark.parametrize(
    "name", ["drosophila", "worm", "foodweb", "celegans", "wikipedia", "yeast"]
)
def test_one_map_matches_the_best_of_the_papers_grid_in_every_score(name, network):
    known = MAPS.query("network == @name and directed == 1").set_index("by")[FOUR]
    found = four(network(name), ht.fit(network(name)))
    assert (found >= known.loc["paper"] - 0.01).all()
    assert found.mean() >= known.loc["trial"].mean()


@pytest.mark.parametrize("name", ["football", "polbooks", "lesmis"])
def test_matches_mercator_and_clove(name, network):
    net, rows = network(name), MAPS.query("network == @name and by in ('Mercator', 'CLOVE')")
    balanced, links = (four(net, ht.fit(net, goal=goal)) for goal in ("balanced", "links"))
    found = pd.concat([balanced[["mapping_accuracy", "gr_score"]], links[["precision", "auroc"]]])
    assert (found[FOUR].round(2) >= rows[FOUR].max()).all()  # they are given to two digits


@pytest.mark.parametrize("name", ["drosophila", "worm", "wikipedia"])
def test_finds_hidden_links_better_than_the_local_predictors(name, network):
    rest, hidden = hide_links(network(name), seed=1)
    found = score_hidden(rest, ht.fit(rest, 8, goal="links"), hidden)
    for local in (score_hidden(rest, predictor, hidden) for predictor in LOCAL_PREDICTORS):
        assert found.auroc > local.auroc and found.average_precision > local.average_precision


@pytest.mark.parametrize(
    ("goal", "score"),
    [("links", "precision"), ("paths", "mapping_accuracy"), ("routes", "gr_score")],
)
def test_each_goal_wins_its_own_score(goal, score):
    assert four(WORM, worm_map(goal))[score] > four(WORM, worm_map())[score]


@pytest.mark.parametrize("G", [with_dead_ends(20), random_graph(20, directed=False)], ids=str)
def test_is_seeded_keeps_the_roles_and_reports_its_rounds(G, tmp_path):
    frames, goal = [], {"links": 2, "routes": 1}
    emb = ht.fit(G, 3, goal=goal, callback=frames.append)
    assert emb == frames[-1] == ht.fit(G, 3, goal={"links": 1, "routes": 0.5})
    assert not np.array_equal(emb.source, ht.fit(G, 3, goal=goal, seed=1).source, equal_nan=True)
    assert (emb.d, emb.directed, emb.nodes) == (3, G.is_directed(), tuple(G))
    assert np.array_equal(np.isnan(emb.target), np.isnan(ht.embed(G, d=3).target))
    assert ht.reconstruction(G, emb).auroc > ht.reconstruction(G, frames[0]).auroc
    emb.save(tmp_path / "map.json")
    assert ht.load_embedding(tmp_path / "map.json") == emb


def test_newcomers_join_an_earlier_map_that_otherwise_stays():
    newcomers, lost = list(WORM)[::10], list(WORM)[5::20]
    before, after = (
        ht.largest_component(nx.restricted_view(WORM, gone, [])) for gone in (newcomers, lost)
    )
    old = ht.fit(before)
    new, stayed = ht.fit(after, start=old), [node for node in before if node in after]
    for a, b in zip(old.positions(stayed), new.positions(stayed)):
        assert np.nanquantile(np.linalg.norm(a - b, axis=1), 0.95) < 0.1 * np.nanmax(np.abs(a))
    assert (four(after, new) > four(WORM, worm_map()) - 0.06).all()
    x = ht.geometry.hyperbolic_distance(new.source[:, None], new.target)
    own = np.isin(new.nodes, newcomers)
    own, linked = own[:, None] | own, nx.to_numpy_array(after) > 0
    ranking = ht.metrics.score_ranking(x[own & linked], x[own & ~linked & ~np.isnan(x)])
    assert ranking.auroc > 0.85


def test_a_start_keeps_its_curvature_and_may_gain_a_role_or_a_branch():
    G = nx.balanced_tree(3, 2, nx.DiGraph)
    old = ht.fit(G)
    old = old.moved(old.source / 2, old.target / 2, zeta=2)
    nx.add_path(G, ["above", 0])
    nx.add_path(G, [12, "a", "b", "c"])
    new = ht.fit(G, start=old)
    assert new.zeta == 2 and ht.reconstruction(G, new).auroc > 0.95
    assert np.abs(new.positions([5, 6])[1] - old.positions([5, 6])[1]).max() < 0.3


def test_a_nearly_complete_weighted_graph_is_pointed_to_strength():
    G = nx.complete_graph(8)
    nx.set_edge_attributes(G, 1, "km")
    with warnings.catch_warnings(action="error"):
        plain = ht.fit(G)
    G[0][1]["km"] = 5
    with pytest.warns(UserWarning, match=r"strength='km'.*length='km'"):
        assert ht.fit(G) == plain


def test_an_absurd_dimension_is_refused():
    with pytest.raises(ValueError, match="d=100000 is more dimensions than a map of 34 nodes"):
        ht.fit(nx.karate_club_graph(), 100_000)


@pytest.mark.filterwarnings("ignore:Interrupted")
@pytest.mark.parametrize(
    ("G", "d"),
    [
        (nx.barabasi_albert_graph(150, 3, seed=0), 300),
        (nx.gnp_random_graph(300, 0.3, seed=0, directed=True), 50),
    ],
    ids=["many dimensions", "many links"],
)
def test_the_memory_that_is_asked_for_is_what_is_used(G, d, monkeypatch):
    def interrupt(emb):
        raise KeyboardInterrupt

    asked = []
    monkeypatch.setattr("hyptools.fitting.problem.require_memory", lambda n, *_: asked.append(n))
    net = ht.Network(G)
    tracemalloc.start()
    ht.fit(net, d, callback=interrupt)
    used = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert used < asked[0] < 3 * used


def test_work_that_cannot_fit_is_refused_before_it_starts(monkeypatch):
    monkeypatch.setattr(resources, "free_memory", lambda: 5e7)
    with pytest.raises(MemoryError, match=r"Fitting 20,000 nodes.*smaller part"):
        ht.fit(nx.path_graph(20_000))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"goal": "link"}, "choose one of 'balanced'"),
        ({"goal": ["links"]}, "choose one of 'balanced'"),
        ({"goal": {"path": 1}}, "choose one of 'links'"),
        ({"goal": {"links": -1}}, "not allowed"),
        ({"goal": {"links": 0}}, "positive weight"),
        ({"d": 1}, "at least 2"),
        ({"start": ht.hope(WORM)}, "hyperbolic embedding"),
        ({"start": ht.trexpic(WORM, 3)}, "pass d=3"),
        ({"start": ht.trexpic(nx.karate_club_graph())}, "same labels"),
    ],
)
def test_bad_input_is_refused(options, message):
    with pytest.raises(ValueError, match=message):
        ht.fit(WORM, **options)


def test_equal_eigenvalues_do_not_escape_the_seed():
    G = nx.complete_bipartite_graph(3, 210)
    assert ht.fit(G, goal="links") == ht.fit(G, goal="links")


def test_a_start_that_is_much_worse_than_a_fresh_map_is_kept_and_says_so():
    G = nx.karate_club_graph()
    old = ht.fit(G)
    G = nx.relabel_nodes(G, {node: 7 * node % 34 for node in G})
    with pytest.warns(UserWarning, match="much worse.*leave start out") as caught:
        new = ht.fit(G, start=old)
    said = f"add up to {four(G, new).sum():.2f}, against {four(G, ht.fit(G)).sum():.2f}"
    assert said in str(caught[0].message)


def test_a_tree_that_gains_cycles_is_fitted_afresh():
    G = nx.random_labeled_tree(60, seed=0)
    old = ht.fit(G)
    G.add_edges_from((i, 59 - 2 * i) for i in range(12))
    with pytest.warns(UserWarning, match="fitted afresh"):
        assert ht.fit(G, start=old) == ht.fit(G)


def test_a_start_from_another_method_gets_a_warning():
    G = nx.karate_club_graph()
    with pytest.warns(UserWarning, match="not made by fit.*leave start out"):
        ht.fit(G, start=ht.embed(G))


def test_the_callback_comes_during_the_work_and_an_interrupt_keeps_the_map(monkeypatch):
    steps, frames = [], []
    gradient = Loss.gradient

    def counted(*args):
        steps.append(len(frames))
        if len(frames) == 10:
            raise KeyboardInterrupt
        return gradient(*args)

    monkeypatch.setattr(Loss, "gradient", counted)
    with pytest.warns(UserWarning, match="Interrupted after 10 of 100 rounds"):
        emb = ht.fit(nx.karate_club_graph(), callback=frames.append)
    assert set(steps) == set(range(11))
    assert emb == frames[-1]
