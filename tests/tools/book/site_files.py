"""What the repository holds, and what `make book` has made of it."""

from pathlib import Path

import nbformat

ROOT = Path(__file__).parents[3]
SITE = ROOT / "build/book"
LESSONS = [path.stem for path in sorted(ROOT.glob("notebooks/*.ipynb"))]
DECKS = [name[:2] for name in LESSONS if "01" <= name[:2] <= "99"]
PHONE = {"width": 390, "height": 700}
PAGES = [
    path.relative_to(SITE).as_posix()
    for path in sorted(SITE.rglob("*.html"))
    if "_static" not in path.parts
]


def cells(lesson):
    """The cells of a lesson that belong in the book."""
    notebook = nbformat.read(ROOT / f"notebooks/{lesson}.ipynb", as_version=4)
    return [cell for cell in notebook.cells if "notebook-only" not in cell.metadata.get("tags", [])]
