"""Baselines that rank pairs without any embedding, from their neighbourhoods alone."""

import numpy as np
from scipy import sparse

from .. import checks
from ..network import Network
from ..resources import blocks
from .measures import Nodes

LOCAL_PREDICTORS = (
    "common_neighbours",
    "preferential_attachment",
    "resource_allocation_out",
    "resource_allocation_in",
    "resource_allocation_total",
)
PREDICTORS = (*LOCAL_PREDICTORS, "random")


class Predictor:
    """The Table of a baseline. Each is a product: score[s, t] = Σ_c left[s, c] · right[t, c]."""

    def __init__(self, net: Network, name: str) -> None:
        checks.choice("predictor", name, PREDICTORS)
        self.name = name
        A, k_out, k_in = net.adjacency, net.out_degree, net.in_degree
        if name == "random":  # all pairs tie, which scores as the mean over all random orders
            self.left = self.right = sparse.csr_array((len(net), 1))
        elif name == "preferential_attachment":
            self.left, self.right = (sparse.csr_array(k[:, None] * 1.0) for k in (k_out, k_in))
        else:  # a sum over the two-step paths s → c → t, each counting 1/k_c
            k = {
                "common_neighbours": np.ones(len(net)),
                "resource_allocation_out": k_out,
                "resource_allocation_in": k_in,
                "resource_allocation_total": k_out + k_in if net.directed else k_out,
            }[name]
            self.left, self.right = A @ sparse.diags_array(1 / np.maximum(k, 1)), A.T.tocsr()

    def block(self, s: Nodes, t: Nodes) -> np.ndarray:
        return _closeness((self.left[s] @ self.right[t].T).toarray())

    def pairs(self, s: np.ndarray, t: np.ndarray) -> np.ndarray:
        scores = np.empty(len(s))
        for part in blocks(len(s), 8):
            scores[part] = self.left[s[part]].multiply(self.right[t[part]]).sum(axis=1)
        return _closeness(scores)


def _closeness(scores: np.ndarray) -> np.ndarray:
    return -scores.round(10)  # 1/3 + 1/6 must tie with 1/2
