"""The leading singular triplets of a large matrix, from a few products with blocks of vectors.

This is block Golub–Kahan bidiagonalisation with restarts. Reading the matrix costs far more
than multiplying by it, so a block of vectors is nearly as cheap as the single vector that
ARPACK takes, and it needs fewer passes. A block also finds repeated singular values.
"""

import numpy as np

from ..resources import progress, require_memory
from .operators import Matrix


def _new_rows(basis: np.ndarray, W: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Orthonormal rows that extend the rows of `basis` so as to span those of W too."""
    Q = W / (np.abs(W).max() or 1)
    Q -= Q @ basis.T @ basis
    Q += 1e-20 * rng.random(Q.shape)  # fresh directions where W has none left
    for _ in range(2):  # one round leaves the rounding errors that the QR step has magnified
        Q = np.linalg.qr(Q.T)[0].T
        overlap = Q @ basis.T
        Q = Q - overlap @ basis
        if np.abs(overlap).max(initial=0) < 1e-9:
            return Q
    return np.linalg.qr(Q.T)[0].T


def krylov_svd(M: Matrix, k: int, width: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """U (N, k), σ (k,) and V (N, k), correct to round-off; `width` > k vectors at a time."""
    N = M.shape[0]
    room = min(max(10 * width, 80), N - width)
    require_memory(8 * N * (3 * room + 6 * width), "This SVD", "Choose a smaller d.")
    rng = np.random.default_rng(0)
    # The first n rows of U and V are orthonormal, and M Vᵀ = Uᵀ B.
    U, V, B = np.empty((room, N)), np.empty((room, N)), np.zeros((room, room))
    n, fresh = 0, _new_rows(V[:0], rng.normal(size=(width, N)), rng)
    for _ in progress(range(2000), "SVD passes", total=np.inf):
        new, n = slice(n, n + width), n + width
        V[new] = fresh
        W = finite(fresh @ M.T)
        U[new] = _new_rows(U[: new.start], W, rng)
        B[:n, new] = U[:n] @ W.T
        Z = finite(U[new] @ M)
        fresh = _new_rows(V[:n], Z, rng)

        X, sigma, Yt = np.linalg.svd(B[:n, :n])
        error = np.linalg.norm(fresh @ Z.T @ X[new, :k], axis=0)  # ‖Mᵀu − σv‖
        # A vector is as accurate as its error is small beside the gap to the rest.
        if np.all(error <= 1e-13 * (sigma[:k] - sigma[width - 1]) + 1e-15 * sigma[0]):
            return U[:n].T @ X[:, :k], sigma[:k], V[:n].T @ Yt[:k].T
        if n + width > room:  # restart from the best vectors so far
            keep = room // 2
            U[:keep], V[:keep] = X[:, :keep].T @ U[:n], Yt[:keep] @ V[:n]
            B[:], n = 0, keep
            B[:n, :n] = np.diag(sigma[:n])
    raise ValueError(
        "The SVD did not converge, as the leading singular values are nearly equal; "
        "try another alpha or q, or a larger d."
    )


def finite(M: np.ndarray) -> np.ndarray:
    """M itself, unless its entries are too large to be squared."""
    if not -1e150 < M.min() <= M.max() < 1e150:
        raise ValueError("The matrix has entries that overflow; choose a smaller alpha or zeta.")
    return M
