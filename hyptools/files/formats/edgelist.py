"""A table with one link in each row."""

from ..._core.wording import option, options
from ..columns.ends import FEWEST_ROWS, find_ends, suggest_ends
from ..columns.names import find_column, link_columns, name_or_position
from ..columns.rows import Ends, Row, column, is_unique, overlap, pairs_in
from ..columns.text import MOST_LISTED, listing, quote
from ..columns.ties import as_answer, direction_column, find_weight, is_binary, lists_every_pair
from ..draft import SAID, UNSAID, Count, Draft, Link, Options
from ..tables.cells import KONECT, Table, usual_width
from ..tables.square import mostly_values
from ..weights import dict_weight, to_numbers
from .nominations import read_packed

MOST_OFFERED = 20  # columns that a message offers as the weight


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
    check_rows(table, names, ends, o)
    others = [i for i in used if i not in ends]

    mutual = [False] * len(rows)
    said = direction_column(rows, names, others)
    if said:
        others.remove(said[0])
        mutual = said[1]
    weight = choose_weight(table, names, ends, others, o)
    weights = [None] * len(rows) if weight is None else read_weights(table, weight, ends, o)

    # KONECT numbers the two sides of a bipartite network separately, each from 1.
    left, right = ("left ", "right ") if table.declared() == "bip" else ("", "")
    links = [
        Link(left + row.cells[source], right + row.cells[target], w, both_ways)
        for row, w, both_ways in zip(rows, weights, mutual)
    ]

    titles = [(names[i] or i) if names else i for i in range(width)]
    table.facts["columns"] = f"{quote(titles[source])} to {quote(titles[target])}"
    if not names:
        table.facts["header"] = f"none; the first link is on line {rows[0].line}"
    if weight is not None:
        table.facts["weights"] = f"column {quote(titles[weight])}"
    ignored = [titles[i] for i in others if i != weight]
    if ignored:
        table.facts["ignored_columns"] = listing(ignored)
    why = SAID if said else UNSAID
    return Draft("edge list", links, why=why, facts=table.facts, zero_is_link=False)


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
        raise ValueError(
            f"line {rows[0].line}: a link needs two columns, but this is {listing(rows[0].cells)}; "
            f"pass {option('delimiter')} if something else separates them"
        )
    raise ValueError(
        f"line {rows[0].line}: this is not a square matrix, and it is unclear which columns "
        f"hold the links; {'; '.join(ways_to_read(rows, names, used))}"
    )


def ways_to_read(rows: list[Row], names: list[str], used: list[int]) -> list[str]:
    """Advice for each thing that an unclear table may be."""
    may_be_nodes = bool(names) and len(rows) >= FEWEST_ROWS and is_unique(rows, used[0])
    both = f"{option('source')} and {option('target')}"
    ways = [f"if each row is one link, pass {both}, from: {listing(names or used, MOST_LISTED)}"]
    ends = suggest_ends(rows, used)
    if ends == (0, 2) and not names and len({len(row.cells) for row in rows}) > 1:
        ways.append(f"if it is a node, a relation and its targets, pass {options(format='sif')}")
    elif ends and (overlap(rows, *ends) or not may_be_nodes):
        source, target = (name_or_position(i, names) for i in ends)
        ways[0] += f" (perhaps {options(source=source, target=target)})"
    if may_be_nodes:
        ways.append(f"if each row is a node, give it as {option('nodes')} beside the file of links")
    values = [[row.cell(i) for row in rows] for i in used[1:3]]
    if len(used) > 2 and all(map(mostly_values, values)) and (may_be_nodes or "0" in values[0]):
        ways.append(f"if the rows link to the columns, pass {options(format='matrix')}")
    return ways


def choose_weight(
    table: Table, names: list[str], ends: Ends, others: list[int], o: Options
) -> int | None:
    """The column that the user has named, or else the one that the table shows to be the weight."""
    if o.weight is not None and o.names_weight:
        return find_column("weight", o.weight, names, len(names) or max([*ends, *others]) + 1)
    found = find_weight(table.rows, names, ends, others, wanted=o.weight is not False)

    def offer(columns: tuple[int, ...]) -> str:
        titles = [name_or_position(i, names) for i in columns[:MOST_OFFERED]]
        return " or ".join(options(weight=title) for title in titles)

    if found.every_pair:
        raise ValueError(
            "the table lists every pair, and several columns may say which are linked; "
            f"pass {offer(found.candidates)}"
        )
    if found.candidates == (2,) and table.declared() in KONECT:
        return 2  # KONECT's third column is always the weight
    if found.candidates:
        columns = listing(name_or_position(i, names) for i in found.candidates)
        raise ValueError(
            f"a 0 in column {columns} may mean that there is no link; if so pass "
            f"{offer(found.candidates)}, and if every row is a link pass {options(weight=False)}"
        )
    if found.with_zeros:
        table.facts["zeros"] = (
            f"every row is a link; {offer(found.with_zeros)} leaves out those with 0"
        )
    return found.column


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
    as_lists = options(format="adjlist")
    # A worksheet's cells cannot slip. Nor does it matter what follows ends given by position.
    check_width = table.delimiter and (names or o.source is None)
    # Between spaces no cell can be empty, so a short row is as suspect as a long one.
    fewest = width if table.delimiter == " " and not names else 0
    for row in table.rows:
        if not (row.cell(source) and row.cell(target)):
            remedy = f"pass {option('source')}, {option('target')} or {option('delimiter')}"
            if row.cells[0] and (width == 2 or not names):
                remedy = f"pass {as_lists} if this is an adjacency list, with a node and its "
                remedy += "neighbours, if any, in each row"
            raise ValueError(
                f"line {row.line}: a link needs a source and a target, but this is "
                f"{listing(row.cells)}; correct the row, or {remedy}"
            )
        if check_width and not fewest <= len(row.cells) <= width:
            remedy = f"pass {options(source=source, target=target)}"
            if names:
                remedy = "give every column a name"
            raise ValueError(
                f"line {row.line}: {len(row.cells)} cells where {width} are expected; put quotes "
                f"round a name or number that contains {table.delimiter!r}; if the rest of a row "
                f"is a note, {remedy}; if it names more neighbours, as in an adjacency list, "
                f"pass {as_lists}"
            )
