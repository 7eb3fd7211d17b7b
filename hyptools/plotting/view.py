"""View: where an embedding's points go on the page, and the rings or axes behind them."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.patches import Circle
from matplotlib.ticker import MaxNLocator

from .. import checks
from ..embedding import Embedding
from ..geometry import from_polar, geodesic, polar
from .style import GREY, LIGHT

HOLE = 0.2  # where the smallest radius lands when the radii are stretched


class View:
    """The projection of one embedding. Sources and targets share it, and so their scale."""

    def __init__(self, emb: Embedding, view: str = "native", stretch: bool = False) -> None:
        checks.choice("view", view, ("native", "poincare"))
        checks.choice("stretch", stretch, (False, True))
        self.emb, self.hyperbolic = emb, emb.geometry == "hyperbolic"
        if not self.hyperbolic and (stretch or view != "native"):
            raise ValueError("view and stretch are for hyperbolic embeddings; leave them out.")
        if stretch and view != "native":
            raise ValueError("A stretched disk is no Poincaré disk; leave out view or stretch.")
        r = polar(np.vstack([emb.source, emb.target]))[0]
        r = r[~np.isnan(r)]
        self.low, self.high = (float(r.min()), float(r.max())) if r.any() else (0.0, 1.0)
        self.poincare = view == "poincare"
        self.stretch = stretch and self.high - self.low > 1e-9 * self.high
        self.curved = self.hyperbolic and not self.stretch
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
            return self.points(geodesic(a, b, self.emb.zeta, points=40))
        return self.points(np.stack([a, b], axis=1))

    def description(self) -> str:
        """What the reader must know about the projection."""
        if self.stretch:
            words = f"radii stretched from the range {self.low:.5g} to {self.high:.5g}"
        elif self.hyperbolic:
            words = ("Poincaré " if self.poincare else "native ") + ("disk", "ball")[self.emb.d > 2]
        else:
            words = "Euclidean"
        return words + f", first 2 of {self.emb.d} coordinates" * (self.emb.d > 3)

    def background(self, ax: Any) -> None:
        """Set the limits, and draw rings of equal radius or labelled axes."""
        span = (-1.06 * self.rim, 1.06 * self.rim)
        ax.set(xlim=span, ylim=span)
        if self.emb.d == 3:
            ax.set(zlim=span, xlabel="$x_1$", ylabel="$x_2$", zlabel="$x_3$")
            ax.set_box_aspect((1, 1, 1), zoom=0.88)
            ax.locator_params(nbins=4)
            return
        ax.set_aspect("equal")
        ax.axis("off" if self.hyperbolic else "on")
        if not self.hyperbolic:
            ax.set(xlabel="$x_1$", ylabel="$x_2$")
            ax.locator_params(nbins=4)
            cross = [np.c_[span, (0, 0)], np.c_[(0, 0), span]]
            ax.add_collection(LineCollection(cross, colors=LIGHT, linewidths=0.8, zorder=0))
            return
        ax.add_artist(Circle((0, 0), self.rim, facecolor="#F7F7F7", edgecolor=GREY, zorder=0))
        low, high = (self.low * self.stretch, self.high)
        radii = np.array(MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(low, high))
        radii = np.array([1, 2]) / self.emb.zeta if self.poincare else radii
        radii = radii[(radii > low) & (self.radius(radii) < 0.97 * self.rim)]
        rings = from_polar(self.radius(radii)[:, None], np.linspace(0, 2 * np.pi, 90))
        ax.add_collection(LineCollection(list(rings), colors=LIGHT, linewidths=0.8, zorder=0.5))
        for r in radii:
            place: dict = {"ha": "center", "va": "bottom", "color": GREY, "fontsize": 9}
            ax.text(0, -self.radius(r), f"r = {r:g}", zorder=4, **place)
