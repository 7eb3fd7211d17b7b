"""Lesson 01: the plane and its points, to be dragged in the live disk."""

from typing import Any

import networkx as nx
import numpy as np

from ..._core import checks
from ...embedding import Embedding
from ...geometry import from_hyperboloid, from_polar, hyperbolic_distance
from ...network import Network
from ..controls import Clicked, slider, steps
from ..disk_explorer import DiskExplorer

# By the number of children, a ζ at which the branches of the tree stay well clear of each other.
ZETA_WITH_ROOM = {2: 1.2, 3: 2}


def even_tree(tree: nx.Graph, zeta: float) -> np.ndarray:
    """(N, 2) places for the nodes 0, 1, …: all links 1 long, and at equal angles at each node.

    A walker starts at node 0, and for each link turns on the spot and takes one step. Both moves
    are matrices on the hyperboloid of lesson 05; the first column of their product is the place.
    """
    c, s = np.cosh(zeta), np.sinh(zeta)
    step = np.array([[c, s, 0], [s, c, 0], [0, 0, 1]])
    walks = {0: np.eye(3)}
    for parent, children in nx.bfs_successors(tree, 0):
        for k, child in enumerate(children, 1):
            angle = np.pi + 2 * np.pi * k / tree.degree[parent]  # π would lead back
            turn = np.eye(3)
            turn[1:, 1:] = from_polar(1, angle + np.array([0, np.pi / 2])).T
            walks[child] = walks[parent] @ turn @ step
    return from_hyperboloid([walks[node][:, 0] for node in tree], zeta)


def _tree(children: int) -> nx.Graph:
    """Five levels below a root with three children. Other nodes have `children` of them."""
    tree = nx.empty_graph(1)
    level = [0]
    for depth in range(5):
        first_child = len(tree)
        for parent in level:
            for _ in range(children if depth else 3):
                tree.add_edge(parent, len(tree))
        level = list(range(first_child, len(tree)))
    return tree


def plane_explorer(children: int = 3) -> DiskExplorer:
    """A tree whose links are all 1 long, in a plane that can be dragged and flattened.

    Parameters
    ----------
    children : 2 or 3
        How many children a node has. The root always has three.

    Returns
    -------
    DiskExplorer
        Its control is "zeta".
    """
    checks.choice("children", children, ZETA_WITH_ROOM)
    tree = _tree(children)
    net = Network(tree)
    unlinked = net.path_lengths() > 1
    levels = {node: f"level {k}" for node, k in nx.shortest_path_length(tree, 0).items()}

    def draw(zeta: float) -> tuple[Any, ...]:
        X = even_tree(tree, zeta)
        x = hyperbolic_distance(X[:, None], X, zeta)
        caption = (
            f"every link is 1 long · the closest unlinked pair is {x[unlinked].min():.2f} apart"
        )
        return Embedding(net.nodes, X, X, "hyperbolic", "A tree", {"zeta": zeta}), net, caption

    alt = "A tree of five levels in the Poincaré disk, whose branches shrink towards the rim"
    controls = {"zeta": slider("ζ", steps(0.2, 2.4, 0.2), ZETA_WITH_ROOM[children])}
    look: dict[str, Any] = {"view": "poincare", "color": levels, "labels": False, "compact": True}
    return DiskExplorer(draw, controls, alt=alt, height=600, **look)


def corner_angles(sides: np.ndarray) -> np.ndarray:
    """The angles of a hyperbolic triangle, each opposite its side, by the law of cosines."""
    b, c = np.roll(sides, 1), np.roll(sides, 2)
    cosine = (np.cosh(b) * np.cosh(c) - np.cosh(sides)) / (np.sinh(b) * np.sinh(c))
    return np.arccos(np.clip(cosine, -1, 1))


def triangle_explorer() -> DiskExplorer:
    """Three points to drag, with the sides and the angles of their triangle.

    Returns
    -------
    DiskExplorer
        Its control "corners" holds the three points as an Embedding.
    """
    net = Network(nx.cycle_graph("abc"))
    X = from_polar(np.array([5, 2, 1]), np.radians([20, 80, 250]))

    def draw(corners: Embedding) -> tuple[Any, ...]:
        X = corners.source
        sides = hyperbolic_distance(X, np.roll(X, -1, axis=0))
        caption = "ab = {:.2f} · bc = {:.2f} · ca = {:.2f}".format(*sides)
        if sides.min() > 1e-6:  # two corners on one spot have no angle
            caption += f" · the angles add up to {np.degrees(corner_angles(sides).sum()):.0f}°"
        return corners, net, caption

    controls = {"corners": Clicked(value=Embedding(net.nodes, X, X, "hyperbolic", "A triangle"))}
    alt = "A triangle in the native disk, whose sides bend towards the origin"
    look: dict[str, Any] = {"movable": True, "labels": True, "color": None, "compact": True}
    return DiskExplorer(
        draw, controls, alt=alt, follow={"embedding": "corners"}, height=520, **look
    )
