"""Questions to an embedding, by the labels of the nodes."""

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import checks
from .._core.labels import find_node, is_several
from .._core.resources import blocks, progress
from ..embedding import Embedding
from ..fitting.pieces import unrelated_pieces
from ..fitting.sides import two_sides
from ..geometry import hyperbolic_distance
from ..metrics.measures import Measure
from ..network import AnyGraph, Network, as_network

if TYPE_CHECKING:
    import pandas as pd

# The links that a node needs in order to have a position in each role.
ROLES = {"source": "out-links", "target": "in-links"}

ARBITRARY = "The pieces are set side by side in any order, so distances between them mean nothing."

Labels = Hashable | Iterable[Hashable]


def distance(emb: Embedding, a: Labels, b: Labels) -> Any:
    """How far a's source position is from b's target position.

    Parameters
    ----------
    emb : Embedding
    a, b : label, or list of labels
        Two lists of the same length are taken pair by pair. One label is paired with each label
        of a list.

    Returns
    -------
    float, or (n,) array if a list was given
        The embedding's own `measure`. For the inner product it is −s·t, which can be negative,
        so that smaller always means closer. In an array, a pair with a node that has no position
        in its role gets NaN, with a warning. On a map that `fit` made of several pieces, a pair
        from two pieces gets a warning too, since its distance means nothing.

    Examples
    --------
    >>> emb = Embedding("ab", [[3, 0], [0, 1]], [[1, 0], [-2, 0]], "hyperbolic")
    >>> round(distance(emb, "a", "b"), 9)
    5.0
    >>> distance(emb, "a", ["a", "b"]).round(9)
    array([2., 5.])
    """
    check_embedding(emb)
    # An iterator can be read only once.
    a, b = (list(x) if is_several(x, emb.index) else x for x in (a, b))  # type: ignore[arg-type]
    s = _positions(emb, a, "source")
    t = _positions(emb, b, "target")
    if s.ndim == t.ndim == 2 and len(s) != len(t):
        raise ValueError(
            f"Two lists are taken pair by pair, but these have {len(s)} and {len(t)} nodes. For "
            "every combination, use predict_links(G, emb, k, source=..., target=...)."
        )
    if _in_two_pieces(emb, a, b).any():
        checks.warn(f"A pair that you ask about lies in two pieces of the network. {ARBITRARY}")
    x = distances_between(emb, s, t)
    return x if x.ndim else float(x)


def nearest(emb: Embedding, node: Hashable, k: int = 10, *, role: str = "source") -> "pd.DataFrame":
    """Find the nodes that are closest to `node` within one role.

    Close does not mean alike. On a hyperbolic map the hubs lie near the centre, which is close to
    every node, so the list holds mostly hubs and the node's own neighbours. For nodes with like
    links, compare the rows of `features`. For whom a node may link to, see `missing_links`.

    Parameters
    ----------
    emb : Embedding
    node : label
    k : int
        How many nodes to list.
    role : "source" or "target"

    Returns
    -------
    DataFrame
        The columns "node" and "distance", with the closest node first. On a map that `fit` made of
        several pieces, nodes of other pieces are left out, with a warning if any was among the k.

    Examples
    --------
    >>> import hyptools as ht
    >>> list(nearest(ht.embed(ht.datasets.load("worm")), "AVAL", 3).columns)
    ['node', 'distance']
    """
    checks.choice("role", role, ROLES)
    k = checks.integer("k", k)
    here = _position(emb, node, role)
    x = distances_between(emb, here, getattr(emb, role))
    x[emb.index[node]] = np.nan  # a node is not its own neighbour
    rows = np.argsort(x, kind="stable")
    rows = rows[~np.isnan(x[rows])]
    elsewhere = _in_two_pieces(emb, node, list(emb.nodes))[rows]
    if elsewhere[:k].any():
        checks.warn(f"Nodes in other pieces of the network than {node!r} are left out. {ARBITRARY}")
    rows = rows[~elsewhere][:k]
    return table_of(emb.nodes, node=rows).assign(distance=x[rows])


def predict_links(
    G: AnyGraph,
    emb: Embedding,
    k: int = 20,
    *,
    source: Labels | None = None,
    target: Labels | None = None,
) -> "pd.DataFrame":
    """List the closest pairs of nodes that are not links of `G`.

    They show where this map and the network disagree. As guesses at links that are really missing,
    those of `missing_links` are right more often; `link_prediction` measures a method's.

    Parameters
    ----------
    G : graph
    emb : Embedding
        An embedding of `G`.
    k : int
        How many pairs to list.
    source, target : label, or list of labels, optional
        Consider only the pairs that have one of these nodes at that end.

    Returns
    -------
    DataFrame
        The columns "source", "target" and "distance", with the closest pair first. An undirected
        pair is listed once.

    Notes
    -----
    In an undirected network with two sides, such as people and events, only pairs across the
    sides are listed, and a warning says so. On a map that `fit` made of several pieces, only pairs
    within a piece are listed, since distances between pieces mean nothing. Give both `source` and
    `target` to choose the pairs yourself.

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("worm")
    >>> missing = predict_links(G, ht.embed(G), 5, source="AVAL")
    >>> [G.has_edge("AVAL", node) for node in missing["target"]]
    [False, False, False, False, False]
    """
    net = as_network(G)
    k = checks.integer("k", k)
    measure = Measure(net, emb, None)
    sources, targets = pairs_asked_for(net, emb, source, target)

    pairs_are_given = source is not None and target is not None
    side = None if pairs_are_given else two_sides(net)
    piece = None if pairs_are_given else unrelated_pieces(net, emb)
    if side is not None:
        checks.warn(
            f"Every link joins two sides, of {np.sum(~side)} and {np.sum(side)} nodes, so only "
            "pairs across the sides are listed. For other pairs, give both source= and target=."
        )
    s, t = _closest_non_links(net, measure, k, sources, targets, side, piece, emb.directed)
    if piece is not None and len(s) == 0:
        checks.warn(
            "No pair is listed, since there is no unlinked pair within a piece, and distances "
            "between pieces mean nothing. To see them anyway, give both source= and target=."
        )
    _warn_of_reversed_links(net, s, t)

    # `measure` gives numbers that only rank the pairs. The true distances may rank them
    # differently by a rounding error, so sort again.
    S, T = emb.positions(net.nodes)
    x = distances_between(emb, S[s], T[t])
    order = np.argsort(x, kind="stable")
    return table_of(net.nodes, source=s[order], target=t[order]).assign(distance=x[order])


def _closest_non_links(
    net: Network,
    measure: Measure,
    k: int,
    sources: np.ndarray,
    targets: np.ndarray,
    side: np.ndarray | None,
    piece: np.ndarray | None,
    has_two_positions: bool,
) -> tuple[np.ndarray, np.ndarray]:
    """The rows of the k closest unlinked pairs. Only one block of sources is held at a time."""
    x = np.empty(0)  # the closest pairs so far, in order: their values, sources and targets
    s, t = np.empty(0, int), np.empty(0, int)
    target_is_a_source = np.isin(targets, sources)
    source_is_a_target = np.isin(sources, targets)
    for part in progress(blocks(len(sources), len(net)), "pairs"):
        rows = sources[part]
        values = measure.block(rows, targets)
        keep = net.adjacency[rows].toarray()[:, targets] == 0
        keep &= rows[:, None] != targets
        if side is not None:
            keep &= side[rows, None] != side[targets]
        if piece is not None:
            keep &= piece[rows, None] == piece[targets]
        if not net.directed:
            # Where a pair comes up both ways round, keep the closer way, or the first on a tie.
            comes_twice = source_is_a_target[part, None] & target_is_a_source
            is_better = rows[:, None] < targets
            if has_two_positions:
                back = measure.block(targets, rows).T
                is_better = np.where(values == back, is_better, values < back)
            keep &= is_better | ~comes_twice
        if len(x) == k:
            keep &= values < x[-1]

        i, j = np.nonzero(keep)
        x = np.concatenate([x, values[i, j]])
        best = np.argsort(x, kind="stable")[:k]
        x = x[best]
        s = np.concatenate([s, rows[i]])[best]
        t = np.concatenate([t, targets[j]])[best]
    return s, t


def _warn_of_reversed_links(net: Network, s: np.ndarray, t: np.ndarray) -> None:
    """Warn if the guesses suggest an undirected list that was read as directed."""
    A = net.adjacency
    has_mutual_links = A.multiply(A.T).nnz > 0
    if has_mutual_links or len(s) == 0:
        return
    reversed_links = int(A[t, s].sum())
    if reversed_links > len(s) / 2:
        checks.warn(
            f"{reversed_links} of these {len(s)} pairs are existing links reversed, and no link of "
            "the network is returned. If its links have no direction, read the file with "
            "directed=False, or use G.to_undirected(), and make the map again."
        )


def pairs_asked_for(
    net: Network, emb: Embedding, source: Labels | None, target: Labels | None
) -> tuple[np.ndarray, np.ndarray]:
    """The rows of the sources, and those of the targets."""
    return _rows(net, emb, source, "source"), _rows(net, emb, target, "target")


def _rows(net: Network, emb: Embedding, nodes: Labels | None, role: str) -> np.ndarray:
    """The network's rows for those of `nodes` that have a position in this role; None means all."""
    S, T = emb.positions(net.nodes)
    has_position = ~np.isnan((S if role == "source" else T)[:, 0])
    if nodes is None:
        return np.flatnonzero(has_position)
    several = is_several(nodes, net.index)
    labels: list[Any] = list(nodes) if several else [nodes]  # type: ignore[arg-type]
    names = net.node_values("label")
    rows = np.unique([find_node(net.index, node, names) for node in labels]).astype(int)
    _positions(emb, labels if several else nodes, role)  # speaks up if a node lacks the role
    return rows[has_position[rows]]


def _in_two_pieces(emb: Embedding, a: Any, b: Any) -> np.ndarray:
    """Whether `fit` found a and b in different pieces. Each is a label or a list of labels."""
    piece_of = emb.parameters.get("piece_of", {})
    if "pieces" in emb.parameters and not piece_of:  # a map that an earlier release saved
        checks.warn(f"This map does not record which piece each node is in. {ARBITRARY}")
    of_a, of_b = ([piece_of.get(v) for v in (x if isinstance(x, list) else [x])] for x in (a, b))
    return np.array(of_a) != np.array(of_b)


def check_embedding(emb: Embedding) -> None:
    if not isinstance(emb, Embedding):
        raise TypeError(f"Expected an Embedding, not {type(emb).__name__}.")


def _position(emb: Embedding, node: Any, role: str) -> np.ndarray:
    """(d,) One node's position in a role, which it must have."""
    check_embedding(emb)
    x = getattr(emb, role)[find_node(emb.index, node)]
    if np.isnan(x[0]):
        other = "target" if role == "source" else "source"
        raise ValueError(
            f"Node {node!r} has no {role} position, since it had no {ROLES[role]} when it was "
            f"embedded. Ask about it as a {other}, or about another node."
        )
    return x


def _positions(emb: Embedding, nodes: Any, role: str) -> np.ndarray:
    """(d,) for one label, or (n, d) for a list, with NaN for the nodes that lack the role."""
    if not is_several(nodes, emb.index):
        return _position(emb, nodes, role)
    nodes = list(nodes)
    X = getattr(emb, role)[[find_node(emb.index, node) for node in nodes]]
    lacking = np.flatnonzero(np.isnan(X[:, 0]))
    if len(lacking):
        checks.warn(
            f"{len(lacking)} of the nodes, such as {nodes[lacking[0]]!r}, had no {ROLES[role]} "
            f"when they were embedded. They have no {role} position, so their pairs have no "
            "distance."
        )
    return X


def distances_between(emb: Embedding, a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """The embedding's own measure between points (..., d), such that smaller means closer."""
    if emb.measure == "hyperbolic":
        return hyperbolic_distance(a, b, emb.zeta)
    if emb.measure == "inner":
        return -np.sum(a * b, axis=-1)
    return np.linalg.norm(a - b, axis=-1)


def table_of(nodes: Sequence[Hashable], **rows: np.ndarray) -> "pd.DataFrame":
    """A column of labels for each array of rows."""
    import pandas as pd

    # As objects, so that labels come back as they went in, whatever their types.
    labels = {name: pd.Series([nodes[i] for i in rows[name]], dtype=object) for name in rows}
    return pd.DataFrame(labels)
