"""A DataFrame to a table of cells, so that it is read as the same table in a file would be."""

import re
import sys
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from ..columns.names import names_nodes
from ..columns.rows import Row
from ..columns.text import clean, without_point_zero
from ..draft import Draft, Options
from ..question import Unclear
from .cells import Table
from .square import AS_LINKS, AS_MATRIX, SMALL, is_total

if TYPE_CHECKING:
    import pandas as pd

FIRST_LINE = 2  # messages number the rows as in a file, where line 1 has the names of the columns


class Cell(str):
    """The text of a value that is no string, such as the number 7. It remembers that value."""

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
        columns[:0] = [
            cells_of(frame.index.get_level_values(k)) for k in range(frame.index.nlevels)
        ]
    lines = [names if with_header else [], *map(list, zip(*columns))]
    for cells in lines:
        while cells and not cells[-1]:
            cells.pop()
    rows = [Row(line, cells) for line, cells in enumerate(lines, FIRST_LINE - 1) if cells]
    return Table(rows, frame=frame)


def node_table_of(frame: "pd.DataFrame", o: Options) -> Table:
    """The index may hold the ids. A position in an option counts the columns without it."""
    has_position = int in (type(o.node_id), type(o.group_column))
    return as_table(frame, None if has_position else "index")


def link_table_of(frame: "pd.DataFrame", o: Options) -> tuple[Table, bool]:
    """The table, with the index if that holds nodes, and whether its first row is a header."""
    index = frame.index.to_flat_index()
    labels = set(cells_of(index))
    all_numbers = all(is_numeric(values) for _, values in frame.items())
    if type(o.source) is int or type(o.weight) is int or o.format == "edgelist":
        has_nodes = False
    elif len(index) == frame.shape[1] and labels == set(column_names(frame)):
        has_nodes = all_numbers or not is_unnamed(frame) or len(index) > SMALL
        if has_nodes and not o.format and may_be_links(frame):
            problem = f"it may be a matrix or {len(index)} links"
            raise Unclear(problem, AS_MATRIX, AS_LINKS)
    elif is_numeric(index):
        is_asked = index.name is not None and index.name in (o.source, o.target)
        has_nodes = is_asked or frame.columns.name is not None or names_nodes(str(index.name))
    else:
        in_cells = any(labels.intersection(cells_of(values)) for _, values in frame.items())
        is_named = frame.index.nlevels > 1 or names_nodes(str(index.name)) or frame.shape[1] < 2
        has_nodes = all_numbers or in_cells or is_named or any(map(is_total, labels))
    has_header = has_nodes or not is_unnamed(frame)
    index_name = "" if all_numbers else "index"
    return as_table(frame, index_name if has_nodes else None, has_header), has_header


def may_be_links(frame: "pd.DataFrame") -> bool:
    """Whether the first two columns of a small square could be numbered nodes."""
    if not (is_unnamed(frame) and 2 <= len(frame) <= SMALL):
        return False
    A = frame.to_numpy(float, na_value=float("nan"))
    is_usual_matrix = not A.diagonal().any() and set(A.flat) <= {0, 1}
    return not is_usual_matrix and all(x.is_integer() for x in A[:, :2].flat)


def link_attributes(table: Table, ends: list[str]) -> list[dict[str, Any]]:
    """For each row of a DataFrame's table, its values in all columns but those of the `ends`."""
    frame = table.frame
    names = frame.columns.tolist()
    values = {
        str(name): frame[name].tolist()
        for name, text in zip(names, column_names(frame))
        if text not in ends
    }
    return [{name: x[row.line - FIRST_LINE] for name, x in values.items()} for row in table.rows]


def restore_types(draft: Draft) -> None:
    """Call each node by its value in the DataFrame. The number 1 and the text "1" are one node."""
    labels = [*draft.nodes, *(link[end] for end in (0, 1) for link in draft.links)]
    value = {label: label.value for label in reversed(labels) if isinstance(label, Cell)}
    draft.nodes = {value.get(label, label): data for label, data in draft.nodes.items()}
    draft.links = [
        link._make((value.get(link[0], link[0]), value.get(link[1], link[1]), *link[2:]))
        for link in draft.links
    ]
