"""Embed directed networks in Euclidean and hyperbolic space, after Kovács and Palla.

>>> import hyptools as ht
>>> G = ht.datasets.load("drosophila")
>>> ht.embed(G)
<Embedding: TREXPEN-R, 213 nodes, hyperbolic, d=2, q=..., center=True, C=2, zeta=1>
"""

import sys
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

# The paper's methods, generators and scores.
from . import generators, geometry, methods, metrics, plain
from ._core.moved import OldNames
from .embedding import Embedding, load_embedding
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

# Our additions, and the module of each. It is loaded when the name is first used.
_ADDITIONS = {
    "read_network": "files",
    "summary": "files",
    "fit": "fitting",
    "refine": "fitting.refine",
    "distance": "analysis.queries",
    "nearest": "analysis.queries",
    "predict_links": "analysis.queries",
    "align": "analysis.comparison",
    "compare": "analysis.comparison",
    "assess": "analysis.assessment",
    "features": "analysis.groups",
    "find_groups": "analysis.groups",
    "missing_links": "analysis.missing",
    "annotate": "analysis.annotation",
    "node_table": "analysis.table",
    "plot": "plotting",
    "explore": "viewer",
}
if TYPE_CHECKING:  # the same names, for editors and type checkers
    from . import datasets, plotting
    from .analysis.annotation import annotate
    from .analysis.assessment import assess
    from .analysis.comparison import align, compare
    from .analysis.groups import features, find_groups
    from .analysis.missing import missing_links
    from .analysis.queries import distance, nearest, predict_links
    from .analysis.table import node_table
    from .files import read_network, summary
    from .fitting import fit
    from .fitting.refine import refine
    from .plotting import plot
    from .viewer import explore

sys.meta_path.insert(0, OldNames())

__version__ = "0.4.0"
__all__ = [
    "Embedding",
    "Network",
    "align",
    "annotate",
    "assess",
    "best",
    "center",
    "compare",
    "datasets",
    "directed_epso",
    "distance",
    "embed",
    "embed_row",
    "epso",
    "evaluate",
    "explore",
    "features",
    "find_groups",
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
    "missing_links",
    "nearest",
    "node_table",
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
    """Load one of our additions, or a subpackage such as `datasets` or `course`."""
    if name in _ADDITIONS:
        return getattr(import_module(f".{_ADDITIONS[name]}", __name__), name)
    if name.isidentifier() and not name.startswith("__") and find_spec(f".{name}", __name__):
        return import_module(f".{name}", __name__)
    raise AttributeError(f"module 'hyptools' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "course", "__version__"]
