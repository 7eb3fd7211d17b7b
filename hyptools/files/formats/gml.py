"""GML. The reader in networkx refuses repeated links, and reads the weight 1e-05 as 1."""

import html
import re
from typing import Any

from ..columns.text import listing, number_or_text, quote
from ..draft import SAID, Draft, Link, Options, show_names, use_labels
from ..weights import add_links

TOKEN = re.compile(r'"[^"]*"|#.*|[\[\]\n"]|[^\s\[\]"]+')
KEYWORDS = {"graph", "directed", "node", "edge", "id", "label", "source", "target"}

Block = list[tuple[str, Any, int]]  # key, value (text with its quotes, or a Block), line


def parse(text: str) -> Block:
    """GML is a list of keys, each followed by a value or by another list in brackets."""
    stack: list[Block] = [[]]
    key = None
    line = 1
    for token in TOKEN.findall(text):
        if token == "\n":
            line += 1
        elif token[0] == "#":
            continue
        elif key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token.lower() if token.lower() in KEYWORDS else token
        elif key is None and token not in '[]"' and is_broken_name(stack[-1], line):
            name, word, _ = stack[-1].pop()
            stack[-1].append((f"{name} {word}", token, line))
        elif key is None or token in ("]", '"'):
            raise ValueError(f"line {line}: {quote(token)} is out of place in GML")
        else:
            value = [] if token == "[" else token
            stack[-1].append((key, value, line))
            if isinstance(value, list):
                stack.append(value)
            key = None
            line += token.count("\n")
    if key is not None or len(stack) > 1:
        raise ValueError(f"line {line}: the GML file is cut short, or a ']' is missing")
    return stack[0]


def is_broken_name(block: Block, line: int) -> bool:
    """Whether the line so far is a key with a space in it, such as Gephi's "Modularity Class"."""
    key, value, start = block[-1] if block else ("", "", 0)
    return start == line and key not in KEYWORDS and isinstance(value, str) and value.isalpha()


def text_of(token: str) -> str:
    # Only whole entities such as "&amp;": html.unescape alone would also change "R&copy".
    return re.sub(r"&#?\w{1,10};", lambda match: html.unescape(match[0]), token.strip('"'))


def read_gml(text: str, o: Options) -> Draft:
    graphs = [value for key, value, _ in parse(text) if key == "graph" and isinstance(value, list)]
    if len(graphs) != 1:
        raise ValueError(f"a GML file must hold one 'graph [...]', but this has {len(graphs)}")
    said = [value for key, value, _ in graphs[0] if key == "directed" and isinstance(value, str)]
    draft = Draft("GML", [], undirected=not any(map(is_true, said)))
    if not said:
        draft.why = "GML without 'directed 1'"
    edges = []
    for kind, block, line in graphs[0]:
        if kind == "node":
            (node,), data = take_keys(kind, block, line, ["id"])
            if node in draft.nodes:
                raise ValueError(f"line {line}: a second node has the id {quote(node)}")
            label = text_of(data.pop("label", ""))
            draft.nodes[node] = {"label": label} | {k: value_of(v) for k, v in data.items()}
        elif kind == "edge":
            (source, target), data = take_keys(kind, block, line, ["source", "target"])
            mutual = draft.undirected
            if text_of(data.get("directed", "")):  # in Gephi's mixed graphs each edge says so
                mutual = not is_true(data.pop("directed"))
                draft.why = SAID
            attributes = {key: text_of(value) for key, value in data.items()}
            edges.append((f"line {line}", Link(source, target, None, mutual), attributes))
    for where, link, _ in edges:
        unknown = [end for end in link[:2] if end not in draft.nodes]
        if unknown:
            raise ValueError(f"{where}: no node has the id {listing(unknown)}")
    add_links(draft, edges, o)
    if any(data["label"] for data in draft.nodes.values()):
        use_labels(draft)
    else:
        show_names(draft)
    return draft


def take_keys(
    kind: str, block: Block | str, line: int, needed: list[str]
) -> tuple[list[str], dict[str, str]]:
    """The values of the `needed` keys of a node or an edge, and its other plain values."""
    items = block if isinstance(block, list) else []
    data = {key: value for key, value, _ in items if isinstance(value, str)}
    if not all(key in data for key in needed):
        raise ValueError(f"line {line}: this {kind} needs {' and '.join(needed)}")
    return [text_of(data.pop(key)) for key in needed], data


def is_true(token: str) -> bool:
    return text_of(token).lower() in ("1", "true")


def value_of(token: str) -> str | int | float:
    return text_of(token) if token.startswith('"') else number_or_text(token)
