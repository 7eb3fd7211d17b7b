"""The fourth term of the loss, with `strength=`: stronger links should be shorter.

It has the form of the paths term, over the n links and with the strongest link ranked first:

    n · (1 − Pearson's correlation of x with the rank of the link)
"""

import math
from numbers import Real

import numpy as np
from scipy.sparse import csr_array

from .._core.wording import options
from ..network import Network


def read(net: Network, name: str) -> csr_array:
    """(N, N) the strength of each link, from its attribute `name`. Parallel links add up."""
    rows, columns, values = [], [], []
    for s, t, value in net.to_graph().edges(data=name):
        if s == t:
            continue
        if not isinstance(value, Real) or not 0 <= float(value) < math.inf:
            found = f"no {name!r}" if value is None else f"{name}={value!r}"
            raise ValueError(
                f"The link from {s!r} to {t!r} has {found}, but a strength must be a finite "
                f"number of at least 0. Correct it, or leave out {options(strength=name)}."
            )
        rows.append(net.index[s])
        columns.append(net.index[t])
        values.append(float(value))
    W = csr_array((values, (rows, columns)), shape=net.adjacency.shape)
    return W if net.directed else W + W.T


def ranks(strength: np.ndarray) -> np.ndarray:
    """Ranks from near 0 for the strongest link to near 1 for the weakest. Ties share a rank."""
    _, level, count = np.unique(-strength, return_inverse=True, return_counts=True)
    return (count.cumsum() - count / 2)[level] / len(strength)
