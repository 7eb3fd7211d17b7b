"""Arrangement: fits a picture to its size whenever that has changed. Lengths are in points.

matplotlib's constrained layout places the parts. This decides what depends on the room before
that: where lines break, how large the dots are, and how many groups the legend lists.
"""

from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import Bbox, offset_copy

from .fonts import wrapped
from .key import Key
from .legend import legend_of, likely_height
from .panel import Panel

FULL_PANEL = 300  # in a smaller panel, dots and lines shrink with it
SMALLEST_SCALE = 0.2
FULL_FONT = 35  # times the size of the font: in a narrower picture, the small texts shrink
SMALLEST_FONT = 0.8  # of the size that the style asks for
LEGEND_SHARE = 0.3  # of the height, at most
TITLE_LINES = 3  # about the height of the title and a caption
USED_WIDTH = 0.95  # of the caller's figure, whose subplots are not quite in its middle
EDGE = 6  # kept free on each side of a text
STYLE = ("font.", "text.", "legend.", "axes.facecolor")


class Arrangement:
    """The parts of a picture from `plot`. `key` is None if it has no legend."""

    def __init__(self, panels: Sequence[Panel], key: Key | None, own_figure: bool) -> None:
        self.panels = panels
        self.axes = [panel.ax for panel in panels]
        self.figure = self.axes[0].figure
        self.key = key
        self.own_figure = own_figure
        self.legend: Any = None
        self.size: tuple[float, ...] = ()
        # The picture may be drawn after the `with` block of its style has ended.
        self.style = {name: mpl.rcParams[name] for name in mpl.rcParams if name.startswith(STYLE)}
        titles = [ax.title for ax in self.axes] + (self.figure.texts if own_figure else [])
        self.titles = {title: title.get_text() for title in titles}
        self.written = dict(self.titles)
        self.update()
        if own_figure:
            self.figure.set_layout_engine(_Layout(self))
        for ax in [] if own_figure else self.axes:
            if isinstance(ax.get_axes_locator(), _Locator | None):  # an inset has its own
                ax.set_axes_locator(_Locator(self, ax))

    def update(self) -> None:
        """Arrange the parts, unless the size is the same as last time."""
        if self._room() != self.size:
            self.size = self._room()
            with mpl.rc_context(self.style):
                self._arrange(*self.size)

    def _arrange(self, width: float, height: float) -> None:
        usual_font = mpl.rcParams["font.size"]
        letters = np.clip(width / (FULL_FONT * usual_font), SMALLEST_FONT, 1)
        font = letters * FontProperties(size=mpl.rcParams["legend.fontsize"]).get_size_in_points()
        legend_room = width - 2 * EDGE, LEGEND_SHARE * height
        height -= TITLE_LINES * usual_font if self.own_figure else 0
        height -= likely_height(self.key.colors, legend_room, font) if self.key else 0

        across = down = 1
        if self.own_figure and len(self.axes) == 2:
            across, down = (1, 2) if height > width else (2, 1)
            for ax, place in zip(self.axes, self.figure.add_gridspec(down, across)):
                ax.set_subplotspec(place)
        scale = np.clip(min(width / across, height / down) / FULL_PANEL, SMALLEST_SCALE, 1)
        for panel in self.panels:
            panel.resize(scale, letters, width / across - 2 * EDGE)

        for panel in self.panels:
            # The legend also says what the sizes mean, so a panel's title can do without that.
            short = f"{panel.role}s" if self.own_figure and self.key else None
            self._fit_title(panel.ax.title, width / across - 2 * EDGE, short)
        for title in self.figure.texts:
            self._fit_title(title, width - 2 * EDGE)
        if self.key and (self.legend is None or self.has_legend()):
            self._renew_legend(self.key, scale, legend_room, font)

    def _fit_title(self, title: Any, width: float, short: str | None = None) -> None:
        """Break a title's lines, or use its `short` form. One that the caller has set stays."""
        if self.written.get(title) != title.get_text():
            return
        words, font = self.titles[title], title.get_fontproperties()
        lines = wrapped(words, font, width)
        self.written[title] = short if short and lines != words else lines
        title.set_text(self.written[title])

    def _room(self) -> tuple[float, ...]:
        """The size of our own figure, or of the place of the caller's axes in theirs."""
        size = self.figure.bbox.size * 72 / self.figure.dpi
        if not self.own_figure:
            ax, margins = self.axes[-1], self.figure.figure.subplotpars
            place = ax.get_subplotspec()
            share = (place.get_position(self.figure) if place else ax.get_position(True)).size
            # A subplot's texts may reach into the margins beside it.
            widening = USED_WIDTH / (margins.right - margins.left) if place else 1
            size *= min(widening * share[0], USED_WIDTH), share[1]
        return tuple(size.round())

    def has_legend(self) -> bool:
        """Whether our legend is shown. The caller may have removed, hidden or replaced it."""
        shown = [*self.figure.legends, self.axes[-1].get_legend()]
        return self.legend is not None and self.legend in shown and self.legend.get_visible()

    def _renew_legend(self, key: Key, scale: float, room: Any, font: float) -> None:
        if self.legend is not None:
            self.legend.remove()
        owner = self.figure
        place: dict[str, Any] = {"loc": "outside lower center"}
        if not self.own_figure:
            owner = self.axes[-1]
            below = offset_copy(owner.transAxes, self.figure, 0, -self.panels[-1].depth, "points")
            place = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "bbox_transform": below}
        sizes = [key.sizes[panel.role] for panel in self.panels]
        self.legend = legend_of(owner, key.colors, sizes, scale, room, fontsize=font, **place)


class _Layout(ConstrainedLayoutEngine):
    """For our own figure. matplotlib runs this each time before it draws."""

    def __init__(self, arrangement: Arrangement) -> None:
        super().__init__()
        self.arrangement = arrangement

    def execute(self, fig: Any) -> None:
        self.arrangement.update()
        # The layout misjudges the texts under a panel that is square and does not fill its place.
        flat = [ax for ax in self.arrangement.axes if ax.name != "3d" and ax.get_aspect() == 1]
        for ax in flat:
            ax.set_aspect("auto")
        super().execute(fig)
        for ax in flat:
            ax.set_aspect("equal")


class _Locator:
    """For the caller's axes. matplotlib asks this for their position each time before it draws.

    They stay where they are, but shrink if their title or legend would leave the figure.
    """

    def __init__(self, arrangement: Arrangement, ax: Any) -> None:
        self.arrangement = arrangement
        self.get_subplotspec = ax.get_subplotspec  # for tight_layout

    def __call__(self, ax: Any, renderer: Any) -> Bbox:
        parts = self.arrangement
        left, bottom, right, top = ax.get_position(original=True).extents
        if parts.panels[0].caption.axes is None:  # the axes were cleared for another picture
            return Bbox.from_extents(left, bottom, right, top)
        parts.update()
        point = ax.figure.dpi / 72
        below = point * max(panel.depth for panel in parts.panels)
        if parts.has_legend():
            below += parts.legend.get_window_extent(renderer).height + 2 * EDGE * point
        above = ax.title.get_window_extent(renderer).height + 2 * EDGE * point
        height = ax.figure.bbox.height
        bottom = max(bottom, below / height)
        top = min(top, 1 - above / height) if ax.get_title() else top
        return Bbox.from_extents(left, min(bottom, top - 0.01), right, top)
