"""The saved page's search, address, keyboard and Reset, and its controls on a phone."""

import networkx as nx
import pytest
from playwright.sync_api import expect
from viewing import club, opened, watched

import hyptools as ht

EMB, G = club()
CITIES = ["New York, NY", "New York, NY", "Chicago, IL", "Boston, MA", "Bern", "Newark, NJ"]
for node, code, city in zip(G, ["JFK", "LGA", "ORD", "BOS", "BE", "EWR"], CITIES):
    G.nodes[node].update(code=code, city=city, visits=len(city) + 0.5)


@pytest.fixture
def show(page, tmp_path):
    yield from watched(page, tmp_path)


def test_search_reads_the_attributes_that_the_page_holds(show, page):
    viewer = show(EMB, G, attributes=["code", "city", "visits"])
    for text, name in {"jfk": "Anna", "chicago": "Cleo", "be": "Eva", "4.5": "Eva"}.items():
        viewer.find(text)
        expect(viewer.heading).to_have_text(name)
    options = page.get_by_role("listbox").get_by_role("option")
    viewer.find("New York", "End")
    expect(options).to_have_text(["Annacity: New York, NY", "Bencity: New York, NY"])
    viewer.find("chess", "End")
    expect(options).to_have_count(3)


def test_search_counts_the_matches_that_it_does_not_list(show, page):
    H = nx.cycle_graph([f"stop {k}" for k in range(20)])
    show(ht.embed(H), H).find("stop", "End")
    expect(page.get_by_role("listbox")).to_contain_text("and 12 more")


def test_the_page_says_what_it_lacks_of_an_address(show, page):
    H = G.copy()
    H.nodes["Ben"]["label"] = "Benjamin"
    viewer = show(EMB, H)
    notice = page.get_by_role("alert")
    page.evaluate("location.hash = 'node=<b>Zoe'")
    expect(notice).to_contain_text("the node “<b>Zoe”, which this map does not have")
    page.evaluate("location.hash = 'node=Benjamin&to=Max&colour=age'")
    expect(viewer.heading).to_have_text("Benjamin")
    expect(notice).to_contain_text("the destination “Max”")
    expect(notice).to_contain_text("the attribute “age”")
    viewer.find("anna")
    expect(notice).to_be_hidden()


def test_reset_brings_back_every_switch(show, page):
    viewer = show(EMB, G, attributes=["city", "visits"])
    state = "[disk.view, disk.show, disk.links, disk.tool, disk.colors, [...disk.look.sizes]]"
    first, spots = viewer.ask(state), viewer.spots()
    for name in ("Poincaré", "Both", "Links", "Slide", "Zoom in"):
        viewer.press(name)
    page.get_by_label("Colour").select_option("city")
    page.get_by_label("Size").select_option("visits")
    page.wait_for_function("location.hash.includes('size=visits')")
    viewer.press("Reset")
    assert viewer.ask(state) == first
    assert viewer.spots() == pytest.approx(spots)
    page.wait_for_function("location.hash === ''")


def test_a_route_by_keyboard_keeps_its_start(show, page):
    def activate(name):
        page.get_by_role("button", name=name, exact=True).press("Enter")

    viewer = show(EMB, G, selected="Cleo")
    activate("Route to…")
    page.keyboard.type("anna\n")
    expect(viewer.heading).to_have_text("Cleo → Anna")

    activate("Help")
    page.keyboard.press("Escape")
    expect(page.locator(".ht-help")).to_be_hidden()
    expect(viewer.heading).to_have_text("Cleo → Anna")

    activate("Clear destination")
    page.keyboard.type("ben\n")
    expect(viewer.heading).to_have_text("Cleo → Ben")

    page.mouse.click(*viewer.pixel_of(3))  # Route is still on, so this is a new start
    page.keyboard.type("anna\n")
    expect(viewer.heading).to_have_text("Dev → Anna")


def test_the_guide_and_the_notes_stay_while_a_node_is_selected(show, page):
    viewer = show(EMB, G, selected="Anna", notes=["The plane is enough."])
    expect(page.get_by_role("region", name="How to read the map")).to_be_visible()
    viewer.press("1 note")
    expect(page.get_by_text("The plane is enough.")).to_be_in_viewport(ratio=1)


def test_a_phone_has_large_buttons_and_the_legend_before_the_guide(browser, tmp_path):
    page = browser.new_page(has_touch=True, is_mobile=True)
    notes = [f"Note {k} is long enough to need more than one line on a phone." for k in range(6)]
    viewer = opened(page, tmp_path, ht.explore(EMB, G, attributes=["city"], notes=notes))
    page.set_viewport_size({"width": 390, "height": 760})
    viewer.ask("0")
    for control in page.locator(":is(.ht-bar, .ht-stage) button:visible, input, select").all():
        box = control.bounding_box()
        assert min(box["width"], box["height"]) >= 44
        expect(control).to_be_in_viewport(ratio=0.99)
    legend, guide = (page.locator(part).bounding_box() for part in (".ht-legend", ".ht-guide"))
    assert legend["y"] < min(guide["y"], 760)
    viewer.press("6 notes")
    expect(page.locator(".ht-notes")).to_be_in_viewport(ratio=1)
    viewer.listed("Most linked").first.tap()
    expect(viewer.canvas).to_be_in_viewport(ratio=0.99)
    page.close()
