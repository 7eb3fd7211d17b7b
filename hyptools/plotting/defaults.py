"""What a picture shows unless told otherwise. `plot` and `explore` share these choices."""

import numpy as np

from ..embedding import Embedding
from ..network import Network
from .view import spread_angles

SYMBOLS = {"alpha": "α", "q": "q"}
SMALL = 50  # up to this many nodes, all are named
SPARSE = 2  # links per node, where a tree has 1; with more, straight links would hide the picture
CELLS = 50  # along the radius of the disk; dots in one cell cover each other
WORTH_SPREADING = 1.4  # times as many dots must be visible with the angles spread


def default_view(emb: Embedding, net: Network | None, view: str | None, stretch: bool) -> str:
    """`view`. None is "native", but "spread" for a sparse map from `fit` with nodes on one spot.

    The paper's methods are always drawn as they are, since their faults are part of the lessons.
    """
    if view is not None:
        return view
    is_fitted_disk = emb.method == "fit" and emb.d == 2 and emb.geometry == "hyperbolic"
    if stretch or net is None or not is_fitted_disk:
        return "native"
    linked_pairs = (net.adjacency + net.adjacency.T).nnz / 2
    if linked_pairs > SPARSE * len(net):
        return "native"
    gain = _visible_dots(spread_angles(emb)) / _visible_dots(emb)
    return "spread" if gain > WORTH_SPREADING else "native"


def _visible_dots(emb: Embedding) -> int:
    """How many cells of a square grid hold a dot."""
    X = np.vstack([emb.source, emb.target])
    X = X[~np.isnan(X[:, 0])]
    rim = np.linalg.norm(X, axis=1).max(initial=0) or 1
    return max(1, len(np.unique(np.round(CELLS * X / rim), axis=0)))


def has_one_position(emb: Embedding) -> bool:
    """Whether no node has two different positions, as in a network with two kinds of node."""
    both = ~np.isnan(emb.source[:, 0] + emb.target[:, 0])
    return np.array_equal(emb.source[both], emb.target[both])


def hub_role(net: Network | None) -> str:
    """The role of the largest hub. In a tree it is the role in which nodes are parents."""
    if net is not None and net.in_degree.max() > net.out_degree.max():
        return "target"
    return "source"


def network_name(net: Network | None) -> str:
    """`G.graph["name"]`, or "" if there is none."""
    return "" if net is None else str(net.graph.get("name") or "")


def method_words(emb: Embedding) -> str:
    """The method and its parameter, as in "TREXPIC, q = 0.1". "fit" would tell a reader nothing."""
    if emb.method == "fit":
        return ""
    known = emb.parameters
    values = [f"{symbol} = {known[name]:.3g}" for name, symbol in SYMBOLS.items() if name in known]
    return ", ".join([emb.method, *values])
