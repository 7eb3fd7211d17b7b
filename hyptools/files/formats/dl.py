"""UCINET's DL: a preamble of settings and labels, then "data:" and a matrix or lists."""

import re
from typing import NamedTuple

from ..columns.rows import Row
from ..columns.text import quote
from ..draft import UNSAID, Draft, Facts, Link, Options, check_link_count, declared_size, use_labels
from ..question import choose_part
from ..tables.cells import make_row
from ..tables.square import Matrix
from ..weights import to_numbers
from .matrix import matrix_draft, read_entries

CONVERT = "export one square matrix from UCINET as Pajek or Excel"
LAYOUTS = {  # by their short names
    "fm": "fullmatrix",
    "uh": "upperhalf",
    "lh": "lowerhalf",
    "el1": "edgelist1",
    "edgelist": "edgelist1",
    "nl1": "nodelist1",
    "nodelist": "nodelist1",
}
SETTING = r"\b(n|nr|nc|nm|format|diagonal)\s*[=\s]\s*(\w+)"
LATE_SETTING = r"(?im)^\s*(?:format|diagonal|nm)\s*=.*"  # one that follows the labels
EMBEDDED = r"(?i)\b(?:(row|col)\w*\s+)?labels\s*[=\s]\s*embedded:?|\bembedded\b:?"
LABELS = r"(?i)\b(?:(row|col|matrix|level)\w*\s+)?labels\s*:"


class Preamble(NamedTuple):
    nodes: dict[str, str]  # the label of each id; the data may fill in those that are empty
    layout: str
    has_diagonal: bool
    embedded: set[str]  # "row" and "col", if their labels stand among the data
    how_many: int  # matrices or lists the file holds
    titles: list[str]  # of these


def cells_of(text: str) -> list[str]:
    return [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|([^\s,]+)', text)]


def read_dl(text: str, o: Options) -> Draft:
    before, *after = re.split(r"(?i)\bdata\s*:", text, maxsplit=1)
    if not after:
        raise ValueError("this UCINET DL file has no 'data:'")
    preamble = read_preamble(before)
    titles = preamble.titles[: preamble.how_many]
    if o.sheet not in titles and (o.sheet is not None or preamble.how_many > 1):
        raise choose_part("UCINET matrix", "sheet", titles)
    chosen = 0 if o.sheet is None else titles.index(o.sheet)
    lines = enumerate(after[0].split("\n"), before.count("\n") + 1)
    rows = [make_row(i, cells_of(line)) for i, line in lines]
    rows = [row for row in rows if row.cells]
    if "list" in preamble.layout:
        draft = read_lists(one_list(rows, chosen, preamble.how_many), preamble, o)
    else:
        draft = read_matrix(rows, chosen, preamble, o)
    draft.nodes = {i: {"label": label} for i, label in preamble.nodes.items()}
    use_labels(draft)
    return draft


def read_preamble(text: str) -> Preamble:
    sides = [side.lower() for side in re.findall(EMBEDDED, text)]
    embedded = {side for side in ("row", "col") if side in sides or "" in sides}
    head, *parts = re.split(LABELS, re.sub(EMBEDDED, "", text))
    settings = dict(re.findall(SETTING, " ".join([head, *re.findall(LATE_SETTING, text)]).lower()))
    labels = {}
    for side, words in zip(parts[::2], parts[1::2]):
        side = (side or "row").lower().replace("level", "matrix")
        labels[side] = cells_of(re.sub(LATE_SETTING, "", words))

    names = labels.get("row") or labels.get("col", [])
    size = settings.get("n") or settings.get("nr", "")
    if settings.get("nc", size) != size or labels.get("col", names) != names:
        raise ValueError(f"the rows and columns of this UCINET DL file differ; {CONVERT}")
    layout = settings.get("format", "fm")
    layout = LAYOUTS.get(layout, layout)
    if layout not in LAYOUTS.values():
        raise ValueError(f"UCINET DL in the form {quote(layout)} is not read; {CONVERT}")
    n = declared_size(size, "UCINET DL's N")
    if len(names) > n:
        raise ValueError(f"this UCINET DL file has {len(names)} labels for {n} nodes")
    nodes = {str(i + 1): names[i] if i < len(names) else "" for i in range(n)}
    count = declared_size(settings.get("nm", "1"), "UCINET DL's NM")
    titles = labels.get("matrix") or [str(k + 1) for k in range(count)]
    return Preamble(nodes, layout, settings.get("diagonal") != "absent", embedded, count, titles)


def one_list(rows: list[Row], chosen: int, count: int) -> list[Row]:
    """The rows of one of the `count` lists, which lines with a "!" separate."""
    breaks = [-1, *(i for i, row in enumerate(rows) if row.cells == ["!"]), len(rows)]
    too_many = any(i < len(rows) - 1 for i in breaks[count:-1])  # a last "!" does no harm
    if len(breaks) - 1 < count or too_many:
        raise ValueError(f"this UCINET DL file needs {count} lists, with '!' between them")
    return rows[breaks[chosen] + 1 : breaks[chosen + 1]]


def read_lists(rows: list[Row], preamble: Preamble, o: Options) -> Draft:
    nodes = preamble.nodes
    id_of = {label.casefold(): i for i, label in nodes.items() if label}  # UCINET ignores case
    unused_ids = (i for i, label in nodes.items() if not label)

    def node(text: str, line: int) -> str:
        if not preamble.embedded and text in nodes:
            return text
        if text.casefold() not in id_of:
            i = next(unused_ids, None) if preamble.embedded else None
            if i is None:
                raise ValueError(f"line {line}: {quote(text)} is none of the {len(nodes)} nodes")
            nodes[i] = text
            id_of[text.casefold()] = i
        return id_of[text.casefold()]

    draft = Draft("UCINET DL", [], why=UNSAID, zero_is_link=False)
    if preamble.layout == "nodelist1":
        check_link_count(sum(len(row.cells) - 1 for row in rows))
    for line, cells in rows:
        weight = None
        if preamble.layout == "edgelist1":
            if len(cells) > 3:
                raise ValueError(
                    f"line {line}: UCINET's edgelist1 has two nodes and perhaps a value"
                )
            if len(cells) == 3 and o.weight is not False:
                weight = to_numbers([(line, cells[2])], ".", "")[0]
            cells = cells[:2]
        source, *targets = (node(text, line) for text in cells)
        draft.links += [Link(source, target, weight, False) for target in targets]
    return draft


def read_matrix(rows: list[Row], chosen: int, preamble: Preamble, o: Options) -> Draft:
    """Line ends mean nothing here, so the values are assigned to rows by counting."""
    nodes, layout, has_diagonal, embedded, count, _ = preamble
    n = len(nodes)
    size = n * n if layout == "fullmatrix" else n * (n + 1) // 2
    if not has_diagonal:
        size -= n
    size += n * len(embedded)
    cells = [(row.line, text) for row in rows for text in row.cells if text != "!"]
    if len(cells) != size * count:
        raise ValueError(f"this UCINET DL file needs {size * count:,} cells, not {len(cells):,}")

    stream = iter(cells[chosen * size :])
    column_labels = [next(stream)[1] for _ in nodes] if "col" in embedded else []
    row_labels = []
    square = []
    for i in range(n):
        if "row" in embedded:
            row_labels.append(next(stream)[1])
        stored = {"upperhalf": range(i, n), "lowerhalf": range(i + 1)}.get(layout, range(n))
        values = [
            next(stream) if j in stored and (has_diagonal or i != j) else (0, "") for j in range(n)
        ]
        square.append(Row(max(line for line, _ in values), [text for _, text in values]))
    if any(a.casefold() != b.casefold() for a, b in zip(row_labels, column_labels)):
        raise ValueError(f"the rows and columns of this UCINET DL file differ; {CONVERT}")
    ids = list(nodes)
    nodes.update(zip(ids, row_labels or column_labels))
    facts: Facts = {}
    entries = read_entries(Matrix(ids, ids, square), "", o, facts)
    if layout != "fullmatrix":
        entries += [(j, i, w) for i, j, w in entries if i != j]
    return matrix_draft("UCINET DL", ids, entries, facts)
