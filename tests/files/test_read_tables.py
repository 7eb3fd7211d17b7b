"""Edge lists, adjacency matrices and groups, as people type and export them."""

import io

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest

from hyptools.files import read_network


def read(text, **options):
    return read_network(text.encode(), **options)


def links(G):
    return {(u, v): w for u, v, w in G.edges(data="weight")}


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "Ann Lee,Bob,1.5\nBob,Eve,2",
        "Ann Lee\tBob\t1.5\rBob\tEve\t2\r",
        "Ann Lee|Bob|15e-1\r\nBob|Eve|2\r\n",
        '"Ann Lee"  Bob 1.5\nBob\tEve 2 # checked\n',
        "'Ann Lee' Bob 1,5\nBob Eve 2,0\n",
        "Ann Lee;Bob;1,500\n\n;;\nBob;Eve;2\n",
        '"Ann Lee" , "Bob" , "1,5"\n Bob , Eve , 2 ,\n',
        "WEIGHT,note,To,From\n1.5,x,Bob,Ann Lee\n2,,Eve,Bob\n",
        "Friends, 2024\nMade by;me\n\nSource;Target;Value\nAnn Lee;Bob;1,5\nBob;Eve;2\n",
        "Our class\nAnn Lee,Bob,1.5\nBob,Eve,2\n",
        "day,destination_id,origin_id,count\n1,Bob,Ann Lee,1.5\n1,Eve,Bob,2\n",
        "who,whom,strength\nAnn Lee,Bob,1.5\nBob,Eve,2\n",
        ",who,whom,weight\n0,Ann Lee,Bob,1.5\n1,Bob,Eve,2\n",
        '"from" "to" "weight"\n"1" "Ann Lee" "Bob" 1.5\n"2" "Bob" "Eve" 2\n',
        "#source,target,weight\nAnn Lee,Bob,1.5\n# a note, with, commas\nBob,Eve,2\n",
        "sep=;\nAnn Lee;Bob;1.5\nBob;Eve;2\n",
        "```csv\nAnn Lee,Bob,1.5\nBob,Eve,2\n```\n",
        "from,to,w\nAnn\xa0Lee,Bob,1\nfrom,to,w\nAnn Lee,Bob,.5\nBob,Eve,2\n",
    ],
)
def test_dialects_give_the_same_network(text):
    G = read(text)
    assert type(G) is nx.DiGraph
    assert links(G) == {("Ann Lee", "Bob"): 1.5, ("Bob", "Eve"): 2}


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        ("007,NA\nNA,1e3\n7,1000", ["007>NA", "NA>1e3", "7>1000"]),
        ("a b\nc d\nd e", ["a>b", "c>d", "d>e"]),
        ("Ann,Bob\nEve,Joe", ["Ann>Bob", "Eve>Joe"]),
        ("node1,node2\nnode3,node4\nnode4,node5", ["node1>node2", "node3>node4", "node4>node5"]),
        ("node1,node2\nAnn,Bob\nBob,Eve", ["Ann>Bob", "Bob>Eve"]),
        ("left right\n1 2\n2 3", ["1>2", "2>3"]),
        ("go,from\nfrom,to\nto,go", ["go>from", "from>to", "to>go"]),
        ("#py,#data\n#data,#ai", ["#py>#data", "#data>#ai"]),
        ("#a note\n1 2\n#3 4\n2 3", ["1>2", "2>3"]),
        ("The network of our class\n1 2\n2\t3", ["1>2", "2>3"]),
        ('"Lee, Ann" "Ray, Bob"\n"Ray, Bob" x', ["Lee, Ann>Ray, Bob", "Ray, Bob>x"]),
        ('"a"_b\tc\nc\t5" disk', ['"a"_b>c', 'c>5" disk']),
        ("<b>x</b>,=1+1", ["<b>x</b>>=1+1"]),
        ("Zoe\u0308,a\na,Zo\xeb", ["Zoë>a", "a>Zoë"]),
        ("1 2 3\n2 3 1\n3 1 2", ["1>2", "2>3", "3>1"]),
        ("% bip unweighted\n1 1\n1 2", ["left 1>right 1", "left 1>right 2"]),
    ],
)
def test_labels_and_first_rows(text, pairs):
    assert [f"{u}>{v}" for u, v in read(text).edges] == pairs


@pytest.mark.parametrize(
    ("text", "directed", "expected"),
    [
        ("a b 1\nb a 2\na b 4", None, {("a", "b"): 5, ("b", "a"): 2}),
        ("a b 1\nb a 2\na b 4", False, {("a", "b"): 7}),
        ("a b\na b\nb b", None, {("a", "b"): 2, ("b", "b"): 1}),
        ("% sym weighted\n1 2 -3 999", None, {("1", "2"): -3}),
        ("# Undirected graph: x.txt\n1 2", None, {("1", "2"): None}),
        ("# Undirected graph: x.txt\n1 2", True, {("1", "2"): None, ("2", "1"): None}),
        (
            "Source,Target,Type\na,b,Undirected\nb,c,Directed",
            None,
            {("a", "b"): None, ("b", "a"): None, ("b", "c"): None},
        ),
    ],
)
def test_direction_and_repeats(text, directed, expected):
    assert links(read(text, directed=directed)) == expected


def test_options_choose_columns():
    text = "id,eater,food,kg\n1,fox,hare,2\n2,hare,grass,n/a"
    expected = {("hare", "fox"): None, ("grass", "hare"): None}
    assert links(read(text, source="Food", target="eater")) == expected
    assert links(read(text, source=2, target=1, header=True, weight=False)) == expected
    assert links(read(text, source=2, target=1, weight="id"))["grass", "hare"] == 2
    assert list(read("from,to", header=False).edges) == [("from", "to")]
    assert list(read("a:b", delimiter=":").edges) == [("a", "b")]


@pytest.mark.parametrize(
    ("cell", "decimal", "value"),
    [
        ("1,234", ",", 1.234),
        ("1,234", ".", 1234),
        ("0,125", None, 0.125),
        ("1,234.5", None, 1234.5),
        ("1.234,5", None, 1234.5),
        ("1\xa0234,5", None, 1234.5),
    ],
)
def test_numbers(cell, decimal, value):
    assert read(f"a\tb\t{cell}", decimal=decimal)["a"]["b"]["weight"] == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n \n", "empty"),
        ("source,target\n", "no links"),
        ("a,b\nb,c\nc\nc,d", "line 3.*source and a target"),
        ("a,b,1\nb,c,2\nTotal,,3", "line 3.*source and a target"),
        ("a,b,1\n\nb,c,n/a", "line 3.*'n/a'.*weight=False"),
        ("a,b,nan\nb,c,1", "line 1.*'nan'.*weight=False"),
        ("a,b,1\nb,c,1e999", "line 2.*weight=False"),
        ("a\tb\t1\nb\tc\t1,234", "line 2.*decimal="),
        ("from,to,weight\na,b,1,5", "line 2: 4 cells"),
        ("a b\nb c\nAnn Lee c", "line 3.*quotes"),
        ('a,b\nb,"c\nc,d', "line 2.*quote"),
        ("hunter,hunted\nfox,hare\nhare,grass", "line 1.*header=True"),
        ("id,year,eater,food\n1,2020,fox,hare", "source= and target=.*'eater'"),
        ("a:b\nb:c", "line 1.*delimiter="),
        ("0 1\n1 0", "format='matrix'"),
        ("0 1 0 0\n1 0 1 0\n0 1 0 1", "not a square matrix"),
        (",x,y\na,1,0\nb,0,1\nc,1,1", "not a square matrix"),
        (",a,b\na,0,1\nb,yes,0", "line 3.*'yes'"),
        (",a,b,c\nA1,0,1,0\nb,1,0,1\nc,0,0,0", "line 1.*no rows called 'a'"),
        ("target,weight\na,1", "source= and target="),
        ("a b c\nb c\nc a d e", "line 1: 3 cells"),
        ("a likes b\nb likes c", "source= and target="),
        ("a,b\nc", "line 2.*source and a target"),
        ('{"nodes": [], "links": []}', "JSON"),
    ],
)
def test_errors_name_the_line_and_the_way_on(text, message):
    with pytest.raises(ValueError, match=f"(?s){message}"):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,0,2,0\nb,0,0,1\nc,0,0,0",
        "Who calls whom\n\nname;a;b;c\nb;;-;1\nc;;;\na;NA;2,0;",
        "a b c\na 0 2 0\nb 0 0 1\nc 0 0 0",
        "a,b,c\n0,2,0\n0,0,1\n0,0,0",
        ",a,b,c\n,0,2,0\n,0,0,1\n,0,0,0",
        ",,a,b,c\n,a,0,2,0\n,b,0,0,1\n,c,0,0,0",
        "a,0,2,0\nb,0,0,1\nc,0,0,0",
    ],
)
def test_matrix_layouts(text):
    G = read(text)
    assert G.is_directed()
    assert links(G) == {("a", "b"): 2, ("b", "c"): 1}


def test_matrices_from_numpy_pandas_and_r():
    A, file = np.array([[0, 2.5, 0], [2.5, 0, 0], [0, 0, 0]]), io.BytesIO()
    np.savetxt(file, A)
    frame = pd.DataFrame(A)
    for text in (file.getvalue().decode(), frame.to_csv(), frame.to_csv(index=False)):
        G = read(text)
        assert (type(G), list(G), links(G)) == (nx.Graph, ["0", "1", "2"], {("0", "1"): 2.5})
    assert list(read('"","A.B","X7"\n"A B",0,1\n"7",0,0').edges) == [("A B", "7")]
    assert links(read("0 3\n3 1", format="matrix", directed=True)) == {
        ("0", "1"): 3,
        ("1", "0"): 3,
        ("1", "1"): 1,
    }


def test_edge_list_from_networkx(tmp_path):
    G = nx.DiGraph([("a", "b", {"kind": "x y", "weight": 2.5}), ("b", "c", {})])
    nx.write_edgelist(G, tmp_path / "links")
    assert links(read_network(tmp_path / "links")) == {("a", "b"): 2.5, ("b", "c"): 1}


def test_excel():
    table = [["Calls"], [], [None, "From", "To", "Weight"], [None, 7.0, "007", 1.5]]
    data = workbook(Notes=[["by", "me"]], Data=table)
    assert links(read_network(data)) == {("7", "007"): 1.5}
    assert list(read_network(data, sheet="notes").edges) == [("by", "me")]
    matrix = [[None, "a", "b"], ["a", None, 2], ["b", 2, None]]
    assert links(read_network(workbook(S=matrix))) == {("a", "b"): 2}
    with pytest.raises(ValueError, match="sheet=.*'May', 'June'"):
        read_network(workbook(May=table, June=table))


@pytest.mark.parametrize(
    "groups",
    [
        b"a 1\nb 2\nz 3",
        b"Teams\nperson;team\na;1\nb;2\nc;",
        b"Group,Label,Id\n1,Ann,a\n2,Bob,b",
        workbook(S=[["a", 1], ["b", 2]]),
    ],
    ids=["bare", "title", "columns", "excel"],
)
def test_groups(groups):
    assert dict(read("a b\nb c", groups=groups).nodes(data="group")) == {
        "a": "1",
        "b": "2",
        "c": None,
    }


def test_groups_that_need_attention():
    wide = b"id,age,town\na,20,Pecs\nb,30,Eger"
    assert read("a b", groups=wide, group_column="town").nodes["b"]["group"] == "Eger"
    for groups, message in [(wide, "group_column="), (b"x,1", "no node"), (b"a,1\na,2", "line 2")]:
        with pytest.raises(ValueError, match=f"groups: .*{message}"):
            read("a b", groups=groups)
