"""The disk's Python side. tests/browser has the rest."""

import base64
import json
import re
import subprocess
import sys

import ipywidgets
import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphs import random_embedding, with_dead_ends
from matplotlib.text import Text

import hyptools as ht
from hyptools import viewer

G = with_dead_ends(12)
EMB = ht.embed(G)


@pytest.fixture(params=["widget", "plain"])
def explore(request, monkeypatch):
    if request.param == "plain":
        monkeypatch.setattr(viewer, "find_spec", lambda _: None)
    return ht.explore


def saved(disk, tmp_path):
    disk.save(tmp_path / "map.html")
    page = (tmp_path / "map.html").read_text("utf-8")
    return json.loads(re.search(r'id="scene">(.*?)</script>', page)[1])


def unpack(text, kind="<f8"):
    return np.frombuffer(base64.b64decode(text), kind)


def test_the_page_holds_the_exact_map(explore, tmp_path):
    scene = saved(explore(EMB, G, selected="in", destination="out"), tmp_path)
    nodes = list(G)
    np.testing.assert_array_equal(unpack(scene["places"]["target"]), EMB.target.ravel())
    links = zip(*(unpack(scene["graph"][end], "<i4") for end in ("starts", "ends")))
    assert {(nodes[s], nodes[t]) for s, t in links} == set(G.edges)
    assert [nodes[i] for i in scene["chosen"]["nodes"]] == ["in", "out"]


def test_a_saved_page_opens_on_pythons_selection_and_not_on_a_click(tmp_path):
    def opening():
        return saved(disk, tmp_path)["chosen"]["nodes"]

    disk = ht.explore(EMB, G)
    disk.set_state({"_chosen": {"edition": 1, "nodes": [2, 3]}})
    assert (disk.selected, opening()) == (2, [-1, -1])
    disk.selected = disk.selected
    disk.set_state({"_chosen": {"edition": 1, "nodes": [5, -1]}})
    assert opening() == [2, 3]
    disk.update(ht.embed(H := nx.path_graph([2, 5, 7, 8])), H)
    assert opening() == [0, -1]


def test_saving_needs_no_widget_library(tmp_path):
    program = """import sys
sys.modules.update(dict.fromkeys(["anywidget", "ipywidgets", "traitlets", "IPython"]))
import hyptools as ht, networkx as nx
G = nx.karate_club_graph()
disk = ht.explore(ht.embed(G), G, color="club", selected=0)
disk.save("map.html")
assert disk._repr_mimebundle_()["image/png"].startswith(b"\\x89PNG")"""
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path, check=True)
    assert "Officer" in (tmp_path / "map.html").read_text("utf-8")


def test_observers_hear_of_each_change_once(explore):
    disk, heard = explore(EMB, G), []
    disk.observe(lambda change: heard.append((change.old, change["new"])), "selected")
    disk.selected = 0
    disk.selected = np.int64(0)
    disk.destination = 3
    disk.update(random_embedding(G))
    assert (disk.selected, disk.destination) == (0, 3)
    disk.selected = None
    assert heard == [(None, 0), (0, None)]
    assert disk.destination is None
    with pytest.raises(ValueError, match="'selected'"):
        disk.observe(print, "selection")


def test_a_refused_change_leaves_the_disk_as_it_was(explore, tmp_path):
    disk = explore(EMB, G, selected=3)
    before = saved(disk, tmp_path)
    with pytest.raises(ValueError, match="Did you mean 'out'"):
        disk.selected = "OUT"
    with pytest.raises(ValueError, match="Did you mean 3"):
        disk.destination = "3"
    with pytest.raises(ValueError, match="lacks"):
        disk.update(ht.embed(nx.path_graph(5)))
    with pytest.raises(ValueError, match="No node has a value"):
        disk.update(random_embedding(G), color="colour")
    with pytest.raises(ValueError, match="option='heigth'"):
        disk.update(EMB, heigth=300)
    with pytest.raises(TypeError, match="embedding comes first"):
        disk.update(G, EMB)
    assert (disk.selected, disk.embedding, saved(disk, tmp_path)) == (3, EMB, before)


@pytest.mark.parametrize(
    ("emb", "graph", "options", "words"),
    [
        (G, EMB, {}, "embedding comes first"),
        (EMB, nx.path_graph("xyz"), {}, "lacks"),
        (EMB, None, {"links": True}, "needs the graph"),
        (EMB, G, {"show": "source"}, "'sources'"),
        (EMB, G, {"view": "klein"}, "'poincare'"),
        (EMB, G, {"height": "400px"}, "whole number"),
        (EMB, G, {"labels": ["IN"]}, "Did you mean 'in'"),
        (EMB, G, {"destination": 1}, "needs a start"),
        (ht.trexpen(G), G, {"stretch": True}, "for hyperbolic"),
        (ht.embed(G, d=3), G, {"movable": True}, "only if d = 2"),
    ],
)
def test_bad_arguments_are_named(emb, graph, options, words):
    with pytest.raises((TypeError, ValueError), match=words):
        ht.explore(emb, graph, **options)


def test_colours_by_group_and_by_number(tmp_path):
    colors = saved(ht.explore(EMB, color={0: "$a$", 1: "_b", 2: "$a$"}), tmp_path)["colors"]
    labels = [colors["groups"][group]["label"] for group in colors["member"][:4]]
    assert labels == ["$a$", "_b", "$a$", "others"]
    colors = saved(ht.explore(EMB, color={0: 0.5, 1: 2.5, 2: np.nan}), tmp_path)["colors"]
    ends = [colors["groups"][group]["color"] for group in colors["member"][:2]]
    assert ends == ["#440154", "#fde725"]  # those of viridis
    assert colors["values"][:3] == ["0.5", "2.5", None]


def test_a_matrix_serves_as_the_graph(tmp_path):
    A = nx.to_numpy_array(G)
    assert (
        len(unpack(saved(ht.explore(ht.embed(A), A), tmp_path)["graph"]["ends"], "<i4")) == A.sum()
    )


def test_an_update_sends_only_the_positions(monkeypatch):
    disk, messages = ht.explore(EMB, G, selected=1, title="map"), []
    monkeypatch.setattr(disk, "_send", lambda message, buffers: messages.append((message, buffers)))
    monkeypatch.setattr(type(disk.comm), "kernel", True, raising=False)  # ipywidgets 7 needs one
    disk.update(moved := random_embedding(G))
    ((message, buffers),) = messages
    assert list(message["state"]) == ["_places"]
    assert buffers == [moved.source.tobytes(), moved.target.tobytes()]


def test_a_click_or_drag_on_an_earlier_picture_is_dropped():
    disk, H = ht.explore(EMB, G, movable=True), nx.path_graph("abcd")
    click, drag = {"edition": 1, "nodes": [2, -1]}, {"edition": 1, "points": {"1": [3, 4]}}
    disk.set_state({"_chosen": click, "_moved": drag})
    assert (disk.selected, list(disk.embedding.source[1])) == (2, [3, 4])
    np.testing.assert_array_equal(disk.embedding.target, EMB.target)

    disk.update(emb := ht.embed(H), H)
    disk.set_state({"_chosen": click, "_moved": drag | {"points": {"2": [3, 4]}}})
    assert (disk.selected, disk.embedding) == (None, emb)
    disk.set_state({"_moved": drag | {"edition": 2}})
    assert list(disk.embedding.target[1]) == [3, 4]  # undirected: both positions move


def test_it_is_a_widget_among_widgets():
    disk, menu = ht.explore(EMB, G, selected=1), ipywidgets.Dropdown(options=list(G))
    ipywidgets.link((disk, "selected"), (menu, "value"))
    assert menu.value == 1
    menu.value = "out"
    assert ipywidgets.VBox([menu, disk]).children[1].selected == "out"
    bundle = disk._repr_mimebundle_()
    assert bundle["text/plain"] == "<Disk: TREXPEN-R, 14 nodes, 'out' selected>"
    assert bundle["image/png"].startswith(b"\x89PNG")


@pytest.mark.parametrize("emb", [EMB, ht.trexpen(G), ht.embed(G, d=3)], ids=repr)
def test_the_still_picture_shows_the_selection(emb):
    def legend(**chosen):
        figure = ht.explore(emb, G, **chosen).still()
        plt.close(figure)
        return [words.get_text() for words in figure.axes[1].get_legend().get_texts()]

    assert legend(selected=0) == ["out-links", "in-links", "0"]
    greedy, shortest, *ends = legend(selected="in", destination="out")
    assert f" {len(ht.greedy_route(G, emb, 'in', 'out')) - 1} hops" in greedy
    assert shortest == f"shortest path: {nx.shortest_path_length(G, 'in', 'out')} hops"
    assert ends == ["start: in", "destination: out"]
    assert legend(selected="out", destination="in") == ["start: out", "destination: in"]


def test_the_still_picture_of_a_large_network_names_what_is_selected():
    worm = ht.datasets.load("worm")
    emb = ht.embed(worm, "TREXPEN-S", q=3)

    def names(**chosen):
        figure = ht.explore(emb, worm, **chosen).still()
        figure.canvas.draw()
        plt.close(figure)
        return {words.get_text() for words in figure.axes[1].findobj(Text)} & set(worm)

    assert {"ASHL", "AVAL"} <= names(selected="ASHL") <= {"ASHL", *nx.all_neighbors(worm, "ASHL")}
    assert set(ht.greedy_route(worm, emb, "ASHL", "DD1")) <= names(
        selected="ASHL", destination="DD1"
    )


@pytest.mark.parametrize(
    ("emb", "first", "change"),
    [
        (EMB, {"stretch": True}, {"view": "poincare"}),
        (EMB, {"view": "poincare"}, {"stretch": True}),
        (ht.trexpen(G), {}, {"view": "poincare"}),
        (ht.trexpen(G), {}, {"stretch": True}),
        (ht.embed(G, d=3), {}, {"view": "spread"}),
    ],
)
def test_update_refuses_the_views_that_explore_refuses(emb, first, change):
    with pytest.raises(ValueError) as by_explore:
        ht.explore(emb, G, **first | change)
    with pytest.raises(ValueError, match=re.escape(str(by_explore.value))):
        ht.explore(emb, G, **first).update(**change)


def test_an_earlier_view_does_not_stop_a_change_of_geometry(tmp_path):
    disk = ht.explore(EMB, G, view="poincare")
    disk.update(ht.trexpen(G), stretch=False)
    assert saved(disk, tmp_path)["options"]["view"] == "native"
    disk.update(EMB)
    assert saved(disk, tmp_path)["options"]["view"] == "poincare"


def test_the_page_holds_only_the_attributes_that_were_asked_for(tmp_path):
    H = G.copy()
    for k, node in enumerate(H):
        H.nodes[node].update(salary=250_000 + 1000 * k, illness="measles")
    H.nodes[1]["salary"] = pd.NA
    (salary,) = saved(ht.explore(EMB, H, attributes=["salary"]), tmp_path)["colors"]["attributes"]
    assert salary["values"][:3] == ["250000", None, "252000"]
    np.testing.assert_array_equal(unpack(salary["numbers"])[:3], [250_000, np.nan, 252_000])
    assert not re.search("measles|illness", (tmp_path / "map.html").read_text("utf-8"))
    with pytest.raises(ValueError, match=r"'wage'.*'illness', 'salary'"):
        ht.explore(EMB, H, attributes="wage")


def test_the_page_says_that_a_network_is_in_pieces(tmp_path):
    H = nx.disjoint_union_all([nx.cycle_graph(5), nx.path_graph(3), nx.empty_graph(2)])
    X = np.random.default_rng(0).normal(size=(10, 2))
    (said,) = saved(ht.explore(ht.Embedding(list(H), X, X), H), tmp_path)["graph"]["caveats"]
    assert "in 4 pieces" in said and "single nodes make up 2" in said
