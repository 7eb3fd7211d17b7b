"""What a picture shows when nothing is asked for."""

import io

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphs import random_embedding
from matplotlib.text import Text

import hyptools as ht
from hyptools.plotting import fonts
from hyptools.plotting.colors import node_colors
from hyptools.plotting.view import spread_angles

WORM = ht.datasets.load("worm")
CAVES = nx.connected_caveman_graph(4, 6)


def texts(figure):
    figure.canvas.draw()
    return [words.get_text() for words in figure.findobj(Text) if words.get_visible()]


def dots(ax):
    return next(c for c in ax.collections if type(c).__name__ == "PathCollection")


def test_a_large_network_has_links_hubs_and_its_name():
    G = WORM.copy()
    G.graph["name"] = "Nerves"
    made = ht.embed(G)
    emb = ht.Embedding(made.nodes, made.source, made.target, "hyperbolic", "fit")
    figure = ht.plot(emb, G)
    assert figure.get_suptitle() == "Nerves"
    assert set(sorted(G, key=G.degree)[-4:]) <= set(texts(figure))
    for ax in figure.axes:
        (links,) = ax.findobj(lambda part: part.get_gid() == "links")
        assert len(links.get_paths()) > 0.8 * G.size()
        shown = [t for t in ax.texts if "r = " in t.get_text()]
        pixels = ax.transData.transform(dots(ax).get_offsets())
        assert shown and not any(t.get_window_extent().count_contains(pixels) for t in shown)
    assert ht.plot(emb).get_suptitle() == "A map of 279 nodes"


def test_communities_colour_a_network_without_groups_and_the_legend_says_so():
    emb = random_embedding(CAVES)
    figure = ht.plot(emb, CAVES)
    assert "detected" in figure.legends[0].get_title().get_text()
    assert len(np.unique(dots(figure.axes[0]).get_facecolors(), axis=0)) == 4
    for options in ({"color": None}, {"legend": False}):
        (ax, *_) = ht.plot(emb, CAVES, **options).axes
        assert len(np.unique(dots(ax).get_facecolors(), axis=0)) == 1


@pytest.mark.parametrize(
    ("values", "groups"),
    [(range(12), 12), (range(1, 13), 12), (range(30_000, 90_000, 5000), 0), ([1990, 2020] * 6, 2)],
)
def test_whole_numbers_are_groups_unless_they_are_amounts(values, groups):
    assert len(node_colors(range(12), None, dict(enumerate(values))).groups) == groups


@pytest.mark.parametrize("draw", [ht.plot, lambda *a, **k: ht.explore(*a, **k).still()])
@pytest.mark.parametrize("dtype", ["Int64", "Float64", "string", "boolean", "category"])
def test_pandas_na_is_a_missing_value(draw, dtype):
    G = nx.path_graph(3)
    G.nodes[2]["label"] = pd.NA
    color = pd.Series([0, 1, None], dtype="Int64").astype(dtype)
    labels = pd.Series([2, None], dtype="Int64")
    shown = texts(draw(random_embedding(G), G, color=color, labels=labels))
    assert {"others", "2"} <= set(shown)
    assert not {"<NA>", "nan"} & set(shown)


def test_text_stays_text_in_svg_and_pdf():
    G = nx.path_graph(["Anna", "Łukasz", "Ben"])
    figure, svg, pdf = ht.plot(ht.embed(G), G, title="Friends"), io.BytesIO(), io.BytesIO()
    figure.savefig(svg, format="svg")
    figure.savefig(pdf, format="pdf")
    assert all(f">{name}</text>" in svg.getvalue().decode() for name in ("Łukasz", "Friends"))
    assert b"/Type3" not in pdf.getvalue() and b"/FontFile2" in pdf.getvalue()
    assert plt.rcParams["svg.fonttype"] == "path"  # the user's settings are left alone


@pytest.mark.filterwarnings("error:Glyph")
@pytest.mark.parametrize("name", ["東京", "𝒜"])  # matplotlib brings a font for the second
def test_names_titles_and_legends_get_a_font_that_has_their_letters(name):
    if not all(map(fonts._family_with, name)):
        pytest.skip("no installed font has these letters")
    G = nx.path_graph([name, "b", "c"])
    assert texts(ht.plot(ht.embed(G), G, title=name, color={"b": name})).count(name) == 3


def test_nodes_with_one_role_each_share_one_panel_with_all_links():
    G = nx.DiGraph((f"plant {p}", f"bee {b}") for p in range(4) for b in range(p, p + 3))
    (ax,) = ht.plot(ht.embed(G), G).axes
    (links,) = ax.findobj(lambda part: part.get_gid() == "links")
    assert (len(dots(ax).get_offsets()), len(links.get_paths())) == (len(G), G.size())


def test_spreading_keeps_radii_and_order_and_is_the_default_for_a_fitted_tree():
    tree = nx.balanced_tree(3, 4)
    r = 3.0 * np.array([nx.shortest_path_length(tree, 0, node) for node in tree]) + 1
    theta = np.arange(len(tree)) % 3 + 1e-6 * np.arange(len(tree))
    X = ht.geometry.from_polar(r, theta)
    emb = ht.Embedding(list(tree), X, X, "hyperbolic", "fit")
    z = spread_angles(emb).source @ [1, 1j]
    np.testing.assert_allclose(abs(z), r)
    in_order = z[np.argsort(theta)]
    np.testing.assert_allclose(np.angle(in_order[1:] / in_order[:-1]), 2 * np.pi / len(tree))
    assert "angles spread" in ht.plot(emb, tree).get_suptitle()
    assert "angles spread" not in ht.plot(emb, tree, view="native").get_suptitle()


def test_in_a_complete_table_the_sizes_are_total_strengths():
    G = nx.complete_graph(5)
    nx.set_edge_attributes(G, {(s, t): s * t + 1 for s, t in G.edges}, "trade")
    X = ht.geometry.from_polar(np.arange(1.0, 6), np.arange(5.0))
    emb = ht.Embedding(list(G), X, X, "hyperbolic", "fit", {"strength": "trade"})
    (ax,) = ht.plot(emb, G).axes
    assert "size: total trade" in texts(ax.figure)
    largest_first = sorted(G, key=lambda node: -G.degree(node, "trade"))
    np.testing.assert_allclose(dots(ax).get_offsets(), X[largest_first])
