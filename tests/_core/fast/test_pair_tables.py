import numpy as np
import pytest
from graphs import PLAIN_MEASURES
from scipy.sparse import csr_array

from hyptools import plain
from hyptools._core.fast.tables import PointTable, ProductTable
from hyptools.geometry import polar_distance

S, T = np.random.default_rng(0).normal(size=(2, 12, 3))
s, t = np.divmod(np.arange(144), 12)
INCREASING = {
    "inner": lambda x: x,
    "euclidean": np.square,
    "hyperbolic": lambda x: np.sinh(x / 2) ** 2,
}


def assert_entries(table, expected):
    assert table.pairs(s, t) == pytest.approx(expected)
    assert table.block(slice(None), np.arange(12)).ravel() == pytest.approx(expected)


@pytest.mark.parametrize("name", INCREASING)
def test_points(name):
    x = plain.measure_matrix(S, T, PLAIN_MEASURES[name]).ravel()
    assert_entries(PointTable(S, T, name, 1, polar_distance), INCREASING[name](x))


def test_products():
    assert_entries(ProductTable(csr_array(S), csr_array(T)), [-S[i] @ T[j] for i, j in zip(s, t)])
