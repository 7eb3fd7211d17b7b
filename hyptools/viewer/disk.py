"""Disk: what `explore` returns. It needs no widget library; widget.py adds the live part."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from os import PathLike
from typing import Any

from matplotlib.figure import Figure

from .._core import checks, storage
from .._core.labels import is_missing
from ..embedding import Embedding
from ..network import AnyGraph, as_network
from ..plotting.notebook import png_of
from ..plotting.view import check_view
from .colors import colors
from .page import page
from .scene import Scene
from .still import draw_still

OBSERVABLE = ("selected", "destination", "embedding")
CHANGEABLE = ("color", "links", "labels", "view", "stretch", "title", "show")
SWITCHES = ("view", "show", "links")  # options that the reader can also change, with buttons

Pair = tuple[Hashable, Hashable]  # the selected node and the destination; each may be None


class Change(dict[str, Any]):
    """What an observer gets. As in ipywidgets, `change["new"]` is also `change.new`."""

    __getattr__ = dict.get


class Disk:
    """A live map. In a notebook it is shown by being a cell's value.

    Attributes
    ----------
    selected, destination : a node, or None
        They follow the reader's clicks, and can be set.
    embedding : Embedding
        The positions now, which follow `update` and the reader's drags.
    """

    def __init__(self, scene: Scene, selected: Hashable, destination: Hashable) -> None:
        self._handlers: list[tuple[Callable[[Change], object], str]] = []
        self._scene = scene
        self._pair = self._find(selected), self._find(destination)
        self._assigned = self._pair  # the last selection that Python made, and no click
        self._parts = _pack(scene, None, {}, {}, animate=False)

    def _find(self, node: Hashable) -> Hashable:
        return None if is_missing(node) else self._scene.nodes[self._scene.number(node)]

    @property
    def selected(self) -> Hashable:
        return self._pair[0]

    @selected.setter
    def selected(self, node: Hashable) -> None:
        node = self._find(node)
        self._assigned = node, None if node is None else self.destination
        self._become(self._scene, *self._assigned)

    @property
    def destination(self) -> Hashable:
        return self._pair[1]

    @destination.setter
    def destination(self, node: Hashable) -> None:
        self._assigned = self.selected, self._find(node)
        self._become(self._scene, *self._assigned)

    @property
    def embedding(self) -> Embedding:
        return self._scene.emb

    @embedding.setter
    def embedding(self, emb: Embedding) -> None:
        self.update(emb)

    def update(
        self,
        emb: Embedding | None = None,
        G: AnyGraph | None = None,
        *,
        animate: bool = True,
        **options: Any,
    ) -> None:
        """Move the nodes to new positions, or change options. Zoom, filter and selection stay.

        Parameters
        ----------
        emb : Embedding, optional
            Its geometry, d and nodes may differ from the present ones.
        G : graph, optional
            Without it the network stays.
        animate : bool
            Whether the nodes move gradually.
        **options
            color, links, labels, view, stretch, title and show replace those of `explore`.
        """
        for name in options:
            checks.choice("option", name, CHANGEABLE)
        emb = self.embedding if emb is None else emb
        net = self._scene.net if G is None or not isinstance(emb, Embedding) else as_network(G)
        scene = replace(self._scene, emb=emb, net=net, **options)
        # A view that is asked for now must be possible. An earlier one is dropped if it is not.
        if options.get("view", "native") != "native" or options.get("stretch"):
            check_view(emb, scene.view, scene.stretch)
        self._parts = _pack(scene, self._scene, self._parts, options, bool(animate))
        self._become(scene, *_remaining(self._pair, scene))

    def _become(self, scene: Scene, selected: Hashable, destination: Hashable) -> None:
        """Take the new state, send it, and only then tell the observers."""
        old = self.selected, self.destination, self.embedding
        self._scene = scene
        self._pair = selected, destination
        self._publish()
        new = selected, destination, scene.emb
        for name, before, now in zip(OBSERVABLE, old, new):
            if now is not before:
                change = Change(name=name, old=before, new=now, owner=self, type="change")
                self.notify_change(change)

    def _chosen_part(self, pair: Pair) -> dict[str, Any]:
        numbers = [self._scene.number(node) for node in pair]
        return {"edition": self._parts["graph"]["edition"], "nodes": numbers}

    def _publish(self) -> None:
        """Send the state to the browser. Only LiveDisk has a browser to send it to."""

    def observe(self, handler: Callable[[Change], object], names: Any = OBSERVABLE) -> None:
        """Call `handler(change)` whenever "selected", "destination" or "embedding" changes.

        Parameters
        ----------
        handler : function
            Gets an object with the attributes `name`, `old` and `new`.
        names : one of these three names, or a list of them
        """
        for name in [names] if isinstance(names, str) else names:
            checks.choice("name", name, OBSERVABLE)
            self._handlers.append((handler, name))

    def notify_change(self, change: Change) -> None:
        for handler, name in self._handlers:
            if name == change["name"]:
                handler(change)

    def save(self, path: str | PathLike[str]) -> None:
        """Write one HTML file that works offline, with the present positions.

        The page opens on the selection that `explore` or an assignment made. Clicks do not count.

        Parameters
        ----------
        path : str or Path
            The file holds every node, name and link, the colours, and the chosen `attributes`.
        """
        places = self._parts["places"] | self._scene.places()
        chosen = self._chosen_part(_remaining(self._assigned, self._scene))
        parts = self._parts | {"places": places, "chosen": chosen}
        storage.write_atomically(path, page(self._scene.heading, parts))
        net = self._scene.net
        links = 0 if net is None else net.adjacency.nnz // (1 if net.directed else 2)
        most = parts["options"]["mostLinks"]
        if links > most:
            checks.warn(
                f"The page holds all {len(self._scene.nodes):,} nodes and {links:,} links, and its "
                f"search, lists and routes use them all. It draws a sample of {most:,} links, and "
                "takes some seconds to open."
            )

    def still(self) -> Figure:
        """The still picture: that of `plot`, with the selection or the route.

        Returns
        -------
        Figure
        """
        return draw_still(self._scene, *self._pair)

    def _about(self) -> str:
        words = f"{self._scene.emb.method}, {len(self._scene.nodes)} nodes"
        if self.selected is None:
            return words
        if self.destination is None:
            return f"{words}, {self.selected!r} selected"
        return f"{words}, from {self.selected!r} to {self.destination!r}"

    def __repr__(self) -> str:
        return f"<Disk: {self._about()}>"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        figure = self.still()
        advice = 'For the live map, install anywidget, or save("map.html") and open that file.'
        figure.text(0.5, -0.01, advice, ha="center", va="top")
        return {"image/png": png_of(figure), "text/plain": repr(self)}


def _remaining(pair: Pair, scene: Scene) -> Pair:
    """A selection without the nodes that the scene lacks."""
    selected, destination = (node if node in scene.index else None for node in pair)
    return selected, None if selected is None else destination


def _pack(
    scene: Scene, old: Scene | None, sent: dict[str, Any], asked: dict[str, Any], animate: bool
) -> dict[str, Any]:
    """The parts that the browser gets. Those that have not changed are taken from `sent`.

    A part's edition counts its changes; the graph's counts those of the nodes' numbers. By them
    both sides recognise a click or a drag that was made on an earlier picture. `asked` holds the
    options that were passed to `update`.
    """
    parts = dict(sent)
    renumbered = old is None or scene.nodes != old.nodes
    new_network = old is None or renumbered or scene.net is not old.net
    new_positions = old is None or renumbered or scene.emb is not old.emb

    def count(part: str, key: str) -> int:
        return sent.get(part, {}).get(key, 0)

    # Each request is counted, so that it also undoes what the reader has switched since the last.
    requests = {name: count("options", f"{name}Requests") + (name in asked) for name in SWITCHES}
    parts["options"] = scene.options() | {f"{name}Requests": n for name, n in requests.items()}
    if new_network:
        edition = count("graph", "edition") + renumbered
        serial = count("graph", "serial") + 1
        parts["graph"] = scene.graph() | {"edition": edition, "serial": serial}
    if new_network or "color" in asked:
        requests_for_color = count("colors", "requests") + ("color" in asked)
        parts["colors"] = colors(scene) | {"requests": requests_for_color}
    if new_positions:
        edition = count("places", "edition") + 1
        parts["places"] = scene.places() | {"edition": edition, "animate": animate}
    return parts
