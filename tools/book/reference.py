"""The pages that are made from the code: the reference, and source files that the docs link to."""

import inspect
from importlib import import_module
from pathlib import Path
from typing import Any

from . import ROOT

# A name that several of these export is documented under the first.
MODULES = [
    "hyptools",
    "hyptools.plain",
    "hyptools.datasets",
    "hyptools.geometry",
    "hyptools.methods",
    "hyptools.metrics",
    "hyptools.generators",
    "hyptools.plotting",
    "hyptools.viewer",
    "hyptools.course",
]


def public(module: Any) -> dict[str, Any]:
    """The functions and classes in a module's `__all__`, or else those that it defines."""
    own = [
        name
        for name, value in vars(module).items()
        if getattr(value, "__module__", None) == module.__name__ and not name.startswith("_")
    ]
    values = {name: getattr(module, name) for name in getattr(module, "__all__", own)}
    return {name: value for name, value in values.items() if callable(value)}


def pages() -> dict[str, str]:
    """By module, a page with a table of its public names, and then the docstring of each."""
    documented: dict[Any, str] = {}
    texts = {}
    for module in MODULES:
        members = public(import_module(module))
        table = []
        entries = []
        for name, value in members.items():
            if value not in documented:
                documented[value] = f"{module}.{name}"
                kind = "autoclass" if inspect.isclass(value) else "autofunction"
                entries.append(f".. {kind}:: {name}\n")
            table.append(f"   ~{documented[value]}")
        lines = [module, "=" * len(module), "", f".. automodule:: {module}", "   :no-members:", ""]
        lines += [".. currentmodule:: None", "", ".. autosummary::", "   :signatures: none", ""]
        lines += [*table, "", f".. currentmodule:: {module}", "", *entries]
        texts[module] = "\n".join(lines)
    return texts


def source_page(path: Path) -> str:
    """A page that shows a Python file of the repository."""
    code = (ROOT / path).read_text("utf-8")
    header = "---\norphan: true\nnosearch: true\n---"
    return f"{header}\n# `{path.as_posix()}`\n\n``````python\n{code}``````\n"
