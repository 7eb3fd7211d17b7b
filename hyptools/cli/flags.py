"""The library's options written as flags, so that the advice in a message can be typed as it is."""

import argparse
import re
import shlex

from .._core.wording import Style
from .options import COLUMNS, EMBEDDING, FITTING, READING, given

FLAGS = {"method", "d", *EMBEDDING, *FITTING, *READING, "weights_as"}


def quoted(word: str) -> str:
    """A word as a shell needs it. Double quotes are preferred, since they work on Windows too."""
    if re.fullmatch(r"[\w.+/:-]+", word):
        return word
    is_special_in_double_quotes = re.search(r'["$`!]|\\(\\|$)', word)
    return shlex.quote(word) if is_special_in_double_quotes else f'"{word}"'


def flag(name: str, value: object = None) -> str:
    """An option of the library as a flag, with its value if there is one.

    >>> flag("group_column", "home town")
    '--group-column "home town"'
    """
    dashed = "-d" if name == "d" else "--" + name.replace("_", "-")
    if value is None:
        return dashed
    if not isinstance(value, str):
        return f"{dashed} {value}"
    if name in COLUMNS and (value.isdecimal() or value.lower() == "false"):
        value = f"'{value}'"  # without quotes, this name would be read as a position or as False
    separator = "=" if value.startswith("-") else " "  # or the value would be read as a flag
    return dashed + separator + quoted(value.replace("\t", "\\t"))


class Flags(Style):
    """Writes options as flags. An option that has no flag is written as in Python."""

    def __init__(self, args: argparse.Namespace) -> None:
        reading = [flag(name, value) for name, value in given(args, READING).items()]
        self.network = " ".join([quoted(getattr(args, "network", "")), *reading])

    def name(self, name: str) -> str:
        return flag(name) if name in FLAGS else super().name(name)

    def option(self, name: str) -> str:
        return flag(name) if name in FLAGS else super().option(name)

    def options(self, values: dict[str, object]) -> str:
        if not FLAGS.issuperset(values):
            return super().options(values)
        return " ".join(flag(name, value) for name, value in values.items())

    def advice(self, python: str, command_line: str) -> str:
        return command_line.replace("{network}", self.network)
