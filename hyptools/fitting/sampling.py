"""A weighted sample of pairs, whose sum estimates a sum over all pairs without bias.

Nearly all of the link term comes from pairs that are close in angle or include a hub, so those
must be drawn most often. The points take seats round a circle, in the order of their angles, and
a hub takes several seats. Every seat is paired with the seats 1, 2, 3, … places further on. Larger
offsets are grouped into ever longer ranges, of which one random offset stands for the whole range.
A pair's weight is the length of that range, divided by the numbers of seats of its two points.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .._core.resources import blocks
from .problem import Problem

FEWEST_OFFSETS = 10  # with fewer, the ranges get so long that a single pair can weigh too much
BLOCK = 2**14  # pairs that are handled at once, few enough for the processor's cache
OFFSETS_AT_ONCE = 4  # at least; the offsets of a block share the work that depends on s alone


class Pairs(NamedTuple):
    """The point s[i] is paired with each point in column i of t."""

    s: np.ndarray  # (m,)
    t: np.ndarray  # (k, m)
    weight: np.ndarray  # (k, m)


def sample(problem: Problem, u: np.ndarray, size: int, rng: np.random.Generator) -> Iterator[Pairs]:
    """About `size` pairs, in blocks, that stand for all pairs that could be linked.

    If `size` is large enough, every pair is there, and the sum is exact.
    """
    place = _place_on_circle(u, rng)
    seats = np.maximum(1, np.round(problem.degree / problem.degree.mean())).astype(np.intp)
    if problem.symmetric and not problem.two_mode:
        # With an odd number of seats, the offsets up to half way round reach each pair once.
        if seats.sum() % 2 == 0:
            seats[seats.argmax()] += 1
        s = circle = _seated(problem.ends[0], place, seats)
        own_seat = np.arange(len(s))
        count = max(FEWEST_OFFSETS, size // len(s))
        offsets, lengths = _offsets(len(circle) // 2, count, rng)
    else:
        # Only the targets sit in the circle. A source looks both ways from where it would sit.
        s, circle = (_seated(points, place, seats) for points in problem.ends)
        own_seat = np.searchsorted(place[circle], place[s])
        own_seat += np.arange(len(s)) - np.searchsorted(place[s], place[s])  # a hub's seats differ
        count = max(FEWEST_OFFSETS, size // len(s)) // 2
        ahead, lengths_ahead = _offsets(len(circle) // 2, count, rng)
        behind, lengths_behind = _offsets((len(circle) + 1) // 2, count, rng)
        offsets = np.concatenate([ahead - 1, len(circle) - behind])
        lengths = np.concatenate([lengths_ahead, lengths_behind])

    own_seat %= len(circle)
    twice_round = np.tile(circle, 2)
    share = (1 / seats).astype(np.float32)
    share_of_s = share[s]
    node_of_s = problem.node[s]
    pairs_at_once = max(BLOCK, OFFSETS_AT_ONCE * len(s))
    for part in blocks(len(offsets), len(s), pairs_at_once):
        t = twice_round.take(own_seat + offsets[part, None])
        weight = lengths[part, None] * share_of_s * share.take(t)
        weight *= problem.node.take(t) != node_of_s  # a node and itself are no pair
        yield Pairs(s, t, weight)


def _place_on_circle(u: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """(n,) numbers that put the points in an order in which similar directions are neighbours."""
    n, d = u.shape
    if d == 2:
        return np.arctan2(u[:, 1], u[:, 0])
    # A sphere has no such order. Cut it by random planes through the origin instead, and read the
    # sides on which a point lies as a binary number. Close points share the leading digits.
    planes = n.bit_length() + 4  # about 16 cells for each point
    sides = u @ rng.normal(size=(d, planes)) > 0
    return sides @ 0.5 ** np.arange(planes)


def _seated(points: np.ndarray, place: np.ndarray, seats: np.ndarray) -> np.ndarray:
    """The point in each seat of the circle."""
    in_order = points[np.argsort(place[points])]
    return np.repeat(in_order, seats[in_order])


def _offsets(largest: int, count: int, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """One random offset from each of `count` ranges that cover 1 … largest, and their lengths."""
    edges = _range_edges(largest, min(count, largest))
    return rng.integers(edges[:-1], edges[1:]), np.diff(edges).astype(np.float32)


@lru_cache
def _range_edges(largest: int, count: int) -> np.ndarray:
    """Each range has one offset, and the remaining offsets are shared out in growing portions."""
    extra = np.geomspace(1, largest - count + 1, count + 1).round().astype(np.intp)
    return np.arange(count + 1) + extra
