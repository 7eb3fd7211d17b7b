"""DiskExplorer: an Explorer whose picture is the live disk, drawn in the browser."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from ..plotting.notebook import png_of
from ..viewer import explore
from .controls import Clicked, tie
from .explorer import Explorer


class DiskPicture:
    """The picture of a DiskExplorer, with the methods of a Sheet.

    The browser draws it. Matplotlib draws only when a still picture is asked for.
    """

    def __init__(self, options: dict[str, Any], ties: dict[str, Any]) -> None:
        self._options = options
        self.ties = ties  # the controls that follow the disk, by the attribute that they follow
        self._empty = True
        self.disk: Any = None  # it is made with the first map
        self.widget = widgets.Box()
        self.widget.add_class("hyptools-map")

    def show(self, draw: Callable[..., Any], values: dict[str, Any]) -> Any:
        emb, G, caption, *more = draw(**values)
        options = dict(more[0]) if more else {}
        if self.disk is None:
            self.disk = explore(emb, G, **self._options | options)
            self.widget.children = [self.disk]
            for name, control in self.ties.items():
                tie(control, self.disk, name)
        elif emb is not self.disk.embedding or options:
            self.disk.update(emb, G, **options)
        self._renew(empty=False)
        return caption

    def clear(self) -> None:
        self._renew(empty=True)

    def _renew(self, empty: bool) -> None:
        """Forget the still picture of the last frame."""
        self._empty = empty
        vars(self).pop("figure", None)
        if "image" in vars(self):  # the Image widget exists, and may be on display
            self.image.value = png_of(self.figure)

    def describe(self) -> str:
        return "A map of the network"

    def png(self) -> bytes:
        """Drawn afresh, since the reader may have clicked or dragged since the last frame."""
        return png_of(self._still())

    def _still(self) -> Figure:
        figure = Figure((1, 0.1)) if self._empty else self.disk.still()
        plt.close(figure)
        return figure

    @cached_property
    def figure(self) -> Figure:
        return self._still()

    @cached_property
    def image(self) -> widgets.Image:
        return widgets.Image(value=png_of(self.figure))


class DiskExplorer(Explorer):
    """Calls `draw(**values of the controls)` whenever a control changes, and shows its map.

    Parameters
    ----------
    draw : function
        Returns the embedding, its network, and a caption as for `Explorer`. As a fourth item
        it may return a dict of options for `disk.update`.
    controls, adapt, alt
        As for `Explorer`.
    follow : dict, optional
        For "selected" or "destination" of the disk, the name of the control that is tied to it.
        A name that is not among the controls gets an invisible one; its value is a node or None.
    **options
        Those of `explore`.

    Attributes
    ----------
    controls, caption, error
        As for `Explorer`.
    figure, image
        The current frame as a still picture. Each frame has a Figure of its own.

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("worm")
    >>> def draw(q, node):
    ...     return ht.embed(G, q=q), G, f"{node} at q = {q}"
    >>> explorer = DiskExplorer(draw, {"q": widgets.IntSlider(1, 1)}, follow={"selected": "node"})
    >>> explorer.disk.selected = "AVAL"  # as a click would
    >>> explorer.set(q=2)
    <Explorer: AVAL at q = 2>
    """

    def __init__(
        self,
        draw: Callable[..., tuple[Any, ...]],
        controls: Mapping[str, Any],
        adapt: Callable[[], None] | None = None,
        alt: str = "",
        follow: Mapping[str, str] | None = None,
        **options: Any,
    ) -> None:
        controls = dict(controls)
        ties = {}
        for part, name in (follow or {}).items():
            ties[part] = controls.setdefault(name, Clicked(value=options.get(part)))
        super().__init__(draw, controls, adapt=adapt, alt=alt, picture=DiskPicture(options, ties))

    @property
    def disk(self) -> Any:
        """What `explore` returned, or None if no map could be made yet."""
        return self._picture.disk
