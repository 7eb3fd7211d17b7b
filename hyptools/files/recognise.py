"""Recognise the format of a file, and call its parser."""

import re
from collections.abc import Callable
from typing import NamedTuple

from .._core.wording import option, options
from .decoding import decode
from .draft import SAID, UNSAID, Draft, Facts, Options, check_link_count
from .formats import dot
from .formats.adjacency import read_adjacency, read_multiline, split_colons
from .formats.dl import read_dl
from .formats.edgelist import read_edgelist
from .formats.gml import read_gml
from .formats.lgl import is_lgl, read_lgl
from .formats.market import read_matrix_market
from .formats.markup import read_xml
from .formats.matrix import read_matrix
from .formats.nodelink import read_json
from .formats.nominations import read_nominations
from .formats.pajek import read_pajek
from .formats.parents import read_parents
from .formats.sif import is_sif, read_sif
from .tables.cells import KONECT, SAMPLE_CHARACTERS, Table, read_table
from .tables.excel import choose_link_sheet, choose_node_sheet, read_sheets, sheet_as_table
from .tables.header import refuse_sums, skip_counts, take_header
from .unpack import NODE_FILES, ZIP, Source, load


class Format(NamedTuple):
    mark: str  # a pattern that its text has; empty if there is none
    read: Callable[[str, Options], Draft]
    options: set[str]  # those that its parser understands


XML = r"\A\s*<(\?xml|!--|!doctype|html|graphml|gexf)"
JSON = r'\A(\s|//.*)*+(\{\s*"|\[\s*[\[{])'
DL = r"\A\s*dl[\s,]+((n[rcm]?|format)\s*=|labels\s+embedded|n\s+\d[\s\S]*\bdata\s*:)"
MULTILINE = r"\A(#.*\n|\s)*+([^{\n]+[ \t,;]\d+\n)+[^{\n]+\{('.*)?\}$"
PARSERS = {
    "graphml": Format(XML, read_xml, {"weight"}),
    "gexf": Format(XML, read_xml, {"weight"}),
    "json": Format(JSON, read_json, {"source", "target", "weight"}),
    "dot": Format(dot.START, dot.read_dot, {"weight"}),
    "dl": Format(DL, read_dl, {"sheet"}),
    "mtx": Format(r"^.{0,9}%\s?MatrixMarket", read_matrix_market, set()),
    "pajek": Format(r"^[ \t]*\*(vertices[ \t]+\d|network\b)", read_pajek, {"sheet", "decimal"}),
    "gml": Format(r'(^|"|\bversion \S+)[ \t]*graph\s*\[', read_gml, {"weight"}),
    "multiline": Format(MULTILINE, read_multiline, set()),
    "lgl": Format("", read_lgl, set()),
    "sif": Format("", read_sif, set()),
}
FORMATS = ("edgelist", "matrix", "adjlist", *PARSERS)
# These spread a link over several lines. The others have a link or more on nearly every line.
NESTED_FORMATS = ("graphml", "gexf", "json", "gml")
SPARE_LINES = 100  # for a header and comments, beyond the limit on links
# Formats that would be mistaken for a table, and a program that opens them and exports GraphML.
NOT_READ = {
    r"\A\s*nodedef>": ("GDF", "Gephi"),
    r"\A\s*\*(node|tie) data": ("VNA", "Gephi"),
    r"\A\s*\(tlp ": ("Tulip", "Gephi"),
    r"\A1\b.*\n(\d.*\n)++#\n\d+ \d": ("TGF", "yEd"),
    r"^LEDA\.GRAPH$": ("LEDA", "networkx"),
    r"\A(c\b.*\n|\s)*+p (sp|edge|col|max|min) \d+ \d+$": ("DIMACS", "igraph"),
}
TABLE_OPTIONS = {"header", "delimiter", "sheet"}


def parse(data: bytes | str, name: str, encoding: str | None, o: Options, facts: Facts) -> Draft:
    """Read the content of the file called `name`."""
    if isinstance(data, bytes) and data.startswith(ZIP):  # `load` has opened every other zip
        if o.format in PARSERS:
            raise ValueError(f"{options(format=o.format)} does not apply to an Excel workbook")
        sheets = read_sheets(data)
        return parse_table(sheet_as_table(sheets, choose_link_sheet(sheets, o.sheet)), o)

    text = decode(data, encoding, facts)
    if not text.strip():
        raise ValueError("the file is empty, or is an open file that has been read already")
    format = o.format or format_by_mark(text)
    if format not in NESTED_FORMATS:
        lines = text.count("\n") - text.count("\n\n")
        check_link_count(lines - SPARE_LINES, "or more rows")
    format = format or format_without_mark(text, name, o)
    if format in PARSERS:
        remedy = f"pass {options(format='edgelist')} if it is a table"
        refuse_unused(o, PARSERS[format].options, f"this format; {remedy}")
        return PARSERS[format].read(text, o)

    if o.sheet is not None:
        raise ValueError(f"{option('sheet')} does not apply to a table of text")
    table = read_table(text, o.delimiter)
    if o.format in (None, "adjlist") and o.source is None:
        # networkx starts an adjacency list with its command line and the time.
        by_networkx = bool(re.match(r"#.*\n# GMT ", text))
        table.is_adjacency_list = by_networkx or name.lower().endswith((".adj", ".adjlist"))
        split_colons(table, text)
    return parse_table(table, o)


def read_node_table(source: Source, encoding: str | None) -> Table:
    facts: Facts = {}
    data, _ = load(source, None, facts, NODE_FILES)
    if isinstance(data, bytes) and data.startswith(ZIP):
        sheets = read_sheets(data)
        table = sheet_as_table(sheets, choose_node_sheet(sheets))
    else:
        table = read_table(decode(data, encoding, facts), None)
    table.facts |= facts
    return table


def format_by_mark(text: str) -> str | None:
    start = "\n".join(line.rstrip() for line in text[:SAMPLE_CHARACTERS].split("\n"))
    for name, format in PARSERS.items():
        if format.mark and re.search(format.mark, start, re.I | re.M):
            return name
    for mark, (name, program) in NOT_READ.items():
        if re.search(mark, start, re.I | re.M):
            raise ValueError(
                f"{name} is not read; open the file in {program} and save it as GraphML, "
                f"or pass {options(format='edgelist')} if it is a plain table after all"
            )
    return None


def format_without_mark(text: str, name: str, o: Options) -> str | None:
    """LGL or SIF, by the shape of the lines and the file's name; None for a table."""
    if (o.source, o.header, o.delimiter) != (None, None, None) or o.names_weight:
        return None
    if is_lgl(text, name.lower().endswith(".lgl")):
        return "lgl"
    if is_sif(text, name.lower().endswith(".sif")):
        return "sif"
    return None


def refuse_unused(o: Options, used: set[str], what: str) -> None:
    """An option that would do nothing is probably a misunderstanding, so it is an error."""
    for name, value in vars(o).items():
        always_applies = name == "format" or (name == "weight" and value is False)
        if value is not None and name not in used and not always_applies:
            raise ValueError(f"{option(name)} does not apply to {what}")


def parse_table(table: Table, o: Options) -> Draft:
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
    """Try each layout of a table in turn. Each reader returns None if the table is not its own."""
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
        raise ValueError(f"the file holds no links{' below its header' if names else ''}")
    refuse_sums(table)

    if names and not o.format and not o.names_weight:
        draft = read_parents(table, names, o)
        if draft:
            return draft
    if names and (may_be_lists or o.source is not None):
        draft = read_nominations(table, names, o)
        if draft:
            refuse_unused(o, {*TABLE_OPTIONS, "source", "target"}, "a nomination list")
            return draft
    if not names and may_be_lists and (o.format or not o.names_weight):
        draft = read_adjacency(table, o)
        if draft:
            refuse_unused(o, TABLE_OPTIONS, "an adjacency list")
            return draft
    return read_edgelist(table, names, o)
