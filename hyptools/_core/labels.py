"""Finding a node by its label, with a suggestion where there is no such node."""

import difflib
import unicodedata
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

MOST_SUGGESTIONS = 3
# difflib's similarity, from 0 to 1. This admits about one typing error in four letters.
LEAST_SIMILARITY = 0.7


def is_missing(value: Any) -> bool:
    """Whether a value is None, NaN, or pandas' NA or NaT."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # NA != NA is NA again, which is neither true nor false
        return True
    except ValueError:  # an array
        return False


def is_label(value: Any, index: Mapping[Hashable, int]) -> bool:
    """`value in index`, also for lists and the like, which cannot be labels."""
    try:
        return value in index
    except TypeError:
        return False


def is_several(value: Any, index: Mapping[Hashable, int]) -> bool:
    """Whether `value` is a collection of labels. A text is one label, and so is a known tuple."""
    if isinstance(value, str | bytes) or is_label(value, index):
        return False
    return isinstance(value, Iterable)


def find_node(index: Mapping[Hashable, int], node: Any, names: Iterable[object] = ()) -> int:
    """`index[node]`, or an error that suggests close labels.

    `names` are the texts shown for the nodes, in the order of `index`; they are compared too.

    >>> find_node({"AVAL": 0, "PVCR": 1}, "aval")
    Traceback (most recent call last):
    ValueError: There is no node 'aval'. Did you mean 'AVAL'?
    """
    if is_label(node, index):
        return index[node]
    raise ValueError(f"There is no node {node!r}. {suggestion(index, node, names)}")


def suggestion(labels: Iterable[Hashable], node: Any, names: Iterable[object] = ()) -> str:
    """A sentence with up to three labels that `node` may stand for."""
    labels = list(labels)
    labels_by_spelling: dict[str, list[Hashable]] = {}
    for label, name in [*zip(labels, labels), *zip(labels, names)]:
        if name is not None:
            labels_by_spelling.setdefault(_plain(name), []).append(label)

    close = _close_spellings(_plain(node), list(labels_by_spelling))
    found = list(dict.fromkeys(label for text in close for label in labels_by_spelling[text]))
    if found:
        return f"Did you mean {' or '.join(map(repr, found[:MOST_SUGGESTIONS]))}?"
    if labels:
        return f"Give one label, such as {' or '.join(map(repr, labels[:2]))}."
    return ""


def _close_spellings(wanted: str, spellings: list[str]) -> list[str]:
    """The spelling that is `wanted`; or else similar ones, and then those that contain it."""
    if wanted in spellings:
        return [wanted]
    similar = difflib.get_close_matches(wanted, spellings, MOST_SUGGESTIONS, LEAST_SIMILARITY)
    containing = [text for text in spellings if len(wanted) > 1 and wanted in text]
    return similar + sorted(containing, key=len)


def _plain(label: object) -> str:
    """Text without what a person leaves out when typing: case, accents, and the zeros of 007."""
    # NFKD splits a letter from its accent, which is then a "combining" character of its own.
    letters = unicodedata.normalize("NFKD", str(label)).casefold().replace("_", " ").strip()
    text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    if text.isdecimal():
        return text.lstrip("0") or "0"
    return text
