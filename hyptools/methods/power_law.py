"""The exponent of a degree distribution's tail, after Clauset, Shalizi and Newman (2009)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize_scalar
from scipy.special import zeta


class PowerLaw(NamedTuple):
    """P(k) ∝ k^−γ for k ≥ k_min; `ks` is the Kolmogorov–Smirnov distance of the fit."""

    gamma: float
    k_min: int
    ks: float

    def tail(self, k: ArrayLike) -> np.ndarray:
        """The share of the tail with degree k or more."""
        return zeta(self.gamma, k) / zeta(self.gamma, self.k_min)


def _fit_tail(k: np.ndarray) -> PowerLaw:
    """Maximum likelihood for sorted degrees that all belong to the tail."""
    mean_log = np.log(k).mean()
    # Far above the paper's largest exponent, 11, yet low enough that k^−γ cannot underflow.
    bounds = (1.0001, min(50, 600 / np.log(k[0] + 1)))
    gamma = minimize_scalar(lambda g: g * mean_log + np.log(zeta(g, k[0])), bounds=bounds).x
    law = PowerLaw(float(gamma), int(k[0]), 0)
    steps = np.unique(np.r_[k, k + 1])  # the gap is widest next to a jump
    observed = 1 - np.searchsorted(k, steps) / len(k)
    return law._replace(ks=float(np.abs(observed - law.tail(steps)).max()))


def fit_power_law(degrees: ArrayLike) -> PowerLaw:
    """Fit a discrete power law from each possible k_min on, and keep the closest fit.

    Zeros are left out. A tail must hold two different degrees, and ten nodes if there are as many.

    >>> law = fit_power_law(np.random.default_rng(0).zipf(4.5, 50_000))
    >>> round(law.gamma, 1)
    4.5
    """
    k = np.sort(np.asarray(degrees, dtype=float).ravel())
    if not np.all(np.isfinite(k) & (k >= 0) & (k == k.round())):
        raise ValueError("Degrees must be whole numbers of at least 0.")
    k = k[k > 0]
    starts = np.unique(k, return_index=True)[1][:-1]
    if len(starts) == 0:
        raise ValueError("All degrees are equal, so no power law fits them; pass gamma instead.")
    fits = (_fit_tail(k[start:]) for start in starts if len(k) - start >= min(10, len(k)))
    return min(fits, key=lambda law: law.ks)
