"""Where the links of a table start and end: titles, counts, a header row, a row of sums."""

import re
from collections import Counter

from ..columns.ends import WIDEST_LIST
from ..columns.names import (
    find_series,
    heads_node_table,
    is_bookkeeping,
    is_index,
    likely_ends,
    link_columns,
    names_nodes,
    simple,
    twins,
)
from ..columns.rows import Row, column, is_unique
from ..columns.text import are_numbers, is_number, listing, quote, says_no_value
from ..draft import Options
from ..question import Proposal, Unclear, propose
from .cells import MOST_TITLE_LINES, SAMPLE_LINES, Table, usual_width
from .square import is_total, numbering

LONG_LIST = 20  # with this many links, the first hardly equals the counts by chance
HEADER = propose("the first row holds the names of the columns", header=True)
NO_HEADER = propose("the first row is data", header=False)


def skip_counts(table: Table) -> None:
    """Remove a first row that gives the numbers of nodes and of links, as "196591 950327" does."""
    if len(table.rows) < 2:
        return
    cells = table.rows[0].cells
    links = len(table.rows) - 1
    # Matrix Market's order is rows, columns, entries.
    has_shape = len(cells) == 2 or (len(cells) == 3 and cells[0] == cells[1])
    if not has_shape or cells[-1] != str(links) or not cells[0].isdecimal():
        return
    labels = column(table.rows[1:], 0) | column(table.rows[1:], 1)
    sizes = {len(labels)}
    if all(label.isdecimal() and len(label) < 19 for label in labels):  # some may have no links
        largest = max(map(int, labels))
        sizes |= {largest, largest + 1}
    is_no_link = cells[-1] not in labels or links >= LONG_LIST
    if cells[0] in map(str, sizes) and is_no_link:
        table.facts["skipped_counts"] = f"line {table.rows[0].line} counts the nodes and the links"
        table.rows = table.rows[1:]


def take_header(table: Table, o: Options, are_lists: bool) -> list[str]:
    """Remove the titles and the header from the table, and return the column names, if any.

    If the rows `are_lists` of neighbours, a row of any length may be data.
    """
    asked = {simple(name) for name in (o.source, o.target, o.weight) if isinstance(name, str)}
    start = None if o.header is False else known_header(table.rows, asked)
    if start is not None:
        table.skip_titles(start)
        return remove_header(table)

    starts_with_data = not (o.header or asked) and starts_with_list(table.rows, are_lists)
    if not starts_with_data:
        table.skip_titles(count_titles(table))
    if not table.rows or o.header is False:
        return []
    names = header_in_comment(table, asked)
    if names:
        return names
    if o.header or asked or (not starts_with_data and has_header(table.rows, o)):
        return remove_header(table)
    return [] if are_lists else unfamiliar_header_in_comment(table)


def remove_header(table: Table) -> list[str]:
    """Remove the first row, and its copies in a file that was joined from several."""
    names = table.rows[0].cells
    start = 1 if len(names) > 2 and is_index(names[0]) else 0  # a copy may have been numbered
    rows = [row for row in table.rows if row.cells[start:] != names[start:]]
    repeats = len(table.rows) - len(rows) - 1
    if repeats:
        table.facts["skipped_repeated_headers"] = repeats
    table.rows = rows
    return names


def known_header(rows: list[Row], asked: set[str]) -> int | None:
    """The position of the first row that has known names, or the names that were `asked` for."""
    top = rows[:MOST_TITLE_LINES]
    known = (i for i, row in enumerate(top) if has_known_names(row, rows, asked))
    start = next(known, None)
    if start is None:
        return None
    # In a network of words "from,to" is a link, and the rows above share nodes with others.
    if start > 0 and not asked and shares_nodes(rows[:start], rows[start:]):
        return None
    # A preamble may quote the header. Then only titles stand between it and the header itself.
    below = (i for i in range(start + 1, len(rows)) if len(rows[i].cells) > 1)
    following = next(below, start)
    return following if following > start + 1 and following in known else start


def has_known_names(row: Row, rows: list[Row], asked: set[str]) -> bool:
    if asked:  # "friend" stands for "friend1", "friend2" and so on
        return asked <= {*map(simple, row.cells), *find_series(row.cells)}
    if link_columns(row.cells):
        return True
    ends = likely_ends(row.cells)
    if not ends:
        return False
    # "i,j" may be a link among letters, and "node1,node2" among "node3" and "node4".
    others = [other for other in rows[:SAMPLE_LINES] if other.cells != row.cells]
    shapes = {shape(label) for i in ends for label in column(others, i) if label}
    like_the_others = any(shape(row.cells[i]) in shapes for i in ends)
    return bool(others) and (not like_the_others or heads_numbers(row, others))


def header_in_comment(table: Table, asked: set[str]) -> list[str]:
    """SNAP and Netzschleuder put the header in a comment."""
    width = usual_width(table.rows) if table.comments else 0
    for row in reversed(table.comments):
        if row is table.comments[-1] and (asked or link_columns(row.cells)):
            fits = len(row.cells) >= width
        else:
            # "# i j score" tells nothing new, and as a header it would stop the third column
            # from being read as the weight.
            fits = len(row.cells) == width and (bool(asked) or likely_ends(row.cells) != (0, 1))
        if fits and has_known_names(row, table.rows, asked):
            return row.cells
    return []


def unfamiliar_header_in_comment(table: Table) -> list[str]:
    """A comment that has a word above each column of a wide table is its header."""
    if not table.delimited_comment:
        return []
    names = table.comments[-1].cells
    if len(names) != max(len(row.cells) for row in table.rows) or any(map(is_number, names)):
        return []
    # A narrow table is read well without names, unless its first column holds ids or times.
    is_wide = len(names) > WIDEST_LIST
    is_id = is_bookkeeping(names[0]) or simple(names[0]).endswith("id")
    starts_with_id = len(names) > 2 and is_id and is_unique(table.rows, 0)
    return names if is_wide or starts_with_id else []


def refuse_sums(table: Table) -> None:
    """Refuse a row that starts with "Total" and is no link: it has only numbers, or no id."""
    labels = column(table.rows, 0)
    words = {label for label in labels if label[:1].isalpha() and is_sum(label)}
    sums = [row for row in table.rows if row.cells[0] in words] if words else []
    if len(sums) != 1 or sum(sums[0].cells[0] in row.cells for row in table.rows) > 1:
        return
    line, (first, *rest) = sums[0]
    values = [cell for cell in rest if not (says_no_value(cell) or is_total(cell))]
    only_numbers = len(rest) > 1 and bool(rest[0]) and are_numbers(values)
    if only_numbers or (len(labels) > 2 and are_numbers(labels - words)):
        raise ValueError(f"line {line}: {quote(first)} looks like a row of sums; remove it")


def is_sum(text: str) -> bool:
    return bool(re.fullmatch("(grand)?totals?|sum", simple(text)))


def starts_with_list(rows: list[Row], are_lists: bool) -> bool:
    """Whether the first row is a node and its neighbours, however short or long it is."""
    if not rows or not rows[0].cells[0] or not (are_lists or is_unique(rows, 0)):
        return False
    first = rows[0].cells
    below = {cell for row in rows[1:] for cell in row.cells if cell}
    if len(first) == 1 and first[0] not in below:  # a title, unless other nodes stand alone too
        return " " not in first[0] and (are_lists or any(len(row.cells) == 1 for row in rows[1:]))
    known = sum(cell in below for cell in first)
    return 2 * known > len(first) or (are_lists and (known > 0 or are_numbers(first)))


def shares_nodes(above: list[Row], below: list[Row]) -> bool:
    labels = {cell for row in above if len(row.cells) > 1 for cell in row.cells[:2] if cell}
    return any(cell in labels and not is_number(cell) for row in below for cell in row.cells[:2])


def count_titles(table: Table) -> int:
    """Count the first rows that cannot be links: one cell, or prose that fits no column."""
    rows = table.rows
    width = usual_width(rows)
    most = min(MOST_TITLE_LINES, max(len(rows) - 1, 0))
    for i, row in enumerate(rows[:most]):
        filled = [cell for cell in row.cells if cell]
        set_off = table.delimiter == " " or rows[i + 1].line > row.line + 1
        is_prose = set_off and len(row.cells) != width and not are_numbers(filled[:2])
        if len(filled) > 1 and not is_prose:
            return i
        if width < 2 or shares_nodes([Row(0, [*filled, ""])], rows[i + 1 :]):
            return i  # a broken link, to be reported
    return most


def shape(label: str) -> str:
    """Equal for the labels of one series, such as "node7" and "node12", or "a" and "b"."""
    return "" if len(label) == 1 and label.isalpha() else re.sub(r"\d+", "0", label)


def heads_numbers(first: Row, rest: list[Row]) -> bool:
    """Whether a word stands above a column of numbers."""
    words = (
        i for i, cell in enumerate(first.cells) if not (is_number(cell) or says_no_value(cell))
    )
    return any(all(is_number(row.cell(i)) for row in rest) for i in words)


def header_readings(rows: list[Row], o: Options) -> list[Proposal]:
    """What a first row of unfamiliar words may be, by the rows below it: names, data or either."""
    first, *rest = rows
    cells = first.cells
    given = [i for i in (o.source, o.target) if isinstance(i, int) and i >= 0]
    ends = [first.cell(i) for i in given or [i for i, cell in enumerate(cells) if cell][:2]]
    if is_number(cells[0]) and is_number(rest[0].cell(0)) and any(map(is_number, ends)):
        return [NO_HEADER]  # numbered nodes, as in most large files, which this spares the rest
    end_columns = given or [0, 1]
    count = Counter(row.cell(i) for row in rest for i in end_columns)
    are_nodes = any(cell in count for cell in ends)

    # Each sign, the strongest first, with the reading that it speaks for.
    signs = [
        # pandas and R leave their column of row numbers unnamed.
        (not cells[0] and all(row.cells[0] for row in rest), HEADER),
        (cells[0][:1] == "#" and not are_nodes and all(x[:1] != "#" for x in count), HEADER),
        # pandas numbers the columns that have no name.
        (cells == numbering(len(cells)) and not any(map(is_number, count)), HEADER),
        (are_nodes or any(map(is_number, ends)), NO_HEADER),
        (heads_numbers(first, rest), HEADER),
        (not set(map(shape, ends)).isdisjoint(map(shape, count)), NO_HEADER),
        (are_usual_names(cells, ends, rest), HEADER),
        # Other links touch no further link either, so this one is not unusual.
        (len(rest) < 2, NO_HEADER),
        (any(all(count[row.cell(i)] == 1 for i in end_columns) for row in rest), NO_HEADER),
    ]
    return [reading for holds, reading in signs if holds][:1] or [HEADER, NO_HEADER]


def are_usual_names(cells: list[str], ends: list[str], rest: list[Row]) -> bool:
    typical = [x for x in cells if heads_node_table(x) and not any(x in row.cells for row in rest)]
    is_wide_header = len(cells) > 2 and (is_bookkeeping(cells[0]) or find_series(cells))
    return bool(twins(cells) or all(map(names_nodes, ends)) or typical or is_wide_header)


def has_header(rows: list[Row], o: Options) -> bool:
    """Whether the first row is a header, if only one reading of it fits."""
    line, cells = rows[0]
    if len(rows) == 1:
        if len(cells) > 2 and o.source is None and not any(map(is_number, cells)):
            problem = "there is only this row, which looks like a header without data"
            raise Unclear(f"line {line}: {problem}", NO_HEADER)
        return False
    readings = header_readings(rows, o)
    if len(readings) > 1:
        problem = f"{listing(cells, 3)} occur nowhere else, so they may be column names or a link"
        raise Unclear(f"line {line}: {problem}", *readings)
    return readings == [HEADER]
