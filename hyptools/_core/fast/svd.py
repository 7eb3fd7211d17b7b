"""The leading singular triplets of a matrix, from a few products with blocks of vectors.

A large matrix gets block Golub–Kahan bidiagonalisation with restarts. Reading the matrix costs
far more than multiplying by it, so a block of vectors is nearly as cheap as the single vector
that ARPACK takes, and it needs fewer passes. A block also finds repeated singular values.
"""

import numpy as np

from .. import checks
from ..resources import progress, require_memory
from ..wording import argument
from .matrices import Matrix

SPARE_VECTORS = 3  # beyond the k that are wanted; the last of those converges sooner with them
MOST_PASSES = 2000  # over the matrix, before we give up
LARGEST_ENTRY = 1e150  # its square is near the largest float


def truncated_svd(M: Matrix, k: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The k largest singular values of a matrix, and their vectors: M ≈ U · diag(σ) · Vᵀ.

    The same matrix always gives the same signs, and the first pair of a positive matrix is
    positive.

    Parameters
    ----------
    M : (N, N) array or scipy LinearOperator
    k : int

    Returns
    -------
    U : (N, k) array
    sigma : (k,) array
        In descending order.
    V : (N, k) array

    Examples
    --------
    >>> U, sigma, V = truncated_svd(np.array([[0.0, 3.0], [2.0, 0.0]]), 1)
    >>> U * sigma @ V.T
    array([[0., 3.],
           [0., 0.]])
    """
    N = M.shape[0]
    if M.shape != (N, N) or checks.integer("k", k) > N:
        raise ValueError(f"Give a square matrix with at least k={k} rows, not shape {M.shape}.")
    width = k + SPARE_VECTORS
    if N > 100 + 15 * width:  # below about this size, the full SVD is quicker
        U, sigma, V = krylov_svd(M, k, width)
    else:
        require_memory(64 * N**2, "A full SVD", f"Choose a smaller {argument('d')}.")
        dense = M if isinstance(M, np.ndarray) else M @ np.eye(N)
        U, sigma, Vt = np.linalg.svd(finite(dense))
        U, sigma, V = U[:, :k], sigma[:k], Vt[:k].T
    sigma[sigma < N * np.finfo(float).eps * sigma[0]] = 0  # √ would make this noise visible
    flip = signs(U)
    return U * flip, sigma, V * flip


def signs(U: np.ndarray) -> np.ndarray:
    """±1 for each column, so that its longer tail points the positive way.

    The sum of cubes ignores the order of the nodes and changes smoothly with the matrix, which
    the sign of the largest entry does not. A fixed random direction settles symmetric columns.
    """
    tie_break = 1e-9 * np.random.default_rng(0).random(len(U)) @ U
    return np.where((U**3).sum(axis=0) + tie_break < 0, -1.0, 1.0)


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
    room = min(max(10 * width, 80), N - width)  # the vectors that fit before a restart
    require_memory(8 * N * (3 * room + 6 * width), "This SVD", f"Choose a smaller {argument('d')}.")
    rng = np.random.default_rng(0)
    # The first n rows of U and V are orthonormal, and M Vᵀ = Uᵀ B.
    U = np.empty((room, N))
    V = np.empty((room, N))
    B = np.zeros((room, room))
    n = 0
    fresh = _new_rows(V[:0], rng.normal(size=(width, N)), rng)
    for _ in progress(range(MOST_PASSES), "SVD passes", total=np.inf):
        new = slice(n, n + width)
        n += width
        V[new] = fresh
        W = finite(fresh @ M.T)
        U[new] = _new_rows(U[: new.start], W, rng)
        B[:n, new] = U[:n] @ W.T
        Z = finite(U[new] @ M)
        fresh = _new_rows(V[:n], Z, rng)

        X, sigma, Yt = np.linalg.svd(B[:n, :n])
        error = np.linalg.norm(fresh @ Z.T @ X[new, :k], axis=0)  # ‖Mᵀu − σv‖
        # A vector is as accurate as its error is small beside the gap to the rest.
        gap = sigma[:k] - sigma[width - 1]
        round_off = 1e-15 * sigma[0]
        if np.all(error <= 1e-13 * gap + round_off):
            return U[:n].T @ X[:, :k], sigma[:k], V[:n].T @ Yt[:k].T
        if n + width > room:  # restart from the best vectors so far
            keep = room // 2
            U[:keep] = X[:, :keep].T @ U[:n]
            V[:keep] = Yt[:keep] @ V[:n]
            n = keep
            B[:] = 0
            B[:n, :n] = np.diag(sigma[:n])
    raise ValueError(
        "The SVD did not converge, as the leading singular values are nearly equal; "
        "try another alpha or q, or a larger d."
    )


def finite(M: np.ndarray) -> np.ndarray:
    """M itself, unless its entries are too large to be squared."""
    if not -LARGEST_ENTRY < M.min() <= M.max() < LARGEST_ENTRY:
        raise ValueError("The matrix has entries that overflow; choose a smaller alpha or zeta.")
    return M
