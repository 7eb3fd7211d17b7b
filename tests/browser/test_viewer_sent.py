"""The saved page, as someone who was sent it meets it."""

import networkx as nx
import numpy as np
import pytest
from matplotlib.image import imread
from playwright.sync_api import expect
from viewing import club, opened, watched

import hyptools as ht
from hyptools.plotting.view import spread_angles

EMB, G = club()
WORM = ht.datasets.load("worm")


@pytest.fixture
def show(page, tmp_path):
    yield from watched(page, tmp_path)


def staff():
    H = G.copy()
    for k, node in enumerate(H):
        H.nodes[node].update(salary=52_000.5 + 1000 * k, floor="upper" if k % 2 else "lower")
    return H


def test_a_small_directed_network_opens_with_one_dot_and_one_name_each(show):
    viewer = show(EMB, G)
    assert sorted(viewer.names()) == sorted(G)
    assert viewer.ask("[disk.look.dots.length, disk.look.links.length]") == [6, G.size()]
    viewer.press("Both")
    assert len(viewer.names()) == 10
    expect(viewer.root.locator(".ht-roles")).to_have_text("sourcetargetsame node")


def test_the_page_explains_itself_and_says_what_was_assumed(show, page):
    rows = "".join(f"n{s},n{t}\n" for s, t in nx.karate_club_graph().edges)
    H = ht.read_network(f"source,target\n{rows}".encode())
    H.graph["name"] = "The club"
    viewer = show(ht.embed(H), H, notes=["Counted in <b>1977</b>."])
    assert page.title() == "The club"
    notes = page.get_by_role("region", name="About the data")
    expect(notes).to_contain_text("may really be undirected")
    expect(notes).to_contain_text("Counted in <b>1977</b>.")
    for term in ("Radius.", "Angle.", "Native and Poincaré."):
        expect(page.get_by_role("region", name="How to read the map")).to_contain_text(term)
    expect(viewer.root.get_by_role("group", name="Legend")).to_contain_text("detected")


def test_the_largest_hubs_are_named_even_where_they_crowd(show):
    emb = ht.embed(WORM)
    hubs = sorted(WORM, key=WORM.degree)[-6:]
    X = np.array([emb.source, emb.target])
    X[:, [emb.index[hub] for hub in hubs]] = np.random.default_rng(0).normal(0, 0.1, (2, 6, 2))
    assert set(hubs) <= set(show(emb.moved(*X), WORM).names())


def test_nodes_on_one_spot_can_be_clicked_one_by_one(show, page):
    star = nx.star_graph(12)
    X = np.array([[0, 0]] + [[3, 0]] * 12)
    viewer = show(ht.Embedding(list(star), X, X, "hyperbolic"), star)
    assert len(viewer.names()) == 13
    for node in (7, 3, 12):
        page.mouse.click(*viewer.pixel_of(node))
        expect(viewer.heading).to_have_text(str(node))


def test_a_double_click_near_the_rim_frames_the_node_and_its_neighbours(show, page):
    emb = ht.embed(WORM)
    viewer = show(emb, WORM)
    page.mouse.dblclick(*viewer.pixel_of(int(np.nanargmax(np.linalg.norm(emb.source, axis=1)))))
    node = viewer.heading.inner_text()
    assert {node, *nx.all_neighbors(WORM, node)} <= set(viewer.names())
    dots = [emb.index[node], *(len(emb) + emb.index[t] for t in WORM.successors(node))]
    pixels = np.array([viewer.pixel_of(dot) for dot in dots])
    assert np.ptp(pixels, axis=0).max() > 100
    assert viewer.ask("disk.frame.zoom") > 1


def test_menus_colour_and_size_by_attributes(show, page):
    viewer = show(EMB, staff(), attributes=["salary", "floor"], selected="Ben")
    expect(viewer.root.locator(".ht-attributes")).to_have_text("salary53000.5floorupper")
    page.keyboard.press("Escape")
    page.get_by_label("Colour").select_option("floor")
    expect(page.get_by_role("group", name="Legend")).to_have_text("floorlower(3)upper(3)")
    assert viewer.color_at(viewer.pixel_of(6)) != viewer.color_at(viewer.pixel_of(7))
    expect(page.get_by_label("Size").locator("option")).to_have_text(
        ["degree, in and out", "salary"]
    )
    page.get_by_label("Size").select_option("salary")
    assert np.all(np.diff(viewer.ask("[...disk.look.sizes].slice(0, 6)")) > 0)


def test_search_ignores_case_accents_and_separators(show):
    wanted = {
        "jon snow": "Jon-Snow",
        "lukasz": "Łukasz",
        "obrien": "O’Brien",
        "soren": "Søren_K",
        "stark arya": "Arya Stark",
        "a/b": "A/B",
        "?": "?",
    }
    H = nx.cycle_graph(wanted.values())
    viewer = show(ht.embed(H), H)
    for text, name in wanted.items():
        viewer.find(text)
        expect(viewer.heading).to_have_text(name)


def test_keys_work_on_a_fresh_page_and_a_slash_is_never_the_first_letter(show, page):
    viewer = show(EMB, G)
    viewer.ask("0")
    page.keyboard.press("n")
    expect(viewer.heading).to_have_text("Anna")
    page.keyboard.type("//dev\n/eva\n")
    expect(viewer.heading).to_have_text("Eva")


def test_two_clicks_give_a_new_route_and_reset_the_first(show, page):
    viewer = show(EMB, G, selected="Finn", destination="Eva")
    viewer.find("dev")
    for start, destination in ((1, 2), (0, 3)):
        page.mouse.click(*viewer.pixel_of(start))
        page.mouse.click(*viewer.pixel((0, 0.95)))  # a miss keeps the start
        page.mouse.click(*viewer.pixel_of(destination))
        expect(viewer.heading).to_have_text(f"{EMB.nodes[start]} → {EMB.nodes[destination]}")
    viewer.press("Reset")
    expect(viewer.heading).to_have_text("Finn → Eva")


def test_the_address_restores_selection_and_view(show, page):
    viewer = show(EMB, staff(), attributes=["floor"])
    viewer.find("cleo")
    viewer.press("Centre target")
    viewer.press("Poincaré")
    viewer.find("anna", "Shift+Enter")
    state = "[disk.colorBy, disk.frame.aim, disk.layout.spots.map(({ x, y }) => [x, y])]"
    before = viewer.ask(state)
    page.get_by_label("Colour").select_option("floor")
    page.wait_for_function("location.hash.includes('colour=floor')")
    page.reload()
    expect(viewer.heading).to_have_text("Cleo → Anna")
    after = viewer.ask(state)
    assert after[:2] == ["floor", pytest.approx(before[1], abs=1e-7)]
    np.testing.assert_allclose(after[2], before[2], atol=1e-12)

    page.evaluate("location.hash = 'node=Ben&to=nobody&zoom=x&centre=1e9_0_0_0&view=no&hide=99'")
    expect(viewer.heading).to_have_text("Ben")
    assert viewer.ask("[disk.frame.aim, disk.layout.camera.r, disk.view]") == [
        after[1],
        0,
        "poincare",
    ]


def test_the_button_saves_the_picture(page, tmp_path):
    viewer = opened(page, tmp_path, ht.explore(EMB, G, title="Club"))
    with page.expect_download() as download:
        viewer.press("Save as PNG")
    assert download.value.suggested_filename == "Club.png"
    download.value.save_as(tmp_path / "saved.png")
    image = np.round(255 * imread(tmp_path / "saved.png"))
    assert image.shape[1] == pytest.approx(2 * viewer.canvas.bounding_box()["width"], abs=2)
    assert image[..., 3].min() == 255
    assert (image[200:-200, :, :3] == (230, 159, 0)).all(axis=-1).sum() > 500  # the choir's dots


def test_the_theme_follows_the_pages_own(show, page):
    viewer = show(EMB, G)
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    expect(viewer.root).to_have_attribute("data-theme", "dark")
    page.emulate_media(color_scheme="dark")
    page.evaluate("document.documentElement.dataset.theme = 'light'")
    expect(viewer.root).to_have_attribute("data-theme", "light")


def test_a_phone_is_not_told_of_shift(browser, tmp_path):
    page = browser.new_page(has_touch=True, is_mobile=True)
    viewer = opened(page, tmp_path, ht.explore(EMB, G))
    page.set_viewport_size({"width": 390, "height": 760})
    viewer.ask("0")
    assert "Shift" not in viewer.root.inner_html()
    viewer.press("Route")
    for pixel in (viewer.pixel_of(0), viewer.pixel((0, 0.9)), viewer.pixel_of(3)):
        page.touchscreen.tap(*pixel)
    expect(viewer.heading).to_have_text("Anna → Dev")
    page.close()


def test_spread_angles_are_pythons(show):
    emb = ht.embed(WORM)
    viewer = show(emb, WORM, view="spread", show="both")
    spread = spread_angles(emb)
    wanted = np.vstack([spread.source, spread.target]) @ [1, 1j]
    found = viewer.spots() * viewer.ask("disk.layout.rim")
    drawn = ~np.isnan(wanted)
    np.testing.assert_allclose(found[drawn], wanted[drawn], atol=1e-9)
    expect(viewer.root).to_contain_text("Angles spread evenly")


def test_the_closest_unlinked_nodes_are_of_the_other_kind(show):
    H = nx.davis_southern_women_graph()
    viewer = show(ht.embed(H), H, selected="Evelyn Jefferson")
    guesses = viewer.listed("Closest unlinked nodes")
    expect(guesses).to_have_count(5)
    assert all(H.nodes[name]["bipartite"] == 1 for name in guesses.all_inner_texts())


def test_the_closest_unlinked_nodes_stay_within_a_piece(show):
    H = nx.Graph(["ab", "bc", "cd", "xy", "yz"])
    viewer = show(ht.fit(H), H, selected="a")
    expect(viewer.listed("Closest unlinked nodes")).to_have_text(["c", "d"])


def test_of_very_many_links_a_sample_is_drawn_and_all_are_used(show, monkeypatch):
    monkeypatch.setattr("hyptools.viewer.scene.MOST_DRAWN_LINKS", 500)
    with pytest.warns(UserWarning, match="all 279 nodes and 2,194 links"):
        viewer = show(ht.embed(WORM), WORM)
    assert viewer.ask("disk.look.links.length") == pytest.approx(500, abs=1)
    expect(viewer.root).to_contain_text("a sample of 500 links")
    viewer.find("AVAL")
    expect(viewer.root).to_contain_text(f"out-degree {WORM.out_degree('AVAL')},")
