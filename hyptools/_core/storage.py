"""The embedding file and CSV, on plain values. docs/saving.md describes both."""

import json
import math
import os
import secrets
import shutil
from collections.abc import Callable, Mapping
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar
from uuid import UUID

import numpy as np

if TYPE_CHECKING:
    import pandas as pd

Value = TypeVar("Value")

FORMAT = "hyptools-embedding"
VERSION = 1

# Values that JSON lacks are written as {tag: content}. Only these tags can be loaded.
COLLECTIONS: dict[str, type] = {"tuple": tuple, "frozenset": frozenset}
# For each tag: the type, a function to text, and a function back from text.
TEXTS: dict[str, tuple[type, Callable[[Any], str], Callable[[str], Any]]] = {
    "float": (float, repr, float),
    "complex": (complex, repr, complex),
    "bytes": (bytes, bytes.hex, bytes.fromhex),
    "date": (date, date.isoformat, date.fromisoformat),
    "datetime": (datetime, datetime.isoformat, datetime.fromisoformat),
    "decimal": (Decimal, str, Decimal),
    "fraction": (Fraction, str, Fraction),
    "uuid": (UUID, str, UUID),
}


def _encode(value: Any) -> Any:
    kind = type(value)
    if value is None or kind in (bool, int, str) or (kind is float and math.isfinite(value)):
        return value
    if kind is list:
        return [_encode(item) for item in value]
    if kind is dict:
        return {"dict": [[_encode(key), _encode(item)] for key, item in value.items()]}
    if kind in COLLECTIONS.values():
        return {kind.__name__: [_encode(item) for item in value]}
    if isinstance(value, np.generic) and value.dtype.kind in "biufU":
        return {"numpy": [value.dtype.str, _encode(value.item())]}
    for tag, (known, to_text, _) in TEXTS.items():
        if kind is known:
            return {tag: to_text(value)}
    raise ValueError(
        f"{value!r} is of type {kind.__name__}, which cannot be saved; use text or numbers, "
        "for example by embedding networkx.relabel_nodes(G, str)."
    )


def _decode(value: Any) -> Any:
    if isinstance(value, list):
        return [_decode(item) for item in value]
    if not isinstance(value, dict):
        return value
    ((tag, content),) = value.items()
    if tag == "dict":
        return dict(_decode(content))
    if tag == "numpy" and np.dtype(content[0]).kind in "biufU":
        return np.dtype(content[0]).type(_decode(content[1]))
    if tag in COLLECTIONS:
        return COLLECTIONS[tag](_decode(content))
    _, _, from_text = TEXTS[tag]
    return from_text(content)


def course_folder() -> Path:
    """The course's notebooks, which are inside the package in a wheel, and beside it in a clone."""
    package = Path(__file__).parents[1]
    in_wheel = package / "notebooks"
    return in_wheel if in_wheel.is_dir() else package.parent / "notebooks"


def write_atomically(path: str | os.PathLike[str], content: bytes) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole."""
    target = Path(os.path.realpath(Path(path).expanduser()))
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with open(draft, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:  # name the file that was asked for, not the draft
        raise OSError(error.errno, error.strerror or str(error), os.fspath(path)) from error
    finally:
        if draft.exists():
            draft.unlink()


def write_record(path: str | os.PathLike[str], fields: Mapping[str, Any]) -> None:
    """Write the fields of an embedding as JSON."""

    def rows(X: np.ndarray) -> list[list[float] | None]:
        return [None if math.isnan(row[0]) else row for row in X.tolist()]

    record = {
        "format": FORMAT,
        "version": VERSION,
        "method": fields["method"],
        "geometry": fields["geometry"],
        "measure": fields["measure"],
        "parameters": {name: _encode(value) for name, value in fields["parameters"].items()},
        "d": fields["source"].shape[1],
        "nodes": _encode(list(fields["nodes"])),
        "source": rows(fields["source"]),
        "target": rows(fields["target"]),
    }
    write_atomically(path, json.dumps(record, allow_nan=False).encode() + b"\n")


def read_record(path: str | os.PathLike[str], make: Callable[..., Value]) -> Value:
    """`make(**fields)` for what `write_record` wrote; if `make` refuses, the file is damaged."""
    content = Path(path).expanduser().read_bytes()
    try:
        record = json.loads(content)
        known = record["format"] == FORMAT
        version = record["version"]
    except (ValueError, TypeError, KeyError, RecursionError):
        known = False
    if not known:
        raise ValueError(f"{path} is not a complete embedding file; write one with Embedding.save.")
    if version != VERSION:
        raise ValueError(
            f"{path} has format version {version!r}, but this hyptools reads version {VERSION}; "
            "upgrade hyptools."
        )
    try:
        if record["d"] > len(content):  # a missing row is d NaNs, so this could fill the memory
            raise ValueError("d is too large")
        source = _array(record["source"], record["d"])
        target = _array(record["target"], record["d"])
        parameters = {name: _decode(value) for name, value in record["parameters"].items()}
        words = {name: record[name] for name in ("geometry", "method", "measure")}
        nodes = _decode(record["nodes"])
        return make(nodes=nodes, source=source, target=target, parameters=parameters, **words)
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError) as error:
        raise ValueError(f"{path} is damaged ({error!r}); save the embedding again.") from error


def _array(rows: list[list[float] | None], d: int) -> np.ndarray:
    """(N, d) positions, with NaN where the file has no row."""
    filled = [[math.nan] * d if row is None else row for row in rows]
    return np.reshape(filled, (len(rows), d))


def as_spreadsheet_text(label: Any) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    text = str(label)
    risky = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("'", "\t", "\r"))
    return "'" + text if risky and not isinstance(label, int | float | np.number) else text


def write_csv(path: str | os.PathLike[str], frame: "pd.DataFrame") -> None:
    """Write a table so that no label in its column "node" turns into a formula."""
    safe = frame.assign(node=frame["node"].map(as_spreadsheet_text))
    text = safe.to_csv(index=False, lineterminator="\r\n")
    # Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    write_atomically(path, text.encode("utf-8-sig"))
