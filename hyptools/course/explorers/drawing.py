"""What the explorers of embeddings have in common."""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..._core import checks
from ...embedding import Embedding
from ...methods.by_name import METHODS, embed
from ...metrics.results import LABELS, MAIN_SCORES
from ...metrics.scores import evaluate
from ...network import Network

# While a slider rests, its other positions are embedded for this long. With more, the next step
# of the slider would have to wait noticeably.
SECONDS_AHEAD = 0.6
# Maps are kept for this many settings of the other controls, at every position of the slider.
SETTINGS_KEPT = 8


def steadier() -> Callable[[Embedding], Embedding]:
    """A function that mirrors each embedding so as to resemble the one before, by the same method.

    The signs of singular vectors are fixed by a rule, but any such rule must jump somewhere
    along a slider. Mirroring all points alike changes no distance and no inner product.
    """
    last_kind = None
    last_points = np.empty(0)

    def steady(emb: Embedding) -> Embedding:
        nonlocal last_kind, last_points
        X = np.vstack([emb.source, emb.target])
        kind = (emb.method, emb.geometry, X.shape)
        if kind == last_kind:
            # How well each of the old axes agrees with each of the new ones.
            overlap = last_points.T @ np.nan_to_num(X)
            old = new = np.arange(emb.d)
            if emb.geometry == "hyperbolic":  # Euclidean axes have names, and keep their order
                old, new = linear_sum_assignment(np.abs(overlap), maximize=True)
            X = X[:, new] * np.where(overlap[old, new] < 0, -1, 1)
        last_kind = kind
        last_points = np.nan_to_num(X)
        return emb.moved(X[: len(emb)], X[len(emb) :])

    return steady


def maps_along(net: Network, slider: Any) -> Callable[..., tuple[Embedding, Callable[[], str]]]:
    """For a slider of α or q, a function that gives the map at one position, and its caption.

    The caption is computed while the slider rests. That time also goes into embedding at its
    other positions, the nearest first, so that the next steps have nothing left to compute.
    """
    steady = steadier()

    @lru_cache(SETTINGS_KEPT * len(slider.options))
    def embedded(method: str, parameter: float, **options: Any) -> tuple[Embedding, list, float]:
        """The map, the warnings that came with it, and the seconds that it took."""
        start = time.perf_counter()
        options[str(METHODS[method].parameter)] = parameter
        with checks.collect_notes() as notes:
            emb = embed(net, method, **options)
        return emb, notes, time.perf_counter() - start

    def map_at(
        method: str, parameter: float, **options: Any
    ) -> tuple[Embedding, Callable[[], str]]:
        emb, notes, seconds = embedded(method, parameter, **options)
        for note in notes:
            checks.warn(note)

        def caption() -> str:
            # No embedding is started that would end after the time is up.
            last_start = time.perf_counter() + SECONDS_AHEAD - seconds
            for i in sorted(range(len(slider.options)), key=lambda i: abs(i - slider.index)):
                if time.perf_counter() < last_start:
                    with suppress(ValueError):  # the error shows when the slider gets there
                        embedded(method, slider.options[i][1], **options)
            return scores_of(net, emb)()

        return steady(emb), caption

    return map_at


def scores_of(net: Network, emb: Embedding, **options: Any) -> Callable[[], str]:
    """A caption with the five main scores, to be computed once the picture has been sent."""

    def caption() -> str:
        scores = evaluate(net, emb, **options)
        words = " · ".join(f"{LABELS[name]} {getattr(scores, name):.2f}" for name in MAIN_SCORES)
        return f"{words} (sampled)" if scores.sampled else words

    return caption
