"""`node_table`: a row for each node; and that table as a CSV file or an Excel workbook."""

import csv
import io
import math
from collections.abc import Hashable
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._core.labels import is_missing
from .._core.storage import as_spreadsheet_text, write_atomically
from ..embedding import Embedding, coordinate_columns
from ..metrics.measures import check_measure
from ..network import AnyGraph, Network, as_network
from .attributes import RENAMED, attribute_values, printable, shown_names, unused
from .communities import communities

TABLE_ENDINGS = (".csv", ".xlsx")
# Excel's limits. It rounds a longer whole number, and cuts a longer text.
MOST_DIGITS = 15
MOST_CHARACTERS = 32_767
MOST_ROWS = 1_048_576


def node_table(G: AnyGraph, emb: Embedding) -> pd.DataFrame:
    """A table with one row for each node: who it is, its community, and its place on the map.

    Parameters
    ----------
    G : graph
    emb : Embedding
        An embedding of `G`.

    Returns
    -------
    pandas.DataFrame
        Indexed by node. The columns are "id", "name", the nodes' attributes, "degree" (and
        "out_degree" and "in_degree" if `G` is directed), "community", and the coordinates of
        `Embedding.to_frame`. A directed map has these twice: "source_x1", "target_x1" and so on.

    Notes
    -----
    "community" is the detected one by which `plot` and `explore` colour a network without groups.
    An attribute whose name is needed here, such as "degree", becomes "original_degree".

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("karate")
    >>> table = node_table(G, ht.embed(G))
    >>> list(table)
    ['id', 'name', 'group', 'degree', 'community', 'x1', 'x2', 'r', 'theta']
    >>> table.loc[33, "community"]
    'around 33'
    """
    check_measure(emb, None)
    net = as_network(G)
    S, T = emb.positions(net.nodes)
    ids = attribute_values(net.nodes, net, "id")
    first = {
        "id": list(net.nodes) if all(value is None for value in ids) else ids,
        "name": shown_names(net.nodes, net),
    }
    last: dict[str, Any] = {"degree": net.out_degree}
    if net.directed:
        out, into = net.out_degree, net.in_degree
        last = {"degree": out + into, "out_degree": out, "in_degree": into}
    last["community"] = list(map(communities(net, emb).get, net.nodes))
    for prefix, X in (("source_", S), ("target_", T)) if emb.directed else (("", S),):
        last |= {prefix + name: values for name, values in coordinate_columns(X).items()}

    columns = first | _attributes(net, ours={"node", *first, *last}) | last
    table = pd.DataFrame({name: _column(values) for name, values in columns.items()})
    return table.set_axis(pd.Index(net.nodes, object, name="node", tupleize_cols=False))


def _attributes(net: Network, ours: set[str]) -> dict[str, list[Any]]:
    """The nodes' own attributes, under names that differ from `ours` and from each other."""
    keys: dict[Hashable, Any] = {key: key for data in net.to_graph().nodes.values() for key in data}
    if "group" in keys and net.graph.get("group_column"):
        keys.setdefault(net.graph["group_column"], "group")  # also under its name in the file
    taken = ours | {key for key in keys if isinstance(key, str)}
    columns = {}
    for key, attribute in keys.items():
        if key in ("id", "label"):  # these are the first two columns
            continue
        name = RENAMED + str(key) if key in ours else str(key)
        if name != key:
            name = unused(name, taken)
            taken.add(name)
        columns[name] = attribute_values(net.nodes, net, attribute)
    return columns


def _column(values: Any) -> Any:
    """Values with their own types. pandas would turn whole numbers beside a gap into floats."""
    if isinstance(values, np.ndarray):
        return values
    column = pd.Series(values, dtype=object)
    has_whole_numbers = any(isinstance(value, Integral) for value in values)
    has_one_type = len({type(value) for value in values}) == 1
    return column.infer_objects() if has_one_type or not has_whole_numbers else column


def write_table(path: str | PathLike[str], table: pd.DataFrame) -> None:
    """Write a `node_table` as CSV or XLSX, by the file's ending. No text turns into a formula."""
    ending = Path(path).suffix.lower()
    if ending not in TABLE_ENDINGS:
        raise ValueError(f"{path} has an unknown ending; use {' or '.join(TABLE_ENDINGS)}.")
    rows = [(table.index.name, *table), *table.itertuples(name=None)]
    cells = [[_cell(value) for value in row] for row in rows]
    write_atomically(path, _csv(cells) if ending == ".csv" else _workbook(cells))


def _cell(value: Any) -> bool | int | float | str | None:
    """None for a missing value, a number as it is, and anything else as text."""
    if is_missing(value):
        return None
    if isinstance(value, np.number | np.bool_):
        value = value.item()
    return value if isinstance(value, int | float) else printable(value)


def _csv(cells: list[list[Any]]) -> bytes:
    file = io.StringIO()
    for row in cells:
        csv.writer(file).writerow("" if cell is None else as_spreadsheet_text(cell) for cell in row)
    # Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    return file.getvalue().encode("utf-8-sig")


def _workbook(cells: list[list[Any]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    longest = max(len(cell) for row in cells for cell in row if isinstance(cell, str))
    if longest > MOST_CHARACTERS or len(cells) > MOST_ROWS:
        raise ValueError(
            f"Excel holds {MOST_ROWS:,} rows and {MOST_CHARACTERS:,} characters in a cell, but "
            f"this table has {len(cells):,} rows and a text of {longest:,}; write a .csv file."
        )
    book = Workbook(write_only=True)
    sheet = book.create_sheet("nodes")
    sheet.freeze_panes = "B2"

    def stored(value: Any) -> Any:
        if value is None or _fits_excel(value):
            return value
        cell = WriteOnlyCell(sheet, str(value))
        cell.data_type, cell.number_format = "s", "@"  # text, also after it has been edited
        return cell

    for row in cells:
        sheet.append([stored(value) for value in row])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _fits_excel(value: Any) -> bool:
    """Whether Excel can hold a value as a number."""
    if isinstance(value, int):
        return abs(value) < 10**MOST_DIGITS
    return isinstance(value, float) and math.isfinite(value)
