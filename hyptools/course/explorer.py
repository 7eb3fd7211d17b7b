"""Explorer: some controls, a picture that follows them, and a caption.

A frame is drawn inside the control's callback, and the browser holds back all but the newest
value until that returns; so a drag leaves no queue. Slow captions wait until the controls rest.
"""

import asyncio
import html
import threading
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from numbers import Real
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets
from IPython.display import display
from matplotlib.figure import Figure

from .._core import checks
from ..plotting import notebook
from .controls import nearest, positions
from .sheet import Sheet

Caption = str | Callable[[], str]
# Seconds without a step, after which a slow caption is computed.
CAPTION_DELAY = 0.2
# Further seconds, after which the still picture is drawn again, in case the notebook is saved.
STILL_DELAY = 4
STYLE = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")


class Access(anywidget.AnyWidget):
    """Runs explorer.js, which adds what ipywidgets lacks for keyboards and screen readers."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    alt = traitlets.Unicode().tag(sync=True)


def _slider_value(name: str, slider: widgets.SelectionSlider, wanted: Any) -> Any:
    """The slider's value that is `wanted`, or among numbers the one nearest to it."""
    values = [value for _, value in positions(slider)]
    if all(isinstance(value, Real) for value in [wanted, *values]):
        return nearest(values, wanted)
    if wanted not in values:
        raise ValueError(f"{name} must be one of {values}, not {wanted!r}.")
    return wanted


class Explorer:
    """Calls `draw(axes, **values of the controls)` whenever a control changes.

    Parameters
    ----------
    draw : function
        Draws into the emptied axes and returns a caption. If the caption is slow to compute, it
        returns a function for it, which runs once the controls rest. A ValueError is shown in
        place of the picture.
    controls : dict
        The ipywidgets, by the names under which `draw` gets their values.
    panels : list
        The projection of each panel, None or "3d".
    size : (float, float)
        The width and height of the picture, in inches.
    adapt : function, optional
        Runs before each frame, to fit the range of one control to the value of another.
    alt : str, optional
        What the picture shows, for those who cannot see it. By default its titles.
    picture : optional
        For the course's own explorers: what shows the frames, in place of a `Sheet` of `panels`.

    Attributes
    ----------
    controls : dict
        The controls by name.
    error : Exception or None
        What `draw` raised at the current setting.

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
        draw: Callable[..., Any],
        controls: Mapping[str, Any],
        panels: Sequence[str | None] = (None,),
        size: tuple[float, float] = (9, 4.6),
        adapt: Callable[[], None] | None = None,
        alt: str = "",
        *,
        picture: Any = None,
    ) -> None:
        self._draw = draw
        self._picture: Any = picture or Sheet(panels, size)
        self._adapt = adapt
        self._alt = alt
        self.controls: dict[str, Any] = dict(controls)
        self.error: Exception | None = None
        self._caption: Caption = ""
        self._notes: list[str] = []
        self._stills: list[Any] = []
        self._timer: asyncio.TimerHandle | None = None
        # JupyterLab runs callbacks on a thread of their own, while cells may call `set`.
        self._lock = threading.RLock()
        # While `set` or `adapt` moves controls, their changes must not each draw a frame.
        self._held = False

        self._access = Access()
        self._status = widgets.HTML()
        self._status.add_class("hyptools-status")
        self._row = widgets.Box(list(self.controls.values()), layout={"flex_flow": "row wrap"})
        style = widgets.HTML(layout={"display": "none"})
        parts = [self._row, self._status, self._picture.widget, self._access, style]
        self.widget = widgets.VBox(parts)
        self.widget.add_class("hyptools-explorer")
        style.value = f"<style>{STYLE}{notebook.hide_still(self.widget)}</style>"
        for control in self.controls.values():
            control.observe(self._changed, "value")
        self.set()

    @property
    def figure(self) -> Figure:
        """The current frame, as a matplotlib Figure."""
        return self._picture.figure

    @property
    def image(self) -> widgets.Image:
        """The current frame, as an Image widget."""
        return self._picture.image

    @property
    def caption(self) -> str:
        """The text below the current frame."""
        return self._show_caption()

    def set(self, **values: Any) -> "Explorer":
        """Move controls from code, and draw once.

        Parameters
        ----------
        **values
            The new value of each control, by its name in `controls`. A slider of numbers takes
            its nearest position.

        Returns
        -------
        Explorer
            This explorer, so that the call can be the last line of a cell.
        """
        with self._lock:
            self._held = True
            try:
                for name, value in values.items():
                    checks.choice("control", name, self.controls)
                    control = self.controls[name]
                    if isinstance(control, widgets.SelectionSlider):
                        value = _slider_value(name, control, value)
                    control.value = value
                    if self._adapt:
                        self._adapt()
            finally:
                self._draw_frame()
                self._show_caption()
        return self

    def _changed(self, _: Any) -> None:
        with self._lock:
            if not self._held:
                self._draw_frame()
                self._after(CAPTION_DELAY, self._controls_rest)

    def _draw_frame(self) -> None:
        self._held = True
        self.error = None
        self._notes = []
        self.widget.add_class("hyptools-busy")
        with self._reporting():
            if self._adapt:
                self._adapt()
            values = {name: control.value for name, control in self.controls.items()}
            self._caption = self._picture.show(self._draw, values)
        self._access.alt = self._alt or self._picture.describe()
        if not callable(self._caption):
            self._show_caption()

    def _show_caption(self) -> str:
        """Compute the caption if that is still to do, and show it."""
        with self._lock:
            if callable(self._caption):
                with self._reporting():
                    self._caption = self._caption()
            words = "\n".join([str(self._caption), *(f"Note: {note}" for note in self._notes)])
            classes = "tex2jax_ignore mathjax_ignore hyptools-caption"
            self._status.value = f'<div class="{classes}">{html.escape(words)}</div>'
            if self.error:
                self.widget.add_class("hyptools-error")
            else:
                self.widget.remove_class("hyptools-error")
            self.widget.remove_class("hyptools-busy")
            return words

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        """Put errors and warnings into the caption: in a callback, nobody would see them."""
        with checks.collect_notes() as notes:
            try:
                yield
            except (Exception, KeyboardInterrupt) as error:
                expected = isinstance(error, ValueError | MemoryError | OSError)
                self._caption = str(error) if expected else traceback.format_exc()
                self._picture.clear()
                if not isinstance(error, Exception):
                    self._caption = "Interrupted. Move a control to draw again."
                    self._show_caption()
                    raise
                self.error = error
            finally:
                self._held = False
        self._notes += [note for note in notes if note not in self._notes]

    def _after(self, seconds: float, action: Callable[[], None]) -> None:
        """Act after a pause, unless another step comes first. Outside a kernel, act at once."""
        if self._timer:
            self._timer.cancel()
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:
            action()
        else:
            self._timer = loop.call_later(seconds, action)

    def _controls_rest(self) -> None:
        self._show_caption()
        self._after(STILL_DELAY, self._update_stills)

    def _update_stills(self) -> None:
        for handle in self._stills:
            handle.update(self._still(), raw=True)

    def _still(self) -> dict[str, Any]:
        with self._lock:
            caption = self.caption
            return notebook.still(self.widget, self._picture.png(), self._access.alt, caption)

    def __repr__(self) -> str:
        return f"<Explorer: {self.caption}>"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return notebook.view(self.widget) | self._still()

    def _ipython_display_(self) -> None:
        """Show the live widget, and a still picture that is hidden while the widget exists."""
        display(notebook.view(self.widget), raw=True)
        self._stills.append(display(self._still(), raw=True, display_id=True))
