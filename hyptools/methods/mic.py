"""MIC, the model-independent conversion from Euclidean to hyperbolic radii (paper, S1.5)."""

import numpy as np
from numpy.typing import ArrayLike

from .._core import checks
from .._core.wording import options
from ..embedding import Embedding, check_euclidean
from ..geometry import at_origin, directions
from .centering import center
from .origin import warn_no_direction

FAR_OUT = 10  # the paper puts a node without a direction at ten times the largest other radius


def mic_radius(r: ArrayLike, N: int, d: int, C: float = 2, zeta: float = 1) -> np.ndarray:
    """Hyperbolic radii for the positive Euclidean radii `r` of one role.

        r_hyp = ln(1 + (N^(C(d−1)) − 1) · (r_min / r)^d) / (ζ(d − 1))

    Parameters
    ----------
    r : array
        Euclidean radii; r_min is the smallest of them.
    N, d : int
        The number of nodes, and of dimensions (d ≥ 2).
    C, zeta
        As for `mic`.

    Returns
    -------
    array
        Like `r`. The smallest Euclidean radius becomes the largest hyperbolic one, (C/ζ) ln N.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S1.5.

    Examples
    --------
    >>> mic_radius([1, 2, 10], N=100, d=2).round(2)
    array([9.21, 7.82, 4.62])
    """
    C = checks.number("C", C)
    zeta = checks.number("zeta", zeta)
    d = checks.integer("d", d, 2)
    N = checks.integer("N", N, 2)
    r = np.asarray(r, dtype=float)
    if not np.all(r > 0):
        raise ValueError("mic_radius takes positive radii; hyptools.mic deals with zero and NaN.")
    # The power of N overflows from about N = 1000, d = 64, so this works with logarithms.
    log_power = C * (d - 1) * np.log(N)
    log_largest_volume = log_power + np.log(-np.expm1(-log_power))  # ln(N^(C(d−1)) − 1)
    log_volume = log_largest_volume + d * np.log(r.min() / r)
    return np.logaddexp(0, log_volume) / (zeta * (d - 1))  # logaddexp(0, ln v) = ln(1 + v)


def mic(emb: Embedding, *, C: float = 2, zeta: float = 1) -> Embedding:
    """From Euclidean to hyperbolic positions: keep the directions, reverse the order of radii.

    Parameters
    ----------
    emb : Embedding
        Euclidean, with d ≥ 2. It should fill the circle: use an -S or -R variant and `center`.
    C : float
        The least attractive node goes to the radius (C/ζ) ln N.
    zeta : float
        The curvature is −ζ². It scales all distances alike, so no score depends on it.

    Returns
    -------
    Embedding
        Hyperbolic, with the radii of `mic_radius` for sources and for targets separately.

    Notes
    -----
    A node at the Euclidean origin has no direction. As in the paper it gets a random one (seeded)
    and ten times the largest other radius, with a warning.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S1.5.

    Examples
    --------
    >>> X = [[1, 0], [0, 2], [-4, 0]]
    >>> mic(Embedding("abc", X, X)).source.round(2)
    array([[ 2.2 ,  0.  ],
           [ 0.  ,  1.1 ],
           [-0.41,  0.  ]])
    """
    check_euclidean(emb, "mic")
    C = checks.number("C", C)
    zeta = checks.number("zeta", zeta)

    def convert(X: np.ndarray) -> np.ndarray:
        r = np.linalg.norm(X, axis=1)
        zero = at_origin(X)
        has_direction = ~np.isnan(r) & ~zero
        if not has_direction.any():
            raise ValueError(
                f"{emb.method} put every source or every target at the origin, so MIC has no "
                "directions to keep. Try another variant, TREXPIC, or "
                f"{options(geometry='euclidean')}."
            )
        r[has_direction] = mic_radius(r[has_direction], len(emb), emb.d, C, zeta)
        r[zero] = FAR_OUT * r[has_direction].max()
        return r[:, None] * directions(X)

    S = convert(emb.source)
    T = convert(emb.target)
    affected = _at_origin_in_either_role(emb)
    if affected.any():
        centring_helps = not _at_origin_in_either_role(center(emb)).any()
        outcome = "lie at the Euclidean origin, so MIC puts them far out at random angles"
        remedy = "Centring first avoids it here. " if centring_helps else ""
        warn_no_direction(emb.nodes, affected, outcome, remedy)
    return emb.moved(S, T, "hyperbolic", C=C, zeta=zeta)


def _at_origin_in_either_role(emb: Embedding) -> np.ndarray:
    return at_origin(emb.source) | at_origin(emb.target)
