"""The command `hyptools`: map a network, copy or mark the course, or gather the paper's data."""

import argparse
import io
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

from .. import __version__, datasets
from .._core import checks
from .._core.wording import written_in
from ..files.question import Question
from ..methods.by_name import METHODS
from . import marks
from .flags import Flags, flag
from .lessons import lessons
from .maps import embed_file, map_file
from .options import EMBEDDING, FITTING, READING
from .outputs import ENDINGS_EXPLAINED

INTERRUPTED = 130  # the exit status by which shells report Ctrl+C


def fetch(args: argparse.Namespace) -> None:
    """Gather the paper's networks in a folder, for computers without internet."""
    print(f"{len(datasets.fetch(args.folder))} files are in {args.folder}.")
    print("Set the environment variable HYPTOOLS_DATA to that folder to use them.")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"hyptools: error: {message}; see `{self.prog} --help`.\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="hyptools", description=__doc__)
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add_command(name: str, run: Callable) -> argparse.ArgumentParser:
        about = run.__doc__
        command = commands.add_parser(name, allow_abbrev=False, help=about, description=about)
        command.set_defaults(run=run)
        return command

    command = add_command("map", map_file)
    command.add_argument(
        "--largest-component", action="store_true", help="map only the largest connected piece"
    )
    command.add_argument(
        "--assess",
        action="store_true",
        help="test on hidden links what a map of this network is worth; it is printed, and put on "
        "the page",
    )
    _add_network_arguments(command, FITTING)

    command = add_command("embed", embed_file)
    command.add_argument(
        "-m", "--method", default="TREXPEN-R", help=f"{', '.join(METHODS)}; default %(default)s"
    )
    _add_network_arguments(command, EMBEDDING)

    command = add_command("lessons", lessons)
    command.add_argument("folder", type=Path, metavar="DIR")
    command.add_argument("--solutions", action="store_true", help="copy the solutions too")

    marks.add_arguments(add_command("mark", marks.run))

    command = add_command("fetch", fetch)
    command.add_argument("folder", type=Path, metavar="DIR")
    return parser


def _add_network_arguments(command: argparse.ArgumentParser, method_options: dict) -> None:
    """Add the arguments that `map` and `embed` share."""
    add = command.add_argument
    add("network", metavar="FILE_OR_NAME")
    add("-d", type=int, default=2, help="the number of dimensions; default 2")
    add(
        "--weights-as",
        choices=("lengths", "strengths"),
        help="use the weights: a large length puts two nodes far apart, and a large strength "
        "close together; by default they are not used",
    )
    add(
        "-o",
        "--output",
        type=Path,
        action="append",
        help=f"write {ENDINGS_EXPLAINED}; may be repeated",
    )
    add("--plot", type=Path, help="write a picture as .png, .pdf or .svg")
    add(
        "--table",
        type=Path,
        metavar="FILE",
        help="write a .csv or .xlsx with a row for each node: its id, name, attributes, degrees, "
        "community and coordinates",
    )
    add(
        "--attribute",
        action="append",
        metavar="NAME",
        help="include this node attribute in the page, to colour and size by; may be repeated",
    )
    for title, options in (("method", method_options), ("file", READING)):
        group = command.add_argument_group(f"options of the {title}")
        for name, (kind, explanation) in options.items():
            group.add_argument(flag(name), type=kind, help=explanation)


def _tell(kind: str, message: str) -> None:
    one_line = " ".join(message.splitlines())
    print(f"hyptools: {kind}: {one_line}", file=sys.stderr)


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    args = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a label's letters
    try:
        with checks.collect_notes() as notes, written_in(Flags(args)):
            status = args.run(args)
    except Question as question:  # it has a line for each way to read the file
        print(f"hyptools: error: {question}", file=sys.stderr)
        return 1
    except (ValueError, OSError, MemoryError) as error:
        _tell("error", str(error) or "out of memory")
        return 1
    except KeyboardInterrupt:
        print("hyptools: interrupted", file=sys.stderr)
        return INTERRUPTED
    for note in notes:
        _tell("note", note)
    return status or 0
