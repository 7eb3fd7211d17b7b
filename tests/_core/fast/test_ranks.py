import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.stats import spearmanr

from hyptools._core.fast.ranks import hits_and_misses, sort_by, spearman

tied_values = st.lists(st.integers(0, 4), max_size=12).map(np.array)


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(-3, 3)), min_size=2))
def test_spearman_with_ties_is_scipys(rows):
    levels, x = np.array(rows).T
    assume(np.ptp(levels) and np.ptp(x))
    assert spearman(levels, x / 3) == pytest.approx(spearmanr(levels, x)[0], abs=1e-12)
    assert sorted(zip(*sort_by(x, levels))) == sorted(zip(x, levels))
    assert list(sort_by(x, levels)[0]) == sorted(x)


def test_spearman_over_several_blocks():
    rng = np.random.default_rng(0)
    levels = rng.integers(6, size=200_000)
    x = (levels + 9 * rng.random(len(levels))).round(4)
    assert spearman(levels, x) == pytest.approx(spearmanr(levels, x)[0], abs=1e-12)


@given(tied_values, tied_values)
def test_hits_and_misses_are_counts_below_thresholds(wanted, others):
    thresholds = [-1, *(x + step for x in sorted(set(wanted)) for step in (-0.5, 0.5)), 9]
    for found, values in zip(hits_and_misses(wanted, others), (wanted, others)):
        assert list(found) == [sum(x < limit for x in values) for limit in thresholds]
