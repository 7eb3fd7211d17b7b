"""The figures behind each verdict of docs/paper.md, from the table that `make study` writes.

`python -m tools.study.report` puts each table into that page, after the comment with its name.
"""

import re
from collections.abc import Callable
from pathlib import Path

import pandas as pd

import hyptools as ht
from hyptools.fitting.goals import GOALS
from hyptools.metrics.results import LABELS

from .experiments import CONVERTIBLE, DIRECTED, MAIN, UNDIRECTED
from .maps import BUNDLED, LARGE, WITH_PEERS

PAGE = Path(__file__).parents[2] / "docs" / "paper.md"
PEERS = Path(__file__).parents[2] / "tests" / "reference" / "maps.csv"
NAMES = LABELS | {
    "gr_random_ties": "GR-score, random ties",
    "hidden_precision": "hidden links: precision",
    "hidden_auroc": "hidden links: AUROC",
    "hidden_average_precision": "hidden links: average precision",
}
THREE = ["mapping_accuracy", "precision", "gr_score"]
FOUR = ["mapping_accuracy", "precision", "auroc", "gr_score"]
HIDDEN = ["hidden_auroc", "hidden_average_precision"]


def rows(experiment: str) -> pd.DataFrame:
    table = ht.datasets.study()
    return table[(table["experiment"] == experiment) & table["d"].notna()]


def contest(values: list[float]) -> str:
    """The values as "a / b", with the largest in bold unless it is shared."""
    values = [round(value, 2) for value in values]
    alone = values.count(max(values)) == 1
    marks = ["**" * bool(alone and value == max(values)) for value in values]
    return " / ".join(f"{mark}{value:.2f}{mark}" for value, mark in zip(values, marks))


def side_by_side(
    parts: list[pd.DataFrame], metrics: list[str], index: tuple[str, ...] = DIRECTED
) -> pd.DataFrame:
    """For each network and metric, the `contest` between the best scores of the parts."""
    tops = [part.groupby("network")[metrics].max().round(2) for part in parts]
    cells = {
        NAMES.get(m, m): [contest([top.loc[network, m] for top in tops]) for network in index]
        for m in metrics
    }
    return pd.DataFrame(cells, pd.Index(index, name="network"))


def proximities() -> pd.DataFrame:
    table = rows("protocol")
    parts = [table[table["method"].str.startswith(family)] for family in ("TREX", "HOPE")]
    return side_by_side(parts, ["mapping_accuracy", "gr_score", "gr_random_ties"])


def measures() -> pd.DataFrame:
    table = rows("protocol")
    parts = [table[table["measure"] == name] for name in ("hyperbolic", "inner", "euclidean")]
    return side_by_side(parts, [*THREE, "gr_random_ties"])


def _mic_against_pso(table: pd.DataFrame, index: list[str]) -> pd.DataFrame:
    table = table.join(table["network"].str.extract(r"m=(?P<m>\S+) beta=(?P<β>\S+) T=(?P<T>\S+)"))
    table = table.assign(m=table["m"].astype(int), MIC=table["variant"] == "MIC")
    top = table.query("variant != 'truth'").pivot_table(
        "precision", [*index, "T", "network"], "MIC", "max"
    )
    means = top.groupby([*index, "T"]).mean()
    cells = [contest([row[True], row[False]]) for _, row in means.iterrows()]
    return pd.Series(cells, means.index).unstack().add_prefix("T = ")


def conversion() -> pd.DataFrame:
    return _mic_against_pso(rows("conversion"), ["m", "β"])


def conversion_in_the_plane() -> pd.DataFrame:
    return _mic_against_pso(rows("conversion").query("d == 2"), ["β"])


def direction() -> pd.DataFrame:
    directed, undirected = rows("protocol"), rows("undirected")
    large = directed["network"].isin(DIRECTED[4:])
    return side_by_side([directed[~large | (directed["d"] == 2)], undirected], [*THREE, "auroc"])


def _gains_from_centring(table: pd.DataFrame) -> pd.DataFrame:
    table = table[table["method"].isin(CONVERTIBLE) & table["network"].isin(DIRECTED)]
    found = {}
    for measure, name in (("inner", "inner product"), ("hyperbolic", "MIC")):
        part = table[table["measure"] == measure]
        top = part.groupby(["centered", "network", "method"])[THREE].max()
        gain = top.loc[True] - top.loc[False]
        for variant in ("-S", "-R"):
            g = gain[gain.index.get_level_values("method").str.endswith(variant)]
            up, down, low, high = (g > 0.005).sum(), (g < -0.005).sum(), g.min(), g.max()
            found[f"{name}, {variant}"] = {
                NAMES[m]: f"{low[m]:+z.2f} to {high[m]:+z.2f} ({up[m]} up, {down[m]} down)"
                for m in THREE
            }
    return pd.DataFrame(found).T.rename_axis("measure, variant")


def centring() -> pd.DataFrame:
    return _gains_from_centring(rows("protocol"))


def centring_in_the_plane() -> pd.DataFrame:
    return _gains_from_centring(rows("protocol").query("d == 2"))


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


def _new_against_old(protocol: pd.DataFrame, prediction: pd.DataFrame) -> pd.DataFrame:
    bar = ["network", "method", "measure"]
    hidden = prediction.groupby([*bar, "variant"])["precision"].max().groupby(bar).mean()
    table = pd.concat([protocol, hidden.rename("hidden_precision").reset_index()])
    new = table["method"].str.startswith("TREX")
    parts = [table[new], table[~new & ~table["method"].str.startswith("HOPE")]]
    return side_by_side(parts, [*THREE, "auroc", "gr_random_ties", "hidden_precision"], UNDIRECTED)


def comparison() -> pd.DataFrame:
    tables = rows("protocol"), rows("prediction")
    plane = _new_against_old(*(table.query("d == 2") for table in tables))
    return pd.concat([_new_against_old(*tables), plane.rename(index="{}, d = 2".format)])


def weights() -> pd.DataFrame:
    top = rows("weights").pivot_table("acc_w", "variant", "measure", "max")
    return top.map("{:.2f}".format).rename_axis("weights")


def _fitted(variant: str, d: int = 2) -> pd.DataFrame:
    table = rows("fit")
    return table[(table["variant"] == variant) & (table["d"] == d)]


def maps() -> pd.DataFrame:
    grid = pd.concat(
        [rows("protocol"), rows("refine").query("variant == 'grid'"), _fitted("paper")]
    )
    parts = [grid.query("d == 2 and measure == 'hyperbolic'"), _fitted("balanced")]
    return side_by_side(parts, FOUR + HIDDEN, BUNDLED + DIRECTED)


def hidden_links() -> pd.DataFrame:
    local = ht.datasets.study().query("experiment == 'fit' and variant == 'local'")
    parts = [local, _fitted("paper", 8), _fitted("links", 8)]
    small = tuple(name for name in BUNDLED + DIRECTED if name not in LARGE)
    large = side_by_side(parts[::2], HIDDEN, LARGE).replace(" / ", " / – / ", regex=True)
    return pd.concat([side_by_side(parts, HIDDEN, small), large])


def goals() -> pd.DataFrame:
    variants = {f'`fit`, "{goal}"': _fitted(goal) for goal in GOALS}
    variants |= {f"`{v}`": rows("refine").query(f"variant == '{v}'") for v in ("refine", "embed")}
    six = [name for name in DIRECTED if name not in LARGE]
    means = {name: t.groupby("network")[FOUR].max().loc[six].mean() for name, t in variants.items()}
    return pd.DataFrame(means).T.map("{:.2f}".format).rename(columns=NAMES).rename_axis("map")


def peers() -> pd.DataFrame:
    theirs = pd.read_csv(PEERS)
    parts = [theirs[theirs["by"] == name] for name in ("Mercator", "CLOVE")]
    parts += [_fitted(f"undirected, {goal}") for goal in ("balanced", "links")]
    return side_by_side(parts, FOUR, WITH_PEERS)


TABLES: list[Callable[[], pd.DataFrame]] = [
    proximities,
    measures,
    conversion,
    conversion_in_the_plane,
    direction,
    centring,
    centring_in_the_plane,
    constants,
    comparison,
    weights,
    maps,
    hidden_links,
    goals,
    peers,
]


def markdown(table: pd.DataFrame) -> str:
    table = table.reset_index().astype(str)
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
