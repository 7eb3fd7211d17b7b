"""Run a notebook with recording.py in its kernel. A run is reused until the code changes."""

import base64
import hashlib
import io
import json
import os
import re
import shutil
import tempfile
import time
from functools import cache
from pathlib import Path

import nbformat
import PIL.Image
from nbclient import NotebookClient
from nbformat import NotebookNode
from traitlets.config import Config

from . import BOOK, ROOT
from .recording import PIXEL_RATIO, webp

START_RECORDING = f"""
__import__("sys").path.append({str(ROOT)!r})
__import__("tools.book.recording").book.recording.install(get_ipython())
"""
FIGURE = re.compile(r'(<img class="hyptools-figure"[^>]*) src="data:image/png;base64,([^"]+)"')


def _digest(contents: list[bytes]) -> str:
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:16]


@cache
def _package_digest() -> str:
    """Changes with everything but a notebook's own code that its outputs depend on."""
    files = [*ROOT.glob("hyptools/**/*"), *ROOT.glob("notebooks/data/*")]
    files += [BOOK / "recording.py", BOOK / "running.py"]
    ignored = (".pyc", ".js", ".css")  # the browser's files are no part of a recording
    return _digest(
        [f.read_bytes() for f in sorted(files) if f.is_file() and f.suffix not in ignored]
    )


def fill_outputs(notebook: NotebookNode, name: str, runs: Path, may_run: bool = True) -> None:
    """Give the code cells the outputs of a run, which is kept in the folder `runs`.

    Cells tagged `needs-download` keep their stored outputs. Without `may_run`, an outdated run
    will do, and failing that all cells keep theirs.
    """
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    sources = [cell.source for cell in cells]
    file = runs / f"{name}.json"
    run = json.loads(file.read_text("utf-8")) if file.exists() else {}
    same_code = run.get("sources") == sources
    if may_run and not (same_code and run["package"] == _package_digest()):
        started = time.perf_counter()
        run = {"sources": sources, "package": _package_digest(), "outputs": _run(cells)}
        runs.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(run), "utf-8")
        print(f"{name}: run in {time.perf_counter() - started:.0f} s", flush=True)
    elif not same_code:
        return
    for cell, outputs in zip(cells, run["outputs"]):
        if "needs-download" not in cell.metadata.get("tags", []):
            cell.outputs = nbformat.from_dict(outputs)


def _run(cells: list[NotebookNode]) -> list[list[NotebookNode]]:
    """The outputs of each cell. They run in a folder of their own, since some write files."""
    notebook = nbformat.v4.new_notebook()
    notebook.cells = [nbformat.v4.new_code_cell(START_RECORDING)]
    notebook.cells += [nbformat.v4.new_code_cell(c.source, metadata=c.metadata) for c in cells]
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "notebooks/data", Path(folder, "data"))
        config = Config()
        if os.name == "posix":  # sockets in the private folder, in place of open ports
            config.KernelManager.update(transport="ipc", ip=f"{folder}/.kernel")
        options = {"coalesce_streams": True, "store_widget_state": False}
        client = NotebookClient(notebook, config=config, **options)
        client.execute(cwd=folder, env=os.environ | {"HYPTOOLS_LIBRARY": "off"})
    for cell in notebook.cells:
        for output in cell.outputs:
            data = output.get("data", {})
            if "text/html" in data:
                data["text/html"] = FIGURE.sub(_smaller_figure, data["text/html"])
                data.pop("image/png", None)
    return [cell.outputs for cell in notebook.cells[1:]]


def _smaller_figure(found: re.Match[str]) -> str:
    png = base64.b64decode(found[2])
    width, height = (size // PIXEL_RATIO for size in PIL.Image.open(io.BytesIO(png)).size)
    return f'{found[1]} width="{width}" height="{height}" src="{webp(png)}"'
