"""All greedy walks at once: a table of next hops per destination, resolved by pointer doubling."""

from collections.abc import Iterator

import numpy as np

from ..resources import blocks, progress
from .hops import DegreeGroups

ROUND_OFF_BITS = 20  # measures that differ only in their last 20 bits (2e-10) are tied


def in_batches(destinations: np.ndarray, N: int) -> Iterator[np.ndarray]:
    """A few destinations at a time, so that their (N, B) tables stay in the processor's cache."""
    for part in progress(blocks(len(destinations), N, cells=max(2**15, 8 * N)), "routing"):
        yield destinations[part]


def next_hops(
    groups: DegreeGroups,
    closeness: np.ndarray,
    destinations: np.ndarray,
    rng: np.random.Generator | None,
    from_source: bool,
) -> np.ndarray:
    """(N, B) the neighbour that each node picks on the way to each of B destinations.

    `groups` comes from `hops.by_degree`; `closeness` (N, B) is the measure from each node to each
    destination, and is overwritten. A node without out-links picks itself. With `rng`, ties are
    broken at random; otherwise the destination wins, then the first in node order. With
    `from_source`, a link to the destination is taken whatever its closeness.
    """
    N, B = closeness.shape
    at_destination = destinations, np.arange(B)
    # With the node's number in place of the last bits, a plain minimum finds the best node too.
    number_bits = (1 << max(ROUND_OFF_BITS, N.bit_length() + 1)) - 1
    keys = _as_ordered_integers(closeness)
    keys += number_bits // 2  # round, so that values just below a number such as 1.0 tie with it
    keys &= ~number_bits
    if from_source:
        keys[at_destination] = np.iinfo(np.int64).min
    # Every number is raised by N, except the destination's, which therefore wins its ties.
    keys |= np.arange(N, 2 * N)[:, None]
    keys[at_destination] -= N

    best = np.repeat(np.arange(N)[:, None], B, axis=1)
    for nodes, neighbours in groups:
        options = keys.take(neighbours, axis=0)  # (k, n, B)
        winner = options.min(axis=0)
        if rng is not None:
            tied = options <= winner | number_bits
            lots = np.where(tied, rng.random(options.shape), -1)
            winner = np.take_along_axis(options, lots.argmax(axis=0)[None], axis=0)[0]
        best[nodes] = winner
    best &= number_bits
    best -= N * (best >= N)
    best[at_destination] = destinations
    return best


def _as_ordered_integers(x: np.ndarray) -> np.ndarray:
    """The floats x, overwritten by integers that have the same order.

    The bits of a positive float already sort like an integer. Those of a negative one sort the
    wrong way round, so all but its sign bit are flipped.
    """
    keys = x.view(np.int64)
    if x.min() <= 0:
        x += 0.0  # −0.0 becomes 0.0
        keys ^= (keys >> 63) & np.iinfo(np.int64).max
    return keys


def walk_lengths(step: np.ndarray, destinations: np.ndarray) -> np.ndarray:
    """(N, B) hops until each walk through the table `step` arrives; 0 if it never does."""
    B = step.shape[1]
    goal = destinations * B + np.arange(B)
    ahead = step * B + np.arange(B)  # where a walk stands after 1, 2, 4, … hops, as a flat index
    hops = np.ones(step.shape, dtype=np.int32)
    hops.flat[goal] = 0
    arrived = np.count_nonzero(ahead == goal)
    while True:
        hops += hops.take(ahead)
        ahead = ahead.take(ahead)
        arrived_before = arrived
        arrived = np.count_nonzero(ahead == goal)
        # A walk that needs more than 2n hops ends in a shorter one, of between n + 1 and 2n
        # hops. So once a doubling brings no arrival, none of the remaining walks will arrive.
        if arrived == arrived_before:
            break
    hops *= ahead == goal
    return hops
