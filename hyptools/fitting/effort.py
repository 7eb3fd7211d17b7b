"""How much work a fit gets: enough for good scores, and in proportion to the number of links."""

from typing import NamedTuple

import numpy as np

from .problem import Problem

ROUNDS = 100  # the callback gets the map after each
# Steps in a round. The more of the gradient is sampled, the more steps must average out its noise.
STEPS_IF_EXACT = 2
STEPS_IF_PAIRS_ARE_SAMPLED = 3
STEPS_IF_DESTINATIONS_ARE_SAMPLED = 6
# Sampled destinations make the points jitter, so the steps then shrink further, to this share.
COLD_STEP_IF_DESTINATIONS_ARE_SAMPLED = 0.4

PAIRS_PER_LINK = 24  # in a round; with half as many, precision falls by about 0.01
FEWEST_PAIRS = 60_000  # in a round; fewer would save a small network hardly any time

BLOCK = 2**15  # distances to a batch of destinations, few enough for the processor's cache
SMALLEST_BATCH = 32  # with fewer destinations, numpy's loops are too short to be quick
# The routes term is noisiest where nodes have many neighbours to choose from.
DESTINATIONS_PER_NEIGHBOUR = 12
MOST_DESTINATIONS = 192  # in a step
# In a round. A larger network first gets fewer batches in a step, and then fewer steps.
MOST_DISTANCES = 2_500_000

# Where a node is a destination less often than this in the whole fit, a term sees few of the close
# pairs, and disturbs the order that the links term gives them. Its weight then falls in proportion.
FEWEST_VISITS_FOR_PATHS = 4
FEWEST_VISITS_FOR_ROUTES = 2


class Effort(NamedTuple):
    """The steps in a round, and what one step samples."""

    steps: int
    pairs: int
    batches: int  # of destinations
    batch_size: int
    cold_step: float  # a factor for the length of the last steps
    paths_share: float  # a factor for the weight of the paths term
    routes_share: float  # a factor for the weight of the routes term


def effort(problem: Problem) -> Effort:
    """The work for this network and goal."""
    sources, targets = problem.A.shape
    rows = max(sources, targets)  # of a block of distances
    batch_size = max(SMALLEST_BATCH, BLOCK // rows)
    cold_step = 1.0
    if batch_size >= rows:
        steps = STEPS_IF_EXACT
    elif problem.uses_hops:
        affordable = max(STEPS_IF_PAIRS_ARE_SAMPLED, MOST_DISTANCES // (rows * batch_size))
        steps = min(STEPS_IF_DESTINATIONS_ARE_SAMPLED, affordable)
        cold_step = COLD_STEP_IF_DESTINATIONS_ARE_SAMPLED
    else:
        steps = STEPS_IF_PAIRS_ARE_SAMPLED
    pairs = max(FEWEST_PAIRS, PAIRS_PER_LINK * len(problem.links[0])) // steps

    destinations = 0.0
    if problem.weights["routes"]:
        wanted = DESTINATIONS_PER_NEIGHBOUR * problem.A.nnz / sources
        destinations = min(wanted, targets, MOST_DESTINATIONS, MOST_DISTANCES / (steps * rows))
    batches = max(1, int(np.round(destinations / batch_size)))
    visits = ROUNDS * steps * batch_size / targets  # from one batch in each step
    # The paths term is lowered for the sake of the links, so less if the goal cares less for them.
    paths_share = min(1, visits / FEWEST_VISITS_FOR_PATHS) ** problem.weights["links"]
    routes_share = min(1, batches * visits / FEWEST_VISITS_FOR_ROUTES)
    return Effort(steps, pairs, batches, batch_size, cold_step, paths_share, routes_share)
