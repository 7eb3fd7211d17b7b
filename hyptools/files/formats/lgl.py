"""LGL: a line "# node", then a line for each of its neighbours, perhaps with a weight."""

import re
from typing import NamedTuple

from ..columns.ends import is_time
from ..columns.text import clean, is_number, says_no_value
from ..draft import Draft, Link, Options
from ..question import Unclear, propose
from ..weights import to_number

MOST_ARE_DISTINCT = 0.9  # LGL allows neither repeats nor self-loops, but a few may slip in


class Entry(NamedTuple):
    line: int
    node: str
    neighbour: str  # empty on the node's own line
    weight: str


def parse(text: str) -> list[Entry] | None:
    """An entry for each line, or None if some line does not fit."""
    entries = []
    node = ""
    for i, line in enumerate(text.split("\n"), 1):
        cells = clean(line).split()
        if len(cells) == 2 and cells[0] == "#":
            node = cells[1]
            entries.append(Entry(i, node, "", ""))
        elif cells:
            weight = cells[1] if len(cells) == 2 and not says_no_value(cells[1]) else ""
            if not node or len(cells) > 2 or (weight and not is_number(weight)):
                return None
            entries.append(Entry(i, node, cells[0], weight))
    return entries


def is_lgl(text: str, has_ending: bool) -> bool:
    """An edge list under one-word comments has the same shape, so more evidence is needed."""
    entries = parse(text) if re.match(r"\s*# ", text) else None
    links = [entry for entry in entries or [] if entry.neighbour]
    if has_ending or not links:
        return bool(links)
    pairs = {(link.node, link.neighbour) for link in links if link.node != link.neighbour}
    if len(pairs) < MOST_ARE_DISTINCT * len(links):
        return False
    nodes = {link.node for link in links}
    neighbours = {link.neighbour for link in links}
    weights = {link.weight for link in links}
    if any(re.search("[,;|]", name) for name in neighbours):
        return False
    has_fractions = any(re.search(r"\.0*[1-9]\d*$", weight) for weight in weights)
    if nodes & neighbours or has_fractions or (len(nodes) > 1 and "" in weights):
        return True
    numbered = all(node.isdigit() for node in nodes) and not is_time(nodes)
    if "" in weights or (len(nodes) > 1 and (numbered or not weights & neighbours)):
        raise Unclear(
            "the lines with '#' may be the nodes of an LGL file, or comments",
            propose("each names a node, whose neighbours follow", format="lgl"),
            propose("they are comments", format="edgelist"),
        )
    return False


def read_lgl(text: str, o: Options) -> Draft:
    entries = parse(text)
    if entries is None:
        raise ValueError("each line of LGL is '# node', or a neighbour and perhaps a weight")
    draft = Draft("LGL", [], undirected=True, why="LGL has no direction")
    for line, node, neighbour, given in entries:
        draft.nodes[node] = {}
        if neighbour:
            weight = to_number(given, f"line {line}") if given and o.weight is not False else None
            draft.links.append(Link(node, neighbour, weight, True))
    return draft
