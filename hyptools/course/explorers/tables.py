"""Lessons 08 and 10: the results of a sweep, and of the study of the paper's networks."""

from typing import TYPE_CHECKING, Any

from ... import datasets
from ...methods.by_name import METHODS
from ...metrics.results import LABELS, MAIN_SCORES
from ...metrics.tuning import SETTING, best
from ...plotting import plot_best, plot_heatmap
from ...plotting.style import COLORS, MARKERS, MEASURE_NAMES, text
from ..controls import menu, slider
from ..explorer import Explorer

if TYPE_CHECKING:
    import pandas as pd


def _describe(row: Any, metric: str) -> str:
    """A caption that names the setting in a row of a sweep."""
    setting = [row["method"], f"d = {row['d']}", MEASURE_NAMES[row["measure"]]]
    if METHODS[row["method"]].parameter:
        setting.append(f"parameter {row['parameter']:.3g}")
    if row["centered"]:
        setting.append("centred")
    return f"best: {row[metric]:.2f} by " + ", ".join(setting)


def sweep_explorer(table: "pd.DataFrame") -> Explorer:
    """A heat map of a `sweep`'s result, and its row for one dimension as curves.

    Parameters
    ----------
    table : DataFrame
        What `sweep` returned.

    Returns
    -------
    Explorer
        With the controls metric, method and d.

    Examples
    --------
    >>> import hyptools as ht
    >>> table = ht.sweep(ht.datasets.load("karate"), "TREXPIC", parameters=[1], progress=False)
    >>> sweep_explorer(table).set(d=3).caption.split(" by ")[1]
    'TREXPIC, d = 3, hyperbolic distance, parameter 1'
    """
    scores = [c for c in table.select_dtypes("number") if c not in SETTING]
    metrics = {LABELS.get(name, name): name for name in scores if not name.endswith("hops")}

    def draw(axes: list[Any], metric: str, method: str, d: int) -> str:
        plot_heatmap(table, metric, method=method, ax=axes[0])
        rows = table[(table["method"] == method) & (table["d"] == d)]
        top = best(rows, metric)
        for (measure, centered), line in rows.groupby(["measure", "centered"]):
            i = list(MEASURE_NAMES).index(measure)
            look = {"color": COLORS[i], "marker": MARKERS[i], "ls": "--" if centered else "-"}
            label = MEASURE_NAMES[measure]
            if centered:
                label += ", centred"
            axes[1].plot(line["parameter"].fillna(1), line[metric], label=label, ms=4, **look)
        axes[1].set(title=f"The row d = {d}", xscale="log", xlabel=axes[0].get_xlabel())
        axes[1].set_ylabel(text(LABELS.get(metric, metric)))
        axes[1].legend(fontsize=8)
        return f"at this d, {_describe(top, metric)}"

    controls = {
        "metric": menu("metric", metrics),
        "method": menu("method", table["method"].unique()),
        "d": slider("d", sorted(table["d"].unique()), 2),
    }
    alt = "A heat map of the score by parameter and dimension, and one row of it as curves."
    return Explorer(draw, controls, [None, None], (10.5, 4), alt=alt)


def study_explorer() -> Explorer:
    """The best score of each method and measure on the paper's networks, without a download.

    Returns
    -------
    Explorer
        With the controls network, metric and plane.

    Examples
    --------
    >>> study_explorer().set(network="wikipedia", metric="gr_score").caption.split(",")[0]
    'best: 0.74 by TREXPIC'
    """
    table = datasets.study().query("experiment == 'protocol'")
    metrics = {LABELS[name]: name for name in MAIN_SCORES}
    metrics["GR-score, random ties"] = "gr_random_ties"

    def draw(axes: list[Any], network: str, metric: str, plane: bool) -> str:
        rows = table[table["network"] == network]
        local = rows[rows["d"].isna()][metric].dropna()  # a local predictor has no dimension
        rows = rows.dropna(subset="d")
        if plane:
            rows = rows[rows["d"] == 2]
        lines = {"best local predictor": local.max()} if len(local) else None
        plot_best(rows, metric, baselines=lines, ax=axes[0])
        label = next(label for label, name in metrics.items() if name == metric)
        axes[0].set(title=f"{network}: the best setting of each method", ylabel=label, ylim=(0, 1))
        return _describe(best(rows, metric), metric)

    controls = {
        "network": menu("network", table["network"].unique(), "wikipedia"),
        "metric": menu("metric", metrics, "gr_score"),
        "plane": menu("dimensions", {"all": False, "d = 2 only": True}),
    }
    alt = "Bars of the best score of each method, with a colour for each measure."
    return Explorer(draw, controls, size=(10, 4.3), alt=alt)
