"""The stochastic block model (paper, S3.1)."""

from collections.abc import Sequence

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike

from .. import checks

# The paper's two examples, each for three blocks of 100 nodes.
ASSORTATIVE = ((0.25, 0.05, 0.1), (0.05, 0.35, 0.05), (0.1, 0.15, 0.4))
DISASSORTATIVE = ((0.05, 0.25, 0.15), (0.35, 0.05, 0.2), (0.4, 0.2, 0.05))


def sbm(
    sizes: Sequence[int], p: ArrayLike, *, directed: bool = True, seed: int | None = None
) -> nx.Graph:
    """A graph in which a node of block a links to a node of block b with probability p[a][b].

    The node attribute "group" holds the block's number. `generators.ASSORTATIVE` and
    `generators.DISASSORTATIVE` are the paper's matrices.

    >>> G = sbm([100, 100, 100], ASSORTATIVE, seed=0)
    >>> len(G), G.nodes[250]
    (300, {'group': 2})
    """
    sizes, p = [checks.integer("size", n) for n in sizes], np.asarray(p, dtype=float)
    if p.shape != (len(sizes),) * 2 or not np.all((p >= 0) & (p <= 1)):
        raise ValueError(f"Give p as a {len(sizes)} × {len(sizes)} matrix of numbers from 0 to 1.")
    if not directed and not np.array_equal(p, p.T):
        raise ValueError("An undirected graph needs a symmetric p; use (p + p.T) / 2.")
    rng = np.random.default_rng(seed)  # networkx would read None as "the global generator"
    drawn = nx.stochastic_block_model(
        sizes, p.tolist(), directed=directed, seed=int(rng.integers(2**63))
    )
    G = nx.DiGraph() if directed else nx.Graph()
    G.add_nodes_from((node, {"group": block}) for node, block in sorted(drawn.nodes(data="block")))
    G.add_edges_from(drawn.edges)
    return G
