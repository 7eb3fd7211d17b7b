"""How a message names an option: as an argument in Python, and as a flag on the command line.

A message hands over the option's name and value, and the `Style` in force writes them out.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class Style:
    """Writes options and calls as they are typed in Python. `cli/flags.py` has the other style."""

    def name(self, name: str) -> str:
        return name

    def option(self, name: str) -> str:
        return f"{name}="

    def options(self, values: dict[str, object]) -> str:
        return ", ".join(f"{name}={value!r}" for name, value in values.items())

    def advice(self, python: str, command_line: str) -> str:
        return python


_STYLE: ContextVar[Style | None] = ContextVar("style", default=None)


def _style() -> Style:
    return _STYLE.get() or Style()


@contextmanager
def written_in(style: Style) -> Iterator[None]:
    """Write the messages of a `with` block in another style."""
    token = _STYLE.set(style)
    try:
        yield
    finally:
        _STYLE.reset(token)


def argument(name: str) -> str:
    """An option as the subject of a sentence: `alpha`, or `--alpha` on the command line."""
    return _style().name(name)


def option(name: str) -> str:
    """An option whose value the user is to choose: `weight=`, or `--weight`."""
    return _style().option(name)


def options(**values: object) -> str:
    """Options with their values: `source='a', target='b'`, or `--source a --target b`."""
    return _style().options(values)


def advice(python: str, command_line: str) -> str:
    """Advice that differs by more than the spelling of an option.

    In `command_line`, `{network}` stands for the user's file and the flags that it was read with.
    """
    return _style().advice(python, command_line)
