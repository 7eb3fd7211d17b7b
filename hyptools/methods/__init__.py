"""The embedding methods. This namespace holds their single steps, for lessons and experiments."""

from importlib import import_module
from types import ModuleType

from .hydra import hydra_coordinates
from .mic import mic_radius
from .power_law import fit_power_law
from .proximity import (
    default_parameter,
    exponential_distance,
    exponential_proximity,
    katz_matrix,
    lorentz_products,
    parameter_grid,
)
from .svd import factorize, truncated_svd

__all__ = [
    "default_parameter",
    "exponential_distance",
    "exponential_proximity",
    "factorize",
    "fit_power_law",
    "hydra_coordinates",
    "katz_matrix",
    "lorentz_products",
    "mic_radius",
    "parameter_grid",
    "truncated_svd",
]


def __getattr__(name: str) -> ModuleType:
    """For released programs only: `refine` is not from the paper, and is now in `fitting`."""
    if name == "refine":
        return import_module(".refine", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
