"""From a graph and a user's choices to a map. The command line and the upload both go this way."""

from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from .._core.labels import is_missing
from .._core.wording import advice
from ..embedding import Embedding
from ..files.report import Summary, summary
from ..fitting import fit
from ..methods.by_name import embed
from ..methods.weights import preweight
from ..network import Network, largest_component

WEIGHTS_USED = {
    "strengths": "A larger weight puts two nodes closer together.",
    "lengths": "A larger weight puts two nodes farther apart.",
    None: "The links' weights were not used: the map shows only which links exist.",
}


@dataclass(frozen=True)
class Recipe:
    """How to map a graph.

    Attributes
    ----------
    method : str or None
        A method of the paper, or None for `fit`.
    d : int
    weights_as : "strengths", "lengths" or None
    largest_only : bool
        Whether `fit` maps only the largest connected piece. The paper's methods always do.
    options : dict
        For `fit` or `embed`.

    Examples
    --------
    >>> recipe = Recipe("TREXPIC")
    >>> plan = recipe.plan(nx.Graph(["ab", "bc", "cd", "db", "xy"]))
    >>> plan.report[-1]
    'the map leaves out: nodes outside the largest component: 2'
    >>> recipe.embed(plan.net).nodes
    ('a', 'b', 'c', 'd')
    """

    method: str | None = None
    d: int = 2
    weights_as: str | None = None
    largest_only: bool = False
    options: dict[str, Any] = field(default_factory=dict)

    def plan(self, G: nx.Graph) -> "Plan":
        """What will be mapped. This is quick, so it can be shown before the slow work."""
        has_weights = any(w is not None for *_, w in G.edges(data="weight"))
        if self.weights_as and not has_weights:
            remedy = advice(
                "choose a method that uses none.",
                "leave out --weights-as, or name a file's column of weights with --weight.",
            )
            raise ValueError(f"The network has no weights; {remedy}")
        found = summary(G)
        # The reader counts repeated rows, and such counts are no weights that the user gave.
        has_own_weights = has_weights and not found.weights_are_counts
        report = [f"{title}: {text}" for title, text in found.rows.items()]
        report.append(f"the map leaves out: {self._left_out(found, has_own_weights)}")
        notes = [WEIGHTS_USED[self.weights_as]] if has_own_weights or self.weights_as else []

        outside = found.outside_largest_component
        if outside and (self.largest_only or self.method is not None):
            G = largest_component(G)
            notes.append(f"The {outside:,} nodes outside the largest connected piece are left out.")
        elif outside:
            remedy = advice("", "; --largest-component leaves them out")
            report.append(
                f"pieces: {outside:,} nodes are outside the largest connected piece{remedy}"
            )
        return Plan(Network(G), report, notes)

    def _left_out(self, found: Summary, has_weights: bool) -> str:
        counts = {"self-loops": found.self_loops}
        if self.largest_only or self.method is not None:
            counts["nodes outside the largest component"] = found.outside_largest_component
        if found.directed and self.method is not None:
            counts["source positions of nodes without out-links"] = found.no_out_links
            counts["target positions of nodes without in-links"] = found.no_in_links
        parts = [f"{what}: {count:,}" for what, count in counts.items() if count]
        if has_weights and not self.weights_as:
            remedy = advice(
                "the menu of methods has two that use them",
                "add --weights-as strengths if a larger weight means closer, "
                "or --weights-as lengths if it means farther",
            )
            parts.append(f"the weights ({remedy})")
        return "; ".join(parts) or "nothing"

    def embed(self, net: Network) -> Embedding:
        """The map of a plan's network."""
        if self.method is None:
            strength = "weight" if self.weights_as == "strengths" else None
            length = "weight" if self.weights_as == "lengths" else None
            return fit(net, self.d, strength=strength, length=length, **self.options)
        if self.weights_as == "strengths":  # a strength w becomes the length 1/w
            return embed(preweight(net), self.method, self.d, weight="length", **self.options)
        if self.weights_as == "lengths":
            return embed(net, self.method, self.d, weight="weight", **self.options)
        return embed(net, self.method, self.d, **self.options)


@dataclass(frozen=True)
class Plan:
    """The part of a graph to map, a report for its owner, and notes for the readers of its page."""

    net: Network
    report: list[str]
    notes: list[str]


def attribute_names(G: nx.Graph) -> list[str]:
    """The attributes that some node has a value for, in the order in which they first occur."""
    values = (item for data in G.nodes.values() for item in data.items())
    return list(dict.fromkeys(str(name) for name, value in values if not is_missing(value)))
