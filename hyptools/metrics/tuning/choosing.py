"""From the table of a sweep to its best row, and from a row to its embedding."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._core import checks
from ...embedding import Embedding
from ...methods.by_name import embed
from ...network import AnyGraph
from ..results import MAIN_SCORES
from .tasks import REMARKS, SETTING, embed_options, listed

if TYPE_CHECKING:
    import pandas as pd

NOTABLY_FEWER_ARRIVALS = 0.05  # a gap in the success rate that makes mean hops incomparable


def best(
    table: "pd.DataFrame", metric: str | None = None, *, by: str | Sequence[str] | None = None
) -> Any:
    """The row of a sweep with the best score.

    Parameters
    ----------
    table : pandas.DataFrame
        From `sweep`.
    metric : str, optional
        A score column; by default each of the five main scores in turn. Mean hops count only
        the walks that arrive, so a warning is given if the winner has notably few of those.
    by : str or list of str, optional
        Columns by which to group the rows; each group then gets its own best row.

    Returns
    -------
    pandas.Series or pandas.DataFrame
        One row; or a table of rows, if there are several scores or groups.

    Examples
    --------
    >>> import pandas as pd
    >>> best(pd.DataFrame({"method": ["HOPE", "TREXPIC"], "auroc": [0.8, 0.9]}), "auroc").method
    'TREXPIC'
    """
    import pandas as pd

    if metric is None:
        main = [name for name in MAIN_SCORES if name in table and table[name].notna().any()]
        if not main:
            raise ValueError("The table has none of the paper's scores; name a metric.")
        if by is None:
            return pd.DataFrame([best(table, name) for name in main], index=main)
        return pd.concat({name: best(table, name, by=by) for name in main}).droplevel(1)
    checks.choice("metric", metric, [c for c in table if c not in (*SETTING, *REMARKS)])
    counts_hops = metric.endswith("hops")  # the only scores of which less is better
    ranked = table.dropna(subset=metric).sort_values(metric, ascending=counts_hops, kind="stable")
    if ranked.empty:
        raise ValueError(f"No row has a value for {metric}; see the columns 'error' and 'note'.")
    if counts_hops and "success_rate" in table:
        _warn_of_few_arrivals(ranked, metric, by)
    if by is None:
        return ranked.iloc[0]
    return ranked.drop_duplicates(listed(by)).sort_index()


def _warn_of_few_arrivals(ranked: "pd.DataFrame", metric: str, by: Any) -> None:
    """Warn if in some group the first row has a far lower success rate than another row."""
    groups = ranked.groupby(listed(by) if by else np.zeros(len(ranked)), dropna=False)
    rates = groups["success_rate"]
    first, highest = max(zip(rates.first(), rates.max()), key=lambda pair: pair[1] - pair[0])
    if first < highest - NOTABLY_FEWER_ARRIVALS:
        checks.warn(
            f"{metric} counts only the walks that arrive: the setting with the fewest hops "
            f"delivers {first:.0%} of all walks, where another delivers {highest:.0%}. Rank by "
            "'gr_score', which weighs both."
        )


def embed_row(G: AnyGraph, row: Mapping[str, Any]) -> Embedding:
    """The embedding that one row of a sweep describes.

    Parameters
    ----------
    G : networkx graph or Network
    row : pandas.Series or dict
        With "method", "d", "parameter", "centered", "measure" and optionally "weight".

    Returns
    -------
    Embedding
        Its `measure` is that of the row.

    Examples
    --------
    >>> import networkx as nx
    >>> row = {"method": "TREXPEN", "d": 3, "parameter": 1, "centered": False, "measure": "inner"}
    >>> embed_row(nx.karate_club_graph(), row)
    <Embedding: TREXPEN, 34 nodes, euclidean, d=3, q=1>
    """
    weight = row.get("weight")
    if not isinstance(weight, str):  # pandas holds a missing one as NaN
        weight = None
    options = embed_options(row["method"], row["parameter"], weight)
    options["geometry"] = "hyperbolic" if row["measure"] == "hyperbolic" else "euclidean"
    emb = embed(G, row["method"], int(row["d"]), center=row["centered"], **options)
    return replace(emb, measure=row["measure"])
