import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hyptools import geometry as g

points = st.tuples(*[st.floats(-8, 8).map(lambda x: round(x, 6))] * 3).map(np.array)
zetas = st.sampled_from([0.3, 1, 2])


def law_of_cosines(a, b, zeta):
    with mp.workdps(1500):
        a, b = mp.matrix(list(a)), mp.matrix(list(b))
        r1, r2 = mp.norm(a), mp.norm(b)
        cos = mp.fdot(a, b) / (r1 * r2) if r1 * r2 else 1
        r1, r2 = zeta * r1, zeta * r2
        return float(
            abs(mp.acosh(mp.cosh(r1) * mp.cosh(r2) - mp.sinh(r1) * mp.sinh(r2) * cos)) / zeta
        )


@pytest.mark.parametrize("r1", [0, 1e-9, 0.7, 20, 300])
@pytest.mark.parametrize("r2", [1e-9, 0.7, 20, 300])
@pytest.mark.parametrize("zeta", [1, 2])
def test_distance_matches_mpmath(r1, r2, zeta):
    for theta in (0, 1e-100, 1e-12, 1e-5, 1, np.pi):
        a, b = g.from_polar([r1, r2], [0, theta])
        assert g.hyperbolic_distance(a, b, zeta) == pytest.approx(
            law_of_cosines(a, b, zeta), rel=1e-11, abs=1e-300
        )


@given(points, points, points, zetas)
def test_distance_is_a_metric(a, b, c, zeta):
    def x(p, q):
        return g.hyperbolic_distance(p, q, zeta)

    assert x(a, a) == x(40 * a, 40 * a) == 0
    assert x(a, b) == pytest.approx(x(b, a))
    assert x(a, c) <= x(a, b) + x(b, c) + 1e-9


@given(points, points, zetas)
def test_models_agree(a, b, zeta):
    a, b = a / 4, b / 4
    assert g.from_poincare(g.to_poincare(a, zeta), zeta) == pytest.approx(a, abs=1e-9)
    assert g.from_hyperboloid(g.to_hyperboloid(a, zeta), zeta) == pytest.approx(a, abs=1e-7)
    cosh = np.cosh(zeta * g.hyperbolic_distance(a, b, zeta))
    assert g.lorentz_product(*g.to_hyperboloid([a, b], zeta)) == pytest.approx(cosh)
    p, q = g.to_poincare([a, b], zeta)
    assert 1 + 2 * np.sum((p - q) ** 2) / (1 - p @ p) / (1 - q @ q) == pytest.approx(cosh)


@given(points, points, zetas)
def test_geodesic_has_equal_steps_that_add_up_to_the_distance(a, b, zeta):
    line = g.geodesic(a / 2, b / 2, zeta, points=9)
    assert line[[0, -1]] == pytest.approx(np.array([a, b]) / 2, abs=1e-8)
    steps = g.hyperbolic_distance(line[1:], line[:-1], zeta)
    assert steps == pytest.approx(g.hyperbolic_distance(a / 2, b / 2, zeta) / 8, abs=1e-7)


def test_poincare_points_outside_the_ball_are_refused():
    with pytest.raises(ValueError, match="below 1"):
        g.from_poincare([1, 0])
