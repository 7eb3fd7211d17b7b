"""The saved page, under a real mouse and real keys."""

import itertools
import re

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect
from viewing import club, watched

import hyptools as ht

EMB, G = club()
RIM = 4  # the largest radius in EMB
S, T = (dict(zip(G, X / RIM)) for X in (EMB.source, EMB.target))
BLUE, ORANGE, WHITE = (0, 114, 178), (230, 159, 0), (255, 255, 255)  # chess, choir, the disk


@pytest.fixture
def show(page, tmp_path):
    yield from watched(page, tmp_path)


def worm():
    G = ht.datasets.load("worm")
    return ht.embed(G), G


def test_hover_gives_name_group_and_degrees(show, page):
    viewer = show(EMB, G, show="both")
    page.mouse.move(*viewer.pixel(T["Dev"]))
    expect(page.get_by_role("tooltip")).to_have_text("Devtargetchessout-degree 1, in-degree 2")
    page.mouse.move(*viewer.pixel((0, 0.95)))
    expect(page.get_by_role("tooltip")).to_be_hidden()


def test_a_click_lists_neighbours_and_the_closest_unlinked_nodes(show, page):
    viewer = show(EMB, G, show="both")
    page.mouse.click(*viewer.pixel(S["Anna"]))
    expect(viewer.heading).to_have_text("Anna")
    expect(viewer.listed("Links to")).to_have_text(["Ben", "Cleo"])
    expect(viewer.listed("Links from")).to_have_text(["Ben", "Finn"])
    missing = ht.predict_links(G, EMB, 5, source="Anna")["target"]
    expect(viewer.listed("Closest unlinked targets")).to_have_text(list(missing))
    missing = ht.predict_links(G, EMB, 5, target="Anna")["source"]
    expect(viewer.listed("Closest unlinked sources")).to_have_text(list(missing))
    viewer.listed("Links to").first.click()
    expect(viewer.heading).to_have_text("Ben")
    page.mouse.click(*viewer.pixel((0, 0.95)))
    expect(viewer.heading).to_have_text("6 nodes, 8 directed links")


@pytest.mark.parametrize("view", ["native", "poincare"])
def test_a_selected_nodes_links_are_drawn_along_geodesics(show, view):
    viewer = show(EMB, G, show="both", selected="Anna", view=view, links=False, labels=False)

    def ink(s, t):
        """The most colourful pixel beside the middle of the geodesic, as red minus blue."""
        middle = ht.geometry.geodesic(RIM * S[s], RIM * T[t], points=3)[1]
        x, y = viewer.pixel(middle / RIM if view == "native" else ht.geometry.to_poincare(middle))
        around = [viewer.color_at((x + dx, y + dy)) for dx, dy in ((0, 0), (1, 0), (0, 1))]
        return max((red - blue for red, _, blue in around), key=abs)

    assert ink("Anna", "Cleo") > 60  # out
    assert ink("Finn", "Anna") < -60  # in
    assert abs(ink("Dev", "Eva")) < 20  # no link of Anna's


def test_two_nodes_show_the_routes(show, page):
    viewer = show(EMB, G, show="both")
    page.mouse.click(*viewer.pixel(S["Finn"]))
    page.keyboard.down("Shift")
    page.mouse.click(*viewer.pixel(T["Eva"]))
    page.keyboard.up("Shift")
    expect(viewer.listed("Greedy route")).to_have_text(ht.greedy_route(G, EMB, "Finn", "Eva"))
    expect(viewer.listed("Shortest path")).to_have_count(5)
    expect(viewer.root).to_contain_text(f"distance {ht.distance(EMB, 'Finn', 'Eva'):.2f}")
    viewer.press("Reverse")
    expect(viewer.root).to_contain_text("shortest path: there is none")

    viewer.press("Route")  # now plain clicks pick both ends
    page.mouse.click(*viewer.pixel(S["Cleo"]))
    page.mouse.click(*viewer.pixel(S["Anna"]))
    expect(viewer.heading).to_have_text("Cleo → Anna")


def test_clicks_go_through_the_nodes_on_one_spot(show, page):
    viewer = show(ht.Embedding("abc", X := [[1, 0], [1, 0], [-2, 0]], X, "hyperbolic"))
    for name in "aba":
        page.mouse.click(*viewer.pixel((0.5, 0)))
        expect(viewer.heading).to_have_text(name)


def test_search_prefers_the_exact_name_and_reads_labels(show, page):
    H = nx.Graph([(1, 2), (2, 3), (2, (4, 5)), (3, "kovacs jr")])
    nx.set_node_attributes(H, {1: "Ann", 2: "Anna", 3: "Kovács"}, "label")
    viewer = show(ht.embed(H), H)
    for text, name in {"ann": "Ann", "an": "Anna", "KOVACS": "Kovács", "(4,": "(4, 5)"}.items():
        viewer.find(text)
        expect(viewer.heading).to_have_text(name)
    viewer.find("1", "Shift+Enter")
    expect(viewer.heading).to_have_text("(4, 5) → Ann")
    viewer.find("nobody")
    expect(page.get_by_role("listbox")).to_have_text("No such node")
    viewer.find("an", "ArrowDown")
    page.keyboard.press("Enter")
    expect(viewer.heading).to_have_text("Ann")


def test_zoom_keeps_the_pointers_place_and_names_more_nodes(show, page):
    emb, H = worm()
    viewer = show(emb, H, show="sources")
    first, hub = viewer.names(), max(H, key=H.out_degree)
    assert hub in first
    assert 10 < len(first) < 40
    at = viewer.pixel(emb.positions([hub])[0][0] / viewer.ask("disk.layout.rim"))
    page.mouse.move(*at)
    page.mouse.wheel(0, -300)
    page.wait_for_function("document.querySelector('.hyptools-disk').disk.frame.zoom > 2")
    assert len(set(viewer.names()) - set(first)) > 10
    boxes = viewer.ask("painter.labels.map((label) => label.box)")
    for a, b in itertools.combinations(boxes, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
    page.mouse.click(*at)
    expect(viewer.heading).to_have_text(hub)


def test_two_fingers_zoom(show, page):
    viewer, screen = show(EMB, G), page.context.new_cdp_session(page)
    x, y = viewer.pixel((0, 0))
    for kind, gap in [("Start", 20), ("Move", 40), ("Move", 60), ("End", None)]:
        fingers = [{"id": k, "x": x + (-1) ** k * gap, "y": y} for k in (0, 1) if gap]
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers})
    assert viewer.ask("disk.frame.zoom") == pytest.approx(3)


def test_pan_legend_and_reset(show):
    viewer = show(EMB, G, show="both")
    anna, dev = viewer.pixel(S["Anna"]), viewer.pixel(S["Dev"])
    assert (viewer.color_at(anna), viewer.color_at(dev)) == (ORANGE, BLUE)
    viewer.press("choir (3)")
    assert (viewer.color_at(anna) != ORANGE, viewer.color_at(dev)) == (True, BLUE)
    assert set(viewer.names()) == {"Dev", "Eva", "Finn"}
    viewer.drag(dev, moved := (dev[0] + 70, dev[1] - 40))
    assert (viewer.color_at(dev) != BLUE, viewer.color_at(moved)) == (True, BLUE)
    viewer.press("Reset")
    assert (viewer.color_at(anna), viewer.color_at(dev)) == (ORANGE, BLUE)


def test_the_switches_for_roles_and_disks(show):
    viewer = show(EMB, G, show="both")
    assert len(viewer.names()) == 10
    viewer.press("Sources")
    assert sorted(viewer.names()) == sorted(set(G) - {"Eva"})
    viewer.press("Targets")
    assert sorted(viewer.names()) == sorted(set(G) - {"Finn"})
    viewer.press("Poincaré")
    np.testing.assert_allclose(
        viewer.spots()[6:11], ht.geometry.to_poincare(EMB.target[:5]) @ [1, 1j]
    )


def test_everything_works_by_keyboard(show, page):
    viewer = show(EMB, G, show="both", selected="Cleo")
    viewer.ask("0")
    controls = page.locator("button:visible, input, .ht-canvas")
    controls.evaluate_all("all => all.forEach((one) => (one.onfocus = () => (one.reached = true)))")
    for _ in range(controls.count()):
        page.keyboard.press("Tab")
    assert controls.evaluate_all("all => all.every((one) => one.reached)")

    page.keyboard.type("/dev\n")
    expect(viewer.heading).to_have_text("Dev")
    viewer.canvas.focus()
    page.keyboard.press("c")
    assert abs(viewer.spots()[3]) < 1e-12
    page.keyboard.press("Shift+ArrowRight")
    assert viewer.spots()[3].real < -0.01
    zoom = viewer.ask("disk.frame.zoom")
    page.keyboard.press("+")
    assert viewer.ask("disk.frame.zoom") == pytest.approx(1.5 * zoom)
    page.keyboard.press("ArrowUp")
    assert viewer.ask("disk.frame.aim.y") > 0
    page.keyboard.press("0")
    np.testing.assert_allclose(viewer.spots()[:4], EMB.source[:4] @ [1, 1j] / RIM)
    expect(viewer.heading).to_have_text("Cleo")
    page.keyboard.press("Escape")
    page.keyboard.press("n")
    expect(viewer.heading).to_have_text("Anna")
    page.keyboard.press("Escape")
    expect(viewer.heading).to_contain_text("6 nodes")


def test_the_theme_follows_the_system_and_the_button(show, page):
    viewer = show(EMB, G, show="both")
    empty = viewer.pixel((0.1, 0.95))
    assert viewer.color_at(empty) == WHITE
    page.emulate_media(color_scheme="dark")
    expect(viewer.root).to_have_attribute("data-theme", "dark")
    assert max(viewer.color_at(empty)) < 40
    viewer.press("Light or dark theme")
    assert viewer.color_at(empty) == WHITE


@pytest.mark.parametrize("size", [(1366, 768), (390, 700)])
def test_it_fits_the_window(show, page, size):
    viewer = show(*worm(), selected="AVAL")
    page.set_viewport_size({"width": size[0], "height": size[1]})
    viewer.ask("0")
    whole = page.evaluate("[document.documentElement.scrollWidth, document.body.scrollHeight]")
    assert tuple(whole) == size
    for control in page.locator(".ht-bar button:visible, .ht-corner button").all():
        expect(control).to_be_in_viewport(ratio=0.99)


def test_labels_stay_text(show, page):
    names = ["</script><b>", "<!--<script>", "<img src=x onerror=alert(1)>", "a\u2028&amp;{b}"]
    H = nx.cycle_graph(names, nx.DiGraph)
    nx.set_node_attributes(H, dict(zip(names, names)), "group")
    viewer = show(ht.embed(H), H, title="</title><i>", selected=names[0])
    expect(viewer.heading).to_have_text(names[0])
    expect(viewer.listed("Links to")).to_have_text([names[1]])
    viewer.find("<img")
    expect(viewer.heading).to_have_text(names[2])
    assert page.title() == "</title><i>"
    assert viewer.ask("disk.graph.names") == names
    assert page.locator("img, script").count() == 2


def test_a_euclidean_map_has_no_isometries(show, page):
    emb = ht.trexpen(G)
    viewer = show(emb, G, show="both", selected="Anna")
    for name in ("Poincaré", "Slide"):
        expect(page.get_by_role("button", name=name)).to_be_hidden()
    expect(viewer.root).to_contain_text("inner product")
    before = viewer.spots()
    viewer.press("Centre source")
    np.testing.assert_array_equal(viewer.spots(), before)
    assert viewer.color_at(viewer.pixel((0, 0))) == ORANGE


def test_the_note_says_what_is_shown(show):
    _, H = worm()
    expect(show(ht.embed(H, d=5), H).root).to_contain_text("first 2 of 5 dimensions")
    ring = ht.trexpic(H)
    viewer = show(ring, H, stretch=True)
    r = np.linalg.norm([ring.source, ring.target], axis=-1)
    expect(viewer.root).to_contain_text(re.compile(rf"stretched .* to {np.nanmax(r):.5f}"))
    assert np.ptp(abs(viewer.spots())) == pytest.approx(0.8)


def test_many_links_leave_their_ink_where_they_run(show):
    """The links of two cliques, which lie left and right; nothing joins them."""
    H = nx.disjoint_union(nx.complete_graph(30), nx.complete_graph(30))
    X = np.random.default_rng(0).uniform(-1, 1, (60, 2)) + np.repeat([[-3, 0], [3, 0]], 30, axis=0)
    colors = {node: "ab"[node // 30] for node in H}
    viewer = show(ht.Embedding(list(H), X, X), H, color=colors, labels=False)
    left, right = (viewer.color_at(viewer.pixel((x, 0.05))) for x in (-0.75, 0.75))
    assert left[2] - left[0] > 30
    assert right[0] - right[2] > 30
    assert viewer.color_at(viewer.pixel((0.1, 0.1))) == WHITE
