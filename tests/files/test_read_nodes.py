"""A table of nodes beside the links, a column of parents, and what a map's reader is told."""

import io
import json
import zipfile

import networkx as nx
import openpyxl
import pandas as pd
import pytest
from answers import assert_links

import hyptools as ht
from hyptools.files import read_network, summary
from hyptools.files.report import caveats

LINKS = b"from,to\n1,2\n2,3\n3,1\n"
NAMED = "Ann>Bob Bob>Cy Cy>Ann"
PEOPLE = pd.DataFrame({"id": [1, 2, 3], "name": ["Ann", "Bob", "Cy"], "pay": [1.5, 2, 3]})


def read(nodes, links=LINKS, **options):
    return read_network(links, nodes=nodes.encode(), **options)


@pytest.mark.parametrize(
    "text",
    [
        PEOPLE.to_csv(),
        PEOPLE.to_csv(index=False),
        PEOPLE.to_csv(index=False, sep=";", decimal=","),
        PEOPLE.set_index(PEOPLE.index + 1)[::-1].to_csv(),
        PEOPLE[["pay", "name", "id"]].to_csv(index=False, sep="\t"),
        "Staff\n\n" + PEOPLE.to_csv(index=False),
        "# " + PEOPLE.to_csv(index=False),
        '"id" "name" "pay"\n"7" 1 "Ann" 1.5\n"8" 2 "Bob" 2\n"9" 3 "Cy" 3',
        "nr,person,pay\n1,Ann,1.5\n2,Bob,2\n3,Cy,3",
        "id,pay,First name\n1,1.5,Ann\n2,2,Bob\n3,3,Cy",
    ],
)
def test_names_become_labels_and_numbers_stay_numbers(text):
    G = read(text)
    assert_links(G, NAMED)
    assert G.nodes["Ann"] == {"pay": 1.5, "label": "Ann", "id": "1"}


def test_a_table_without_a_header():
    assert_links(read("1,Ann\n2,Bob\n3,Cy"), NAMED)
    assert dict(read("9 x\n1 x\n2 y\n3 x").nodes(data="group")) == {"1": "x", "2": "y", "3": "x"}


def test_kinds_of_value():
    G = read("id,age,zip,area,Label\n1,31,01234,NA,x\n2,NA,20095,EU,x\n3,45,80331,EU,x")
    assert G.nodes["1"] == {"age": 31, "zip": "01234", "area": "NA", "Label": "x"}
    assert type(G.nodes["1"]["age"]) is int and "age" not in G.nodes["2"]
    assert list(read("id,label\n1,0\n2,1\n3,1").nodes(data="label")) == [(i, None) for i in "123"]


def test_no_two_nodes_are_merged_and_none_is_lost():
    G = read("id,name\n1,Ann\n2,Ann\n4,Di\n5,Ed")
    assert_links(G, "Ann_(1)>Ann_(2) Ann_(2)>3 3>Ann_(1)")
    lines = repr(summary(G)).splitlines()
    assert "nodes without a row: 1 ('3')" in lines and "rows without a node: 2 ('4', '5')" in lines


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\n01,Ann\n02,Bob", "names no node.*'1', '2', '3'"),
        ("id,name\n1,Ann\n2,Bob\n1,Cy", "line 4: '1' in column 'id' is on line 2"),
        ("id,name\n1,Lee, Ann\n2,Bob", "line 2: more cells"),
        ("", "each row needs a node"),
    ],
)
def test_errors_name_the_table(text, message):
    with pytest.raises(ValueError, match=f"in the table of nodes: .*{message}"):
        read(text)


def test_groups_come_from_a_known_or_a_chosen_column():
    text = "id,name,Type,floor\n1,Ann,a,1\n2,Bob,a,2\n3,Cy,b,2"
    assert list(dict(read(text).nodes(data="group")).values()) == ["a", "a", "b"]
    G = read(text, group_column="floor")
    assert G.nodes["Cy"]["group"] == "2" and G.nodes["Cy"]["floor"] == 2
    for groups in (b"1,x\n3,y", b"Ann,x\nCy,y"):
        assert dict(read(text, groups=groups).nodes(data="group")) == dict(
            Ann="x", Bob=None, Cy="y"
        )


def test_a_file_of_groups_keeps_its_names_and_its_measurements():
    ring = "".join(f"{i},{(i + 1) % 12}\n" for i in range(12)).encode()
    staff = "id,name,salary\n" + "".join(f"{i},P{i},{30000 + 7 * i}\n" for i in range(12))
    assert read_network(ring, groups=staff.encode()).nodes["1"] == {"group": 30007, "label": "P1"}


def test_groups_from_an_attribute_of_the_file():
    G = nx.path_graph(3)
    nx.set_node_attributes(G, {0: "x", 1: "y"}, "Club")
    data = "\n".join(nx.generate_graphml(G)).encode()
    groups = read_network(data, group_column="club").nodes(data="group")
    assert dict(groups) == {"0": "x", "1": "y", "2": None}
    with pytest.raises(ValueError, match="group_column='team'.*'Club'"):
        read_network(data, group_column="team")


def test_both_tables_in_one_workbook_or_zip():
    book, workbook, packed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    tables = {"people": PEOPLE.to_csv(index=False), "calls": LINKS.decode()}
    for title, text in tables.items():
        sheet = book.create_sheet(title)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(workbook)
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("nodes.csv", tables["people"])
        archive.writestr("edges.csv", tables["calls"])
    for file in (workbook, packed):
        assert_links(read_network(file.getvalue(), nodes=file.getvalue()), NAMED)


TREE = pd.DataFrame({"id": [1, 2, 3, 4], "name": list("abcd"), "parent": [None, 1, 1, 3]})


@pytest.mark.parametrize(
    "text",
    [
        TREE.to_csv(),  # with 1.0 for 1
        TREE.to_csv(index=False, na_rep="NA"),
        TREE.to_json(orient="records"),
        json.dumps({"nodes": json.loads(TREE.to_json(orient="records"))}),
        "id,name,parent\n1,a,1\n2,b,1\n3,c,1\n4,d,3",  # the root is its own parent
        "id,name,parent\n2,b,1\n3,c,1\n4,d,3",  # or has no row
        "ManagerID;EmployeeID;Name\n0;1;a\n1;2;b\n1;3;c\n3;4;d",
    ],
)
def test_a_column_of_parents(text):
    G = read_network(text.encode())
    assert_links(G, "1>2 1>3 3>4")
    assert G.nodes["4"]["label"] == "d"


def test_parents_under_another_name_and_in_either_direction():
    data = b"Name,Chef\nAnn,\nBob,Ann\nCy,Bob"
    assert_links(read_network(data, source="Chef", target="Name"), "Ann>Bob Bob>Cy")
    assert_links(read_network(data, source="Name", target="Chef"), "Bob>Ann Cy>Bob")


def test_the_name_is_that_of_the_file(tmp_path):
    path = tmp_path / "london.links.csv"
    path.write_bytes(LINKS)
    assert read_network(path).graph["name"] == read_network(str(path)).name == "london.links"
    assert "name" not in read_network(LINKS).graph


def test_caveats_give_counts_and_no_labels():
    G = read("id,name\n1,Ann\n7,Secret", b"from,to,weight\n1,2,1\n1,2,1\n2,3,1\n3,1,1\n3,4,0")
    found = caveats(ht.Network(ht.largest_component(G)))
    assert "may really be undirected" in found[0]
    assert found[1:] == [
        "The map shows 3 of the 4 nodes in the file.",
        "Rows with the weight 0 were not taken as links (1).",
        "Links that repeat an earlier one were merged with it (1).",
        "Some nodes have no row in the table of nodes (3).",
        "Some nodes in the table of nodes have no links, and are left out (1).",
    ]
    assert caveats(read_network(LINKS, directed=False)) == caveats(nx.path_graph(3)) == []


def test_the_summary_points_out_likely_typing_errors():
    with pytest.warns(UserWarning, match="read as text: 'pay', as line 3 has 'about 20'"):
        G = read("id,group,pay\n1,sales,10\n2,Sales,about 20\n3,works,30")
    lines = repr(summary(G)).splitlines()
    assert "numbers kept as text: 'pay', as line 3 has 'about 20'" in lines
    assert "similar groups, kept apart: 'sales', 'Sales'" in lines


def test_a_row_of_sums_is_no_child():
    with pytest.raises(ValueError, match="line 5.*sums"):
        read_network(b"id,name,parent\n1,a,\n2,b,1\n3,c,1\nTotal,,2")
