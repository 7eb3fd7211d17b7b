"""The one interpreter of tables of links, whether they come from text, Excel or a DataFrame."""

from .._core.wording import option
from .draft import SAID, UNSAID, Draft, Options
from .formats.adjacency import read_adjacency
from .formats.edgelist import read_edgelist
from .formats.matrix import read_matrix
from .formats.nominations import read_nominations
from .formats.parents import read_parents
from .question import Proposal, Unclear
from .tables.cells import KONECT, Table
from .tables.header import refuse_sums, skip_counts, take_header

TABLE_OPTIONS = {"header", "delimiter", "sheet"}


def refuse_unused(o: Options, used: set[str], what: str, *proposals: Proposal) -> None:
    """An option that would do nothing is probably a misunderstanding, so it is an error."""
    for name in ("source", "target", "weight", "header", "delimiter", "decimal", "sheet"):
        is_given = o.names_weight if name == "weight" else getattr(o, name) is not None
        if is_given and name not in used:
            raise Unclear(f"{option(name)} does not apply to {what}", *proposals)


def read_links(table: Table, o: Options) -> Draft:
    with table.shown_in_questions():
        draft = read_any_layout(table, o)
    # A remark on the direction counts unless the cells themselves have given it.
    kind = table.declared()
    if kind in ("sym", "bip", "undirected") and draft.why != SAID:
        pairs = {link[:2] for link in draft.links} if draft.why != UNSAID else set()
        if not any((v, u) in pairs for u, v in pairs if u != v):  # half a matrix is fine
            draft.links = [link._replace(mutual=True) for link in draft.links]
            draft.why = SAID
    elif kind and draft.why == UNSAID:
        draft.why = SAID
    return draft


def read_any_layout(table: Table, o: Options) -> Draft:
    """Read the table in the layout that fits it. If none does, each row is a link."""
    is_open = not o.format and o.source is None and table.declared() not in KONECT
    if o.format == "matrix" or (is_open and not table.is_adjacency_list):
        draft = read_matrix(table, o)
        if draft:
            refuse_unused(o, {*TABLE_OPTIONS, "decimal"}, "an adjacency matrix")
            return draft

    may_be_lists = is_open or o.format == "adjlist"
    are_lists = o.format == "adjlist" or (is_open and table.is_adjacency_list)
    if not are_lists and o.header is None:
        skip_counts(table)
    names = take_header(table, o, are_lists)
    if not table.rows:
        raise ValueError(f"the table holds no links{' below its header' if names else ''}")
    refuse_sums(table)

    # Each of these readers returns None if the table is not its own, and asks if it may be.
    draft = None
    if names and not o.format and not o.names_weight:
        draft = read_parents(table, names, o)
    if not draft and names and (may_be_lists or o.source is not None):
        draft = read_nominations(table, names, o)
    if not names and may_be_lists and (o.format or not o.names_weight):
        draft = read_adjacency(table, o)
    if draft:
        used = TABLE_OPTIONS | ({"source", "target", "decimal"} if names else set())
        refuse_unused(o, used, f"this {draft.format}")
    return draft or read_edgelist(table, names, o)
