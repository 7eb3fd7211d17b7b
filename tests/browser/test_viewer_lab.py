"""The live disk in real JupyterLab: what passes between Python and the browser."""

import re
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import expect
from viewing import Viewer, club

import hyptools as ht

EMB, G = club()
START = f"""import sys; sys.path.append({str(Path(__file__).parent)!r})
import ipywidgets as w, networkx as nx, numpy as np, hyptools as ht
from viewing import club
emb, G = club()
said = w.Label("nothing yet")

def button(name, action):
    made = w.Button(description=name)
    made.on_click(lambda _: action())
    return made
"""


@pytest.fixture
def run(lab, page):
    """Runs a cell, and returns its disks. No test may raise an error in the viewer's script."""
    errors = []
    page.on("pageerror", lambda error: errors.append(error.stack))
    page.set_default_timeout(90_000)

    def run(source, count=1):
        run.name = lab.run(START, source)
        expect(page.locator(".hyptools-disk")).to_have_count(count)
        return [Viewer(root) for root in page.locator(".hyptools-disk").all()]

    yield run
    assert not [error for error in errors if "blob:" in error]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_selection_and_positions_pass_both_ways(run, page):
    (viewer,) = run("""disk = ht.explore(emb, G, show="both")
disk.observe(lambda _: setattr(said, "value", f"{disk.selected} to {disk.destination}"))
H = nx.DiGraph([("Zoe", "Cleo"), ("Cleo", "Anna"), ("Anna", "Zoe"), ("Anna", (1, 2))])
w.VBox([w.HBox([said,
    button("choose", lambda: setattr(disk, "selected", "Cleo")),
    button("mirror", lambda: disk.update(emb.moved(-emb.source, -emb.target))),
    button("other", lambda: disk.update(ht.trexpen(H, d=3), H, color={"Zoe": 0.5, "Anna": 2})),
    button("back", lambda: disk.update(emb, G, color="group", view="poincare")),
]), disk])""")
    page.mouse.click(*viewer.pixel(EMB.source[0] / 4))
    expect(page.get_by_text("Anna to None")).to_be_visible()
    page.keyboard.down("Shift")
    page.mouse.click(*viewer.pixel(EMB.target[4] / 4))
    page.keyboard.up("Shift")
    expect(page.get_by_text("Anna to Eva")).to_be_visible()
    press(page, "choose")
    expect(viewer.heading).to_have_text("Cleo → Eva")

    before, canvas = viewer.spots(), viewer.canvas.element_handle()
    press(page, "mirror")
    expect(viewer.root).to_have_attribute("data-updates", "1")
    np.testing.assert_allclose(viewer.spots(), -before, atol=1e-12)

    press(page, "other")  # other nodes, links, colours, geometry and d; Cleo stays, and Eva goes
    expect(viewer.heading).to_have_text("Cleo")
    expect(viewer.listed("Links from")).to_have_text(["Zoe"])
    expect(viewer.root).to_contain_text("Euclidean, first 2 of 3")
    expect(viewer.root.locator(".ht-scale")).to_have_text("0.52")
    viewer.find("(1")
    expect(page.get_by_text("(1, 2) to None")).to_be_visible()
    press(page, "back")
    expect(viewer.heading).to_contain_text("6 nodes")
    wanted = ht.geometry.to_poincare(EMB.source[:4]) @ [1, 1j]
    np.testing.assert_allclose(viewer.spots()[:4], wanted)
    assert canvas.evaluate("canvas => canvas.isConnected")  # never rebuilt


def test_a_busy_kernel_animates_the_map(lab, page):
    (lab.folder / "go_on").unlink(missing_ok=True)
    lab.run(START, "disk = ht.explore(emb, G)\ndisk")
    page.locator(".jp-CodeCell .cm-content").last.click()
    page.keyboard.press("Shift+Enter")  # runs that cell again, and opens a new one
    page.locator(".jp-CodeCell .cm-content").nth(2).fill(
        "import os, time\nht.fit(G, callback=disk.update)\n"
        "while not os.path.exists('go_on'): time.sleep(0.05)"
    )
    page.keyboard.press("Control+Enter")
    expect(page.locator(".hyptools-disk")).to_have_attribute("data-updates", re.compile("^[1-9]"))
    expect(page.locator(".jp-CodeCell .jp-InputPrompt").nth(2)).to_have_text("[*]:")
    (lab.folder / "go_on").touch()


def test_two_compact_disks_and_a_dragged_point(run, page):
    left, right = run(
        """a = ht.explore(emb, G, compact=True, movable=True, selected="Anna", destination="Dev")
b = ht.explore(emb, G, compact=True)
a.observe(lambda change: b.update(change.new), "embedding")
a.observe(lambda c: setattr(said, "value", f"at {c.new.source[0].round(1) + 0}"), "embedding")
w.VBox([said, w.HBox([a, b])])""",
        count=2,
    )
    boxes = [viewer.root.bounding_box() for viewer in (left, right)]
    assert boxes[0]["y"] == boxes[1]["y"]
    assert boxes[0]["width"] == pytest.approx(boxes[1]["width"], abs=1)
    rim = left.ask("disk.layout.rim")
    left.drag(left.pixel(EMB.source[0] / rim), left.pixel((-2.5 / rim, -1.5 / rim)))
    expect(page.get_by_text("at [-2.5 -1.5]")).to_be_visible()
    there = "root => Math.abs(root.disk.places.coordinates[0] + 2.5) < 0.05"
    page.wait_for_function(there, arg=right.root.element_handle())
    shown = re.search(r"distance ([\d.]+)", left.root.get_by_role("status").inner_text())[1]
    wanted = ht.geometry.hyperbolic_distance([-2.5, -1.5], EMB.target[3])
    assert float(shown) == pytest.approx(wanted, abs=0.1)
    left.canvas.focus()
    page.keyboard.type("ddd")
    expect(page.get_by_text(re.compile(r"at \[-1\.\d -1\.5\]"))).to_be_visible()


def test_keys_wheel_theme_and_reopening(run, lab, page):
    (viewer,) = run("ht.explore(emb, G, selected='Anna')")
    expect(page.locator(".hyptools-still")).to_be_hidden()
    places = [".ht-canvas", "input", ".ht-bar button", ".ht-node", "h3", ".ht-groups button"]
    for place in places:  # in JupyterLab these keys add, cut, convert and delete cells
        viewer.find("anna")
        viewer.root.locator(place).first.click()
        page.keyboard.type("abxmdd")
        page.keyboard.press("Escape")
        page.keyboard.type("abxmdd")
        assert viewer.root.evaluate("root => root.contains(document.activeElement)"), place
    expect(page.locator(".jp-Cell")).to_have_count(2)
    expect(page.locator(".jp-CodeCell")).to_have_count(2)

    # The wheel scrolls the notebook past a disk that is whole; with Control it zooms.
    page.set_viewport_size({"width": 1366, "height": 768})
    page.mouse.move(*viewer.pixel((0, 0)))
    top = viewer.root.bounding_box()["y"]
    page.mouse.wheel(0, 40)
    root = viewer.root.element_handle()
    page.wait_for_function(f"root => root.getBoundingClientRect().y < {top} - 30", arg=root)
    assert viewer.root.bounding_box()["height"] < 560
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    page.wait_for_function("root => root.disk.frame.zoom > 2", arg=root)

    page.evaluate("document.body.dataset.jpThemeLight = 'false'")
    expect(viewer.root).to_have_attribute("data-theme", "dark")

    viewer.find("ben")
    expect(page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(1)
    page.keyboard.press("Control+s")
    expect(page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0)
    assert "#" not in page.url
    lab.stop_kernels()
    lab.open(run.name)
    expect(page.get_by_alt_text("Map of custom, 6 nodes, 'Anna' selected")).to_be_visible()
    expect(page.get_by_text("model not found")).to_be_hidden()


def test_an_update_undoes_the_readers_switch(run, page):
    (viewer,) = run("""disk = ht.explore(emb, G, view="native")
w.VBox([button("back", lambda: disk.update(view="native")), disk])""")
    viewer.press("Poincaré")
    press(page, "back")
    expect(viewer.root).to_contain_text("Native disk")


def test_a_finished_progress_bar_leaves_no_box_above_the_disk(run, page):
    run("""import time
from hyptools.resources import progress
for _ in progress(range(8), "fitting", disable=False):
    time.sleep(0.5)  # the bar appears after three seconds
ht.explore(emb, G)""")
    outputs = page.locator(".jp-CodeCell").last.locator(".jp-OutputArea-output")
    expect(outputs.filter(has_text="fitting")).to_have_count(0)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
