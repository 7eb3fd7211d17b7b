"""The groups and colours of `plot`, and the chosen node attributes, packed for the browser."""

from numbers import Real
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex

from ..plotting.colors import COLOR_MAP, Colors, node_colors
from ..plotting.style import MARKERS
from .scene import Scene

STEPS = 64  # of a colour scale
SCALE = [to_hex(color) for color in colormaps[COLOR_MAP](np.linspace(0, 1, STEPS))]


def colors(scene: Scene) -> dict[str, Any]:
    """The colouring that the disk opens with, and one for each of `scene.attributes`."""
    attributes = [_attribute(scene, name) for name in scene.attributes]
    return _coloring(scene.key.colors) | {"attributes": attributes}


def _attribute(scene: Scene, name: str) -> dict[str, Any]:
    """An attribute's colouring, and its values for the sizes if all of them are numbers."""
    colors = node_colors(scene.nodes, scene.net, name)
    are_numbers = all(isinstance(value, Real | None) for value in colors.values)
    numbers = np.array(colors.values, "<f8").tobytes() if are_numbers else None
    return _coloring(colors) | {"title": colors.title or name, "numbers": numbers}


def _coloring(colors: Colors) -> dict[str, Any]:
    """Each node's group, and each group's look. On a scale, every step counts as a group."""
    texts = [None if value is None else str(value) for value in colors.values]
    member = np.zeros(len(texts), int)
    looks: list[dict[str, Any]] = []
    scale = None
    if colors.scale:
        numbers, low, high = colors.scale
        share = np.clip(np.nan_to_num((numbers - low) / (high - low or 1)), 0, 1)
        member[:] = np.round(share * (STEPS - 1))
        looks += [{"label": "", "color": step, "shape": 0} for step in SCALE]
        scale = {"low": _figure(low), "high": _figure(high), "steps": STEPS}
        texts = [None if value is None else _figure(value) for value in colors.values]
    for group in colors.groups + colors.others:
        member[group.members] = len(looks)
        look = {"color": to_hex(group.color), "shape": MARKERS.index(group.marker)}
        looks.append({"label": group.label, **look})

    return {
        "title": colors.title,
        "detected": colors.detected,
        "others": len(looks) - len(colors.others),
        "groups": looks,
        "member": member.tolist(),
        "values": None if colors.detected else texts,  # the groups' labels say the same
        "scale": scale,
    }


def _figure(value: Any) -> str:
    """A number with up to six digits, but never "5.2e+04" for a salary or a population."""
    number = float(value)
    return f"{number:.0f}" if 1e5 <= abs(number) < 1e15 else f"{number:.6g}"
