"""Pictures, with matplotlib. Each function returns its Figure, and can draw into given axes."""

# For released programs only: two modules that have moved.
from ..analysis import communities  # noqa: F401
from . import colors as groups  # noqa: F401
from .charts import plot_best, plot_curves, plot_degrees, plot_heatmap
from .layout import plot
from .route import plot_route

__all__ = ["plot", "plot_best", "plot_curves", "plot_degrees", "plot_heatmap", "plot_route"]
