import itertools

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from matplotlib.quiver import Quiver

import hyptools as ht

WORM = ht.datasets.load("worm")
LINKS = """Anna>Ben Ben>Anna Ben>Chloé Chloé>Dmitri Dmitri>Anna Dmitri>Emeka Emeka>Fatima
    Fatima>Dmitri Gus>Anna Hana>Anna Ines>Anna Gus>Zoe Emeka>Zoe Ben>$a_$"""
PEOPLE = nx.DiGraph(link.split(">") for link in LINKS.split())


def names(ax):
    shown = [t for t in ax.texts if t.get_visible() and t.get_path_effects()]
    return {t.get_text().replace(r"\$", "$"): t for t in shown}


def drawn(*args, **options):
    figure = ht.plot(*args, **options)
    figure.canvas.draw()
    return figure


def box(words):
    return plt.Text.get_window_extent(words)


def assert_legible(ax):
    boxes = [box(t) for t in ax.texts if t.get_visible() and t.get_text()]
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    for words in names(ax).values():
        place = ax.get_position(original=True).transformed(ax.figure.transFigure)
        assert all(place.contains(*corner) for corner in box(words).corners())


@pytest.mark.parametrize(("method", "d"), [("TREXPEN-R", 2), ("TREXPEN", 2), ("TREXPIC", 3)])
def test_a_small_network_shows_all_names_at_any_size(method, d):
    figure = ht.plot(ht.embed(PEOPLE, method, d), PEOPLE)  # Hana and Ines are twins
    for size, dpi in (((9, 5), 100), ((7, 4), 170)):
        figure.set(size_inches=size, dpi=dpi)
        figure.canvas.draw()
        for ax in figure.axes:
            assert set(names(ax)) == set(PEOPLE)
            assert_legible(ax)


def test_every_link_of_a_small_network_has_an_arrow_towards_its_target():
    emb = ht.trexpen(PEOPLE, variant="R")
    for ax, X, other in zip(
        drawn(emb, PEOPLE).axes, *[(emb.source, emb.target)[::k] for k in (1, -1)]
    ):
        place = dict(zip(emb.nodes, np.where(np.isnan(X), other, X)))
        a, b = (np.array([place[link[end]] for link in PEOPLE.edges]) for end in (0, 1))
        (heads,) = (c for c in ax.collections if isinstance(c, Quiver))
        way = (b - a) / np.linalg.norm(b - a, axis=1, keepdims=True)
        found, expected = np.c_[heads.XY, heads.U, heads.V], np.c_[a + 0.7 * (b - a), way]
        np.testing.assert_allclose(np.sort(found, axis=0), np.sort(expected, axis=0), atol=1e-9)
        np.testing.assert_allclose(names(ax)["Zoe"].xy, place["Zoe"])


def test_defaults_and_switches():
    K = ht.datasets.load("karate")
    (ax,) = drawn(ht.embed(K), K).axes
    assert len(names(ax)) == 34 and 78 in [len(c.get_paths()) for c in ax.collections]
    assert not any(isinstance(c, Quiver) for c in ax.collections)
    assert_legible(ax)
    for figure in (drawn(ht.embed(K), K, labels=False, links=False), drawn(ht.embed(WORM))):
        assert not names(figure.axes[0]) and len(figure.axes[0].collections) == 2  # rings and dots


def test_a_count_a_list_and_all_that_fit():
    emb, G = ht.embed(WORM), WORM.copy()
    for ax, degree in zip(drawn(emb, G, labels=8).axes, (G.out_degree, G.in_degree)):
        assert sorted(degree[v] for v in names(ax)) == sorted(k for _, k in degree)[-8:]
        assert_legible(ax)
    G.nodes["AVAR"]["label"] = "right"
    for ax in drawn(emb, G, labels=iter(["AVAL", "AVAR"])).axes:
        assert set(names(ax)) == {"AVAL", "right"}
    ax = drawn(emb, G, labels=True).axes[0]
    sources = sum(k > 0 for _, k in G.out_degree)
    assert f"{len(names(ax))} of {sources} names fit" in [t.get_text() for t in ax.texts]
    assert len(names(ax)) > 80
    assert_legible(ax)
    for labels, message in ((["aval"], "mean 'AVAL'"), (["right"], "mean 'AVAR'"), (-1, "labels")):
        with pytest.raises(ValueError, match=message):
            ht.plot(emb, G, labels=labels)


@pytest.mark.parametrize("scale", [1, 1e-5, 1e4])
def test_a_euclidean_panel_keeps_its_scales_inside_and_apart(scale):
    emb = ht.trexpen(WORM)
    for ax in drawn(emb.moved(scale * emb.source, scale * emb.target), WORM).axes:
        words = [*ax.get_xticklabels(), *ax.get_yticklabels(), ax.xaxis.label, ax.yaxis.label]
        boxes = [t.get_window_extent() for t in words]
        assert len(boxes) >= 8
        assert all(ax.bbox.contains(*corner) for b in boxes for corner in b.corners())
        assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))


@pytest.mark.parametrize(
    ("radii", "zeta", "options", "expected"),
    [
        ([1, 9], 1.1, {"view": "poincare"}, ["1", "2"]),
        ([1, 9], 1, {}, ["5"]),
        ([1.0000001, 1.0000009], 1, {"stretch": True}, [f"1.000000{k}" for k in (2, 4, 6, 8)]),
    ],
)
def test_rings_stand_at_round_radii(radii, zeta, options, expected):
    X = np.c_[radii, [0, 0]]
    emb = ht.Embedding("ab", X, X, "hyperbolic", parameters={"zeta": zeta})
    (ax,) = ht.plot(emb, labels=False, **options).axes
    assert [t.get_text() for t in ax.texts if t.get_text()] == [f"r = {r}" for r in expected]
