"""Baselines that rank pairs without any embedding, from their neighbourhoods alone."""

import numpy as np
from scipy import sparse

from .._core import checks
from .._core.fast.tables import ProductTable
from ..network import Network

LOCAL_PREDICTORS = (
    "common_neighbours",
    "preferential_attachment",
    "resource_allocation_out",
    "resource_allocation_in",
    "resource_allocation_total",
)
PREDICTORS = (*LOCAL_PREDICTORS, "random")


class Predictor(ProductTable):
    """The Table of a baseline. Each is a product: score[s, t] = Σ_c left[s, c] · right[t, c]."""

    def __init__(self, net: Network, name: str) -> None:
        checks.choice("predictor", name, PREDICTORS)
        self.name = name
        A = net.adjacency
        k_out, k_in = net.out_degree, net.in_degree
        if name == "random":  # all pairs tie, which scores as the mean over all random orders
            left = right = sparse.csr_array((len(net), 1))
        elif name == "preferential_attachment":  # k_out[s] · k_in[t]
            left = sparse.csr_array(k_out[:, None], dtype=float)
            right = sparse.csr_array(k_in[:, None], dtype=float)
        else:  # a sum over the two-step paths s → c → t, each counting 1/k_c
            k = {
                "common_neighbours": np.ones(len(net)),
                "resource_allocation_out": k_out,
                "resource_allocation_in": k_in,
                "resource_allocation_total": k_out + k_in if net.directed else k_out,
            }[name]
            left = A @ sparse.diags_array(1 / np.maximum(k, 1))
            right = A.T.tocsr()
        super().__init__(left, right)
