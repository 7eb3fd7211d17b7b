"""Turn a notebook that has been run into the notebook of its page."""

import copy
import html
import json
import re

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_notebook, new_output

from hyptools.course.exercises.catalogue import find

from .recording import RECORDING

HEADING = re.compile(r"^(#+) (.*)$", re.MULTILINE)
GOALS = re.compile(r"\*\*Goals?[:.]?\*\*:?(.*?)(?:\n\n|\n- |\Z)", re.DOTALL)
SUMMARY = re.compile(r"<details>\s*<summary>(.*?)</summary>", re.DOTALL)
CHECK = re.compile(r"""^(?:course\.)?check\(\s*["']([^"']+)["']""", re.MULTILINE)
DIAGRAM = re.compile(r"(course\.)?diagrams\.\w+\(.*\)")  # such a call tells a reader nothing
# What `check` and `use` say about an exercise that nobody has tried.
UNTRIED = re.compile(r"^○ .*\n?", re.MULTILINE)
RIGHT = "**Right.**"  # begins the explanation of a prediction's right choice
# The explorers whose captions replay.js computes itself, so that they follow a drag.
LIVE_CAPTIONS = {"course.triangle_explorer()": "triangle"}


def title(notebook: NotebookNode) -> str:
    return HEADING.findall(notebook.cells[0].source)[0][1]


def goals(notebook: NotebookNode) -> str:
    """The lesson's first item that begins with "Goals", on one line."""
    found = GOALS.search("\n\n".join(cell.source for cell in notebook.cells))
    return " ".join(found[1].split()) if found else ""


def page(notebook: NotebookNode, offers: str = "") -> NotebookNode:
    """The lesson for a reader who has no kernel. `offers` is shown below the title."""
    cells = []
    for cell in notebook.cells:
        if "notebook-only" not in tags(cell):
            cells.append(for_reading(cell))
            cells += [new_markdown_cell(_hints(name)) for name in _exercises(cell)]
    heading, _, rest = cells[0].source.partition("\n")
    cells[0].source = f"{heading}\n\n{offers}\n\n{rest}"
    return notebook_of(cells)


def notebook_of(cells: list[NotebookNode]) -> NotebookNode:
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = new_notebook(metadata={"kernelspec": kernel, "language_info": {"name": "python"}})
    notebook.cells = cells
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    return notebook


def tags(cell: NotebookNode) -> list[str]:
    return cell.metadata.get("tags", [])


def _exercises(cell: NotebookNode) -> list[str]:
    return CHECK.findall(cell.source) if cell.cell_type == "code" else []


def for_reading(cell: NotebookNode) -> NotebookNode:
    """A copy of the cell, in which recordings and predictions are HTML."""
    cell = copy.deepcopy(cell)
    if cell.cell_type == "code":
        outputs = [_output_for_reading(output, cell.source) for output in cell.outputs]
        cell.outputs = [output for output in outputs if output]
        if DIAGRAM.fullmatch(cell.source):
            cell.metadata.tags = ["remove-input"]
        return cell
    # Markdown and formulas in a summary are read only if it stands between blank lines.
    cell.source = SUMMARY.sub(r"<details><summary>\n\n\1\n\n</summary>\n\n", cell.source)
    cell.source = cell.source.replace("</details>", "\n\n</details>\n\n")
    if "prediction" in tags(cell):
        cell.source = _prediction(cell.source, cell.id)
    return cell


def _prediction(text: str, name: str) -> str:
    """Mark each choice as right or wrong. They share a name, so only one is open at a time."""
    question, *choices = text.split("<details>")
    headings = "".join(f"{level} {words}\n\n" for level, words in HEADING.findall(question))
    parts = [f'{headings}<div class="prediction" id="predict-{name}">\n\n']
    parts.append(HEADING.sub("", question))
    for choice in choices:
        verdict = "right" if RIGHT in choice else "wrong"
        parts.append(f'<details name="{name}" class="{verdict}">{choice}')
    return "".join(parts) + "\n\n</div>"


def _output_for_reading(output: NotebookNode, source: str) -> NotebookNode | None:
    if output.output_type == "stream":
        output.text = UNTRIED.sub("", output.text)
        return output if output.text.strip() else None
    data = output.get("data", {})
    if UNTRIED.match(data.get("text/plain", "")):
        return None
    if RECORDING not in data:
        return output
    if not data[RECORDING]["frames"]:
        raise ValueError("A cell shows a widget that needs a kernel. Tag it `notebook-only`.")
    recorded = {**data[RECORDING], "liveCaption": LIVE_CAPTIONS.get(source)}
    # No label can end the script, since no "<" is left in it.
    recording = json.dumps(recorded, separators=(",", ":")).replace("<", r"\u003c")
    replay = (
        '<div class="replay"><noscript>This picture needs JavaScript.</noscript>'
        f'<script type="application/json">{recording}</script></div>'
    )
    return new_output("display_data", {"text/html": replay})


def _hints(name: str) -> str:
    """The hints of an exercise, each inside the one before, so that they open one at a time."""
    hints = find(name).task.hints
    nested = ""
    for number in range(len(hints), 0, -1):
        words = re.sub(r"`([^`]+)`", r"<code>\1</code>", html.escape(hints[number - 1]))
        words = words.replace("\n", "<br>")
        summary = f"<summary>Hint {number} of {len(hints)}</summary>"
        nested = f'<details class="hints">{summary}<p>{words}</p>{nested}</details>'
    return nested
