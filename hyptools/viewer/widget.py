"""LiveDisk: a Disk that is also a Jupyter widget, through anywidget."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import anywidget
import numpy as np
import traitlets
from IPython.display import display

from .._core import checks
from ..plotting import notebook
from .disk import OBSERVABLE, Disk
from .page import script, style
from .scene import Scene


class Property(traitlets.Any):
    """One of Disk's properties, declared as a trait so that `ipywidgets.link` accepts it."""

    def get(self, disk: Any, cls: Any = None) -> Any:
        return getattr(Disk, str(self.name)).fget(disk)

    def set(self, disk: Any, value: Any) -> None:
        getattr(Disk, str(self.name)).fset(disk, value)


class LiveDisk(Disk, anywidget.AnyWidget):
    __doc__ = Disk.__doc__
    notify_change = anywidget.AnyWidget.notify_change

    _esm = script("widget") + "export default { render };\n"
    _css = style()

    _graph = traitlets.Dict().tag(sync=True)
    _places = traitlets.Dict().tag(sync=True)
    _colors = traitlets.Dict().tag(sync=True)
    _options = traitlets.Dict().tag(sync=True)
    _hide_still = traitlets.Unicode().tag(sync=True)
    # The browser sets these two. It sends all points that were dragged, and not only the last,
    # because it drops the states in between while the kernel is busy.
    _chosen = traitlets.Dict().tag(sync=True)
    _moved = traitlets.Dict().tag(sync=True)

    selected = Property()  # type: ignore[assignment]
    destination = Property()  # type: ignore[assignment]
    embedding = Property()  # type: ignore[assignment]

    def __init__(self, scene: Scene, selected: Hashable, destination: Hashable) -> None:
        Disk.__init__(self, scene, selected, destination)
        anywidget.AnyWidget.__init__(self, _dom_classes=["hyptools-host"], **self._state())
        self._hide_still = notebook.hide_still(self)

    def _state(self) -> dict[str, Any]:
        parts = self._parts | {"chosen": self._chosen_part(self._pair)}
        return {f"_{name}": part for name, part in parts.items()}

    def _publish(self) -> None:
        with self.hold_sync():  # one message, with only what has changed
            for name, part in self._state().items():
                setattr(self, name, part)

    @traitlets.observe("_chosen")
    def _clicked(self, change: Any) -> None:
        if change.new["edition"] != self._parts["graph"]["edition"]:
            self._publish()
        elif change.new != self._chosen_part(self._pair):
            pair = (None if i < 0 else self._scene.nodes[i] for i in change.new["nodes"])
            self._become(self._scene, *pair)

    @traitlets.observe("_moved")
    def _dragged(self, change: Any) -> None:
        if change.new["edition"] != self._parts["places"]["edition"]:
            return
        emb = self._scene.emb
        nodes = self._scene.nodes
        directed = self._parts["places"]["target"] is not None
        X = np.array([emb.source, emb.target])
        for dot, point in change.new["points"].items():
            role, i = divmod(int(dot), len(nodes))
            roles = [role] if directed else [0, 1]
            X[roles, emb.index[nodes[i]]] = point
        self._become(replace(self._scene, emb=emb.moved(X[0], X[1])), *self._pair)

    def observe(self, handler: Any, names: Any = OBSERVABLE, type: str = "change") -> None:
        """Call `handler(change)` whenever "selected", "destination" or "embedding" changes."""
        if isinstance(names, str) and not self.has_trait(names):  # traitlets would accept a typo
            checks.choice("name", names, OBSERVABLE)
        anywidget.AnyWidget.observe(self, handler, names, type)

    def unobserve(self, handler: Any, names: Any = OBSERVABLE, type: str = "change") -> None:
        super().unobserve(handler, names, type)

    def _ipython_display_(self, **_: Any) -> None:
        """The widget, and a still picture that shows where the widget is gone."""
        display(notebook.view(self), raw=True)
        alt = f"Map of {self._about()}"
        display(notebook.still(self, notebook.png_of(self.still()), alt), raw=True)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:  # type: ignore[override]
        png = notebook.png_of(self.still())
        return notebook.view(self) | {"image/png": png, "text/plain": repr(self)}
