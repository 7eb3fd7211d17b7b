"""`missing_links`: a blend of a map and local counts, trained on links hidden from the network."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from .._core import checks
from ..embedding import Embedding
from ..network import AnyGraph, Network, as_network
from .candidates import Candidates, candidates
from .hidden import Split, map_for_links, splits
from .queries import Labels, pairs_asked_for, table_of

if TYPE_CHECKING:
    import pandas as pd

TRAINING_SPLITS = 3
MANY_LINKS = 20_000  # with so many, one split hides enough to train on
TRAINING_SOURCES = 2000  # at most, in each split; that is plenty for so few weights
PENALTY = 10  # on the squares of the weights, which matters where few links can be hidden


class Examples(NamedTuple):
    """The n candidates of one split, and which of them are its hidden links."""

    s: np.ndarray
    t: np.ndarray
    inputs: np.ndarray
    is_hidden: np.ndarray


def missing_links(
    G: AnyGraph,
    k: int = 20,
    source: Labels | None = None,
    target: Labels | None = None,
    seed: int = 0,
) -> "pd.DataFrame":
    """List the unlinked pairs that look most like links of `G`. Not from the paper.

    A pair's score is a weighted sum of its closeness on an 8-dimensional map, of counts of the
    short paths between its nodes, and of their degrees. The weights are those that best find
    links which were hidden from `G` at random. The weights of links play no part.

    Parameters
    ----------
    G : graph
        With at least 30 links, and not a tree, since some links must be hidden.
    k : int
        How many pairs to list.
    source, target : label, or list of labels, optional
        Consider only the pairs that have one of these nodes at that end.
    seed : int

    Returns
    -------
    DataFrame
        The columns "source", "target" and "score", with the highest score first. A score only
        ranks the pairs, and is no probability. `assess` measures how many guesses are right.

    Notes
    -----
    A source must have out-links and a target in-links. The pairs lie within a piece, and in a
    two-mode network across the sides, unless you give both `source` and `target`. An undirected
    pair is listed once.

    References
    ----------
    Ghasemian, Hosseinmardi, Galstyan, Airoldi and Clauset, Stacking models for nearly optimal link
    prediction in complex networks, PNAS 117 (2020).

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("karate")
    >>> guesses = missing_links(G, 3)
    >>> [G.has_edge(s, t) for s, t in zip(guesses["source"], guesses["target"])]
    [False, False, False]
    """
    net = as_network(G)
    k = checks.integer("k", k)
    seed = checks.integer("seed", seed, 0)
    links = net.adjacency.nnz // (1 if net.directed else 2)
    training = splits(net, TRAINING_SPLITS if links < MANY_LINKS else 1, seed)
    sources, targets = pairs_asked_for(net, _roles(net), source, target)
    weights = train([examples(split, map_for_links(split.rest, seed)) for split in training])

    emb = map_for_links(net, seed)
    any_pair = source is not None and target is not None
    s, t, score = best_pairs(candidates(net, emb, sources, targets, k, any_pair), weights, k)
    return table_of(net.nodes, source=s, target=t).assign(score=score)


def _roles(net: Network) -> Embedding:
    """A map that only tells each node's roles, with which labels are checked before any fit."""
    S, T = np.where([net.out_degree, net.in_degree], 0, np.nan)[:, :, None]
    return Embedding(net.nodes, S, T)


def examples(split: Split, emb: Embedding) -> Examples:
    """The candidates that `emb`, a map of the rest, and the local counts of the rest give."""
    rest = split.rest
    sources = np.random.default_rng(0).permutation(np.flatnonzero(rest.out_degree))
    found = candidates(rest, emb, sources[:TRAINING_SOURCES], np.flatnonzero(rest.in_degree))
    s, t, inputs = map(np.concatenate, zip(*found))
    return Examples(s, t, inputs, split.hides(s, t))


def train(training: Sequence[Examples]) -> np.ndarray:
    """The weight of each input, by logistic regression."""
    X = np.concatenate([part.inputs for part in training])
    y = np.concatenate([part.is_hidden for part in training])
    # On a common scale, one penalty suits all inputs. The column of ones is for the intercept.
    scale = np.where(X.std(axis=0) > 1e-9, X.std(axis=0), 1)
    X = np.column_stack([(X - X.mean(axis=0)) / scale, np.ones(len(X))])

    def loss(w: np.ndarray) -> tuple[float, np.ndarray]:
        z = X @ w
        penalised = np.append(w[:-1], 0)
        value = np.sum(np.logaddexp(0, z) - y * z) + PENALTY * penalised @ penalised / 2
        return value, X.T @ (expit(z) - y) + PENALTY * penalised

    w = minimize(loss, np.zeros(X.shape[1]), jac=True, method="L-BFGS-B").x
    return w[:-1] / scale


def best_pairs(
    blocks: Iterable[Candidates], weights: np.ndarray, k: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The rows s and t of the k candidates with the highest scores, and these scores."""
    s, t, score = np.empty(0, int), np.empty(0, int), np.empty(0)
    for block in blocks:
        score = np.concatenate([score, block.inputs @ weights])
        best = np.argsort(-score, kind="stable")[:k]
        score = score[best]
        s = np.concatenate([s, block.s])[best]
        t = np.concatenate([t, block.t])[best]
    return s, t, score
