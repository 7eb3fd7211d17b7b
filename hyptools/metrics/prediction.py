"""Link prediction (paper, S7): hide some links, embed the rest, and look for the hidden ones."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np

from .._core import checks
from .._core.fast.pairs import PossibleLinks, Sample
from .._core.resources import progress
from ..embedding import Embedding
from ..methods.by_name import embed
from ..network import AnyGraph, Network, as_network
from . import pairs
from .local import PREDICTORS
from .reconstruction import ranker, score_ranking
from .results import LinkPrediction, Reconstruction
from .splits import Link, hide_links

WHY_NOT_SCORED = (
    "Hiding each of those cut the graph, or took a node's last out- or in-link. In a tree every "
    "link does; in other graphs, keep_connected=True hides only links that can be scored."
)


def score_hidden(
    rest: AnyGraph, emb: Embedding | str, hidden: Iterable[Link], *, measure: str | None = None
) -> Reconstruction:
    """Rank all unlinked pairs of `rest`, and score how early the `hidden` links come.

    A hidden link counts only if its source still has out-links in `rest` and its target
    in-links, since otherwise one of its ends has no position.

    Parameters
    ----------
    rest, hidden : graph and list of links
        What `hide_links` returns.
    emb : Embedding or str
        A map of `rest`, or the name of a baseline from `PREDICTORS`.
    measure : str, optional
        As for `evaluate`.

    Returns
    -------
    Reconstruction

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S7.

    Examples
    --------
    >>> import networkx as nx
    >>> rest, hidden = hide_links(nx.karate_club_graph())
    >>> score_hidden(rest, "random", hidden).auroc
    0.5
    """
    net = as_network(rest)
    table = ranker(net, emb, measure)
    unordered = pairs.unordered(net, emb)
    possible = PossibleLinks(net.adjacency, unordered)
    hidden_places = possible.places(_scorable(net, hidden, unordered))
    known_places = possible.places(possible.links)
    if np.isin(hidden_places, known_places).any():
        raise ValueError("Some hidden links are still in the graph; pass what hide_links returns.")
    x = possible.values(table)
    linked = x[hidden_places]
    unlinked = np.delete(x, np.concatenate([hidden_places, known_places]))
    if len(linked):
        return score_ranking(linked, unlinked, table.name)
    checks.warn(
        f"The scores are undefined (NaN): none of the hidden links counts. {WHY_NOT_SCORED}"
    )
    with checks.collect_notes():  # it would warn again, that there are no links to find
        return score_ranking(linked, unlinked, table.name)


def _scorable(net: Network, hidden: Iterable[Link], unordered: bool) -> Sample:
    """Those hidden links whose source still has out-links, and whose target in-links."""
    wanted = {(net.index[a], net.index[b]) for a, b in hidden if a in net.index and b in net.index}
    if not net.directed:
        wanted |= {(t, s) for s, t in wanted}
    s, t = np.array(sorted(wanted), dtype=int).reshape(-1, 2).T
    have_positions = (net.out_degree[s] > 0) & (net.in_degree[t] > 0)
    keep = have_positions & (s < t if unordered else s != t)
    return Sample(s[keep], t[keep])


def link_prediction(
    G: AnyGraph,
    method: str | Callable[..., Embedding] = "TREXPEN-R",
    *,
    share: float = 0.1,
    repeats: int = 5,
    measure: str | None = None,
    seed: int | None = 0,
    keep_connected: bool = False,
    **parameters: Any,
) -> LinkPrediction:
    """Several times over: hide some links, embed the rest, and score how well they are found.

    Parameters
    ----------
    G : networkx graph or Network
    method : str or function
        A name for `embed`; a name from `PREDICTORS`; or a function, such as `fit`, from the graph
        without the hidden links to an Embedding. If link lengths come from the topology, compute
        them inside that function, since they would otherwise depend on the hidden links.
    share, keep_connected
        As for `hide_links`.
    repeats : int
        The number of runs, each with other hidden links.
    measure : str, optional
        As for `evaluate`.
    seed : int
        The same seed hides the same links, whatever the method.
    **parameters
        Passed on to the method.

    Returns
    -------
    LinkPrediction
        The `runs`, and the `mean` and `std` of each score.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S7.

    Examples
    --------
    >>> import networkx as nx
    >>> link_prediction(nx.les_miserables_graph(), "common_neighbours").mean["auroc"] > 0.9
    True
    """
    if method in PREDICTORS and parameters:
        raise ValueError(f"The predictor {method!r} has no options; leave out {list(parameters)}.")
    embed_rest = method if callable(method) else partial(embed, method=method)
    rng = np.random.default_rng(seed)
    runs = []
    hidden_count = 0
    scored_counts = []  # for each run
    with checks.collect_notes() as notes:  # each warning once, however many runs meet it
        for _ in progress(range(checks.integer("repeats", repeats)), "link prediction"):
            rest, hidden = hide_links(G, share, seed=rng, keep_connected=keep_connected)
            net = as_network(rest)
            emb = str(method) if method in PREDICTORS else embed_rest(rest, **parameters)
            runs.append(score_hidden(net, emb, hidden, measure=measure))
            hidden_count += len(hidden)
            scored_counts.append(len(_scorable(net, hidden, unordered=not net.directed)))
    scored = sum(scored_counts)
    useful_runs = np.count_nonzero(scored_counts)
    if scored > 0 and (useful_runs < repeats or scored < hidden_count / 2):
        notes = [note for note in notes if WHY_NOT_SCORED not in note]
        notes.append(
            f"The means rest on {scored} of the {hidden_count} hidden links, from {useful_runs} "
            f"of the {repeats} runs; the other links do not count. {WHY_NOT_SCORED}"
        )
    for note in notes:
        checks.warn(note)
    return LinkPrediction(tuple(runs))
