"""A kernel that runs cells within limits of time and memory, and leaves no process behind."""

import asyncio
import logging
import os
import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import DeadKernelError
from nbformat.v4 import new_code_cell, new_notebook

POLL_SECONDS = 0.25  # between two looks at the time and the memory
SEARCH_SECONDS = 1  # between two searches for the kernel's child processes, which cost more
GRACE_SECONDS = 3  # for an interrupted cell to stop, before its kernel is killed
START_SECONDS = 180  # for a kernel to start and import the course, even on a busy computer
LONGEST_ERROR = 200  # characters
SETTINGS = {
    # Each kernel gets one core, since several run at once.
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "VECLIB_MAXIMUM_THREADS": "1",
    # A cell with `%pip install`, as on Colab, must not change the lecturer's packages.
    "PIP_DRY_RUN": "1",
    "PIP_NO_INDEX": "1",
}
# What goes wrong in a kernel is reported in its row, so Jupyter's own log would only repeat it.
SILENT = logging.Logger("hyptools.course.marking", logging.CRITICAL + 1)


@dataclass(frozen=True)
class Limits:
    """Seconds on the clock for one cell and for a whole notebook, and gigabytes for a notebook."""

    cell_seconds: float
    notebook_seconds: float
    gigabytes: float


@dataclass(frozen=True)
class Failure:
    """Why a cell did not finish. `what` continues the sentence "The cell ..."."""

    what: str
    stopped: bool = False  # it did not end by itself
    kernel_lost: bool = False


class _Client(NotebookClient):
    """Keeps no output, so that a notebook cannot fill the memory of the marking process."""

    def output(self, *args: Any, **kwargs: Any) -> None:
        pass

    def handle_comm_msg(self, *args: Any, **kwargs: Any) -> None:
        pass


class Kernel:
    """Use it with `async with`. Cells run in `place / "work"`; its own files are in `place`."""

    def __init__(self, place: Path, gigabytes: float) -> None:
        self.place = place
        self.gigabytes = gigabytes
        self.began = time.time()
        self.processes: set[psutil.Process] = set()
        self.searched = time.monotonic()
        self.errors: list[dict[str, str]] = []
        # With no folders of kernels to search, Jupyter starts this Python, which has hyptools.
        self.manager = AsyncKernelManager(
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            connection_file=str(place / "kernel.json"),
            log=SILENT,
        )
        if os.name == "posix":  # kernels that start together can pick the same TCP port
            self.manager.transport = "ipc"
            self.manager.ip = str(place / "socket")
        self.client = _Client(
            new_notebook(cells=[new_code_cell()]),
            self.manager,
            startup_timeout=START_SECONDS,
            record_timing=False,
            allow_errors=True,  # or the kernel skips the cells that follow an error at once
            on_cell_error=lambda execute_reply, **_: self.errors.append(execute_reply["content"]),
            log=SILENT,
        )

    async def __aenter__(self) -> "Kernel":
        environment = os.environ | SETTINGS
        environment["IPYTHONDIR"] = str(self.place / "ipython")
        environment["HYPTOOLS_LIBRARY"] = ""
        if environment.get("HYPTOOLS_DATA"):  # the kernel runs in another folder
            data = Path(environment["HYPTOOLS_DATA"]).expanduser()
            environment["HYPTOOLS_DATA"] = str(data.resolve())
        try:
            await self.client.async_start_new_kernel(
                cwd=str(self.place / "work"),
                env=environment,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
            self.processes.add(psutil.Process(getattr(self.manager.provisioner, "pid", -1)))
            await self.client.async_start_new_kernel_client()
        except BaseException:
            await self.__aexit__()
            raise
        return self

    async def __aexit__(self, *error: object) -> None:
        self._kill()
        if self.client.kc is not None:
            self.client.kc.stop_channels()
        if self.manager.has_kernel:
            await self.manager.shutdown_kernel(now=True)

    async def run(self, source: str, seconds: float, history: bool = True) -> Failure | None:
        """Run one cell. Returns None if it finished without an error."""
        cell = new_code_cell()
        cell.source = source
        self.errors.clear()
        task = asyncio.create_task(self.client.async_execute_cell(cell, 0, store_history=history))
        try:
            return await self._watch(task, seconds)
        finally:
            task.cancel()
            await asyncio.gather(task, return_exceptions=True)

    async def _watch(self, task: asyncio.Task[Any], seconds: float) -> Failure | None:
        deadline = time.monotonic() + seconds
        too_slow = f"was stopped after {seconds:.3g} seconds"
        interrupted = False
        while not task.done():
            await asyncio.wait([task], timeout=POLL_SECONDS)
            if self._memory() > 1e9 * self.gigabytes:
                what = f"was stopped at the limit of {self.gigabytes:g} GB of memory"
                return Failure(what, stopped=True, kernel_lost=True)
            if time.monotonic() > deadline and not task.done():
                if interrupted:
                    return Failure(too_slow, stopped=True, kernel_lost=True)
                await self.manager.interrupt_kernel()
                interrupted = True
                deadline = time.monotonic() + GRACE_SECONDS

        if isinstance(task.exception(), DeadKernelError):
            what = too_slow if interrupted else "killed the kernel"
            return Failure(what, stopped=True, kernel_lost=True)
        if interrupted:
            return Failure(too_slow, stopped=True)
        task.result()  # raises if the fault is not the cell's
        if not self.errors:
            return None
        name, message = self.errors[0].get("ename"), self.errors[0].get("evalue")
        if name == "StdinNotImplementedError":
            return Failure("asked for input")
        return Failure(f"raised {name}: {message}"[:LONGEST_ERROR].rstrip(":. "))

    def _find_descendants(self) -> None:
        """Remember them, since a process can no longer be traced once its parent has ended."""
        self.searched = time.monotonic()
        self.processes = {process for process in self.processes if process.is_running()}
        found: set[psutil.Process] = set()
        for process in self.processes:
            if process not in found:
                with suppress(psutil.Error):
                    found.update(process.children(recursive=True))
        self.processes |= found

    def _memory(self) -> int:
        """The bytes that the kernel and its descendants use."""
        if time.monotonic() > self.searched + SEARCH_SECONDS:
            self._find_descendants()
        used = 0
        for process in self.processes:
            with suppress(psutil.Error):
                used += process.memory_info().rss
        return used

    def _kill(self) -> None:
        self._find_descendants()
        # A process that left its parent before it was seen still has the notebook's folder.
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                is_new = process.create_time() > self.began - 1  # it is known to the second
                if is_new and Path(process.cwd()).is_relative_to(self.place):
                    self.processes.add(process)
        for process in self.processes:
            with suppress(psutil.Error):
                process.kill()
