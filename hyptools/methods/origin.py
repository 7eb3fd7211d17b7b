"""The warning about nodes to which the SVD gives no direction."""

from collections.abc import Hashable, Sequence

import numpy as np

from .._core import checks
from .._core.wording import advice


def warn_no_direction(
    nodes: Sequence[Hashable], affected: np.ndarray, outcome: str, remedy: str = ""
) -> None:
    """Warn of the nodes in the (N,) mask `affected`, if there are any."""
    if not affected.any():
        return
    first = nodes[int(affected.argmax())]
    fit = advice("hyptools.fit(G)", "`hyptools map {network}`")
    checks.warn(
        f"{affected.sum()} of {len(nodes)} nodes {outcome}; the first is {first!r}. "
        "This happens to a node that the leading singular vectors do not reach, or around which "
        f"the network is symmetric, such as a tree's root. {remedy}{fit} places every node by "
        "its links."
    )
