"""Pictures, with matplotlib. Each function returns its Figure, and can draw into given axes."""

from ..analysis import communities  # noqa: F401 (for released programs only: it was here)
from .charts import plot_best, plot_curves, plot_degrees, plot_heatmap
from .layout import plot
from .route import plot_route

__all__ = ["plot", "plot_best", "plot_curves", "plot_degrees", "plot_heatmap", "plot_route"]
