"""`fit`: one map that serves links, paths and routes at once. Not from the paper.

Read `links`, `paths`, `routes` and `strengths` for the terms of the loss, `sampling` for the pairs
that stand for all, and `descent` for the optimiser. docs/fit.md explains the whole.
"""

from collections.abc import Callable
from numbers import Real
from typing import Any

import numpy as np
from scipy.sparse import csgraph

from .._core import checks
from .._core.resources import progress
from .._core.wording import advice, options
from ..embedding import Embedding
from ..network import AnyGraph, Network, as_network
from . import strengths, tries
from .effort import ROUNDS
from .goals import Goal, merit, weights_of
from .problem import Layout, Problem
from .sides import two_sides

__all__ = ["fit"]

NEARLY_COMPLETE = 0.75  # with this share of all pairs linked, the links alone say little
MUCH_WORSE = 0.07  # a loss of this much in each term's score is worth a warning


def fit(
    G: AnyGraph,
    d: int = 2,
    *,
    goal: Goal = "balanced",
    strength: str | None = None,
    length: str | None = None,
    start: Embedding | None = None,
    seed: int = 0,
    callback: Callable[[Embedding], object] | None = None,
) -> Embedding:
    """Find a hyperbolic map in which links are short, distances follow paths, and routes arrive.

    This is an addition of hyptools. Unlike the paper's methods it optimises smooth versions of the
    very scores of `evaluate`, so judge it on hidden links too. Its time is in proportion to the
    number of links. If you interrupt it, it returns the map so far, with a warning.

    Parameters
    ----------
    G : networkx graph or Network
        If it is in pieces, each piece gets a sector of the disk, and isolated nodes one more. If
        it is undirected and has two sides, such as people and events, only the pairs across the
        sides count as possible links.
    d : int
        The number of dimensions, at least 2.
    goal : "balanced", "links", "paths" or "routes"
        Or weights for the last three, where "balanced" is {"links": 1, "paths": 1, "routes": 1}.
        To infer a geometry, take "links". To predict links, take "links" and d = 8.
    strength : str, optional
        A link attribute, such as "weight", in which larger means closer. Stronger links then come
        out shorter. Only the order of the values matters. Without it, weights play no part.
    length : str, optional
        In place of `strength`: a link attribute, such as "minutes", in which larger means further
        apart. Here too only the order matters, and paths are still counted in hops.
    start : Embedding, optional
        An earlier result of `fit`, for a graph that has since changed. Its nodes stay near where
        they were, and newcomers are placed by their links. A map is also fitted afresh, and a
        warning says if that one is much better. The constructed map of a tree is always made anew.
    seed : int
        The same seed gives the same map.
    callback : function, optional
        Gets the Embedding after each of the 100 rounds. Where several starts are tried, as on
        small networks, it gets the rounds of the first, and the best map as the last round.

    Returns
    -------
    Embedding
        Hyperbolic. Its `parameters` hold the R and T of the link probability, the number of
        `pieces` if there are several, and `two_mode=True` if the graph was fitted across two sides.
        `piece_of` and `side_of` then give the piece and the side of each node.

    References
    ----------
    The link probability is that of Krioukov, Papadopoulos, Kitsak, Vahdat and Boguñá, Hyperbolic
    geometry of complex networks, Physical Review E 82, 036106 (2010).

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("karate")
    >>> scores = ht.evaluate(G, ht.fit(G))
    >>> scores.auroc > 0.95, scores.gr_score > 0.95
    (True, True)
    """
    d = checks.integer("d", d, 2)
    seed = checks.integer("seed", seed, 0)
    weights = weights_of(goal)
    net = as_network(G)
    if net.adjacency.nnz == 0:
        raise ValueError("There is nothing to embed: give a graph with a link between two nodes.")
    if start is not None:
        _check_start(start, d)
    W = strengths.read(net, strength, length)
    if W is None:
        _warn_if_nearly_complete(net)

    problem = Problem(net, weights, d, W)
    # The angles of a tree's constructed map are too fine for the descent to continue from them.
    earlier = None if start is None or start.parameters.get("constructed") else start
    if earlier is None:
        attempts = tries.fresh(problem, seed)
    else:
        attempts = tries.continued(problem, earlier, seed)
    zeta = 1.0 if start is None else start.zeta
    record: dict[str, Any] = {"goal": goal if isinstance(goal, str) else weights, "seed": seed}
    if strength is not None:
        record["strength"] = strength
    if length is not None:
        record["length"] = length
    side = two_sides(net)
    if side is not None:
        record["two_mode"] = True
        record["side_of"] = dict(zip(net.nodes, side.astype(int).tolist()))
    piece_count, piece = csgraph.connected_components(net.adjacency)
    if piece_count > 1:
        record["pieces"] = int(piece_count)
        record["piece_of"] = dict(zip(net.nodes, piece.tolist()))

    latest: dict[int, Layout] = {}  # of each attempt

    def map_of(i: int) -> Embedding:
        how = {"constructed": True} if attempts[i].constructed else {}
        return tries.embedding(problem, latest[i], zeta, record | how)

    merits = [0.0]
    done = 0
    try:
        # All attempts advance together, so that the callback's calls are spread over the work.
        for _ in progress(range(1 if attempts[0].constructed else ROUNDS), "fitting"):
            if callback and done:
                callback(map_of(0))
            for i, attempt in enumerate(attempts):
                layout = next(attempt.rounds, None)
                if layout is not None:
                    latest[i] = layout
            done += 1
        if len(attempts) > 1:
            merits = [merit(problem, map_of(i), weights) for i in latest]
    except KeyboardInterrupt:
        if not latest:
            raise
        checks.warn(f"Interrupted after {done} of {ROUNDS} rounds; this is the map so far.")
        return map_of(0)

    result = map_of(int(np.argmax(merits)) if earlier is None else 0)
    if start is not None:
        _warn_of_poor_start(start, result, merits, weights)
    if callback:
        callback(result)
    return result


def _check_start(start: Embedding, d: int) -> None:
    if not isinstance(start, Embedding) or start.geometry != "hyperbolic":
        raise ValueError(f"start takes a hyperbolic embedding, such as fit returns, not {start!r}.")
    if start.d != d:
        raise ValueError(f"start has {start.d} dimensions, but d={d}; pass {options(d=start.d)}.")


def _warn_of_poor_start(
    start: Embedding, result: Embedding, merits: list[float], weights: dict[str, float]
) -> None:
    """`merits` are those of all tries. If `start` was continued, that try is the first."""
    if start.parameters.get("constructed"):
        if not result.parameters.get("constructed"):
            checks.warn(
                "start is the constructed map of a tree, which does not suit this graph or goal. "
                "The map was fitted afresh, so its nodes have moved."
            )
    elif max(merits) - merits[0] > MUCH_WORSE * sum(weights.values()):
        foreign = f"start was not made by fit (its method is {start.method!r}). "
        checks.warn(
            f"{'' if start.method == 'fit' else foreign}Keeping the nodes near their places in "
            f"start makes this map much worse: the scores of its goal add up to {merits[0]:.2f}, "
            f"against {max(merits):.2f} for a fresh map. For the best map, leave start out."
        )


def _warn_if_nearly_complete(net: Network) -> None:
    """Where nearly every pair is linked, the network's structure is in its weights."""
    density = net.adjacency.nnz / (len(net) * (len(net) - 1))
    if density < NEARLY_COMPLETE:
        return
    data = [link[2] for link in net.to_graph().edges(data=True)]
    for name, value in data[0].items():
        if isinstance(value, Real) and any(other.get(name) != value for other in data):
            remedy = advice(
                python=f"Pass strength={name!r} if larger values mean closer, or "
                f"length={name!r} if they mean further apart.",
                command_line="If larger values mean closer, run "
                "`hyptools map {network} --weights-as strengths`. If they are lengths, run "
                "`hyptools map {network} --weights-as lengths`.",
            )
            checks.warn(
                f"{density:.0%} of all pairs are linked and their weights are not used, so this "
                f"map says little. {remedy}"
            )
            return
