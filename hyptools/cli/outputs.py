"""The files that `map` and `embed` write; each file's ending chooses its format."""

import argparse
import io
from pathlib import Path

import networkx as nx

from .._core.storage import write_atomically
from ..analysis.annotation import annotate
from ..embedding import Embedding
from ..network import Network

PICTURES = (".png", ".pdf", ".svg")
TABLES = (".csv", ".xlsx")
GRAPH_WRITERS = {".gexf": nx.write_gexf, ".graphml": nx.write_graphml}
ENDINGS = (".html", ".csv", ".json", *GRAPH_WRITERS, *PICTURES)
ENDINGS_EXPLAINED = (
    ".html for a live map, .csv or .json for the coordinates, .gexf or .graphml for Gephi, "
    "or .png, .pdf or .svg for a picture"
)
DOTS_PER_INCH = 150


def paths(args: argparse.Namespace) -> list[Path]:
    """The files that the user asked for, apart from the table of nodes."""
    asked = [*(args.output or []), args.plot]
    return [path for path in asked if path is not None]


def check(args: argparse.Namespace) -> None:
    """Refuse files that cannot or must not be written. Call it before the slow work."""
    if args.plot and args.plot.suffix.lower() not in PICTURES:
        raise ValueError(f"{args.plot} has an unknown ending; use {' or '.join(PICTURES)}.")
    names = (args.network, args.groups, args.nodes)
    inputs = [Path(name) for name in names if name and Path(name).is_file()]
    for path in paths(args):
        if path.suffix.lower() not in ENDINGS:
            remedy = "--table" if path.suffix.lower() in TABLES else ENDINGS_EXPLAINED
            raise ValueError(f"{path} has an unknown ending; use {remedy}.")
    if args.table and args.table.suffix.lower() not in TABLES:
        raise ValueError(f"{args.table} has an unknown ending; use {' or '.join(TABLES)}.")
    if args.table and args.table.resolve() in [path.resolve() for path in paths(args)]:
        raise ValueError(f"{args.table} is named for two results; choose another name for one.")
    for path in filter(None, [*paths(args), args.table]):
        target = path.expanduser()
        if not target.parent.is_dir():
            raise ValueError(f"The folder {path.parent} does not exist; make it first.")
        if target.exists() and any(target.samefile(file) for file in inputs):
            raise ValueError(f"{path} is an input file; choose another name for the result.")


def page_contents(path: Path, attributes: list[str]) -> str:
    """What someone who is sent the page can find in it."""
    held = "the nodes' names and groups"
    if attributes:
        held += f", and their attributes {', '.join(map(repr, attributes))}"
    size = path.expanduser().stat().st_size / 1e6
    return f"The page ({size:.1f} MB) holds every mapped node and link, with {held}."


def write(
    path: Path, net: Network, emb: Embedding, attributes: list[str], notes: list[str]
) -> None:
    """Write one file. Only a page takes `attributes` of the nodes and `notes` for its reader."""
    ending = path.suffix.lower()
    stretch = emb.method == "TREXPIC"  # its radii are all small, so the picture spreads them
    content = io.BytesIO()
    if ending == ".json":
        emb.save(path)
    elif ending == ".csv":
        emb.to_csv(path)
    elif ending == ".html":
        from ..viewer import explore

        explore(emb, net, stretch=stretch, attributes=attributes, notes=notes).save(path)
    elif ending in GRAPH_WRITERS:
        GRAPH_WRITERS[ending](annotate(net, emb), content)
        write_atomically(path, content.getvalue())
    else:
        import matplotlib

        matplotlib.use("Agg")
        from ..plotting import plot

        plot(emb, net, stretch=stretch).savefig(content, format=ending[1:], dpi=DOTS_PER_INCH)
        write_atomically(path, content.getvalue())
