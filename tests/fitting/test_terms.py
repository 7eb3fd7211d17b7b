"""The loss as plain loops over all pairs, and the package's gradient against its slopes."""

import math

import networkx as nx
import numpy as np
import pytest
from graphs import random_graph, with_dead_ends
from scipy.stats import pearsonr, rankdata

import hyptools as ht
from hyptools.fitting import hops, links, routes, sampling, strengths
from hyptools.fitting.distances import BlockDistances, Lifted, PairDistances
from hyptools.fitting.effort import effort
from hyptools.fitting.goals import weights_of
from hyptools.fitting.loss import Loss
from hyptools.fitting.problem import Layout, Problem

GRAPHS = {
    "directed": with_dead_ends(9),
    "undirected": random_graph(9, directed=False),
    "two-mode": nx.bipartite.gnmk_random_graph(4, 5, 12, seed=1),
    "pieces": nx.disjoint_union_all([nx.lollipop_graph(3, 2), nx.empty_graph(1), nx.path_graph(3)]),
}
T = 0.7


def slopes(f, v):
    steps = 1e-6 * np.eye(v.size).reshape(-1, *v.shape)
    return np.reshape([(f(v + step) - f(v - step)) / 2e-6 for step in steps], v.shape)


def plain_loss(G, problem, r, u, R, blur):
    D, labels = G.to_directed(), [problem.net.nodes[i] for i in problem.node]
    points = range(len(labels))
    source, target = ({labels[i]: i for i in points[p]} for p in (problem.sources, problem.targets))
    u = u / np.linalg.norm(u, axis=1, keepdims=True)
    reach = np.sinh(r) * (1 - blur)
    cosh = np.outer(np.cosh(r), np.cosh(r)) - np.outer(reach, reach) * (u @ u.T)
    x = np.arccosh(cosh + 1e-3)
    h = dict(nx.shortest_path_length(D))
    pairs = [(s, t) for s in source for t in target if s != t]
    joined = [(s, t) for s, t in pairs if t in h[s]]
    lengths = [h[s][t] for s, t in joined]
    value = dict.fromkeys(problem.weights, 0)

    for s, t in pairs:
        if problem.two_mode and G.nodes[s]["bipartite"] == G.nodes[t]["bipartite"]:
            continue
        p = 1 / (1 + math.exp((x[source[s], target[t]] - R) / (2 * T)))
        value["links"] -= math.log(p if D.has_edge(s, t) else 1 - p) / (1 + problem.symmetric)

    apart = [x[source[s], target[t]] for s, t in joined]
    value["paths"] = 1 - pearsonr(apart, rankdata(lengths))[0]

    if problem.weights["routes"]:
        costs, flows = [], []
        for (s, t), length in zip(joined, lengths):
            if length > 1:
                w = {v: math.exp(-x[target[v], target[t]] / routes.TAU) for v in D[s]}
                useful = [v for v in w if t in h[v]]
                P = sum(w[v] * math.exp(-routes.K * (1 + h[v][t] - length)) for v in useful)
                costs.append(-math.log((P / sum(w.values()) + 0.1) / 1.1))
                flows.append(sum(other >= length for other in lengths) / lengths.count(length))
        value["routes"] = np.average(costs, weights=flows)

    if problem.strength_rank is not None:
        apart = [x[source[s], target[t]] for s, t in G.edges]
        weakness = rankdata([-w for _, _, w in G.edges(data="w")])
        value["strengths"] = G.size() * (1 - pearsonr(apart, weakness)[0])
    return sum(problem.weights[term] * value[term] for term in value)


@pytest.mark.parametrize("kind", GRAPHS)
@pytest.mark.parametrize(
    ("goal", "d", "strength"), [("links", 2, None), ("links", 4, "w"), ("balanced", 2, None)]
)
def test_the_gradient_is_the_slope_of_the_formulas(kind, goal, d, strength):
    G, rng = GRAPHS[kind].copy(), np.random.default_rng(0)
    nx.set_edge_attributes(G, {link: int(rng.integers(6)) for link in G.edges}, "w")
    problem = Problem(ht.Network(G), weights_of(goal), d, strengths.read(ht.Network(G), strength))
    n = len(problem.node)
    r, u = rng.uniform(0.5, 4, n), ht.geometry.polar(rng.normal(size=(n, d)))[1]
    blur, layout = rng.uniform(0, 0.1, n), Layout(r, u, 4.0, T)
    loss = Loss(problem, effort(problem), rng)
    by_r, by_u, by_R = loss.gradient(layout, blur, float)

    def total(r, u, R):
        return plain_loss(G, problem, r, u, R, blur)

    assert by_r == pytest.approx(slopes(lambda v: total(v, u, 4), r), abs=1e-4)
    assert by_u == pytest.approx(slopes(lambda v: total(r, v, 4), u), abs=1e-4)
    assert by_R == pytest.approx(slopes(lambda v: total(r, u, v[0]), np.array([4.0]))[0], abs=1e-4)
    assert loss.gradient(layout, blur)[1] == pytest.approx(by_u, abs=1e-3)


@pytest.mark.parametrize(("directed", "d"), [(False, 2), (True, 2), (True, 5)])
def test_a_small_sample_estimates_the_sum_over_all_pairs_without_bias(directed, d):
    G = nx.DiGraph(nx.scale_free_graph(400, seed=0))
    problem = Problem(ht.Network(G if directed else G.to_undirected()), weights_of("links"), d)
    rng = np.random.default_rng(0)
    u = ht.geometry.polar(rng.normal(size=(len(problem.node), d)))[1]
    X = (7 - np.log(problem.degree))[:, None] * u
    p = links.probability(ht.geometry.hyperbolic_distance(X[:, None], X), 9, T)
    different = problem.node[:, None] != problem.node
    exact = (p * different)[problem.sources, problem.targets].sum() / (1 + problem.symmetric)
    estimates = []
    for _ in range(200):
        sample = list(sampling.sample(problem, u, 5000, rng))
        estimates.append(sum((pairs.weight * p[pairs.s, pairs.t]).sum() for pairs in sample))
    assert sum(pairs.t.size for pairs in sample) < 7000
    assert abs(np.mean(estimates) - exact) < 4 * np.std(estimates) / np.sqrt(200) < 0.03 * exact


@pytest.mark.parametrize("cells", [1, 10**6])
def test_batches_bring_every_destination_once_with_its_hop_counts(cells, monkeypatch):
    monkeypatch.setattr(hops, "SEARCH_CELLS", cells)
    G = nx.gnm_random_graph(128, 250, seed=0, directed=True)
    A, rng = ht.Network(G).adjacency, np.random.default_rng(0)
    batches = hops.batches(A, np.arange(128), slice(0, 128), 32, rng)
    found = [next(batches) for _ in range(4)]
    assert sorted(np.concatenate([batch.points for batch in found])) == list(G)
    for batch in found:
        for t, column in zip(batch.points, batch.hops.T):
            expected = nx.shortest_path_length(G, target=t)
            assert column.tolist() == [expected.get(s, 0) for s in G]


@pytest.mark.parametrize(
    ("goal", "share"),
    [({"routes": 1}, 1 / 8), ({"links": 1, "paths": 1}, 1 / 16), ({"paths": 1}, 1)],
)
def test_a_term_weakens_where_few_nodes_are_ever_a_destination(goal, share):
    # 300 steps of 32 destinations reach a quarter of these nodes. It takes 2 or 4 visits to each.
    N = 38_400
    problem = Problem(ht.Network(nx.full_rary_tree(8, N)), weights_of(goal), 2)
    r, u = ht.geometry.polar(3 * np.random.default_rng(0).normal(size=(N, 2)))

    def by_radii(work):
        loss = Loss(problem, work, np.random.default_rng(0))
        return loss.gradient(Layout(r, u, 4.0, T), np.zeros(N), float)[0]

    work = effort(problem)
    without = by_radii(work._replace(paths_share=0, routes_share=0))
    in_full = by_radii(work._replace(paths_share=1, routes_share=1)) - without
    assert np.abs(in_full).max() > 1
    np.testing.assert_allclose(by_radii(work) - without, share * in_full, atol=1e-6)


def test_a_dense_network_of_two_thousand_nodes_gets_the_full_effort():
    G = nx.barabasi_albert_graph(2000, 10, seed=0)
    work = effort(Problem(ht.Network(G), weights_of("balanced"), 2))
    assert (work.steps, work.batches * work.batch_size) == (6, 192)
    assert work.paths_share == work.routes_share == 1


def test_unblurred_distances_are_hyperbolic():
    X = 4 * np.random.default_rng(0).normal(size=(40, 3))
    points, last = Lifted(*ht.geometry.polar(X), np.zeros(40)), np.arange(20, 40)
    expected = ht.geometry.hyperbolic_distance(X[:20, None], X[20:])
    assert BlockDistances(points, slice(20), last).x == pytest.approx(expected, abs=1e-3)
    paired = PairDistances(points, np.arange(20), last[None])
    assert paired.x[0] == pytest.approx(expected.diagonal(), abs=1e-3)
