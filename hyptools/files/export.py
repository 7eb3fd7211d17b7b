"""An embedding as a table, for pandas or a spreadsheet."""

import os
from typing import TYPE_CHECKING, Any

import numpy as np

from ..embedding import Embedding
from .saving import write_atomically

if TYPE_CHECKING:
    import pandas as pd


def angles(X: np.ndarray) -> dict[str, np.ndarray]:
    """Spherical angles: theta in [0, 2π) in the x1–x2 plane, then phi3 … phid from each axis."""
    if X.shape[1] == 1:
        return {"theta": np.arctan2(0 * np.abs(X[:, 0]), X[:, 0])}
    found = {"theta": np.arctan2(X[:, 1], X[:, 0]) % (2 * np.pi)}
    for k in range(2, X.shape[1]):
        found[f"phi{k + 1}"] = np.arctan2(np.linalg.norm(X[:, :k], axis=1), X[:, k])
    return found


def to_frame(emb: Embedding) -> "pd.DataFrame":
    """See `Embedding.to_frame`. A role that a node lacks has a row of NaN."""
    import pandas as pd

    X = np.vstack([emb.source, emb.target])
    columns: dict[str, Any] = {
        "node": pd.Series(list(emb.nodes) * 2, dtype=object),
        "role": np.repeat(["source", "target"], len(emb)),
        **{f"x{k + 1}": X[:, k] for k in range(emb.d)},
        "r": np.linalg.norm(X, axis=1),
    }
    return pd.DataFrame(columns | angles(X))


def _inert(label: Any) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    text = str(label)
    risky = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("'", "\t", "\r"))
    return "'" + text if risky and not isinstance(label, int | float | np.number) else text


def write_csv(emb: Embedding, path: str | os.PathLike[str]) -> None:
    """See `Embedding.to_csv`."""
    frame = to_frame(emb)
    frame["node"] = frame["node"].map(_inert)
    # Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    write_atomically(path, frame.to_csv(index=False, lineterminator="\r\n").encode("utf-8-sig"))
