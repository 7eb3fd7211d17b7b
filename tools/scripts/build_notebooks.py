"""`make notebooks`: run the notebooks given, or all, and store their outputs small and tidy."""

import base64
import io
import re
import sys
import time
from pathlib import Path

import nbformat
import numpy as np
import PIL.Image
from isolation import isolate
from nbclient import NotebookClient
from scipy.spatial import KDTree

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}


def smaller(png: str) -> str:
    """With a palette, a plot takes a third of the space."""
    picture, file = PIL.Image.open(io.BytesIO(base64.b64decode(png))), io.BytesIO()
    picture = picture.convert("RGB")
    # The commonest colours stay exact; the other half of the palette covers the rare ones.
    common = sorted(picture.getcolors(2**24), reverse=True)[:128]
    rare = picture.quantize(128, PIL.Image.Quantize.MAXCOVERAGE).getpalette()
    palette = np.vstack([[color for _, color in common], np.reshape(rare, (-1, 3))])
    nearest = KDTree(palette).query(np.array(picture))[1]
    small = PIL.Image.fromarray(nearest.astype(np.uint8))
    small.putpalette(palette.ravel().tolist())
    small.save(file, "png", optimize=True)
    return base64.b64encode(file.getvalue()).decode()


def tidy(data: dict[str, str]) -> None:
    # Without a kernel the view would say "model not found"; the still picture shows instead.
    data.pop("application/vnd.jupyter.widget-view+json", None)
    # A picture is stored twice: HTML has the text alternative, and export to PDF needs the PNG.
    if "hyptools-figure" in (html := data.get("text/html", "")):
        html = re.sub(r'(?<=image/png;base64,)[^"]+', lambda found: smaller(found[0]), html)
        data["text/html"] = re.sub(r"still-[0-9a-f]{32}", "still-stored", html)
    if "image/png" in data:
        data["image/png"] = smaller(data["image/png"])


def build(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    options = {"record_timing": False, "store_widget_state": False, "coalesce_streams": True}
    NotebookClient(notebook, resources={"metadata": {"path": path.parent}}, **options).execute()
    notebook.metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        for output in cell.outputs:
            if output.get("name") == "stderr":
                sys.exit(f"{path.name} wrote to stderr: {output.text}")
            tidy(output.get("data", {}))
        cell.outputs = [output for output in cell.outputs if output.get("data") != {}]
    nbformat.write(notebook, path)


if __name__ == "__main__":
    isolate()
    everything = sorted([*NOTEBOOKS.glob("*.ipynb"), *NOTEBOOKS.glob("solutions/*.ipynb")])
    for path in [*map(Path, sys.argv[1:])] or everything:
        start = time.perf_counter()
        build(path)
        print(f"{path.parent.name}/{path.name}: {time.perf_counter() - start:.0f} s", flush=True)
