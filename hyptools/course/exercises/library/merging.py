"""Put an answer and its helpers into the library, without changing what other answers do.

Two lessons may each have a helper called `norm`. The second one is then kept as `norm_2`.
"""

import builtins
from itertools import count

from ..catalogue import ENTRIES
from .notebook import NotKept, Piece, global_names
from .text import ANSWER, HELPER, Definition, definitions, renamed, with_definition, with_import

EXERCISE_NAMES = {entry.name for entry in ENTRIES}
IMPORT_USE = Piece("use", "from hyptools.course import use", "import")


def merged(text: str, pieces: list[Piece], use_edited: bool) -> str:
    """The library's text with these pieces, of which the last is the answer.

    With `use_edited`, a helper that the student has edited in the file stands for the cell's.
    """
    *helpers, answer = pieces
    # A helper called `max` would hide Python's own from the other answers.
    taken = EXERCISE_NAMES | set(dir(builtins)) | _needed_by_others(definitions(text), pieces)
    new_names: dict[str, str] = {}
    for piece in helpers:
        known = definitions(text)
        if piece.origin in known:
            new_names[piece.name] = piece.origin
            continue
        if piece.kind == "library":
            raise NotKept(
                f"it uses `{piece.origin}`, which is no longer in the library. "
                f"Run the cell that defines `{piece.name}` again"
            )
        if piece.kind == "stand-in":
            # Under the exercise's name, so that the student's own answer will take its place.
            name = piece.origin
            if IMPORT_USE.name not in known:
                text = with_import(text, IMPORT_USE.source)
        else:
            name = _free_name(piece, new_names, known, taken, use_edited)
        new_names[piece.name] = name
        taken.add(name)
        source = _source(piece, name, new_names)
        if name in known and known[name].stands_for(source, use_edited):
            continue
        if piece.kind == "import":
            text = with_import(text, source)
        else:
            text = with_definition(text, name, source, f"{HELPER} {answer.name}", answer.name)

    source = _source(answer, answer.name, new_names)
    old = definitions(text).get(answer.name)
    if old and old.source == source:
        return text
    return with_definition(text, answer.name, source, f"{ANSWER} {answer.name}", answer.name)


def _source(piece: Piece, name: str, new_names: dict[str, str]) -> str:
    """The piece's source if it is called `name`, and the pieces before it have `new_names`."""
    if piece.kind != "import":
        changes = {old: new for old, new in new_names.items() if old in piece.uses}
        return renamed(piece.source, {**changes, piece.name: name})
    if name == piece.name:
        return piece.source
    return f"{piece.source.partition(' as ')[0]} as {name}"


def _free_name(
    piece: Piece,
    new_names: dict[str, str],
    known: dict[str, Definition],
    taken: set[str],
    use_edited: bool,
) -> str:
    """The first of name, name_2, ... that holds this piece already, or can be given to it."""
    for number in count(1):
        name = piece.name if number == 1 else f"{piece.name}_{number}"
        old = known.get(name)
        if old and old.stands_for(_source(piece, name, new_names), use_edited):
            break
        replaceable = old is None or not (old.edited or piece.kind == "import")
        if replaceable and name not in taken:
            break
    return name


def _needed_by_others(known: dict[str, Definition], pieces: list[Piece]) -> set[str]:
    """The names that the rest of the library relies on, directly or through its helpers."""
    answer = pieces[-1].name
    own_helpers = {piece.name for piece in pieces} - EXERCISE_NAMES
    needed = [name for name in known if name != answer and name not in own_helpers]
    for name in needed:
        used = global_names(known[name].source) & known.keys()
        needed += used - {answer, *needed}
    return set(needed)
