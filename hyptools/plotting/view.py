"""View: where an embedding's points and links go on the page."""

import numpy as np

from .._core import checks
from ..embedding import Embedding
from ..geometry import from_polar, geodesic, polar
from .key import dimension_words

VIEWS = ("native", "poincare", "spread")
HOLE = 0.2  # where the smallest radius is drawn when the radii are stretched
POINTS_PER_LINK = 40


def check_view(emb: Embedding, view: str | None, stretch: bool) -> None:
    """Refuse a view that does not exist, or does not suit the embedding."""
    view = "native" if view is None else view
    checks.choice("view", view, VIEWS)
    checks.choice("stretch", stretch, (False, True))
    if emb.geometry != "hyperbolic" and (stretch or view != "native"):
        raise ValueError("view and stretch are for hyperbolic embeddings; leave them out.")
    if stretch and view != "native":
        raise ValueError(
            f"A stretched disk cannot have view={view!r}; leave out view, or pass stretch=False."
        )
    if view == "spread" and emb.d != 2:
        raise ValueError(f"Angles can be spread only if d = 2; this map has d = {emb.d}.")


def spread_angles(emb: Embedding) -> Embedding:
    """The same radii and the same order round the circle, with equal steps between the angles.

    The branches of a tree get sectors that narrow exponentially with depth, so that they are
    drawn as single rays. This opens them. It is only for pictures, since distances change.
    """
    X = np.vstack([emb.source, emb.target])
    # Where a node's two positions are the same, they take one step together.
    repeated = np.r_[np.zeros(len(emb), bool), (emb.source == emb.target).all(axis=1)]
    dots = np.flatnonzero(~np.isnan(X[:, 0]) & ~repeated)
    theta = np.arctan2(X[dots, 1], X[dots, 0])
    order = np.argsort(theta, kind="stable")
    even = np.linspace(0, 2 * np.pi, len(dots), endpoint=False)
    even += np.mean(theta[order] - even)  # turned so that the nodes move least
    X[dots[order]] = from_polar(polar(X[dots[order]])[0], even)
    X[repeated] = X[: len(emb)][repeated[len(emb) :]]
    return emb.moved(X[: len(emb)], X[len(emb) :])


class View:
    """The projection of one embedding. Sources and targets share it, and so their scale.

    Attributes
    ----------
    emb : Embedding
        The positions to draw. With view="spread" they have the spread angles.
    low, high : float
        The smallest and the largest radius.
    rim : float
        The radius of the disk on the page.
    curved : bool
        Whether links are drawn as geodesics. A distorted disk has none.
    """

    def __init__(self, emb: Embedding, view: str = "native", stretch: bool = False) -> None:
        check_view(emb, view, stretch)
        self.hyperbolic = emb.geometry == "hyperbolic"
        self.poincare = view == "poincare"
        self.spread = view == "spread"
        self.emb = spread_angles(emb) if self.spread else emb
        r = polar(np.vstack([emb.source, emb.target]))[0]
        r = r[~np.isnan(r)]
        self.low, self.high = (float(r.min()), float(r.max())) if r.any() else (0.0, 1.0)
        self.stretch = stretch and self.high - self.low > 1e-9 * self.high
        self.curved = self.hyperbolic and not self.stretch and not self.spread
        self.rim = 1.0 if self.poincare or self.stretch else self.high

    def radius(self, r: np.ndarray) -> np.ndarray:
        """How far from the middle a true radius is drawn."""
        if self.stretch:
            return HOLE + (1 - HOLE) * (r - self.low) / (self.high - self.low)
        return np.tanh(self.emb.zeta * r / 2) if self.poincare else r

    def points(self, X: np.ndarray) -> np.ndarray:
        """(..., d) points as (..., 2), or as (..., 3) if d = 3."""
        if self.poincare or self.stretch:
            r, u = polar(X)
            X = self.radius(r)[..., None] * u
        if self.emb.d == 1:
            return np.concatenate([X, 0 * X], axis=-1)
        return X if self.emb.d == 3 else X[..., :2]

    def lines(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        """(n, points, 2 or 3) lines from the rows of a to those of b: geodesics, if they exist."""
        if self.curved:
            return self.points(geodesic(a, b, self.emb.zeta, points=POINTS_PER_LINK))
        return self.points(np.stack([a, b], axis=1))

    @property
    def distorts(self) -> bool:
        """Whether the picture would mislead without its description."""
        return self.stretch or self.spread or self.emb.d > 3

    @property
    def is_native_disk(self) -> bool:
        """Whether this is the usual picture, which needs no description."""
        return self.hyperbolic and self.emb.d <= 2 and not (self.poincare or self.distorts)

    def description(self) -> str:
        """What the reader must know about the projection."""
        if self.stretch:
            # Enough digits to tell the two ends of a thin ring apart.
            digits = max(3, 2 + int(np.log10(self.high / (self.high - self.low))))
            ends = f"{self.low:.{digits}g} to {self.high:.{digits}g}"
            words = f"radii stretched from the range {ends}"
        elif self.spread:
            words = "angles spread evenly"
        elif self.hyperbolic:
            model = "Poincaré" if self.poincare else "native"
            words = f"{model} ball" if self.emb.d > 2 else f"{model} disk"
        else:
            words = "Euclidean"
        if self.emb.d > 3:
            words += f", {dimension_words(self.emb)}"
        return words
