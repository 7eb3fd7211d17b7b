"""Compare two values, and put a value or a difference into words."""

import textwrap
from collections.abc import Mapping
from typing import Any

import networkx as nx
import numpy as np
from scipy.sparse import issparse

# Two ways of computing one formula differ by round-off, which is far smaller than this.
ROUND_OFF: dict[str, Any] = dict(rtol=1e-6, atol=1e-9, equal_nan=True)
LONGEST_VALUE = 150  # characters; a message shows only the beginning of a longer value


def dense(value: Any) -> Any:
    """A sparse matrix as an ordinary array, and any other value as it is."""
    return value.toarray() if issparse(value) else value


def _numbers(value: Any) -> np.ndarray | None:
    try:
        return np.asarray(dense(value), dtype=float)
    except (TypeError, ValueError, OverflowError):
        return None


def agree(a: Any, b: Any) -> bool:
    """Equal up to round-off, in shape too; text may differ in letter case."""
    if isinstance(b, str):
        return isinstance(a, str) and a.strip().lower() == b.lower()
    if isinstance(b, Mapping):
        return hasattr(a, "keys") and set(a.keys()) == set(b) and all(agree(a[k], b[k]) for k in b)
    x, y = _numbers(a), _numbers(b)
    if x is None or y is None:
        # Parts of different shapes, such as a matrix and a number, are compared one by one.
        in_parts = isinstance(a, tuple | list) and isinstance(b, tuple | list)
        return in_parts and len(a) == len(b) and all(map(agree, a, b))
    return x.shape == y.shape and np.allclose(x, y, **ROUND_OFF)


def identical(a: Any, b: Any) -> bool:
    """Whether `b` holds exactly what `a` holds. Cached values, which are private, are ignored."""
    if type(a) is not type(b):
        return False
    if issparse(a) or isinstance(a, np.ndarray):
        return np.array_equal(dense(a), dense(b), equal_nan=a.dtype.kind == "f")
    if isinstance(a, nx.Graph):
        return nx.utils.graphs_equal(a, b)
    if isinstance(a, Mapping):
        return a.keys() == b.keys() and all(identical(a[key], b[key]) for key in a)
    if isinstance(a, tuple | list):
        return len(a) == len(b) and all(map(identical, a, b))
    if hasattr(a, "equals"):  # a pandas table
        return a.equals(b)
    if hasattr(a, "__dict__"):
        public = [name for name in vars(a) if not name.startswith("_")]
        return all(identical(getattr(a, name), getattr(b, name, None)) for name in public)
    if isinstance(a, set | str | int):
        return a == b
    return not isinstance(a, float) or agree(a, b)


def brief(value: Any) -> str:
    """A value as it is shown in a message."""
    value = dense(value)
    if isinstance(value, tuple):
        return f"({', '.join(map(brief, value))})"
    if isinstance(value, nx.Graph):
        value = f"a graph with the links {list(value.edges)}"
    elif isinstance(value, np.ndarray | np.number) and value.dtype.kind == "f":
        value = value.round(4).tolist()
    text = f"{value:.6g}" if isinstance(value, float) else str(value)
    return textwrap.shorten(text, LONGEST_VALUE)


def difference(found: Any, expected: Any) -> str:
    """Where two arrays differ, which `brief` may have cut off or rounded away; else ""."""
    x, y = _numbers(found), _numbers(expected)
    if x is None or y is None or y.ndim == 0:
        return ""
    if x.shape != y.shape:
        return f"The result has the shape {x.shape}, but should have the shape {y.shape}."
    places = np.argwhere(~np.isclose(x, y, **ROUND_OFF))
    if len(places) == 0:
        return ""
    first = tuple(places[0])
    index = str(places[0].tolist())
    if y.ndim == 2 and not isinstance(expected, tuple):
        index = f"row {first[0]}, column {first[1]}"
    elif y.ndim == 3:  # a pair of matrices, such as S and T
        index = f"row {first[1]}, column {first[2]} of result[{first[0]}]"
    return (
        f"Wrong entries: {len(places)} of {y.size}. The first is at {index}: "
        f"it is {x[first]:.8g}, but should be {y[first]:.8g}."
    )
