"""`hyptools mark`: run the notebooks that a class has handed in, and record their checks.

| file | job |
| --- | --- |
| students.py | tell who handed in which file |
| handed_in.py | list the submissions: each notebook, with the files that it gets |
| lessons.py | tell which exercises a notebook should have, and which cells need not run |
| kernel.py | run cells within limits of time and memory, and leave no process behind |
| inside.py | in that kernel: record what `check` says |
| notebook.py | mark one notebook |
| reports.py | write the spreadsheet and the pages of feedback |
"""

import asyncio
import signal
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from tqdm import tqdm

from .handed_in import Submission
from .kernel import Limits
from .notebook import Marks, mark_submission


def mark(
    folder: Path,
    submissions: list[Submission],
    limits: Limits,
    jobs: int,
    finished: Callable[[Marks], None],
) -> None:
    """Mark the submissions from a folder, `jobs` at a time, and pass each row to `finished`."""

    async def mark_one(submission: Submission, places: asyncio.Semaphore, bar: tqdm) -> None:
        async with places:
            finished(await mark_submission(submission, folder, limits))
        bar.update()

    async def mark_all() -> None:
        # Ctrl-C cancels this task, which ends the kernels. Let `kill` and a closed terminal too.
        task = asyncio.current_task()
        for name in ("SIGTERM", "SIGHUP"):
            with suppress(AttributeError, RuntimeError):  # not on Windows, nor in a second thread
                assert task is not None
                asyncio.get_running_loop().add_signal_handler(getattr(signal, name), task.cancel)
        places = asyncio.Semaphore(jobs)
        with tqdm(total=len(submissions), desc="marking", unit="notebook") as bar:
            async with asyncio.TaskGroup() as group:
                for submission in submissions:
                    group.create_task(mark_one(submission, places, bar))

    try:
        asyncio.run(mark_all())
    except asyncio.CancelledError:
        raise KeyboardInterrupt from None
    except ExceptionGroup as failures:  # such as a full disk
        raise failures.exceptions[0] from None
