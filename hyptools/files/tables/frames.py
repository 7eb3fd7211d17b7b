"""A DataFrame to a table of cells, so that it is read as the same table in a file would be."""

import re
import sys
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from ..columns.names import link_columns, names_nodes
from ..columns.rows import Ends, Row
from ..columns.text import clean, without_point_zero
from ..draft import Draft, Options, rename
from ..question import Unclear
from .cells import Table
from .header import HEADER, NO_HEADER
from .square import AS_LINKS, AS_MATRIX, SMALL, is_total

if TYPE_CHECKING:
    import pandas as pd


class Cell(str):
    """The text of a value that is no string, such as the number 7. It remembers that value."""

    __slots__ = ("value",)  # a large table has millions of cells
    value: Any


def is_frame(data: Any) -> bool:
    pandas = sys.modules.get("pandas")  # nobody has a DataFrame without having imported it
    return pandas is not None and isinstance(data, pandas.DataFrame)


def is_numeric(values: Any) -> bool:
    return values.infer_objects().dtype.kind in "biuf"


def is_unnamed(frame: "pd.DataFrame") -> bool:
    return frame.columns.tolist() == list(range(frame.shape[1]))


def cells_of(values: Any) -> list[str]:
    """The texts of a column or an index. A missing value is an empty cell."""
    known: dict[str, str] = {}
    cells = []
    for value, is_absent in zip(values.tolist(), values.isna().tolist()):
        text = "" if is_absent else clean(str(value))
        if text not in known:
            known[text] = text
            if text and isinstance(value, Hashable) and not isinstance(value, str):
                cell = known[text] = Cell(without_point_zero(text))
                cell.value = value
        cells.append(known[text])
    return cells


def column_names(frame: "pd.DataFrame") -> list[str]:
    if frame.columns.has_duplicates:
        raise ValueError("two columns of the DataFrame have the same name; rename one")
    names = cells_of(frame.columns.to_flat_index())
    return ["" if re.fullmatch(r"Unnamed: \d+", name) else name for name in names]  # read_csv's


def as_table(frame: "pd.DataFrame", index_name: str | None, with_header: bool = True) -> Table:
    """The cells, after those of the index if it has an `index_name` to fall back on."""
    names = column_names(frame)
    columns = [cells_of(values) for _, values in frame.items()]
    if index_name is not None:
        names[:0] = [index_name if name is None else str(name) for name in frame.index.names]
        levels = map(frame.index.get_level_values, range(frame.index.nlevels))
        columns[:0] = map(cells_of, levels)
    lines = [names if with_header else [], *map(list, zip(*columns))]
    for cells in lines:
        while cells and not cells[-1]:
            cells.pop()
    rows = [Row(line, cells) for line, cells in enumerate(lines, 1) if cells]
    return Table(rows, frame=frame)


def node_table_of(frame: "pd.DataFrame", o: Options) -> Table:
    """The index may hold the ids. A position in an option counts the columns without it."""
    has_position = int in (type(o.node_id), type(o.group_column))
    return as_table(frame, None if has_position else "index")


def link_table_of(frame: "pd.DataFrame", o: Options) -> tuple[Table, bool]:
    """The table, with the index if that holds nodes, and whether its first row is a header."""
    index = frame.index.to_flat_index()
    all_numbers = all(is_numeric(values) for _, values in frame.items())
    if type(o.source) is int or type(o.weight) is int or o.format == "edgelist":
        has_nodes = False
    elif len(index) == frame.shape[1] and set(cells_of(index)) == set(column_names(frame)):
        has_nodes = all_numbers or not is_unnamed(frame) or len(index) > SMALL
        if has_nodes and not o.format and may_be_links(frame):
            problem = f"it may be a matrix or {len(index)} links"
            raise Unclear(problem, AS_MATRIX, AS_LINKS)
    elif is_numeric(index):
        is_asked = index.name is not None and index.name in (o.source, o.target)
        has_nodes = is_asked or frame.columns.name is not None or names_nodes(str(index.name))
    else:
        labels = set(cells_of(index))
        in_cells = any(labels.intersection(cells_of(values)) for _, values in frame.items())
        is_named = frame.index.nlevels > 1 or names_nodes(str(index.name)) or frame.shape[1] < 2
        has_nodes = all_numbers or in_cells or is_named or any(map(is_total, labels))
    if not has_nodes and frame.shape[1] == 1:
        raise ValueError("a link needs two columns; pandas.read_csv may need another sep=")
    has_header = has_nodes or not is_unnamed(frame)
    index_name = "" if all_numbers else "index"
    table = as_table(frame, index_name if has_nodes else None, has_header)
    if has_header and not has_nodes and o.header is None and header_may_be_link(table.rows):
        problem = "the names of the first two columns are labels of nodes, so they may be a link"
        raise Unclear(problem, NO_HEADER, HEADER)
    return table, has_header


def header_may_be_link(rows: list[Row]) -> bool:
    """pandas.read_csv takes the first link of a file without a header for the column names."""
    names = rows[0].cells[:2] if rows else []
    if link_columns(names) or any(isinstance(name, Cell) for name in names):
        return False
    labels = {cell for row in rows[1:] if row.cells[:2] != names for cell in row.cells[:2]}
    if all(map(str.isdigit, names)):
        return not labels.isdisjoint(names)
    return all(name in labels and len(name) > 1 for name in names)  # "a" and "b" may be either


def may_be_links(frame: "pd.DataFrame") -> bool:
    """Whether the first two columns of a small square could be numbered nodes."""
    if not (is_unnamed(frame) and 2 <= len(frame) <= SMALL):
        return False
    A = frame.to_numpy(float, na_value=float("nan"))
    is_usual_matrix = not A.diagonal().any() and set(A.flat) <= {0, 1}
    return not is_usual_matrix and all(x.is_integer() for x in A[:, :2].flat)


def link_attributes(table: Table, names: list[str], ends: Ends) -> list[dict[str, Any]]:
    """For each row of a DataFrame's table, its values in all columns but those of the `ends`."""
    titles = column_names(table.frame)
    end_titles = [names[i] for i in ends] if names else [titles[i] for i in ends if i < len(titles)]
    by_line = {  # with header=False, line 1 is a link too
        str(name): [None, name, *values.tolist()]
        for title, (name, values) in zip(titles, table.frame.items())
        if title not in end_titles
    }
    return [{name: values[row.line] for name, values in by_line.items()} for row in table.rows]


def restore_types(draft: Draft) -> None:
    """Call each node by its value in the DataFrame. The number 1 and the text "1" are one node."""
    labels = [*draft.nodes, *(link[end] for end in (0, 1) for link in draft.links)]
    rename(draft, {x: x.value for x in reversed(labels) if isinstance(x, Cell)})
