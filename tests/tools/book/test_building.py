"""The steps before Sphinx, on small notebooks of their own."""

import ipywidgets as widgets
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from hyptools.course import Explorer
from hyptools.course.controls import menu, slider
from tools.book import gathering, lessons, recording, running


def test_a_recording_plays_the_first_slider_and_leaves_the_explorer_as_it_was():
    def draw(axes, kind, n, m):
        axes[0].plot([0, n])
        return f"{kind} {n} {m}"

    n = widgets.IntSlider(4, min=2, max=6, step=2, description="n")
    controls = {"kind": menu("kind", ["a", "b"], "b"), "n": n, "m": slider("m", [7, 8], 7)}
    explorer = Explorer(draw, controls, size=(2, 1))
    recorded = recording.record(explorer)
    assert [frame["caption"] for frame in recorded["frames"]] == ["b 2 7", "b 4 7", "b 6 7"]
    assert (recorded["slider"], recorded["start"]) == ("n", 1)
    assert recorded["fixed"] == ["kind = b", "m = 7"]
    assert explorer.caption == "b 4 7"


def test_a_large_recording_keeps_its_ends_and_its_start(monkeypatch):
    monkeypatch.setattr(recording, "MOST_BYTES", 1)
    explorer = Explorer(lambda axes, n: str(n), {"n": slider("n", range(6), 2)}, size=(1, 1))
    recorded = recording.record(explorer)
    assert [frame["label"] for frame in recorded["frames"]] == ["0", "2", "5"]
    assert recorded["start"] == 1


def test_a_widget_that_needs_a_kernel_stops_the_build():
    shown = new_output("display_data", {recording.RECORDING: recording.record(widgets.Button())})
    cell = new_code_cell("button", outputs=[shown])
    notebook = new_notebook(cells=[new_markdown_cell("# Title"), cell])
    with pytest.raises(ValueError, match="notebook-only"):
        lessons.page(notebook)
    cell.metadata.tags = ["notebook-only"]
    assert len(lessons.page(notebook).cells) == 1


def test_a_run_is_reused_until_the_cells_or_the_package_change(tmp_path, monkeypatch):
    runs = []

    def run(cells):
        runs.append(cells)
        return [[new_output("stream", text=f"run {len(runs)}")] for _ in cells]

    def shown(source):
        stored = [new_output("stream", text="stored")]
        kept = new_code_cell("", outputs=stored, metadata={"tags": ["needs-download"]})
        notebook = new_notebook(cells=[new_code_cell(source), kept])
        running.fill_outputs(notebook, "lesson", tmp_path)
        return [cell.outputs[0].text for cell in notebook.cells]

    monkeypatch.setattr(running, "_run", run)
    assert shown("1") == shown("1") == ["run 1", "stored"]
    assert shown("2") == ["run 2", "stored"]
    monkeypatch.setattr(running, "_package_digest", lambda: "another")
    assert shown("2") == ["run 3", "stored"]


def test_the_repository_gives_each_lesson_a_binder_link(tmp_path, monkeypatch):
    def page():
        notebook = new_notebook(cells=[new_markdown_cell("# Title")])
        gathering._gather_lesson(tmp_path, "00_start_here", notebook, None)
        return (tmp_path / "notebooks/00_start_here.ipynb").read_text("utf-8")

    monkeypatch.setattr(gathering, "REPOSITORY", "")
    assert "Binder" not in page()
    monkeypatch.setattr(gathering, "REPOSITORY", "https://example.org/me/course")
    assert (
        "https://mybinder.org/v2/git/https%3A%2F%2Fexample.org%2Fme%2Fcourse/HEAD"
        "?urlpath=lab%2Ftree%2Fnotebooks%2F00_start_here.ipynb"
    ) in page()
