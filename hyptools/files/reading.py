"""`read_network`: check the options, parse the file, build the graph and describe its nodes."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import networkx as nx

from .._core import checks
from .._core.wording import argument, option, options
from .building import build
from .draft import Options
from .nodes import add_groups, add_node_table, group_by_attribute, rename_by_label
from .question import Unclear, ask, errors_in
from .recognise import FORMATS, Input, parse, read_node_table
from .unpack import Source

CHOICES = {
    "directed": (True, False),
    "header": (True, False),
    "decimal": (".", ","),
    "format": FORMATS,
    "weights_as": ("strengths", "lengths"),
}


def read_network(
    path: Source,
    directed: bool | None = None,
    *,
    source: str | int | None = None,
    target: str | int | None = None,
    weight: str | int | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    format: str | None = None,
    member: str | None = None,
    sheet: str | None = None,
    groups: Source | None = None,
    group_column: str | int | None = None,
    nodes: Source | None = None,
    node_id: str | int | None = None,
    weights_as: str | None = None,
) -> nx.Graph:
    r"""Read a network from a table (text, Excel or DataFrame) or from a network program's file.

    The format is recognised from the content, which may be inside a .gz or .zip file. Most files
    need no option; where one is needed, the error names it. `summary` shows what was read.

    Parameters
    ----------
    path : str, Path, open file, bytes or DataFrame
        The file or table. A string is always a path, never the content.
    directed : bool, optional
        By default as the file says; a symmetric matrix is undirected, a bare edge list directed.
    source, target : str or int, optional
        The columns with the two ends of each link, by name or by position from 0. In a survey,
        target="friend" stands for the columns "friend1", "friend2" and so on.
    weight : str, int or False, optional
        The column or link attribute with the weights. A row of a table with the weight 0 is no
        link. False ignores weights.
    header : bool, optional
        Whether the first row of a table holds column names.
    delimiter : str, optional
        The character between cells; " " stands for any run of spaces and tabs.
    decimal : {".", ","}, optional
        The decimal mark of the weights.
    encoding : str, optional
        The encoding of text without a byte-order mark, such as "cp1250".
    format : str, optional
        Overrides the recognised format: "edgelist", "matrix" or "adjlist" for a table, else
        "graphml", "gexf", "gml", "pajek", "mtx", "dot", "dl", "json", "multiline", "lgl" or "sif".
    member : str, optional
        The file to read from a zip archive.
    sheet : str, optional
        The worksheet of a workbook, the network of a Pajek project, or a UCINET matrix.
    groups : str, Path, open file, bytes or DataFrame, optional
        A second table, with a node and its group in each row.
    group_column : str or int, optional
        The column of `groups` or of `nodes` that holds the groups. Without either table, a node
        attribute of the file itself.
    nodes : str, Path, open file, bytes or DataFrame, optional
        A second table, with a row for each node. Its names become the labels of the nodes, and its
        other columns their attributes. It may be the same workbook or zip archive as `path`.
    node_id : str or int, optional
        The column of `nodes`, or else of `groups`, with the ids that the links use. If the links
        give each node by the number of its row, "rows from 0" or "rows from 1".
    weights_as : {"strengths", "lengths"}, optional
        What the weights mean when two links are merged. Strengths add up, which is the default;
        of two lengths the shorter counts.

    Returns
    -------
    networkx.Graph or networkx.DiGraph
        Labels are strings. Repeated links are merged, and weights are in the link attribute
        "weight". Groups are in the node attribute "group". `G.graph["name"]` is the name of the
        file without its ending. A DataFrame's labels keep their types, its other columns become
        link attributes, and its repeated rows become the parallel links of a multigraph.

    Raises
    ------
    ValueError
        If the file is broken, ambiguous or too large, or an option is wrong. Where options would
        help, it lists up to four readings that were tried, each with its options.

    Examples
    --------
    >>> G = read_network(b"from;to;weight\nAnn;007;1,5\nAnn;007;2\n")
    >>> list(G.edges(data="weight"))
    [('Ann', '007', 3.5)]
    >>> G = read_network(b"from,to\n1,2\n", nodes=b"id,name,age\n1,Ann,31\n2,Bob,45\n")
    >>> list(G.edges), G.nodes["Bob"]["age"]
    ([('Ann', 'Bob')], 45)
    """
    o = Options(
        directed=directed,
        source=source,
        target=target,
        weight=weight,
        header=header,
        delimiter=delimiter,
        decimal=decimal,
        encoding=encoding,
        format=format.lower() if isinstance(format, str) else format,
        member=member,
        sheet=sheet,
        node_id=node_id,
        group_column=group_column,
        weights_as=weights_as,
    )
    check_options(vars(o))
    if node_id is not None and nodes is None and groups is None:
        raise ValueError(f"{option('node_id')} names a column of {option('nodes')}; give that too")
    links = Input(path)
    node_table = None if nodes is None else Input(nodes)
    group_table = None if groups is None else Input(groups)

    def read(further_options: dict[str, Any]) -> nx.Graph:
        return read_inputs(links, node_table, group_table, replace(o, **further_options))

    with garbage_collection_paused():
        try:
            return read({})
        except Unclear as unclear:
            with checks.collect_notes():  # a reading that is only tried gives no warning
                raise ask(unclear, read) from None


def read_inputs(links: Input, nodes: Input | None, groups: Input | None, o: Options) -> nx.Graph:
    """The network, provided that the options and the files leave only one reading."""
    G = build(parse(links, o), o)
    G.graph["nodes_in_file"] = len(G)

    if nodes:
        with errors_in("the table of nodes"):
            table = read_node_table(nodes, o)
            add_node_table(G, table, o.node_id, None if groups else o.group_column)
    if groups:
        with errors_in("the file of groups"):
            add_groups(G, read_node_table(groups, o), None if nodes else o.node_id, o.group_column)
    if not nodes and not groups and o.group_column is not None:
        group_by_attribute(G, o.group_column)
    return rename_by_label(G) if nodes else G


@contextmanager
def garbage_collection_paused() -> Iterator[None]:
    """Reading makes millions of small lists, and Python would search them all for garbage."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def check_options(given: dict[str, Any]) -> None:
    for name, value in given.items():
        if value is None or (name == "weight" and value is False):
            continue
        if name in CHOICES:
            valid = isinstance(value, bool | str) and value in CHOICES[name]  # 0 is not False
            wanted = "one of " + ", ".join(map(repr, CHOICES[name]))
        elif name == "delimiter":
            valid = isinstance(value, str) and bool(re.fullmatch(r'[^"\r\n\0]', value))
            wanted = "one character, such as ',' or '\\t'"
        elif name in ("encoding", "member", "sheet"):
            valid = isinstance(value, str)
            wanted = "a name"
        else:
            valid = type(value) in (str, int)
            wanted = "a name, or a position from 0"
        if not valid:
            raise ValueError(f"{argument(name)} must be {wanted}, not {value!r}")
    if (given["source"] is None) != (given["target"] is None):
        raise ValueError(f"pass both {option('source')} and {option('target')}, or neither")
    if given["encoding"] is not None:
        try:
            "".encode(given["encoding"])
        except LookupError:
            wrong = options(encoding=given["encoding"])
            raise ValueError(f"unknown {wrong}; try 'utf-8' or 'cp1252'") from None
