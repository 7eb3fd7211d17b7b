"""The upload explorer. CI runs this under ipywidgets 7.7 and 8."""

import itertools
from pathlib import Path
from types import SimpleNamespace

import pytest

import hyptools as ht
from hyptools import course
from hyptools.course.explorers import keeping

SAMPLE = b"from,to\n1,2\n2,3\n3,1\n3,4\n4,5\n5,1\n2,5"
UNCLEAR = b"hunter,hunted\na,b\nb,c\nc,a\nc,d\nd,e\ne,a\nx,y\ny,z"


def upload(explorer, content, name="<b>.csv", control="upload"):
    """Send what the browser would."""
    file = {"name": name, "content": memoryview(content)}
    explorer.controls[control].set_state({"value": [file]})


@pytest.fixture
def run_cell(monkeypatch, tmp_path):
    """A function that makes the explorer as one more run of a notebook's cell would."""
    runs, request = itertools.count(), {}
    shell = SimpleNamespace(kernel=SimpleNamespace(get_parent=lambda: request))
    monkeypatch.setattr(keeping, "get_ipython", lambda: shell)
    monkeypatch.chdir(tmp_path)

    def run(cell="first", restart=False, sample=SAMPLE):
        if restart:
            keeping._in_kernel.clear()
        request.update(header={"msg_id": f"{tmp_path} {next(runs)}"}, metadata={"cellId": cell})
        return course.upload_explorer(sample)

    return run


def test_upload_with_an_option_that_the_reader_asks_for():
    explorer = course.upload_explorer()
    assert "Press Upload" in explorer.caption and "image/png" in explorer._repr_mimebundle_()
    upload(explorer, UNCLEAR)
    assert "header=True" in explorer.caption and explorer.embedding is None
    assert "as in Python" in explorer.set(options="header=print(1)").caption
    explorer.set(options="header=True")
    assert explorer.embedding.nodes == tuple("abcdexyz") and explorer.graph.name == "<b>"
    assert explorer.disk.embedding == ht.fit(explorer.graph)
    assert "has no weights" in explorer.set(method="fit with strengths").caption
    assert explorer.set(method="HOPE").disk.embedding.nodes == tuple("abcde")
    assert "outside the largest component: 3" in explorer.caption


def test_weights_as_strengths():
    explorer = course.upload_explorer(SAMPLE + b"\n1,2\n1,2").set(method="fit with strengths")
    assert explorer.embedding == ht.fit(explorer.graph, strength="weight")


def test_a_table_of_nodes_stays_with_its_links_and_goes_with_them(run_cell, tmp_path):
    first = run_cell()
    upload(first, SAMPLE, "calls.csv")
    upload(first, b"id,name\n1,Ann\n2,Bob", "people.csv", "nodes")
    again = run_cell(restart=True)
    assert again.embedding.nodes == ("Ann", "Bob", "3", "4", "5")
    assert "Read from calls.csv and people.csv" in again.caption
    upload(again, SAMPLE, "calls (1).csv")
    assert again.embedding.nodes == ("Ann", "Bob", "3", "4", "5")

    upload(again, SAMPLE + b"\n1,4", "other.csv")
    assert run_cell(restart=True).embedding.nodes == again.embedding.nodes == tuple("12345")
    assert not list(tmp_path.glob("uploads/*/nodes"))
    assert "not used: people.csv" in again.caption
    click(again, "Use people.csv")
    assert again.embedding.nodes[0] == "Ann" and "not used" not in again.caption


def click(explorer, text):
    (button,) = [button for button in explorer._choices.buttons if text in button.description]
    button.click()


def test_each_reading_is_a_button_that_gives_what_it_says():
    explorer = course.upload_explorer()
    upload(explorer, UNCLEAR.replace(b"hunter", b"<i>$x$"))
    assert "<td>&lt;i&gt;$x$</td><td>hunted</td>" in explorer._choices.children[0].value
    texts = [button.description for button in explorer._choices.buttons]
    sizes = set()
    for text in texts:
        click(explorer, text)
        G = explorer.graph
        assert text.endswith(f": {len(G)} nodes, {G.size()} links")
        sizes.add(G.size())
        click(explorer, "again without")
        assert explorer.graph is None
    assert sizes == {8, 9}


def test_menus_choose_the_direction_and_the_colours(run_cell):
    first = run_cell()
    upload(first, SAMPLE, "calls.csv")
    upload(first, b"id,town\n1,Ayr\n2,Ayr\n3,Ely\n4,Ely\n5,Ely", "people.csv", "nodes")
    first.set(color="town", direction="undirected")
    again = run_cell(restart=True)
    assert not again.graph.is_directed() and again.controls["color"].value == "town"
    again.disk.save("map.html")
    assert "Ely" in Path("map.html").read_text("utf-8")
    upload(again, SAMPLE + b"\n1,4", "other.csv")
    assert again.graph.is_directed() and again.controls["color"].value == "group"


def test_the_options_of_one_file_do_not_carry_over_to_the_next():
    explorer = course.upload_explorer().set(method="TREXPIC", options="header=True")
    upload(explorer, UNCLEAR)
    assert explorer.graph.size() == 8
    upload(explorer, SAMPLE.removeprefix(b"from,to\n"), "no header.csv")
    assert explorer.graph.size() == 7


@pytest.mark.parametrize("restart", [False, True])
def test_an_upload_outlasts_its_cell_with_its_settings(run_cell, restart, tmp_path):
    first = run_cell()
    assert not list(tmp_path.iterdir())
    upload(first, UNCLEAR, "../mine.csv")
    first.set(options="header=True", method="TREXPIC")
    assert run_cell("another cell", restart).name is None
    again = run_cell(restart=restart)
    assert (again.name, again.embedding) == ("../mine.csv", first.embedding)

    again._remove.click()
    assert (again.name, again.embedding.nodes) == (None, tuple("12345"))
    assert not list(tmp_path.iterdir()) and run_cell(restart=restart).name is None


def test_a_file_that_the_cell_names_after_an_upload_is_read(run_cell):
    Path("first.csv").write_bytes(SAMPLE)
    Path("large.csv").write_bytes(SAMPLE + b"\n5,6")
    upload(run_cell(sample="first.csv"), SAMPLE + b"\n5,7", "mine.csv")
    assert "6" in run_cell(sample="large.csv").graph
    assert "7" in run_cell(sample="first.csv", restart=True).graph


def test_a_file_that_was_removed_can_be_uploaded_again():
    explorer = course.upload_explorer()
    upload(explorer, SAMPLE)
    explorer._remove.click()
    assert explorer.graph is None
    upload(explorer, SAMPLE)
    assert len(explorer.graph) == 5


def test_without_a_folder_the_kernel_keeps_the_upload_and_says_so(run_cell, tmp_path):
    (tmp_path / "uploads").write_text("the reader's own file")
    upload(run_cell(), SAMPLE, "mine.csv")
    again = run_cell()
    assert again.name == "mine.csv" and "again after a restart" in again.caption
    assert (tmp_path / "uploads").read_text() == "the reader's own file"
