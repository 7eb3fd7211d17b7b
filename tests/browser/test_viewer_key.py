"""The key of the page and of its PNG: each says what the picture shows, and what it leaves out."""

import re

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from matplotlib.text import Text
from playwright.sync_api import expect
from viewing import club, embedded, opened, watched

import hyptools as ht

EMB, G = club()
WORM = ht.datasets.load("worm")


@pytest.fixture
def show(page, tmp_path):
    yield from watched(page, tmp_path)


def ring(H):
    """Evenly round a circle, in the order of the nodes."""
    X = ht.geometry.from_polar(np.full(len(H), 3.0), np.linspace(0, 6, len(H)))
    return ht.Embedding(list(H), X, X, "hyperbolic")


def test_the_page_its_png_and_the_still_picture_have_one_key(page, tmp_path):
    rows = "".join(f"{k},{(k + 1) % 60}\n" for k in range(60))
    cities = ["Zurich"] * 3 + ["York"] * 2 + [f"A{k}" for k in range(55)]
    table = "id,city\n" + "".join(f"{k},{city}\n" for k, city in enumerate(cities))
    H = ht.read_network(rows.encode(), nodes=table.encode(), group_column="city", directed=False)
    disk = ht.explore(ring(H), H, selected="0")
    viewer = opened(page, tmp_path, disk)
    labels = ["Zurich", "York", "55 other groups of one node each"]

    legend = page.get_by_role("group", name="Legend")
    expect(legend.get_by_role("heading")).to_have_text("city")
    expect(legend.locator(".ht-entry")).to_have_text(labels)
    expect(viewer.root.locator(".ht-facts")).to_contain_text("city: Zurich")
    figure = disk.still()
    plt.close(figure)
    figure.canvas.draw()
    for words in (viewer.saved_words(), [text.get_text() for text in figure.findobj(Text)]):
        assert all(any(text.startswith(part) for text in words) for part in ["city", *labels])


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_a_two_mode_map_names_its_sides(show, kind):
    H = kind((person, club) for person in "abcd" for club in "XY")
    nx.set_node_attributes(H, {v: "club" if v.isupper() else "person" for v in H}, "bipartite")
    viewer = show(ring(H), H, color=None)
    expect(viewer.root.locator(".ht-roles .ht-entry")).to_have_text(["person", "club"])
    assert viewer.saved_words()[-2:] == ["person", "club"]
    for k, node in enumerate(H):
        assert (viewer.color_at(viewer.pixel_of(k)) == (255, 255, 255)) == node.isupper()


def test_the_scale_of_sizes_has_the_pictures_own_dots(show, page):
    H = nx.star_graph(9)
    nx.set_node_attributes(H, {node: 1000 * node + 0.5 for node in range(1, 10)}, "salary")
    viewer = show(ring(H), H, attributes=["salary"])
    scale = page.get_by_role("group", name="Scale of dots")
    expect(scale.locator("b, .ht-entry")).to_have_text(["Size: degree", "1", "3", "9"])
    hub = viewer.ask("disk.look.unit(disk.frame) * disk.look.sizes[0]")
    assert scale.locator("canvas").last.bounding_box()["width"] == np.ceil(2 * hub) + 2

    page.get_by_label("Size").select_option("salary")
    wanted = ["Size: salary", "1,000.5 or no value", "3,000", "9,000.5"]
    expect(scale.locator("b, .ht-entry")).to_have_text(wanted)
    assert viewer.saved_words()[-4:] == wanted


def test_the_scale_of_sizes_follows_the_role(show, page):
    viewer = show(EMB, G, show="sources")
    scale = page.get_by_role("group", name="Scale of dots")
    expect(scale).to_contain_text("Size: out-degree")
    viewer.press("Targets")
    expect(scale).to_contain_text("Size: in-degree")


def test_the_png_of_a_failed_route_names_its_ends_and_its_lines(show):
    H = nx.Graph(["ab", "ac", "cd", "de"])
    X = np.array([[0, 0], [2, 0], [-1, 1], [0, 3], [3, 0]])  # b is near e, but leads nowhere
    viewer = show(ht.Embedding(list(H), X, X), H, selected="a", destination="e")
    assert viewer.saved_words()[2:7] == [
        "start: a",
        "destination: e",
        "the greedy route gives up at a",
        "shortest path: 3 hops",
        "greedy route: fails after 2 hops, in a loop",
    ]


def test_page_and_png_count_what_is_left_out(show):
    viewer = show(EMB, G, show="sources")
    viewer.press("choir (3)")
    hidden = "Hidden: 3 of the 6 nodes."
    expect(viewer.root).to_contain_text(hidden)
    words = viewer.saved_words()
    assert {"choir (3, hidden)", "chess (3)"} <= set(words)
    assert words[-2:] == [hidden, "Without a position as sources: 1 of the 6 nodes."]  # Eva
    for name in ("Zoom in", "Zoom in", "Zoom in", "Links"):
        viewer.press(name)
        viewer.ask("0")
    assert viewer.saved_words()[-2:] == [
        "Outside this view: 2 of the 6 nodes.",
        "The network's links are switched off.",
    ]


@pytest.mark.parametrize(
    ("links", "cause", "not_the_cause"),
    [
        ("ab cb cd", "there is one of 3 hops.No two nodes link.*directed=False", "pieces"),
        ("ab ba cb dc", "d has no in-links", "directed=False"),
        ("ab cd", "different pieces", "directions"),
    ],
)
def test_the_panel_says_why_there_is_no_route(show, links, cause, not_the_cause):
    H = nx.DiGraph(links.split())
    viewer = show(ring(H), H, selected="a", destination="d")
    details = viewer.root.locator(".ht-details")
    expect(details).to_contain_text(re.compile(cause))
    expect(details).not_to_contain_text(not_the_cause)


def test_a_legend_shows_all_groups_or_counts_the_rest(page, tmp_path):
    def wholly_in_sight():
        return page.evaluate("""() => [...document.querySelectorAll(".ht-groups button")].filter(
            (entry) => {
                const { left, bottom } = entry.getBoundingClientRect();
                return entry.contains(document.elementFromPoint(left + 8, bottom - 3));
            }).length""")

    emb = ht.embed(WORM)
    viewer = embedded(page, tmp_path, ht.explore(emb, WORM, selected="ASHL", height=540), 720)
    expect(viewer.root.get_by_role("heading", name="Groups")).to_be_visible()
    assert wholly_in_sight() == len(set(dict(WORM.nodes(data="group")).values()))

    color = {node: f"group {k % 20}" for k, node in enumerate(WORM)}
    viewer = embedded(page, tmp_path, ht.explore(emb, WORM, color=color, selected="ASHL"), 720)
    viewer.ask("0")
    viewer.root.locator(".ht-legend").get_by_text(f"{20 - wholly_in_sight()} more").click()
    assert wholly_in_sight() == 20


@pytest.mark.parametrize(("width", "compact"), [(360, True), (360, False), (720, False)])
def test_nothing_covers_a_node_in_the_first_view(page, tmp_path, width, compact):
    H = nx.grid_2d_graph(7, 7).to_directed()  # a Euclidean map reaches into the corners
    X = np.array(list(H), float)
    title = "A title that is long enough to reach across the picture"
    disk = ht.explore(ht.Embedding(list(H), X, X + 0.1), H, title=title, compact=compact)
    viewer = embedded(page, tmp_path, disk, width)
    viewer.ask("0")
    canvas = viewer.canvas.bounding_box()
    assert min(canvas["width"], canvas["height"]) > 150
    for part in viewer.root.locator(".ht-caption, .ht-corner").all():
        box = part.bounding_box()
        assert any(
            box[start] + box[size] <= canvas[start] + 0.5
            or canvas[start] + canvas[size] <= box[start] + 0.5
            for start, size in (("x", "width"), ("y", "height"))
        )
