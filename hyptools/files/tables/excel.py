"""An Excel workbook to a table of cells."""

import io
import re
import warnings
from typing import Any

from ..columns.names import link_columns
from ..columns.rows import Row
from ..columns.text import listing, quote
from ..question import choose_part
from ..unpack import broken
from .cells import MOST_TITLE_LINES, Table, make_row

MAX_CELLS = 10_000_000  # a small file can put one cell a million rows and columns away
LARGEST_EXACT = 1e16  # above this, a float's last digits are not the ones that were typed

Sheets = dict[str, list[Row]]


def cell_text(cell: Any) -> str:
    """The cell as it was typed: Excel keeps 7 as 7.0, and 007 as 7 with the format "000"."""
    value = cell.value
    if isinstance(value, float) and value.is_integer() and abs(value) < LARGEST_EXACT:
        value = int(value)
    if type(value) is int and re.fullmatch("0+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return "" if value is None else str(value).removesuffix(" 00:00:00")


def read_sheets(data: bytes) -> Sheets:
    import openpyxl

    sheets: Sheets = {}
    size = 0
    with broken("Excel file"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
        for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True):
            sheet.reset_dimensions()  # some programs declare a wrong size
            rows = []
            for line, cells in enumerate(sheet.iter_rows(), 1):
                size += len(cells) + 1  # an empty row takes time too
                if size > MAX_CELLS:
                    raise ValueError(f"it spans more than the limit of {MAX_CELLS:,} cells")
                row = make_row(line, [cell_text(cell) for cell in cells])
                if row.cells:
                    rows.append(row)
            sheets[sheet.title] = rows
    return sheets


def with_columns(sheets: Sheets) -> list[str]:
    """The sheets that have more than one column."""
    return [name for name, rows in sheets.items() if any(len(row.cells) > 1 for row in rows)]


def has_link_header(rows: list[Row]) -> bool:
    return any(link_columns(row.cells) for row in rows[:MOST_TITLE_LINES])


def choose_link_sheet(sheets: Sheets, wanted: str | None) -> str:
    """The sheet that was asked for, or else the only one that looks like a network."""
    if wanted is None:
        tables = with_columns(sheets)
        found = (
            [name for name in tables if has_link_header(sheets[name])]
            or [name for name in tables if name.casefold() == "edges"]  # as in NodeXL
            or [name for name in tables if re.search("edge|link|matrix", name, re.I)]
            or tables
            or list(sheets)[:1]
        )
    else:
        found = [name for name in sheets if name.casefold() == wanted.casefold()]
    if len(found) != 1:
        raise choose_part("worksheet", "sheet", list(dict.fromkeys([*found, *sheets])))
    return found[0]


def choose_node_sheet(sheets: Sheets) -> str:
    """The only sheet that looks like a table of nodes."""
    tables = with_columns(sheets)
    found = (
        [name for name in tables if name.casefold() in ("nodes", "vertices")]
        or [name for name in tables if re.search("node|vert|attr", name, re.I)]
        or [name for name in tables if not has_link_header(sheets[name])]
        or tables
        or list(sheets)[:1]
    )
    if len(found) != 1:
        raise ValueError(f"name its worksheet 'nodes'; there are: {listing(sheets, 20)}")
    return found[0]


def sheet_as_table(sheets: Sheets, chosen: str) -> Table:
    others = listing(name for name in sheets if name != chosen and sheets[name])
    note = f"{quote(chosen)} (not read: {others})" if others else quote(chosen)
    return Table(sheets[chosen], facts={"sheet": note})
