"""Recognise the format of a file, and call its parser."""

import os
import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any, NamedTuple

from .._core.wording import option, options
from .decoding import decode
from .draft import Draft, Facts, Options, check_link_count
from .formats import dot
from .formats.adjacency import read_multiline, split_colons
from .formats.dl import read_dl
from .formats.gml import read_gml
from .formats.lgl import is_lgl, read_lgl
from .formats.market import read_matrix_market
from .formats.markup import read_xml
from .formats.nodelink import read_json
from .formats.pajek import read_pajek
from .formats.sif import is_sif, read_sif
from .layouts import read_links, refuse_unused
from .question import Unclear, errors_in, propose
from .tables.cells import SAMPLE_CHARACTERS, Table, read_table
from .tables.excel import choose_link_sheet, choose_node_sheet, read_sheets, sheet_as_table
from .tables.frames import is_frame, link_table_of, node_table_of, restore_types
from .unpack import LINK_FILES, NODE_FILES, ZIP, Source, open_file, unpack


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
MAX_ELEMENTS = 2_500_000  # of a nested format; reading takes about 2 GB for so many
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
AS_TABLE = propose("it is a plain table after all", format="edgelist")


class Input:
    """One of the user's files. It is opened and cut into cells once, for all its readings."""

    def __init__(self, source: Source) -> None:
        self.frame: Any = source if is_frame(source) else None
        self.file = open_file(source if self.frame is None else b"")
        self.sheets = cache(read_sheets)
        self._table = lru_cache(1)(read_table)

    def table(self, text: str, delimiter: str | None) -> Table:
        table = self._table(text, delimiter)
        return replace(table, facts=dict(table.facts))  # a copy, which a reading may change


def parse(links: Input, o: Options) -> Draft:
    if links.frame is not None:
        return parse_frame(links.frame, o)
    facts: Facts = {}
    data, name = unpack(links.file, o.member, facts, LINK_FILES)
    if isinstance(data, bytes) and data.startswith(ZIP):  # every other zip has been opened
        if o.format in PARSERS:
            raise ValueError(f"{options(format=o.format)} does not apply to an Excel workbook")
        sheets = links.sheets(data)
        draft = read_links(sheet_as_table(sheets, choose_link_sheet(sheets, o.sheet)), o)
    else:
        draft = parse_text(links, decode(data, o.encoding, facts), name, o)
    if name:
        draft.graph["name"] = os.path.splitext(name)[0]
    return replace(draft, facts=facts | draft.facts)


def parse_frame(frame: Any, o: Options) -> Draft:
    refuse_unused(o, {"source", "target", "weight", "header", "decimal"}, "a DataFrame")
    if o.format in PARSERS or o.member is not None:
        raise ValueError("a DataFrame is a table, and has no other format and no members")
    with errors_in("the DataFrame, whose column names count as line 1"):
        table, has_header = link_table_of(frame, o)
        draft = read_links(table, replace(o, header=has_header if o.header is None else o.header))
    restore_types(draft)
    return draft


def parse_text(links: Input, text: str, name: str, o: Options) -> Draft:
    if not text.strip():
        raise ValueError("the file is empty, or is an open file that has been read already")
    format = o.format or format_by_mark(text)
    if format in NESTED_FORMATS:
        check_elements(text, is_xml=format in ("graphml", "gexf"))
    else:
        lines = text.count("\n") - text.count("\n\n")
        check_link_count(lines - SPARE_LINES, "or more rows")
    format = format or format_without_mark(text, name, o)
    if format in PARSERS:
        refuse_unused(o, PARSERS[format].options, "this format", AS_TABLE)
        return PARSERS[format].read(text, o)

    if o.sheet is not None:
        raise ValueError(f"{option('sheet')} does not apply to a table of text")
    table = links.table(text, o.delimiter)
    if o.format in (None, "adjlist") and o.source is None:
        # networkx starts an adjacency list with its command line and the time.
        by_networkx = bool(re.match(r"#.*\n# GMT ", text))
        table.is_adjacency_list = by_networkx or name.lower().endswith((".adj", ".adjlist"))
        split_colons(table, text)
    return read_links(table, o)


def check_elements(text: str, is_xml: bool) -> None:
    """A nested format is held in memory whole, so its elements are counted before it is parsed."""
    count = text.count("<") - text.count("</") if is_xml else text.count("[") + text.count("{")
    if count > MAX_ELEMENTS:
        raise ValueError(
            f"the file has {count:,} elements, and the limit is {MAX_ELEMENTS:,}; save the links "
            "as a table, which needs much less memory"
        )


def read_node_table(nodes: Input, o: Options) -> Table:
    if nodes.frame is not None:
        return node_table_of(nodes.frame, o)
    facts: Facts = {}
    data, _ = unpack(nodes.file, None, facts, NODE_FILES)
    if isinstance(data, bytes) and data.startswith(ZIP):
        sheets = nodes.sheets(data)
        table = sheet_as_table(sheets, choose_node_sheet(sheets))
    else:
        table = nodes.table(decode(data, o.encoding, facts), None)
    table.facts |= facts
    return table


def format_by_mark(text: str) -> str | None:
    start = "\n".join(line.rstrip() for line in text[:SAMPLE_CHARACTERS].split("\n"))
    for name, format in PARSERS.items():
        if format.mark and re.search(format.mark, start, re.I | re.M):
            return name
    for mark, (name, program) in NOT_READ.items():
        if re.search(mark, start, re.I | re.M):
            remedy = f"open the file in {program} and save it as GraphML"
            raise Unclear(f"{name} is not read; {remedy}", AS_TABLE)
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
