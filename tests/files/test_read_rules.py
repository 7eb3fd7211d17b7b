"""Rules that hold for every format, and for DataFrames too: ends, merging, direction, limits."""

import gzip
import io
import json
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from answers import assert_links

from hyptools.files import draft, read_network, summary
from hyptools.network import as_graph

CASES = Path(__file__).parent / "cases"
RING = "a>b b>c c>a"


def read(text, **options):
    return read_network(text.encode(), **options)


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("dest,src\nb,a\nc,b\na,c", RING),
        ("callee,caller,Freq\nb,a,2\nc,b,1\na,c,1", "a>b:2 b>c:1 c>a:1"),
        ("day,ship,to_port,from_port\n1,x,b,a\n2,y,c,b\n2,x,a,c", RING),
        ("who,whom,km,hours\na,b,1,2\nb,c,3,4\nc,a,5,6", RING),
        ("x,y,weight\n1,a,5\n2,b,6\n2,a,7", "1>a:5 2>b:6 2>a:7"),
        ("from,to,Edge Weight\na,b,2\nb,c,0", "a>b:2 c"),
        ("ego,alter,knows\na,b,yes\na,c,no\nb,a,no\nb,c,yes\nc,a,yes\nc,b,no", RING),
        ("from,to,directed\na,b,False\nb,c,False", "a-b b-c"),
        ("Source,Target,Type\na,b,Undirected\nb,c,Directed", "a>b b>a b>c"),
        ("plant,x,y,z\na,2,0,0\nb,0,1,1", "a>x:2 b>y:1 b>z:1"),
    ],
)
def test_a_dataframe_is_read_as_its_file_is(text, answer):
    assert_links(read(text), answer)
    assert_links(nx.relabel_nodes(as_graph(pd.read_csv(io.StringIO(text))), str), answer)


@pytest.mark.parametrize(
    "text",
    [
        "id,label\n1,a\n2,b\n3,c",
        "name,group\na,x\nb,x\nc,y",
        "node,class\n0,1\n1,1\n2,0",
        "person,city,job\na,x,u\nb,x,v\nc,y,u",
    ],
)
def test_a_table_of_nodes_is_not_read_as_links(text):
    with pytest.raises(ValueError, match="nodes="):
        read(text)
    with pytest.raises(ValueError, match="unclear"):
        as_graph(pd.read_csv(io.StringIO(text)))


def test_a_code_and_its_name_are_never_proposed_as_the_two_ends():
    text = (CASES / "code_and_name.csv").read_text()
    for table in (text, text.partition("\n")[2]):
        with pytest.raises(ValueError, match="source=") as error:
            read(table)
        assert [(r.nodes, r.links) for r in error.value.readings] == [(4, 12)] * 3


@pytest.mark.parametrize(
    ("file", "options", "answer"),
    [
        ("partial_matrix.csv", {"format": "matrix"}, None),
        ("sign_code.tsv", {"weight": False}, None),
        ("lone_node.csv", {"format": "adjlist"}, None),
        (
            "wide_hash_header.tsv",
            {"source": "Target Symbol", "target": "Compound"},
            "GEN1>alphamab GEN1>betanib GEN2>betanib GEN2>gammazol GEN3>gammazol GEN3>alphamab",
        ),
    ],
)
def test_each_question_has_an_answer(file, options, answer):
    answer = answer or pd.read_csv(CASES / "expected.csv", index_col=0)["links"][file]
    G = read_network(CASES / file, **options)
    assert_links(G, answer + " Enid" if file == "lone_node.csv" else answer)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ('"x" "y" "z"\n"a" 2 0 0\n"b" 0 1 1', {}),
        ("Visits\n\n;x;y;z;Total\na;2;;;2\nb;;1;1;2\nTotal;2;1;1;4", {"format": "matrix"}),
        (",x,y,z,Remarks\na,2,0,0,new\nb,0,1,1,old", {"format": "matrix"}),
    ],
)
def test_a_matrix_of_two_kinds_of_node(text, options):
    G = read(text, **options)
    assert_links(G, "a>x:2 b>y:1 b>z:1")
    assert (G.nodes["a"]["side"], G.nodes["x"]["side"]) == ("row", "column")


def test_a_cross_table_with_few_names_on_both_sides():
    text = "from,b,c,d\na,1,0,0\nb,0,1,0\nx,0,0,1\ny,1,0,0\nz,1,1,0"
    with pytest.raises(ValueError, match="format='matrix': all of these are nodes"):
        read(text)
    assert_links(read(text, format="matrix"), "a>b b>c x>d y>b z>b z>c")


def test_a_rectangle_without_names_or_with_a_word_in_it():
    G = read("1 0 0\n0 2 1", format="matrix")
    assert_links(G, "row_1>column_1:1 row_2>column_2:2 row_2>column_3:1")
    spoilt = ",x,y,z\na,#DIV/0!,0,0\nb,0,1,1\nc,1,0,0"
    with pytest.raises(ValueError, match="it is a matrix.*stops here: line 2: '#DIV/0!'"):
        read(spoilt)
    with pytest.raises(ValueError, match="line 2: '#DIV/0!' is not a number"):
        read(spoilt, format="matrix")


@pytest.mark.parametrize(
    ("text", "directed"),
    [
        ("A,B,10\nB,A,4", False),
        ("A,B,10\nA,B,4", None),
        (",A,B\nA,0,10\nB,4,0", False),
        ("graph { A -- B [weight=10]; B -- A [weight=4] }", None),
    ],
)
def test_strengths_add_up_and_the_shorter_length_counts(text, directed):
    for weights_as, weight in ((None, 14), ("strengths", 14), ("lengths", 4)):
        assert read(text, directed=directed, weights_as=weights_as)["A"]["B"]["weight"] == weight


def test_a_count_of_repeats_is_no_length():
    assert read("a b\na b", weights_as="lengths")["a"]["b"] == {}


@pytest.mark.parametrize(
    ("text", "options", "is_said"),
    [
        ("a,b\nb,c\nc,a", {}, True),
        ('[{"source":1,"target":2},{"source":2,"target":3},{"source":1,"target":3}]', {}, True),
        (",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0", {}, True),
        ("".join(f"{i},{i + 1}\n" for i in range(300)) + "1,0", {}, True),
        ("a,b\nb,c\nc,a\nb,a", {}, False),
        ("a,b\nb,c\nc,a", {"directed": True}, False),
        ("# Directed graph\na,b\nb,c\nc,a", {}, False),
    ],
    ids=range(7),
)
def test_the_summary_says_when_no_link_is_returned(text, options, is_said):
    direction = summary(read(text, **options)).notes["direction"]
    assert ("no link is returned" in direction and "directed=False" in direction) == is_said


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("3 4\n1 2\n2 3\n3 1\n1 3", "1>2 2>3 3>1 1>3"),
        ("3 3 4\n1 2 5\n2 3 5\n3 1 5\n1 3 5", "1>2:5 2>3 3>1 1>3"),
        ("3 2\n1 2\n2 3", "3>2 1>2 2>3"),  # it may be a link, and so it stays
    ],
)
def test_a_first_line_of_counts(text, answer):
    assert_links(read(text), answer)


def test_no_break_spaces_between_cells():
    assert_links(read("a\xa0b\nb c\nc a"), RING)


def test_a_short_dot_file_that_stands_for_400_million_links():
    tails, heads = (" ".join(f"{side}{i}" for i in range(20_000)) for side in "ab")
    with pytest.raises(ValueError, match="400,000,000 links, and the limit is 5,000,000"):
        read(f"digraph {{ {{{tails}}} -> {{{heads}}} }}")


def test_a_small_archive_with_too_many_rows():
    with pytest.raises(ValueError, match="limit is 5,000,000"):
        read_network(gzip.compress(b"a b\n" * 6_000_000, compresslevel=1))


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c\nc a\nb a",
        "a: b, c, d\nb: a",
        ",a,b,c\na,0,1,1\nb,1,0,0\nc,0,1,0",
        "digraph { a -> {b c}; d -> {b c} }",
        "a pp b c d e",
        "*Vertices 5\n*Arcslist\n1 2 3 4 5",
        "dl n=5 format=nodelist1 data:\n1 2 3 4 5",
        json.dumps([[0, i] for i in range(1, 5)]),
        "<graphml><graph>" + '<edge source="a" target="b"/>' * 4 + "</graph></graphml>",
    ],
)
def test_the_limit_on_links_holds_in_every_format(text, monkeypatch):
    monkeypatch.setattr(draft, "MAX_LINKS", 4)
    assert read(text).size() > 0
    monkeypatch.setattr(draft, "MAX_LINKS", 3)
    with pytest.raises(ValueError, match="limit is 3 links"):
        read(text)
