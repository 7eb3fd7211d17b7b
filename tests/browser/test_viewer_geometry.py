"""The JavaScript's distances, routes and isometries, held against Python and mpmath."""

import itertools

import mpmath
import networkx as nx
import numpy as np
import pytest
from graphs import random_embedding, random_graph, with_dead_ends
from viewing import club, opened

import hyptools as ht
from hyptools.viewer.page import script


def answers(page, tmp_path, emb, G, expression):
    """An expression of `graph`, `places` and js/questions.js, for all nodes s and t."""
    viewer = opened(page, tmp_path, ht.explore(emb, G))
    return viewer.root.evaluate(
        f"""({{ disk: {{ graph, places }} }}) => {{ {script("questions")}
            return graph.ids.map((_, s) => graph.ids.map((_, t) => {expression})); }}"""
    )


def scaled(G, factor, d=2, zeta=1):
    emb = random_embedding(G, d=d)
    return emb.moved(factor * emb.source, factor * emb.target, zeta=zeta)


DEAD_ENDS, TREE = with_dead_ends(30), nx.full_rary_tree(3, 30)  # a tree is full of twins
PLAIN = random_graph(30, directed=False)
CASES = {
    "plane": lambda G=DEAD_ENDS: (ht.embed(G), G),
    "radius 40": lambda G=DEAD_ENDS: (scaled(G, 15), G),
    "radius 600": lambda G=DEAD_ENDS: (scaled(G, 200), G),
    "d = 5, zeta = 2": lambda G=DEAD_ENDS: (scaled(G, 1, d=5, zeta=2), G),
    "inner product": lambda G=DEAD_ENDS: (ht.trexpen(G, d=3), G),
    "Euclidean": lambda G=PLAIN: (ht.isomap(G), G),
    "d = 1": lambda G=PLAIN: (scaled(G, 1, d=1), G),
    "twins": lambda G=TREE: (ht.embed(G), G),
    "other order": lambda G=TREE: (ht.trexpen(G), nx.Graph(list(G.edges)[::-1])),
}


@pytest.mark.parametrize("case", CASES)
def test_distances_and_routes_are_pythons(page, tmp_path, case):
    emb, G = CASES[case]()
    both = "[measure(places, s, graph.size + t), greedyRoute(graph, places, s, t), "
    table = answers(page, tmp_path, emb, G, both + "shortestPath(graph, s, t)]")
    net, (S, T) = ht.Network(G), emb.positions(list(G))
    hops = dict(nx.all_pairs_shortest_path_length(G))
    for (i, s), (j, t) in itertools.product(enumerate(G), repeat=2):
        value, greedy, shortest = table[i][j]
        if np.isnan(S[i, 0] + T[j, 0]):
            assert np.isnan(value)
        else:
            value *= -1 if emb.measure == "inner" else 1
            assert value == pytest.approx(ht.distance(emb, s, t), rel=1e-11, abs=1e-14)
        if net.in_degree[j]:
            assert [net.nodes[k] for k in greedy] == ht.greedy_route(net, emb, s, t)
        assert len(shortest) - 1 == hops[s].get(t, -1)
        assert nx.is_path(G, [net.nodes[k] for k in shortest])


@pytest.mark.parametrize("case", ["plane", "inner product", "Euclidean"])
def test_close_pairs_are_pythons(page, tmp_path, case):
    emb, G = CASES[case]()
    table = answers(
        page, tmp_path, emb, G, "t < 2 && closestUnlinked(graph, places, s, t === 0, 4)"
    )
    nodes, net = list(G), ht.Network(G)
    for i, node in enumerate(G):
        found = [[nodes[entry["node"]] for entry in entries] for entries in table[i][:2]]
        if net.out_degree[i]:
            assert found[0] == list(ht.predict_links(net, emb, 4, source=node)["target"])
        if net.in_degree[i]:
            assert found[1] == list(ht.predict_links(net, emb, 4, target=node)["source"])


def far_out():
    """Three nodes close together at radius 40, where the angles are 1e-17, and three others."""
    X = ht.geometry.from_polar(
        np.array([40, 40.5, 39, 40, 38, 0]), np.array([0, 1e-17, -3e-17, 2, -1e-9, 0])
    )
    return ht.Embedding("abcdef", X, X, "hyperbolic")


def seen_from(emb, centre):
    """Distance × direction of every node from `centre`: Möbius's map, to 100 digits."""
    with mpmath.workdps(100):
        z = [mpmath.mpc(*x) for x in emb.source]
        z = [mpmath.tanh(abs(x) / 2) * mpmath.sign(x) for x in z]
        w = [(x - z[centre]) / (1 - z[centre].conjugate() * x) for x in z]
        return np.array([complex(2 * mpmath.atanh(abs(x)) * mpmath.sign(x)) for x in w])


def native(viewer):
    return viewer.spots()[:6] * viewer.ask("disk.layout.rim")


def distances(z):
    X = np.c_[z.real, z.imag]
    return ht.geometry.hyperbolic_distance(X[:, None], X)


def test_isometries_are_exact_at_radius_40(page, tmp_path):
    emb = far_out()
    viewer = opened(page, tmp_path, ht.explore(emb))
    for node in "adb":  # from one side of the disk to the other, and back
        viewer.find(node)
        viewer.press("Centre")
        found, wanted = native(viewer), seen_from(emb, emb.index[node])
        k = np.argmax(abs(wanted))
        turn = found[k] / wanted[k] if node != "a" else 1  # a round trip turns the plane
        assert abs(turn) == pytest.approx(1, abs=1e-12)
        np.testing.assert_allclose(found, turn * wanted, atol=1e-9)

    near = distances(seen_from(emb, 0)[:3])
    viewer.press("Poincaré")
    viewer.press("Slide")
    viewer.drag(viewer.pixel((0, 0)), viewer.pixel((0.3, 0.4)))
    assert viewer.spots()[1] == pytest.approx(0.3 + 0.4j, abs=0.01)
    viewer.press("Native")
    np.testing.assert_allclose(distances(native(viewer)[:3]), near, atol=1e-9)
    viewer.press("Reset")
    np.testing.assert_allclose(native(viewer), emb.source @ [1, 1j], atol=1e-12)


def test_a_flight_moves_evenly_along_the_geodesic(page):
    steps = page.evaluate(
        f"""() => {{ {script("geometry")}
            const path = flight({{ r: 40, theta: 0.3, offset: 0, turn: 1 }}, {{ r: 35, theta: 2 }});
            return [0, 0.01, 0.3, 0.5, 0.8, 0.99].map((t) => [t, see(path(t), 35, 2)]); }}"""
    )
    whole = ht.geometry.hyperbolic_distance(*ht.geometry.from_polar(np.r_[40, 35], np.r_[0.3, 2]))
    for t, goal in steps:
        assert goal["r"] == pytest.approx((1 - t) * whole, abs=1e-9)
        assert np.exp(1j * goal["theta"]) == pytest.approx(np.exp(1j * steps[0][1]["theta"]))


def test_the_plane_follows_the_hand_and_keeps_all_distances(page, tmp_path):
    emb, G = club()
    viewer = opened(page, tmp_path, ht.explore(emb, G, show="both"))
    before = native(viewer)[:4]
    page.keyboard.down("Shift")
    viewer.drag(viewer.pixel(emb.source[2] / 4), viewer.pixel((0.25, 0.1)))
    page.keyboard.up("Shift")
    after = native(viewer)[:4]
    assert after[2] == pytest.approx(4 * (0.25 + 0.1j), abs=0.03)
    np.testing.assert_allclose(distances(after), distances(before), atol=1e-10)
    page.mouse.click(*viewer.pixel([viewer.spots()[1].real, viewer.spots()[1].imag]))
    viewer.press("Centre source")
    assert abs(native(viewer)[1]) < 1e-12
