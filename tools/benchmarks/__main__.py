"""`make bench`: run the benchmarks named, or all. A part of `speed` can be named by itself."""

import subprocess
import sys

from . import speed

MODULES = ["speed", "fit", "answers", "sliders", "viewer", "marking"]
COMMANDS = {name: [f"tools.benchmarks.{name}"] for name in MODULES} | {
    "slider": ["tools.benchmarks.sliders"]
}
COMMANDS |= {part: ["tools.benchmarks.speed", part] for part in speed.PARTS}

if __name__ == "__main__":
    names = sys.argv[1:] or MODULES
    if unknown := [name for name in names if name not in COMMANDS]:
        sys.exit(f"Unknown benchmark {unknown[0]!r}; choose from {', '.join(COMMANDS)}.")
    # Each has a process of its own, so that none inherits another's caches or peak memory.
    failed = [name for name in names if subprocess.call([sys.executable, "-m", *COMMANDS[name]])]
    sys.exit(f"Failed: {', '.join(failed)}" if failed else 0)
