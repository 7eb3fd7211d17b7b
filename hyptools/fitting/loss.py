"""The terms put together: one estimate of the gradient of the loss, from fresh samples."""

import numpy as np

from . import hops, links, paths, routes, sampling
from .distances import BlockDistances, Lifted, PairDistances
from .effort import Effort
from .problem import Layout, Problem

# A batch of B among N destinations stands for all, so its gradient counts N / B times. For the
# destinations themselves that would be one huge push in N / B steps, so there the factor is capped.
LARGEST_DESTINATION_FACTOR = 16


class Loss:
    """The loss of one problem, with the source of its random samples."""

    def __init__(self, problem: Problem, effort: Effort, rng: np.random.Generator) -> None:
        self.problem = problem
        self.effort = effort
        self.rng = rng
        A, node, size = problem.net.adjacency, problem.node, effort.batch_size
        self.destinations = hops.batches(A, node, problem.targets, size, rng)
        self.origins = hops.batches(A.T.tocsr(), node, problem.sources, size, rng)

    def gradient(
        self, layout: Layout, blur: np.ndarray, precision: type = np.float32
    ) -> tuple[np.ndarray, np.ndarray, float]:
        """The derivatives by r, u and R."""
        points = Lifted(layout.r, layout.u, blur, precision)
        by_R = self._add_links(points, layout)
        if self.problem.uses_hops:
            self._add_paths_and_routes(points)
        return *points.by_polar(), by_R

    def _add_links(self, points: Lifted, layout: Layout) -> float:
        """Add the links term and the strengths term, and return the derivative by R."""
        problem, weight = self.problem, self.problem.weights["links"]
        _, u, R, T = layout
        s, t = problem.links
        linked = PairDistances(points, s, t[None])
        by_x = np.full_like(linked.x, weight * links.pull(T))
        by_R = -float(by_x.sum())  # the term depends on x − R alone
        if problem.strength_rank is not None:
            slopes = paths.gradient(linked.x, problem.strength_rank[None], np.ones_like(by_x))
            by_x += problem.weights["strengths"] * len(s) * slopes
        linked.add_gradient(by_x)

        for pairs in sampling.sample(problem, u, self.effort.pairs, self.rng):
            drawn = PairDistances(points, pairs.s, pairs.t)
            by_x = weight * pairs.weight * links.push(drawn.x, R, T)
            by_R -= float(by_x.sum())
            drawn.add_gradient(by_x)
        return by_R

    def _add_paths_and_routes(self, points: Lifted) -> None:
        problem = self.problem
        batches = [next(self.destinations) for _ in range(self.effort.batches)]
        if problem.weights["paths"] and problem.symmetric:
            # Every pair has two ends, and a batch moves only the end that is not in it.
            self._add_paths(points, problem.sources, batches[0], ends=2)
        elif problem.weights["paths"]:
            self._add_paths(points, problem.sources, batches[0])
            self._add_paths(points, problem.targets, next(self.origins))
        if problem.weights["routes"]:
            sampled = sum(len(batch.points) for batch in batches)
            for batch in batches:
                self._add_routes(points, batch, sampled)

    def _hops_of(self, role: slice, batch: hops.Batch) -> np.ndarray:
        return batch.hops.take(self.problem.node[role], axis=0).astype(np.intp)

    def _add_paths(self, points: Lifted, role: slice, batch: hops.Batch, ends: int = 1) -> None:
        """Move the points of one role, by their distances and hop counts to the batch."""
        block = BlockDistances(points, role, batch.points)
        rank = self.problem.rank.take(self._hops_of(role, batch), mode="clip")
        connected = (rank > 0).astype(rank.dtype)
        weight = ends * self.problem.weights["paths"] * self.effort.paths_share
        block.add_gradient(weight * paths.gradient(block.x, rank, connected))

    def _add_routes(self, points: Lifted, batch: hops.Batch, sampled: int) -> None:
        """Move the target points, which a walker compares. The step has `sampled` destinations."""
        problem = self.problem
        h = self._hops_of(problem.sources, batch)
        behind = problem.behind.take(h, mode="clip")
        flow = problem.flow.take(h, mode="clip")
        if not problem.symmetric:
            h = self._hops_of(problem.targets, batch)
        ahead = problem.ahead.take(h, mode="clip")
        # The table reads h = 0 as "no path", but a step onto the destination earns in full.
        ahead[batch.points - problem.targets.start, np.arange(len(batch.points))] = 1

        block = BlockDistances(points, problem.targets, batch.points)
        by_x = routes.gradient(block.x, routes.Choices(problem.A, ahead, behind, flow))
        weight = problem.weights["routes"] * self.effort.routes_share
        by_x *= weight / (problem.pairs_per_destination * sampled)
        factor = problem.A.shape[1] / sampled
        block.add_gradient(by_x, batch_share=min(1, LARGEST_DESTINATION_FACTOR / factor))
