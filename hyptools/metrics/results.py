"""What the metrics return."""

from dataclasses import dataclass, field, fields
from typing import Self

import numpy as np

from ..embedding import html_table

LABELS = {
    "mapping_accuracy": "mapping accuracy",
    "precision": "precision",
    "aupr": "AUPR",
    "auroc": "AUROC",
    "gr_score": "GR-score",
    "success_rate": "success rate",
    "mean_hops": "mean greedy hops",
    "mean_shortest_hops": "mean shortest hops",
}
MAIN_SCORES = ("mapping_accuracy", "precision", "aupr", "auroc", "gr_score")
RANKING_SCORES = ("precision", "aupr", "auroc", "average_precision")


class Correlation(float):
    """A float that also knows whether it was estimated from samples of pairs."""

    sampled: bool

    def __new__(cls, value: float, sampled: bool = False) -> Self:
        self = super().__new__(cls, value)
        self.sampled = sampled
        return self

    def __repr__(self) -> str:
        return str(self) + (" (sampled)" if self.sampled else "")

    def __str__(self) -> str:
        return repr(float(self))


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """Scores by one `measure`. If `sampled`, they are estimated from samples of pairs."""

    measure: str
    sampled: bool

    def to_dict(self) -> dict[str, float]:
        """The scores by name."""
        return {f.name: getattr(self, f.name) for f in fields(self) if f.name in LABELS}

    def _pairs(self) -> str:
        return "sampled pairs" if self.sampled else "all pairs"

    def _title(self) -> str:
        return f"{type(self).__name__} ({self.measure}, {self._pairs()})"

    def _shown(self) -> dict[str, str]:
        return {name: f"{value:.3f}" for name, value in self.to_dict().items()}

    def __repr__(self) -> str:
        scores = ", ".join(f"{name}={text}" for name, text in self._shown().items())
        return f"<{self._title()}: {scores}>"

    def _repr_html_(self) -> str:
        labels = LABELS | {"connected_share": "share of pairs joined by a path"}
        rows = {labels[name]: text for name, text in self._shown().items()}
        return html_table(self._title(), rows)


@dataclass(frozen=True, kw_only=True, repr=False)
class PathResult(Result):
    """Scores of which some cover only the pairs that a path joins.

    Attributes
    ----------
    connected_share : float
        The share of all ordered pairs of different nodes that a path joins. If it is small, a
        high routing score or mapping accuracy says little about the network as a whole.
    destinations : int or None
        How many destinations were sampled, in which case `connected_share` is an estimate too.
    """

    connected_share: float = field(default=np.nan, compare=False)
    destinations: int | None = None

    def _pairs(self) -> str:
        if self.destinations is None:
            return super()._pairs()
        return f"{self.destinations:,} sampled destinations"

    def _shown(self) -> dict[str, str]:
        share = self.connected_share
        text = f"{share:.1e}" if 0 < share < 0.001 else f"{share:.3f}"  # a few is not none
        return super()._shown() | {"connected_share": text}


@dataclass(frozen=True, kw_only=True, repr=False)
class Reconstruction(Result):
    """How well a ranking of pairs puts the links first.

    `pr_curve` is (recall, precision) and `roc_curve` (false, true positive rate). They hold the
    corners of the curves, and come from the first sample if there are three.
    """

    precision: float
    aupr: float
    auroc: float
    average_precision: float
    pr_curve: tuple[np.ndarray, np.ndarray] = field(compare=False)
    roc_curve: tuple[np.ndarray, np.ndarray] = field(compare=False)


@dataclass(frozen=True, kw_only=True, repr=False)
class Routing(PathResult):
    """How well greedy walks arrive. Both hop counts are means over the successful walks."""

    gr_score: float
    success_rate: float
    mean_hops: float
    mean_shortest_hops: float


@dataclass(frozen=True, kw_only=True, repr=False)
class Scores(PathResult):
    """The scores of all three tasks."""

    mapping_accuracy: float
    precision: float
    aupr: float
    auroc: float
    gr_score: float
    success_rate: float
    mean_hops: float
    mean_shortest_hops: float


@dataclass(frozen=True, repr=False)
class LinkPrediction:
    """The `runs` of a link prediction, with the `mean` and `std` of each score by name.

    Both leave out the runs in which a score is undefined.
    """

    runs: tuple[Reconstruction, ...]

    def _scores(self, name: str) -> list[float]:
        values = (getattr(run, name) for run in self.runs)
        return [value for value in values if not np.isnan(value)] or [np.nan]

    @property
    def mean(self) -> dict[str, float]:
        """The mean of each score over the runs."""
        return {name: float(np.mean(self._scores(name))) for name in RANKING_SCORES}

    @property
    def std(self) -> dict[str, float]:
        """Sample standard deviations; 0 for a single run."""
        deviations = {}
        for name in RANKING_SCORES:
            values = self._scores(name)
            deviations[name] = float(np.std(values, ddof=1 if len(values) > 1 else 0))
        return deviations

    def _rows(self) -> dict[str, str]:
        return {name: f"{self.mean[name]:.3f} ± {self.std[name]:.3f}" for name in RANKING_SCORES}

    def __repr__(self) -> str:
        scores = ", ".join(f"{name}={value}" for name, value in self._rows().items())
        return f"<LinkPrediction ({len(self.runs)} runs): {scores}>"

    def _repr_html_(self) -> str:
        return html_table(f"Link prediction ({len(self.runs)} runs)", self._rows())
