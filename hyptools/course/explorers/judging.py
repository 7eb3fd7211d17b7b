"""Lesson 06: thresholds and routes."""

from typing import Any

import numpy as np

from ...embedding import Embedding
from ...methods.by_name import embed
from ...metrics import pairs
from ...metrics.measures import positions
from ...metrics.reconstruction import reconstruction
from ...metrics.routing import greedy_route
from ...network import AnyGraph, as_network
from ...plotting import plot_curves, plot_route
from ...plotting.style import RED
from ..controls import menu, set_range, slider
from ..disk_explorer import DiskExplorer
from ..explorer import Explorer


def threshold_explorer(G: AnyGraph, emb: Embedding | str | None = None) -> Explorer:
    """Guess the closest pairs to be links, and see where that lies on the PR and the ROC curve.

    Parameters
    ----------
    G : networkx graph or Network
    emb : Embedding, or the name of a local predictor, optional
        By default `embed(G)`.

    Returns
    -------
    Explorer
        With the control taken, the number of pairs that are guessed to be links.

    Examples
    --------
    >>> import networkx as nx
    >>> threshold_explorer(nx.karate_club_graph()).set(taken=561).caption.split(" · ")[0]
    '78 of the closest 561 pairs are links'
    """
    net = as_network(G)
    emb = embed(net) if emb is None else emb
    result = reconstruction(net, emb)
    unordered = pairs.unordered(net, emb)
    E = len(pairs.links(net, unordered).s)
    total = pairs.count_proper(net, unordered)
    # Turn each point of the ROC curve back into counts: the links found, and the pairs taken.
    false_rates, recalls = np.nan_to_num(result.roc_curve)
    all_hits = recalls * E
    all_taken = all_hits + false_rates * (total - E)

    def draw(axes: list[Any], taken: int) -> str:
        hits = np.interp(taken, all_taken, all_hits)
        recall = hits / E
        precision = hits / taken
        false_rate = (taken - hits) / max(total - E, 1)
        plot_curves(result, ax=axes)
        axes[0].plot(recall, precision, "o", color=RED, markersize=9)
        axes[1].plot(false_rate, recall, "o", color=RED, markersize=9)
        caption = (
            f"{hits:.0f} of the closest {taken} pairs are links · precision {precision:.2f} · "
            f"recall {recall:.2f} · false positive rate {false_rate:.3f}"
        )
        if result.sampled:
            caption += " (estimated from a sample)"
        return caption

    # The slider's 40 positions grow by equal factors, from a twentieth of the links to all pairs.
    counts = np.geomspace(max(E // 20, 1), total, 40).round().astype(int)
    counts = np.unique(np.append(counts, E))
    alt = "The precision–recall curve and the ROC curve, each with a dot for the pairs taken."
    return Explorer(draw, {"taken": slider("pairs taken", counts, E)}, [None] * 2, (9, 4), alt=alt)


def route_explorer(G: AnyGraph, emb: Embedding | None = None, **routing: Any) -> Explorer:
    """Click two nodes, and follow the greedy route hop by hop.

    Parameters
    ----------
    G : networkx graph or Network
    emb : Embedding, optional
        By default `embed(G)`.
    **routing
        The options of `greedy_route`. The live disk knows only the default rule, so with any
        option matplotlib draws the route, and the nodes are chosen from menus.

    Returns
    -------
    Explorer
        With the controls start, destination and step.

    Examples
    --------
    >>> import networkx as nx
    >>> ring = nx.cycle_graph("abcde", nx.DiGraph)
    >>> route_explorer(ring).set(start="b", destination="d").caption.splitlines()[0]
    'b → c → d'
    """
    net = as_network(G)
    emb = embed(net) if emb is None else emb
    positions(net, emb)  # raises now, and not in a callback, if emb belongs to another graph
    first = int(np.flatnonzero(net.out_degree)[0])
    farthest = np.where(net.hops[first] == net.no_path, 0, net.hops[first]).argmax()

    nodes = sorted(net.nodes, key=str)
    reachable = [node for node in nodes if net.in_degree[net.index[node]]]
    start = menu("start", nodes, net.nodes[first])
    destination = menu("destination", reachable, net.nodes[farthest])
    step = slider("hop", [0], 0)
    route: list[Any] = []
    stretch = emb.method == "TREXPIC"

    def adapt() -> None:
        ends = start.value, destination.value  # between two clicks, one or both are None
        new = [start.value] if None in ends else greedy_route(net, emb, *ends, **routing)
        if new != route:
            route[:] = new
            set_range(step, range(len(route)))
            step.index = 0

    def caption(start: Any, destination: Any, step: int) -> str:
        if None in (start, destination):
            return "Click a start." if start is None else "Now click a destination."
        possible = net.hops[net.index[start], net.index[destination]] != net.no_path
        words = " → ".join(map(str, route))
        if route[-1] != destination:
            words += " (fails)" if possible else " (no path exists)"
        if step < len(route) - 1:
            count = net.out_degree[net.index[route[step]]]
            words += f"\nAt {route[step]} the walk chooses {route[step + 1]}, out of {count}."
        return words

    def draw_live(start: Any, destination: Any, step: int) -> tuple[Any, ...]:
        here = route[step]
        color = {}
        if step < len(route) - 1:
            neighbours = net.adjacency[[net.index[here]]].indices
            color = {net.nodes[i]: "next choices" for i in neighbours}
        color[here] = "here"
        options = {"color": None if start is None else color}
        return emb, net, caption(start, destination, step), options

    def draw_still(axes: list[Any], start: Any, destination: Any, step: int) -> str:
        plot_route(emb, net, start, destination, step=step, stretch=stretch, ax=axes, **routing)
        return caption(start, destination, step)

    controls = {"start": start, "destination": destination, "step": step}
    alt = "A greedy route on the map, with the neighbours that the walk can choose from."
    if routing:
        return Explorer(draw_still, controls, ["3d" if emb.d == 3 else None], (6.5, 6), adapt, alt)
    follow = {"selected": "start", "destination": "destination"}
    ends = {"selected": start.value, "destination": destination.value}
    look = {"show": "targets", "links": False, "labels": False, "stretch": stretch}
    return DiskExplorer(draw_live, controls, adapt, alt, follow, **ends, **look)
