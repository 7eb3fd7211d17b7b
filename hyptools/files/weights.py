"""Link weights: numbers as people write them, and which attribute holds them."""

import math
import re
from typing import Any

from .draft import Draft, Link, Options, listing

WEIGHT_NAMES = ("weight", "weights", "value", "strength", "count", "frequency", "freq", "w")

# For each decimal mark, a number whose thousands may be set off by the other mark or by spaces.
NUMBER = {
    mark: re.compile(
        rf"[+-]?(\d+|[1-9]\d?\d?([{other} '\u202f]\d\d\d)+|(?=[{mark}]\d))"
        rf"([{mark}]\d*)?([eE][+-]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
PLAIN = {mark: str.maketrans(mark, ".", f"{other} '\u202f") for mark, other in (".,", ",.")}


def is_number(text: str) -> bool:
    return bool(NUMBER["."].fullmatch(text) or NUMBER[","].fullmatch(text))


def to_number(text: str, where: str, decimal: str = ".") -> float:
    """Read one weight; `where` is its place in the file, for the error."""
    if NUMBER[decimal].fullmatch(text):
        value = float(text.translate(PLAIN[decimal]))
        if math.isfinite(value):
            return value
    problem = f"{listing([text])} is not a finite number" if text else "is missing"
    if is_number(text) and not NUMBER[decimal].fullmatch(text):
        problem = f"{listing([text])} does not have the decimal mark {decimal!r} (see decimal=)"
    raise ValueError(f"{where}: the weight {problem}; correct it, or pass weight=False")


def to_numbers(cells: list[tuple[int, str]], decimal: str | None, delimiter: str) -> list[float]:
    """Read (line, text) cells together, since one "0,5" shows what a "1,234" beside it means."""
    lines = {text: line for line, text in reversed(cells)}  # each text once, with its first line
    commas = [text for text in reversed(lines) if "," in text]
    if decimal is None and commas:
        fits = {mark: sum(bool(NUMBER[mark].fullmatch(text)) for text in lines) for mark in ".,"}
        if fits["."] == fits[","] == len(lines) and delimiter != ";":
            raise ValueError(
                f"line {lines[commas[0]]}: the comma in {listing(commas[:1])} may mark decimals "
                "or thousands; pass decimal=',' or decimal='.'"
            )
        decimal = "," if fits[","] >= fits["."] else "."
    in_order = sorted(lines, key=lines.__getitem__)
    value = {text: to_number(text, f"line {lines[text]}", decimal or ".") for text in in_order}
    return [value[text] for _, text in cells]


def add_links(draft: Draft, edges: list[tuple[str, Link, dict[str, Any]]], o: Options) -> None:
    """Add (place, link, attributes) triples to the draft, each with the weight it carries."""
    names = list(dict.fromkeys(name for _, _, data in edges for name in data))
    wanted = WEIGHT_NAMES if o.weight is None else [str(o.weight).lower()]
    key = next((name for word in wanted for name in names if name.lower() == word), None)
    if o.weight is False:
        key = None
    elif o.weight is not None and key is None:
        raise ValueError(f"no link has weight={o.weight!r}; they have: {listing(names) or 'none'}")
    for where, link, data in edges:
        if key is not None and key in data:
            link = link._replace(weight=to_number(str(data[key]).strip(), where))
        draft.links.append(link)
    if key is not None:
        draft.facts["weights"] = f"attribute {key!r}"
    if ignored := [name for name in names if name != key]:
        draft.facts["ignored_link_attributes"] = listing(ignored)
