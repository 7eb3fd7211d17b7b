import numpy as np
import pytest
from graphs import plain_positions, products, random_graph, with_dead_ends

import hyptools as ht
from hyptools import plain
from hyptools._core.fast import matrices
from hyptools.methods.by_name import METHODS, PAPER_METHODS


@pytest.mark.parametrize("method", PAPER_METHODS)
@pytest.mark.parametrize("position", [0, 1, 7, 13, 14])
@pytest.mark.parametrize("stored", [True, False])
def test_large_network_routines_over_the_whole_range(method, position, stored, monkeypatch):
    if not stored:
        monkeypatch.setattr(matrices, "STORED_KATZ", 0)
        monkeypatch.setattr(matrices, "STORED_PATHS", 0)
    G = ht.datasets.load("worm")
    value = ht.methods.parameter_grid(G, method)[position]
    options = {METHODS[method].parameter: value, "geometry": METHODS[method].geometry}
    found = products(ht.embed(G, method, **options))
    S, T = plain_positions(G, method, 2, value)
    assert np.nanmax(np.abs(found - S @ T.T)) < 1e-7 * np.nanmax(np.abs(found))


def test_weighted_operator(monkeypatch):
    G = random_graph(250)
    stored = ht.trexpic(G, weight="length")
    monkeypatch.setattr(matrices, "STORED_PATHS", 0)
    np.testing.assert_allclose(ht.trexpic(G, weight="length").source, stored.source, atol=1e-9)


@pytest.mark.parametrize("rate", [0.1, 0.95])  # by the series, and by a solver
def test_the_katz_operator_multiplies_like_the_inverse(rate, monkeypatch):
    monkeypatch.setattr(matrices, "STORED_KATZ", 0)
    G = with_dead_ends()
    net, eye = ht.Network(G), np.eye(len(G))
    alpha = rate / net.spectral_radius
    found, P = matrices.katz_operator(alpha * net.adjacency, rate), plain.katz_matrix(G, alpha)
    for M, expected in ((found, P), (found.T, P.T), (matrices.shifted(found), P - P.mean())):
        np.testing.assert_allclose(M @ eye, expected, atol=1e-10)
