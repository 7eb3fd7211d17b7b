"""The fourth term of the loss, with `strength=` or `length=`: stronger links should be shorter.

It has the form of the paths term, over the n links and with the strongest link ranked first:

    n · (1 − Pearson's correlation of x with the rank of the link)
"""

import math
from numbers import Real

import numpy as np
from scipy.sparse import csr_array

from .._core.wording import advice, options
from ..embedding import Embedding
from ..network import Network


def read(net: Network, strength: str | None, length: str | None = None) -> csr_array | None:
    """(N, N) the strength of each link, from the attribute that is named, or None if none is.

    Parallel strengths add up. A length l is the strength 1/l, and the shortest parallel one counts.
    """
    if strength is not None and length is not None:
        raise ValueError(
            f"Give either {options(strength=strength)}, if larger values mean closer, or "
            f"{options(length=length)}, if they mean further apart, but not both."
        )
    if length is not None:
        _values(net, "length", length)  # for its message, which names the right option
        return net.link_lengths(length).power(-1.0)
    if strength is None:
        return None
    W = _values(net, "strength", strength)
    return W if net.directed else W + W.T


def _values(net: Network, option: str, name: str) -> csr_array:
    """(N, N) the checked attribute `name`, which was given as "strength" or as "length"."""
    may_be_zero = option == "strength"
    rows, columns, values = [], [], []
    for s, t, value in net.to_graph().edges(data=name):
        if s == t:
            continue
        is_valid = isinstance(value, Real) and 0 <= float(value) < math.inf
        if not is_valid or (value == 0 and not may_be_zero):
            found = f"no {name!r}" if value is None else f"{name}={value!r}"
            bound = "of at least 0" if may_be_zero else "above 0"
            leave_out = advice(f"{option}={name!r}", "--weights-as")
            raise ValueError(
                f"The link from {s!r} to {t!r} has {found}, but a {option} must be a finite "
                f"number {bound}. Correct it, or leave out {leave_out}."
            )
        rows.append(net.index[s])
        columns.append(net.index[t])
        values.append(float(value))
    return csr_array((values, (rows, columns)), shape=net.adjacency.shape)


def used_by(emb: Embedding, net: Network) -> csr_array | None:
    """(N, N) the strengths of the links of `net`, read as `fit` read them for `emb`.

    None if it used none, or if `net` lacks them. They keep the user's units, so divide them by the
    largest before multiplying them with each other.
    """
    names = emb.parameters.get("strength"), emb.parameters.get("length")
    try:
        return net.remember(("strengths", names), lambda: read(net, *names))
    except ValueError:  # a map can be shown with another graph than the one it was fitted to
        return None


def ranks(strength: np.ndarray) -> np.ndarray:
    """Ranks from near 0 for the strongest link to near 1 for the weakest. Ties share a rank."""
    _, level, count = np.unique(-strength, return_inverse=True, return_counts=True)
    return (count.cumsum() - count / 2)[level] / len(strength)
