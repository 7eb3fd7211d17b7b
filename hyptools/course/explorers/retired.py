"""For notebooks copied from earlier releases only. No current lesson uses these explorers."""

from functools import cache
from typing import Any

import numpy as np

from ...fitting.refine import refine
from ...methods.by_name import embed
from ...metrics.prediction import hide_links, score_hidden
from ...metrics.scores import evaluate
from ...network import AnyGraph, Network, embeddable
from ...plotting.style import COLORS, GREY, MARKERS
from ...viewer import explore
from ..controls import clicked, slider
from ..explorer import Explorer


def refinement_explorer(G: AnyGraph, share: float = 0.1) -> Explorer:
    """Hide a `share` of the links, refine on the rest, and watch the scores step by step.

    Parameters
    ----------
    G : networkx graph or Network
    share : float
        Between 0 and 1.

    Returns
    -------
    Explorer
        With the controls step and node. The latter is a live map, which follows the step.

    Examples
    --------
    >>> import networkx as nx
    >>> refinement_explorer(nx.karate_club_graph()).set(step=1).caption.split()[0]
    'AUROC'
    """
    rest, hidden = hide_links(embeddable(G), share)
    net = Network(rest)
    frames = [embed(net)]
    refine(net, frames[0], callback=frames.append)
    # Most changes happen in the first steps, so the slider has more positions there.
    shown = np.unique(np.r_[0, np.geomspace(1, len(frames), 22).round().astype(int) - 1])

    @cache
    def scores(step: int) -> dict[str, float]:
        seen = evaluate(net, frames[step])
        unseen = score_hidden(net, frames[step], hidden)
        return {
            "AUROC": seen.auroc,
            "AUROC, hidden links": unseen.auroc,
            "precision": seen.precision,
            "mapping accuracy": seen.mapping_accuracy,
            "average precision, hidden links": unseen.average_precision,
        }

    disk = explore(frames[0], net, links=False, compact=True, height=520)

    def draw(axes: list[Any], step: int, node: Any) -> str:
        disk.update(frames[step], title=f"Step {step} of refine")
        for i, name in enumerate(scores(0)):
            # The average precision is so small that it needs a panel with its own scale.
            chart = axes[1] if name.startswith("average") else axes[0]
            look = {"color": COLORS[i], "marker": MARKERS[i], "markersize": 3}
            chart.plot(shown, [scores(k)[name] for k in shown], label=name, **look)
        for chart, title in zip(axes, ("Scores", "Average precision, hidden links")):
            chart.axvline(step, color=GREY)
            chart.set_xscale("symlog", linthresh=1, linscale=0.3)
            chart.set(title=title, xlabel="step", xlim=(0, None), ylim=(0, None))
        axes[0].set(ylabel="score", yticks=[0, 0.5, 1])
        axes[0].legend(fontsize=9, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
        return " · ".join(f"{name} {value:.2f}" for name, value in scores(step).items())

    controls = {"step": slider("step", shown, 0), "node": clicked(disk)}
    alt = "Five scores against the step of refine, with a line at the step that the map shows."
    return Explorer(draw, controls, [None] * 2, (9.5, 2.8), alt=alt)
