"""`embed`: every method under the name that the paper gives it."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

from .._core import checks
from .._core.wording import advice, argument, options
from ..embedding import Embedding
from ..network import AnyGraph, as_network
from . import centering
from .eigenmaps import laplacian_eigenmaps
from .hope import hope
from .hydra import hydra
from .isomap import isomap
from .mic import mic
from .pso import pso_radii
from .trexpen import trexpen
from .trexpic import trexpic


class Method(NamedTuple):
    """How to run a method, and what may follow it."""

    function: Callable[..., Embedding]
    options: tuple[str, ...]
    geometry: str  # of the function's own result
    conversion: str | None = None  # what makes that result hyperbolic

    @property
    def parameter(self) -> str | None:
        """The name of its α or q, if the method has one."""
        return next((name for name in self.options if name in ("alpha", "q")), None)


METHODS = {
    "HOPE": Method(hope, ("alpha",), "euclidean"),
    "HOPE-S": Method(partial(hope, variant="S"), ("alpha",), "euclidean", "MIC"),
    "HOPE-R": Method(partial(hope, variant="R"), ("alpha",), "euclidean", "MIC"),
    "TREXPEN": Method(trexpen, ("q", "weight"), "euclidean"),
    "TREXPEN-S": Method(partial(trexpen, variant="S"), ("q", "weight"), "euclidean", "MIC"),
    "TREXPEN-R": Method(partial(trexpen, variant="R"), ("q", "weight"), "euclidean", "MIC"),
    "TREXPIC": Method(trexpic, ("q", "zeta", "weight"), "hyperbolic"),
    "hydra": Method(hydra, ("zeta", "weight"), "hyperbolic"),
    "LE": Method(laplacian_eigenmaps, ("weight",), "euclidean", "PSO"),
    "ISO": Method(isomap, ("weight",), "euclidean", "PSO"),
    "ncISO": Method(partial(isomap, centered=False), ("weight",), "euclidean", "PSO"),
}
PAPER_METHODS = tuple(name for name, method in METHODS.items() if method.parameter)
CONVERSION_OPTIONS = {"MIC": ("C", "zeta"), "PSO": ("scaling", "gamma", "seed", "zeta")}


def method_name(name: str) -> str:
    """The paper's spelling of a method's name, given in any letter case."""
    spelled = {known.lower(): known for known in METHODS}.get(str(name).lower(), name)
    checks.choice("method", spelled, METHODS)
    return spelled


def embed(
    G: AnyGraph,
    method: str = "TREXPEN-R",
    d: int = 2,
    *,
    geometry: str | None = None,
    center: bool | None = None,
    **parameters: Any,
) -> Embedding:
    """Embed a network by one of the paper's methods, in hyperbolic space where it allows that.

    Parameters
    ----------
    G : networkx graph or Network
        In one piece; see `largest_component`.
    method : str
        HOPE, HOPE-S, HOPE-R, TREXPEN, TREXPEN-S, TREXPEN-R or TREXPIC; for undirected graphs
        also hydra, LE, ISO and ncISO. Any letter case.
    d : int
        The number of dimensions.
    geometry : "hyperbolic" or "euclidean", optional
        The -S and -R variants become hyperbolic by `mic`; LE, ISO and ncISO by `pso_radii`.
    center : bool, optional
        Whether to `center` the Euclidean positions. By default only before MIC.
    **parameters
        Passed on to the method (alpha, q, zeta, weight) and to the conversion (C, zeta, …).

    Returns
    -------
    Embedding

    References
    ----------
    Kovács and Palla, arXiv:2207.07633, sections S1 and S7.

    Examples
    --------
    >>> import networkx as nx
    >>> embed(nx.karate_club_graph(), "trexpen-s", q=1)
    <Embedding: TREXPEN-S, 34 nodes, hyperbolic, d=2, q=1, center=True, C=2, zeta=1>
    """
    name = method_name(method)
    recipe = METHODS[name]
    _check_stages(name, geometry, center)
    conversion = None if geometry == "euclidean" else recipe.conversion
    allowed = recipe.options + CONVERSION_OPTIONS.get(conversion or "", ())
    if "weight" not in allowed and parameters.get("weight") is None:
        parameters.pop("weight", None)  # "ignore the weights" suits every method
    _check_options(name, geometry, parameters, allowed)
    for_method = {key: value for key, value in parameters.items() if key in recipe.options}
    for_conversion = {key: value for key, value in parameters.items() if key not in for_method}
    if center is None:
        center = conversion == "MIC"

    net = as_network(G)
    emb = recipe.function(net, d, **for_method)
    if center:
        emb = centering.center(emb)
    if conversion == "MIC":
        return mic(emb, **for_conversion)
    if conversion == "PSO":
        return pso_radii(emb, net, **for_conversion)
    return emb


def _check_stages(name: str, geometry: str | None, center: bool | None) -> None:
    """Refuse a conversion or a centring that the method cannot have."""
    recipe = METHODS[name]
    checks.choice("geometry", geometry, (None, "euclidean", "hyperbolic"))
    checks.choice("center", center, (None, True, False))
    if geometry not in (None, recipe.geometry) and not recipe.conversion:
        raise ValueError(
            f"{name} is always {recipe.geometry}; for {options(geometry=geometry)} use a method "
            "such as TREXPEN-R or HOPE-S, which offer both."
        )
    if center and recipe.geometry == "hyperbolic":
        raise ValueError(
            f"{name} has no Euclidean stage to centre; leave out {options(center=True)}."
        )


def _check_options(
    name: str, geometry: str | None, given: Iterable[str], allowed: tuple[str, ...]
) -> None:
    """Refuse an option that neither the method nor its conversion takes."""
    unknown = [key for key in given if key not in allowed]
    if not unknown:
        return
    if geometry == "euclidean":
        name += f" with {options(geometry=geometry)}"
    wrong = advice(repr(unknown[0]), _spelled(unknown[0]))
    takes = ", ".join(_spelled(key) for key in allowed)
    raise ValueError(f"{name} has no option {wrong}; it takes {takes}.")


def _spelled(key: str) -> str:
    """An option's name. On the command line, --weight chooses a column and is no such option."""
    return advice(key, "--weights-as") if key == "weight" else argument(key)
