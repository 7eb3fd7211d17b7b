"""Memory and time: refuse work that cannot fit, cut the rest into blocks, show progress."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import Any

from tqdm import tqdm

ALWAYS_ALLOWED = 50e6  # bytes; for less, reading the limits would take longer than the work
CGROUPS = Path("/sys/fs/cgroup")
OWN_CGROUP = Path("/proc/self/cgroup")
# For versions 2 and 1 of control groups: the folder, the limit, the use, and the idle file cache.
CGROUP_NAMES = (
    ("", "memory.max", "memory.current", "inactive_file"),
    ("memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
)

PROGRESS_DELAY = 3  # seconds; quicker work shows no progress bar


def _room_in_containers(own: int) -> Iterator[int]:
    """What is left under the limit of this process's control group, and of each parent.

    A limit covers every process in the group, such as the kernels of other open lessons. Where
    the group does not tell its use, only this process's `own` bytes can be counted.
    """
    groups = {Path()}
    with suppress(OSError):
        for line in OWN_CGROUP.read_text().splitlines():
            group = Path(line.split(":", 2)[-1].lstrip("/"))
            groups |= {group, *group.parents}
    for group, (version, limit, use, idle) in product(groups, CGROUP_NAMES):
        folder = CGROUPS / version / group
        used = own
        with suppress(OSError, ValueError, KeyError):
            used = int((folder / use).read_text())
            counts = dict(map(str.split, (folder / "memory.stat").read_text().splitlines()))
            used = max(used - int(counts[idle]), 0)  # the system gives that cache up when asked
        with suppress(OSError, ValueError):  # absent, or the word "max"
            yield int((folder / limit).read_text()) - used
    with suppress(KeyError, ValueError):
        announced = int(os.environ["MEM_LIMIT"])  # by JupyterHub, where 0 means no limit
        if announced:
            yield announced - own


def free_memory() -> int:
    """Bytes that this process may still take, under every limit that it can see."""
    try:
        import psutil
    except ImportError:  # Pyodide has none; there, sys.maxsize is 2 GB
        return max(min([sys.maxsize, *_room_in_containers(0)]), 0)
    process = psutil.Process()
    used = process.memory_info()
    free = [psutil.virtual_memory().available, *_room_in_containers(used.rss)]
    if sys.platform == "linux":
        cap = process.rlimit(psutil.RLIMIT_AS)[0]  # set by `ulimit -v`
        if cap != psutil.RLIM_INFINITY:
            free.append(cap - used.vms)
    return max(min(free), 0)


def require_memory(size: float, work: str, remedy: str) -> None:
    """Raise MemoryError unless `size` bytes are free.

    This is asked beforehand, since a kernel that runs out of memory dies without a message.
    """
    if size <= ALWAYS_ALLOWED:
        return
    free = free_memory()
    if size > free:
        raise MemoryError(
            f"{work} needs about {size / 1e9:.2f} GB of memory, but {free / 1e9:.2f} GB are free. "
            f"{remedy} Other notebooks hold memory too, until their kernels are shut down."
        )


class _NotebookLine:
    """A file for tqdm that shows the last line written to it as a notebook's output.

    On stderr, a bar that has been erased would leave an empty pink box.
    """

    def __init__(self) -> None:
        self.output: Any = None

    def write(self, text: str) -> None:
        if not text:
            return
        line = text.strip()  # tqdm erases its bar by writing blanks
        content = {"text/plain": line} if line else {}
        if self.output is not None:
            self.output.update(content, raw=True)
        elif line:
            display = sys.modules["IPython"].display.display
            self.output = display(content, raw=True, display_id=True)

    def flush(self) -> None:
        pass


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def progress(steps: Iterable[Any] | None, label: str, **options: Any) -> tqdm:
    """A progress bar that appears only once the work has taken three seconds."""
    if _in_notebook():
        options = {"file": _NotebookLine(), "ncols": 70, **options}
    return tqdm(steps, desc=label, delay=PROGRESS_DELAY, leave=False, **options)


def blocks(n: int, width: int, cells: int = 2**17) -> list[slice]:
    """Cut range(n) into slices, so that a slice of rows of this width holds about `cells`."""
    step = max(1, cells // max(width, 1))
    return [slice(start, min(start + step, n)) for start in range(0, n, step)]
