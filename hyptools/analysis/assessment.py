"""`assess`: how far a map of a network can be trusted, judged on links that it has not seen."""

import textwrap
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from scipy import stats

from .._core import checks
from .._core.fast.pairs import PossibleLinks
from .._core.fast.ranks import hits_and_misses
from .._core.resources import progress
from ..embedding import Embedding
from ..fitting import fit
from ..metrics.reconstruction import ranker, score_counts
from ..network import AnyGraph, Network, as_network
from .candidates import OpenPairs, candidates
from .comparison import compare
from .hidden import Split, map_for_links, splits
from .missing import Examples, best_pairs, examples, train

if TYPE_CHECKING:
    import pandas as pd

SPLITS = 5
PICTURE_SPLITS = 3  # the first ones; the default map takes longer than all the rest of a split
GUESSES = 20
NON_LINKS = 2_000_000  # if there are more, a sample stands for them
CONFIDENCE = 0.9  # of the interval round a mean over the splits, which must clear a limit below
CHANCE = 0.5  # the AUROC of random guesses
GEOMETRY_GAIN = 0.02  # in AUROC, of the better map over the degrees
DIMENSIONS_GAIN = 0.1  # in AUPR, of eight dimensions over the plane, as a share of their mean
LARGE_TURN = 20  # degrees


@dataclass(frozen=True, eq=False)
class Assessment:
    """What `assess` found. An answer is None where the splits disagree too much to give one.

    Attributes
    ----------
    has_geometry : bool or None
        Whether a map finds hidden links better than the product of the degrees, and than chance.
    plane_is_enough : bool or None
        False if eight dimensions find them clearly better than two. None also without geometry.
    picture_stays : bool or None
        Whether the median node of the default map turns by less than 20° without the hidden links.
    table : DataFrame
        A row for each split. Its columns are "hidden", the number of hidden links; "auroc_" and
        "aupr_" followed by "degrees", "plane" or "d8"; "right_of_20", the hidden links among the
        top 20 missing links, and "right_by_chance"; and "median_turn" in degrees, which is
        measured in the first three splits only.
    sentences : tuple of str
        The report as it is printed. It names no node.
    """

    has_geometry: bool | None
    plane_is_enough: bool | None
    picture_stays: bool | None
    table: "pd.DataFrame"
    sentences: tuple[str, ...]

    def __repr__(self) -> str:
        return "\n\n".join(textwrap.fill(sentence, 88) for sentence in self.sentences)


def assess(G: AnyGraph, seed: int = 0) -> Assessment:
    """Test how far a map of `G` can be trusted. Not from the paper.

    Five times over, it hides a tenth of the links, maps the rest with `goal="links"` in two and in
    eight dimensions, and looks for the hidden links. Weights play no part.

    Parameters
    ----------
    G : graph
        With at least 30 links, and not a tree, since some links must be hidden.
    seed : int

    Returns
    -------
    Assessment
        It prints as sentences, and has `has_geometry`, `plane_is_enough`, `picture_stays`, `table`
        and `sentences`.

    Examples
    --------
    >>> import hyptools as ht
    >>> print(assess(ht.datasets.load("worm")))  # doctest: +SKIP
    In each of 5 splits, 219 links were hidden at random and the rest was mapped. ...
    """
    import pandas as pd

    net = as_network(G)
    seed = checks.integer("seed", seed, 0)
    parts = splits(net, SPLITS, seed)
    rows, maps = [], []
    with checks.collect_notes():  # they would be about maps that the user does not get
        for split in progress(parts, "splits"):
            plane = fit(split.rest, goal="links", seed=seed)
            maps.append(map_for_links(split.rest, seed))
            rows.append(_scores(split, {"plane": plane, "d8": maps[-1]}, seed))
        turns = _turns(net, parts[:PICTURE_SPLITS], seed)
    table = pd.DataFrame(rows).rename_axis("split")
    table["right_of_20"] = _right_guesses(parts, maps)
    table["median_turn"] = pd.Series(turns)

    better = max(table["auroc_plane"], table["auroc_d8"], key=np.mean)
    # Where all degrees are alike, hiding a link lowers those of its ends, and so the degrees do
    # worse than chance. A map must beat both.
    has_geometry = _exceeds(better - table["auroc_degrees"].clip(lower=CHANCE), GEOMETRY_GAIN)
    gain = (table["aupr_d8"] - table["aupr_plane"]) / table[["aupr_d8", "aupr_plane"]].mean(axis=1)
    plane_is_enough = _exceeds(-gain, -DIMENSIONS_GAIN) if has_geometry else None
    stays = {turn < LARGE_TURN for turn in turns}
    picture_stays = stays.pop() if len(stays) == 1 else None
    answers = has_geometry, plane_is_enough, picture_stays
    return Assessment(*answers, table, _sentences(table, *answers))


def _scores(split: Split, maps: dict[str, Embedding], seed: int) -> dict[str, float]:
    """How early the hidden links come among all the pairs that could be links."""
    rest = split.rest
    possible = PossibleLinks(rest.adjacency, unordered=not rest.directed)
    unlinked = len(possible) - len(possible.links)
    sample = possible.non_links(min(unlinked, NON_LINKS), np.random.default_rng(seed))
    keep = OpenPairs(rest).allowed(sample.s, sample.t) & ~split.hides(sample.s, sample.t)
    s, t = sample.s[keep], sample.t[keep]
    if len(s) == 0:
        raise ValueError("Every pair that could be linked is linked, so nothing can be predicted.")
    each_stands_for = unlinked / len(sample)

    hidden = len(split.s)
    pairs = hidden + len(s) * each_stands_for
    row: dict[str, float] = {"hidden": hidden}
    predictors: dict[str, Embedding | str] = {"degrees": "preferential_attachment", **maps}
    for name, predictor in predictors.items():
        table = ranker(rest, predictor, None)
        hits, misses = hits_and_misses(table.pairs(split.s, split.t), table.pairs(s, t))
        scores = score_counts(hits, misses * each_stands_for, name)
        row[f"auroc_{name}"] = scores.auroc
        row[f"aupr_{name}"] = scores.average_precision
    return row | {"right_by_chance": min(GUESSES, pairs) * hidden / pairs}


def _turns(net: Network, parts: list[Split], seed: int) -> list[float]:
    """For each split, the median turn between its default map and that of the whole network."""
    whole = fit(net, seed=seed)
    by_row = Embedding(range(len(net)), whole.source, whole.target, "hyperbolic")
    return [compare(fit(split.rest, seed=seed), by_row).median_turn for split in parts]


def _right_guesses(parts: list[Split], maps: list[Embedding]) -> list[int]:
    """For each split, how many of the top guesses of `missing_links` are hidden links.

    To save fifteen maps, the weights of the blend come from the other splits. Where these happen
    to hide the same links, those are left out of the training.
    """
    training = [examples(split, emb) for split, emb in zip(parts, maps)]
    right = []
    for split, emb, own in zip(parts, maps, training):
        rest = split.rest
        weights = train([_without(other, split) for other in training if other is not own])
        sources, targets = np.flatnonzero(rest.out_degree), np.flatnonzero(rest.in_degree)
        s, t, _ = best_pairs(candidates(rest, emb, sources, targets, GUESSES), weights, GUESSES)
        right.append(int(split.hides(s, t).sum()))
    return right


def _without(training: Examples, split: Split) -> Examples:
    keep = ~split.hides(training.s, training.t)
    return Examples(*(column[keep] for column in training))


def _exceeds(values: "pd.Series", limit: float) -> bool | None:
    """Whether the mean is above the limit, or None if its confidence interval holds the limit."""
    margin = stats.t.ppf((1 + CONFIDENCE) / 2, len(values) - 1) * values.sem()
    if abs(values.mean() - limit) > margin:
        return bool(values.mean() > limit)
    return None


def _sentences(
    table: "pd.DataFrame",
    has_geometry: bool | None,
    plane_is_enough: bool | None,
    picture_stays: bool | None,
) -> tuple[str, ...]:
    def spread(column: str, digits: int = 2) -> str:
        x = table[column]
        return f"{x.mean():.{digits}f} ({x.min():.{digits}f} to {x.max():.{digits}f})"

    word = {True: "Yes.", False: "No.", None: "Unclear."}
    meaning = {
        True: "Groups without any space behind them would give this answer too.",
        False: "So read nothing into which nodes lie together in a picture.",
        None: "The splits differ too much to tell.",
    }
    plane = {
        True: "Yes.",
        False: "No, eight dimensions do clearly better.",
        None: "Unclear." if has_geometry else "Unclear, since no map clearly beats the degrees.",
    }
    return (
        f"In each of {len(table)} splits, {table['hidden'].mean():.0f} links were hidden at random "
        "and the rest was mapped. Figures are means, with the splits' range in brackets.",
        f"Does a map predict more than the degrees do? {word[has_geometry]} The chance that a "
        f"hidden link ranks above an unlinked pair (AUROC) is {spread('auroc_plane')} in the "
        f"plane, {spread('auroc_d8')} in eight dimensions, and {spread('auroc_degrees')} by the "
        f"degrees alone; random guesses give {CHANCE}. {meaning[has_geometry]}",
        f"Is the plane enough? {plane[plane_is_enough]} The average precision on the hidden links "
        f"(AUPR) is {spread('aupr_plane')} in the plane, {spread('aupr_d8')} in eight dimensions, "
        f"and {spread('aupr_degrees')} by the degrees alone.",
        f"Of the top {GUESSES} guesses of missing_links, how many were right? "
        f"{spread('right_of_20', 1)} were hidden links, where random guesses would find "
        f"{table['right_by_chance'].mean():.2f}.",
        f"Does the picture stay when the hidden links are removed? {word[picture_stays]} In "
        f"{PICTURE_SPLITS} of the splits the default map was made again, and its median node "
        f"turned by {spread('median_turn', 0)} degrees. Under {LARGE_TURN} counts as staying.",
    )
