"""Embed directed networks in Euclidean and hyperbolic space, after Kovács and Palla.

>>> import hyptools as ht
>>> G = ht.datasets.load("drosophila")
>>> ht.embed(G)
<Embedding: TREXPEN-R, 213 nodes, hyperbolic, d=2, q=..., center=True, C=2, zeta=1>
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import datasets, generators, geometry, methods, metrics, plain
from .analysis.annotation import annotate
from .analysis.queries import distance, nearest, predict_links
from .embedding import Embedding, load_embedding
from .files import read_network, summary
from .fitting import fit
from .fitting.refine import refine
from .generators.blocks import sbm
from .generators.growth import directed_epso, epso
from .methods.by_name import embed
from .methods.centering import center
from .methods.eigenmaps import laplacian_eigenmaps
from .methods.hope import hope
from .methods.hydra import hydra
from .methods.isomap import isomap
from .methods.mic import mic
from .methods.pso import pso_radii
from .methods.trexpen import trexpen
from .methods.trexpic import trexpic
from .methods.weights import preweight
from .metrics.mapping import mapping_accuracy, weight_correlation
from .metrics.prediction import link_prediction
from .metrics.reconstruction import reconstruction
from .metrics.routing import greedy_route, greedy_routing
from .metrics.scores import evaluate
from .metrics.tuning import best, embed_row, sweep
from .network import Network, largest_component

if TYPE_CHECKING:
    from . import plotting
    from .plotting import plot
    from .viewer import explore

__version__ = "0.3.0"
__all__ = [
    "Embedding",
    "Network",
    "annotate",
    "best",
    "center",
    "datasets",
    "directed_epso",
    "distance",
    "embed",
    "embed_row",
    "epso",
    "evaluate",
    "explore",
    "fit",
    "generators",
    "geometry",
    "greedy_route",
    "greedy_routing",
    "hope",
    "hydra",
    "isomap",
    "laplacian_eigenmaps",
    "largest_component",
    "link_prediction",
    "load_embedding",
    "mapping_accuracy",
    "methods",
    "metrics",
    "mic",
    "nearest",
    "plain",
    "plot",
    "plotting",
    "predict_links",
    "preweight",
    "pso_radii",
    "read_network",
    "reconstruction",
    "refine",
    "sbm",
    "summary",
    "sweep",
    "trexpen",
    "trexpic",
    "weight_correlation",
]


def __getattr__(name: str) -> Any:
    """Load matplotlib and ipywidgets only when a picture or a slider is asked for."""
    if name in ("plotting", "viewer", "course"):
        return import_module(f".{name}", __name__)
    if name == "plot":
        return import_module(".plotting", __name__).plot
    if name == "explore":
        return import_module(".viewer", __name__).explore
    raise AttributeError(f"module 'hyptools' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "course", "__version__"]
