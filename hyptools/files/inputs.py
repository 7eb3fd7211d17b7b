"""Matrices and DataFrames as graphs. Where a table could mean two things, the user is asked."""

import sys
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np
from scipy import sparse

from .columns.ends import find_ends
from .columns.names import likely_ends
from .columns.rows import Ends, Row
from .columns.text import listing
from .columns.ties import as_answer, direction_column, find_weight, is_binary
from .columns.two_mode import is_two_mode

if TYPE_CHECKING:
    import pandas as pd

AS_LINKS = "If each row is a link, name the columns of its two ends 'source' and 'target'."
WIDEST_LIST = 3  # source, target and weight; a wider square of numbers is a matrix
ROUNDING = 1e-12  # a matrix that is symmetric up to this relative error is undirected


def graph_from(data: Any) -> nx.Graph:
    """The graph of a square numpy or scipy matrix, or of a DataFrame. docs/questions.md has rules.

    >>> list(graph_from(np.array([[0, 2], [0, 0]])).edges(data="weight"))
    [(0, 1, 2)]
    """
    if isinstance(data, np.ndarray) or sparse.issparse(data):
        if data.ndim != 2 or data.shape[0] != data.shape[1]:
            raise ValueError(
                f"An adjacency matrix must be square, but this has shape {data.shape}. If each "
                "row is a link, pass pandas.DataFrame(array)."
            )
        nodes = range(data.shape[0])
        return _from_matrix(data, nodes, nodes)
    pandas = sys.modules.get("pandas")  # nobody has a DataFrame without having imported it
    if pandas and isinstance(data, pandas.DataFrame):
        return _from_frame(data)
    raise TypeError(
        f"Expected a networkx graph, a square matrix or a DataFrame, not {type(data).__name__}; "
        "check the order of the arguments, or make a graph with hyptools.read_network."
    )


def _from_matrix(matrix: Any, rows: Sequence[Hashable], columns: Sequence[Hashable]) -> nx.Graph:
    """Row s, column t is the link s → t. A symmetric matrix is undirected."""
    if not sparse.issparse(matrix) and (matrix.dtype.kind in "Of" or np.ma.is_masked(matrix)):
        with suppress(TypeError, ValueError):
            matrix = np.ma.filled(matrix.astype(float), np.nan)
    if matrix.dtype.kind not in "biuf":
        raise ValueError("An adjacency matrix must hold real numbers only, with 0 for no link.")
    A = sparse.coo_array(matrix, dtype=float if matrix.dtype.kind == "f" else int, copy=True)
    A.sum_duplicates()
    same_nodes = rows == columns
    if same_nodes:
        A.data[np.isnan(A.data) & (A.row == A.col)] = 0  # a blank diagonal is common, and harmless
    A.eliminate_zeros()
    _check_weights(A.data, lambda i: f"row {rows[A.row[i]]!r}, column {columns[A.col[i]]!r}")
    W = A.tocsr()
    symmetric = same_nodes and not (abs(W - W.T) > ROUNDING * W).nnz
    G = nx.Graph() if symmetric else nx.DiGraph()
    G.graph["read_direction"] = "a symmetric matrix" if symmetric else "from row to column"
    G.add_nodes_from([*rows, *columns])
    cells = zip(A.row.tolist(), A.col.tolist(), A.data.tolist())
    G.add_weighted_edges_from((rows[s], columns[t], w) for s, t, w in cells)
    return G


def _check_weights(weights: np.ndarray, place: Callable[[int], str]) -> None:
    bad = np.flatnonzero(~np.isfinite(weights) | (weights < 0))
    if len(bad) == 0:
        return
    value = weights[bad[0]]
    if np.isnan(value):
        remedy = "If that means no link, use numpy.nan_to_num or DataFrame.fillna(0)."
    else:
        remedy = "Set it to 0 if there is no link, or else to a positive number."
    raise ValueError(f"The weight in {place(bad[0])} is {value}. {remedy}")


def _is_numeric(column: Any) -> bool:
    return column.infer_objects().dtype.kind in "biuf"


def _values(frame: "pd.DataFrame") -> np.ndarray:
    """The cells as an array, with NaN for each of pandas' kinds of missing value."""
    return frame.astype(object).where(frame.notna(), np.nan).infer_objects().to_numpy()


def _from_frame(frame: "pd.DataFrame") -> nx.Graph:
    """Tell a matrix from a table of links, by the labels of its columns and rows."""
    columns = frame.columns.tolist()
    rows = frame.index.tolist()
    if len(set(columns)) < len(columns):
        raise ValueError("Two columns of the DataFrame have the same name; rename one.")
    width = len(columns)
    numeric = [_is_numeric(values) for _, values in frame.items()]
    unnamed = columns == list(range(width))
    names = [str(name) for name in columns]  # as text, like the header that read_csv finds

    same_labels = len(rows) == len(set(names)) == width and set(map(str, rows)) == set(names)
    if same_labels and (all(numeric) or not unnamed or width > WIDEST_LIST):
        place = {name: i for i, name in enumerate(names)}
        A = _values(frame.iloc[:, [place[str(row)] for row in rows]])
        if unnamed and 2 <= width <= WIDEST_LIST and _may_be_links(A):
            raise ValueError(
                f"This DataFrame may be a matrix or {width} links. If it is a matrix, pass "
                f"its .to_numpy(). {AS_LINKS}"
            )
        return _from_matrix(A, rows, rows)

    if width - 1 == len(rows) > 1 and not unnamed and all(numeric[1:]):
        first_column = set(map(str, frame.iloc[:, 0]))
        if first_column == set(names[1:]):  # it holds the labels of the rows
            return _from_frame(frame.set_index(columns[0]))

    ends = likely_ends(names)
    has_named_ends = ends is not None and columns[ends[0]] not in rows
    labelled = frame.columns.name is not None or not _is_numeric(frame.index.to_series())
    if not has_named_ends and all(numeric) and (labelled or len(rows) == width > WIDEST_LIST):
        if labelled and is_two_mode(names, _as_text(frame.reset_index(allow_duplicates=True))):
            return _from_matrix(_values(frame), rows, columns)
        raise _labels_differ(rows, names)

    table = _as_text(frame)
    starts_with_words = not unnamed and not numeric[0] and all(numeric[1:])
    if starts_with_words and is_two_mode(names[1:], table):
        return _from_frame(frame.set_index(columns[0]))
    return _from_links(frame, table, [] if unnamed else names)


def _as_text(frame: "pd.DataFrame") -> list[Row]:
    """The rows as they would stand in a file, so that the rules for files apply."""
    columns = []
    for _, values in frame.items():
        texts = [str(value) for value in values.tolist()]
        for i in np.flatnonzero(values.isna()):
            texts[i] = ""
        columns.append(texts)
    return [Row(i, list(cells)) for i, cells in enumerate(zip(*columns))]


def _labels_differ(rows: list[Hashable], names: list[str]) -> ValueError:
    problem = "A matrix needs the same labels, each once, on its rows and its columns"
    one_sided = sorted(set(map(str, rows)) ^ set(names))
    if one_sided:
        problem += f", but these are on one side only: {listing(one_sided, 4)}"
    return ValueError(
        f"{problem}. Relabel it, or add what is missing by .reindex(..., fill_value=0). {AS_LINKS}"
    )


def _may_be_links(A: np.ndarray) -> bool:
    """Whether the first two columns could be numbered nodes, in which case nothing decides."""
    ends = A[:, :2].astype(float)
    is_usual_matrix = not A.diagonal().any() and np.isin(A, (0, 1)).all()
    return not is_usual_matrix and bool(np.all(ends == np.round(ends)))


def _from_links(frame: "pd.DataFrame", table: list[Row], names: list[str]) -> nx.Graph:
    """A link for each row, with the other columns as its attributes. A weight of 0 is no link."""
    columns = frame.columns.tolist()
    ends = _ends_of(table, names, columns)
    source, target = (columns[i] for i in ends)
    lacks_end = frame[[source, target]].isna().any(axis=1)
    if lacks_end.any():
        row = lacks_end.idxmax()
        raise ValueError(f"Row {row!r} lacks an end of its link; use .dropna() first.")
    others = [i for i in range(len(columns)) if i not in ends]
    attributes = {str(columns[i]): frame[columns[i]].tolist() for i in others}

    undirected = [False] * len(table)
    said = direction_column(table, names, others)
    if said:
        others.remove(said[0])
        undirected = said[1]
    found = find_weight(table, names, ends, others)
    if found.candidates:
        raise ValueError(
            f"Any of the columns {[columns[i] for i in found.candidates]} may say which rows of "
            "the DataFrame are links, with 0 for no link. Rename the right one to 'weight', or "
            "drop them if every row is a link."
        )
    if found.column is not None:
        attributes["weight"] = _weights(frame, table, found.column)

    pairs = list(zip(frame[source].tolist(), frame[target].tolist()))
    directed = not (said and table and all(undirected))
    G = nx.MultiDiGraph() if directed else nx.MultiGraph()
    G.add_nodes_from(node for pair in pairs for node in pair)
    zeros = 0
    for i, (s, t) in enumerate(pairs):
        data = {name: values[i] for name, values in attributes.items()}
        if data.get("weight") == 0:
            zeros += 1
        elif directed and undirected[i] and s != t:
            G.add_edges_from([(s, t, data), (t, s, data)])
        else:
            G.add_edges_from([(s, t, data)])
    G.graph["read_direction"] = f"from {source!r} to {target!r}" if directed else "its type says so"
    G.graph["read_rows_with_weight_0"] = zeros
    simple = nx.DiGraph(G) if directed else nx.Graph(G)
    return simple if simple.number_of_edges() == G.number_of_edges() else G


def _ends_of(table: list[Row], names: list[str], columns: list[Hashable]) -> Ends:
    ends = find_ends(table, names, list(range(len(columns))))
    if ends is None:
        raise ValueError(f"It is unclear what the columns {listing(columns)} hold. {AS_LINKS}")
    return ends


def _weights(frame: "pd.DataFrame", table: list[Row], i: int) -> list[float]:
    """The numbers in column i, with 1 for a "yes" and 0 for a "no"."""
    values = frame.iloc[:, i]
    if _is_numeric(values):
        weights = values.to_numpy(float, na_value=np.nan)
        _check_weights(weights, lambda row: f"row {frame.index.tolist()[row]!r}")
        return values.tolist()
    answers = [as_answer(row.cell(i)) for row in table]
    if not is_binary(set(answers)):
        raise ValueError(f"The column {values.name!r} must hold numbers; convert it, or drop it.")
    return [0 if answer in ("", "0") else 1 for answer in answers]
