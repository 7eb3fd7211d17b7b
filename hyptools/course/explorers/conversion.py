"""Lessons 04 and 05: the two ways into hyperbolic space."""

import io
from collections.abc import Callable, Hashable
from functools import cache, lru_cache
from typing import Any

import numpy as np
import PIL.Image

from ...embedding import Embedding
from ...geometry import from_polar, polar, to_hyperboloid
from ...methods.by_name import embed
from ...methods.mic import mic
from ...methods.trexpic import trexpic
from ...network import AnyGraph, Network, embeddable
from ...plotting.background import draw_background
from ...plotting.style import BLUE, GREY, LIGHT, ORANGE, RED
from ...plotting.view import View
from ...viewer import explore
from ..controls import clicked, menu, parameter_slider, slider, steps, switch, tie
from ..disk_explorer import DiskExplorer
from ..explorer import Explorer
from ..sheet import Sheet
from .drawing import scores_of, steadier

ZETAS = [0.25, 0.5, 1, 1.5, 2, 3, 4]
MAP_TITLES = ["Euclidean targets", "Hyperbolic targets"]
STAR: dict = {"marker": "*", "color": RED, "mec": "black", "markersize": 16, "zorder": 5}


class _SheetBelowMaps(Sheet):
    """The Sheet below two live disks. A still picture has no live disks, so it gets drawn ones."""

    def __init__(self, draw_maps: Callable[..., None]) -> None:
        super().__init__([None, None], (9, 2.7))
        self._maps = Sheet([None, None], (9, 3.6))
        self._draw_maps = draw_maps
        self._values: dict[str, Any] | None = None

    def show(self, draw: Callable[..., Any], values: dict[str, Any]) -> Any:
        self._values = None  # so it stays if these values raise an error
        caption = super().show(draw, values)
        self._values = values
        return caption

    def png(self) -> bytes:
        if self._values is None:
            return super().png()
        self._maps.show(self._draw_maps, self._values)
        upper = PIL.Image.open(io.BytesIO(self._maps.png()))
        lower = PIL.Image.open(io.BytesIO(super().png()))
        file = io.BytesIO()
        PIL.Image.fromarray(np.vstack([np.array(upper), np.array(lower)])).save(file, "png")
        return file.getvalue()


def _targets(emb: Embedding, names: list[Hashable]) -> Embedding:
    """These targets alone, at their true radii, in the directions of the first two coordinates."""
    _, T = emb.positions(names)
    radii, _ = polar(T)
    _, directions = polar(T[:, :2])
    X = radii[:, None] * directions
    return Embedding(names, X, X, emb.geometry, emb.method, emb.parameters)


def _draw_points(ax: Any, emb: Embedding, X: np.ndarray, **style: Any) -> None:
    """The points X, on the background that suits the embedding's geometry."""
    view = View(emb)
    draw_background(ax, view)
    ax.plot(*view.points(X).T, "o", markersize=3, **style)


def _log_volume_ratios(r_euc: np.ndarray, r_hyp: np.ndarray, d: int, zeta: float) -> np.ndarray:
    """(2, n): log₁₀ of each node's two volumes, relative to those of the most attractive node."""
    exponent = zeta * (d - 1) * r_hyp
    with np.errstate(divide="ignore"):  # the volumes themselves can overflow
        log_V_euc = d * np.log(r_euc)
        log_V_hyp = exponent + np.log(-np.expm1(-exponent))
    return np.array([log_V_euc - log_V_euc.max(), log_V_hyp - log_V_hyp.min()]) / np.log(10)


def _draw_half_lines(ax: Any, ratios: np.ndarray, chosen: int) -> None:
    """Two half-lines, with a line from each node's Euclidean volume to its hyperbolic one."""
    # One line that NaNs cut into pieces is drawn far more quickly than many lines.
    n = ratios.shape[1]
    x = np.column_stack([*ratios, np.full(n, np.nan)]).ravel()
    y = np.tile([1, 0, np.nan], n)
    ax.plot(x, y, "|-", color=LIGHT, mec=BLUE, linewidth=0.4)
    ax.plot(ratios[:, chosen], [1, 0], **STAR)
    ax.set(title="Volumes on the half-line", ylim=(-0.4, 1.4))
    ax.set_xlabel("log₁₀ of volume / volume of the most attractive")
    ax.set_yticks([0, 1], ["hyperbolic", "Euclidean"])


def _two_disks(net: Network, maps: list[Embedding]) -> Any:
    """A control made of two live disks, which always have the same node selected."""
    groups = {node: g for node, g in zip(net.nodes, net.node_values("group")) if g is not None}
    color = groups if groups.keys() & maps[0].nodes else None
    look: dict[str, Any] = {"color": color, "legend": False, "labels": False, "compact": True}
    disks = [explore(emb, height=400, title=title, **look) for emb, title in zip(maps, MAP_TITLES)]
    control = clicked(disks[0])
    control.children = disks
    tie(control, disks[1], "selected")
    return control


def mic_explorer(G: AnyGraph, method: str = "TREXPEN-R", **parameters: Any) -> Explorer:
    """MIC for one target: its place in both maps, its volumes on the half-line, and its radii.

    Parameters
    ----------
    G : networkx graph or Network
        In one piece.
    method : str
        The Euclidean method. Its map is centred before it is converted.
    parameters
        Passed on to `embed`, such as q=2.

    Returns
    -------
    Explorer
        Its controls are "rank", "C", "d", "zeta" and "node". The rank counts the targets from
        the most attractive one, and follows the node that is clicked.
    """
    net = embeddable(G)
    targets = [node for node, degree in zip(net.nodes, net.in_degree) if degree]

    @cache
    def euclidean(d: int) -> Embedding:
        return embed(net, method, d, geometry="euclidean", center=True, **parameters)

    @lru_cache(1)
    def maps(d: int, C: float, zeta: float) -> list[Embedding]:
        hyperbolic = mic(euclidean(d), C=C, zeta=zeta)
        return [_targets(euclidean(d), targets), _targets(hyperbolic, targets)]

    def ranking(d: int) -> list[Hashable]:
        _, T = euclidean(d).positions(targets)
        return [targets[i] for i in np.argsort(-polar(T)[0], kind="stable")]

    clicked_node = _two_disks(net, maps(2, 2, 1))
    rank_slider = slider("node no.", range(1, len(targets) + 1), 0.9 * len(targets))
    last_rank = None

    def adapt() -> None:
        """If the slider has moved, select its node. Otherwise move it to the selected node."""
        nonlocal last_rank
        order = ranking(controls["d"].value)
        if rank_slider.value != last_rank:
            clicked_node.value = order[rank_slider.value - 1]
        elif clicked_node.value in order:
            rank_slider.value = order.index(clicked_node.value) + 1
        last_rank = rank_slider.value

    def draw_maps(axes: list[Any], rank: int, C: float, d: int, zeta: float, **_: Any) -> None:
        i = targets.index(ranking(d)[rank - 1])
        for ax, emb, title in zip(axes, maps(d, C, zeta), MAP_TITLES):
            _draw_points(ax, emb, emb.target, color=BLUE)
            ax.plot(*emb.target[i], **STAR)
            ax.set_title(title)

    def draw(axes: list[Any], rank: int, C: float, d: int, zeta: float, **_: Any) -> str:
        for disk, emb in zip(clicked_node.children, maps(d, C, zeta)):
            if disk.embedding is not emb:
                disk.update(emb)
        left, right = axes
        name = ranking(d)[rank - 1]
        i = targets.index(name)
        r_euc, r_hyp = (polar(emb.target)[0] for emb in maps(d, C, zeta))
        ratios = _log_volume_ratios(r_euc, r_hyp, d, zeta)
        _draw_half_lines(left, ratios, i)
        right.plot(r_euc, r_hyp, ".", color=BLUE, markersize=3)
        right.plot(r_euc[i], r_hyp[i], **STAR)
        right.set(title="Radii", xlabel="Euclidean", ylabel="hyperbolic")
        right.set_ylim(0, 1.1 * r_hyp.max())
        return (
            f"★ {name}, no. {rank} of {len(targets)}: Euclidean radius {r_euc[i]:.3f} → "
            f"log₁₀ of the volume ratio: Euclidean {ratios[0, i]:+z.2f}, hyperbolic "
            f"{ratios[1, i]:+z.2f} → hyperbolic radius {r_hyp[i]:.2f} "
            f"(the rim is at {C / zeta * np.log(len(net)):.2f})"
        )

    controls = {
        "rank": rank_slider,
        "C": slider("C", steps(0.5, 4, 0.25), 2),
        "d": slider("d", [d for d in (2, 3, 4, 8, 16) if d == 2 or d < len(net)], 2),
        "zeta": slider("ζ", ZETAS, 1),
        "node": clicked_node,
    }
    alt = "One target marked in both maps, among the volumes in both spaces, and among the radii"
    return Explorer(draw, controls, adapt=adapt, alt=alt, picture=_SheetBelowMaps(draw_maps))


def _trexpic_maps(net: Network) -> Callable[[float, float], Embedding]:
    """TREXPIC as a function of q and ζ. The last map is kept, as other controls do not alter it."""
    steady = steadier()

    @lru_cache(1)
    def embedded(q: float, zeta: float) -> Embedding:
        return steady(trexpic(net, q=q, zeta=zeta))

    return embedded


def _draw_hyperboloid(ax: Any, reach: float, zeta: float) -> None:
    """The hyperboloid as a wire frame, up to the radius `reach`."""
    grid = np.meshgrid(np.linspace(0, reach, 9), np.linspace(0, 2 * np.pi, 25))
    height, y2, y3 = np.moveaxis(to_hyperboloid(from_polar(*grid), zeta), -1, 0)
    ax.plot_wireframe(y2, y3, height, color=GREY, linewidth=0.3)
    span = (-y2.max(), y2.max())
    ax.set(xlabel="$y_2$", ylabel="$y_3$", zlabel="$y_1$")
    ax.set(xlim=span, ylim=span, zlim=(1, height.max()))
    ax.set_box_aspect((1, 1, 0.7), zoom=0.9)
    ax.locator_params(nbins=3)


def hyperboloid_explorer(G: AnyGraph) -> Explorer:
    """TREXPIC's positions on the hyperboloid, and the same points in the native disk.

    Parameters
    ----------
    G : networkx graph or Network
        In one piece.

    Returns
    -------
    Explorer
        Its controls are "q", "zeta", "role" and "tilt".
    """
    net = embeddable(G)
    embedded = _trexpic_maps(net)

    def draw(axes: list[Any], q: float, zeta: float, role: str, tilt: int) -> str:
        space, disk = axes
        emb = embedded(q, zeta)
        X = getattr(emb, role)
        Y = to_hyperboloid(X, zeta)
        r, _ = polar(X)
        _draw_hyperboloid(space, max(1.3 * np.nanmax(r), 1 / zeta), zeta)
        space.plot(Y[:, 1], Y[:, 2], Y[:, 0], "o", color=ORANGE, mec=GREY, mew=0.3, markersize=3)
        space.set_title(f"{role}s on the hyperboloid")
        space.view_init(tilt, -60)
        _draw_points(disk, emb, X, color=ORANGE, mec=GREY, mew=0.3)
        disk.set_title("the same in the native disk")
        return (
            f"heights from {np.nanmin(Y[:, 0]):.3f} to {np.nanmax(Y[:, 0]):.3f} · "
            f"radii from {np.nanmin(r):.3f} to {np.nanmax(r):.3f} · "
            f"{np.sum(r == 0)} of {np.isfinite(r).sum()} {role}s at the origin"
        )

    controls = {
        "q": parameter_slider(net, "TREXPIC"),
        "zeta": slider("ζ", ZETAS, 1),
        "role": menu("role", ["source", "target"]),
        "tilt": slider("tilt (degrees)", range(5, 86, 10), 25),
    }
    alt = "The nodes as a ring on the hyperboloid, and the same ring seen in the disk"
    return Explorer(draw, controls, ["3d", None], (9, 4.2), alt=alt)


def ring_explorer(G: AnyGraph) -> DiskExplorer:
    """TREXPIC's thin ring with and without stretching, and its scores.

    Parameters
    ----------
    G : networkx graph or Network
        In one piece.

    Returns
    -------
    DiskExplorer
        Its controls are "q", "zeta" and "stretch".
    """
    net = embeddable(G)
    embedded = _trexpic_maps(net)

    def draw(q: float, zeta: float, stretch: bool) -> tuple[Any, ...]:
        emb = embedded(q, zeta)
        return emb, net, scores_of(net, emb), {"stretch": stretch}

    controls = {
        "q": parameter_slider(net, "TREXPIC"),
        "zeta": slider("ζ", ZETAS, 1),
        "stretch": switch("stretch the radii"),
    }
    alt = "TREXPIC's sources and targets, which lie in a thin ring unless the radii are stretched"
    return DiskExplorer(draw, controls, alt=alt, links=False)
