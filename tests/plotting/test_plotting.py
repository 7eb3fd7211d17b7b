import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from graphs import random_graph, with_dead_ends

import hyptools as ht
from hyptools import plotting

G = with_dead_ends()


def dots(ax):
    return next(c for c in ax.collections if type(c).__name__ == "PathCollection")


def assert_same_points(found, expected):
    expected = expected[~np.isnan(expected[:, 0])]
    np.testing.assert_allclose(np.sort(found, axis=0), np.sort(expected, axis=0))


@pytest.mark.parametrize("view", ["native", "poincare"])
def test_each_role_is_drawn_at_its_positions_and_sized_by_its_degree(view):
    emb = ht.embed(G, zeta=2)
    axes = ht.plot(emb, G, view=view).axes
    for ax, X, degree in zip(
        axes, (emb.source, emb.target), (G.out_degree, G.in_degree), strict=True
    ):
        X = X if view == "native" else ht.geometry.to_poincare(X, 2)
        assert_same_points(dots(ax).get_offsets(), X)
        hub = np.argmax([k for _, k in degree])
        np.testing.assert_allclose(dots(ax).get_offsets()[dots(ax).get_sizes().argmax()], X[hub])


def test_undirected_input_has_one_disk_with_all_links_and_a_legend():
    K = ht.datasets.load("karate")
    figure = ht.plot(ht.embed(K), K, links=True)
    (ax,) = figure.axes
    assert 78 in [len(c.get_paths()) for c in ax.collections]
    assert [t.get_text() for t in figure.legends[0].get_texts()] == ["Mr. Hi", "Officer"]
    assert len(np.unique(dots(ax).get_facecolors(), axis=0)) == 2


def test_stretching_spreads_the_radii_and_says_so():
    emb = ht.trexpic(G)
    figure = ht.plot(emb, G, stretch=True, title="Mine")
    r = np.concatenate([np.hypot(*dots(ax).get_offsets().T) for ax in figure.axes])
    assert (r.min(), r.max()) == pytest.approx((0.2, 1))
    assert "stretched" in figure.get_suptitle()
    own = plt.subplots(1, 2)[1]
    assert ht.plot(emb, stretch=True, ax=own) is own[0].figure
    assert "stretched" in own[0].get_title()


@pytest.mark.parametrize("method", ["TREXPEN", "TREXPIC"])
@pytest.mark.parametrize("d", [1, 2, 3, 5])
def test_any_dimension(method, d):
    emb = ht.embed(G, method, d)
    figure = ht.plot(emb, G, links=True, color={node: i / 7 for i, node in enumerate(G) if i})
    figure.canvas.draw()
    assert [ax.name for ax in figure.axes[:2]] == ["3d" if d == 3 else "rectilinear"] * 2
    assert ("first 2 of 5" in figure.get_suptitle()) == (d == 5)
    route = plotting.plot_route(emb, G, "in", 3, step=0)
    route.canvas.draw()
    assert "hop 0, at in" in route.axes[0].get_title()


def test_users_text_stays_text():
    names = ["$a_$", "<b>x</b>", "=1+1", "_hidden", r"$\oops$"]
    H = nx.relabel_nodes(random_graph(20), dict(enumerate(names)))
    emb = ht.embed(H)
    figure = ht.plot(emb, H, color=dict(zip(H, names * 4)), title="$a_$")
    curves = plotting.plot_curves(dict.fromkeys(names, ht.reconstruction(H, emb)))
    for picture in (figure, curves, plotting.plot_route(emb, H, names[0], names[4])):
        picture.canvas.draw()  # a formula parser would raise here
    shown = {t.get_text().strip().replace(r"\$", "$") for t in figure.legends[0].get_texts()}
    assert shown == set(names)


def test_many_groups_stay_distinct_and_no_node_is_lost():
    H = random_graph(140)
    figure = ht.plot(ht.embed(H), H, color={node: node // 2 for node in H})
    handles = figure.legends[0].legend_handles
    assert len({(h.get_color(), h.get_marker()) for h in handles}) == 49
    assert "21 other groups of 2 nodes each" in [t.get_text() for t in figure.findobj(plt.Text)]
    assert len(dots(figure.axes[0]).get_offsets()) == sum(k > 0 for _, k in H.out_degree)


def test_charts_show_their_numbers():
    result = ht.reconstruction(G, ht.embed(G))
    pr, roc = plotting.plot_curves(result).axes
    assert np.array_equal(pr.lines[0].get_data(), result.pr_curve)
    assert np.array_equal(roc.lines[0].get_data(), result.roc_curve)

    table = ht.sweep(G, ["HOPE", "TREXPIC"], parameters=[0.01, 0.1], progress=False)
    cells = plotting.plot_heatmap(table, "aupr", method="trexpic").axes[0].images[0].get_array()
    assert cells.ravel().tolist() == table[table["method"] == "TREXPIC"]["aupr"].tolist()
    ax = plotting.plot_best(table, "aupr", baselines={"rival": 0.3}).axes[0]
    tops = table.groupby(["method", "measure"])["aupr"].max()
    assert sorted(bar.get_height() for bar in ax.patches) == sorted(tops)
    assert ax.lines[0].get_ydata()[0] == 0.3

    k, share = plotting.plot_degrees(nx.star_graph(4)).axes[0].lines[0].get_data()
    assert (k.tolist(), share) == ([1, 4], pytest.approx([1, 0.2]))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"view": "klein"}, "'native', 'poincare'"),
        ({"color": "colour"}, "No node has a value"),
        ({"ax": [None]}, "2 panel"),
        ({"view": "poincare", "stretch": True}, "leave out"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        ht.plot(ht.embed(G), G, **options)


def test_the_released_helpers_still_draw_a_panel_and_its_legend():
    from hyptools.plotting.groups import Group

    from hyptools.plotting.layout import add_legend, draw_panel
    from hyptools.plotting.view import View

    emb, first = ht.embed(G), np.arange(len(G)) < 5
    figure, axes = plt.subplots(1, 2, layout="constrained")
    named = [Group("first", first, "red"), Group("rest", ~first, "blue", "s")]
    numbered = [Group("row", first | ~first, np.arange(len(G)) / 2)]
    for ax, groups in zip(axes, (named, numbered)):
        draw_panel(ax, View(emb), "target", None, groups)
        add_legend(ax, [ax], groups)
        assert_same_points(dots(ax).get_offsets(), emb.target)
    figure.canvas.draw()
    assert [t.get_text() for t in axes[0].get_legend().get_texts()] == ["first", "rest"]
    assert figure.axes[-1].get_ylabel() == "row"
