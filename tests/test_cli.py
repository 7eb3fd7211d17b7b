import pytest

import hyptools as ht
from hyptools.cli import main

EDGES = "from,to\n007,b\nb,=c\n=c,007\n=c,d\nd,e\ne,007\nb,e\nx,y\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "edges.csv").write_text(EDGES)
    (tmp_path / "unclear.csv").write_text("hunter,hunted\na,b\nb,c\nc,a\nc,d\nd,e\ne,a")
    return tmp_path


def test_lessons_never_overwrite(folder):
    assert main(["lessons", "course"]) == 0
    assert len(list(folder.glob("course/*.ipynb"))) == 12
    assert (folder / "course/data/parcels.csv").exists()
    assert not (folder / "course/solutions").exists()
    (mine := folder / "course/00_start_here.ipynb").write_text("my work")
    assert main(["lessons", "course", "--solutions"]) == 0
    assert mine.read_text() == "my work"
    assert len(list(folder.glob("course/solutions/*.ipynb"))) == 11


def test_embed_a_name(capsys):
    assert main(["embed", "worm", "-m", "trexpic", "-d", "3", "--q", "0.5", "-o", "e.json"]) == 0
    G = ht.datasets.load("worm")
    emb = ht.trexpic(G, 3, q=0.5)
    assert ht.load_embedding("e.json") == emb
    assert f"AUROC {ht.evaluate(G, emb).auroc:.3f}" in " ".join(capsys.readouterr().out.split())


def test_embed_a_file_and_say_what_is_left_out(folder, capsys):
    assert main(["embed", "edges.csv", "--output", "xy.csv", "--plot", "map.PNG"]) == 0
    assert "nodes outside the largest component: 2" in capsys.readouterr().out
    assert "\n007,source," in (folder / "xy.csv").read_text(encoding="utf-8-sig")
    assert (folder / "map.PNG").read_bytes().startswith(b"\x89PNG")
    assert main(["embed", "unclear.csv", "--header", "True"]) == 0


def test_fetch(folder, network, monkeypatch):
    for name in ht.datasets.PAPER:
        network(name)  # skips if the files are absent
    assert main(["fetch", "networks"]) == main(["fetch", "networks"]) == 0
    monkeypatch.setenv("HYPTOOLS_DATA", "networks")
    assert len(ht.datasets.load("football")) == 115


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        ("embed missing.csv", "is no file"),
        ("embed unclear.csv", "pass --header True or --header False"),
        ("embed worm --q -1", "positive"),
        ("embed worm -m best", "TREXPIC"),
        ("embed worm -d two", "--help"),
        ("embed worm --header true", "files only"),
        ("embed worm -o out.xls", ".csv or .json"),
        ("embed worm --plot nowhere/map.png", "make it first"),
        ("embed edges.csv -o ./edges.csv", "input file"),
        ("lessons edges.csv", "edges.csv"),
        ("", "COMMAND"),
    ],
)
def test_errors_are_one_line(words, advice, capsys, folder):
    try:
        status = main(words.split())
    except SystemExit as stop:
        status = stop.code
    (line,) = capsys.readouterr().err.splitlines()
    assert status != 0 and advice in line
    assert (folder / "edges.csv").read_text() == EDGES
