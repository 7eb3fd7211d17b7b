"""The command `hyptools mark`."""

import argparse
import os
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from .._core import checks
from .._core.resources import free_memory
from .._core.storage import write_atomically

NEEDED = ("nbclient", "ipykernel", "ipywidgets", "anywidget")
WARNING = (
    "It runs the students' code with your rights. The answers can be looked up, so it marks "
    "practice and is no examination."
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.epilog = WARNING
    add = parser.add_argument
    add("folder", type=Path, metavar="DIR", help="the notebooks, which may be in subfolders")
    add("-o", "--output", type=Path, default=Path("marks.csv"), help="default %(default)s")
    add(
        "--feedback",
        type=Path,
        metavar="DIR",
        help="the folder for the students' pages; by default marks_feedback beside marks.csv",
    )
    add(
        "--timeout",
        type=float,
        default=60,
        metavar="SECONDS",
        help="the limit for one cell; default %(default)s",
    )
    add(
        "--notebook-timeout",
        type=float,
        default=900,
        metavar="SECONDS",
        help="the limit for one notebook; default %(default)s",
    )
    add(
        "--memory",
        type=float,
        default=2,
        metavar="GB",
        help="the limit for one notebook; default %(default)s",
    )
    add("-j", "--jobs", type=int, help="how many run at once; by default one for each core")


def run(args: argparse.Namespace) -> int:
    """Mark the lessons that a class has handed in."""
    if not all(map(find_spec, NEEDED)):
        raise ValueError(
            'Marking needs Jupyter: run `pip install ".[course]"` in the hyptools folder.'
        )
    from ..course import marking
    from ..course.marking import handed_in, reports

    limits = marking.Limits(
        checks.number("--timeout", args.timeout),
        checks.number("--notebook-timeout", args.notebook_timeout),
        checks.number("--memory", args.memory),
    )
    jobs = _jobs(limits.gigabytes) if args.jobs is None else checks.integer("--jobs", args.jobs)
    folder = args.folder.expanduser()
    table = args.output.expanduser()
    feedback = (args.feedback or table.parent / f"{table.stem}_feedback").expanduser()
    if not folder.is_dir():
        raise ValueError(f"{folder} is no folder. Put the notebooks in one, and unpack archives.")
    if table.suffix.lower() != ".csv" or table.is_dir():
        raise ValueError(f"{table} cannot hold the marks; name a file that ends in .csv.")
    # Earlier marks stay until the new ones are whole. Until then the rows go to another file.
    unfinished = table.with_stem(f"{table.stem}_unfinished") if table.exists() else table

    submissions, unused = handed_in.submissions(folder, outputs=[table, unfinished, feedback])
    for path in unused:
        print(f"hyptools: note: {path} goes with no notebook that is marked.", file=sys.stderr)
    notebooks = sum(one.notebook is not None for one in submissions)
    if not notebooks:
        raise ValueError(f"{folder} holds no .ipynb file to mark. Unpack any archives in it.")
    table.parent.mkdir(parents=True, exist_ok=True)
    feedback.mkdir(parents=True, exist_ok=True)
    rows: list[marking.Marks] = []

    def add_row(row: marking.Marks) -> None:
        rows.append(row)
        rows.sort(key=lambda row: (row.student, row.file))
        with suppress(OSError):  # if it is open in Excel, the next row tries again
            write_atomically(unfinished, reports.spreadsheet(rows))

    def write_pages() -> None:
        for row in rows:
            if row.file:
                reports.write_feedback(feedback, row)

    print(f"Marking {notebooks} notebooks, {jobs} at a time. {WARNING}", flush=True)
    try:
        marking.mark(folder, submissions, limits, jobs, add_row)
    except KeyboardInterrupt:
        written = reports.save(unfinished, reports.spreadsheet(rows))
        print(f"{len(rows)} of the {len(submissions)} rows were finished; they are in {written}.")
        if unfinished == table:
            write_pages()
        else:
            print(f"The earlier marks in {table} and their pages of feedback are unchanged.")
        raise
    written = reports.save(table, reports.spreadsheet(rows))
    write_pages()
    if unfinished != table:
        with suppress(OSError):
            unfinished.unlink()
    if written != table:
        print(f"{table} could not be replaced, and is out of date. Is it open in another program?")
    noted = sum(bool(row.notes) for row in rows)
    print(f"Wrote {written}, in which {noted} of {len(rows)} rows have a note.")
    print(f"The pages of feedback are in {feedback}.")
    return 0


def _jobs(gigabytes: float) -> int:
    """One for each core, unless the memory is too small for that many."""
    cores = os.cpu_count() or 1
    if hasattr(os, "sched_getaffinity"):
        cores = len(os.sched_getaffinity(0))  # those that this process may use
    return max(1, min(cores, int(free_memory() / 1e9 / gigabytes)))
