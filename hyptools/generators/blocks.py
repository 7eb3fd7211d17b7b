"""The stochastic block model (paper, S3.1)."""

from collections.abc import Sequence

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike

from .._core import checks

# The paper's two examples, each for three blocks of 100 nodes.
ASSORTATIVE = ((0.25, 0.05, 0.1), (0.05, 0.35, 0.05), (0.1, 0.15, 0.4))
DISASSORTATIVE = ((0.05, 0.25, 0.15), (0.35, 0.05, 0.2), (0.4, 0.2, 0.05))


def sbm(
    sizes: Sequence[int], p: ArrayLike, *, directed: bool = True, seed: int | None = None
) -> nx.Graph:
    """A random graph whose nodes form blocks, with a chance of a link for each pair of blocks.

    Parameters
    ----------
    sizes : list of int
        The number of nodes in each block.
    p : matrix
        A node of block a links to a node of block b with the probability p[a][b].
        `generators.ASSORTATIVE` and `generators.DISASSORTATIVE` are the paper's matrices.
    directed : bool
        If False, p must be symmetric.
    seed : int, optional
        networkx draws the links, so another version of it may give another graph for this seed.

    Returns
    -------
    networkx DiGraph or Graph
        The node attribute "group" holds the block's number.

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, section S3.1.

    Holland, Laskey and Leinhardt, Stochastic blockmodels: first steps, Social Networks 5 (1983).

    Examples
    --------
    >>> G = sbm([100, 100, 100], ASSORTATIVE, seed=0)
    >>> len(G), G.nodes[250]
    (300, {'group': 2})
    """
    sizes = [checks.integer("size", n) for n in sizes]
    p = np.asarray(p, dtype=float)
    if p.shape != (len(sizes), len(sizes)) or not np.all((p >= 0) & (p <= 1)):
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
