"""For released programs and pickles only: modules that have moved answer to their old names.

Nothing in the package or in today's lessons uses these names.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MOVED = {
    "hyptools.annotation": "hyptools.analysis.annotation",
    "hyptools.checks": "hyptools._core.checks",
    "hyptools.columns": "hyptools.files.columns",
    "hyptools.fast": "hyptools._core.fast",
    "hyptools.inputs": "hyptools.files.inputs",
    "hyptools.labels": "hyptools._core.labels",
    "hyptools.marking": "hyptools.course.marking",
    "hyptools.methods.refine": "hyptools.fitting.refine",
    "hyptools.plotting.communities": "hyptools.analysis.communities",
    "hyptools.plotting.groups": "hyptools.plotting.colors",
    "hyptools.queries": "hyptools.analysis.queries",
    "hyptools.resources": "hyptools._core.resources",
    "hyptools.storage": "hyptools._core.storage",
    "hyptools.tuning": "hyptools.metrics.tuning",
    "hyptools.wording": "hyptools._core.wording",
}


def new_name(name: str) -> str | None:
    """Today's name of a module that has moved, or of a module inside one; otherwise None.

    >>> new_name("hyptools.fast.pairs")
    'hyptools._core.fast.pairs'
    """
    for old, new in MOVED.items():
        if name == old or name.startswith(f"{old}."):
            return new + name.removeprefix(old)
    return None


class OldNames:
    """An entry of `sys.meta_path`, which Python asks how to import each module."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if new_name(name) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Let Python make an empty module, which `exec_module` replaces."""

    def exec_module(self, module: ModuleType) -> None:
        # Both names give the same module, so that no class exists twice.
        sys.modules[module.__name__] = import_module(str(new_name(module.__name__)))
