"""The formats of network programs, by their specifications and as the programs write them."""

import json

import networkx as nx
import pandas as pd
import pytest
from answers import assert_links

from hyptools.files import read_network, summary

RING = "Ada>Bram Bram>Cleo Cleo>Ada"
NAMES = "labels:\nAda,Bram,Cleo\n"
MARKET = "%%MatrixMarket matrix coordinate "


def read(text, **options):
    return read_network(text.encode(), **options)


def graphml(keys="", node="", edge=""):
    return (
        f'<graphml xmlns:y="http://www.yworks.com/xml/graphml">{keys}'
        f'<graph edgedefault="directed"><node id="a">{node}</node><node id="b"/>'
        f'<edge source="a" target="b">{edge}</edge></graph></graphml>'
    )


def gexf(keys="", node="", edge=""):
    return (
        f'<gexf><graph defaultedgetype="directed" mode="dynamic" timeformat="date">{keys}<nodes>'
        f'<node id="0" label="a">{node}</node><node id="1" label="b"/></nodes>'
        f'<edges><edge source="0" target="1">{edge}</edge></edges></graph></gexf>'
    )


def d3(nodes, links, key="links", **more):
    links = [dict(zip(("source", "target", "value"), link)) for link in links]
    return json.dumps({"nodes": nodes, key: links, **more}, indent=1)


FILES = [
    # UCINET DL.
    (f"dl n=3\nformat = fullmatrix\n{NAMES}data:\n0 1 0\n0 0 1\n1 0 0", RING),
    ("DL N = 3\nData:\n0 2 0 2 0\n1 0 1 0", "1-2:2 2-3:1"),
    (f"dl n 3 diagonal=absent\n{NAMES}data:\n1 0\n0 1\n1 0", RING),
    ("dl n=3 format=lowerhalf\ndata:\n0\n1 0\n0 1 0", "1-2 2-3"),
    ("dl n=3, format=upperhalf, diagonal absent\ndata:\n1 0\n1", "1-2 2-3"),
    ("dl n=2\nlabels embedded\ndata:\nAda Bram\nAda 0 1\nBram 0 0", "Ada>Bram"),
    ("dl n=2\nrow labels embedded\ndata:\nAda 0 1\nBram 0 0", "Ada>Bram"),
    (f"dl n=3 format=edgelist1\n{NAMES}data:\n1 2 1.5\n2 3 2\n3 1 0", "Ada>Bram:1.5 Bram>Cleo:2"),
    ("DL n=3\nformat = edgelist1\nlabels embedded:\ndata:\nAda Bram\nbram Cleo\nCleo Ada", RING),
    ('dl n=2 format=el1 labels embedded data:\n"Ada L",Bram', "Ada_L>Bram"),
    ("dl\nformat=nodelist1\nn=4\ndata:\n1 2 3\n2 3\n4", "1>2 1>3 2>3 4"),
    (
        f"dl n=3\n{NAMES}format=nodelist1\nlabels embedded\ndata:\nCleo Ada Bram",
        "Cleo>Ada Cleo>Bram",
    ),
    # DOT.
    ('graph "my net" { a -- b -- c [weight=2]; d }', "a-b:2 b-c:2 d"),
    ("// x\nDiGraph G\n{\ngraph [rankdir=LR]; node [shape=box]\nsize=4\na->{b c}\n}", "a>b a>c"),
    ("digraph { subgraph cluster_0 { edge [weight=3]; a -> b } b:p:n -> c }", "a>b:3 b>c:1"),
    ('digraph { "A \\"B\\"" -> "c" + "d" [label=<<b>x</b>>, color="#f00"] }', 'A_"B">cd'),
    ("strict digraph { a -> b [weight=2]; a -> b }", "a>b:2"),
    ("digraph { a -> b; a -> b; /* a -> z */ b -> c [dir=both] }", "a>b:2 b>c:1 c>b:1"),
    ("digraph {\n 0 -> 1 [\n weight=NaN\n ];\n 1 -> 2 [\n weight=2\n ];\n}", "0>1:1 1>2:2"),
    # LGL.
    ("# Ada\nBram\nCleo\n# Bram\nCleo\n# Dov\n", "Ada-Bram Ada-Cleo Bram-Cleo Dov"),
    ("# 0\n1 2\n2 5\n# 1\n2 1\n", "0-1:2 0-2:5 1-2:1"),
    ("# Ada\nBram 0.5\nCleo 1\n", "Ada-Bram:0.5 Ada-Cleo:1"),
    ("# 0\n2 3\n3 1.5\n# 1\n3 2\n", "0-2:3 0-3:1.5 1-3:2"),
    # JSON.
    (d3([{"name": "a"}, {"name": "b"}, {"name": "c"}], [(1, 0, 2)]), "b>a:2 c"),
    (d3([{"id": "a"}, {"id": "b"}], [(1, 0)]), "b>a"),
    (d3([{"id": 1}, {"id": 2}, {"id": 3}], [(0, 1), (1, 2)]), "1>2 2>3"),
    (d3([{"id": 1}, {"id": 0}], [(1, 0)], "edges", directed=False), "1-0"),
    (d3([{"name": "a"}, {"name": "b"}], [("a", "b")]), "a>b"),
    (d3(["a", "b"], [(0, 1)]), "a>b"),
    (d3([{"id": "a"}, {"id": "b"}], [({"id": "a", "x": 1}, {"id": "b"})]), "a>b"),
    ('{"nodes": [{"id": 1}, {"id": 2}], "edges": [{"from": 2, "to": 1, "arrows": "to"}]}', "2>1"),
    ('{"graph": {"directed": false, "nodes": {"a": {}, "b": {}}, "edges": [["a", "b"]]}}', "a-b"),
    ('[["a", "b"], ["b", "c"]]', "a>b b>c"),
    # GraphML, GEXF and GML: an attribute that is not needed never stops a file.
    (graphml('<key id="k" attr.name="n" attr.type="int"/>', '<data key="k">NA</data>'), "a>b"),
    (graphml('<key id="k" attr.name="n" attr.type="long"><default/></key>'), "a>b"),
    (graphml(node='<data key="undeclared">1</data><port name="p"/>'), "a>b"),
    (graphml('<key id="k" attr.name="value"/>', edge='<data key="k">likes</data>'), "a>b"),
    (graphml('<key id="weight" attr.type="double"/>', edge='<data key="weight">NaN</data>'), "a>b"),
    (graphml(edge='<data key="weight">\n 0 </data>'), "a>b:0"),
    (gexf(node='<attvalues><attvalue for="x" value="1"/></attvalues><color r="x"/>'), "a>b"),
    (gexf(node='<spells><spell start="2020-01-01"/></spells>'), "a>b"),
    (
        gexf(
            '<attributes class="edge"><attribute id="0" title="Weight" type="bigdecimal"/>'
            "</attributes>",
            edge='<attvalues><attvalue for="0" value="2.5" start="2020-01-01"/></attvalues>',
        ),
        "a>b:2.5",
    ),
    ("graph [ directed 1 node [ id 1 x +INF ] node [ id 2 ] edge [ source 1 target 2 ] ]", "1>2"),
    (
        "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 directed 0 ] ]",
        "1-2",
    ),
    ('graph [ node [ id 1 Modularity Class "2" ] edge [ source 1 target 1 ] ]', "1-1"),
    # Matrix Market and Pajek.
    (MARKET + "double general\n2 2 1\n1 2 +1.5D+1", "1>2:15"),
    (MARKET[1:].upper() + "PATTERN SYMMETRIC\n2 2 1\n2 1", "1-2"),
    (MARKET + "real skew-symmetric\n2 2 1\n2 1 3", "2>1:3 1>2:-3"),
    (MARKET + "integer general\n3 3 2\n1 2 4\n2 3 0", "1>2:4 3"),
    ("*Vertices 2\n*Matrix\n0 1,5\n0 0", "1>2:1.5"),
    ("*Network visits\nMay 2020\n*Vertices 2\n*Arcs\n1 2 0,5", "1>2:0.5"),
]


@pytest.mark.parametrize(("text", "answer"), FILES, ids=[str(i) for i in range(len(FILES))])
def test_file(text, answer):
    assert_links(read(text), answer)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiDiGraph])
def test_json_from_networkx(kind):
    G = kind([("a", 7, {"weight": 2.5}), (7, "c", {"weight": 1})])
    G.add_node("z", group="g")
    for data in (nx.node_link_data(G, edges="links"), nx.node_link_data(G, edges="edges")):
        assert read(json.dumps(data)).nodes["z"] == {"group": "g"}
    for data in (nx.node_link_data(G, edges="edges"), nx.cytoscape_data(G)):
        answer = "a>7:2.5 7>c:1 z"
        assert_links(read(json.dumps(data)), answer.replace(">", ">" if G.is_directed() else "-"))


@pytest.mark.parametrize(
    "text",
    [
        graphml('<key id="v_name" for="node" attr.name="name"/>', '<data key="v_name">Ada</data>'),
        graphml(
            node='<data key="d"><y:ShapeNode><y:NodeLabel>Ada<y:LabelModel/></y:NodeLabel>'
            "</y:ShapeNode></data>"
        ),
        'graph [ node [ id "a" name "Ada" ] node [ id 2 ] edge [ source "a" target 2 ] ]',
        "digraph { a [name=Ada]; a -> b }",
        d3([{"id": "a", "name": "Ada"}, {"id": "b"}], [("a", "b")]),
    ],
    ids=["igraph GraphML", "yEd", "igraph GML", "igraph DOT", "JSON"],
)
def test_the_text_to_show_is_the_label(text):
    assert list(read(text).nodes(data="label"))[0] == ("a", "Ada")


def test_weight_0_in_a_graph_file_is_a_link_unless_every_pair_is_listed():
    G = nx.complete_graph(4, nx.DiGraph)
    nx.set_edge_attributes(G, {(u, v): int(v == u + 1) for u, v in G.edges}, "weight")
    assert_links(read("\n".join(nx.generate_gml(G))), "0>1 1>2 2>3")
    assert "links of weight 0: 1, kept" in repr(summary(read("*Vertices 2\n*Arcs\n1 2 0")))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("*Vertices 1000000000", "limit of 1,000,000"),
        ("dl n=1000000000 data:", "limit of 1,000,000"),
        ("dl n=3 data:\n0 1 0\n0 0 1", "needs 9 cells, not 6"),
        ("dl nr=2 nc=3 data:\n0 1 0\n0 0 1", "UCINET.*Pajek"),
        ("dl n=2 format=blockmatrix data:", "UCINET.*Pajek"),
        ("dl n=2 format=edgelist1 data:\n1 3", "line 2: '3'"),
        ("digraph {\na -> b\nb -> ;\n}", "line 3.*DOT"),
        ("digraph { a -> b", "cut short"),
        ("digraph { a } digraph { b }", "out of place"),
        ("digraph " + "{" * 5000, "too deeply"),
        (d3([{"id": "a"}], [("a", "z")]), "'z'"),
        ('{"a": ["b"]}', "node-link"),
        ("[[0, 1, 0], [0, 0, 1], [1, 0, 0]]", "matrix"),
        ("nodedef>name VARCHAR,label VARCHAR\na,A", "GDF.*GraphML"),
        ("*Node data\nID sex\na f\n*Tie data\nfrom to\na a", "VNA.*GraphML"),
        ("1 Ada\n2 Bram\n#\n1 2", "TGF.*GraphML"),
        ("c roads\np sp 2 1\na 1 2 5", "DIMACS.*GraphML"),
        (MARKET + "complex general\n2 2 1\n1 2 1 1", "complex"),
    ],
    ids=lambda text: text[:30],
)
def test_errors_name_the_cause(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize("count", [4, 5, 14])
@pytest.mark.parametrize("first_row", [0, 1])
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("names", ["0 1 2", "V1 V2 V3", "X1 X2 X3", "row col Freq"])
def test_links_as_r_and_pandas_write_them(names, weighted, first_row, count):
    """Numbered rows and columns make neither a matrix nor a survey."""
    people = ["Ann", "Bob", "Cy", "Di", "Ed", "Flo", "Gus", "Hal"]
    links = [(people[u], people[v]) for u, v in nx.gnm_random_graph(8, count, 0, True).edges]
    table = pd.DataFrame(links, range(first_row, first_row + count), names.split()[:2])
    if weighted:
        table[names.split()[2]] = table.index % 9 + 1
    assert set(read(table.to_csv()).edges) == set(links)


def test_the_numbers_of_pandas_above_names_are_no_link():
    assert_links(read("0,1\nAda,Bram\nBram,Cleo\nCleo,Ada\n"), RING)
    assert_links(read("0,1\n1,2\n2,0\n"), "0>1 1>2 2>0")


def test_numbered_rows_beside_two_friends_may_be_either():
    text = ",friend1,friend2\n1,2,3\n2,3,4\n3,4,1\n4,1,2\n"
    with pytest.raises(ValueError, match="(?s)source=0, target='friend'.*source='friend1'"):
        read(text)
    assert read(text, source=0, target="friend").size() == 8
    assert_links(read(text, source="friend1", target="friend2"), "2>3 3>4 4>1 1>2")


@pytest.mark.parametrize(
    "text",
    [
        ",2019,2020\nUSA,31,45\nCAN,12,17\nMEX,8,9\n",  # figures by country
        "id,q1,q2\n1,2,3\n2,3,dk\n3,4,1\n4,1,2\n",  # perhaps a survey, with one answer in words
    ],
)
def test_two_columns_of_numbers_beside_labels_are_not_yet_links(text):
    with pytest.raises(ValueError, match="source="):
        read(text)
