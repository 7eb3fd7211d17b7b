"""The figures behind each verdict of docs/paper.md, from the table that `make study` writes.

`python -m study.report` puts each table into that page, after the comment that bears its name.
"""

import re
from collections.abc import Callable
from pathlib import Path

import pandas as pd

import hyptools as ht
from hyptools.metrics.results import LABELS

from .experiments import CONVERTIBLE, DIRECTED, MAIN, UNDIRECTED

PAGE = Path(__file__).parents[1] / "docs" / "paper.md"
NAMES = LABELS | {
    "gr_random_ties": "GR-score, random ties",
    "gr_source_rule": "GR-score, source rule",
    "hidden_auroc": "hidden links: AUROC",
    "hidden_average_precision": "hidden links: average precision",
}
THREE = ["mapping_accuracy", "precision", "gr_score"]


def rows(experiment: str) -> pd.DataFrame:
    table = ht.datasets.study()
    return table[(table["experiment"] == experiment) & table["d"].notna()]


def side_by_side(
    parts: list[pd.DataFrame],
    metrics: list[str],
    index: tuple[str, ...] = DIRECTED,
    digits: int = 2,
) -> pd.DataFrame:
    """For each network and metric the best score of each part, as "a / b", the largest in bold."""
    tops = [part.groupby("network")[metrics].max().round(digits) for part in parts]

    def cell(network: str, metric: str) -> str:
        values = [top.loc[network, metric] for top in tops]
        alone = values.count(max(values)) == 1
        marks = ["**" * bool(alone and value == max(values)) for value in values]
        return " / ".join(f"{m}{value:.{digits}f}{m}" for value, m in zip(values, marks))

    cells = {NAMES.get(m, m): [cell(network, m) for network in index] for m in metrics}
    return pd.DataFrame(cells, pd.Index(index, name="network"))


def proximities() -> pd.DataFrame:
    table = rows("protocol")
    parts = [table[table["method"].str.startswith(family)] for family in ("TREX", "HOPE")]
    return side_by_side(parts, ["mapping_accuracy", "gr_score", "gr_random_ties"])


def measures() -> pd.DataFrame:
    table = rows("protocol")
    parts = [table[table["measure"] == name] for name in ("hyperbolic", "inner", "euclidean")]
    return side_by_side(parts, [*THREE, "gr_random_ties"])


def conversion() -> pd.DataFrame:
    table = rows("conversion").query("variant != 'truth'")
    setting = table["network"].str.extract(r"beta=(?P<β>\S+) T=(?P<T>\S+)")
    table = table.join(setting).assign(MIC=table["variant"] == "MIC")
    parts = []
    for dimensions, part in (("all", table), ("d = 2", table[table["d"] == 2])):
        top = part.pivot_table("precision", ["β", "T", "network"], "MIC", "max")
        cells = top.groupby(["β", "T"]).apply(
            lambda g: f"{g[True].mean():.2f} / {g[False].mean():.2f} ({(g[True] > g[False]).sum()})"
        )
        wide = cells.unstack().add_prefix("T = ")
        parts.append(wide.rename(index=lambda beta, d=dimensions: f"β = {beta}, {d}"))
    return pd.concat(parts).rename_axis("β, dimensions")


def direction() -> pd.DataFrame:
    directed, undirected = rows("protocol"), rows("undirected")
    large = directed["network"].isin(DIRECTED[4:])
    return side_by_side([directed[~large | (directed["d"] == 2)], undirected], [*THREE, "auroc"])


def centring() -> pd.DataFrame:
    table = rows("protocol")
    table = table[table["method"].isin(CONVERTIBLE) & table["network"].isin(DIRECTED)]
    found = {}
    for measure, name in (("inner", "inner product"), ("hyperbolic", "MIC")):
        part = table[table["measure"] == measure]
        top = part.groupby(["centered", "network", "method"])[MAIN].max()
        gain = top.loc[True] - top.loc[False]
        for variant in ("-S", "-R"):
            g = gain[gain.index.get_level_values("method").str.endswith(variant)]
            up, down, median = (g > 0.005).sum(), (g < -0.005).sum(), g.median()
            found[f"{name}, {variant}"] = {
                NAMES[m]: f"{median[m]:+z.2f} ({up[m]} up, {down[m]} down)"
                for m in [*THREE, "auroc"]
            }
    return pd.DataFrame(found).T.rename_axis("measure, variant")


def constants() -> pd.DataFrame:
    table, found = rows("constants"), {}
    for option, values in (("C", (2, 1, 4, 8)), ("zeta", (1, 0.5, 2, 4))):
        default, *others = (
            table[table["variant"] == f"{option}={value}"].groupby("network")[MAIN].max()
            for value in values
        )
        for value, other in zip(values[1:], others):
            change = other - default
            largest = {NAMES[m]: f"{max(change[m], key=abs):+z.3f}" for m in MAIN}
            found[f"{option.replace('zeta', 'ζ')} = {value}"] = largest
    return pd.DataFrame(found).T.rename_axis("setting")


def comparison() -> pd.DataFrame:
    hidden = rows("prediction").groupby(["network", "method"], as_index=False)["auroc"].mean()
    table = pd.concat([rows("protocol"), hidden.rename(columns={"auroc": "hidden_auroc"})])
    new = table["method"].str.startswith("TREX")
    parts = [table[new], table[~new & ~table["method"].str.startswith("HOPE")]]
    metrics = [*THREE, "auroc", "gr_random_ties"]
    plane = side_by_side([part[part["d"] == 2] for part in parts], metrics, UNDIRECTED)
    every = side_by_side(parts, [*metrics, "hidden_auroc"], UNDIRECTED)
    return pd.concat([every, plane.rename(index="{}, d = 2".format)]).fillna("")


def weights() -> pd.DataFrame:
    top = rows("weights").pivot_table("acc_w", "variant", "measure", "max")
    return top.map("{:.2f}".format).rename_axis("weights")


def refinement() -> pd.DataFrame:
    table, protocol = rows("refine"), rows("protocol").query("d == 2 and measure == 'hyperbolic'")
    grid = pd.concat([protocol, table[table["variant"] == "grid"]])
    metrics = ["precision", "auroc", "gr_source_rule", "gr_score", "mapping_accuracy"]
    parts = [grid, table[table["variant"] == "refine"]]
    return side_by_side(parts, [*metrics, "hidden_auroc"]).join(
        side_by_side(parts, ["hidden_average_precision"], digits=3)
    )


TABLES: list[Callable[[], pd.DataFrame]] = [
    proximities,
    measures,
    conversion,
    direction,
    centring,
    constants,
    comparison,
    weights,
    refinement,
]


def markdown(table: pd.DataFrame) -> str:
    table = table.reset_index()
    lines = [list(table), ["---"] * table.shape[1], *table.to_numpy().tolist()]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def updated(page: str) -> str:
    """The page with every table as the study's results give it."""
    for make in TABLES:
        marker = f"<!-- table: {make.__name__} -->\n"
        before, after = page.split(marker)
        page = before + marker + markdown(make()) + re.sub(r"\A(\|.*\n)*", "", after)
    return page


if __name__ == "__main__":
    PAGE.write_text(updated(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
