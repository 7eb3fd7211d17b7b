"""What every parser takes (Options) and what it returns (a Draft), and the limits on its size."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import networkx as nx

from .columns.text import clean, listing, quote

# A short file can declare any number of nodes, and can stand for any number of links.
MAX_NODES = 1_000_000
MAX_LINKS = 5_000_000  # networkx needs about 2 GB for so many

# Reasons for the direction that a network was given.
SAID = "the file says so"
UNSAID = "the file does not say"
ASYMMETRIC = "the matrix is not symmetric; row to column"


class Count(NamedTuple):
    """A fact that is a number of rows, links or nodes, with a remark for the summary."""

    number: int
    remark: str

    def __str__(self) -> str:
        return f"{self.number:,}{self.remark}"


Facts = dict[str, str | int | Count]  # how the file was read


def record(G: nx.Graph, facts: Facts, prefix: str = "") -> None:
    """Keep each fact in `G.graph`, as "read_..." for people, and as "count_..." if it is a number.

    GraphML can store only texts and numbers there.
    """
    for name, fact in facts.items():
        G.graph[f"read_{prefix}{name}"] = str(fact) if isinstance(fact, Count) else fact
        count = fact.number if isinstance(fact, Count) else fact
        if count and isinstance(count, int):
            G.graph[f"count_{prefix}{name}"] = count


@dataclass(frozen=True)
class Options:
    """The options of `read_network`. They say which reading of a file is meant."""

    directed: bool | None = None
    source: str | int | None = None
    target: str | int | None = None
    weight: str | int | None = None  # False ignores the weights
    header: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    format: str | None = None
    member: str | None = None
    sheet: str | None = None
    node_id: str | int | None = None
    group_column: str | int | None = None
    weights_as: str | None = None

    @property
    def names_weight(self) -> bool:
        """Whether the user has chosen the column or attribute of the weights."""
        return self.weight is not None and self.weight is not False


class Link(NamedTuple):
    source: str
    target: str
    weight: float | None
    mutual: bool  # the file says that this link has no direction
    data: dict[str, Any] | None = None  # the other values in its row of a DataFrame


@dataclass
class Draft:
    """A network as the file lists it, repeats included."""

    format: str
    links: list[Link]
    nodes: dict[str, dict[str, Any]] = field(default_factory=dict)
    undirected: bool = False  # counts only if there are no links
    why: str = SAID  # the reason for the direction
    facts: Facts = field(default_factory=dict)
    graph: dict[str, str] = field(default_factory=dict)  # for G.graph, such as its "name"
    zero_is_link: bool = True  # an <edge> is a link whatever its weight; a row of a table is not


def declared_size(text: str, where: str) -> int:
    """The number of nodes that a file declares."""
    if not (text.isascii() and text.isdigit()):
        raise ValueError(f"{where}: expected the number of nodes, not {quote(text)}")
    if float(text) > MAX_NODES:  # int() refuses a very long number
        raise ValueError(f"{where}: more than the limit of {MAX_NODES:,} nodes")
    return int(float(text))


def check_link_count(count: int, what: str = "links") -> None:
    """Call this before making the links, so that a file with too many is refused at once."""
    if count > MAX_LINKS:
        raise ValueError(
            f"the file gives {count:,} {what}, and the limit is {MAX_LINKS:,} links; "
            "save a part of the network, and read that"
        )


def show_names(draft: Draft) -> None:
    """igraph and Cytoscape number the nodes, and keep the text to show in "name"."""
    for data in draft.nodes.values():
        label = data.pop("label", "")
        if label == "":
            label = data.get("name", "")
        if label != "":
            data["label"] = str(label)


def distinct_names(labels: dict[str, str]) -> tuple[dict[str, str], str]:
    """A name for each id: its label, followed by the id if another node has that label too.

    Also returns a note on such shared labels, which is empty if there are none.
    """
    count = Counter(labels.values())
    names = {i: text if count[text] == 1 else f"{text} ({i})" for i, text in labels.items()}
    if len(set(names.values())) < len(names):  # some other node is already called "Ann (2)"
        names = {i: i for i in labels}
    shared = [text for text in count if count[text] > 1]
    return names, f"{listing(shared)}, told apart by their ids" if shared else ""


def use_labels(draft: Draft) -> None:
    """Rename the nodes from their ids to their labels, without ever merging two."""
    labels = {i: clean(str(data.pop("label", None) or "")) or i for i, data in draft.nodes.items()}
    names, note = distinct_names(labels)
    if note:
        draft.facts["shared_labels"] = note
    rename(draft, names)


def rename(draft: Draft, names: dict[str, Any]) -> None:
    draft.nodes = {names.get(i, i): data for i, data in draft.nodes.items()}
    draft.links = [
        Link(names.get(u, u), names.get(v, v), w, mutual, data)
        for u, v, w, mutual, data in draft.links
    ]
