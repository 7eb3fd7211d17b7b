"""Node-link JSON, as d3, networkx and Cytoscape write it.

networkx's reader takes a link's position in the list of nodes, which d3 allows, for a new node.
"""

import json
import re
from typing import Any

from ..._core.wording import option
from ..columns.names import find_column, likely_ends
from ..columns.proposals import propose_ends
from ..columns.rows import Row
from ..columns.text import MOST_LISTED, clean, listing
from ..draft import UNSAID, Draft, Link, Options, check_link_count, show_names, use_labels
from ..question import Unclear
from ..tables.cells import SAMPLE_LINES, Table
from ..unpack import broken
from ..weights import add_links
from .parents import read_parents

Record = dict[str, Any]


def read_json(text: str, o: Options) -> Draft:
    with broken("JSON file"):
        top = json.loads(text)
    if not isinstance(top, dict):
        top = {"links": top}
    top = unwrap(top, ("graph", "elements", "options"))
    nodes = node_records(top.get("nodes", []))
    if nodes and "links" not in top and "edges" not in top:
        hierarchy = records_with_parents(nodes, o)
        if hierarchy:
            return hierarchy
    links = link_records(top.get("links", top.get("edges")))
    if not nodes and not links:
        raise ValueError("this JSON file holds no nodes and no links")
    if links and re.fullmatch(r"[][\s\d.,]+", text) and len(links[0]) == len(links):
        raise ValueError("this JSON may be a matrix; save it as CSV, or as 'nodes' and 'links'")
    if not nodes and (o.source is not None or not likely_ends(list(links[0]))):
        hierarchy = records_with_parents(links, o)
        if hierarchy:
            return hierarchy

    said = top.get("directed", {"directed": True, "undirected": False}.get(str(top.get("type"))))
    draft = Draft("node-link JSON", [], undirected=str(said).lower() in ("false", "0"))
    if said is None:
        draft.why = UNSAID
    ids, ends = resolve(nodes, take_ends(links, o))
    for i, node in zip(ids, nodes):
        draft.nodes[i] = {k: v for k, v in node.items() if is_scalar(v) and k != "id"}
    edges = []
    for k, (u, v, data) in enumerate(zip(ends[::2], ends[1::2], links), 1):
        mutual = draft.undirected or data.get("directed") is False or data.get("undirected") is True
        edges.append((f"link number {k}", Link(u, v, None, mutual), data))
    add_links(draft, edges, o)
    show_names(draft)
    if nodes and not any("id" in node or "key" in node for node in nodes):
        use_labels(draft)
    return draft


def text_of(value: Any) -> str:
    return clean(value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))


def is_scalar(value: Any) -> bool:
    return isinstance(value, str | int | float)


def unwrap(record: Record, keys: tuple[str, ...] = ("data", "attributes", "metadata")) -> Record:
    """Add the entries of the inner records in which some programs keep them."""
    for key in keys:
        if isinstance(record.get(key), dict):
            record = record[key] | record
    return record


def wrong_form() -> ValueError:
    return ValueError("this JSON is not in node-link form: lists of 'nodes' and 'links'")


def node_records(items: Any) -> list[Record]:
    """A flat dict for each node, from a list of records or of ids, or from records by id."""
    if isinstance(items, dict):
        items = [(x if isinstance(x, dict) else {}) | {"id": key} for key, x in items.items()]
    if not isinstance(items, list) or None in items:
        raise wrong_form()
    return [unwrap(item) if isinstance(item, dict) else {"id": item} for item in items]


def link_records(items: Any) -> list[Record]:
    """A flat dict for each link, from a list of records or of [source, target, weight]."""
    if not isinstance(items, list):
        raise wrong_form()
    check_link_count(len(items))
    records = []
    for item in items:
        if isinstance(item, list) and len(item) in (2, 3):
            item = dict(zip(("source", "target", "weight"), item))
        if not isinstance(item, dict):
            raise wrong_form()
        records.append(unwrap(item))
    return records


def records_with_parents(records: list[Record], o: Options) -> Draft | None:
    """Records that name their parent are read as the table that has the same content."""
    names = list(dict.fromkeys(key for record in records for key in record))
    if o.names_weight or len(names) > MOST_LISTED:  # every record may have keys of its own
        return None
    rows = []
    for number, record in enumerate(records, 1):
        values = [record.get(name) for name in names]
        rows.append(Row(number, [text_of(value) if is_scalar(value) else "" for value in values]))
    return read_parents(Table(rows), names, o)


def take_ends(links: list[Record], o: Options) -> list[Any]:
    """Remove the ends from the links, and return them: source, target, source, target, ..."""
    keys = list(links[0]) if links else ["source", "target"]
    pair = likely_ends(keys)
    if o.source is not None and o.target is not None:
        source = find_column("source", o.source, keys, len(keys))
        target = find_column("target", o.target, keys, len(keys))
        pair = source, target
    if pair is None:
        rows = [Row(1, [text_of(link.get(key)) for key in keys]) for link in links[:SAMPLE_LINES]]
        raise Unclear(
            f"{option('source')} and {option('target')} must name two keys of the JSON links, "
            f"which have: {listing(keys, MOST_LISTED)}",
            *propose_ends(rows, keys, list(range(len(keys)))),
        )
    ends = [link.pop(keys[i], None) for link in links for i in pair]
    # Once d3 has drawn a network, each end is a copy of its node.
    ends = [e.get("id", e.get("index", e.get("name"))) if isinstance(e, dict) else e for e in ends]
    if None in ends:
        raise ValueError(f"JSON link number {ends.index(None) // 2 + 1} lacks one of its ends")
    return ends


def resolve(nodes: list[Record], ends: list[Any]) -> tuple[list[str], list[str]]:
    """The ids of the nodes and of the ends. A link gives an id, a name or a position."""
    ids = [text_of(node.get("id", node.get("key", i))) for i, node in enumerate(nodes)]
    if len(set(ids)) < len(ids):
        raise ValueError("every JSON node needs an id of its own")
    texts = list(map(text_of, ends))
    if not nodes or set(texts) <= set(ids):
        return ids, texts
    if all(type(end) is int and 0 <= end < len(nodes) for end in ends):
        return ids, [ids[end] for end in ends]
    for key in ("name", "label"):
        named = {text_of(node.get(key)): i for i, node in zip(ids, nodes)}
        if len(named) == len(ids) and set(texts) <= set(named):
            return ids, [named[text] for text in texts]
    known = {*ids, *(text_of(node.get("name")) for node in nodes)}
    raise ValueError(f"no JSON node has the id {listing(sorted(set(texts) - known) or texts, 3)}")
