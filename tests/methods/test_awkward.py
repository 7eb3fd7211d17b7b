"""Whatever the graph: a finite answer or a clear error, and the input stays as it was."""

import copy

import networkx as nx
import numpy as np
import pytest
from graphs import random_embedding, random_graph

import hyptools as ht
from hyptools._core.checks import collect_notes
from hyptools.methods.by_name import METHODS

GRAPHS = {
    "no nodes": nx.DiGraph(),
    "one node": nx.empty_graph(1, nx.DiGraph),
    "one loop": nx.DiGraph([(0, 0)]),
    "no links": nx.empty_graph(5),
    "one link": nx.DiGraph([(0, 1)]),
    "one pair": nx.path_graph(2),
    "triangle": nx.cycle_graph(3, nx.DiGraph),
    "chain of three": nx.path_graph(3, nx.DiGraph),
    "isolated node": nx.disjoint_union(random_graph(12), nx.empty_graph(1, nx.DiGraph)),
    "two components": nx.disjoint_union(nx.cycle_graph(5), nx.path_graph(4)),
    "tree": nx.gn_graph(40, seed=0),
    "out-star": nx.DiGraph((0, leaf) for leaf in range(1, 9)),
    "in-star": nx.DiGraph((leaf, 0) for leaf in range(1, 9)),
    "star": nx.star_graph(8),
    "large star": nx.star_graph(320),
    "cycle": nx.cycle_graph(12),
    "directed cycle": nx.cycle_graph(12, nx.DiGraph),
    "large directed cycle": nx.cycle_graph(320, nx.DiGraph),
    "complete": nx.complete_graph(6),
    "large complete": nx.complete_graph(200, nx.DiGraph),
    "bipartite": nx.complete_bipartite_graph(3, 5),
    "one-way bipartite": nx.DiGraph((a, b) for a in range(3) for b in "wxyz"),
    "path": nx.path_graph(1000),
    "directed path": nx.path_graph(1000, nx.DiGraph),
}
NOT_EMBEDDABLE = {"no nodes", "one node", "one loop", "no links", "isolated node", "two components"}
ADVICE = (
    "nothing to embed|largest_component|at most d=|to_undirected|use zeta|pass gamma|Try another"
)


def assert_scores_are_finite_or_explained(G, emb):
    with collect_notes() as notes:
        scores = ht.evaluate(G, emb, max_pairs=50_000).to_dict()
    undefined = [name for name, value in scores.items() if np.isnan(value)]
    assert bool(undefined) == any("undefined (NaN)" in note for note in notes)
    for name in set(scores) - set(undefined):
        low, high = (1, len(G)) if "hops" in name else (-(name == "mapping_accuracy"), 1)
        assert low - 1e-9 <= scores[name] <= high + 1e-9, name


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", GRAPHS)
def test_every_method(name, method):
    G = GRAPHS[name]
    before = copy.deepcopy(G)
    try:
        with collect_notes():
            emb = ht.embed(G, method)
    except ValueError as error:
        assert any(words in str(error) for words in ADVICE.split("|"))
        # The plain methods have no excuse on a connected graph of some size.
        assert name in NOT_EMBEDDABLE or len(G) < 3 or method not in ("HOPE", "TREXPEN", "TREXPIC")
    else:
        assert name not in NOT_EMBEDDABLE
        net = ht.Network(G)
        assert np.array_equal(np.isfinite(emb.source[:, 0]), net.out_degree > 0)
        assert np.array_equal(np.isfinite(emb.target[:, 0]), net.in_degree > 0)
        assert_scores_are_finite_or_explained(net, emb)
    assert nx.utils.graphs_equal(G, before)


@pytest.mark.parametrize("name", GRAPHS)
def test_every_metric_and_refine(name):
    G = GRAPHS[name]
    emb = random_embedding(G)
    assert_scores_are_finite_or_explained(G, emb)
    for predictor in ht.metrics.PREDICTORS:
        with collect_notes() as notes:
            assert np.isfinite(ht.reconstruction(G, predictor).auroc) != bool(notes)
    if name not in NOT_EMBEDDABLE:
        assert_scores_are_finite_or_explained(G, ht.refine(G, emb, steps=12))


@pytest.mark.parametrize("method", METHODS)
def test_labels_loops_and_parallel_links_change_nothing(method):
    G = random_graph(20, directed=bool(METHODS[method].parameter))
    labels = ["a", (1, "x"), 2.5, frozenset([1]), -1, "007", b"b", *range(100, 113)]
    H = (nx.MultiDiGraph if G.is_directed() else nx.MultiGraph)(
        nx.relabel_nodes(G, dict(zip(G, labels)))
    )
    H.add_edges_from([*list(H.edges())[:9], ("a", "a")])
    plain, awkward = ht.embed(G, method), ht.embed(H, method)
    assert awkward.nodes == tuple(labels)
    assert np.array_equal(awkward.source, plain.source, equal_nan=True)
    assert ht.evaluate(H, awkward) == ht.evaluate(G, plain)


@pytest.mark.parametrize("length", [0, -1, np.nan, np.inf, None, "far"])
@pytest.mark.parametrize("use", [ht.trexpen, ht.trexpic, ht.hydra, ht.isomap, ht.preweight])
def test_bad_weights_name_their_link(length, use):
    G = nx.Graph([("a", "b", {"w": 1}), ("b", "c", {"w": length}), ("c", "d", {"w": 1})])
    with pytest.raises(ValueError, match="from 'b' to 'c' has .* weight=None"):
        use(G, weight="w")
    assert ht.trexpen(G) == ht.trexpen(nx.Graph(list(G.edges)))


@pytest.mark.parametrize(
    "metric", [ht.evaluate, ht.mapping_accuracy, ht.reconstruction, ht.greedy_routing]
)
def test_an_embedding_of_another_graph(metric):
    with pytest.raises(ValueError, match="lacks 10 of the .*nodes"):
        metric(random_graph(30), ht.embed(random_graph(20)))
    chain = nx.path_graph(5, nx.DiGraph)
    with pytest.raises(ValueError, match="Node 4 is the source of a link"):
        metric(chain.reverse(), ht.hope(chain))


def test_undefined_scores_say_why():
    G = nx.complete_graph(5)
    with pytest.warns(UserWarning, match="path lengths do not vary"):
        assert np.isnan(ht.mapping_accuracy(G, random_embedding(G)))
    G = nx.empty_graph(4)
    with pytest.warns(UserWarning, match="no path joins"):
        assert np.isnan(ht.greedy_routing(G, random_embedding(G)).gr_score)


def test_no_route_succeeds():
    # Under the inner product every walk is lured to the longest vector, and these samples of
    # the pairs happen not to ask for it.
    G, X = nx.DiGraph(("hub", leaf) for leaf in range(200)), np.arange(1.0, 202)[:, None]
    with pytest.warns(UserWarning, match="no greedy route succeeded"):
        routing = ht.greedy_routing(G, ht.Embedding(list(G), X, X), max_pairs=2)
    assert routing.gr_score == 0 and np.isnan(routing.mean_hops)


def test_a_network_is_a_snapshot_and_an_embedding_is_immutable():
    G = random_graph()
    net, emb = ht.Network(G), ht.embed(G)
    assert ht.summary(net) == ht.summary(G)
    G.remove_edges_from(list(G.edges)[:9])
    assert ht.embed(net) == emb != ht.embed(G)
    with pytest.raises(ValueError, match="read-only"):
        emb.source[0] = 0
    with pytest.raises(AttributeError):
        emb.method = "mine"
    with pytest.raises(TypeError):
        emb.parameters["q"] = 1
