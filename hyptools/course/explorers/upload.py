"""Lesson 09: from an uploaded file to an embedding."""

import ast
import inspect
from functools import lru_cache
from typing import Any

import ipywidgets as widgets
import networkx as nx

from ... import checks
from ...embedding import Embedding
from ...files import read_network, summary
from ...methods.by_name import PAPER_METHODS, embed
from ...network import Network, largest_component
from ..controls import menu
from ..explorer import Caption, Explorer
from .drawing import scores_of, show


def _parse(options: str) -> dict[str, Any]:
    """Keyword arguments as a user would type them. Only literals are read; nothing is run."""
    try:
        call: Any = ast.parse(f"read({options})", mode="eval").body
        found = {item.arg: ast.literal_eval(item.value) for item in call.keywords}
        if call.args:
            raise ValueError
    except (SyntaxError, ValueError, AttributeError, TypeError):
        raise ValueError('Write options as in Python: header=True, source="from"') from None
    for name in found:
        checks.choice("option", name, list(inspect.signature(read_network).parameters)[1:])
    return found


class UploadExplorer(Explorer):
    """An Explorer that keeps the `graph` it has read, whole, and the current `embedding`."""

    graph: nx.Graph | None = None
    embedding: Embedding | None = None

    def __init__(self, sample: Any = None) -> None:
        @lru_cache(1)
        def read(content: bytes | None, options: str) -> tuple[nx.Graph, Network]:
            G = read_network(sample if content is None else content, **_parse(options))
            return G, Network(largest_component(G))

        def draw(axes: list[Any], upload: tuple, method: str, options: str) -> Caption:
            self.graph = self.embedding = None
            if not upload and sample is None:
                raise ValueError("Press Upload and choose a network file.")
            self.graph, net = read(bytes(upload[0]["content"]) if upload else None, options)
            self.embedding = emb = embed(net, method)
            self.figure.legends.clear()  # another file has other groups
            self.figure.set_layout_engine("constrained")
            show(axes, emb, net, stretch=method == "TREXPIC")
            name, report = upload[0]["name"] if upload else "the sample", summary(self.graph)
            return lambda: f"{scores_of(net, emb)()}\n\nRead from {name}:\n{report}"

        example = 'header=True, source="from", …'
        controls = {
            "upload": widgets.FileUpload(),
            "method": menu("method", PAPER_METHODS, "TREXPEN-R"),
            "options": widgets.Text(description="options", placeholder=example),
        }
        controls["options"].continuous_update = False
        super().__init__(draw, controls, [None, None], (9, 5.2))


def upload_explorer(sample: Any = None) -> UploadExplorer:
    """Upload a file, and embed its largest component. Until then it shows the file `sample`.

    The box "options" takes those of `read_network`. The results are in the attributes `graph`
    and `embedding`.
    """
    return UploadExplorer(sample)
