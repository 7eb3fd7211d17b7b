"""The legend of a still picture, made for the room that there is. Lengths are in points."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from .colors import Colors, Group
from .fonts import choose_fonts, text_width, wrapped
from .key import Sizes
from .panel import dot_areas, largest_sized
from .style import GREY, shade, text

# In units of the font's size.
SPACING = {"handlelength": 1, "handletextpad": 0.3, "columnspacing": 1, "labelspacing": 0.3}
AROUND_LABEL = 2.3  # the marker, and the gaps on its two sides
ROW = 1.45
LETTER = 0.6  # the usual width of one

MOST_LETTERS = 60  # of a label
FEWEST_ROWS = 2
MOST_ROWS = 10  # of groups; a longer list is hard to look anything up in


def legend_of(
    owner: Any, colors: Colors, sizes: Sequence[Sizes], scale: float, room: Any, **look: Any
) -> Legend | None:
    """Add to a Figure or an Axes: the groups that fit into `room`, the others, and the sizes.

    `room` is a width and a height, and `scale` that of the panels' dots. `look` goes to
    matplotlib's legend, and has a `fontsize`. The title says if groups are left out.
    """
    (width, height), font = room, look["fontsize"]
    look |= SPACING | {"frameon": False, "borderpad": 0, "title_fontsize": font}
    groups = [_entry(group, width, font) for group in colors.groups]
    others = [_entry(group, width, font) for group in colors.others if group.label]
    samples = _size_samples(sizes, scale, width, font)
    if not (groups or others or samples):
        return None

    rows = int(height / (ROW * font)) - 1 - len(others) - bool(samples)  # 1 for the title
    if rows < FEWEST_ROWS and _columns(samples, width, font) < len(samples):
        samples = samples[:1]  # what the size means, without its scale
    listed = len(groups)
    while listed > 1 and _rows(groups[:listed], width, font) > np.clip(
        rows, FEWEST_ROWS, MOST_ROWS
    ):
        listed -= 1
    title = "" if colors.scale else text(colors.title, 80)  # a colour bar has its own
    if listed < len(groups):
        total = len({str(value) for value in colors.values if value is not None})
        title = f"{title or 'Groups'} (the {listed} largest of {total:,})"
    legend = owner.legend(
        handles=groups[:listed] or [_blank("")],
        title=wrapped(title, font, width) or None,
        ncols=_columns(groups[:listed], width, font),
        **look,
    )

    # A legend has one grid of entries. The further ones are made apart, and stacked under it.
    boxes = legend.get_children()[0].get_children()
    if not groups:
        boxes.pop()
    parts = [(others, look)]
    if samples:
        largest = max(1, samples[-1].get_markersize() / font)
        dots = look | {"handlelength": largest, "handleheight": 0.7 * largest}
        on_one_line = _columns(samples, width - 2 * largest * font, font) == len(samples)
        parts += [(samples, dots)] if on_one_line else [(samples[:1], look), (samples[1:], dots)]
    for entries, style in parts:
        if entries:
            labels = [str(entry.get_label()) for entry in entries]
            part = Legend(owner, entries, labels, ncols=_columns(entries, width, font), **style)
            boxes.append(part.get_children()[0])
    legend.get_title().set_multialignment("center")
    choose_fonts(legend)
    return legend


def likely_height(colors: Colors, room: Any, font: float) -> float:
    """About how high the legend will be. The sizes of the dots, which it shows, depend on that."""
    letters = sum(len(group.label[:MOST_LETTERS]) + 2 * AROUND_LABEL for group in colors.groups)
    rows = 2 + math.ceil(LETTER * font * letters / room[0])
    return min(rows * ROW * font, room[1])


def _entry(group: Group, width: float, font: float) -> Line2D:
    label = wrapped(text(group.label, MOST_LETTERS), font, width - AROUND_LABEL * font)
    look: dict = {"marker": group.marker, "color": group.color, "mec": GREY, "mew": 0.4}
    return Line2D([], [], linestyle="", markersize=0.7 * font, label=label, **look)


def _blank(label: str) -> Line2D:
    return Line2D([], [], linestyle="", marker="", label=label)


def _size_samples(sizes: Sequence[Sizes], scale: float, width: float, font: float) -> list[Line2D]:
    """What the size means, and up to three dots as large as those of round values."""
    values = np.ravel([each.values for each in sizes])
    if len(np.unique(values)) < 2:
        return []
    low, high = values[values > 0].min(), min(values.max(), largest_sized(values))
    ticks = MaxNLocator(8, steps=[1, 2, 5, 10], integer=not np.any(values % 1))
    rounded = np.array(ticks.tick_values(0, high))
    rounded = np.r_[float(f"{low:.1g}"), rounded[(rounded > low) & (rounded <= high)]]
    shown = np.unique(rounded[[0, len(rounded) // 2, -1]])
    title = "size: " + text(" or ".join(each.title for each in sizes), 80)
    entries = [_blank(wrapped(title, font, width - AROUND_LABEL * font))]
    for value, area in zip(shown, dot_areas(shown, sizes[0].values)):
        label = f"{value:,.0f}" if 1 <= value < 1e7 and value % 1 == 0 else f"{value:.3g}"
        look: dict = {"marker": "o", "markersize": scale * math.sqrt(area), "markeredgewidth": 0}
        entries.append(Line2D([], [], linestyle="", color=shade(0.5), label=label, **look))
    return entries


def _columns(entries: list[Line2D], width: float, font: float) -> int:
    """The most columns that fit. matplotlib fills them one after the other."""
    widths = [text_width(str(entry.get_label()), font) + AROUND_LABEL * font for entry in entries]
    for rows in range(1, len(entries)):
        count = math.ceil(len(entries) / rows)
        if sum(column.max() for column in np.array_split(widths, count)) <= width:
            return count
    return 1


def _rows(entries: list[Line2D], width: float, font: float) -> int:
    lines = sum(str(entry.get_label()).count("\n") + 1 for entry in entries)
    return math.ceil(lines / _columns(entries, width, font))
