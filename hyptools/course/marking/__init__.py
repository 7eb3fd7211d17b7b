"""`hyptools mark`: run the notebooks that a class has handed in, and record their checks.

| file | job |
| --- | --- |
| handed_in.py | find the notebooks, and the files that belong to each |
| lessons.py | tell which exercises a notebook should have, and which cells need not run |
| kernel.py | run cells within limits of time and memory, and leave no process behind |
| inside.py | in that kernel: record what `check` says |
| notebook.py | mark one notebook |
| reports.py | write the spreadsheet and the pages of feedback |
"""

import asyncio
import signal
from contextlib import suppress
from pathlib import Path

from tqdm import tqdm

from .kernel import Limits
from .notebook import Marks, mark_notebook
from .reports import write_feedback, write_table


def mark(
    folder: Path, notebooks: list[Path], table: Path, feedback: Path, limits: Limits, jobs: int
) -> list[Marks]:
    """Mark the notebooks, `jobs` at a time. The table is written again after each one."""
    rows: list[Marks] = []

    async def mark_one(path: Path, places: asyncio.Semaphore, bar: tqdm) -> None:
        async with places:
            marks = await mark_notebook(path, path.relative_to(folder).as_posix(), limits)
        rows.append(marks)
        rows.sort(key=lambda row: row.file)
        write_table(table, rows)
        write_feedback(feedback, marks)
        bar.update()

    async def mark_all() -> None:
        # Ctrl-C cancels this task, which ends the kernels. Let `kill` and a closed terminal too.
        task = asyncio.current_task()
        for name in ("SIGTERM", "SIGHUP"):
            with suppress(AttributeError, RuntimeError):  # not on Windows, nor in a second thread
                assert task is not None
                asyncio.get_running_loop().add_signal_handler(getattr(signal, name), task.cancel)
        places = asyncio.Semaphore(jobs)
        with tqdm(total=len(notebooks), desc="marking", unit="notebook") as bar:
            async with asyncio.TaskGroup() as group:
                for path in notebooks:
                    group.create_task(mark_one(path, places, bar))

    try:
        asyncio.run(mark_all())
    except asyncio.CancelledError:
        raise KeyboardInterrupt from None
    except ExceptionGroup as failures:  # such as a full disk
        raise failures.exceptions[0] from None
    return rows
