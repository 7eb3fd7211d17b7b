"""Link weights: numbers as people write them, and which attribute of a link holds them."""

import math
import re
from typing import Any

from .._core.wording import options
from .columns.names import WEIGHT_NAMES
from .columns.text import (
    NUMBER,
    TO_PYTHON,
    is_number,
    is_zero,
    listing,
    number_or_text,
    quote,
    says_no_value,
)
from .draft import Draft, Link, Options
from .question import Unclear, propose

Edge = tuple[str, Link, dict[str, Any]]  # its place in the file, the link and its attributes

WITHOUT_WEIGHTS = propose("every link is kept, without a weight", weight=False)
DECIMAL_MARKS = {
    ",": propose("a comma marks decimals", decimal=","),
    ".": propose("a comma sets off thousands", decimal="."),
}


def to_number(text: str, where: str, decimal: str | None = None, zeros: bool = False) -> float:
    """Read one weight. Among `zeros`, ignoring the weights would make links of them all."""
    if decimal is None:
        marks = [mark for mark in ".," if NUMBER[mark].fullmatch(text)]
        if "," in text and len(marks) == 2:
            raise ValueError(f"{where}: the comma in the weight {text} is ambiguous; remove it")
        decimal = marks[0] if marks else "."
    fits = NUMBER[decimal].fullmatch(text)
    if fits:
        value = float(text.translate(TO_PYTHON[decimal]))
        if math.isfinite(value):
            return value

    proposals = [] if zeros else [WITHOUT_WEIGHTS]
    problem = f"{quote(text)} is not a finite number" if text else "is missing"
    if is_number(text) and not fits:
        problem = f"{quote(text)} does not have the decimal mark {decimal!r}"
        proposals.insert(0, DECIMAL_MARKS["," if decimal == "." else "."])
    remedy = "write a number, or 0 for no link" if zeros else "correct it"
    raise Unclear(f"{where}: the weight {problem}; {remedy}", *proposals)


def dict_weight(text: str, where: str) -> float | None:
    """The weight in the "{'weight': 2}" that networkx writes after a link."""
    found = re.search(r"'weight': (?:np\.\w+\()?([^,)}]*)", text)
    return to_number(found[1], where) if found else None


def to_numbers(
    cells: list[tuple[int, str]], decimal: str | None, delimiter: str, zeros: bool = False
) -> list[float]:
    """Read (line, text) cells together, since one "0,5" shows what a "1,234" beside it means."""
    first_line: dict[str, int] = {}
    for line, text in cells:
        first_line.setdefault(text, line)
    mark = decimal or decimal_mark(first_line, delimiter)
    zeros = zeros or any(map(is_zero, first_line))
    value = {text: to_number(text, f"line {i}", mark, zeros) for text, i in first_line.items()}
    return [value[text] for _, text in cells]


def decimal_mark(first_line: dict[str, int], delimiter: str) -> str:
    """The mark that fits more of the texts. Between semicolons, a comma wins a tie."""
    with_comma = next((text for text in first_line if "," in text), None)
    if with_comma is None:
        return "."
    fits = {mark: sum(bool(NUMBER[mark].fullmatch(text)) for text in first_line) for mark in ".,"}
    if fits["."] == fits[","] == len(first_line) and delimiter != ";":
        raise Unclear(
            f"line {first_line[with_comma]}: the comma in {quote(with_comma)} may mark decimals "
            "or thousands",
            *DECIMAL_MARKS.values(),
        )
    return "," if fits[","] >= fits["."] else "."


def add_links(draft: Draft, edges: list[Edge], o: Options) -> None:
    """Add the links to the draft, each with the weight among its attributes."""
    names = list(dict.fromkeys(name for _, _, data in edges for name in data))
    key = weight_attribute(names, edges, o)
    for where, link, data in edges:
        value = data.get(key, "") if key is not None else ""
        text = str(int(value) if isinstance(value, bool) else value).strip()
        if not says_no_value(text):  # igraph writes NaN for a weight that was never set
            link = link._replace(weight=to_number(str(number_or_text(text)), where))
        draft.links.append(link)
    if key is not None:
        draft.facts["weights"] = f"attribute {key!r}"
    ignored = [name for name in names if name != key]
    if ignored:
        draft.facts["ignored_link_attributes"] = listing(ignored)


def weight_attribute(names: list[str], edges: list[Edge], o: Options) -> str | None:
    if o.weight is False:
        return None
    if o.names_weight:
        for name in names:
            if name.lower() == str(o.weight).lower():
                return name
        raise ValueError(
            f"no link has {options(weight=o.weight)}; they have: {listing(names) or 'none'}"
        )
    for name in (name for word in WEIGHT_NAMES for name in names if name.lower() == word):
        values = (number_or_text(str(data.get(name))) for _, _, data in edges)
        if any(is_number(str(value)) for value in values):  # a "value" of words is no weight
            return name
    return None
