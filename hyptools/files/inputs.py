"""A matrix or a DataFrame that is passed in place of a graph."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any

import networkx as nx
import numpy as np
from scipy import sparse

from .question import Question
from .reading import read_network
from .tables.frames import is_frame, is_numeric
from .tables.square import SMALL, is_total

ROUNDING = 1e-12  # a matrix that is symmetric up to this relative error is undirected


def graph_from(data: Any) -> nx.Graph:
    """The graph of a square numpy or scipy matrix, or of a DataFrame. docs/reading.md has rules.

    >>> list(graph_from(np.array([[0, 2], [0, 0]])).edges(data="weight"))
    [(0, 1, 2)]
    """
    if isinstance(data, np.ndarray) or sparse.issparse(data):
        if data.ndim != 2 or data.shape[0] != data.shape[1]:
            raise ValueError(
                f"An adjacency matrix must be square, but this has shape {data.shape}. If each "
                "row is a link, pass pandas.DataFrame(array)."
            )
        return _from_matrix(data, range(data.shape[0]))
    if is_frame(data):
        return _from_frame(data)
    raise TypeError(
        f"Expected a networkx graph, a square matrix or a DataFrame, not {type(data).__name__}; "
        "check the order of the arguments, or make a graph with hyptools.read_network."
    )


def _from_matrix(matrix: Any, nodes: Sequence[Hashable]) -> nx.Graph:
    """Row s, column t is the link s → t. A symmetric matrix is undirected."""
    if not sparse.issparse(matrix) and (matrix.dtype.kind in "Of" or np.ma.is_masked(matrix)):
        with suppress(TypeError, ValueError):
            matrix = np.ma.filled(matrix.astype(float), np.nan)
    if matrix.dtype.kind not in "biuf":
        raise ValueError("An adjacency matrix must hold real numbers only, with 0 for no link.")
    A = sparse.coo_array(matrix, dtype=float if matrix.dtype.kind == "f" else int, copy=True)
    A.sum_duplicates()
    A.data[np.isnan(A.data) & (A.row == A.col)] = 0  # a blank diagonal is common, and harmless
    A.eliminate_zeros()
    for i in np.flatnonzero(~np.isfinite(A.data) | (A.data < 0)):
        remedy = "Set it to 0 if there is no link, or else to a positive number."
        if np.isnan(A.data[i]):
            remedy = "If that means no link, use numpy.nan_to_num."
        place = f"row {nodes[A.row[i]]!r}, column {nodes[A.col[i]]!r}"
        raise ValueError(f"The weight in {place} is {A.data[i]}. {remedy}")
    W = A.tocsr()
    symmetric = not (abs(W - W.T) > ROUNDING * W).nnz
    G = nx.Graph() if symmetric else nx.DiGraph()
    G.graph["read_direction"] = "a symmetric matrix" if symmetric else "from row to column"
    G.add_nodes_from(nodes)
    cells = zip(A.row.tolist(), A.col.tolist(), A.data.tolist())
    G.add_weighted_edges_from((nodes[s], nodes[t], w) for s, t, w in cells)
    return G


def _from_frame(frame: Any) -> nx.Graph:
    """As `read_network` reads it. No weight may be negative, since nobody sees a summary first."""
    if _is_plain_matrix(frame):  # this gives the same graph much sooner
        place = {str(name): j for j, name in enumerate(frame.columns)}
        in_order_of_rows = frame.iloc[:, [place[str(node)] for node in frame.index]]
        return _from_matrix(in_order_of_rows.to_numpy(float), frame.index.tolist())
    try:
        G = read_network(frame)
    except Question as error:
        question = f"{error.question}. Pass it to hyptools.read_network, which takes options"
        raise Question(question, error.readings, error.rows) from None
    for s, t, w in G.edges(data="weight"):
        if isinstance(w, float) and w < 0:
            raise ValueError(
                f"The link from {s!r} to {t!r} has the weight {w:g}. Set it to 0 if there is no "
                "link, or pass hyptools.read_network(frame), which keeps negative weights."
            )
    return G


def _is_plain_matrix(frame: Any) -> bool:
    """Whether rows and columns have the same labels, and there are neither sums nor gaps."""
    labels = set(map(str, frame.index))
    is_square = SMALL < len(labels) == frame.shape[0] == frame.shape[1]
    if not is_square or labels != set(map(str, frame.columns)):
        return False
    all_numbers = all(is_numeric(values) for _, values in frame.items())
    return all_numbers and not any(map(is_total, labels)) and not frame.isna().any(axis=None)
