"""GraphML and GEXF.

networkx's readers stop at mixed directions, nested graphs and any attribute of a type that they
do not know. Preparing a file for them takes more lines than reading it.
"""

import re
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from ..columns.text import number_or_text, quote
from ..draft import Draft, Link, Options, show_names, use_labels
from ..unpack import entities_refused
from ..weights import add_links

WHOLE = {"int", "integer", "long", "short", "byte", "biginteger"}
REAL = {"float", "double", "bigdecimal"}

Attributes = Callable[[Element], dict[str, Any]]


def parse(text: str) -> Element:
    try:
        root = fromstring(re.sub(r"\A(\s*)<\?xml[^>]*>", r"\1", text))  # it is decoded already
    except DefusedXmlException:
        raise entities_refused() from None
    except (ParseError, UnicodeError) as error:
        raise ValueError(f"the XML is broken: {error}") from None
    for element in root.iter():  # many namespaces are in use, and none matters here
        element.tag = element.tag.rpartition("}")[2]
    if root.tag not in ("graphml", "gexf"):
        raise ValueError(f"this is {quote(root.tag)} markup, not GraphML or GEXF; export those")
    if len(root.findall("graph")) != 1:
        raise ValueError(f"the file must hold one <graph>, but has {len(root.findall('graph'))}")
    if root.find(".//hyperedge") is not None:
        raise ValueError("a <hyperedge> joins more than two nodes; replace it with <edge>s")
    return root


def convert(text: str, kind: str) -> Any:
    """A value of the declared type. One that does not fit its type stays text."""
    kind = kind.lower()
    if kind == "boolean":
        truth = {"true": True, "1": True, "false": False, "0": False}
        return truth.get(text.strip().lower(), text)
    value = number_or_text(text) if kind in WHOLE | REAL else text
    return float(text) if kind in REAL and isinstance(value, int) else value


def graphml_attributes(root: Element) -> Attributes:
    keys = {key.get("id", ""): key for key in root.findall("key")}
    defaults = [(i, key.get("for", "all"), key.findtext("default")) for i, key in keys.items()]

    def attributes(element: Element) -> dict[str, Any]:
        texts = {i: text for i, tag, text in defaults if text and tag in ("all", element.tag)}
        texts |= {d.get("key", ""): d.text or "" for d in element.findall("data") if not len(d)}
        found = {}
        for i, text in texts.items():
            key = keys[i].attrib if i in keys else {}
            title = key.get("attr.name", key.get("yfiles.type", i))
            found[title] = convert(text, key.get("attr.type", ""))
        for drawing in element.findall("data/*"):  # yEd's
            labels = [*drawing.iter("NodeLabel"), *drawing.iter("EdgeLabel")]
            shown = [label.text for label in labels if (label.text or "").strip()]
            if shown:
                found["label"] = shown[0]
            place = drawing.find("Geometry")
            if place is not None:
                found |= {name: place.get(name, "") for name in "xy"}
        return found

    return attributes


def gexf_attributes(root: Element) -> Attributes:
    declared: dict[str, dict[str, Element]] = {"node": {}, "edge": {}}
    for group in root.iter("attributes"):
        declared.get(group.get("class", ""), {}).update({a.get("id", ""): a for a in group})

    def attributes(element: Element) -> dict[str, Any]:
        keys = declared[element.tag]
        given: dict[str, list[str]] = {}
        for item in element.findall("attvalues/attvalue"):
            given.setdefault(item.get("for", item.get("id", "")), []).append(item.get("value", ""))
        defaults = {i: [key.findtext("default", "")] for i, key in keys.items()}
        defaults = {i: texts for i, texts in defaults.items() if texts != [""]}
        found: dict[str, Any] = {}
        for i, texts in (defaults | given).items():
            key = keys[i].attrib if i in keys else {}
            values = [convert(text, key.get("type", "")) for text in texts]
            found[key.get("title", i)] = values[0] if len(values) == 1 else values  # over time
        found.pop("networkx_key", None)
        own = ("label", "pid") if element.tag == "node" else ("label", "weight", "kind")
        return found | {name: element.attrib[name] for name in own if name in element.attrib}

    return attributes


def read_xml(text: str, o: Options) -> Draft:
    root = parse(text)
    top = root.findall("graph")[0]
    gexf = root.tag == "gexf"
    setting = "defaultedgetype" if gexf else "edgedefault"
    attributes = gexf_attributes(root) if gexf else graphml_attributes(root)
    default = top.get(setting, "undirected" if gexf else "directed")
    draft = Draft("GEXF" if gexf else "GraphML", [], undirected=default.lower() != "directed")
    if setting not in top.attrib:
        draft.why = f"the file has no {setting}"

    for node in top.iter("node"):
        i = node.get("id")
        if i is None or i in draft.nodes:
            raise ValueError(f"every <node> needs an id of its own, unlike {quote(i)}")
        draft.nodes[i] = {k: v for k, v in attributes(node).items() if not isinstance(v, list)}
    # A graph inside a node has its own default direction.
    usual = {edge: g.get(setting, default) for g in top.iter("graph") for edge in g.findall("edge")}
    edges = []
    for k, edge in enumerate(top.iter("edge"), 1):
        u, v = edge.get("source"), edge.get("target")
        if u is None or v is None:
            raise ValueError(f"<edge> number {k} needs a source and a target")
        kind = edge.get("type" if gexf else "directed", usual.get(edge, default)).strip().lower()
        link = Link(u, v, None, kind not in ("directed", "true", "1"))
        edges.append((f"link {quote(u)} to {quote(v)}", link, attributes(edge)))
        draft.nodes |= {end: {} for end in (u, v) if end not in draft.nodes}
    add_links(draft, edges, o)
    if gexf:
        use_labels(draft)
    else:
        show_names(draft)
    return draft
