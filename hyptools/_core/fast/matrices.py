"""Large (N, N) matrices that are able to multiply, but are never stored."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, aslinearoperator, gmres

from ..resources import blocks

Matrix: TypeAlias = np.ndarray | LinearOperator
Product = Callable[[np.ndarray], np.ndarray]

STORED_KATZ = 300  # up to this many nodes the dense inverse beats the series
STORED_PATHS = 5500  # up to this many nodes a stored matrix stays under 250 MB
QUICK_SERIES = 0.7  # while αρ is below this, about a hundred terms of the Katz series are enough
STORED_SLOW_KATZ = 6  # otherwise a solver is needed, and the inverse wins at six times the size


def _operator(N: int, times: Product, transposed_times: Product) -> LinearOperator:
    return LinearOperator(
        (N, N),
        dtype=float,
        matvec=lambda x: times(x.reshape(N, 1)),
        rmatvec=lambda x: transposed_times(x.reshape(N, 1)),
        matmat=times,
        rmatmat=transposed_times,
    )


def entrywise(f: Product, SPL: np.ndarray, longest: float | None = None) -> Matrix:
    """The matrix f(SPL).

    Hop counts take few values, so f becomes a look-up table if the `longest` finite one is
    given. Any larger entry then stands for infinity.
    """
    N = len(SPL)
    if longest is not None:
        look_up = f(np.append(np.arange(longest + 1), np.inf))
        f = partial(look_up.take, mode="clip")
    parts = blocks(N, N, cells=max(2**16, 8 * N))

    if N <= STORED_PATHS:
        M = np.empty((N, N))
        for rows in parts:
            M[rows] = f(SPL[rows])
        return M

    def times(X: np.ndarray) -> np.ndarray:
        return np.vstack([f(SPL[rows]) @ X for rows in parts])

    def transposed_times(X: np.ndarray) -> np.ndarray:
        Y = np.zeros((X.shape[1], N))
        for rows in parts:
            Y += X[rows].T @ f(SPL[rows])
        return Y.T

    return _operator(N, times, transposed_times)


def katz_operator(step: sparse.csr_array, rate: float) -> LinearOperator | None:
    """step + step² + …, whose terms shrink by `rate`; None where the dense inverse is quicker."""
    N = step.shape[0]
    quick = rate < QUICK_SERIES
    if N <= (STORED_KATZ if quick else STORED_SLOW_KATZ * STORED_KATZ):
        return None
    apply = _katz_series if quick else _katz_solve
    return _operator(N, partial(apply, step), partial(apply, step.T.tocsr()))


def _katz_series(step: sparse.csr_array, X: np.ndarray) -> np.ndarray:
    """(step + step² + …) X, summed until the terms are lost in round-off."""
    term = step @ X
    total = term.copy()
    negligible = 1e-16 * np.linalg.norm(term)
    while negligible < np.linalg.norm(term) < np.inf:
        term = step @ term
        total += term
    return total


def _katz_solve(step: sparse.csr_array, X: np.ndarray) -> np.ndarray:
    """The same product, by solving (I − step) Y = step X one column at a time."""
    system = sparse.eye_array(len(X), format="csr") - step
    Y = step @ X
    for y in Y.T:
        solution, _ = gmres(system, y, rtol=1e-12, restart=60, maxiter=10)
        if np.linalg.norm(system @ solution - y) > 1e-11 * np.linalg.norm(solution):
            return _katz_series(step, X)  # the solver did not converge; this is slow, but will
        y[:] = solution
    return Y


def shifted(P: Matrix) -> Matrix:
    """P minus the mean of its entries: a correction of rank one."""
    if isinstance(P, np.ndarray):
        return P - P.mean()
    ones = np.ones((P.shape[0], 1))
    column_of_means = ones * (P @ ones).sum() / ones.size**2
    return P - aslinearoperator(column_of_means) @ aslinearoperator(ones.T)
