import numpy as np

from hyptools._core.fast.twins import merge_twins


def test_points_merge_just_where_a_comparison_of_all_pairs_finds_twins():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(20, 3))[rng.integers(20, size=90)]
    X *= 1 + rng.choice([1e-14, 1e-6], (90, 1)) * rng.uniform(1, 2, X.shape)
    merged = merge_twins(X)
    assert [np.array_equal(a, b) for a in merged for b in merged] == [
        np.allclose(a, b, rtol=1e-10, atol=0) for a in X for b in X
    ]
    np.testing.assert_allclose(merged, X, rtol=1e-10)
