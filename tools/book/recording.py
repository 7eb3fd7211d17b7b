"""Runs in a lesson's kernel, and shows each disk and explorer as a recording, for replay.js.

A recording holds one frame for each position of the explorer's main control. A frame names its
picture and the state of its disks by their places in a pool, so that what stays the same from
frame to frame is stored once.
"""

import base64
import io
import json
from collections.abc import Iterator
from typing import Any

import ipywidgets as widgets
import matplotlib
import numpy as np
import PIL.Image
from IPython.display import display

from hyptools.course import Explorer, controls
from hyptools.viewer.widget import LiveDisk

RECORDING = "application/vnd.hyptools.recording+json"
PIXEL_RATIO = 2  # still figures are drawn this much finer, for projectors and phones
MOST_FRAMES = 31
# A lesson's page should stay under 5 MB, and few of its explorers come near this limit.
MOST_BYTES = 1_600_000
SLIDERS = (widgets.SelectionSlider, widgets.IntSlider, widgets.FloatSlider, widgets.FloatLogSlider)


def install(shell: Any) -> None:
    """From now on, this IPython shell displays recordings in place of widgets."""

    def show(shown: Any) -> None:
        display({RECORDING: record(shown)}, raw=True)

    for kind in (Explorer, LiveDisk, widgets.Widget):
        shell.display_formatter.ipython_display_formatter.for_type(kind, show)
    matplotlib.rcParams["savefig.dpi"] = PIXEL_RATIO * matplotlib.rcParams["figure.dpi"]


def webp(png: bytes) -> str:
    """The picture as a data address. With a palette, it is far smaller than the PNG."""
    picture = PIL.Image.open(io.BytesIO(png)).convert("RGB")
    picture = picture.quantize(256, PIL.Image.Quantize.MAXCOVERAGE, dither=PIL.Image.Dither.NONE)
    file = io.BytesIO()
    picture.save(file, "webp", lossless=True)
    return "data:image/webp;base64," + base64.b64encode(file.getvalue()).decode()


def record(shown: Any) -> dict[str, Any]:
    """The recording of an explorer, a disk, or a box of disks. Other widgets give no frames."""
    if isinstance(shown, Explorer):
        return _record_explorer(shown)
    disks = _disk_states(shown)
    frames = [{"disks": disks}] if disks else []
    return {"start": 0, **_pooled(frames)}


def _record_explorer(explorer: Explorer) -> dict[str, Any]:
    visible = {
        name: control
        for name, control in explorer.controls.items()
        if control.layout.display != "none" and not getattr(control, "disabled", False)
    }
    sliders = [name for name, control in visible.items() if isinstance(control, SLIDERS)]
    menus = [name for name, control in visible.items() if isinstance(control, widgets.Dropdown)]
    main = next(iter(sliders + menus), None)
    others = [control for name, control in visible.items() if name != main]
    about = {
        "alt": explorer._access.alt,
        "fixed": [setting for setting in map(_setting, others) if setting],
        "followsDisk": _follows_disk(explorer),
    }
    if main is None:
        return {**about, "start": 0, **_pooled([_frame(explorer, "")])}

    control = explorer.controls[main]
    first_value = control.value
    positions = _positions(control)
    start = [value for _, value in positions].index(first_value)
    # The starting frame is taken before anything moves, so it is the one that the notebook shows.
    frames = {start: _frame(explorer, positions[start][0])}
    for i in _spread(range(len(positions)), MOST_FRAMES, start):
        if i != start:
            label, value = positions[i]
            frames[i] = _frame(explorer.set(**{main: value}), label)
    explorer.set(**{main: first_value})

    for count in range(MOST_FRAMES, 1, -1):  # thin out the frames until they are small enough
        kept = _spread(sorted(frames), count, start)
        pooled = _pooled([frames[i] for i in kept])
        if len(json.dumps(pooled)) <= MOST_BYTES:
            break
    kind = "slider" if sliders else "menu"
    return {**about, kind: control.description or main, "start": kept.index(start), **pooled}


def _follows_disk(explorer: Explorer) -> bool:
    """Whether the caption depends on what is clicked or dragged in a disk."""
    clickable = any(isinstance(c, controls.Clicked) for c in explorer.controls.values())
    return clickable or bool(getattr(explorer._picture, "ties", None))


def _positions(control: Any) -> list[tuple[str, Any]]:
    """The label and the value of each position of a slider or menu."""
    if hasattr(control, "options"):
        return controls.positions(control)
    values = np.arange(control.min, control.max + control.step / 2, control.step)
    if isinstance(control, widgets.FloatLogSlider):
        values = control.base**values
    values[np.abs(values - control.value).argmin()] = control.value
    return [(f"{value:.4g}", value) for value in values.tolist()]


def _spread(places: Any, count: int, needed: int) -> list[int]:
    """About `count` of the places, evenly spread from the first to the last, and `needed`."""
    chosen = np.linspace(0, len(places) - 1, min(count, len(places))).round().astype(int)
    return sorted({needed, *(places[i] for i in chosen)})


def _setting(control: Any) -> str:
    """A control that the book leaves out, in words."""
    if isinstance(control, widgets.Checkbox):
        return f"{control.description} = {'on' if control.value else 'off'}"
    if isinstance(control, (*SLIDERS, widgets.Dropdown)):
        label = next(label for label, value in _positions(control) if value == control.value)
        return f"{control.description} = {label}"
    return ""


def _frame(explorer: Explorer, label: str) -> dict[str, Any]:
    caption = explorer.caption
    if explorer.error and not isinstance(explorer.error, ValueError):
        raise explorer.error
    frame = {"label": label, "caption": caption, "disks": _disk_states(explorer.widget)}
    for image in _within(explorer.widget, widgets.Image):
        frame["picture"] = {"src": webp(image.value), "width": int(image.width)}
    return frame


def _within(widget: Any, kind: type) -> Iterator[Any]:
    if isinstance(widget, kind):
        yield widget
    for child in getattr(widget, "children", ()):
        yield from _within(child, kind)


def _disk_states(widget: Any) -> list[dict[str, Any]]:
    """For each disk, what its widget sends to the browser."""
    names = [name for name in LiveDisk.class_own_traits(sync=True) if name not in ("_esm", "_css")]
    return [{name: getattr(disk, name) for name in names} for disk in _within(widget, LiveDisk)]


def _pooled(frames: list[dict[str, Any]]) -> dict[str, Any]:
    places: dict[str, int] = {}

    def place(part: Any) -> int:
        text = json.dumps(part, default=lambda raw: base64.b64encode(raw).decode())
        return places.setdefault(text, len(places))

    short = []
    for frame in frames:
        disks = [{name: place(part) for name, part in disk.items()} for disk in frame["disks"]]
        picture = {"picture": place(frame["picture"])} if "picture" in frame else {}
        short.append({**frame, **picture, "disks": disks})
    return {"frames": short, "pool": [json.loads(text) for text in places]}
