"""What all pictures share: colours, safe text, and figures that Jupyter shows once."""

import re
from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import to_hex, to_rgba
from matplotlib.figure import Figure

from ..analysis.attributes import printable
from .fonts import only_truetype

# Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
# Their yellow is darkened here, so that a thin line of it shows on white.
BLUE, ORANGE, GREEN, RED, SKY, PINK, YELLOW = COLORS = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#56B4E9",
    "#CC79A7",
    "#CEC439",
)
INK = "#222222"
GREY = "#666666"
LIGHT = "#CCCCCC"
NOTE = 0.8  # the size of notes and scales, as a share of the style's font size
MARKERS = "os^DvPX"
MEASURE_NAMES = {
    "inner": "inner product",
    "euclidean": "Euclidean distance",
    "hyperbolic": "hyperbolic distance",
}


def shade(ink: float, color: str | None = None) -> str:
    """The background of matplotlib's style, or `color`, mixed with this share of its text colour.

    >>> shade(0), shade(0.6), shade(1)
    ('#ffffff', '#666666', '#000000')
    """
    full = np.array(to_rgba(plt.rcParams["text.color"])[:3])
    *base, opacity = to_rgba(color or plt.rcParams["axes.facecolor"])
    paper = np.array(base) if opacity else 1 - full
    return to_hex(tuple((1 - ink) * paper + ink * full))


def text(value: object, width: int = 200) -> str:
    """A user's label, cut to `width` characters, in a form that matplotlib shows unchanged."""
    shown = re.sub("[\t\r]", " ", printable(value))  # an SVG file cannot hold control characters
    if len(shown) > width:
        shown = shown[: width - 1] + "…"
    if shown.startswith("_"):  # a legend leaves out labels that start with an underscore
        shown = " " + shown
    return shown.replace("$", r"\$")  # two dollar signs would enclose a formula


class Picture(Figure):
    """A Figure that Jupyter shows only once, and whose text stays text in PDF and SVG."""

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        # Jupyter shows a cell's value and then all open figures, so close this one now.
        if "inline" in plt.get_backend():
            plt.close(self)
        return {}

    def draw(self, renderer: Any) -> None:
        # matplotlib lists what to draw before it runs the layout, which may replace the legend.
        arrangement = getattr(self.get_layout_engine(), "arrangement", None)
        if arrangement is not None:
            arrangement.update()
        super().draw(renderer)

    def savefig(self, *args: Any, **options: Any) -> None:
        # Type 42 is text that can be edited, but matplotlib embeds only TrueType fonts correctly
        # in it. Type 3 takes any font, and can still be searched and copied.
        kind = 42 if only_truetype(self) else 3
        with plt.rc_context({"pdf.fonttype": kind, "ps.fonttype": kind, "svg.fonttype": "none"}):
            super().savefig(*args, **options)


def axes_for(ax: Any, count: int, size: tuple[float, float], **kind: Any) -> tuple[Figure, Any]:
    """The figure and a list of `count` axes: the caller's, or new ones side by side."""
    if ax is None:
        figure = plt.figure(figsize=size, layout="constrained", FigureClass=Picture)
        return figure, list(figure.subplots(1, count, squeeze=False, subplot_kw=kind)[0])
    axes: Sequence[Any] = list(np.ravel(ax))
    if len(axes) != count:
        raise ValueError(f"This picture has {count} panel(s); pass as many axes, not {len(axes)}.")
    if (axes[0].name == "3d") != (kind.get("projection") == "3d"):
        raise ValueError("Axes with projection='3d' are for d = 3, and d = 3 needs them.")
    return axes[0].figure.figure, axes
