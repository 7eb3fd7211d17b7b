"""A table with one link in each row."""

import re
from itertools import repeat

from ..._core.wording import option, options
from ..columns.ends import FEWEST_ROWS, find_ends
from ..columns.names import find_column, heads_node_table, link_columns, name_or_position, twins
from ..columns.proposals import propose_ends
from ..columns.rows import Ends, Row, column, is_unique, overlap, pairs_in, whole_numbers
from ..columns.text import MOST_LISTED, are_numbers, is_number, listing, quote, without_point_zero
from ..columns.ties import (
    as_answer,
    direction_column,
    is_binary,
    lists_every_pair,
    possible_weights,
    saying_no,
)
from ..draft import SAID, UNSAID, Count, Draft, Link, Options
from ..question import Proposal, Unclear, propose
from ..tables.cells import KONECT, Table, usual_width
from ..tables.frames import link_attributes
from ..tables.square import AS_MATRIX, mostly_values
from ..weights import WITHOUT_WEIGHTS, dict_weight, to_numbers
from .adjacency import AS_LISTS
from .nominations import read_packed


def read_edgelist(table: Table, names: list[str], o: Options) -> Draft:
    if has_row_names(table, names):
        names = ["", *names]
    if "interaction" in names and not link_columns(names):
        names = add_cytoscape_ends(table, names)
    rows = table.rows
    width = len(names) or max(len(row.cells) for row in rows)
    used = [i for i in range(width) if any(row.cell(i) for row in rows)] or [0]
    is_konect = table.declared() in KONECT and not names and o.source is None
    source, target = ends = (0, 1) if is_konect else choose_ends(rows, names, used, o)
    packed = None if o.format else read_packed(table, names, source, target, o)
    if packed:
        return packed
    rows = table.rows = with_one_spelling(table, ends)
    check_rows(table, names, ends, o)
    others = [i for i in used if i not in ends]

    mutual = [False] * len(rows)
    said = direction_column(rows, names, others)
    if said:
        others.remove(said[0])
        mutual = said[1]
    weight = choose_weight(table, names, ends, others, o)
    weights = [None] * len(rows) if weight is None else read_weights(table, weight, ends, o)

    sources = [row.cells[source] for row in rows]
    targets = [row.cells[target] for row in rows]
    if table.declared() == "bip":  # KONECT numbers the two sides separately, each from 1
        sources = [f"left {label}" for label in sources]
        targets = [f"right {label}" for label in targets]
    data = repeat(None) if table.frame is None else link_attributes(table, names, ends)
    links = list(map(Link, sources, targets, weights, mutual, data))
    draft = Draft("edge list", links, why=SAID if said else UNSAID, facts=table.facts)
    draft.zero_is_link = False
    if names and names[source] and names[target]:
        draft.graph = {"source_column": str(names[source]), "target_column": str(names[target])}

    titles = [(names[i] or i) if names else i for i in range(width)]
    table.facts["columns"] = f"{quote(titles[source])} to {quote(titles[target])}"
    if not names:
        table.facts["header"] = f"none; the first link is on line {rows[0].line}"
    if weight is not None:
        table.facts["weights"] = f"column {quote(titles[weight])}"
    ignored = [titles[i] for i in others if i != weight]
    if ignored:
        table.facts["ignored_columns"] = listing(ignored)
    return draft


def with_one_spelling(table: Table, ends: Ends) -> list[Row]:
    """The rows with 2 for 2.0, if some ends are written as floats and others are not."""
    labels = column(table.rows, ends[0]) | column(table.rows, ends[1])
    floats = sorted(label for label in labels if without_point_zero(label) != label)
    if not floats or not any(map(str.isdecimal, labels)):
        return table.rows
    # Beside 2.1, the label 2.0 may be a version. Beside 007, the labels were never numbers.
    if any(re.fullmatch(r"\d+\.\d+|0\d+", label) for label in labels.difference(floats)):
        return table.rows
    table.facts["taken_as_whole_numbers"] = listing(floats, 3)
    return whole_numbers(table.rows, ends)


def choose_ends(rows: list[Row], names: list[str], used: list[int], o: Options) -> Ends:
    """The columns that the user has named, or else those that the table shows to be the ends."""
    if o.source is not None and o.target is not None:
        width = len(names) or used[-1] + 1
        source = find_column("source", o.source, names, width)
        target = find_column("target", o.target, names, width)
        if source == target:
            raise ValueError(f"{option('source')} and {option('target')} name the same column")
        return source, target
    ends = find_ends(rows, names, used)
    if ends:
        return ends
    if len(used) < 2:
        text = rows[0].cells[-1]
        marks = dict.fromkeys(re.findall(r'[^\w"\r\n]', text))
        raise Unclear(
            f"line {rows[0].line}: a link needs two columns, but this is {quote(text)}; "
            f"{option('delimiter')} names the character between them",
            *(propose(f"{mark!r} separates the cells", delimiter=mark) for mark in marks),
        )
    raise unclear_ends(rows, names, used)


def unclear_ends(rows: list[Row], names: list[str], used: list[int]) -> Unclear:
    """The question for a table that does not show which columns hold the links."""
    question = (
        f"line {rows[0].line}: this is not a square matrix, and it is unclear which columns hold "
        f"the links; {option('source')} and {option('target')} can name any two of "
        f"{listing(names or used, MOST_LISTED)}"
    )
    may_be_nodes = bool(names) and len(rows) >= FEWEST_ROWS and is_unique(rows, used[0])
    if may_be_nodes:
        question += f"; if each row is a node, give it as {option('nodes')} beside the links"
        if sum(map(heads_node_table, names)) > 1:  # under "id, name", any pair would mislead
            return Unclear(question)
    proposals = propose_ends(rows, names, used)
    has_relation = proposals[0].options == {"source": 0, "target": 2}
    if has_relation and not names and len({len(row.cells) for row in rows}) > 1:
        proposals.insert(0, propose("each row is a node, a relation and its targets", format="sif"))
    values = [[row.cell(i) for row in rows] for i in used[1:]]
    if len(used) > 2 and all(map(mostly_values, values[:2])):
        if any("0" in cells for cells in values[:2]):
            proposals.insert(0 if all(map(mostly_values, values)) else 1, AS_MATRIX)
        elif may_be_nodes:
            proposals.insert(1, AS_MATRIX)
    return Unclear(question, *proposals)


def choose_weight(
    table: Table, names: list[str], ends: Ends, others: list[int], o: Options
) -> int | None:
    """The column that the user has named, or else the only one that fits."""
    rows = table.rows
    if o.weight is not None and o.names_weight:
        return find_column("weight", o.weight, names, len(names) or max([*ends, *others]) + 1)
    columns = possible_weights(rows, names, ends, others, wanted=o.weight is not False)
    if columns == [None, 2] and table.declared() in KONECT:
        return 2  # KONECT's third column is always the weight
    if len(columns) > 1:
        raise unclear_weights(rows, names, ends, columns)
    if columns == [None] and o.weight is None:
        with_no = [i for i in saying_no(rows, names, ends, others) if "0" in column(rows, i)]
        with_no = [i for i in with_no if are_numbers(column(rows, i))]
        if with_no:
            offer = " or ".join(options(weight=name_or_position(i, names)) for i in with_no[:3])
            table.facts["zeros"] = f"every row is a link; {offer} leaves out those with 0"
    return columns[0]


def unclear_weights(
    rows: list[Row], names: list[str], ends: Ends, columns: list[int | None]
) -> Unclear:
    """The question for a table in which a 0 may or may not say that a row is no link."""
    titles = {i: name_or_position(i, names) for i in columns if i is not None}
    noes = {i: sum(as_answer(row.cell(i)) in ("", "0") for row in rows) for i in titles}
    question = (
        f"a 0 in column {listing(titles[i] for i in titles if noes[i])} may mean that there is "
        f"no link; {option('weight')} names the column that decides"
    )
    proposals: dict[int | None, Proposal] = {None: WITHOUT_WEIGHTS}
    for i, title in titles.items():
        effect = f"leaves out {noes[i]:,} of {len(rows):,} rows" if noes[i] else "keeps every row"
        proposals[i] = propose(f"the column {quote(title)} has the weights; {effect}", weight=title)

    pairs = pairs_in(rows, *ends)
    flows = next((pair for pair in twins(names) if titles.keys() >= set(pair)), None)
    if flows and not any((v, u) in pairs for u, v in pairs if u != v):
        question += (
            f". Each pair has one row, so {listing(titles[i] for i in flows)} may be its two "
            "directions, and either choice drops one direction; to keep both, give each its own row"
        )
        for i, (source, target) in zip(flows, (ends, ends[::-1])):
            proposals[i] = propose(
                f"{proposals[i].description}; drops the other direction",
                source=name_or_position(source, names),
                target=name_or_position(target, names),
                weight=titles[i],
            )
    return Unclear(question, *(proposals[i] for i in columns))


def read_weights(table: Table, i: int, ends: Ends, o: Options) -> list[float | None]:
    """The weight of each row, with 0 for a row that is no link."""
    rows = table.rows
    texts = column(rows, i)
    if all(text.startswith("{") for text in texts):
        return [dict_weight(row.cell(i), f"line {row.line}") for row in rows]
    answer = {text: as_answer(text) for text in texts}
    answers = set(answer.values())
    # Where a row alone does not make a link, a row without an answer makes none either.
    gaps_are_zeros = "" in answers and (
        ("0" in answers and is_binary(answers)) or lists_every_pair(pairs_in(rows, *ends))
    )
    if gaps_are_zeros:
        count = sum(not answer[row.cell(i)] for row in rows)
        table.facts["rows_without_an_answer"] = Count(count, ", taken as 0")
    for text in texts:
        if not answer[text]:
            answer[text] = "0" if gaps_are_zeros else text
    cells = [(row.line, answer[row.cell(i)]) for row in rows]
    return list(to_numbers(cells, o.decimal, table.delimiter))


def add_cytoscape_ends(table: Table, names: list[str]) -> list[str]:
    """Cytoscape's table of edges has the ends only in a name such as "Ada (pp) Bram"."""
    name = names.index("name") if "name" in names else 0
    kind = names.index("interaction")
    ends = [row.cell(name).split(f" ({row.cell(kind)}) ") for row in table.rows]
    if any(len(pair) != 2 for pair in ends):
        return names
    table.rows = [Row(row.line, pair + row.cells) for row, pair in zip(table.rows, ends)]
    return ["source", "target", *names]


def has_row_names(table: Table, names: list[str]) -> bool:
    """R starts each row with a name of its own, and writes nothing above them."""
    rows = table.rows
    if not names or any(len(row.cells) <= len(names) for row in rows) or not is_unique(rows, 0):
        return False
    shared = overlap(rows, 0, 1)
    if overlap(rows, 1, 2) > shared:
        return True
    return all(map(str.isdigit, column(rows, 0))) and (table.starts_quoted or not shared)


def check_rows(table: Table, names: list[str], ends: Ends, o: Options) -> None:
    """Refuse a row without both ends, or one with cells that fit no column."""
    width = len(names) or max(usual_width(table.rows), 2)
    source, target = ends
    # A worksheet's cells cannot slip. Nor does it matter what follows ends given by position.
    check_width = table.delimiter and (names or o.source is None)
    # Between spaces no cell can be empty, so a short row is as suspect as a long one.
    fewest = width if table.delimiter == " " and not names else 0
    for row in table.rows:
        if not (row.cell(source) and row.cell(target)):
            raise Unclear(
                f"line {row.line}: a link needs a source and a target, but this is "
                f"{listing(row.cells)}; correct the row",
                *([AS_LISTS] if row.cells[0] and (width == 2 or not names) else []),
            )
        if check_width and not fewest <= len(row.cells) <= width:
            as_note = propose("the rest of each row is a note", source=source, target=target)
            raise Unclear(
                f"line {row.line}: {len(row.cells)} cells where {width} are expected; put quotes "
                f"round a name or number that contains {table.delimiter!r}"
                + (", or give every column a name" if names else ""),
                *([] if names else [as_note]),
                *([] if link_columns(names) else [AS_LISTS]),
            )
    refuse_slipped_cells(table.rows, names, ends, width)


def refuse_slipped_cells(rows: list[Row], names: list[str], ends: Ends, width: int) -> None:
    """Where a cell is lacking, the next moves into its place, and "Undirected" becomes a node."""
    short = [row for row in rows if len(row.cells) < width]
    last = max(ends)
    if not short or last + 1 >= width:
        return
    full = [row for row in rows if len(row.cells) >= width]
    following = column(full, last + 1)
    labels = column(full, ends[0]) | column(full, ends[1])
    words_then_numbers = bool(full) and are_numbers(following) and not any(map(is_number, labels))
    for row in short if following.isdisjoint(labels) else []:
        text = row.cell(last)
        if text in following or (words_then_numbers and is_number(text)):
            raise ValueError(
                f"line {row.line}: {listing(row.cells)} lacks a cell, as {quote(text)} belongs in "
                f"column {quote(name_or_position(last + 1, names))}; correct the row"
            )
