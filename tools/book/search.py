"""A Sphinx extension that writes the passages in which static/search.js searches.

Sphinx's own search finds whole pages. For an excerpt it must load each of them, which a browser
refuses when the book is opened from a folder.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

GLOSSARY = "notebooks/glossary"
BLOCKS = (nodes.paragraph, nodes.row, nodes.literal_block)
passages: list[dict[str, Any]] = []


def _words(node: nodes.Node) -> str:
    """The text of a node on one line, with its formulas marked for MathJax."""
    if isinstance(node, nodes.math | nodes.math_block):
        return rf"\({node.astext()}\)".replace("\n", " ")
    if isinstance(node, nodes.Text):
        return node.astext().replace("\n", " ")
    if isinstance(node, nodes.raw):
        return ""
    return (" · " if isinstance(node, nodes.row) else "").join(map(_words, node.children))


def _paragraphs(node: nodes.Element) -> Iterator[str]:
    """The paragraphs, rows and code in a node, without those that are passages of their own."""
    for child in node.children:
        if isinstance(child, BLOCKS):
            yield _words(child)
        elif isinstance(child, nodes.Element) and not isinstance(
            child, nodes.section | addnodes.desc
        ):
            yield from _paragraphs(child)


def _passages(doctree: nodes.document, name: str) -> Iterator[tuple[str, str, str, list[str]]]:
    """The kind, anchor, heading and paragraphs of each passage on a page."""
    if name == GLOSSARY:
        for body in doctree.findall(nodes.tbody):
            for row in body.children:
                term, *meaning = map(_words, row.children)
                row["ids"].append(f"term-{len(passages)}")
                yield "glossary", row["ids"][0], term, [" · ".join(filter(None, meaning))]
        return
    kind = {"notebooks": "lesson", "reference": "reference"}.get(name.split("/")[0], "manual")
    for section in doctree.findall(nodes.section):
        yield kind, section["ids"][0], _words(section[0]), list(_paragraphs(section))
    for entry in doctree.findall(addnodes.desc):
        signature = entry[0]
        if signature["ids"]:
            yield kind, signature["ids"][0], signature["fullname"], list(_paragraphs(entry))


def collect(app: Sphinx, doctree: nodes.document, name: str) -> None:
    if "nosearch" in app.env.metadata[name]:
        return
    page = _words(app.env.titles[name])
    for kind, anchor, heading, paragraphs in _passages(doctree, name):
        place = {"address": f"{name}.html#{anchor}", "page": page, "heading": heading}
        passages.append({"kind": kind, **place, "paragraphs": paragraphs})


def write(app: Sphinx, error: Exception | None) -> None:
    if not error:
        script = f"const PASSAGES = {json.dumps(passages, ensure_ascii=False)};\n"
        Path(app.outdir, "_static/passages.js").write_text(script, "utf-8")


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", collect)
    app.connect("build-finished", write)
