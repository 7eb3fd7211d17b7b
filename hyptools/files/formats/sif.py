"""Cytoscape's SIF: each row is a source, a kind of relation, and one or more targets."""

import re

from ..columns.names import link_columns
from ..columns.rows import Row, column
from ..columns.text import are_numbers, is_number, listing
from ..draft import UNSAID, Draft, Link, Options, check_link_count
from ..tables.cells import SAMPLE_CHARACTERS, lines_of, make_row

RELATION = re.compile(
    r"pp|pd|pr|rc|cr|gl|pm|mp|-+>|--|interacts([ _-]with)?|activates|inhibits|in-complex-with|"
    r"controls-[a-z-]+"
)


def split(text: str) -> list[Row]:
    """Names may hold spaces if tabs separate them."""
    mark = "\t+" if "\t" in text else " +"
    rows = (make_row(i, re.split(mark, line)) for i, line in lines_of(text))
    return [row for row in rows if row.cells]


def is_sif(text: str, has_ending: bool) -> bool:
    """Whether the rows fit, and the relations are Cytoscape's or the name ends in .sif."""
    if len(text) > SAMPLE_CHARACTERS:
        text = text[:SAMPLE_CHARACTERS].rpartition("\n")[0]
    rows = split(text)
    relations = column(rows, 1) - {""}
    if not relations or any(len(row.cells) == 2 for row in rows):
        return False
    if link_columns(rows[0].cells) or re.match("(?i)interaction|relation", rows[0].cell(1)):
        return False  # a table with a header
    further = {cell for row in rows for cell in row.cells[3:]}
    weighted = further and are_numbers(further) and not is_number(rows[0].cells[0])
    known = all(map(RELATION.fullmatch, relations)) and not relations & column(rows, 0)
    return has_ending or (known and not weighted)


def read_sif(text: str, o: Options) -> Draft:
    rows = split(text)
    check_link_count(sum(max(len(row.cells) - 2, 0) for row in rows))
    draft = Draft("SIF", [], why=UNSAID)
    triples = []
    for line, (source, *rest) in rows:
        if len(rest) == 1:
            raise ValueError(f"line {line}: SIF needs a source, a relation and a target")
        draft.nodes[source] = {}
        triples += [(source, rest[0], target) for target in rest[1:]]
    # SIF ignores a repeated statement.
    draft.links = [Link(u, v, None, kind == "--") for u, kind, v in dict.fromkeys(triples)]
    draft.facts["relations"] = listing(dict.fromkeys(kind for _, kind, _ in triples))
    return draft
