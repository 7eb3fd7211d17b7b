"""The groups and colours of `plot`, and the chosen node attributes, packed for the browser."""

from numbers import Real
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex

from ..analysis.attributes import attribute_values
from ..plotting.colors import COLOR_MAP, Colors, node_colors
from ..plotting.key import describe
from ..plotting.style import COLORS
from .scene import Scene

STEPS = 64  # of a colour scale
SCALE = [to_hex(color) for color in colormaps[COLOR_MAP](np.linspace(0, 1, STEPS))]


def colors(scene: Scene) -> dict[str, Any]:
    """The colouring that the disk opens with, and one for each of `scene.attributes`."""
    key = describe(scene.emb, scene.net, scene.nodes, scene.color, scene.legend)
    attributes = [
        _coloring(node_colors(scene.nodes, scene.net, name), name) | _numbers(scene, name)
        for name in scene.attributes
    ]
    title = scene.color if isinstance(scene.color, str) and not key.colors.detected else ""
    return _coloring(key.colors, title) | {"attributes": attributes}


def _coloring(colors: Colors, title: str) -> dict[str, Any]:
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
        shape = len(looks) // len(COLORS) if group.color in COLORS else 0
        looks.append({"label": group.label, "color": to_hex(group.color), "shape": shape})

    return {
        "title": title,
        "detected": colors.title if colors.detected else "",
        "groups": looks,
        "member": member.tolist(),
        "values": None if colors.detected else texts,  # the groups' labels say the same
        "scale": scale,
    }


def _numbers(scene: Scene, name: str) -> dict[str, Any]:
    """An attribute's values for the sizes of the dots, if all of them are numbers."""
    values = attribute_values(scene.nodes, scene.net, name)
    if not all(value is None or isinstance(value, Real) for value in values):
        return {"numbers": None}
    return {"numbers": np.array(values, "<f8").tobytes()}


def _figure(value: Any) -> str:
    """A number with up to six digits, but never "5.2e+04" for a salary or a population."""
    number = float(value)
    return f"{number:.0f}" if 1e5 <= abs(number) < 1e15 else f"{number:.6g}"
