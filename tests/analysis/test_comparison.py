import numpy as np
import pytest
from graphs import with_dead_ends
from scipy.stats import ortho_group, spearmanr

import hyptools as ht
from hyptools.geometry import from_polar

G = with_dead_ends()


def plane(theta, nodes=None):
    X = from_polar(5, theta)
    return ht.Embedding(nodes or range(len(X)), X, X, "hyperbolic")


@pytest.mark.parametrize("emb", [ht.trexpic(G, 2, zeta=2), ht.trexpic(G, 5), ht.trexpen(G, 3)])
@pytest.mark.parametrize("mirror", [1, -1])
def test_a_turn_is_undone_from_some_of_the_nodes_in_another_order(emb, mirror):
    Q = ortho_group.rvs(emb.d, random_state=0)
    Q[0] *= mirror
    some = emb.nodes[::-2]
    S, T = emb.positions(some)
    other = ht.Embedding(some, S @ Q, T @ Q, emb.geometry, parameters=emb.parameters)
    aligned = ht.align(emb, to=other)
    np.testing.assert_allclose(aligned.source, emb.source @ Q, atol=1e-9)
    np.testing.assert_allclose(aligned.target, emb.target @ Q, atol=1e-9)
    assert (aligned.nodes, aligned.parameters) == (emb.nodes, emb.parameters)
    found = ht.compare(emb, other)
    assert found.distance_correlation == pytest.approx(1, abs=1e-4)
    assert found.median_turn == pytest.approx(0, abs=1e-6)


def test_the_median_turn_is_in_degrees():
    theta = np.linspace(0, 2 * np.pi, 40, endpoint=False)
    other = plane(1 - theta + np.radians([10, -10] * 20))
    assert ht.compare(plane(theta), other).median_turn == pytest.approx(10)


def test_unrelated_maps_larger_than_the_sample():
    found = ht.compare(*map(plane, np.random.default_rng(0).uniform(0, 2 * np.pi, (2, 1500))))
    assert abs(found.distance_correlation) < 0.02 and 80 < found.median_turn < 92


def test_maps_of_different_dimensions_have_a_correlation_but_no_turn():
    a, b = ht.trexpic(G, 2), ht.trexpen(G, 4)
    pairs = [(s, t) for s in G for t in G if s != t and G.out_degree[s] and G.in_degree[t]]
    x, y = (ht.distance(emb, *map(list, zip(*pairs))) for emb in (a, b))
    found = ht.compare(a, b)
    assert found.distance_correlation == pytest.approx(spearmanr(x, y).statistic)
    assert np.isnan(found.median_turn)
    with pytest.raises(ValueError, match="2 and 4 dimensions"):
        ht.align(a, to=b)


@pytest.mark.parametrize("function", [ht.align, ht.compare])
def test_bad_input(function):
    with pytest.raises(ValueError, match="share 0 nodes.*0 and '0'"):
        function(plane([0, 1, 2]), plane([0, 1, 2], "012"))
    with pytest.raises(TypeError, match="Embedding, not DiGraph"):
        function(plane([0, 1, 2]), G)
