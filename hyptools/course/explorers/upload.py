"""Lesson 09: from an uploaded file to a live map."""

import ast
import inspect
import io
from functools import lru_cache
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import networkx as nx
import traitlets

from ..._core import checks
from ...embedding import Embedding
from ...files import read_network, summary
from ...fitting import fit
from ...methods.by_name import PAPER_METHODS, embed
from ...network import Network, largest_component
from ..controls import menu
from ..disk_explorer import DiskExplorer
from . import keeping
from .drawing import scores_of
from .keeping import Upload

WITH_STRENGTHS = "fit with strengths"
CHOICES = {"fit (ours)": "fit", "fit, weights as strengths (ours)": WITH_STRENGTHS}
CHOICES |= {name: name for name in PAPER_METHODS}
# The Jupyter server closes the connection, without a message, when it is sent more than 10 MiB.
MOST_BYTES = 10_000_000
EXAMPLE_OPTIONS = 'directed=False, source="from"'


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


def _make_map(G: nx.Graph, method: str) -> tuple[Embedding, Network]:
    """The map, and the part of the network that it shows."""
    if method in PAPER_METHODS:
        net = Network(largest_component(G))
        return embed(net, method), net
    net = Network(G)
    if method == "fit":
        return fit(net), net
    if not nx.get_edge_attributes(G, "weight"):
        raise ValueError('No weights were read. Name their column in the options: weight="calls"')
    return fit(net, strength="weight"), net


class UploadExplorer(DiskExplorer):
    """An Explorer that keeps the `graph` it has read, whole, and the current `embedding`."""

    graph: nx.Graph | None = None
    embedding: Embedding | None = None

    def __init__(self, sample: Any = None) -> None:
        self._sample = sample
        self._place = keeping.place_of_this_cell()
        self._links, self._nodes, settings = keeping.recall(self._place)
        # Changing the method need not read the file again, nor going back to one fit it again.
        self._read = lru_cache(1)(self._read_files)
        self._mapped = lru_cache(len(CHOICES))(_make_map)
        controls = {
            "upload": FileButton(description="Upload links"),
            "nodes": FileButton(description="Add a table of nodes"),
            "method": menu("method", CHOICES, settings.get("method")),
            "options": widgets.Text(
                settings.get("options", ""),
                description="options",
                placeholder=EXAMPLE_OPTIONS,
                continuous_update=False,
            ),
        }
        controls["upload"].observe(self._links_uploaded, "value")
        controls["nodes"].observe(self._nodes_uploaded, "value")
        self._remove = widgets.Button(description="Remove my files")
        self._remove.on_click(self._remove_files)
        super().__init__(self._frame, controls, alt="The map of the file that was read", height=480)
        self._row.children += (self._remove,)
        self.widget.add_class("hyptools-upload")

    @property
    def name(self) -> str | None:
        """The name of the uploaded file of links, or None while the sample is shown."""
        return self._links.name if self._links else None

    def _read_files(self, links: Upload | None, nodes: Upload | None, options: str) -> nx.Graph:
        given = _parse_options(options)
        if nodes:
            given["nodes"] = _opened(nodes)
        return read_network(_opened(links) if links else self._sample, **given)

    def _frame(self, method: str, options: str, **buttons: Any) -> tuple[Any, ...]:
        self.graph = None
        self.embedding = None
        where_kept = self._keep({"method": method, "options": options})
        if self._links is None and self._sample is None:
            raise ValueError("Press Upload links and choose a network file.")
        self.graph = self._read(self._links, self._nodes, options)
        emb, net = self._mapped(self.graph, method)
        self.embedding = emb

        files = self.name or "the sample"
        if self._nodes:
            files += f" and {self._nodes.name}"
        *lines, left_out = repr(summary(self.graph)).splitlines()
        if method in PAPER_METHODS:  # `fit` leaves out no node
            lines.append(left_out)
        report = "\n".join([f"Read from {files}{where_kept}:", *lines])
        scores = scores_of(net, emb)

        def caption() -> str:
            return f"{report}\nscores on the fitted links: {scores()}"

        return emb, net, caption, {"stretch": method == "TREXPIC"}

    def _links_uploaded(self, change: Any) -> None:
        earlier = self.name
        self._links = _upload_in(change.new)
        if earlier not in (None, self.name):
            # What was given for another file would harm this one: header=True would drop a link.
            self._clear("nodes", "options")

    def _nodes_uploaded(self, change: Any) -> None:
        self._nodes = _upload_in(change.new)

    def _clear(self, *names: str) -> None:
        """Empty these controls without drawing a frame."""
        was_held = self._held
        self._held = True
        self._nodes = None
        for name in names:
            self.controls[name].value = "" if name == "options" else []
        self._held = was_held

    def _remove_files(self, _: Any) -> None:
        keeping.forget(self._place)
        self._links = None
        self._clear("upload", "nodes", "options")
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

    The box "options" takes those of `read_network`. `fit` maps the whole network, and the paper's
    methods its largest component. When the cell is run again, the uploads are still there.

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
