"""A picture fits its size, and follows matplotlib's style."""

import io
import itertools
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from graphs import random_embedding
from matplotlib.colors import to_rgb
from matplotlib.text import Text

import hyptools as ht

COLUMN = (3.4, 3.4)


def sectors(count, name="{}".format, directed=False):
    """A map with `count` groups, each at its own angle. The first is the largest."""
    G = nx.DiGraph() if directed else nx.Graph()
    group = np.repeat(range(count), np.linspace(9, 3, count).astype(int))
    G.add_nodes_from((f"node {i}", {"group": name(k)}) for i, k in enumerate(group))
    nodes, rng = list(G), np.random.default_rng(0)
    nx.add_cycle(G, nodes)
    G.add_edges_from((nodes[0], node) for node in nodes[2::5])
    theta = 2 * np.pi * (group + 0.3 * rng.random(len(G))) / count
    S = ht.geometry.from_polar(rng.uniform(5, 9, len(G)), theta)
    return ht.Embedding(nodes, S, 0.9 * S if directed else S, "hyperbolic", "fit"), G


def shown(figure):
    figure.canvas.draw()
    hidden = [t for ax in figure.axes if not ax.axison for t in ax.xaxis.findobj(Text)]
    hidden += [t for ax in figure.axes if not ax.axison for t in ax.yaxis.findobj(Text)]
    return [t for t in figure.findobj(Text) if t.get_visible() and t.get_text() and t not in hidden]


def words(figure):
    return [" ".join(t.get_text().split()) for t in shown(figure)]


def assert_whole_and_apart(figure):
    boxes = {t: Text.get_window_extent(t) for t in shown(figure)}
    for t, box in boxes.items():
        assert all(figure.bbox.contains(*corner) for corner in box.corners()), t
        assert not (t.get_clip_on() and t.get_clip_box() and t.get_path_effects()), t
    for (a, box_a), (b, box_b) in itertools.combinations(boxes.items(), 2):
        assert not box_a.padded(-1).overlaps(box_b.padded(-1)), (a, b)


def own_axes(emb, G, **layout):
    return ht.plot(emb, G, ax=plt.subplots(figsize=COLUMN, **layout)[1])


def resized(emb, G):
    figure = ht.plot(emb, G, title="A title that is too long for one line of a column")
    figure.canvas.draw()
    figure.set_size_inches(COLUMN)
    return figure


def by_style(emb, G):
    with plt.rc_context({"figure.figsize": COLUMN, "font.size": 8}):
        return ht.plot(emb, G)


@pytest.mark.parametrize(
    "draw", [resized, by_style, own_axes, lambda *both: own_axes(*both, layout="tight")]
)
def test_a_column_holds_all_of_12_groups_and_no_name_covers_a_node(draw):
    figure = draw(*sectors(12))
    assert tuple(figure.get_size_inches()) == COLUMN
    assert {*map(str, range(12)), "size: degree"} <= set(words(figure))
    assert_whole_and_apart(figure)
    (ax,) = figure.axes
    (dots,) = (c for c in ax.collections if type(c).__name__ == "PathCollection")
    names = [t for t in shown(figure) if t.get_path_effects()]
    pixels = ax.transData.transform(dots.get_offsets())
    assert names and not any(Text.get_window_extent(t).count_contains(pixels) for t in names)


@pytest.mark.parametrize("directed", [False, True])
def test_many_groups_are_named_where_they_lie_and_the_legend_counts_those_it_lists(directed):
    emb, G = sectors(42, "Department {}".format, directed)
    figure = resized(emb, G)
    assert_whole_and_apart(figure)
    listed = [t.get_text() for t in figure.legends[0].get_texts()]
    assert listed == [f"Department {k}" for k in range(len(listed))]
    assert f"Groups (the {len(listed)} largest of 42)" in words(figure)

    figure.set_size_inches(12, 9)
    figure.canvas.draw()
    assert len(figure.legends) == 1 and len(figure.legends[0].get_texts()) == 42
    named = [t for t in figure.axes[0].texts if t.get_visible() and t.get_weight() == "bold"]
    assert len(named) >= 5
    for name in named:
        node = emb.nodes[np.linalg.norm(emb.source - name.xy, axis=1).argmin()]
        assert G.nodes[node]["group"] == name.get_text()


def test_two_panels_stand_above_each_other_in_a_tall_figure():
    figure = ht.plot(*sectors(5, directed=True))
    for size, stacked in (((3.4, 7), True), ((7, 3.4), False)):
        figure.set_size_inches(size)
        assert_whole_and_apart(figure)
        sources, targets = (ax.bbox for ax in figure.axes)
        assert (sources.y0 > targets.y1, sources.x1 < targets.x0) == (stacked, not stacked)


def test_the_dots_of_the_size_scale_are_as_large_as_those_of_the_map():
    G = nx.star_graph(8)
    figure = resized(random_embedding(G), G)
    figure.canvas.draw()
    (dots,) = (c for c in figure.axes[0].collections if type(c).__name__ == "PathCollection")
    lines = figure.legends[0].findobj(plt.Line2D)
    area = {line.get_label(): line.get_markersize() ** 2 for line in lines}
    assert [area["8"], area["1"]] == pytest.approx(dots.get_sizes()[[0, -1]])


def test_the_callers_changes_outlast_a_new_size():
    figure = ht.plot(*sectors(5))
    figure.legends[0].set_title("Teams")
    assert "Teams" in words(figure)
    figure.suptitle("Mine")
    figure.legends[0].remove()
    figure.set_size_inches(COLUMN)
    assert "Mine" in words(figure) and not figure.legends


def test_fonts_and_colours_follow_the_style_also_after_it_has_ended():
    sizes = []
    for size in (10, 14):
        with plt.style.context(["dark_background", {"font.size": size, "font.family": "serif"}]):
            figure = ht.plot(*sectors(20))
        figure.set_size_inches(8, 8)
        for t in shown(figure):
            assert t.get_family() == ["serif"] and np.mean(to_rgb(t.get_color())) > 0.45, t
        assert max(figure.axes[0].patches[0].get_facecolor()[:3]) < 0.1
        sizes.append({t.get_fontsize() / size for t in shown(figure)})
    assert sorted(np.round(list(sizes[0]), 6)) == sorted(np.round(list(sizes[1]), 6))


def test_a_colour_bar_has_the_name_of_its_column_and_missing_values_are_explained():
    emb, G = sectors(12, lambda k: k / 2 if k else None)
    assert "group" not in words(ht.plot(emb, G))
    G.graph["group_column"] = "zone"
    figure = ht.plot(emb, G)
    assert figure.axes[1].get_ylabel() == "zone" and figure.axes[0].get_title() == ""
    assert "no value" in words(figure)


def test_a_picture_of_two_of_eight_dimensions_says_so():
    G = ht.datasets.load("karate")
    emb = ht.embed(G, d=8)
    for figure in (ht.plot(emb, G, title="Mine"), own_axes(emb, G)):
        assert any("2 of 8 dimensions" in line for line in words(figure))


def test_control_characters_leave_the_svg_well_formed():
    G = nx.path_graph(["bell\x07", "tab\tbed", "nul\x00"])
    G.graph["name"] = "form\x0cfeed"
    file = io.BytesIO()
    ht.plot(ht.embed(G), G, color={"bell\x07": "escape\x1b"}).savefig(file, format="svg")
    found = {t.text for t in ElementTree.fromstring(file.getvalue()).iterfind(".//{*}text")}
    assert {r"bell\x07", "tab bed", r"nul\x00", r"escape\x1b"} <= found
