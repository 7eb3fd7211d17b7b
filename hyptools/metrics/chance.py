"""Scores that are worse than guessing: the likely cause, and what helps."""

from .._core import checks
from .._core.wording import advice, options
from ..embedding import Embedding
from ..network import Network
from . import pairs
from .reconstruction import reconstruction
from .results import LABELS, Scores

BY_GUESSING = {"auroc": 0.5, "mapping_accuracy": 0}
WARN_BELOW = {"auroc": 0.475, "mapping_accuracy": -0.05}  # a little below guessing is only noise
GOAL_THAT_RAISES = {"auroc": "links", "mapping_accuracy": "paths"}  # the goals of `fit`


def below_chance(net: Network, emb: Embedding, scores: Scores) -> str | None:
    """A message if AUROC or mapping accuracy is clearly below that of random positions."""
    values = scores.to_dict()
    low = [name for name in WARN_BELOW if values[name] < WARN_BELOW[name]]
    if not low:
        return None
    findings = [
        f"{LABELS[name]} {values[name]:.2f} (guessing gives {BY_GUESSING[name]})" for name in low
    ]
    if len(low) == 1:
        goal = options(goal=GOAL_THAT_RAISES[low[0]])
        fit = advice(f"hyptools.fit(G, {goal})", f"`hyptools map {{network}} {goal}`")
    else:
        fit = advice("hyptools.fit(G)", "`hyptools map {network}`")
    return (
        f"Below chance: {' and '.join(findings)}. Likely cause: {_cause(net, emb, scores)}. "
        f"Remedy: {fit} fits the positions to what is scored."
    )


def _cause(net: Network, emb: Embedding, scores: Scores) -> str:
    if pairs.unordered(net, emb) and _links_join_unlike_nodes(net):
        return (
            "the map puts nodes with the same neighbours together, but here those are seldom "
            "linked, as in a bipartite network"
        )
    if scores.measure != emb.measure:
        return f"{emb.method} aims at measure={emb.measure!r}, not {scores.measure!r}"
    return f"at this setting, the {emb.d} coordinates follow other features of the network"


def _links_join_unlike_nodes(net: Network) -> bool:
    """Whether linked nodes have fewer neighbours in common than other pairs have."""
    with checks.collect_notes():
        return reconstruction(net, "common_neighbours").auroc < BY_GUESSING["auroc"]
