"""Scene: an embedding, its network and the options, checked, and packed for js/scene.js."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .._core import checks
from .._core.labels import find_node
from ..analysis.attributes import attribute_values, shown_names
from ..embedding import Embedding
from ..files.report import caveats
from ..fitting.pieces import unrelated_pieces
from ..metrics.measures import positions
from ..network import Network
from ..plotting import defaults
from ..plotting.colors import Coloring
from ..plotting.key import Key, describe, dimension_words
from ..plotting.naming import listed_nodes
from ..plotting.view import VIEWS

HEIGHT = 520  # pixels, in a notebook
COMPACT_HEIGHT = 440
SMALLEST_HEIGHT = 200
ONE_DOT_NODES = 60  # js/labels.js names up to this many dots
MOST_DRAWN_LINKS = 150_000  # a browser needs seconds for these, and more would look the same


@dataclass(eq=False)
class Scene:
    """All that a disk shows. The options are those of `explore`."""

    emb: Embedding
    net: Network | None
    color: Coloring
    links: bool | None
    labels: Any
    view: str | None
    stretch: bool
    title: str | None
    legend: bool
    show: str | None
    movable: bool
    compact: bool
    height: int | None
    attributes: Any
    notes: Any

    def __post_init__(self) -> None:
        if not isinstance(self.emb, Embedding):
            raise TypeError("The embedding comes first, then the graph: explore(emb, G).")
        if not len(self.emb):
            raise ValueError("The embedding has no nodes, so there is nothing to show.")
        if self.net is not None:
            positions(self.net, self.emb)  # refuses the wrong graph
        elif self.links:
            raise ValueError("links=True needs the graph: explore(emb, G, links=True).")
        checks.choice("links", self.links, (None, False, True))
        checks.choice("view", self.view, (None, *VIEWS))
        checks.choice("show", self.show, (None, "both", "sources", "targets"))
        for name in ("stretch", "legend", "movable", "compact"):
            checks.choice(name, getattr(self, name), (False, True))
        if self.height is not None:
            checks.integer("height", self.height, SMALLEST_HEIGHT)
        if self.movable and self.emb.d != 2:
            raise ValueError(f"Points can be dragged only if d = 2; this map has d = {self.emb.d}.")
        if self.movable and self.view == "spread":
            raise ValueError("Points cannot be dragged with view='spread'; leave out one of them.")
        if isinstance(self.labels, Iterable):
            self.labels = listed_nodes(self.labels)
        elif not isinstance(self.labels, bool | None):
            self.labels = checks.integer("labels", self.labels, 0)
        self.notes = _texts("notes", self.notes)
        self.attributes = _texts("attributes", self.attributes)
        for name in self.attributes:
            self._check_attribute(name)

    def _check_attribute(self, name: str) -> None:
        if self.net is None:
            raise ValueError("attributes needs the graph: explore(emb, G, attributes=[...]).")
        if all(value is None for value in attribute_values(self.net.nodes, self.net, name)):
            known = {key for data in self.net.to_graph().nodes.values() for key in data} - {name}
            listed = ", ".join(sorted(map(repr, known))) or "none"
            raise ValueError(
                f"No node has a value for {name!r}. The node attributes are: {listed}."
            )

    @cached_property
    def nodes(self) -> tuple[Hashable, ...]:
        """The network's nodes in its own order, which breaks ties in routing; then any others."""
        first = () if self.net is None else self.net.nodes
        return tuple(dict.fromkeys([*first, *self.emb.nodes]))

    @cached_property
    def index(self) -> dict[Hashable, int]:
        return {node: i for i, node in enumerate(self.nodes)}

    @cached_property
    def names(self) -> list[str]:
        """The text for each node: its attribute "label", or else the node itself."""
        return shown_names(self.nodes, self.net)

    @cached_property
    def key(self) -> Key:
        """What the colours, sizes and hollow dots mean. `plot` draws from the same description."""
        return describe(self.emb, self.net, self.nodes, self.color, self.legend)

    def number(self, node: Hashable | None) -> int:
        """A node's place in `nodes`, or −1 for None."""
        return -1 if node is None else find_node(self.index, node, self.names)

    @property
    def heading(self) -> str:
        """The caller's title, or else the network's name, or else the method."""
        if self.title is not None:
            return str(self.title)
        untitled = f"A map of {len(self.nodes):,} nodes"
        return defaults.network_name(self.net) or defaults.method_words(self.emb) or untitled

    @cached_property
    def shown_view(self) -> str:
        """One of VIEWS, or "stretched". A view that no longer suits the embedding is dropped."""
        if self.emb.geometry != "hyperbolic":
            return "native"
        if self.stretch:
            return "stretched"
        if self.view == "spread" and self.emb.d != 2:
            return "native"
        if self.movable:
            return self.view or "native"
        return defaults.default_view(self.emb, self.net, self.view, self.stretch)

    @property
    def one_dot(self) -> bool:
        """Whether to open with one dot for each node."""
        if self.show is not None or self.net is None or self.movable:
            return False
        has_both = ~np.isnan(self.emb.source[:, 0] + self.emb.target[:, 0])
        if not self.emb.directed or not has_both.any():
            return False
        small = len(self.nodes) <= ONE_DOT_NODES
        return small or self.shown_view == "spread" or defaults.has_one_position(self.emb)

    def _shown_roles(self) -> str:
        if not self.one_dot:
            return self.show or "both"
        # Target positions are those that routes follow; a tree is clearest by its parents.
        return f"{defaults.hub_role(self.net)}s" if self.shown_view == "spread" else "targets"

    def graph(self) -> dict[str, Any]:
        """The nodes and links. An undirected link is sent once, from the lower number."""
        starts = ends = np.zeros(0, int)
        if self.net is not None:
            starts, ends = self.net.adjacency.sorted_indices().nonzero()
            if not self.net.directed:
                starts, ends = starts[starts < ends], ends[starts < ends]
        ids = [str(node) for node in self.nodes]
        sizes, sides = self.key.sizes, self.key.sides
        totals = np.r_[sizes["source"].values, sizes["target"].values]
        return {
            "ids": ids,
            "names": None if self.names == ids else self.names,
            "known": self.net is not None,
            "directed": self.net is not None and self.net.directed,
            "starts": starts.astype("<i4").tobytes(),
            "ends": ends.astype("<i4").tobytes(),
            "sides": sides and {"names": list(sides.names), "second": sides.second.tobytes()},
            "sizeTitles": {role: size.title for role, size in sizes.items()},
            "totals": totals.astype("<f8").tobytes() if self.key.by_strength else None,
            "caveats": self._caveats(),
        }

    def _caveats(self) -> list[str]:
        if self.net is None:
            return []
        sentences = caveats(self.net)
        sizes = np.array(self.net.component_sizes())
        if len(sizes) > 1:
            pieces = f"The network is in {len(sizes):,} pieces that no link joins"
            if np.any(sizes == 1):
                pieces += f", of which single nodes make up {np.sum(sizes == 1):,}"
            sentences.append(f"{pieces}. The distance between two pieces has no meaning.")
        return sentences

    def places(self) -> dict[str, Any]:
        """The coordinates, as 64-bit numbers, so that distances and routes agree with Python's."""
        emb = self.emb
        S, T = emb.positions(list(self.nodes))
        piece = None if self.net is None else unrelated_pieces(self.net, emb)
        return {
            "source": S.astype("<f8").tobytes(),
            "target": T.astype("<f8").tobytes() if emb.directed else None,
            "d": emb.d,
            "zeta": emb.zeta,
            "measure": emb.measure,
            "pieces": None if piece is None else piece.astype("<i4").tobytes(),
        }

    def options(self) -> dict[str, Any]:
        """The options, with every default decided."""
        labels = self.labels
        if isinstance(labels, list):
            labels = [self.number(node) for node in labels]
        method = defaults.method_words(self.emb)
        return {
            "title": self.heading,
            "method": method if self.title is None and method != self.heading else "",
            "dimensions": dimension_words(self.emb),
            "view": self.shown_view,
            "show": self._shown_roles(),
            "oneDot": self.one_dot,
            "links": bool(self.links is None or self.links),
            "mostLinks": MOST_DRAWN_LINKS,
            "labels": labels,
            "notes": self.notes,
            "height": int(self.height or (COMPACT_HEIGHT if self.compact else HEIGHT)),
            "legend": bool(self.legend),
            "movable": bool(self.movable),
            "compact": bool(self.compact),
        }


def _texts(option: str, given: Any) -> list[str]:
    """A list of texts without repeats, from one text, several, or None."""
    if given is None:
        return []
    texts = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not all(isinstance(text, str) for text in texts):
        raise ValueError(f"{option}={given!r} is not allowed; use a list of texts.")
    return list(dict.fromkeys(texts))
