"""Controls that look alike. Every call makes a new one, so no two explorers share any."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import ipywidgets as widgets
import numpy as np
import traitlets

from ..methods.by_name import METHODS
from ..methods.proximity import parameter_grid
from ..network import Network
from ..plotting.defaults import SYMBOLS


def _look(label: str) -> dict[str, Any]:
    style = {"description_width": "initial"}
    return {"description": label, "style": style, "layout": {"margin": "2px 14px 2px 0"}}


def _labelled(values: Iterable[float]) -> list[tuple[str, float]]:
    """Each number once, as a Python number, with the text that a slider shows for it."""
    numbers = dict.fromkeys(np.array(list(values)).tolist())
    return [(f"{v:.3g}" if isinstance(v, float) else str(v), v) for v in numbers]


def positions(control: Any) -> list[tuple[str, Any]]:
    """The label and the value of each option of a slider or menu, however they were given."""
    options = control.options
    if isinstance(options, Mapping):
        return [(str(label), value) for label, value in options.items()]
    if all(isinstance(option, tuple | list) and len(option) == 2 for option in options):
        return [(str(label), value) for label, value in options]
    return [(str(value), value) for value in options]


def nearest(values: Iterable[float], wanted: float) -> float:
    """The value that is closest to `wanted`."""
    return min(values, key=lambda value: 0 if value == wanted else abs(value - wanted))


def slider(label: str, values: Iterable[float], start: float) -> widgets.SelectionSlider:
    """A slider through the values, at the one nearest to `start`."""
    options = _labelled(values)
    value = nearest([value for _, value in options], start)
    return widgets.SelectionSlider(options=options, value=value, **_look(label))


def steps(low: float, high: float, step: float) -> np.ndarray:
    """Round values from low to high, both included."""
    values = np.arange(low, high + step / 2, step).round(6)
    return values + 0  # turns −0.0 into 0.0, which a slider shows without a sign


def menu(label: str, options: Iterable[Any], start: Any = None) -> widgets.Dropdown:
    """A drop-down list of values, or of a dict's values under its keys."""
    pairs = options.items() if isinstance(options, Mapping) else ((str(o), o) for o in options)
    control = widgets.Dropdown(options=list(pairs), **_look(label))
    control.layout.width = "auto"
    control.layout.max_width = "22em"
    if start is not None:
        control.value = start
    return control


def switch(label: str, on: bool = False) -> widgets.Checkbox:
    """A check box."""
    control = widgets.Checkbox(on, indent=False, **_look(label))
    control.layout.width = "auto"
    return control


class Clicked(widgets.Box):
    """A control whose value is a node of a live disk, or None."""

    value = traitlets.Any(None, allow_none=True)


def clicked(disk: Any) -> Clicked:
    """A live disk as a control. Its value is the selected node."""
    control = Clicked([disk], value=disk.selected)
    control.add_class("hyptools-map")
    tie(control, disk, "selected")
    return control


def tie(control: Any, disk: Any, name: str) -> None:
    """Keep a control equal to the disk's "selected" or "destination", if it offers that node."""

    def to_control(_: Any) -> None:
        with suppress(traitlets.TraitError):  # a menu need not offer every node
            control.value = getattr(disk, name)

    setattr(disk, name, control.value)
    control.observe(lambda _: setattr(disk, name, control.value), "value")
    disk.observe(to_control, name)


def set_range(control: widgets.SelectionSlider, values: Iterable[float]) -> None:
    """Give a slider other values, and leave its handle where it is, if that is possible."""
    options = tuple(_labelled(values))
    index = control.index
    if options != control.options:
        with control.hold_sync():
            control.options = options
            control.index = min(index, len(options) - 1)


def parameter_slider(net: Network, method: str) -> widgets.SelectionSlider:
    """α or q over the paper's range for this network, starting at the default."""
    count = len(parameter_grid(net, method))
    control = slider("", range(count), count // 2)  # the default is the middle of the grid
    fit_parameter(control, net, method)
    return control


def fit_parameter(control: widgets.SelectionSlider, net: Network, method: str) -> None:
    """Fit a `parameter_slider` to another method."""
    control.description = SYMBOLS[str(METHODS[method].parameter)]
    set_range(control, parameter_grid(net, method))
