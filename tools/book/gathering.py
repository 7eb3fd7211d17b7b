"""Gather all that Sphinx reads in one folder, laid out like the repository so that links hold."""

import os
import re
import shutil
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import quote, unquote

import nbformat
from nbformat import NotebookNode

from hyptools.viewer.page import script, style

from . import BOOK, ROOT, archive, lessons, reference, slides
from .running import fill_outputs

MOST_KERNELS = 4
LINK = re.compile(r"(?<!!)\[([^\[\]]*)\]\((?!\w+:)([^)#\s]*)(#[^)\s]*)?\)")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
REPOSITORY = PROJECT.get("urls", {}).get("Repository", "")
LIBRARIES = {
    "mathjax/es5/tex-svg-full.js": "mathjax/tex-svg-full.js",
    "mathjax/LICENSE": "mathjax/LICENSE",
    "reveal.js/dist/reveal.js": "reveal/reveal.js",
    "reveal.js/dist/reveal.css": "reveal/reveal.css",
    "reveal.js/plugin/notes/notes.js": "reveal/notes.js",
    "reveal.js/LICENSE": "reveal/LICENSE",
}


def gather(pages: Path, runs: Path, only: list[str] | None) -> None:
    """Fill the folder `pages`. Of the notebooks, those run whose names start as in `only`."""
    paths = sorted(ROOT.glob("notebooks/*.ipynb"))
    notebooks = {path.stem: nbformat.read(path, as_version=4) for path in paths}
    front = _front_page()

    def run(name: str) -> None:
        may_run = only is None or name.startswith(tuple(only))
        fill_outputs(notebooks[name], name, runs, may_run)

    fill_outputs(front, "index", runs)
    with ThreadPoolExecutor(min(os.cpu_count() or 1, MOST_KERNELS)) as pool:
        list(pool.map(run, notebooks))

    decks = _gather_decks(pages, notebooks)
    rows = [_gather_lesson(pages, name, notebooks[name], decks.get(name)) for name in notebooks]
    _gather_solutions(pages)
    contents = {
        "Lessons": [f"notebooks/{name}" for name in notebooks],
        "Manual": [_gather_installation(pages), *_gather_manual(pages)],
        "Reference": [],
    }
    for name, text in reference.pages().items():
        _write(pages / f"reference/{name}.rst", text)
        contents["Reference"].append(f"reference/{name}")
    front.cells[-1].source = front.cells[-1].source.replace("{lessons}", "\n".join(rows))
    for caption, names in contents.items():
        entries = "\n".join(names)
        front.cells[-1].source += f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n{entries}\n```"
    _write_notebook(pages, "index.ipynb", lessons.page(front), ROOT)
    _gather_scripts(pages / "_copied/_static")


def _front_page() -> NotebookNode:
    """index.md as a notebook. Its blocks of Python are run, and only their outputs are shown."""
    parts = re.split(r"```python\n(.*?)```", (BOOK / "index.md").read_text("utf-8"), flags=re.S)
    front = nbformat.v4.new_notebook()
    for number, part in enumerate(parts):
        if number % 2:
            front.cells.append(nbformat.v4.new_code_cell(part, metadata={"tags": ["remove-input"]}))
        else:
            front.cells.append(nbformat.v4.new_markdown_cell(part))
    return front


def binder_link(repository: str, notebook: str) -> str:
    opened = quote(f"lab/tree/notebooks/{notebook}", safe="")
    return f"https://mybinder.org/v2/git/{quote(repository, safe='')}/HEAD?urlpath={opened}"


def _gather_decks(pages: Path, notebooks: dict[str, NotebookNode]) -> dict[str, str]:
    """Write the slides of each file in decks/. Returns their pages, by the lessons' names."""
    names = {name.partition("_")[0]: name for name in notebooks}
    by_number = {number: notebooks[name] for number, name in names.items()}
    decks = {}
    for path in sorted(BOOK.glob("decks/*.md")):
        name = names[path.stem]
        deck = slides.deck(path.read_text("utf-8"), path.stem, by_number)
        title = lessons.title(notebooks[name])
        deck.metadata.update(orphan=True, nosearch=True, deck=title, lesson=f"notebooks/{name}")
        decks[name] = f"slides/lesson-{path.stem}"
        _write_notebook(pages, f"{decks[name]}.ipynb", deck, ROOT / "notebooks")
    return decks


def _gather_lesson(pages: Path, name: str, notebook: NotebookNode, deck: str | None) -> str:
    """Write a lesson's page and download. Returns its row for the front page's table."""
    file = f"{name}.ipynb"
    folder = ROOT / "notebooks"
    _copy(folder / file, pages / "_copied/notebooks" / file)
    offers = [f'<a href="{file}" download>Download the notebook</a>']
    if REPOSITORY:
        offers.append(f'<a href="{binder_link(REPOSITORY, file)}">Run it on Binder</a>')
    if deck:
        offers.append(f'<a href="../{deck}.html">Slides</a>')
    if (folder / "solutions" / file).exists():
        offers.append(f'<a href="solutions/{name}.html">Solutions</a>')
    page = lessons.page(notebook, f'<p class="offers">{" ".join(offers)}</p>')
    _write_notebook(pages, f"notebooks/{file}", page, folder)
    link = f"[{lessons.title(notebook)}](notebooks/{file})"
    to_slides = f'<a href="{deck}.html">Slides</a>' if deck else ""
    return f"| {link} | {lessons.goals(notebook)} | {to_slides} |"


def _gather_solutions(pages: Path) -> None:
    """The worked solutions, with their stored outputs. Only links lead there, and no search."""
    for path in ROOT.glob("notebooks/solutions/*.ipynb"):
        page = lessons.notebook_of(nbformat.read(path, as_version=4).cells)
        page.metadata.update(orphan=True, nosearch=True)
        _write_notebook(pages, path.relative_to(ROOT).as_posix(), page, path.parent)


def _gather_installation(pages: Path) -> str:
    """Write the archive of the course, and the page that offers it. Returns that page."""
    if archive.files(ROOT):
        file = pages / "_copied" / f"{archive.NAME}.zip"
        archive.write(file)
        link = f'<a href="{file.name}" download>{file.name}</a>'
        getting = f"Download {link} ({file.stat().st_size / 1e6:.0f} MB), and unpack it."
    else:
        getting = "Ask the publisher of this site for the project's folder."
        print("The book offers no archive, since this folder is not a git clone.")
    _write(pages / "install.md", (BOOK / "install.md").read_text("utf-8").format(getting=getting))
    return "install"


def _gather_manual(pages: Path) -> list[str]:
    """Write the README, the glossary and the docs. Returns them, ordered as in the README."""
    readme = (ROOT / "README.md").read_text("utf-8")
    docs = sorted(ROOT.glob("docs/*.md"), key=lambda path: readme.rfind(f"(docs/{path.name})"))
    docs = [*ROOT.glob("notebooks/*.md"), *docs]
    for path in [ROOT / "README.md", *docs]:
        page = pages / path.relative_to(ROOT)
        text = path.read_text("utf-8")
        if path.name == "README.md":  # the front page has the project's name for its title
            text = "# Overview\n" + text.partition("\n")[2]
        _write(page, _with_links(text, path.parent, page, pages))
    for picture in ROOT.glob("docs/*.png"):
        _copy(picture, pages / "docs" / picture.name)
    return ["README", *(f"{path.parent.name}/{path.stem}" for path in docs)]


def _with_links(text: str, folder: Path, page: Path, pages: Path) -> str:
    """Lead the links of a text, which was written in `folder`, to their places in the book."""

    def lead(link: re.Match[str]) -> str:
        words, address, anchor = link.groups("")
        # Jupyter's anchors keep a heading's capitals and punctuation, and MyST's do not.
        anchor = re.sub(r"[^\w#-]", "", unquote(anchor)).lower()
        if not address:
            return f"[{words}]({anchor})"
        target = (folder / address).resolve()
        if not target.exists():
            return link[0]  # Sphinx reports it
        path = target.relative_to(ROOT)
        if path.match("notebooks/solutions"):
            path, anchor = Path("install.md"), "#the-worked-solutions"
        elif target.is_dir():  # the book has no page for it
            return f"[{words}]({REPOSITORY}/tree/HEAD/{path.as_posix()})" if REPOSITORY else words
        place = pages / path
        if target.suffix == ".py":
            place = pages / "code" / path.with_suffix(".md")
            _write(place, reference.source_page(path))
            anchor = ""
        elif path.suffix not in (".md", ".ipynb"):  # Sphinx offers it for download
            _copy(target, place)
        return f"[{words}]({Path(os.path.relpath(place, page.parent)).as_posix()}{anchor})"

    return LINK.sub(lead, text)


def _gather_scripts(static: Path) -> None:
    for source, name in LIBRARIES.items():
        _copy(BOOK / "node_modules" / source, static / name)
    # A plain script, since browsers refuse modules on a page that is opened from a folder.
    viewer = (
        f'"use strict";\nconst renderDisk = (() => {{\n{script("widget")}return render;\n}})();'
    )
    _write(static / "disk.js", viewer)
    _write(static / "disk.css", style())


def _write_notebook(pages: Path, name: str, notebook: NotebookNode, folder: Path) -> None:
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _with_links(cell.source, folder, pages / name, pages)
    _write(pages / name, nbformat.writes(notebook))


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")


def _copy(source: Path, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, path)
