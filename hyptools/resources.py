"""Memory and time: refuse work that cannot fit, cut the rest into blocks, show progress."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil
from tqdm import tqdm

CGROUPS = Path("/sys/fs/cgroup")
OWN_CGROUP = Path("/proc/self/cgroup")


def _container_limits() -> Iterator[int]:
    """Memory limits of this process's control group and its parents (versions 2 and 1)."""
    groups = {Path()}
    with suppress(OSError):
        for line in OWN_CGROUP.read_text().splitlines():
            group = Path(line.split(":", 2)[-1].lstrip("/"))
            groups |= {group, *group.parents}
    for group in groups:
        for file in (group / "memory.max", "memory" / group / "memory.limit_in_bytes"):
            with suppress(OSError, ValueError):  # absent, or the word "max"
                yield int((CGROUPS / file).read_text())
    with suppress(KeyError, ValueError):
        yield int(os.environ["MEM_LIMIT"]) or sys.maxsize  # how JupyterHub announces it


def free_memory() -> int:
    """Bytes that this process may still take, under every limit that it can see."""
    process = psutil.Process()
    used = process.memory_info()
    free = [psutil.virtual_memory().available]
    free += [limit - used.rss for limit in _container_limits()]
    if sys.platform == "linux":
        cap = process.rlimit(psutil.RLIMIT_AS)[0]  # set by `ulimit -v`
        if cap != psutil.RLIM_INFINITY:
            free.append(cap - used.vms)
    return max(min(free), 0)


def require_memory(size: float, work: str, remedy: str) -> None:
    """Raise MemoryError now, if `size` bytes are not to be had; a kernel killed later is mute."""
    if size > 50e6 and size > (free := free_memory()):
        raise MemoryError(
            f"{work} needs about {size / 1e9:.2f} GB of memory, but {free / 1e9:.2f} GB are free. "
            f"{remedy}"
        )


def progress(steps: Iterable[Any] | None, label: str, **options: Any) -> tqdm:
    """A progress bar that appears only once the work has taken three seconds."""
    return tqdm(steps, desc=label, delay=3, leave=False, **options)


def blocks(n: int, width: int, cells: int = 2**17) -> list[slice]:
    """Cut range(n) into slices, so that a slice of rows of this width holds about `cells`."""
    step = max(1, cells // max(width, 1))
    return [slice(start, min(start + step, n)) for start in range(0, n, step)]
