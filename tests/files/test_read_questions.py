"""Tables that a guess would mix up or cut short, and what the reader offers for them."""

import gzip
import io
import pickle
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from answers import assert_links

import hyptools as ht
from hyptools.files import read_network, summary
from hyptools.files.question import Question
from hyptools.files.report import caveats

CASES = Path(__file__).parent / "cases"
JOIN = CASES / "join.csv"


def question(source, **options):
    with pytest.raises(Question) as error:
        read_network(source, **options)
    return error.value


def offers(source, **options):
    return [reading.options for reading in question(source, **options).readings]


def test_a_question_is_data():
    asked = question(b"Debts\n" + (CASES / "code_beside_amount.csv").read_bytes())
    assert asked.rows[:2] == [
        ["lender", "borrower", "amount", "rating"],
        ["Aland", "Borea", "12.5", "2"],
    ]
    found = [
        (reading.options["weight"], reading.nodes, reading.links) for reading in asked.readings
    ]
    assert found == [("amount", 4, 6), (False, 4, 6), ("rating", 4, 4)]
    assert str(asked).splitlines()[1].endswith("keeps every row (4 nodes, 6 links)")
    copy = pickle.loads(pickle.dumps(asked))
    assert (str(copy), copy.readings, copy.rows) == (str(asked), asked.readings, asked.rows)


def test_without_weights_a_code_deletes_no_link():
    text = (CASES / "code_beside_amount.csv").read_text()
    frame = pd.read_csv(io.StringIO(text))
    alone = frame.drop(columns="amount")
    counted = frame.rename(columns={"rating": "count"})
    assert offers(frame.iloc[:, [0, 1, 3, 2]].to_csv(header=False, index=False).encode())
    for source in (text.encode(), frame, counted, alone, alone.rename(columns={"rating": "x"})):
        assert read_network(source, weight=False).size() == 6


@pytest.mark.parametrize(
    ("file", "first"),
    [
        ("evidence_scores.tsv", {"weight": "combined_score"}),
        ("visits.csv", {"source": "insectName", "target": "plantName"}),
        ("wide_hash_header.tsv", {"source": "Target Symbol", "target": "Compound"}),
        ("time_first.txt", {"source": 1, "target": 2}),
        ("sign_code.tsv", {"weight": False}),
    ],
)
def test_the_likeliest_reading_is_first(file, first):
    assert offers(CASES / file)[0] == first


def test_an_insect_is_never_linked_to_its_own_family():
    assert {(o["source"][:5], o["target"][:5]) for o in offers(CASES / "visits.csv")} == {
        ("insec", "plant")
    }


def test_two_flows_are_two_directions():
    asked = question(CASES / "two_flows.csv")
    assert "either choice drops one direction" in asked.question
    back = read_network(CASES / "two_flows.csv", **asked.readings[1].options)
    assert back["Borea"]["Aland"]["weight"] == 2.5


def test_a_reading_that_needs_two_answers_has_both():
    data = b"hunter,hunted\nfox,hare\nhare,grass"
    assert offers(data, nodes=b"a,b\nfox,hare\nhare,fox")[0] == {"header": True, "node_id": "a"}


def test_a_remedy_that_fails_is_not_offered():
    with pytest.raises(ValueError, match="'few' is not a finite.*stops here.*no node") as error:
        read_network(b"from,to,weight\na,b,few\nb,c,1", nodes=b"id,name\n1,Ann")
    assert "weight=False" not in str(error.value)


@pytest.mark.parametrize("name", ["join_rank", "join_index"])
def test_a_rank_and_row_numbers_lose_to_the_ids(name):
    path = CASES / f"{name}.nodes.csv"
    for nodes in (path, pd.read_csv(path)):
        assert read_network(JOIN, nodes=nodes).has_edge("Ann", "Bob")


@pytest.mark.parametrize(
    ("table", "offered"),
    [
        ("id,student_id,name\n1,2,A\n2,3,B\n3,4,C\n4,5,D\n5,1,E", ["student_id", "id"]),
        ("id,name,zone\nS1,A,1\nS2,B,2\nS3,C,3", ["zone"]),
        ("id,name,zone_id\nS1,A,1\nS2,B,2\nS3,C,3", ["zone_id"]),
        ("zone,station\n1,S1\n2,S2\n3,S3", ["zone"]),
        ("name,team\nA,1\nB,2\nC,3", ["team"]),
        ("rank,name\n3,A\n1,B\n2,C\n5,D\n4,E", ["rank", "rows from 1"]),
        ("name,rank\nA,3\nB,1\nC,2\nD,5\nE,4", ["rank", "rows from 1"]),
        (",name\n0,A\n1,B\n2,C\n3,D\n4,E", [0, "rows from 1"]),
        ("Ada\nBram\nCleo\nDov\nEli", ["rows from 1"]),
    ],
)
def test_columns_that_may_match_by_chance_are_asked_about(table, offered):
    found = [options["node_id"] for options in offers(JOIN, nodes=table.encode())]
    assert found[: len(offered)] == offered


def test_ids_that_match_nothing_are_shown():
    with pytest.raises(ValueError, match="names no node.*'id' has 'S1', 'S2', 'S3'"):
        read_network(JOIN, nodes=b"id,name,zone\nS1,A,1\nS2,B,1\nS3,C,2")


@pytest.mark.parametrize(
    "table",
    [
        "id,name,manager_id\n1,Ann,2\n2,Bob,3\n3,Cy,1",
        "nr,name,dept_code,postcode\n1,Ann,1,AB1\n2,Bob,2,AB2\n3,Cy,2,AB3\n4,Dee,3,AB4",
        "id,name\n1.0,Ann\n2.0,Bob",
        "# index, id, name\n1,2,Ann\n2,3,Bob\n3,4,Cy",
        ",name,age\n2,Bob,31\n1,Ann,45\n3,Cy,2\n4,Dee,50\n5,Eve,50",
    ],
)
def test_tables_of_nodes_that_need_no_option(table):
    assert read_network(JOIN, nodes=table.encode()).has_edge("Ann", "Bob")


def test_links_that_give_numbers_of_rows():
    files = {"source": CASES / "row_numbers.csv", "nodes": CASES / "row_numbers.nodes.csv"}
    assert offers(**files) == [{"node_id": "rows from 1"}]
    G = read_network(files["source"], nodes=files["nodes"], node_id="rows from 1")
    assert_links(G, "Ada>Bram Ada>Cleo Bram>Cleo Cleo>Dev")


def test_a_missing_name_leaves_the_id():
    path = CASES / "missing_names.nodes.csv"
    for nodes in (path, pd.read_csv(path)):
        G = read_network(CASES / "missing_names.csv", nodes=nodes)
        assert_links(G, "ada>2 2>cleo cleo>dev")
        assert summary(G).notes["nodes without a name"] == "1 ('2')"
    assert "Nan" in read_network(JOIN, nodes=b"id,name\n1,Nan\n2,Bob")


def test_frames_keep_their_types():
    links = pd.DataFrame({"from": [1, 2, 2], "to": ["2", "3", "3"], "km": [5, 6, 7]})
    G = read_network(links)
    assert list(G.edges(data="km")) == [(1, 2, 5), (2, "3", 6), (2, "3", 7)]
    assert read_network(links, weight="km", weights_as="lengths")[2]["3"]["weight"] == 6
    day = pd.Timestamp("2020-01-01")
    nodes = pd.DataFrame({"name": ["Bob", "Ann"], "paid": [True, False], "day": day}, index=[2, 1])
    H = read_network(links, nodes=nodes)
    assert H.nodes["Bob"] == {"paid": True, "day": day, "label": "Bob", "id": 2}
    grid = nx.grid_2d_graph(2, 3)
    assert set(read_network(nx.to_pandas_edgelist(grid)).edges) == set(grid.edges)


@pytest.mark.parametrize("text", ["1,2\n2,3\n3,1\n3,4", "Ann,Bob\nBob,Cy\nCy,Ann\nCy,Di"])
def test_a_link_that_pandas_took_for_the_header(text):
    first = question(pd.read_csv(io.StringIO(text))).readings[0]
    assert (first.options, first.nodes, first.links) == ({"header": False}, 4, 4)


def test_no_text_from_a_frame_has_a_type_of_ours():
    years = pd.DataFrame({"from": list("aab"), "to": list("bcc"), 2020: [0, 1, 1], 2021: [1, 0, 1]})
    assert read_network(years, **offers(years)[1]).size() == 2
    G = read_network(years, weight=False, nodes=pd.DataFrame({"id": ["a", "b"], "seat": [1, "x"]}))
    assert type(G.nodes["a"]["seat"]) is str


def test_the_index_of_a_frame_is_used_where_it_holds_nodes():
    calls = pd.DataFrame({"from": list("aab"), "to": list("bbc"), "min": [1, 2, 3]})
    assert_links(read_network(calls.groupby(["from", "to"]).sum(), weight="min"), "a>b:3 b>c:3")
    survey = pd.DataFrame(
        {"name": list("abc"), "friend1": list("bca"), "friend2": ["c", None, None]}
    )
    assert_links(read_network(survey.set_index("name")), "a>b a>c b>c c>a")
    sales = pd.DataFrame({"seller": list("ab"), "buyer": list("bc")}, index=["i7", "i8"])
    assert_links(read_network(sales.rename_axis("invoice")), "a>b b>c")


def test_a_row_of_sums_is_no_node():
    ring = nx.to_pandas_edgelist(nx.cycle_graph(list("abcde"), nx.DiGraph))
    table = pd.crosstab(ring.source, ring.target, margins=True)
    assert_links(ht.largest_component(table), "a>b b>c c>d d>e e>a")
    links = pd.DataFrame({"from": [1, 2, 3], "to": [2, 3, 1], "weight": 2})
    links.loc["Total"] = links.sum()
    for source in (links, links.to_csv().encode(), b"from,to,n\na,b,1\nTotal,Total,3\nb,c,2"):
        with pytest.raises(ValueError, match="row of sums"):
            read_network(source)


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("parent,child\n0,1\n0,2\n1,3", "0>1 0>2 1>3"),
        ("from,to\n1.0,2\n2,3.0\n3.0,x", "1>2 2>3 3>x"),
        ("from,to\n2,2.0\n2.0,2.1", "2>2.0 2.0>2.1"),
        ("from,to\n7,007\n007,7.0\nNA,7", "7>007 007>7.0 NA>7"),  # a released exercise asks this
        ("from,to,note\na,b\nb,c,late\nc,a", "a>b b>c c>a"),
        ("from,to,via\na,b\nb,c,b\nc,a,a", "a>b b>c c>a"),
        ("# undirected\n,a,b,c\na,0,5,0\nb,2,0,1\nc,0,1,0", "a>b:5 b>a:2 b>c:1 c>b:1"),
        ("# undirected\n,a,b,c\na,0,1,0\nb,1,0,1\nc,0,0,0", "a>b b>a b>c"),
        ("c,b,a,name\n0,1,0,a\n2,0,0,b\n0,0,0,c", "a>b:1 b>c:2"),
        ((CASES / "roads.tntp").read_text(), "1>2 2>1 2>3 3>1"),
    ],
)
def test_labels_and_rows_are_kept_as_they_are_meant(text, answer):
    assert_links(read_network(text.encode()), answer)


@pytest.mark.parametrize("delimiter", " ,\t")
@pytest.mark.parametrize("data", [False, True, ["weight"]])
def test_the_tuples_that_networkx_writes(delimiter, data):
    G = nx.grid_graph([2, 2, 2])
    nx.set_edge_attributes(G, 2, "weight")
    text = "\n".join(nx.generate_edgelist(G, delimiter, data))
    assert set(read_network(text.encode()).edges) == {(str(u), str(v)) for u, v in G.edges}


@pytest.mark.parametrize(
    "third", [("Type", "x", "x"), ("km", "2.5", "7"), ("year", "2020", "2021")]
)
def test_a_row_that_lacks_a_cell(third):
    text = "from,to,{}\np,q,{}\np-s,{}\nq,r,{}".format(*third, third[1])
    for source in (text.encode(), pd.read_csv(io.StringIO(text))):
        with pytest.raises(ValueError, match=f"line 3: .* lacks a cell.*'{third[0]}'"):
            read_network(source)


def test_sums_for_each_source_are_pointed_out():
    assert "sums" in summary(read_network(b"from,to,n\na,b,1\na,Total,1")).notes


def test_links_listed_both_ways():
    G = read_network(CASES / "both_ways.csv")
    assert "every link is listed in both directions" in summary(G).rows["direction"]
    assert "both directions" in caveats(G)[0]
    with pytest.warns(UserWarning, match="100% of the links have a reverse link"):
        ht.metrics.hide_links(G, 0.25)
    ht.metrics.hide_links(G.to_undirected(), 0.25)
    trade = read_network(b"from,to,value\na,b,1\nb,a,2\nb,c,1\nc,b,1")
    assert "both directions" not in summary(trade).rows["direction"]


def test_the_summary_has_typed_facts_that_other_formats_can_store(tmp_path):
    G = read_network(b"from,to\n1,2\n1,2\n2,3", nodes=b"age,Nr,name,club\n31,1,A,x\n45,2,B,y")
    nx.write_gexf(G, tmp_path / "a.gexf")
    nx.write_graphml(G, tmp_path / "a.graphml")
    for found in (summary(G), summary(nx.read_graphml(tmp_path / "a.graphml"))):
        assert (found.id_column, found.name_column) == ("Nr", "name")
        assert found.attribute_columns == ("age", "club") and found.weights_are_counts
    assert repr(found).splitlines()[:-1] == [f"{k}: {v}" for k, v in found.rows.items()]
    assert not summary(read_network(b"a,b,2\na,b,1")).weights_are_counts


def test_caveats_of_a_graph_from_an_old_pickle():
    G = nx.DiGraph([(1, 2)], read_format="edge list", read_pairs_left_out="5, as 0 is no link")
    assert caveats(G) == ["Rows with the weight 0 were not taken as links."]


def test_large_files_are_refused_for_their_size():
    with pytest.raises(ValueError, match="cells other than 0, and the limit is 5,000,000"):
        read_network(gzip.compress((b"1," * 2499 + b"1\n") * 2500, compresslevel=1))
    with pytest.raises(ValueError, match="3,300,002 elements, and the limit"):
        read_network(b"<graphml><graph>" + b"<edge/>" * 3_300_000 + b"</graph></graphml>")
    with pytest.raises(ValueError, match="3,300,001 elements, and the limit"):
        read_network(b"[" + b"[0,1]," * 3_300_000 + b"]")


def test_json_records_with_unknown_keys():
    data = b'[{"kg":1.5,"eater":"fox","food":"hare"},{"kg":2.5,"eater":"hare","food":"x"}]'
    assert offers(data)[0] == {"source": "eater", "target": "food"}
