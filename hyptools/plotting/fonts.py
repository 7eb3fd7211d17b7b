"""The width of a text, and fonts for scripts that matplotlib's own lacks, such as Chinese."""

import textwrap
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

NORMAL_WEIGHT = 400
HINTING = 1.06  # on a screen, letters are moved to whole pixels, which can widen a text this much


def choose_fonts(artist: Any) -> None:
    """Let every text in a Figure or an Axes fall back on installed fonts that have its letters."""
    for words in artist.findobj(Text):
        letters = [letter for letter in words.get_text() if not letter.isascii()]
        if not letters:
            continue
        own_file = font_manager.findfont(words.get_fontproperties())
        lacking = [letter for letter in letters if not _has_letter(own_file, letter)]
        fallbacks = filter(None, map(_family_with, lacking))
        words.set_fontfamily(list(dict.fromkeys([*words.get_fontfamily(), *fallbacks])))


def text_width(words: str, font: float | FontProperties) -> float:
    """The width in points of the longest line. `font` may be just a size."""
    return _width(
        words, font.copy() if isinstance(font, FontProperties) else FontProperties(size=font)
    )


@lru_cache(1000)
def _width(words: str, font: FontProperties) -> float:
    sample = Text(text=words, fontproperties=font)
    choose_fonts(sample)
    measure = text_to_path.get_text_width_height_descent
    lines = words.split("\n")
    return HINTING * max(measure(line, sample.get_fontproperties(), False)[0] for line in lines)


def wrapped(words: str, font: float | FontProperties, width: float) -> str:
    """`words`, with line breaks that make them no wider than `width` points."""
    lines, letters = words, len(words)
    while letters > 1 and text_width(lines, font) > width:
        letters = int(0.9 * letters)
        lines = "\n".join(textwrap.fill(line, letters) for line in words.split("\n"))
    return lines


def only_truetype(figure: Any) -> bool:
    """Whether every font that the figure's texts name is in a TrueType file."""
    families = {family for words in figure.findobj(Text) for family in words.get_fontfamily()}
    files = [font.fname for font in _installed() if font.name in families]
    return all(str(file).lower().endswith(".ttf") for file in files)


@cache
def _family_with(letter: str) -> str | None:
    """The first installed font family that has a letter. Sans-serif families are tried first."""
    for font in _installed():
        if _has_letter(font.fname, letter):
            return font.name
    return None


@cache
def _installed() -> list[font_manager.FontEntry]:
    """One upright font of each family."""
    families: dict[str, font_manager.FontEntry] = {}
    for font in font_manager.fontManager.ttflist:
        # "Last Resort" has a box for every letter, and matplotlib cannot draw coloured emoji.
        unusable = "LastResort" in font.name.replace(" ", "") or "Color Emoji" in font.name
        if font.style == "normal" and font.weight == NORMAL_WEIGHT and not unusable:
            families.setdefault(font.name, font)
    return sorted(families.values(), key=lambda font: ("Sans" not in font.name, font.name))


def _has_letter(file: str, letter: str) -> bool:
    return ord(letter) in _letters_of(file)


@cache
def _letters_of(file: str) -> frozenset[int]:
    with suppress(OSError, RuntimeError):  # the file was removed, or is damaged
        return frozenset(FT2Font(file).get_charmap())
    return frozenset()
