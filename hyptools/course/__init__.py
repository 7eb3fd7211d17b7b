"""Slider explorers and exercise checks for the lessons. Explorers work on your own networks too."""

from importlib.util import find_spec

if not (find_spec("ipywidgets") and find_spec("anywidget")):
    raise ModuleNotFoundError(
        "The course needs ipywidgets and anywidget: "
        'run `pip install ".[course]"` in the hyptools folder.'
    )

from ..plotting.notebook import show
from . import diagrams
from .disk_explorer import DiskExplorer
from .exercises import check, hint, progress, use
from .explorer import Explorer
from .explorers.conversion import hyperboloid_explorer, mic_explorer, ring_explorer
from .explorers.dragging import plane_explorer, triangle_explorer
from .explorers.fitting import fit_explorer
from .explorers.growth import directed_growth_explorer, growth_explorer, radii_explorer
from .explorers.judging import route_explorer, threshold_explorer
from .explorers.layouts import blocks_explorer, layout_explorer, variant_explorer
from .explorers.matrices import low_rank_explorer, proximity_explorer
from .explorers.plane import approximation_explorer, distance_explorer, tree_explorer
from .explorers.retired import refinement_explorer
from .explorers.tables import study_explorer, sweep_explorer
from .explorers.upload import upload_explorer

__all__ = [
    "DiskExplorer",
    "Explorer",
    "approximation_explorer",
    "blocks_explorer",
    "check",
    "diagrams",
    "directed_growth_explorer",
    "distance_explorer",
    "fit_explorer",
    "growth_explorer",
    "hint",
    "hyperboloid_explorer",
    "layout_explorer",
    "low_rank_explorer",
    "mic_explorer",
    "plane_explorer",
    "progress",
    "proximity_explorer",
    "radii_explorer",
    "refinement_explorer",
    "ring_explorer",
    "route_explorer",
    "show",
    "study_explorer",
    "sweep_explorer",
    "threshold_explorer",
    "tree_explorer",
    "triangle_explorer",
    "upload_explorer",
    "use",
    "variant_explorer",
]
