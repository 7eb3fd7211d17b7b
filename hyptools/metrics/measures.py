"""The measures that rank pairs of nodes: inner product, Euclidean and hyperbolic distance."""

import numpy as np

from .._core.fast.tables import PointTable
from .._core.fast.twins import merge_twins
from ..embedding import MEASURES_OF, Embedding, advice_on_growth
from ..geometry import polar_distance
from ..network import Network


def check_measure(emb: Embedding, measure: str | None) -> str:
    """The measure to use: the one given, if it suits the geometry, or the embedding's own."""
    if not isinstance(emb, Embedding):
        raise TypeError(f"Expected an Embedding after the graph, not {type(emb).__name__}.")
    if measure is None or measure in MEASURES_OF[emb.geometry]:
        return measure or emb.measure
    choices = " or ".join(map(repr, MEASURES_OF[emb.geometry]))
    message = f"measure={measure!r} does not apply to a {emb.geometry} embedding; use {choices}."
    if measure in MEASURES_OF["euclidean"]:
        message += (
            " To read its coordinates as Euclidean ones, score "
            f'emb.moved(emb.source, emb.target, "euclidean") with measure="{measure}".'
        )
    raise ValueError(message)


def positions(net: Network, emb: Embedding) -> tuple[np.ndarray, np.ndarray]:
    """Source and target rows in the network's order, for all the roles that its nodes have."""
    S, T = emb.positions(net.nodes)
    for X, degree, role in ((S, net.out_degree, "source"), (T, net.in_degree, "target")):
        lacking = np.flatnonzero(np.isnan(X[:, 0]) & (degree > 0))
        if len(lacking):
            raise ValueError(
                f"Node {net.nodes[lacking[0]]!r} is the {role} of a link but has no {role} "
                f"position. Pass the graph that was embedded. {advice_on_growth(emb, 'links')}"
            )
    return S, T


class Measure(PointTable):
    """The Table of a measure from source positions (or `start`) to target positions."""

    def __init__(
        self, net: Network, emb: Embedding, measure: str | None, start: str = "source"
    ) -> None:
        name = check_measure(emb, measure)
        S, T = positions(net, emb)
        # A missing position is never scored, so any number may stand in for its NaN.
        T = merge_twins(np.nan_to_num(T))
        S = T if start == "target" else merge_twins(np.nan_to_num(S))
        super().__init__(S, T, name, emb.zeta, polar_distance)
