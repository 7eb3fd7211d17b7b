"""The exercises of lesson 02, Embedding by SVD."""

import numpy as np
from scipy.sparse.csgraph import shortest_path

from ... import datasets
from ...network import Network
from ...plain import exponential_proximity, factorize
from .checking import Exercise, Function, Question, unmirrored


def _walks(A: np.ndarray, alpha: float, terms: int) -> np.ndarray:
    """αA + α²A² + …, by the closed form of a finite geometric series."""
    step = alpha * A
    return np.linalg.solve(np.eye(len(A)) - step, step - np.linalg.matrix_power(step, terms + 1))


def _approximation(P: np.ndarray, d: int) -> np.ndarray:
    S, T = factorize(P, d)
    return S @ T.T


def _from_svd(P: np.ndarray, d: int, power: float) -> np.ndarray:
    U, sigma, Vt = np.linalg.svd(P)
    return U[:, :d] * sigma[:d] ** power @ Vt[:d]


def _needed_rank() -> int:
    P = exponential_proximity(Network(datasets.load("worm")).path_lengths(), 1)
    squares = np.linalg.svd(P, compute_uv=False) ** 2
    return int(np.argmax(squares.cumsum() > (1 - 0.5**2) * squares.sum())) + 1


def _random(*shapes: tuple[int, ...]) -> list[np.ndarray]:
    return [np.random.default_rng(i).random(shape).round(1) for i, shape in enumerate(shapes)]


def _powers(A: np.ndarray, terms: int) -> list[np.ndarray]:
    return [np.linalg.matrix_power(A, k) for k in range(1, terms + 1)]


def _graphs() -> list[tuple[np.ndarray]]:
    ring = np.roll(np.eye(5), 1, axis=1)
    ring[0, 2] = ring[2, 0] = 1
    short_chain = np.eye(3, k=1)
    long_chain = np.eye(13, k=-1)
    return [(short_chain,), (ring,), (long_chain,)]


def _random_graph(rng: np.random.Generator, N: int) -> np.ndarray:
    """An adjacency matrix with about two links for each node, and none from a node to itself."""
    A = (rng.random((N, N)) < 2 / N).astype(float)
    np.fill_diagonal(A, 0)
    return A


def random_matrices(rng: np.random.Generator) -> list[tuple[np.ndarray, int]]:
    """Matrices to factorize, each with a number of dimensions."""
    return [(rng.random((N, N)), d) for N, d in ((7, 2), (9, 4))]


def _path_lengths(A: np.ndarray) -> np.ndarray:
    return shortest_path(A, method="D", unweighted=True)


def _up_to(A: np.ndarray, steps: int) -> np.ndarray:
    SPL = _path_lengths(A)
    return np.where(SPL <= steps, SPL, np.inf)


def _factors(P: np.ndarray, d: int, left: float, right: float) -> tuple[np.ndarray, np.ndarray]:
    U, sigma, Vt = np.linalg.svd(P)
    return (U * sigma**left)[:, :d], (Vt.T * sigma**right)[:, :d]


def _untransposed(P: np.ndarray, d: int) -> tuple[np.ndarray, np.ndarray]:
    U, sigma, Vt = np.linalg.svd(P)
    return (U * np.sqrt(sigma))[:, :d], (Vt * np.sqrt(sigma))[:, :d]


EXERCISES: dict[str, Exercise] = {
    "katz_series": Function(
        lambda: [
            (np.eye(3, k=1), 0.5, 2),
            (np.eye(3, k=1), 0.5, 1),
            (np.ones((3, 3)) - np.eye(3), 0.2, 4),
        ],
        _walks,
        ["Entry (s, t) of the matrix power Aᵏ counts walks.", "Use @, or np.linalg.matrix_power."],
        {
            "The sum starts at walks of length 1, without the identity.": (
                lambda A, alpha, n: _walks(A, alpha, n) + np.eye(len(A))
            ),
            "A**k raises each entry to a power; you need the matrix power.": (
                lambda A, alpha, n: A * np.sum(alpha ** np.arange(1, n + 1))
            ),
            "The last term is missing.": lambda A, alpha, n: _walks(A, alpha, n - 1),
            "range(terms) runs from 0 to terms − 1; the powers run from 1 to terms.": (
                lambda A, alpha, n: _walks(A, alpha, n - 1) + np.eye(len(A))
            ),
            "There is one term too many.": lambda A, alpha, n: _walks(A, alpha, n + 1),
            "Every step costs a factor α, so α is raised to the power k too.": (
                lambda A, alpha, n: alpha * sum(_powers(A, n))
            ),
            "The discount α is missing.": lambda A, _, n: sum(_powers(A, n)),
            "This is the last term alone; add them all up.": (
                lambda A, alpha, n: _powers(alpha * A, n)[-1]
            ),
            "This is the whole infinite series; stop after `terms` terms.": (
                lambda A, alpha, _: _walks(A, alpha, 200)
            ),
        },
        solved_by=["katz_matrix"],
        unseen=lambda rng: [
            (_random_graph(rng, N), rng.uniform(0.05, 0.15), N - 2) for N in (5, 7)
        ],
    ),
    "path_lengths": Function(
        _graphs,
        _path_lengths,
        [
            "The shortest path is the smallest k at which a walk of k steps exists.",
            "Start with np.inf everywhere and 0 on the diagonal. Then go through k = 1, 2, …",
            "At each k, fill in the entries that are still infinite and have (Aᵏ)[s, t] > 0.",
        ],
        {
            "Where there is no path, the length is np.inf, not 0.": (
                lambda A: np.nan_to_num(_path_lengths(A), posinf=0)
            ),
            "A node is 0 steps from itself.": (
                lambda A: _path_lengths(A) + np.diag((_path_lengths(A).T + 1 / A).min(axis=1))
            ),
            "Rows are sources, columns are targets.": lambda A: _path_lengths(A.T),
            "Links can be followed one way only.": lambda A: _path_lengths(A + A.T),
            "Three powers are not enough: a path can have N − 1 steps.": lambda A: _up_to(A, 3),
            "The last power is missing: a path can have N − 1 steps.": (
                lambda A: _up_to(A, len(A) - 2)
            ),
        },
        unseen=lambda rng: [(_random_graph(rng, N),) for N in (6, 9, 12)],
    ),
    "proximity": Function(
        lambda: [(_path_lengths(A), q) for (A,), q in zip(_graphs(), (0.7, 2.0, 0.1))],
        exponential_proximity,
        ["numpy knows that exp(−∞) = 0, so unreachable pairs need no special case."],
        {
            "Proximity must fall with the path length.": lambda SPL, q: np.exp(q * SPL),
            "q multiplies the path length.": lambda SPL, q: np.exp(-SPL / q),
            "The factor for each step is exp(−q), not q.": lambda SPL, q: q**SPL,
            "This ignores q.": lambda SPL, _: np.exp(-SPL),
        },
        solved_by=["exponential_proximity"],
        unseen=lambda rng: [
            (_path_lengths(_random_graph(rng, N)), rng.uniform(0.1, 3)) for N in (6, 9)
        ],
    ),
    "factorize": Function(
        lambda: list(zip(_random((3, 3), (4, 4), (5, 5)), (2, 1, 3))),
        factorize,
        [
            "np.linalg.svd returns U, the singular values as a vector, and V transposed.",
            "A matrix times a vector, with *, scales each column by one entry of the vector.",
        ],
        {
            "S and T each take √σ, so that their product has σ.": lambda P, d: _factors(P, d, 1, 1),
            "The singular values are missing.": lambda P, d: _factors(P, d, 0, 0),
            "The product is right, but S and T get equal shares: √σ each.": (
                lambda P, d: _factors(P, d, 1, 0)
            ),
            "numpy's third result is Vᵀ, not V.": _untransposed,
            "Return the sources first.": lambda P, d: factorize(P.T, d),
            "Keep only the first d columns.": lambda P, _: factorize(P, len(P)),
        },
        normal=unmirrored,
        unseen=random_matrices,
    ),
    "approximate": Function(
        lambda: list(zip(_random((3, 3), (4, 4), (5, 5)), (3, 2, 1))),
        _approximation,
        ["At d = N the result must be P itself.", "numpy's third result is Vᵀ, not V."],
        {"S and T each take √σ, so that their product has σ.": lambda P, d: _from_svd(P, d, 2)},
        given="""
        def approximate(P, d):
            U, sigma, V = np.linalg.svd(P)
            return U[:, :d] @ np.diag(sigma[:d]) @ V[:, :d].T

        def approximate(P, d):
            U, sigma, V = np.linalg.svd(P)
            S, T = U[:, :d] * np.sqrt(sigma[:d]), V[:, :d] * np.sqrt(sigma[:d])
            return S @ T.T
        """,
        solved_by=["factorize"],
        unseen=random_matrices,
    ),
    "reversed_links": Question(
        lambda: "swap",
        ["Reversing all links transposes P. What is the SVD of Pᵀ?"],
        {
            "same": "That holds only if P is symmetric.",
            "negate": "(−S)(−T)ᵀ is the same matrix as before, but P has changed.",
        },
        "Reversing the links transposes P, and Pᵀ = VΣUᵀ: U and V change places.",
    ),
    "needed_rank": Question(
        _needed_rank,
        ["The squared error at rank d is the sum of the squares of the other singular values."],
        {1: "The first component is large, but it leaves more than that."},
        "After the first few, the singular values fall slowly, so each further one helps little.",
    ),
}
