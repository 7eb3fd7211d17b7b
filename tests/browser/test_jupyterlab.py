"""Real JupyterLab in Chromium. Run it with `make browser`."""

import hashlib
import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import suppress

import pytest
from playwright.sync_api import expect, sync_playwright

from hyptools.cli import main

TOKEN = "browser-test"
NO_CALLS_HOME = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
expect.set_options(timeout=90_000)


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """The address of a JupyterLab on loopback, with a copy of the course and no user settings."""
    folder = tmp_path_factory.mktemp("lab")
    main(["lessons", str(folder / "course")])
    (settings := folder / "settings/@jupyterlab/notebook-extension").mkdir(parents=True)
    (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        f"--port={port}",
        "--ServerApp.port_retries=0",
        f"--IdentityProvider.token={TOKEN}",
        f"--LabApp.user_settings_dir={folder / 'settings'}",
        f"--LabApp.workspaces_dir={folder / 'workspaces'}",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    server = subprocess.Popen([sys.executable, "-m", "jupyterlab", *options], cwd=folder / "course")
    try:
        for _ in range(300):
            with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            time.sleep(0.2)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        server.wait()


@pytest.fixture
def page():
    names = os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"
    chromium = next(filter(None, map(shutil.which, names)), None)
    assert chromium, "Install Chromium, or put the path of Chrome in the variable CHROMIUM."
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=NO_CALLS_HOME)
        yield browser.new_page(viewport={"width": 1400, "height": 1000})
        browser.close()


def open_lesson(page, lab, name):
    page.goto(f"{lab}/lab/workspaces/{name}/tree/{name}.ipynb?token={TOKEN}")
    expect(page.get_by_text("(ipykernel) | Idle")).to_be_visible()


def run_all(page):
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu-item[data-command='runmenu:run-all']").click()


def picture(cell):
    """A digest of the pixels on the screen."""
    return hashlib.sha256(cell.locator(".hyptools-picture").screenshot()).hexdigest()


def test_a_drag_changes_the_one_picture(page, lab):
    open_lesson(page, lab, "00_start_here")
    cell = page.locator(".jp-CodeCell", has_text="layout_explorer(G)")
    expect(cell.locator(".jp-OutputArea img")).to_have_count(1)  # the still, before any run
    expect(page.get_by_text("model not found")).to_have_count(0)

    run_all(page)
    caption = cell.locator(".hyptools-caption")
    expect(caption).to_contain_text("precision 0.40")
    expect(page.locator(".jp-OutputArea img")).to_have_count(2)  # and the plot above it, once
    before, handle = picture(cell), cell.locator(".noUi-handle")

    # Sweep the slider to and fro, far faster than frames can be drawn, and count the frames.
    cell.locator(".hyptools-picture").evaluate(
        "img => { window.drawn = 0; img.addEventListener('load', () => window.drawn++) }"
    )
    handle.hover()
    track = cell.locator(".noUi-base").bounding_box()
    page.mouse.down()
    for x in [track["x"] - 5, track["x"] + track["width"] + 5] * 4:
        page.mouse.move(x, track["y"], steps=14)
    page.mouse.up()
    at_release = page.evaluate("window.drawn")
    expect(cell.locator(".widget-readout")).to_have_text("16.4")
    expect(caption).to_contain_text("precision 0.45")
    page.wait_for_timeout(2000)

    assert page.evaluate("window.drawn") - at_release <= 3  # no queue is played off
    expect(cell.locator(".jp-OutputArea img")).to_have_count(1)
    assert picture(cell) != before
    expect(caption).to_contain_text("precision 0.45")

    cell.locator("select").first.select_option(label="HOPE")
    expect(caption).to_contain_text("precision 0.70")
    expect(cell.locator(".widget-readout")).to_have_text("0.0177")
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)


def test_an_upload_is_embedded(page, lab, tmp_path):
    open_lesson(page, lab, "09_your_own_network")
    run_all(page)
    cell = page.locator(".jp-CodeCell", has_text="course.upload_explorer(")
    caption = cell.locator(".hyptools-caption")
    expect(caption).to_contain_text("Read from the sample")
    before = picture(cell)

    (tmp_path / "mine.csv").write_text("hunter,hunted\na,b\nb,c\nc,a\nc,d\nd,e\ne,a\nb,e\n")
    with page.expect_file_chooser() as chooser:
        cell.get_by_role("button", name="Upload").click()
    chooser.value.set_files(tmp_path / "mine.csv")
    expect(caption).to_contain_text("pass header=True")
    cell.locator("input[type=text]").fill("header=True")
    cell.locator("input[type=text]").press("Enter")
    expect(caption).to_contain_text("Read from mine.csv")
    assert picture(cell) != before
