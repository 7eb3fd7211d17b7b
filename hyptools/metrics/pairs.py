"""Which pairs of nodes a task scores: all of them, or three samples as in the paper.

On a huge network, which has no table of all hop counts, the pairs end at sampled destinations.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from .._core import checks
from .._core.fast import pairs as sets
from .._core.fast.hops import hop_counts
from .._core.fast.pairs import JoinedPairs, PossibleLinks, Sample
from ..embedding import Embedding
from ..network import Network

SAMPLES = 3
MAX_PAIRS = 500_000
# Above this many nodes, the table of all hop counts (22 GB) is not made even if it would fit.
LARGEST_TABLE = 150_000
# A mean of 500 values between 0 and 1, such as the GR-score, has a standard error below 0.023.
DESTINATIONS = 500

Pairs = TypeVar("Pairs", JoinedPairs, PossibleLinks)


class Joined(NamedTuple):
    """The pairs on which mapping accuracy and routing are scored."""

    samples: Sequence[JoinedPairs | Sample]  # one set with all of them, or three samples
    destinations: np.ndarray  # the rows at which they may end
    share: float  # of all ordered pairs of different nodes, those that a path joins


def unordered(net: Network, emb: Embedding | str) -> bool:
    """Whether s–t and t–s count as one pair: neither the graph nor the map tells them apart."""
    two_positions = isinstance(emb, Embedding) and emb.directed
    return not net.directed and not two_positions


def destinations_to_sample(net: Network, max_pairs: int | None, asked: int | None) -> int | None:
    """How many destinations to sample, or None if all of them are scored."""
    targets = int(np.count_nonzero(net.in_degree))
    if asked is not None:
        asked = checks.integer("destinations", asked)
        return asked if asked < targets else None
    if max_pairs is None or _has_table_of_hops(net):
        return None
    return min(DESTINATIONS, targets)


def _has_table_of_hops(net: Network) -> bool:
    """Make that table, unless it is too large."""
    if len(net) > LARGEST_TABLE:
        return False
    try:
        return net.hops is not None
    except MemoryError:
        return False


def joined(
    net: Network, unordered: bool, max_pairs: int | None, seed: int, sampled: int | None = None
) -> Joined:
    """The pairs that a path joins; with `sampled`, those that end at so many random nodes."""
    check_sampling(max_pairs, seed)
    targets = np.flatnonzero(net.in_degree)
    if sampled is None:
        destinations = targets
        whole = net.remember(("joined", unordered), lambda: JoinedPairs(net.hops, unordered))
        count = 2.0 * len(whole) if unordered else len(whole)
    else:
        # Every pair has the same chance to be among these, so their scores estimate those of all.
        destinations = targets[sets.choose(len(targets), sampled, np.random.default_rng(seed))]
        whole = net.remember(
            ("joined", sampled, seed),
            lambda: JoinedPairs(hop_counts(net.adjacency, destinations), False, destinations),
        )
        count = len(whole) * len(targets) / max(sampled, 1)
    ordered_pairs = max(len(net) * (len(net) - 1), 1)
    samples = _all_or_samples(net, whole, max_pairs, seed)
    return Joined(samples, destinations, count / ordered_pairs)


def possible_links(
    net: Network, unordered: bool, max_pairs: int | None, seed: int
) -> Sequence[PossibleLinks | Sample]:
    """The pairs that could be links: s has out-links, t has in-links, and s ≠ t."""
    check_sampling(max_pairs, seed)
    whole = net.remember(("possible", unordered), lambda: PossibleLinks(net.adjacency, unordered))
    return _all_or_samples(net, whole, max_pairs, seed)


def _all_or_samples(
    net: Network, whole: Pairs, max_pairs: int | None, seed: int
) -> Sequence[Pairs | Sample]:
    """A list with the whole set if it is small enough; or three samples, which `net` keeps."""
    if max_pairs is None or len(whole) <= max_pairs:
        return [whole]
    size = int(max_pairs)
    rng = np.random.default_rng(seed)
    return net.remember((whole, size, seed), lambda: whole.samples(SAMPLES, size, rng))


def check_sampling(max_pairs: int | None, seed: int) -> None:
    """Refuse a size or a seed with which no sample can be drawn."""
    checks.integer("seed", seed, 0)
    if max_pairs is not None:
        checks.integer("max_pairs", max_pairs, 2)


def links(net: Network, unordered: bool) -> Sample:
    """All links."""
    return sets.links(net.adjacency, unordered)


def count_proper(net: Network, unordered: bool) -> int:
    """How many pairs could be links."""
    return len(PossibleLinks(net.adjacency, unordered))
