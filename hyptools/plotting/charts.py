"""Charts of scores, sweeps and degrees."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.figure import Figure

from .._core import checks
from ..methods.by_name import METHODS, method_name
from ..methods.power_law import fit_power_law
from ..metrics.results import LABELS, Reconstruction
from ..metrics.tuning import best
from ..network import AnyGraph, as_network
from .defaults import SYMBOLS
from .style import COLORS, GREY, MARKERS, MEASURE_NAMES, axes_for, shade, text

if TYPE_CHECKING:
    import pandas as pd

DASHES = ("-", "--", "-.", ":")
HATCHES = ("", "//", "..")
BAR_WIDTH = 0.27  # three bars fit into the unit of width that a method has


def _label(metric: str) -> str:
    return text(LABELS.get(metric, metric))


def plot_curves(
    results: Reconstruction | Mapping[str, Reconstruction], *, ax: Any = None
) -> Figure:
    """The PR and the ROC curve of a `reconstruction`, or of several in a dict by name.

    Parameters
    ----------
    results : Reconstruction, or a dict of them by name
    ax : two Axes, optional

    Returns
    -------
    Figure

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("karate")
    >>> [ax.get_title() for ax in plot_curves(ht.reconstruction(G, ht.embed(G))).axes]
    ['Precision–recall curve', 'ROC curve']
    """
    named = results if isinstance(results, Mapping) else {results.measure: results}
    figure, (pr, roc) = axes_for(ax, 2, (9, 4.2))
    for i, (name, result) in enumerate(named.items()):
        look = {"color": COLORS[i % len(COLORS)], "linestyle": DASHES[i % len(DASHES)]}
        pr.plot(*result.pr_curve, label=f"{text(name)}: {result.aupr:.3f}", **look)
        roc.plot(*result.roc_curve, label=f"{text(name)}: {result.auroc:.3f}", **look)
    roc.plot([0, 1], [0, 1], color=GREY, linewidth=0.6)
    pr.set(title="Precision–recall curve", xlabel="recall", ylabel="precision")
    roc.set(title="ROC curve", xlabel="false positive rate", ylabel="true positive rate")
    for panel, area, place in ((pr, "AUPR", "best"), (roc, "AUROC", "lower right")):
        panel.set(xlim=(-0.02, 1.02), ylim=(-0.02, 1.02))
        panel.legend(title=area, loc=place, fontsize="small")
    return figure


def plot_heatmap(
    table: "pd.DataFrame",
    metric: str = "auroc",
    *,
    method: str | None = None,
    measure: str | None = None,
    ax: Any = None,
) -> Figure:
    """One method's scores in a sweep, by parameter and dimension, with a star on the best.

    Where several rows share a cell (centred or not; several measures), it shows the best of them.

    Parameters
    ----------
    table : DataFrame
        The result of `sweep`.
    metric : str
        One of its columns of scores.
    method : str, optional
        Needed if the table has several methods.
    measure : "inner", "euclidean" or "hyperbolic", optional
        Use only the rows with this measure.
    ax : Axes, optional

    Returns
    -------
    Figure

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("karate")
    >>> table = ht.sweep(G, ["TREXPIC"], parameters=[0.1, 1], progress=False)
    >>> plot_heatmap(table).axes[0].get_xlabel()
    'q'
    """
    methods = list(table["method"].unique())
    if method:
        method = method_name(method)
    elif len(methods) == 1:
        method = methods[0]
    checks.choice("method", method, methods)
    rows = table[table["method"] == method]
    checks.choice("measure", measure, [None, *rows["measure"].unique()])
    rows = rows[rows["measure"] == measure] if measure else rows
    top = best(rows, metric)
    cells = best(rows, metric, by=["d", "parameter"])
    grid = cells.pivot(index="d", columns="parameter", values=metric)

    figure, (ax,) = axes_for(ax, 1, (8, 3.8))
    image = ax.imshow(grid.to_numpy(float), origin="lower", aspect="auto", cmap="viridis")
    ax.set_xticks(range(grid.shape[1]), [f"{x:.2g}" for x in grid.columns], rotation=60)
    ax.set_yticks(range(len(grid)), grid.index)
    star = grid.columns.get_loc(top["parameter"]), grid.index.get_loc(top["d"])
    ax.plot(*star, "*", color="white", mec="black", markersize=15)
    used = MEASURE_NAMES[top["measure"]] if rows["measure"].nunique() == 1 else "best measure"
    ax.set_title(f"{method}, {used}: at best {top[metric]:.3f}")
    ax.set(xlabel=SYMBOLS.get(METHODS[str(method)].parameter or "", ""), ylabel="dimension d")
    figure.colorbar(image, cax=ax.inset_axes((1.02, 0, 0.025, 1)), label=_label(metric))
    return figure


def plot_best(
    table: "pd.DataFrame",
    metric: str = "auroc",
    *,
    baselines: Mapping[str, float] | None = None,
    ax: Any = None,
) -> Figure:
    """Bars for the best score of each method and measure in a sweep, with lines for `baselines`.

    Parameters
    ----------
    table : DataFrame
        The result of `sweep`.
    metric : str
        One of its columns of scores.
    baselines : dict, optional
        Scores by name, each drawn as a horizontal line.
    ax : Axes, optional

    Returns
    -------
    Figure

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("karate")
    >>> table = ht.sweep(G, ["TREXPIC"], parameters=[0.1, 1], progress=False)
    >>> plot_best(table, baselines={"chance": 0.5}).axes[0].get_title()
    'Best AUROC over all settings'
    """
    top = best(table, metric, by=["method", "measure"])
    figure, (ax,) = axes_for(ax, 1, (9, 4))
    methods = list(table["method"].unique())
    for i, (measure, name) in enumerate(MEASURE_NAMES.items()):
        rows = top[top["measure"] == measure]
        x = [methods.index(m) + _bar_offset(top, m, measure) for m in rows["method"]]
        if x:
            look = {"color": COLORS[i], "hatch": HATCHES[i], "edgecolor": shade(0)}
            ax.bar(x, rows[metric], BAR_WIDTH, label=name, **look)
    for i, (name, value) in enumerate((baselines or {}).items()):
        ax.axhline(value, color=shade(1), linestyle=DASHES[(i + 1) % 4], lw=1, label=text(name))
    rotation = 25 if len(methods) > 7 else 0  # so that many names do not overlap
    ax.set_xticks(range(len(methods)), map(text, methods), rotation=rotation)
    ax.set(title=f"Best {_label(metric)} over all settings", xlabel="method", ylabel=_label(metric))
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize="small")
    return figure


def _bar_offset(top: "pd.DataFrame", method: str, measure: str) -> float:
    """How far a bar stands from its method's tick, so that the method's bars are centred on it."""
    present = set(top[top["method"] == method]["measure"])
    measures = [name for name in MEASURE_NAMES if name in present]
    return BAR_WIDTH * (measures.index(measure) - (len(measures) - 1) / 2)


def plot_degrees(G: AnyGraph, *, fit: bool = True, ax: Any = None) -> Figure:
    """The share of nodes with degree k or more, and the power law that fits its tail.

    Parameters
    ----------
    G : graph
        If it is directed, out-degrees and in-degrees are drawn separately.
    fit : bool
        Whether to draw the power law of `fit_power_law`.
    ax : Axes, optional

    Returns
    -------
    Figure

    Examples
    --------
    >>> import networkx as nx
    >>> plot_degrees(nx.star_graph(4), fit=False).axes[0].lines[0].get_xdata().tolist()
    [1, 4]
    """
    net = as_network(G)
    if net.adjacency.nnz == 0:
        raise ValueError("All degrees are 0; give a graph with links.")
    figure, (ax,) = axes_for(ax, 1, (5.5, 4))
    degrees = {"degree": net.out_degree}
    if net.directed:
        degrees = {"out-degree": net.out_degree, "in-degree": net.in_degree}
    for i, (name, k) in enumerate(degrees.items()):
        values = np.unique(k[k > 0])
        share = 1 - np.searchsorted(np.sort(k), values) / len(k)
        ax.loglog(values, share, MARKERS[i], color=COLORS[i], markersize=4, label=name)
        if fit and len(values) > 1:
            law = fit_power_law(k)
            tail = values[values >= law.k_min]
            line = law.tail(tail) * np.mean(k >= law.k_min)
            ax.loglog(
                tail, line, DASHES[i], color=shade(1), lw=1, label=f"fit: γ = {law.gamma:.2f}"
            )
    ax.set(title="Degree distribution", xlabel="degree k", ylabel="share with degree ≥ k")
    ax.set_ylim(0.5 / len(net), 1.3)
    ax.legend(fontsize="small", loc="lower left")
    return figure
