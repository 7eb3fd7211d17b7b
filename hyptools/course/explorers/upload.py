"""Lesson 09: from an uploaded file to a live map."""

import ast
import inspect
import io
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import networkx as nx
import traitlets

from ..._core import checks
from ...analysis.recipe import Plan, Recipe, attribute_names
from ...embedding import Embedding
from ...files import read_network
from ...files.question import Question
from ...methods.by_name import PAPER_METHODS
from ..controls import menu
from ..disk_explorer import DiskExplorer
from . import keeping
from .choices import Choices
from .drawing import scores_of
from .keeping import Upload

RECIPES = {
    "fit": Recipe(),
    "fit with strengths": Recipe(weights_as="strengths"),
    "fit with lengths": Recipe(weights_as="lengths"),
    **{name: Recipe(name) for name in PAPER_METHODS},
}
METHODS = {
    "fit (ours)": "fit",
    "fit, weights as strengths (ours)": "fit with strengths",
    "fit, weights as lengths (ours)": "fit with lengths",
    **{name: name for name in PAPER_METHODS},
}
DIRECTIONS = {"as the file says": "", "directed": "directed", "undirected": "undirected"}
USUAL_COLORS = {"groups or communities": "group"}
# The Jupyter server closes the connection, without a message, when it is sent more than 10 MiB.
MOST_BYTES = 10_000_000
EXAMPLE_OPTIONS = 'header=True, source="from"'


class FileButton(anywidget.AnyWidget):
    """Like ipywidgets' FileUpload, but the browser refuses a file that is too large to send."""

    _esm = Path(__file__).with_name("file_button.js").read_text(encoding="utf-8")
    description = traitlets.Unicode().tag(sync=True)
    limit = traitlets.Int(MOST_BYTES).tag(sync=True)
    # Empty, or one dict with the file's "name" and "content". It is not sent back to the browser.
    value: Any = traitlets.List().tag(sync=True, echo_update=False)


def _upload_in(value: list[dict[str, Any]]) -> Upload | None:
    return Upload(value[0]["name"], bytes(value[0]["content"])) if value else None


def _opened(upload: Upload) -> io.BytesIO:
    """The upload as an open file with its name, which gives the network a name too."""
    file = io.BytesIO(upload.content)
    file.name = upload.name
    return file


def _parse_options(text: str) -> dict[str, Any]:
    """Keyword arguments as a user would type them. Only literals are read; nothing is run."""
    try:
        call: Any = ast.parse(f"read({text})", mode="eval").body
        found = {item.arg: ast.literal_eval(item.value) for item in call.keywords}
        if call.args:
            raise ValueError
    except (SyntaxError, ValueError, AttributeError, TypeError):
        raise ValueError(f"Write options as in Python: {EXAMPLE_OPTIONS}") from None
    for name in found:
        checks.choice("option", name, list(inspect.signature(read_network).parameters)[1:])
    return found


def _as_typed(options: dict[str, Any]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in options.items())


def _make_map(G: nx.Graph, method: str) -> tuple[Embedding, Plan]:
    plan = RECIPES[method].plan(G)
    return RECIPES[method].embed(plan.net), plan


class UploadExplorer(DiskExplorer):
    """An Explorer that keeps the `graph` it has read, whole, and the current `embedding`."""

    graph: nx.Graph | None = None
    embedding: Embedding | None = None

    def __init__(self, sample: Any = None) -> None:
        self._sample = sample
        self._place = keeping.place_of_this_cell()
        self._path = str(sample) if isinstance(sample, str | Path) else ""
        self._links, self._nodes, settings = keeping.recall(self._place)
        if settings.get("path", self._path) != self._path:
            # The cell names another file than it did at the upload, so that file is wanted now.
            self._links, self._nodes, settings = None, None, {}
        self._set_aside: Upload | None = None  # the table of nodes of the previous links
        # Changing the method need not read the file again, nor going back to one fit it again.
        self._read = lru_cache(1)(self._read_files)
        self._mapped = lru_cache(len(METHODS))(_make_map)
        color = settings.get("color", "group")
        controls = {
            "upload": FileButton(description="Upload links"),
            "nodes": FileButton(description="Add a table of nodes"),
            "method": menu("method", METHODS, settings.get("method")),
            "direction": menu("links", DIRECTIONS, settings.get("direction")),
            "color": menu("colour by", [color]),  # the first frame lists the other attributes
            "options": widgets.Text(
                settings.get("options", ""),
                description="options",
                placeholder="optional",
                continuous_update=False,
            ),
        }
        controls["upload"].observe(self._links_uploaded, "value")
        controls["nodes"].observe(self._nodes_uploaded, "value")
        self._remove = widgets.Button(description="Remove my files")
        self._remove.on_click(self._remove_files)
        self._choices = Choices()
        super().__init__(self._frame, controls, alt="The map of the file that was read", height=480)
        self._row.children += (self._remove,)
        row, status, *rest = self.widget.children
        self.widget.children = [row, status, self._choices, *rest]
        self.widget.add_class("hyptools-upload")

    @property
    def name(self) -> str | None:
        """The name of the uploaded file of links, or None while the sample is shown."""
        return self._links.name if self._links else None

    def _read_files(
        self, links: Upload | None, nodes: Upload | None, direction: str, options: str
    ) -> nx.Graph:
        given = _parse_options(options)
        if direction:
            given["directed"] = direction == "directed"
        if nodes:
            given["nodes"] = _opened(nodes)
        return read_network(_opened(links) if links else self._sample, **given)

    def _frame(self, method: str, direction: str, color: str, options: str, **_: Any) -> Any:
        self.graph = None
        self.embedding = None
        settings = {"method": method, "direction": direction, "color": color, "options": options}
        where_kept = self._keep(settings | {"path": self._path})
        self._offer(options)
        if self._links is None and self._sample is None:
            raise ValueError("Press Upload links and choose a network file.")
        try:
            self.graph = self._read(self._links, self._nodes, direction, options)
        except Question as question:
            self._offer(options, question)
            raise
        emb, plan = self._mapped(self.graph, method)
        self.embedding = emb

        files = self.name or "the sample"
        if self._nodes:
            files += f" and {self._nodes.name}"
        report = [f"Read from {files}{where_kept}:", *plan.report]
        if self._set_aside:
            report.append(f"not used: {self._set_aside.name}, which came with the previous links")
        scores = scores_of(plan.net, emb)

        def caption() -> str:
            return "\n".join([*report, f"scores on the fitted links: {scores()}"])

        look = {"stretch": method == "TREXPIC", "color": self._list_colors(self.graph, color)}
        return emb, plan.net, caption, look

    def _list_colors(self, G: nx.Graph, wanted: str) -> str:
        """Put the nodes' attributes into the menu. Return `wanted`, if it is among them."""
        colors = USUAL_COLORS | {name: name for name in attribute_names(G) if name != "group"}
        control = self.controls["color"]
        control.options = list(colors.items())
        control.value = wanted if wanted in colors.values() else "group"
        return control.value

    def _offer(self, options: str, question: Question | None = None) -> None:
        """Show a button for each reading of the file, and for undoing earlier decisions."""
        answers: list[tuple[str, Any]] = []
        for reading in question.readings if question else []:
            text = f"{reading.description}: {reading.nodes:,} nodes, {reading.links:,} links"
            chosen = _as_typed(_parse_options(options) | reading.options)
            answers.append((text, partial(self.set, options=chosen)))
        if options:
            answers.append(("Read it again without the options", partial(self.set, options="")))
        if self._set_aside:
            answers.append((f"Use {self._set_aside.name} with these links too", self._take_back))
        if question:
            self._choices.offer(answers, question.question, question.rows)
            self.widget.add_class("hyptools-asking")
        else:
            self._choices.offer(answers)
            self.widget.remove_class("hyptools-asking")

    def _links_uploaded(self, change: Any) -> None:
        earlier, self._links = self._links, _upload_in(change.new)
        if not (earlier and self._links):
            return
        if earlier.name != self._links.name and earlier.content != self._links.content:
            # What was given for another file could harm this one: header=True would drop a link,
            # and its table of nodes would give node 1 the name of the other network's node 1.
            self._set_aside = self._nodes or self._set_aside
            self._nodes = None
            self._move(nodes=[], options="", direction="")

    def _nodes_uploaded(self, change: Any) -> None:
        earlier, self._nodes = self._nodes, _upload_in(change.new)
        if self._nodes:
            self._set_aside = None
        if earlier and self._nodes and earlier.name != self._nodes.name:
            with suppress(ValueError):  # the next frame reports options that cannot be read
                options = _parse_options(self.controls["options"].value)
                options.pop("node_id", None)  # it named a column of the other table
                self._move(options=_as_typed(options))

    def _take_back(self) -> None:
        self._nodes, self._set_aside = self._set_aside, None
        self.set()

    def _move(self, **values: Any) -> None:
        """Give controls these values without drawing a frame."""
        was_held = self._held
        self._held = True
        for name, value in values.items():
            self.controls[name].value = value
        self._held = was_held

    def _remove_files(self, _: Any) -> None:
        keeping.forget(self._place)
        self._links = self._nodes = self._set_aside = None
        self._move(upload=[], nodes=[], options="", direction="")
        self.set()
        self._update_stills()  # or a saved notebook would go on showing the file

    def _keep(self, settings: dict[str, str]) -> str:
        """Keep the uploads with these settings, and say where."""
        self._remove.disabled = not (self._links or self._nodes)
        if self._remove.disabled or self._place is None:
            return ""
        if keeping.keep(self._place, keeping.Kept(self._links, self._nodes, settings)):
            return " (a copy is kept in the folder uploads)"
        return " (upload it again after a restart: this folder cannot be written)"


def upload_explorer(sample: Any = None) -> UploadExplorer:
    r"""Upload a file of links, and perhaps a table of nodes, and see their map.

    If a file can be read in several ways, each is a button. A click writes its options into the
    box "options", which also takes any others of `read_network`. `fit` maps the whole network, and
    the paper's methods its largest component. The uploads stay when the cell is run again, unless
    it then names another file as its `sample`.

    Parameters
    ----------
    sample : str, Path or bytes, optional
        The file that is shown until one is uploaded. It may be larger than an upload's 10 MB.

    Returns
    -------
    UploadExplorer
        The results are in its attributes `graph`, `embedding` and `disk`.

    Examples
    --------
    >>> len(upload_explorer(b"from,to\na,b\nb,c\nc,a\nc,d\nd,a").graph)
    4
    """
    return UploadExplorer(sample)
