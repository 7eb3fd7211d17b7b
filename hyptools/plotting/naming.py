"""Which names a panel shows: those of nodes, and those of the largest of many groups."""

from collections.abc import Hashable, Iterable
from numbers import Integral

import numpy as np
from scipy.spatial.distance import cdist

from .._core import checks
from .._core.labels import find_node, is_missing
from ..analysis.attributes import shown_names
from ..embedding import Embedding
from ..network import Network
from .colors import Colors
from .defaults import SMALL
from .names import SMALL_PANEL, Name

Labels = bool | int | Iterable[Hashable]
NAMED_HUBS = 10  # in a panel of full size
NAMED_GROUPS = 10
MANY_GROUPS = 14  # with more, one colour stands for three groups, which are hard to tell apart
MOST_COMPARED = 300  # members of a group, to find where most of them lie


def names_to_write(
    labels: Labels | None,
    emb: Embedding,
    net: Network | None,
    colors: Colors,
    points: np.ndarray,
    ranked: np.ndarray,
) -> list[Name]:
    """What `labels` of `plot` asks for. `ranked` are the rows that have a dot, hubs first."""
    if labels is False:
        return []
    names = shown_names(emb.nodes, net)
    if labels is not None or len(emb) <= SMALL:
        rows = _chosen_rows(True if labels is None else labels, emb, ranked, names)
        return [Name(i, names[i]) for i in rows]
    groups = _group_names(colors, points, ranked) if len(colors.groups) > MANY_GROUPS else []
    # Beside the names of groups there are fewer of hubs, and in a small panel none.
    count = 0 if net is None else NAMED_HUBS // 2 if groups else NAMED_HUBS
    scales = np.linspace(SMALL_PANEL if groups else 0.1, 1, count)
    return groups + [Name(i, names[i], scale) for i, scale in zip(ranked, scales)]


def _chosen_rows(
    labels: Labels, emb: Embedding, ranked: np.ndarray, names: list[str]
) -> np.ndarray:
    if isinstance(labels, bool | np.bool_):
        return ranked if labels else ranked[:0]
    if isinstance(labels, Integral) or not isinstance(labels, Iterable):
        return ranked[: checks.integer("labels", labels, 0)]
    wanted = [find_node(emb.index, node, names) for node in listed_nodes(labels)]
    return ranked[np.isin(ranked, wanted)]


def listed_nodes(labels: Iterable[Hashable]) -> list[Hashable]:
    """The nodes in a list of labels, without missing values. A text is one node."""
    if isinstance(labels, str):
        return [labels]
    return [node for node in labels if not is_missing(node)]


def _group_names(colors: Colors, points: np.ndarray, ranked: np.ndarray) -> list[Name]:
    """Each of the largest groups is named at the member that has half of the others closest."""
    names = []
    for k, group in enumerate(colors.groups[:NAMED_GROUPS]):
        rows = ranked[group.members[ranked]]
        rows = rows[:: 1 + len(rows) // MOST_COMPARED]
        if len(rows):
            middle = rows[np.median(cdist(points[rows], points[rows]), axis=1).argmin()]
            # A bare number could be taken for the name of a node.
            prefix = f"{colors.title[:20] or 'group'} " if group.label[:1].isdigit() else ""
            scale = SMALL_PANEL * (k + 1) / NAMED_GROUPS
            names.append(Name(middle, group.label, scale, group.color, prefix))
    return names
