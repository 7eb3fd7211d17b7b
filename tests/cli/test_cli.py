import json
import re
import shlex

import networkx as nx
import pandas as pd
import pytest
from scipy.stats import spearmanr

import hyptools as ht
from hyptools._core import wording
from hyptools.cli import _parser, main
from hyptools.cli.flags import Flags
from hyptools.cli.options import READING, given

EDGES = "from,to\n007,b\nb,=c\n=c,007\n=c,d\nd,e\ne,007\nb,e\nx,y\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, no_progress_bars):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "edges.csv").write_text(EDGES)
    (tmp_path / "unclear.csv").write_text("hunter,hunted\na,b\nb,c\nc,a\nc,d\nd,e\ne,a")
    return tmp_path


def test_lessons_never_overwrite(folder):
    assert main(["lessons", "course"]) == 0
    assert len(list(folder.glob("course/[01]*.ipynb"))) == 12
    assert (folder / "course/data/parcels.csv").exists()
    assert not (folder / "course/solutions").exists()
    (mine := folder / "course/00_start_here.ipynb").write_text("my work")
    assert main(["lessons", "course", "--solutions"]) == 0
    assert mine.read_text() == "my work"
    assert len(list(folder.glob("course/solutions/*.ipynb"))) == 11


@pytest.mark.parametrize("flags", [[], ["--solutions"]])
def test_a_copy_of_the_course_has_no_dead_links(flags, folder):
    assert main(["lessons", "course", *flags]) == 0
    targets = []
    for page in [*folder.glob("course/**/*.ipynb"), folder / "course/glossary.md"]:
        text = page.read_text("utf-8")
        if page.suffix == ".ipynb":
            cells = json.loads(text)["cells"]
            text = "\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")
        targets += [page.parent / link for link in re.findall(r"\]\((?!http)([^)#]+)", text)]
    assert len(targets) > 20 and [path for path in targets if not path.exists()] == []
    assert any(path.parent.name == "solutions" for path in targets) == bool(flags)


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
        ("embed worm --q -1", "positive"),
        ("embed worm -m best", "TREXPIC"),
        ("embed worm -d two", "--help"),
        ("embed worm --header true", "files only"),
        ("embed worm -o out.xls", ".csv or .json"),
        ("embed worm --plot nowhere/map.png", "make it first"),
        ("embed edges.csv -o ./edges.csv", "input file"),
        ("embed worm -m HOPE --weights-as lengths", "no option --weights-as; it takes --alpha."),
        ("embed worm -m TREXPIC --C 2", "no option --C; it takes --q, --zeta, --weights-as."),
        ("embed davis --weights-as strengths", "no weights; leave out --weights-as"),
        ("embed karate -d 40", "-d 40 is too large"),
        ("embed edges.csv --format xls", "--format must be one of"),
        ("embed q=1.csv", "q=1.csv is no file"),
        ("map karate -d 1", "-d 1 is not allowed"),
        ("map karate --goal best", "--goal best is unknown"),
        ("map karate --seed -1", "--seed -1 is not allowed"),
        ("map edges.csv -o map.html -o edges.csv", "input file"),
        ("map edges.csv --table edges.csv", "input file"),
        ("map karate --table t.csv -o t.csv", "two results"),
        ("map karate --table t.html", ".csv or .xlsx"),
        ("map karate -o t.xlsx", "use --table"),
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


def test_map_fits_and_writes_every_kind_of_file(folder, capsys):
    endings = ("html", "json", "csv", "gexf", "graphml", "svg")
    outputs = [word for ending in endings for word in ("-o", f"map.{ending}")]
    assert main(["map", "edges.csv", "--goal", "links", "-d", "3", "--seed", "4", *outputs]) == 0
    G = ht.read_network("edges.csv")
    emb, out = ht.fit(G, 3, goal="links", seed=4), " ".join(capsys.readouterr().out.split())
    assert ht.load_embedding("map.json") == emb
    assert "nodes: 7" in out and f"AUROC {ht.evaluate(G, emb).auroc:.3f}" in out
    assert "--directed False changes it" in out and not re.search(r"\w=", out)
    ht.explore(emb, G).save("same.html")
    assert (folder / "map.html").read_bytes() == (folder / "same.html").read_bytes()
    x = emb.positions("007")[0][0, 0]
    assert nx.read_graphml("map.graphml").nodes["007"]["x"] == x
    assert nx.read_gexf("map.gexf").nodes["007"]["viz"]["position"]["x"] == x
    assert all((folder / f"map.{ending}").stat().st_size > 500 for ending in endings)


def test_weights_as_lengths_or_strengths():
    G = ht.datasets.load("lesmis")
    expected = {
        "lengths": ht.embed(G, weight="weight"),
        "strengths": ht.embed(ht.preweight(G), weight="length"),
    }
    for kind, emb in expected.items():
        assert main(["embed", "lesmis", "--weights-as", kind, "-o", "e.json"]) == 0
        assert ht.load_embedding("e.json") == emb


def test_the_advice_for_a_directed_network_works(capsys):
    assert main(["embed", "worm", "-m", "hydra"]) == 1
    advice = re.search(r"pass (--\w+ \w+)", capsys.readouterr().err)[1].split()
    assert main(["embed", "worm", "-m", "hydra", *advice, "-o", "w.graphml"]) == 0
    total = ht.datasets.load("worm").size("weight")
    assert nx.read_graphml("w.graphml").size("weight") == total


def test_the_remedy_for_a_score_below_chance_works(capsys):
    nx.write_gml(nx.bipartite.random_graph(40, 60, 0.5, seed=1), "two sides.gml")
    assert main(["embed", "two sides.gml"]) == 0
    (command,) = re.findall("`hyptools (map .*?)`", capsys.readouterr().err)
    assert main(shlex.split(command)) == 0
    assert float(re.search(r"AUROC +(\S+)", capsys.readouterr().out)[1]) > 0.5


def test_a_note_gives_commands_that_work(folder, capsys):
    rows = [f"{s};{t};{1 + s * t}" for s, t in nx.complete_graph(6).edges]
    (folder / "all pairs.txt").write_text("\n".join(["from;to;weight", *rows]))
    assert main(["map", "all pairs.txt", "--directed", "false"]) == 0
    commands = re.findall("`hyptools (.*?)`", capsys.readouterr().err)
    assert len(commands) == 2 and all("--directed False" in command for command in commands)
    assert [main(shlex.split(command)) for command in commands] == [0, 0]


@pytest.mark.parametrize(
    "options",
    [
        {"source": 1, "target": 2},
        {"source": "Vertex  1", "target": "it's"},
        {"source": "2020", "target": "-x", "weight": "false"},
        {"weight": 'in "$"', "group_column": "a;b"},
        {"weight": False, "header": True, "decimal": ","},
        *({"delimiter": mark} for mark in "\t |\\"),
    ],
)
def test_advice_means_the_same_when_typed(options):
    with wording.written_in(Flags(_parser().parse_args(["embed", "x"]))):
        words = shlex.split(wording.options(**options))
    assert given(_parser().parse_args(["embed", "x", *words]), READING) == options


def test_a_label_that_looks_like_an_option_is_quoted_unchanged(folder, capsys):
    (folder / "odd.csv").write_text("from,to,weight\nq=1,d=2,-3\nd=2,c,1\nc,q=1,1\n")
    assert main(["embed", "odd.csv", "--weights-as", "lengths"]) == 1
    assert "--q" not in capsys.readouterr().err


def test_map_keeps_every_piece_unless_told_otherwise(folder, capsys):
    assert main(["map", "edges.csv", "-o", "all.json"]) == 0
    assert {"x", "y", "007"} < set(ht.load_embedding("all.json").nodes)
    out = capsys.readouterr().out
    assert "leaves out: nothing" in out and "--largest-component" in out
    assert f"{(5 * 4 + 1) / (7 * 6):.1%} of all pairs" in out  # a ring of five, and x → y
    assert main(["map", "edges.csv", "--largest-component", "-o", "one.json", "-o", "1.html"]) == 0
    assert len(ht.load_embedding("one.json")) == 5
    assert "nodes outside the largest component: 2" in capsys.readouterr().out
    assert "2 nodes outside the largest" in (folder / "1.html").read_text("utf-8")


@pytest.mark.parametrize("command", ["map", "embed"])
def test_unused_weights_are_named(command, capsys):
    assert main([command, "lesmis"]) == 0
    assert "leaves out: the weights (add --weights-as strengths" in capsys.readouterr().out
    assert main([command, "lesmis", "--weights-as", "strengths"]) == 0
    out = capsys.readouterr().out
    assert "leaves out: nothing" in out and "--weights-as strengths)" in out


@pytest.mark.parametrize(("kind", "sign"), [("strengths", -1), ("lengths", 1)])
def test_map_follows_the_weights(kind, sign):
    assert main(["map", "lesmis", "--weights-as", kind, "-o", "m.json"]) == 0
    s, t, w = zip(*ht.datasets.load("lesmis").edges(data="weight"))
    x = ht.distance(ht.load_embedding("m.json"), list(s), list(t))
    assert sign * spearmanr(w, x).statistic > 0.3


@pytest.mark.parametrize(("kind", "merged"), [("lengths", 4), ("strengths", 14)])
def test_opposite_links_merge_by_what_the_weights_mean(kind, merged, folder):
    (folder / "w.csv").write_text("from,to,weight\nA,B,10\nB,A,4\nB,C,1\nC,D,2\nD,A,3\nD,E,5\n")
    flags = ["--directed", "false", "--weights-as", kind, "-o", "w.graphml"]
    assert main(["embed", "w.csv", *flags]) == 0
    assert nx.read_graphml("w.graphml")["A"]["B"]["weight"] == merged

    G = ht.datasets.load("worm")
    s, t = next((s, t) for s, t in G.edges if s != t and G.has_edge(t, s))
    both = [G[s][t]["weight"], G[t][s]["weight"]]
    assert main(["embed", "worm", *flags]) == 0
    expected = min(both) if kind == "lengths" else sum(both)
    assert nx.read_graphml("w.graphml")[s][t]["weight"] == expected


def test_a_page_holds_only_the_attributes_asked_for(folder, capsys):
    ids = ["007", "b", "d", "e", "x", "y"]
    rows = [f"{node},Person {i},home{i},secret{i}" for i, node in enumerate(ids)]
    (folder / "people.csv").write_text("\n".join(["id,name,town,remark", *rows]))
    words = ["map", "edges.csv", "--nodes", "people.csv", "-o", "p.html"]
    assert main([*words, "--attribute", "town"]) == 0
    page = (folder / "p.html").read_text("utf-8")
    assert "Person 3" in page and "home3" in page and "secret3" not in page
    assert main([*words, "--attribute", "twon"]) == 1
    assert "'town'" in capsys.readouterr().err
    assert main([*words, "-o", "people.csv"]) == 1


def test_a_two_mode_network_is_announced(capsys):
    assert main(["map", "davis"]) == 0
    assert "two sides" in capsys.readouterr().out


def test_each_reading_of_an_unclear_file_is_a_line_whose_flags_work(capsys):
    assert main(["embed", "unclear.csv"]) == 1
    _, *readings = capsys.readouterr().err.splitlines()
    assert len(readings) == 2
    for line in readings:
        assert main(["embed", "unclear.csv", *re.search(r"--header \w+", line)[0].split()]) == 0
        nodes = re.search(r"(\d+) nodes", line)[1]
        assert f"nodes: {nodes}\n" in capsys.readouterr().out


def test_the_attributes_that_could_be_shown_are_listed(folder, capsys):
    (folder / "people.csv").write_text("id,name,home town,age\nb,Bo,Ayr,30\nd,Di,Ely,40")
    words = ["map", "edges.csv", "--nodes", "people.csv", "-o", "p.html"]
    assert main(words) == 0
    flags = shlex.split(re.search("add any of: (.*)", capsys.readouterr().out)[1])
    assert {"home town", "age"} <= set(flags)
    assert main([*words, *flags]) == 0
    assert "add any of" not in capsys.readouterr().out
    assert "Ely" in (folder / "p.html").read_text("utf-8")


def test_the_table_has_the_communities_of_the_page_and_of_gephi(folder):
    assert main(["map", "lesmis", "--table", "t.xlsx", "-o", "m.graphml", "-o", "m.html"]) == 0
    table = pd.read_excel("t.xlsx", index_col="id")
    assert len(table) == 77 and table["community"].nunique() > 2
    assert table["community"].to_dict() == dict(nx.read_graphml("m.graphml").nodes("community"))
    assert all(name in (folder / "m.html").read_text("utf-8") for name in table["community"])


def test_the_assessment_is_printed_and_on_the_page(folder, capsys):
    assert main(["map", "karate", "--assess", "--seed", "1", "-o", "m.html"]) == 0
    sentences = ht.assess(ht.datasets.load("karate"), seed=1).sentences
    assert "\n".join(sentences) in capsys.readouterr().out
    assert all(sentence[:30] in (folder / "m.html").read_text("utf-8") for sentence in sentences)
    assert main(["map", "edges.csv", "--assess", "-o", "small.html"]) == 0
    assert "was not assessed" in capsys.readouterr().out and (folder / "small.html").exists()


def test_counted_repeats_are_not_called_unused_weights(folder, capsys):
    (folder / "twice.csv").write_text("from,to\na,b\na,b\nb,c\nc,a\nc,d")
    assert main(["map", "twice.csv", "-o", "m.html"]) == 0
    assert "leaves out: nothing" in capsys.readouterr().out
    assert "weights were not used" not in (folder / "m.html").read_text("utf-8")
