"""Mark one notebook: run its cells, and go on after those that fail."""

import json
import tempfile
import textwrap
import time
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..exercises.catalogue import Entry
from ..exercises.checking import FAILED, PASSED, UNTRIED, USUAL_SECONDS, Verdict
from .handed_in import Submission, cells_of, furnish
from .kernel import START_SECONDS, Failure, Kernel, Limits
from .lessons import (
    Lesson,
    checked_in,
    expected,
    expected_of_damaged,
    is_solutions,
    only_draws,
    without_comments,
)
from .students import Student

NOT_RUN = "not run"
SLOW_CHECK_FACTOR = 3  # from an exercise's own limit in processor time, to time on the clock
QUOTED_WIDTH = 40  # characters of a cell's first line, by which a note identifies the cell
INSIDE = "__import__('importlib').import_module('hyptools.course.marking.inside')"


@dataclass
class Marks:
    """One row of the spreadsheet."""

    student: Student
    file: str = ""  # empty if the student has no notebook
    lesson: str = ""
    verdicts: dict[str, Verdict] = field(default_factory=dict)  # by the name of the exercise
    notes: list[str] = field(default_factory=list)

    @property
    def passed(self) -> int:
        return sum(verdict.status == PASSED for verdict in self.verdicts.values())


@dataclass
class Run:
    """The progress through one notebook, which outlasts a kernel. Cells are numbered from 1."""

    code: dict[int, str]
    place: Path
    limits: Limits
    began: float = field(default_factory=time.monotonic)
    failures: dict[int, Failure] = field(default_factory=dict)
    beyond_recovery: set[int] = field(default_factory=set)  # even their imports end a kernel
    reached: int = 0
    ending: str = ""  # why the last cells were not run

    @property
    def record(self) -> Path:
        return self.place / "verdicts.jsonl"

    def seconds_left(self) -> float:
        return self.began + self.limits.notebook_seconds - time.monotonic()

    def seconds_for(self, source: str) -> float:
        """The limit for a cell, which is longer if it checks a slow exercise: the capstone."""
        own_limits = [getattr(entry.task, "seconds", 0) for entry, _, _ in checked_in(source)]
        slow = [SLOW_CHECK_FACTOR * seconds for seconds in own_limits if seconds > USUAL_SECONDS]
        return min(max([self.limits.cell_seconds, *slow]), self.seconds_left())


async def mark_submission(submission: Submission, folder: Path, limits: Limits) -> Marks:
    """The row of a submission that was found in `folder`."""
    marks = Marks(submission.student, notes=list(submission.notes))
    path = submission.notebook
    if path is None:
        return marks
    marks.file = path.relative_to(folder).as_posix()
    try:
        cells = cells_of(path)
    except ValueError as error:
        lesson = expected_of_damaged(path)
        marks.lesson = str(lesson)
        marks.verdicts = {e.name: Verdict(e.name, NOT_RUN, "", e.title()) for e in lesson.entries}
        marks.notes.append(str(error))
        return marks
    lesson = expected(cells, path.name)
    if not lesson.entries:
        marks.notes.append("It is no lesson with exercises, so it was not run.")
        return marks
    marks.lesson = str(lesson)
    if is_solutions(cells):
        marks.notes.append("It has the title of the course's worked solutions.")
    await _run_and_judge(marks, cells, lesson, submission, limits)
    return marks


async def _run_and_judge(
    marks: Marks,
    cells: list[tuple[str, str]],
    lesson: Lesson,
    submission: Submission,
    limits: Limits,
) -> None:
    code = {
        number: source
        for number, (kind, source) in enumerate(cells, start=1)
        if kind == "code" and not only_draws(source)
    }
    with tempfile.TemporaryDirectory(prefix="mark", ignore_cleanup_errors=True) as temporary:
        run = Run(code, Path(temporary).resolve(), limits)
        (run.place / "work").mkdir()
        furnish(run.place / "work", submission)
        try:
            while not await _run_in_new_kernel(run):
                pass
        except Exception as error:  # one notebook must not end the marking of the others
            run.ending = f"It could not be run to its end ({type(error).__name__}: {error})."
        records = _records(run.record)

    marks.notes += [_sentence(run, number) for number in sorted(run.failures)]
    for entry in lesson.entries:
        verdict = _verdict(entry, records.get(entry.name, []), run)
        title = entry.title(entry.number if lesson.release else "")
        marks.verdicts[entry.name] = replace(verdict, title=title)
        if verdict.stopped:
            marks.notes.append(f"The function of exercise {title} did not end, and was stopped.")
        if entry.name not in records and verdict.status == UNTRIED:
            marks.notes.append(f"Exercise {title} {_why_not_checked(entry, run)}.")
    if run.ending:
        marks.notes.append(run.ending)


async def _run_in_new_kernel(run: Run) -> bool:
    """Run the cells from the top, but for those that had to be stopped before.

    Returns False if a cell took the kernel with it, so that another kernel is needed.
    """
    # The kernel must import this very hyptools, even if it is not installed.
    root = str(Path(__file__).parents[3])
    prepare = (
        f"if {root!r} not in __import__('sys').path: __import__('sys').path.insert(0, {root!r})\n"
        f"{INSIDE}.start({str(run.record)!r}, globals())"
    )
    async with Kernel(run.place, run.limits.gigabytes) as kernel:
        failure = await kernel.run(prepare, START_SECONDS, history=False)
        if failure:
            run.ending = f"The course could not be imported: that {failure.what}."
            return True
        for number, source in run.code.items():
            if run.seconds_left() <= 0:
                limit = run.limits.notebook_seconds
                run.ending = f"The notebook was stopped at its limit of {limit:g} seconds."
                return True
            run.reached = max(run.reached, number)
            failure = run.failures.get(number)
            if failure is None or not failure.stopped:
                failure = await kernel.run(source, run.seconds_for(source))
                if failure is None:
                    continue
                run.failures[number] = failure
                if failure.kernel_lost:
                    return number == max(run.code)
            if number not in run.beyond_recovery:
                recover = f"{INSIDE}.recover({source!r}, {failure.stopped}, globals())"
                failure = await kernel.run(recover, run.seconds_for(""), history=False)
                if failure and failure.kernel_lost:
                    run.beyond_recovery.add(number)
                    return False
    return True


def _records(file: Path) -> dict[str, list[Verdict]]:
    """For each exercise: the verdict of each check."""
    records: dict[str, list[Verdict]] = {}
    with suppress(OSError):
        for line in file.read_bytes().splitlines():
            with suppress(ValueError, TypeError):  # a killed kernel may leave half a line
                verdict = Verdict(**json.loads(line))
                records.setdefault(verdict.exercise, []).append(verdict)
    return records


def _verdict(entry: Entry, records: list[Verdict], run: Run) -> Verdict:
    """The last attempt counts. An untouched copy of the exercise further down does not."""
    attempts = [verdict for verdict in records if verdict.attempted]
    if attempts:
        return attempts[-1]
    numbers = _cells_that_check(entry, run)
    for number in numbers:
        if number in run.failures:
            return Verdict(entry.name, FAILED, _sentence(run, number))
    if records:
        return records[0]
    if numbers and numbers[0] > run.reached:
        return Verdict(entry.name, NOT_RUN, run.ending)
    return Verdict(entry.name, UNTRIED, "The notebook never calls `check` for it.")


def _cells_that_check(entry: Entry, run: Run) -> list[int]:
    return [
        number
        for number, source in run.code.items()
        if any(checked is entry for checked, _, _ in checked_in(without_comments(source)))
    ]


def _why_not_checked(entry: Entry, run: Run) -> str:
    """Continues the sentence "Exercise 4b ...", for an exercise whose `check` never ran."""
    if _cells_that_check(entry, run):
        return "has a check that did not run"
    if any(checked is entry for checked, _, _ in checked_in("\n".join(run.code.values()))):
        return "has its check commented out"
    return "is missing"


def _sentence(run: Run, number: int) -> str:
    first_line = run.code[number].strip().partition("\n")[0]
    quoted = textwrap.shorten(first_line, QUOTED_WIDTH, placeholder=" …")
    return f"Cell {number} ({quoted}) {run.failures[number].what}."
