"""Embedding: the one value that methods return and everything else takes."""

import html
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from os import PathLike
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np

from ._core import checks, storage
from ._core.fast.twins import merge_twins
from ._core.labels import find_node, is_label, suggestion
from .network import Network

if TYPE_CHECKING:
    import pandas as pd

MEASURES_OF = {"euclidean": ("inner", "euclidean"), "hyperbolic": ("hyperbolic",)}


def html_table(title: str, rows: Mapping[str, object]) -> str:
    """A two-column table for Jupyter, in which all text stays text."""

    def cell(tag: str, value: object, span: int = 1) -> str:
        text = html.escape(str(value))
        return f'<{tag} colspan="{span}" style="text-align:left">{text}</{tag}>'

    body = "".join(f"<tr>{cell('td', key)}{cell('td', value)}</tr>" for key, value in rows.items())
    head = f"<thead><tr>{cell('th', title, 2)}</tr></thead>"
    # The classes keep MathJax away from dollar signs.
    return f'<table class="tex2jax_ignore mathjax_ignore">{head}<tbody>{body}</tbody></table>'


@dataclass(frozen=True, eq=False, repr=False)
class Embedding:
    """Two positions for every node: one as the source of links, one as their target.

    Attributes
    ----------
    nodes : tuple
        The labels, in the graph's order.
    source, target : (N, d) read-only arrays
        Cartesian coordinates, in the native ball if hyperbolic. A node without out-links has a
        source row of NaN, a node without in-links a target row of NaN.
    geometry : "euclidean" or "hyperbolic"
    method : str
    parameters : read-only mapping
        The values that the method used. "zeta" sets the curvature −ζ².
    measure : "inner", "euclidean" or "hyperbolic"
        What the method aims at, and so what the metrics use unless told otherwise.

    Examples
    --------
    >>> Embedding("ab", [[1, 0], [0, 1]], [[1, 0], [0, 2]], "hyperbolic")
    <Embedding: custom, 2 nodes, hyperbolic, d=2>
    """

    nodes: Sequence[Hashable]
    source: np.ndarray
    target: np.ndarray
    geometry: str = "euclidean"
    method: str = "custom"
    parameters: Mapping[str, Any] = field(default_factory=dict)
    measure: str = ""

    def __post_init__(self) -> None:
        def store(name: str, value: object) -> None:
            object.__setattr__(self, name, value)  # the class is frozen for everyone else

        checks.choice("geometry", self.geometry, MEASURES_OF)
        store("measure", self.measure or MEASURES_OF[self.geometry][0])
        checks.choice("measure", self.measure, MEASURES_OF[self.geometry])
        store("nodes", tuple(self.nodes))
        store("parameters", MappingProxyType(dict(self.parameters)))
        checks.number("zeta", self.parameters.get("zeta", 1))
        if len(set(self.nodes)) < len(self.nodes):
            raise ValueError("A label occurs twice in nodes; give every node its own.")
        for role in ("source", "target"):
            X = np.array(getattr(self, role), dtype=float, order="C")
            is_table = X.ndim == 2 and X.shape[1] > 0
            if not is_table or X.shape != (len(self), np.shape(self.source)[1]):
                raise ValueError(
                    f"{role} has shape {X.shape}; give source and target one row for each of "
                    f"the {len(self)} nodes, and the same number of columns."
                )
            if not (np.isfinite(X).all(axis=1) | np.isnan(X).all(axis=1)).all():
                raise ValueError(f"Each row of {role} must be finite, or NaN throughout.")
            X.flags.writeable = False
            store(role, X)

    @cached_property
    def index(self) -> Mapping[Hashable, int]:
        """The row of each label."""
        return MappingProxyType({node: i for i, node in enumerate(self.nodes)})

    @property
    def d(self) -> int:
        """The number of dimensions."""
        return self.source.shape[1]

    @property
    def zeta(self) -> float:
        """ζ; a hyperbolic embedding has curvature −ζ²."""
        return float(self.parameters.get("zeta", 1))

    @property
    def directed(self) -> bool:
        """Whether source and target positions differ."""
        return not np.array_equal(self.source, self.target, equal_nan=True)

    def moved(
        self, source: np.ndarray, target: np.ndarray, geometry: str | None = None, **parameters: Any
    ) -> "Embedding":
        """The same nodes at new positions.

        Parameters
        ----------
        source, target : (N, d) arrays
        geometry : "euclidean" or "hyperbolic", optional
            By default it stays the same.
        **parameters
            Added to the record of `parameters`.

        Returns
        -------
        Embedding
        """
        return replace(
            self,
            source=source,
            target=target,
            geometry=geometry or self.geometry,
            parameters={**self.parameters, **parameters},
            measure="" if geometry else self.measure,
        )

    def positions(self, nodes: Any) -> tuple[np.ndarray, np.ndarray]:
        """The source and target positions of some nodes.

        Parameters
        ----------
        nodes : a label, or several

        Returns
        -------
        S, T : (n, d) arrays
            A row for each label, in the order given.

        Examples
        --------
        >>> Embedding("ab", [[1, 0], [0, 1]], [[3, 0], [0, 2]]).positions("b")
        (array([[0., 1.]]), array([[0., 2.]]))
        """
        if isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable):
            rows = [find_node(self.index, nodes)]
        elif is_label(nodes, self.index):  # a tuple can be one label, or several
            if all(node in self.index for node in nodes):
                raise ValueError(f"{nodes!r} is one label and also several; pass a list of labels.")
            rows = [find_node(self.index, nodes)]
        else:
            nodes = tuple(nodes)
            if nodes == self.nodes:
                return self.source, self.target
            _check_has_nodes(self, nodes)
            rows = [self.index[node] for node in nodes]
        return self.source[rows], self.target[rows]

    def to_frame(self) -> "pd.DataFrame":
        """The positions as a table.

        Returns
        -------
        pandas.DataFrame
            One row per node and role, with the Cartesian x1 … xd, the radius r and the angles.

        Examples
        --------
        >>> list(Embedding("a", [[1, 0]], [[0, 2]]).to_frame())
        ['node', 'role', 'x1', 'x2', 'r', 'theta']
        """
        import pandas as pd

        columns = {
            "node": pd.Series(list(self.nodes) * 2, dtype=object),
            "role": np.repeat(["source", "target"], len(self)),
        }
        return pd.DataFrame(columns | coordinate_columns(np.vstack([self.source, self.target])))

    def to_csv(self, path: str | PathLike[str]) -> None:
        """Write `to_frame` for a spreadsheet, in which no label turns into a formula."""
        storage.write_csv(path, self.to_frame())

    def save(self, path: str | PathLike[str]) -> None:
        """Write everything as JSON, for `hyptools.load_embedding`."""
        storage.write_record(path, vars(self))

    def __len__(self) -> int:
        return len(self.nodes)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Embedding) and all(
            np.array_equal(a, b, equal_nan=True) if isinstance(a, np.ndarray) else a == b
            for a, b in zip(self._values(), other._values())
        )

    def __reduce__(self) -> tuple[type, tuple[Any, ...]]:
        return Embedding, self._values()

    def _values(self) -> tuple[Any, ...]:
        values = (getattr(self, item.name) for item in fields(self))
        return tuple(dict(v) if isinstance(v, Mapping) else v for v in values)

    def _settings(self) -> dict[str, object]:
        # Such a parameter as "piece_of" has an entry for each node, and is too long to show.
        shown = {k: v for k, v in self.parameters.items() if not k.endswith("_of")}
        values = {"d": self.d, **shown}
        return {k: f"{v:.3g}" if isinstance(v, float) else v for k, v in values.items()}

    def __repr__(self) -> str:
        settings = ", ".join(f"{key}={value}" for key, value in self._settings().items())
        return f"<Embedding: {self.method}, {len(self)} nodes, {self.geometry}, {settings}>"

    def _repr_html_(self) -> str:
        rows = {"nodes": len(self), "geometry": self.geometry, **self._settings()}
        return html_table(f"{self.method} embedding", rows)


def of_nodes(emb: Embedding, name: str) -> np.ndarray | None:
    """(N,) a parameter that has an entry for each node, such as "piece_of"; or None."""
    values = emb.parameters.get(name, {})
    if not all(node in values for node in emb.nodes):
        return None
    return np.array([values[node] for node in emb.nodes])


def coordinate_columns(X: np.ndarray) -> dict[str, np.ndarray]:
    """The columns x1 … xd, r and the angles of (n, d) points."""
    cartesian = {f"x{k + 1}": X[:, k] for k in range(X.shape[1])}
    return cartesian | {"r": np.linalg.norm(X, axis=1)} | _angles(X)


def _angles(X: np.ndarray) -> dict[str, np.ndarray]:
    """Spherical angles: theta in [0, 2π) in the x1–x2 plane, then phi3 … phid from each axis."""
    if X.shape[1] == 1:
        zero = 0 * np.abs(X[:, 0])  # NaN where the position is missing
        return {"theta": np.arctan2(zero, X[:, 0])}
    found = {"theta": np.arctan2(X[:, 1], X[:, 0]) % (2 * np.pi)}
    for k in range(2, X.shape[1]):
        found[f"phi{k + 1}"] = np.arctan2(np.linalg.norm(X[:, :k], axis=1), X[:, k])
    return found


def load_embedding(path: str | PathLike[str]) -> Embedding:
    """Read a file that `Embedding.save` wrote. Nothing in it is ever run.

    Parameters
    ----------
    path : str or Path

    Returns
    -------
    Embedding
        Equal to the one that was saved, with the same labels and parameters.

    Examples
    --------
    >>> import tempfile
    >>> emb = Embedding("ab", [[1, 0], [0, 1]], [[1, 0], [0, 2]])
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     emb.save(f"{folder}/map.json")
    ...     load_embedding(f"{folder}/map.json") == emb
    True
    """
    return storage.read_record(path, Embedding)


def make_embedding(
    net: Network,
    S: np.ndarray,
    T: np.ndarray,
    geometry: str,
    method: str,
    measure: str = "",
    **parameters: Any,
) -> Embedding:
    """Wrap coordinates: NaN for roles that a node lacks, and T = S for symmetric input."""
    S = merge_twins(S)
    T = S if net.is_symmetric(parameters.get("weight")) else merge_twins(T)
    S = np.where(net.out_degree[:, None] > 0, S, np.nan)
    T = np.where(net.in_degree[:, None] > 0, T, np.nan)
    used = {name: value for name, value in parameters.items() if value is not None}
    return Embedding(net.nodes, S, T, geometry, method, used, measure)


def advice_on_growth(emb: Embedding, gained: str) -> str:
    """A sentence on what to do if the graph has gained nodes or links since it was embedded."""
    if emb.geometry != "hyperbolic":  # `fit` cannot start from it
        return (
            f"If the graph has gained {gained}, embed it again; hyptools.fit(G, start=) can "
            "extend only a hyperbolic map."
        )
    d = "" if emb.d == 2 else f"{emb.d}, "
    return f"If the graph has gained {gained}, hyptools.fit(G, {d}start=emb) extends the map."


def _check_has_nodes(emb: Embedding, nodes: Sequence[Hashable]) -> None:
    """Refuse labels that the embedding lacks. They are mistyped, or those of another graph."""
    missing = [node for node in nodes if not is_label(node, emb.index)]
    if not missing:
        return
    which = f"the node {missing[0]!r}"
    if len(missing) > 1:
        which = f"{len(missing)} of the nodes, such as {missing[0]!r}"
    sentences = [f"The embedding lacks {which}."]
    # A mistyped label stands for a node that was not also asked for by its right label.
    found = {node for node in nodes if is_label(node, emb.index)}
    guess = suggestion([node for node in emb.nodes if node not in found], missing[0])
    if guess.endswith("?"):
        sentences.append(guess)
    sentences.append(advice_on_growth(emb, "nodes"))
    sentences.append(
        "If only a part of it was embedded, such as hyptools.largest_component(G), pass that part."
    )
    raise ValueError(" ".join(sentences))


def check_same_nodes(net: Network, emb: Embedding) -> None:
    """Refuse an embedding of another graph."""
    _check_has_nodes(emb, net.nodes)
    for node in emb.nodes:
        if node not in net.index:
            raise ValueError(
                f"The embedding has nodes that the graph lacks, such as {node!r}; pass the graph "
                "that was embedded."
            )


def check_euclidean(emb: Embedding, step: str) -> None:
    """Refuse anything but a Euclidean Embedding as the input of `step`."""
    if not isinstance(emb, Embedding) or emb.geometry != "euclidean":
        raise ValueError(
            f"{step} takes a Euclidean embedding, such as hope or trexpen return, not {emb!r}."
        )
