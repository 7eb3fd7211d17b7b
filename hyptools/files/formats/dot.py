"""Graphviz's DOT. The reader in networkx needs pydot, and loses the links inside subgraphs."""

import re

from ..columns.text import clean, number_or_text, quote
from ..draft import Draft, Link, Options, check_link_count, show_names
from ..weights import Edge, add_links

COMMENT = r"/\*[\s\S]*?\*/|//.*|#.*"
START = rf'\A(?>\s+|{COMMENT})*+(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{{'
NAME = r'"(?:\\[\s\S]|[^"\\])*+"|<(?:[^<>]|<[^<>]*>)*+>|-?[\d.]+e[+-]\d+|-?[\w.\x80-\U0010ffff]+'
TOKEN = re.compile(rf"{COMMENT}|(->|--|{NAME}|\S)")

Attributes = dict[str, str]


class Parser:
    """A method for each rule of the grammar. The tokens are a stack, the next one last."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = [token for token in TOKEN.finditer(text) if token[1]][::-1]
        self.nodes: dict[str, Attributes] = {}
        # "{a b} -> {c d}" is kept as two lists, so that the links can be counted before they exist.
        self.arrows: list[tuple[list[str], list[str], Attributes]] = []

    def take(self, *words: str) -> str:
        """Remove and return the next token if it is one of `words`."""
        found = self.tokens and self.tokens[-1][1].lower() in words
        return self.tokens.pop()[1].lower() if found else ""

    def fail(self) -> ValueError:
        if not self.tokens:
            return ValueError("the DOT file is cut short, or a '}' is missing")
        line = self.text.count("\n", 0, self.tokens[-1].start()) + 1
        return ValueError(f"line {line}: {quote(self.tokens[-1][1])} is out of place in DOT")

    def name(self) -> str:
        if not self.tokens or not re.fullmatch(NAME, self.tokens[-1][1]):
            raise self.fail()
        text = self.tokens.pop()[1]
        if text[0] in '"<':
            text = text[1:-1].replace('\\"', '"').replace("\\\n", "")
        return text + self.name() if self.take("+") else text

    def attributes(self) -> Attributes:
        found = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name()
                found[key] = self.name() if self.take("=") else "true"
                self.take(",", ";")
        return found

    def block(self, defaults: Attributes) -> list[str]:
        """Read "name { ... }", and return the nodes in it. `defaults` are those of links."""
        if not self.take("{"):
            self.name()
            if not self.take("{"):
                raise self.fail()
        inside: list[str] = []
        while not self.take("}"):
            keyword = self.take("graph", "node", "edge", ";")
            if keyword == "edge":
                defaults = defaults | self.attributes()
            elif keyword:
                self.attributes()
            elif len(self.tokens) > 1 and self.tokens[-2][1] == "=":  # a setting of the graph
                del self.tokens[-3:]
            else:
                inside += self.statement(defaults)
        return list(dict.fromkeys(inside))

    def statement(self, defaults: Attributes) -> list[str]:
        """Read "a [...]" or "a -> b -> c [...]", and return the nodes in it."""
        chain = [self.end(defaults)]
        while self.take("->", "--"):
            chain.append(self.end(defaults))
        data = self.attributes()
        if len(chain) == 1:
            for node in chain[0]:
                self.nodes[node] |= data
        for tails, heads in zip(chain, chain[1:]):
            self.arrows.append((tails, heads, defaults | data))
        return [node for nodes in chain for node in nodes]

    def end(self, defaults: Attributes) -> list[str]:
        if self.take("subgraph") or (self.tokens and self.tokens[-1][1] == "{"):
            return self.block(defaults)
        node = clean(self.name())
        self.nodes.setdefault(node, {})
        while self.take(":"):  # a port
            self.name()
        return [node, *self.end(defaults)] if self.take(",") else [node]


def read_dot(text: str, o: Options) -> Draft:
    parser = Parser(text)
    strict = bool(parser.take("strict"))
    kind = parser.take("graph", "digraph")
    if not kind:
        raise parser.fail()
    try:
        parser.block({})
    except RecursionError:
        raise ValueError("the DOT file is nested too deeply") from None
    parser.take(";")
    if parser.tokens:
        raise parser.fail()
    check_link_count(sum(len(tails) * len(heads) for tails, heads, _ in parser.arrows))
    draft = Draft("DOT", [], undirected=kind == "graph")
    for node, data in parser.nodes.items():
        draft.nodes[node] = {
            key: text if key in ("label", "name") else number_or_text(text)
            for key, text in data.items()
        }
    add_links(draft, expand(parser, strict, draft.undirected), o)
    show_names(draft)
    return draft


def expand(parser: Parser, strict: bool, undirected: bool) -> list[Edge]:
    """A link from each tail to each head. In a `strict` graph, a repeat only adds attributes."""
    edges: dict[object, Edge] = {}
    links = ((u, v, data) for tails, heads, data in parser.arrows for u in tails for v in heads)
    for i, (u, v, data) in enumerate(links):
        key: object = i
        if strict:
            key = frozenset((u, v)) if undirected else (u, v)
        if key in edges:
            data = edges[key][2] | data
        direction = data.get("dir", "none" if undirected else "forward")
        if direction == "back":
            u, v = v, u
        link = Link(u, v, None, direction in ("both", "none"))
        edges[key] = (f"link {quote(u)} to {quote(v)}", link, data)
    return list(edges.values())
