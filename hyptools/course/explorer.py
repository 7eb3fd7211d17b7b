"""Explorer: some controls, one Figure, and one Image widget that shows it.

Nothing is printed or displayed after the first frame, only the Image's bytes change; so pictures
neither flicker nor pile up. A frame is drawn inside the control's callback, and the browser holds
back further values until that returns; so a drag leaves no queue.
"""

import html
import io
import textwrap
import time
import traceback
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import ipywidgets as widgets
import numpy as np
import PIL.Image
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from .. import checks
from ..plotting.style import text

Caption = str | Callable[[], str]
DPI = 90
LIVE = 0.4  # seconds; if a step takes longer, sliders act on release instead of while dragged


class Explorer:
    """Calls `draw(axes, **values of the controls)` whenever a control changes.

    Parameters
    ----------
    draw : function
        Draws into the emptied axes and returns a caption. If the caption is slow to compute, it
        returns a function for it, which runs after the picture has been sent. A ValueError
        is shown in place of the picture.
    controls : dict of ipywidgets by name
    panels : the projection of each panel, None or "3d"
    adapt : function, optional
        Runs before each frame, to fit the range of one control to the value of another.

    Attributes
    ----------
    figure, image, controls, caption
    error : the exception that the current setting raised, or None

    Examples
    --------
    >>> def draw(axes, n):
    ...     axes[0].plot(range(n))
    ...     return f"{n} points"
    >>> Explorer(draw, {"n": widgets.IntSlider(3)}).set(n=5)
    <Explorer: 5 points>
    """

    def __init__(
        self,
        draw: Callable[..., Caption],
        controls: Mapping[str, Any],
        panels: Sequence[str | None] = (None,),
        size: tuple[float, float] = (9, 4.6),
        adapt: Callable[[], None] | None = None,
    ) -> None:
        self._draw, self._adapt, self.controls = draw, adapt, dict(controls)
        self.figure = Figure(size, dpi=DPI, layout="constrained")  # unknown to pyplot
        self._canvas = FigureCanvasAgg(self.figure)
        self._axes: list[Any] = [
            self.figure.add_subplot(1, len(panels), i + 1, projection=kind)
            for i, kind in enumerate(panels)
        ]
        self.image = widgets.Image(width=round(size[0] * DPI), layout={"margin": "8px 0 0"})
        self.image.add_class("hyptools-picture")
        self._status = widgets.HTML(layout={"min_height": "3em"})
        row = widgets.Box(list(self.controls.values()), layout={"flex_flow": "row wrap"})
        self.widget = widgets.VBox([row, self.image, self._status])
        self.caption, self._busy = "", False
        self.error: Exception | None = None
        for control in self.controls.values():
            control.observe(lambda _: self._refresh(), "value")
        self._refresh()

    def set(self, **values: Any) -> "Explorer":
        """Move controls from code, and draw once. A slider takes its nearest position."""
        self._busy = True
        try:
            for name, value in values.items():
                checks.choice("control", name, self.controls)
                control = self.controls[name]
                if isinstance(control, widgets.SelectionSlider):
                    value = min((v for _, v in control.options), key=lambda v: abs(v - value))
                control.value = value
                if self._adapt:
                    self._adapt()
        finally:
            self._busy = False
            self._refresh()
        return self

    def _refresh(self) -> None:
        if self._busy:  # `adapt` and `set` change controls too
            return
        self._busy, self.error, start = True, None, time.perf_counter()
        with checks.collect_notes() as notes:
            try:
                self._frame()
            except Exception as error:  # in a callback, nobody else would get to see it
                self.error = error
                expected = isinstance(error, ValueError | MemoryError | OSError)
                self.caption = str(error) if expected else traceback.format_exc()
                self._wipe()
                self._send(blank=True)
            finally:
                self._busy = False
        self.caption = "\n".join([self.caption, *(f"Note: {note}" for note in notes)])
        self._say(self.caption)
        for control in self.controls.values():
            if control.has_trait("continuous_update") and not isinstance(control, widgets.Text):
                control.continuous_update = time.perf_counter() - start < LIVE

    def _frame(self) -> None:
        if self._adapt:
            self._adapt()
        self._wipe()
        caption = self._draw(self._axes, **{name: c.value for name, c in self.controls.items()})
        self._send()
        self.figure.set_layout_engine("none")  # the panels stay put, and later frames are quicker
        if callable(caption):
            self._say(self.caption, stale=True)
        self.caption = caption() if callable(caption) else caption

    def _wipe(self) -> None:
        """Remove what was drawn, but keep the axes and their ticks, which are slow to build."""
        for ax in self._axes:
            for artist in (*ax.lines, *ax.collections, *ax.patches, *ax.texts, *ax.images):
                artist.remove()
            ax.legend_ = None
            ax.child_axes.clear()
            ax.containers.clear()
            ax.set_prop_cycle(None)
            ax.relim()
            ax.set_autoscale_on(True)

    def _render(self) -> None:
        """Draw the figure. Its legend is slow to set and never changes, so its pixels are kept."""
        self._canvas.draw()
        for legend in self.figure.legends:
            if legend.get_visible():
                self._legend_pixels = self._canvas.copy_from_bbox(legend.get_window_extent())
                legend.set_visible(False)
            self._canvas.restore_region(self._legend_pixels)

    def _send(self, blank: bool = False) -> None:
        picture = PIL.Image.new("RGB", self._canvas.get_width_height(), "white")
        if not blank:
            self._render()
            picture.paste(PIL.Image.frombuffer("RGBA", picture.size, self._canvas.buffer_rgba()))
        file = io.BytesIO()
        picture.save(file, "png", compress_level=1)
        self.image.value = file.getvalue()

    def _say(self, words: str, stale: bool = False) -> None:
        style = f"white-space: pre-wrap; line-height: 1.5; opacity: {0.4 if stale else 1};"
        style += "color: #B3400C; font-weight: bold" if self.error else ""
        classes = "tex2jax_ignore mathjax_ignore hyptools-caption"
        self._status.value = f'<div class="{classes}" style="{style}">{html.escape(words)}</div>'
        # Above the picture an error cannot be overlooked.
        row, *_ = self.widget.children
        rest = [self._status, self.image] if self.error else [self.image, self._status]
        self.widget.children = [row, *rest]

    def __repr__(self) -> str:
        return f"<Explorer: {self.caption}>"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        """The live widget; and a still picture, for where no kernel runs."""
        width = round(12.5 * self.figure.get_figwidth())
        lines = [part for line in self.caption.splitlines() for part in textwrap.wrap(line, width)]
        words = "\n".join([*(text(line) for line in lines), "(Run this cell to get its controls.)"])
        picture, file = PIL.Image.open(io.BytesIO(self.image.value)), io.BytesIO()
        still = Figure((picture.width / DPI, picture.height / DPI + 0.18 * (len(lines) + 2)), DPI)
        still.figimage(np.array(picture), yo=round(still.bbox.height) - picture.height)
        still.text(0.01, 0.01, words, va="bottom", fontsize=10)
        still.savefig(file, format="png", dpi=DPI)
        return self.widget._repr_mimebundle_() | {
            "text/plain": repr(self),
            "image/png": file.getvalue(),
        }
