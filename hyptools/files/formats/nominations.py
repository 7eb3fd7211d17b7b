"""Surveys: a row for each person, with their choices in several columns or in one cell."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

from ..columns.names import (
    CHOICE,
    find_column,
    find_series,
    is_bookkeeping,
    is_called_id,
    is_index,
    link_columns,
    name_or_position,
    names_nodes,
    simple,
)
from ..columns.rows import Row, column, is_unique, whole_numbers
from ..columns.text import are_numbers, listing, quote, says_no_value
from ..draft import Draft, Options
from ..question import Unclear, propose
from ..tables.cells import Table
from ..tables.header import HEADER, NO_HEADER
from .adjacency import list_draft

# Nobody chooses a friend twice, but scores often repeat within a row. This share allows for slips.
MOST_ROWS_WITH_REPEATS = 0.25


class Survey(NamedTuple):
    """One way to read a table as a survey."""

    is_sure: bool
    who: int  # the column of those who choose
    word: str  # what the names of the `columns` of their choices share
    columns: list[int]


def choices(row: Row, columns: list[int]) -> list[str]:
    return [row.cell(i) for i in columns if row.cell(i)]


def is_gap(text: str) -> bool:
    """Whether a cell is empty, or has one of the codes that surveys use for no answer."""
    return says_no_value(text) or bool(re.fullmatch(r"0|-\d+|99+", text))


def read_nominations(table: Table, names: list[str], o: Options) -> Draft | None:
    """Read a table with a header such as "id, friend1, friend2", or return None."""
    series = find_series(names)
    word = simple(o.target) if isinstance(o.target, str) and o.target not in names else ""
    if (not series and not o.format) or (o.source is not None and word not in series):
        return None
    table = replace(table, rows=whole_numbers(table.rows, range(len(names))))
    if o.source is not None:
        who = find_column("source", o.source, names, len(names))
        return make_draft(table, names, who, series[word])

    if link_columns(names):
        series = {}
    judged = (judge_series(table.rows, names, word, columns) for word, columns in series.items())
    readings = [reading for reading in judged if reading]
    if len(readings) == 1 and (readings[0].is_sure or o.format):
        return make_draft(table, names, readings[0].who, readings[0].columns)
    if readings:
        as_choices = [
            propose(
                f"each row lists one node's choices in {listing(names[i] for i in columns)}",
                source=name_or_position(who, names),
                target=word,
            )
            for _, who, word, columns in readings
        ]
        source, target = (name_or_position(i, names) for i in readings[0].columns[:2])
        as_link = propose("each row is one link", source=source, target=target)
        raise Unclear("it is unclear which columns hold the links", *as_choices, as_link)
    if o.format != "adjlist":
        return None
    packed = read_packed(table, names, 0, 1, o) if len(names) == 2 else None
    return packed or make_draft(table, names, 0, list(range(1, max(len(names), 2))))


def judge_series(rows: list[Row], names: list[str], word: str, columns: list[int]) -> Survey | None:
    """Whether these columns hold the choices of the nodes in another column, and in which."""
    unique = [i for i, name in enumerate(names) if name and is_unique(rows, i)]
    # Those who choose stand before their choices, or else after them under a name such as "id".
    after = [i for i in unique if i > columns[-1] and names_nodes(names[i])]
    candidates = list(range(columns[0])) or after
    ids = {row.cell(i) for i in candidates if i in unique for row in rows}  # someone may be 0
    lists = [[x for x in choices(row, columns) if x in ids or not is_gap(x)] for row in rows]
    chosen = {cell for cells in lists for cell in cells}
    repeats = sum(len(set(cells)) < len(cells) for cells in lists)
    if not candidates or len(chosen) < 2 or repeats > MOST_ROWS_WITH_REPEATS * len(rows):
        return None  # these are scores, not people

    # Row numbers and ranks may equal more of the choices than the ids do, if someone has no row.
    shared = {i: len(column(rows, i) & chosen) for i in candidates}
    likely = [i for i in candidates if 2 * shared[i] >= max(shared.values())]
    who = max(likely, key=lambda i: (is_called_id(names[i]), not is_index(names[i]), shared[i]))
    choosers = column(rows, who)
    in_both = choosers & chosen
    most_have_rows = 2 * len(in_both) >= len(chosen)
    same_people = most_have_rows and len(choosers) == len(rows) and 2 * len(in_both) >= len(rows)
    # "id, friend1, friend2" may also be a numbered list of links.
    may_be_links = is_bookkeeping(names[who]) and len(columns) == 2
    numbered_by_program = may_be_links and not names[who] and all(map(str.isdigit, choosers))
    if CHOICE.search(word):
        is_sure = same_people and not numbered_by_program
        is_sure |= not may_be_links and (most_have_rows or names_nodes(names[who]))
        is_possible = most_have_rows or not may_be_links
    else:
        # Row numbers equal weights and numbered nodes by chance; only shared names are evidence.
        is_sure = same_people and not are_numbers(in_both)
        are_ends = numbered_by_program or (may_be_links and names_nodes(word))
        both_choose = all(choosers & column(rows, i) for i in columns[:2])
        is_possible = same_people and both_choose and not are_ends
    if (is_sure or is_possible) and (who < columns[0] or same_people):
        return Survey(is_sure, who, word, columns)
    return None


def read_packed(table: Table, names: list[str], who: int, whom: int, o: Options) -> Draft | None:
    """Read a table in which a cell such as "Bram; Cleo" names several of the rows."""
    choosers = column(table.rows, who)
    if len(choosers) < len(table.rows):
        return None
    cells = [cell.strip("[]{}()") for cell in column(table.rows, whom) - choosers]
    mark = r"\s*[;,|\n]\s*" if any(re.search(r"[;,|\n]", cell) for cell in cells) else " +"

    def split(cell: str) -> list[str]:
        if cell in choosers:
            return [cell]
        return [part.strip("'\"") for part in re.split(mark, cell.strip("[]{}()")) if part]

    parts = [part for several in map(split, cells) if len(several) > 1 for part in several]
    if 2 * sum(part in choosers for part in parts) <= len(parts):
        return None
    lists = [(row, split(row.cell(whom))) for row in table.rows]
    chosen = {part for _, parts in lists for part in parts}
    first, first_choices = lists[0]
    stands_apart = first.cell(who) not in chosen and choosers.isdisjoint(first_choices)
    if stands_apart and not names and o.header is None:
        problem = f"{listing(first.cells)} may be column names or the first node"
        raise Unclear(f"line {first.line}: {problem}", HEADER, NO_HEADER)
    return make_draft(table, names, who, [whom], lists)


def make_draft(
    table: Table,
    names: list[str],
    who: int,
    columns: list[int],
    lists: list[tuple[Row, list[str]]] | None = None,
) -> Draft:
    """Links from column `who` to the choices in the `columns`, or to those in the `lists`."""
    lists = lists or [(row, choices(row, columns)) for row in table.rows]
    for row in table.rows:
        if table.delimiter and names and len(row.cells) > len(names):
            if columns[-1] < len(names) - 1:
                raise ValueError(f"line {row.line}: more cells than column names; add quotes")
            lists.append((row, choices(row, list(range(len(names), len(row.cells))))))
    strangers = sorted({cell for _, cells in lists for cell in cells} - column(table.rows, who))
    gaps = dict.fromkeys(filter(is_gap, strangers))

    width = max(len(names), who + 1, columns[-1] + 1)
    titles = [name_or_position(i, names) for i in range(width)]
    table.facts["columns"] = f"{quote(titles[who])} to {listing(titles[i] for i in columns)}"
    notes: dict[str, list[Any]] = {
        "ignored_columns": [title for i, title in enumerate(titles) if i not in (who, *columns)],
        "taken_as_no_answer": list(gaps),
        "named_but_without_a_row": [cell for cell in strangers if cell not in gaps],
    }
    table.facts |= {what: listing(items) for what, items in notes.items() if items}
    rows = [
        Row(row.line, [row.cell(who), *(cell for cell in cells if cell not in gaps)])
        for row, cells in lists
    ]
    return list_draft("nomination list", rows, table)
