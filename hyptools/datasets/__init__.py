"""Named real networks: five that need no download, and the ten of the paper."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

import networkx as nx

from .._core import checks
from .._core.storage import write_atomically
from ..network import largest_component
from . import download
from .catalogue import CATALOGUE

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["BUNDLED", "PAPER", "fetch", "load", "study"]

BUNDLED = tuple(name for name, entry in CATALOGUE.items() if not entry.files)
PAPER = tuple(name for name, entry in CATALOGUE.items() if entry.files)


def load(name: str) -> nx.Graph:
    """A network from `BUNDLED` or `PAPER`: its largest component, without repeats or self-loops.

    Nodes are labelled by name where the data has names, and carry a "group" where it has groups.
    A "weight" is a strength. `G.graph` holds a "description" and the "citation".

    The paper's networks are downloaded once into a cache, or read from the folder that the
    environment variable HYPTOOLS_DATA names. An OSError says what to do if neither works.

    Parameters
    ----------
    name : str
        One of `BUNDLED` or `PAPER`. docs/data.md describes each network, and credits its authors.

    Returns
    -------
    networkx.Graph or networkx.DiGraph
        A new graph at every call.

    Examples
    --------
    >>> G = load("worm")
    >>> len(G), G.number_of_edges(), G.nodes["AVAL"]
    (279, 2194, {'group': 'interneuron'})
    """
    checks.choice("name", name, CATALOGUE)
    entry = CATALOGUE[name]
    G = entry.read(*map(download.locate, entry.files))
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    G = largest_component(G)
    G.graph = {"name": name, "description": entry.description, "citation": entry.citation}
    if entry.groups:
        G.graph["group_column"] = entry.groups  # the title of a picture's legend
    return G


def fetch(folder: str | Path) -> list[Path]:
    """Put the files of all the paper's networks into a folder, for use as HYPTOOLS_DATA.

    Parameters
    ----------
    folder : str or Path
        It is made if it does not exist. A file in it is never overwritten.

    Returns
    -------
    list of Path
        The files.

    Examples
    --------
    >>> paths = fetch("networks")  # doctest: +SKIP
    """
    paths = []
    for name in download.manifest():
        try:
            content = download.locate(name).read_bytes()
        except download.CacheError:  # the cache cannot be written, so use a temporary one
            with TemporaryDirectory() as cache:
                content = download.locate(name, cache).read_bytes()
        path = Path(folder).expanduser() / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if not path.exists():
            write_atomically(path, content)
        elif path.read_bytes() != content:
            raise FileExistsError(f"{path} exists with other content; move it away and try again.")
        paths.append(path)
    return paths


def study() -> "pd.DataFrame":
    """The best settings and scores that `make study` found on the paper's networks.

    Returns
    -------
    pandas.DataFrame
        docs/paper.md explains the columns.

    Examples
    --------
    >>> "yeast" in set(study()["network"])
    True
    """
    import pandas as pd

    return pd.read_csv(download.DATA / "study.csv", dtype={"d": "Int64", "centered": "boolean"})
