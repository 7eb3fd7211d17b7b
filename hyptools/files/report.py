"""How a graph was read: `summary` for the person who read it, `caveats` for those sent its map."""

import json
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import networkx as nx

from ..embedding import html_table
from ..network import AnyGraph, Network, as_graph
from .columns.text import listing
from .columns.ties import FEWEST_PAIRS

# A sentence for each value of G.graph["direction_in_doubt"].
READ_AS_DIRECTED = "The links were read as directed, though the file does not say that they are."
MAY_BE_UNDIRECTED = "so the network may really be undirected."
DIRECTION_CAVEATS = {
    "unsaid": "The file does not say whether its links have a direction. "
    "They were read as directed.",
    "none returned": f"{READ_AS_DIRECTED} No two nodes link to each other, {MAY_BE_UNDIRECTED}",
    "few returned": f"{READ_AS_DIRECTED} Hardly any two nodes link to each other, "
    f"{MAY_BE_UNDIRECTED}",
    "both ways": f"The file lists every link in both directions, {MAY_BE_UNDIRECTED}",
}
# A sentence for each of the reader's counts.
COUNTED_CAVEATS = {
    "pairs_left_out": "Rows with the weight 0 were not taken as links{}.",
    "rows_with_weight_0": "Rows with the weight 0 were not taken as links{}.",
    "rows_without_an_answer": "Rows without an answer were not taken as links{}.",
    "missing_values": "Missing values in the matrix were not taken as links{}.",
    "merged_repeats": "Links that repeat an earlier one were merged with it{}.",
    "nodes_without_a_row": "Some nodes have no row in the table of nodes{}.",
    "rows_without_a_node": "Some nodes in the table of nodes have no links, and are left out{}.",
}


@dataclass(frozen=True, repr=False)
class Summary:
    """Counts of a network, with the notes that `read_network` left in `G.graph`."""

    directed: bool
    nodes: int
    links: int
    self_loops: int
    outside_largest_component: int
    no_out_links: int
    no_in_links: int
    notes: dict[str, str]
    weights_are_counts: bool = False  # the file has no weights, but it repeats links
    id_column: str | None = None  # these three describe the table of nodes, if there was one
    name_column: str | None = None
    attribute_columns: tuple[str, ...] = ()

    @property
    def rows(self) -> dict[str, str]:
        """The lines that say what was read, by their titles."""
        notes = dict(self.notes)
        direction = "directed" if self.directed else "undirected"
        if "direction" in notes:
            direction += f" ({notes.pop('direction')})"
        counts = {"nodes": f"{self.nodes:,}", "links": f"{self.links:,}", "direction": direction}
        return counts | notes

    @property
    def left_out(self) -> str:
        """What the paper's methods would leave out."""
        counts = {
            "self-loops": self.self_loops,
            "nodes outside the largest component": self.outside_largest_component,
        }
        if self.directed:
            counts["source positions of nodes without out-links"] = self.no_out_links
            counts["target positions of nodes without in-links"] = self.no_in_links
        else:
            counts["nodes without links"] = self.no_out_links
        parts = [f"{what}: {count:,}" for what, count in counts.items() if count]
        return "; ".join(parts) or "nothing"

    def _all_rows(self) -> dict[str, str]:
        return self.rows | {"an embedding leaves out": self.left_out}

    def __repr__(self) -> str:
        return "\n".join(f"{name}: {text}" for name, text in self._all_rows().items())

    def _repr_html_(self) -> str:
        return html_table("Summary of the network", self._all_rows())


def summary(G: AnyGraph) -> Summary:
    """Describe a graph: how it was read, and what an embedding of it would leave out.

    Components are weakly connected, and a self-loop is neither an out-link nor an in-link. It is
    the paper's methods that leave things out; `fit` places every component and every node.

    Parameters
    ----------
    G : networkx graph, Network, matrix or DataFrame

    Returns
    -------
    Summary
        It prints as a table. Its attributes are `directed`, `nodes`, `links`, `self_loops`,
        `outside_largest_component`, `no_out_links`, `no_in_links`, and the reader's `notes`.
        `id_column`, `name_column` and `attribute_columns` say what a table of nodes gave.

    Examples
    --------
    >>> summary(nx.Graph([(1, 2), (2, 3), (3, 3), (4, 5)]))
    nodes: 5
    links: 4
    direction: undirected
    an embedding leaves out: self-loops: 1; nodes outside the largest component: 2
    """
    G = as_graph(G)
    directed = G.is_directed()
    links = G.number_of_edges()
    self_loops = nx.number_of_selfloops(G)
    components = nx.weakly_connected_components(G) if directed else nx.connected_components(G)
    notes = {
        key.removeprefix("read_").replace("_", " "): str(value)
        for key, value in G.graph.items()
        if isinstance(key, str) and key.startswith("read_") and value != 0
    }
    groups = dict.fromkeys(group for _, group in G.nodes(data="group") if isinstance(group, str))
    for what, labels in (("labels", G), ("groups", groups)):
        similar = similar_labels(labels)
        if similar:
            notes[f"similar {what}, kept apart"] = listing(similar)
    pairs = len(G) * (len(G) - 1) // (1 if directed else 2)
    if "format" in notes and links - self_loops == pairs > FEWEST_PAIRS:
        notes["complete"] = "every pair is linked; check that the file does not list non-links"
    if "format" in notes and "Total" in G:
        notes["sums"] = "a node is called 'Total'; check that its rows are not sums of other rows"
    predecessors = G.pred if directed else G.adj
    return Summary(
        directed=directed,
        nodes=len(G),
        links=links,
        self_loops=self_loops,
        outside_largest_component=len(G) - max(map(len, components), default=0),
        no_out_links=sum(all(v == u for v in G.adj[u]) for u in G),
        no_in_links=sum(all(v == u for v in predecessors[u]) for u in G),
        notes=notes,
        weights_are_counts=bool(G.graph.get("weights_are_counts")),
        id_column=G.graph.get("node_id_column"),
        name_column=G.graph.get("node_name_column"),
        attribute_columns=tuple(json.loads(G.graph.get("node_attribute_columns", "[]"))),
    )


def similar_labels(labels: Iterable[object]) -> list[str]:
    """Labels such as "Ann" and "ann.", or "7" and "7.0", one of which is often a typing error."""
    spellings = defaultdict(list)
    for label in labels:
        if isinstance(label, str):
            plain = unicodedata.normalize("NFKC", label).casefold().rstrip(". ")
            spellings[plain.removesuffix(".0")].append(label)
    return [label for alike in spellings.values() if len(alike) > 1 for label in alike]


def caveats(G: AnyGraph) -> list[str]:
    """What reading assumed or left out, in sentences for someone who was sent the map.

    They hold counts only: no label and no column name, which the sender may not wish to share.

    Parameters
    ----------
    G : networkx graph or Network

    Returns
    -------
    list of str
        Empty for a graph that does not come from `read_network`.

    Examples
    --------
    >>> from hyptools import read_network
    >>> caveats(read_network(b"a,b\\nb,a\\n"))
    ['The file does not say whether its links have a direction. They were read as directed.']
    """
    if not isinstance(G, nx.Graph | Network) or "read_format" not in G.graph:
        return []
    facts = G.graph
    directed = G.directed if isinstance(G, Network) else G.is_directed()
    sentences = []
    if directed and facts.get("direction_in_doubt") in DIRECTION_CAVEATS:
        sentences.append(DIRECTION_CAVEATS[facts["direction_in_doubt"]])
    in_file = facts.get("nodes_in_file", len(G))
    if len(G) < in_file:
        sentences.append(f"The map shows {len(G):,} of the {in_file:,} nodes in the file.")
    for name, sentence in COUNTED_CAVEATS.items():
        if facts.get(f"read_{name}"):
            count = facts.get(f"count_{name}")  # a graph pickled by release 0.3 has no counts
            sentences.append(sentence.format(f" ({count:,})" if count else ""))
    if "read_encoding" in facts or "read_node_table_encoding" in facts:
        sentences.append("The file's encoding was guessed, so accented letters may be wrong.")
    return sentences
