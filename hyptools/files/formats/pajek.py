"""Pajek networks and projects. The reader in networkx takes neither comments nor projects."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ..columns.rows import Row
from ..columns.text import listing, quote
from ..draft import Draft, Link, Options, check_link_count, declared_size, use_labels
from ..question import choose_part
from ..weights import to_numbers
from .matrix import matrix_links

LINKS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


class Section(NamedTuple):
    kind: str  # the word after the star
    head: Row  # the rest of that line
    rows: list[Row]


def parse(text: str) -> list[Section]:
    sections: list[Section] = []
    for line, content in enumerate(text.split("\n"), 1):
        cells = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', content)]
        if not cells or cells[0].startswith(("%", "#")):
            continue
        if cells[0].startswith("*"):
            kind = cells[0][1:].lower()
            if kind not in ("network", "vertices", *LINKS, *OBJECTS):
                raise ValueError(f"line {line}: {quote(cells[0])} is not a Pajek section")
            sections.append(Section(kind, Row(line, cells[1:]), []))
        elif sections:  # what stands above the first section, or below *Network, is a title
            sections[-1].rows.append(Row(line, cells))
    return sections


def read_pajek(text: str, o: Options) -> Draft:
    # A project is a series of named networks and other objects, each with its own *Vertices.
    parts = [[Section("network", Row(1, []), [])]]
    for section in parse(text):
        if section.kind in ("network", *OBJECTS):
            parts.append([])
        parts[-1].append(section)
    networks = [part for part in parts if part[0].kind == "network" and len(part) > 1]
    if not networks:
        raise ValueError("this Pajek file has no network that starts with *Vertices")
    titles = [" ".join(part[0].head.cells) for part in networks]
    found = [part for part, title in zip(networks, titles) if o.sheet in (None, title)]
    if len(found) != 1:
        raise choose_part("network of the project", "sheet", titles)
    draft = read_network_sections(found[0][1:], o)
    add_objects(draft, [part for part in parts if part[0].kind != "network"], len(networks) == 1)
    title = re.match(r"\s*([^*%#\s].*)", text)
    if title:
        draft.facts["skipped_title_lines"] = quote(title[1])
    use_labels(draft)
    return draft


def add_objects(draft: Draft, objects: list[list[Section]], only_network: bool) -> None:
    """The first partition gives the groups, if it is clear which network it belongs to."""
    ignored = []
    for first, *rest in objects:
        if any(section.kind in LINKS for section in rest):
            raise ValueError(f"line {first.head.line}: links follow this, but no *Network line")
        title = " ".join([first.kind, *first.head.cells])
        values = [row.cells[0] for section in rest for row in section.rows]
        fits = first.kind == "partition" and only_network and len(values) == len(draft.nodes)
        if fits and "groups" not in draft.facts:
            draft.facts["groups"] = quote(title)
            for data, value in zip(draft.nodes.values(), values):
                data["group"] = value
        else:
            ignored.append(title)
    if ignored:
        draft.facts["ignored_sections"] = listing(ignored)


def read_network_sections(sections: list[Section], o: Options) -> Draft:
    vertices, *link_sections = sections
    head = vertices.head
    if vertices.kind != "vertices":
        raise ValueError(f"line {head.line}: expected *Vertices and the number of nodes")
    n = declared_size(head.cell(0), f"line {head.line}")
    # Pajek counts from 1, but some other programs from 0.
    first = 0 if vertices.rows and vertices.rows[0].cells[0] == "0" else 1
    draft = Draft("Pajek", [], {str(i): {} for i in range(first, first + n)})
    draft.undirected = not any(section.kind.startswith("arcs") for section in sections)

    def node(row: Row, column: int) -> str:
        text = row.cell(column)
        number = text.lstrip("0") or text[:1]
        if number not in draft.nodes:
            raise ValueError(
                f"line {row.line}: expected a vertex number from {first} to {first + n - 1}, "
                f"not {quote(text)}"
            )
        return number

    for row in vertices.rows:
        data = draft.nodes[node(row, 0)]
        if data:
            raise ValueError(f"line {row.line}: this vertex is listed twice; is *Arcs missing?")
        data["label"] = row.cell(1)
    check_link_count(sum(map(count_links, link_sections)))
    for section in link_sections:
        if section.kind == "vertices":
            line = section.head.line
            raise ValueError(f"line {line}: a second *Vertices needs its own *Network line")
        if section.kind == "matrix":
            draft.links += read_matrix(section, list(draft.nodes), head.cell(1), o)
        else:
            draft.links += read_links(section, node, o)
    return draft


def count_links(section: Section) -> int:
    if section.kind == "matrix":
        return sum(len(row.cells) - row.cells.count("0") for row in section.rows)
    if section.kind.endswith("list"):
        return sum(len(row.cells) - 1 for row in section.rows)
    return len(section.rows)


def read_links(section: Section, node: Callable[[Row, int], str], o: Options) -> list[Link]:
    """A row is one link or, in a "list" section, a node and its neighbours."""
    mutual = section.kind.startswith("edges")
    links = []
    weights = {}  # the line and the text of each weight, by the position of its link
    for row in section.rows:
        if row.cells[0].endswith(":"):  # the number of a relation
            row = Row(row.line, row.cells[1:])
        if section.kind.endswith("list"):
            ends = range(1, len(row.cells))
            links += [Link(node(row, 0), node(row, i), None, mutual) for i in ends]
            continue
        # After the two ends come a weight, or drawing hints such as "c Blue", or both.
        is_hint = row.cell(2).isalpha() and len(row.cells) > 3
        if row.cell(2) and not is_hint and o.weight is not False:
            weights[len(links)] = (row.line, row.cell(2))
        links.append(Link(node(row, 0), node(row, 1), None, mutual))
    for i, weight in zip(weights, to_numbers(list(weights.values()), o.decimal, " ")):
        links[i] = links[i]._replace(weight=weight)
    return links


def read_matrix(section: Section, ids: list[str], first_mode: str, o: Options) -> list[Link]:
    """With "*Vertices n m", the rows are the first m vertices and the columns are the rest."""
    m = int(first_mode) if re.fullmatch("[0-9]{1,9}", first_mode) else 0
    height = m or len(ids)
    width = len(ids) - m
    cells = [(row.line, cell) for row in section.rows for cell in row.cells]
    values = to_numbers(cells, o.decimal, " ", zeros=True)
    if len(values) != height * width:
        line = section.head.line
        raise ValueError(f"line {line}: *Matrix needs {height} rows of {width} values")
    links = matrix_links(ids, [(k // width, m + k % width, w) for k, w in enumerate(values) if w])
    return [link._replace(mutual=True) for link in links] if m else links
