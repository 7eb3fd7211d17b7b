"""The live disk: a map that is drawn in the browser, in a notebook or on a page of its own.

The drawing is in js/, as plain ES modules. Start reading at js/mount.js.
"""

from collections.abc import Hashable, Iterable
from importlib.util import find_spec
from typing import Any

from .._core.labels import is_missing
from ..embedding import Embedding
from ..network import AnyGraph, as_network
from ..plotting.colors import Coloring
from ..plotting.view import check_view
from .disk import Disk
from .scene import Scene

__all__ = ["Disk", "explore"]


def explore(
    emb: Embedding,
    G: AnyGraph | None = None,
    *,
    color: Coloring = "group",
    links: bool | None = None,
    labels: Any = None,
    view: str | None = None,
    stretch: bool = False,
    title: str | None = None,
    legend: bool = True,
    show: str | None = None,
    selected: Hashable | None = None,
    destination: Hashable | None = None,
    movable: bool = False,
    compact: bool = False,
    height: int | None = None,
    attributes: Iterable[str] = (),
    notes: Iterable[str] = (),
) -> Disk:
    """A live map, to search, zoom and click through. `save` makes a web page of it.

    Parameters
    ----------
    emb : Embedding
    G, color, links, labels, view, stretch, title, legend
        As for `plot`.
    show : "both", "sources" or "targets", optional
        The positions that are shown at first. Unless this is given, a directed network of up
        to 60 nodes opens with one dot for each node.
    selected, destination : nodes, optional
        The first shows its links. With both, the greedy route shows beside a shortest path.
    movable : bool
        Let the reader drag the points, if d = 2. `disk.embedding` follows.
    compact : bool
        Put one line of text in place of the panel, so that two disks fit side by side.
    height : int, optional
        In pixels, in a notebook: 520, or 440 if compact.
    attributes : list of names
        Node attributes of `G` to show in the panel, and to colour and size the dots by. A saved
        page holds no others, apart from "label" and the one in `color`.
    notes : list of sentences
        Remarks for the reader. They follow those on how the network's file was read.

    Returns
    -------
    Disk
        A Jupyter widget, if anywidget is installed.

    Examples
    --------
    >>> import hyptools as ht
    >>> G = ht.datasets.load("worm")
    >>> disk = explore(ht.embed(G), G, selected="AVAL")
    >>> disk.destination = "PVCR"
    >>> disk
    <Disk: TREXPEN-R, 279 nodes, from 'AVAL' to 'PVCR'>
    """
    net = as_network(G) if G is not None and isinstance(emb, Embedding) else None
    scene = Scene(
        emb,
        net,
        color=color,
        links=links,
        labels=labels,
        view=view,
        stretch=stretch,
        title=title,
        legend=legend,
        show=show,
        movable=movable,
        compact=compact,
        height=height,
        attributes=attributes,
        notes=notes,
    )
    check_view(emb, view, stretch)
    if is_missing(selected) and not is_missing(destination):
        raise ValueError("A route needs a start: give selected as well as destination.")
    if find_spec("anywidget") is None:
        return Disk(scene, selected, destination)
    from .widget import LiveDisk

    return LiveDisk(scene, selected, destination)
