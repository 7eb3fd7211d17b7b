"""Let the course print where the output has no Greek letters, as with cp1252 on Windows."""

import codecs
import io
import sys
import unicodedata

HANDLER = "hyptools.spell"
SPELLINGS = {
    "✓": "[+]",
    "✗": "[-]",
    "○": "[ ]",
    "△": "[!]",
    "−": "-",
    "√": "sqrt ",
    "∞": "inf",
    "→": "->",
    "≈": "~",
    "≤": "<=",
    "≥": ">=",
    "‖": "||",
    "′": "'",
    "∘": " o ",
    "·": "*",
    "…": "...",
}


def spelled(character: str) -> str:
    """A character in ASCII: "zeta" for ζ, "^T" for ᵀ, and its code if there is nothing better."""
    if character in SPELLINGS:
        return SPELLINGS[character]
    kind, _, code = unicodedata.decomposition(character).partition(" ")
    if kind in ("<super>", "<sub>") and " " not in code:
        return ("^" if kind == "<super>" else "_") + spelled(chr(int(code, 16)))
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        letter = name.split()[-1]
        return letter.title() if character.isupper() else letter.lower()
    return character.encode("ascii", "backslashreplace").decode()


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return spelled(error.object[error.start]), error.start + 1


def prepare_output() -> None:
    """Make `print` spell the characters that the output lacks, instead of raising an error."""
    if isinstance(sys.stdout, io.TextIOWrapper) and "utf" not in sys.stdout.encoding.lower():
        sys.stdout.reconfigure(errors=HANDLER)


codecs.register_error(HANDLER, _spell)
prepare_output()  # also for the captions of the explorers, and what a lesson prints itself
