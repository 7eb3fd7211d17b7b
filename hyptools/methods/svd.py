"""Source and target positions from the truncated SVD of a matrix, P ≈ U·Σ·Vᵀ."""

import numpy as np

from .._core import checks
from .._core.fast.matrices import Matrix, shifted
from .._core.fast.svd import truncated_svd


def factorize(P: Matrix, d: int, variant: str | None = None) -> tuple[np.ndarray, np.ndarray]:
    """S = U√Σ and T = V√Σ, so that S·Tᵀ approximates P.

    Parameters
    ----------
    P : (N, N) array
    d : int
        The number of singular values to keep.
    variant : None, "S" or "R"
        "S" first shifts the mean of P to zero. "R" removes the first component and takes the
        next d.

    Returns
    -------
    S, T : (N, d) arrays
        The source and the target positions.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, sections S1.1 and S1.4.

    Examples
    --------
    >>> S, T = factorize(np.array([[0.0, 4.0], [1.0, 0.0]]), 1)
    >>> S @ T.T
    array([[0., 4.],
           [0., 0.]])
    """
    checks.choice("variant", variant, (None, "S", "R"))
    if variant == "S":
        P = shifted(P)
    skip = 1 if variant == "R" else 0
    U, sigma, V = truncated_svd(P, d + skip)
    S = U * np.sqrt(sigma)
    T = V * np.sqrt(sigma)
    return S[:, skip:], T[:, skip:]
