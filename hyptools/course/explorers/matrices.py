"""Lesson 02: proximity matrices and their approximations of low rank."""

from functools import lru_cache
from typing import Any

import numpy as np

from ..._core.resources import require_memory
from ...methods.proximity import exponential_proximity, katz_matrix
from ...network import AnyGraph, Network, embeddable
from ...plotting.style import BLUE, LIGHT, ORANGE, text
from ..controls import fit_parameter, menu, parameter_slider, slider
from ..explorer import Explorer

MOST_NAMED = 12  # with more nodes, their names do not fit beside a matrix
MOST_PAIRS = 3000  # more dots would show nothing new, and slow the slider down
SVD_BYTES = 80  # for each entry: P, U, V, the approximation, and LAPACK's work space


def _proximity(net: Network, method: str, parameter: float) -> np.ndarray:
    if method == "HOPE":
        return katz_matrix(net, parameter)
    return exponential_proximity(net.path_lengths(), parameter)


def low_rank_explorer(G: AnyGraph) -> Explorer:
    """A proximity matrix P beside S·Tᵀ, which keeps only its first singular values.

    Parameters
    ----------
    G : networkx graph or Network
        In one piece.

    Returns
    -------
    Explorer
        Its controls are "rank", "method" and "parameter" (α or q).
    """
    net = embeddable(G)
    N = len(net)
    require_memory(SVD_BYTES * N**2, "A full SVD", "Use a smaller part of the network.")
    groups = [str(group) for group in net.node_values("group")]
    order = np.argsort(groups, kind="stable")  # so that groups show as blocks
    method = menu("proximity", {"exponential": "TREXPEN", "Katz": "HOPE"})
    parameter = parameter_slider(net, method.value)

    @lru_cache(1)
    def decompose(method: str, parameter: float) -> tuple[np.ndarray, ...]:
        P = _proximity(net, method, parameter)[np.ix_(order, order)]
        return P, *np.linalg.svd(P)

    def draw(axes: list[Any], method: str, parameter: float, rank: int) -> str:
        P, U, sigma, Vt = decompose(method, parameter)
        # In a large matrix, a few large entries would leave all others white.
        top = P.max() if N <= MOST_NAMED else np.quantile(P[P > 0], 0.99)
        approximation = U[:, :rank] @ np.diag(sigma[:rank]) @ Vt[:rank]
        for ax, M in zip(axes, (P, approximation)):
            ax.imshow(M, vmin=0, vmax=top, cmap="Blues")
            ax.set(xlabel="target", ylabel="source")
            if N <= MOST_NAMED:
                names = [text(net.nodes[i], 4) for i in order]
                ax.set(xticks=range(N), yticks=range(N), xticklabels=names, yticklabels=names)
        axes[0].set_title(f"P (white 0, dark {top:.2g})")
        axes[1].set_title(f"S·Tᵀ at rank {rank}")
        shown = np.arange(min(N, max(20, rank)))
        axes[2].vlines(shown + 1, 0, sigma[shown], np.where(shown < rank, BLUE, LIGHT), linewidth=4)
        axes[2].set(
            title="Singular values", xlabel="k (kept: blue)", ylabel="$σ_k$", ylim=(0, None)
        )
        axes[2].locator_params("x", integer=True)
        error = np.linalg.norm(sigma[rank:]) / np.linalg.norm(sigma)
        return f"relative error ‖P − S·Tᵀ‖ / ‖P‖ = {error:.2f}"

    # Every rank up to 10, and then larger and larger steps up to N.
    ranks = np.union1d(np.arange(1, min(N, 10) + 1), np.geomspace(1, N, 16).round().astype(int))
    controls = {"rank": slider("rank", ranks, 2), "method": method, "parameter": parameter}
    return Explorer(
        draw,
        controls,
        [None] * 3,
        (9.6, 3.4),
        lambda: fit_parameter(parameter, net, method.value),
        alt="The proximity matrix, its approximation, and the singular values kept and dropped",
    )


def proximity_explorer(G: AnyGraph) -> Explorer:
    """Katz and exponential proximities of node pairs, against the length of the shortest path.

    Parameters
    ----------
    G : networkx graph or Network
        In one piece.

    Returns
    -------
    Explorer
        Its controls are "alpha" and "q".
    """
    net = embeddable(G)
    rng = np.random.default_rng(0)
    s, t = np.nonzero((net.hops > 0) & (net.hops != net.no_path))
    some = rng.permutation(len(s))[:MOST_PAIRS]
    s, t = s[some], t[some]
    hops = net.hops[s, t].astype(float)
    x = hops + rng.uniform(-0.25, 0.25, len(s))  # spread sideways, so that the dots can be seen

    @lru_cache(1)
    def katz(alpha: float) -> np.ndarray:
        return katz_matrix(net, alpha)[s, t]

    def draw(axes: list[Any], alpha: float, q: float) -> str:
        both = {"Katz": katz(alpha), "Exponential": exponential_proximity(hops, q)}
        for ax, (name, P), color in zip(axes, both.items(), (ORANGE, BLUE)):
            ax.plot(x[P > 0], np.log10(P[P > 0]), ".", color=color, markersize=3, alpha=0.5)
            ax.set(title=f"{name} proximity", xlabel="shortest path (steps)", ylabel="log₁₀ P")
            ax.locator_params("x", integer=True)
        level = min(2, hops.max())
        P = both["Katz"][hops == level]
        return (
            f"{len(s)} pairs · at {level:g} steps, Katz varies by a factor {P.max() / P.min():.0f}"
        )

    controls = {"alpha": parameter_slider(net, "HOPE"), "q": parameter_slider(net, "TREXPEN")}
    alt = "Proximity against path length: a cloud for each length by Katz, a sharp step otherwise"
    return Explorer(draw, controls, [None, None], (9, 3.8), alt=alt)
