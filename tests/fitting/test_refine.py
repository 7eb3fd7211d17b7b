import importlib
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from graphs import random_graph, with_dead_ends
from scipy.special import expit, log_expit

import hyptools as ht

module = importlib.import_module("hyptools.fitting.refine")


def setting(G, d, blur):
    net, rng = ht.Network(G), np.random.default_rng(0)
    n = len(G) * (1 + G.is_directed())
    home, scale = rng.uniform(1, 5, (2, n))
    v = np.r_[90, np.c_[rng.uniform(1, 9, n), rng.normal(size=(n, d))].ravel()]
    R, r, u, _ = module.unpack(v, scale)
    pairs = module.draw_pairs(net, *module.lorentz_factors(r, u, blur), R, rng)
    return v, module.Problem(pairs, home, scale, blur)


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("d", [1, 2, 4])
def test_gradient_matches_finite_differences(directed, d):
    v, problem = setting(random_graph(12, directed=directed), d, 0.01)
    steps = 1e-6 * np.eye(len(v))
    slopes = [
        (module.loss(v + h, problem)[0] - module.loss(v - h, problem)[0]) / 2e-6 for h in steps
    ]
    assert module.loss(v, problem)[1] == pytest.approx(slopes, abs=1e-6)


def test_loss_is_the_fermi_dirac_likelihood():
    G = random_graph(20)
    v, problem = setting(G, 2, 0)
    R, r, u, _ = module.unpack(v, problem.scale)
    S, T = np.split(r[:, None] * u, 2)
    odds = (R - ht.geometry.hyperbolic_distance(S[:, None], T)) / (2 * 0.8)
    terms = [log_expit(odds[s, t] * (1 if t in G[s] else -1)) for s in G for t in G if s != t]
    expected = module.RADIUS_PENALTY * np.sum((r - problem.home) ** 2) - sum(terms)
    assert module.loss(v, problem)[0] == pytest.approx(expected)


def test_sampled_non_links_stand_for_all_of_them(monkeypatch):
    G = random_graph(250)
    exact = module.loss(*setting(G, 2, 0.01))[0]
    monkeypatch.setattr(module, "ALL_PAIRS_UP_TO", 0)
    v, problem = setting(G, 2, 0.01)
    assert problem.pairs.nnz < 0.6 * 250**2
    assert module.loss(v, problem)[0] == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize(
    ("name", "precision", "auroc"), [("wikipedia", 0.51, 0.97), ("celegans", 0.41, 0.92)]
)
def test_reaches_its_targets(name, precision, auroc, network):
    found = ht.reconstruction(network(name), ht.refine(network(name), ht.embed(network(name))))
    assert found.precision >= precision and found.auroc >= auroc


@pytest.mark.parametrize(
    "G", [with_dead_ends(), random_graph(directed=False), random_graph(320)], ids=str
)
@pytest.mark.parametrize("d", [2, 4])
def test_is_deterministic_keeps_the_roles_and_improves(G, d):
    start, frames = ht.trexpic(G, d, zeta=2), []
    emb = ht.refine(G, start, steps=20, callback=frames.append)
    assert emb == ht.refine(G, start, steps=20) == frames[-1]
    assert (emb.d, emb.zeta, emb.directed, len(frames)) == (d, 2, G.is_directed(), 20)
    assert np.array_equal(np.isnan(emb.source), np.isnan(start.source))
    assert ht.reconstruction(G, emb).auroc > ht.reconstruction(G, start).auroc + 0.02


def test_refuses_other_embeddings():
    G = random_graph()
    with pytest.raises(ValueError, match="hyperbolic embedding"):
        ht.refine(G, ht.hope(G))
    with pytest.raises(ValueError, match="lacks"):
        ht.refine(G, ht.embed(with_dead_ends()))


@pytest.mark.parametrize("d", [2, 4])
def test_the_start_follows_from_the_degrees(d, monkeypatch):
    G = random_graph(directed=False)
    monkeypatch.setattr(module, "minimize", lambda loss, v, **options: SimpleNamespace(x=v))
    start = ht.refine(G, ht.trexpic(G, d, zeta=2))
    k, N = np.array([degree for _, degree in G.degree]), len(G)
    r = 2 * np.log(N) - 2 / (d - 1) * np.log(k)
    R = 4 * np.log(N) - 2 / (d - 1) * np.log(k.sum()) - 1
    assert np.linalg.norm(start.source, axis=1) == pytest.approx(r / 2)
    assert start.parameters["R"] == pytest.approx(R / 2)


def test_a_non_link_is_drawn_by_the_root_of_its_link_probability(monkeypatch):
    monkeypatch.setattr(module, "ALL_PAIRS_UP_TO", 0)
    net, rng = ht.Network(nx.cycle_graph(200)), np.random.default_rng(0)
    X = rng.normal(size=(200, 3))
    pairs = module.draw_pairs(net, *module.lorentz_factors(*ht.geometry.polar(X), 0), 2, rng)
    root_p = np.sqrt(expit((2 - ht.geometry.hyperbolic_distance(X[:, None], X)) / (2 * 0.4)))
    chance = np.minimum(40 * root_p / root_p.sum(axis=1)[:, None], 1)  # 20 for each of two links
    drawn = pairs.data < 0
    assert -1 / pairs.data[drawn] == pytest.approx(chance[pairs.coords][drawn], rel=1e-3)
