"""Save and load embeddings as JSON. docs/saving.md describes the format."""

import json
import math
import os
import secrets
import shutil
from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any
from uuid import UUID

import numpy as np

from ..embedding import Embedding

FORMAT, VERSION = "hyptools-embedding", 1

# Values that JSON lacks are written as {tag: content}. Only these tags can be loaded.
COLLECTIONS: dict[str, type] = {"tuple": tuple, "frozenset": frozenset}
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
    return COLLECTIONS[tag](_decode(content)) if tag in COLLECTIONS else TEXTS[tag][2](content)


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


def save_embedding(emb: Embedding, path: str | os.PathLike[str]) -> None:
    """See `Embedding.save`."""

    def rows(X: np.ndarray) -> list[list[float] | None]:
        return [None if math.isnan(row[0]) else row for row in X.tolist()]

    record = {
        "format": FORMAT,
        "version": VERSION,
        "method": emb.method,
        "geometry": emb.geometry,
        "measure": emb.measure,
        "parameters": {name: _encode(value) for name, value in emb.parameters.items()},
        "d": emb.d,
        "nodes": _encode(list(emb.nodes)),
        "source": rows(emb.source),
        "target": rows(emb.target),
    }
    write_atomically(path, json.dumps(record, allow_nan=False).encode() + b"\n")


def load_embedding(path: str | os.PathLike[str]) -> Embedding:
    """Read a file that `Embedding.save` wrote. Nothing in it is ever run."""
    content = Path(path).expanduser().read_bytes()
    try:
        record = json.loads(content)
        known, version = record["format"] == FORMAT, record["version"]
    except (ValueError, TypeError, KeyError, RecursionError):
        known = False
    if not known:
        raise ValueError(f"{path} is no whole embedding file; write one with Embedding.save.")
    if version != VERSION:
        raise ValueError(
            f"{path} has format version {version!r}, but this hyptools reads version {VERSION}; "
            "upgrade hyptools."
        )
    try:
        if record["d"] > len(content):
            raise ValueError("d is too large")
        source, target = (
            np.reshape(
                [[math.nan] * record["d"] if row is None else row for row in record[role]],
                (len(record[role]), record["d"]),
            )
            for role in ("source", "target")
        )
        parameters = {name: _decode(value) for name, value in record["parameters"].items()}
        nodes, geometry = _decode(record["nodes"]), record["geometry"]
        return Embedding(
            nodes, source, target, geometry, record["method"], parameters, record["measure"]
        )
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError) as error:
        raise ValueError(f"{path} is damaged ({error!r}); save the embedding again.") from error
