"""The text in a cell: cleaning it, quoting it in a message, and recognising numbers."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

# Ways to write "no value", in lower case.
MISSING = {"", "-", ".", "?", "na", "nan", "n/a", "#n/a", "<na>", "null", "none"}
MOST_LISTED = 50  # names of columns, sheets or files in a message
LONGEST_QUOTE = 60  # characters; a message must stay short whatever a cell holds

# For each decimal mark, a number whose thousands may be set off by the other mark or by spaces.
NUMBER = {
    mark: re.compile(
        rf"[+-]?(\d+|[1-9]\d?\d?([{other} '\u202f]\d\d\d)+|(?=[{mark}]\d))"
        rf"([{mark}]\d*)?([eE][+-]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
# For each decimal mark, the translation of such a number into Python's spelling.
TO_PYTHON = {mark: str.maketrans(mark, ".", f"{other} '\u202f") for mark, other in (".,", ",.")}
ZERO = re.compile(r"[+-]?(0+[.,]?0*|[.,]0+)([eE][+-]?\d+)?")


def clean(text: str) -> str:
    """Remove the differences that nobody can see: outer and no-break spaces, split accents."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\xa0", " ").replace("\ufeff", "")
    return text.strip()


def quote(item: object) -> str:
    """One item on one line, for a message."""
    text = repr(item)
    return text if len(text) <= LONGEST_QUOTE else text[: LONGEST_QUOTE - 3] + "..."


def listing(items: Iterable[object], most: int = 8) -> str:
    """The first few items on one line, for a message."""
    shown = [quote(item) for item in islice(items, most + 1)]
    if len(shown) > most:
        shown[-1] = "..."
    return ", ".join(shown)


def says_no_value(text: str) -> bool:
    """Whether the text of a cell is one of the ways to write "no value", such as NA."""
    return text.lower() in MISSING


def is_number(text: str) -> bool:
    return bool(NUMBER["."].fullmatch(text) or NUMBER[","].fullmatch(text))


def are_numbers(texts: Iterable[str]) -> bool:
    return all(map(is_number, texts))


def is_zero(text: str) -> bool:
    return bool(ZERO.fullmatch(text))


def without_point_zero(text: str) -> str:
    """pandas writes the 3 in a column with gaps as 3.0."""
    return text[:-2] if text.endswith(".0") and text[:-2].removeprefix("-").isdecimal() else text


def number_or_text(text: str) -> str | int | float:
    """The number that a program wrote, or else the text."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    if "0x" in text:  # graph-tool writes hexadecimal floats
        with suppress(ValueError, OverflowError):
            return float.fromhex(text)
    return text
