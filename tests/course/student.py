"""A student's notebook, without the cost of a kernel."""

import linecache
import uuid

from hyptools.course import exercises


def lesson(*cells):
    """Run cells as IPython does: it remembers their source. Returns the notebook's variables."""
    names = {"__name__": "__main__", "_ih": []}
    for cell in ("import numpy as np\nfrom hyptools import course", *cells):
        file = f"<cell {uuid.uuid4()}>"
        linecache.cache[file] = (len(cell), None, cell.splitlines(keepends=True), file)
        names["_ih"].append(cell)
        exec(compile(cell, file, "exec"), names)
    return names


def restart():
    """Forget all that a kernel remembers of the exercises."""
    exercises._last_checks.clear()
    exercises._stopped.clear()
    exercises.library._library.cache_clear()
