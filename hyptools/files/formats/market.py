"""Matrix Market files. Nodes are numbered from 1, as in the file.

scipy's reader takes "1,5" for 1 and overlooks extra values, and checking the lines for it is as
much work as reading them.
"""

import math
import re
from collections.abc import Iterator

from ..columns.rows import Row
from ..columns.text import listing
from ..draft import Draft, Options, declared_size
from ..tables.cells import lines_of
from .matrix import Entries, matrix_draft

BANNER = r"(?i)%\s?MatrixMarket\s+matrix\s+(coordinate|array)\s+([\w-]+)\s+([\w-]+)"
VALUE = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?", re.ASCII | re.I)  # d is Fortran's e
# The factor that gives an entry's mirror image, where only one triangle is stored.
MIRROR = {"general": 0, "symmetric": 1, "hermitian": 1, "skew-symmetric": -1}


def read_matrix_market(text: str, o: Options) -> Draft:
    banner = re.search(BANNER, text)
    rows = [Row(i, line.split()) for i, line in lines_of(text) if not re.search(BANNER, line)]
    if not banner or banner[3].lower() not in MIRROR or not rows:
        raise ValueError(
            "a Matrix Market file starts with a line such as "
            "'%%MatrixMarket matrix coordinate real general', and then the size of the matrix"
        )
    layout, kind, symmetry = (word.lower() for word in banner.groups())
    if kind == "complex":
        raise ValueError("a complex Matrix Market file has no weights; save its absolute values")
    size, *rows = rows
    n = declared_size(size.cell(0), f"line {size.line}")
    if n != declared_size(size.cell(1), f"line {size.line}"):
        raise ValueError(f"line {size.line}: the matrix is {n} by {size.cell(1)}, not a square")

    mirror = MIRROR[symmetry]
    if layout == "array":
        check_count(str(n * n if mirror == 0 else n * (n + mirror) // 2), rows)
        places = array_places(n, mirror)
        entries = [(*place, read_numbers(row, 1)[0]) for place, row in zip(places, rows)]
    else:
        check_count(size.cell(2), rows)
        entries = coordinate_entries(rows, n, has_values=kind != "pattern")
    if mirror:
        entries += [(j, i, mirror * w) for i, j, w in entries if i != j]
    return matrix_draft("Matrix Market", [str(i + 1) for i in range(n)], entries, {})


def check_count(declared: str, rows: list[Row]) -> None:
    if declared != str(len(rows)):
        raise ValueError(
            f"the Matrix Market file declares {declared[:20] or 'no'} entries, but has {len(rows)}"
        )


def array_places(n: int, mirror: int) -> Iterator[tuple[int, int]]:
    """An array is stored column by column: whole, or from the diagonal down, or from below it."""
    for j in range(n):
        first_row = {0: 0, 1: j, -1: j + 1}[mirror]
        for i in range(first_row, n):
            yield i, j


def coordinate_entries(rows: list[Row], n: int, has_values: bool) -> Entries:
    entries = []
    for row in rows:
        i, j, *value = read_numbers(row, 3 if has_values else 2)
        if not all(index.is_integer() and 1 <= index <= n for index in (i, j)):
            raise ValueError(f"line {row.line}: rows and columns are numbered from 1 to {n}")
        entries.append((int(i) - 1, int(j) - 1, value[0] if has_values else 1.0))
    return entries


def read_numbers(row: Row, count: int) -> list[float]:
    if len(row.cells) == count and all(map(VALUE.fullmatch, row.cells)):
        numbers = [float(cell.lower().replace("d", "e")) for cell in row.cells]
        if all(map(math.isfinite, numbers)):
            return numbers
    raise ValueError(f"line {row.line}: expected {count} plain numbers, not {listing(row.cells)}")
