import csv
import datetime

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from graphs import random_embedding, with_dead_ends

import hyptools as ht
from hyptools.analysis.table import write_table
from hyptools.plotting.key import describe

CAVES = nx.connected_caveman_graph(4, 6)
TEXTS = ["=1+1", "007", "-5", "@sum", "#N/A", 'a,b\n"c"', "Łódź", "1e5", "bell\x07", "\ud800"]
SPELLED = [*TEXTS[:-2], r"bell\x07", r"\ud800"]


def test_a_directed_network_has_one_row_for_each_node_with_both_positions():
    G = with_dead_ends()
    emb = ht.embed(G)
    table = ht.node_table(G, emb)
    assert list(table.index) == list(table["id"]) == list(G)
    for name in ("degree", "in_degree", "out_degree"):
        assert dict(table[name]) == dict(getattr(G, name))
    np.testing.assert_array_equal(table[["source_x1", "source_x2"]], emb.source)
    np.testing.assert_array_equal(table[["target_x1", "target_x2"]], emb.target)


def test_ids_names_and_attributes_come_from_the_table_of_nodes():
    G = ht.read_network(
        b"from,to\n01,02\n02,03\n03,01\n03,04",
        directed=False,
        nodes=b"id,name,zone\n01,Bank,1\n02,Oval,2\n03,Angel,1\n04,Epping,6",
    )
    row = ht.node_table(G, ht.embed(G)).loc["Angel"]
    assert row[["id", "name", "zone", "degree"]].tolist() == ["03", "Angel", 1, 3]
    assert list(row.index[-4:]) == ["x1", "x2", "r", "theta"]


def test_table_picture_and_export_have_the_same_communities():
    G = nx.gnm_random_graph(80, 160, seed=1)  # with no clear answer, so any other run would differ
    emb, net = random_embedding(G), ht.Network(G)
    pictured = describe(emb, ht.Network(G), list(G)).colors.values
    assert len(set(pictured)) > 4
    for graph in (G, net, net):
        column = ht.node_table(graph, emb)["community"]
        assert [None if pd.isna(name) else name for name in column] == pictured
        assert [name for _, name in ht.annotate(graph, emb).nodes(data="community")] == pictured
    nx.set_node_attributes(G, "one", "group")
    assert describe(emb, ht.Network(G), list(G), "community").colors.values == pictured


def test_attributes_with_our_names_lose_nothing():
    G = CAVES.copy()
    own = {"degree": "PhD", "original_degree": "BSc", "community": "mine", "node": 1, 5: 2, "5": 3}
    for data in G.nodes.values():
        data.update(own)
    G.nodes[0]["code"] = 2**60 + 1
    emb = random_embedding(G)
    row = ht.node_table(G, emb).loc[0]
    names = [
        "original_degree_",
        "original_degree",
        "original_community",
        "original_node",
        "5_",
        "5",
    ]
    assert row[names].tolist() == list(own.values())
    assert (row["degree"], row["code"]) == (G.degree[0], 2**60 + 1)
    exported = ht.annotate(G, emb).nodes[0]
    assert (exported["community"], exported["detected_community"]) == ("mine", row["community"])


def test_tuples_stay_single_nodes():
    G = nx.grid_2d_graph(2, 2)
    table = ht.node_table(G, random_embedding(G))
    assert table.index.nlevels == 1 and list(table["id"]) == list(G)


def awkward_table():
    G = nx.path_graph(TEXTS)
    nx.set_node_attributes(G, dict(zip(G, G)), "=note")
    others = [-2, 0.5, True, None, 2**60 + 1, np.inf, [1, 2], datetime.date(2020, 1, 2)]
    nx.set_node_attributes(G, dict(zip(G, others)), "other")
    return ht.node_table(G, random_embedding(G))


def test_text_stays_text_in_a_workbook(tmp_path):
    table = awkward_table()
    write_table(tmp_path / "nodes.XLSX", table)
    sheet = openpyxl.load_workbook(tmp_path / "nodes.XLSX").active
    assert not {cell.data_type for row in sheet for cell in row} & {"f", "e"}
    columns = {title.value: [cell.value for cell in cells] for title, *cells in sheet.columns}
    assert columns["node"] == columns["name"] == columns["=note"] == SPELLED
    others = [-2, 0.5, True, None, str(2**60 + 1), "inf", "[1, 2]", "2020-01-02"]
    assert columns["other"][:8] == others
    assert columns["degree"] == list(table["degree"])


def test_text_stays_text_in_a_csv_file(tmp_path):
    table = awkward_table()
    write_table(tmp_path / "nodes.csv", table)
    with open(tmp_path / "nodes.csv", encoding="utf-8-sig", newline="") as file:
        columns = {title: cells for title, *cells in zip(*csv.reader(file))}
    guarded = ["'" + text if text[0] in "=-@" else text for text in SPELLED]
    assert columns["node"] == columns["id"] == columns["'=note"] == guarded
    assert columns["other"][:5] == ["-2", "0.5", "True", "", str(2**60 + 1)]
    assert list(map(float, columns[table.columns[-1]])) == list(table.iloc[:, -1])


@pytest.mark.parametrize(("name", "message"), [("a.xlsx", "write a .csv"), ("a.xls", "ending")])
def test_what_cannot_be_written_leaves_the_old_file(name, message, tmp_path):
    (tmp_path / name).write_text("old")
    with pytest.raises(ValueError, match=message):
        write_table(tmp_path / name, awkward_table().assign(note="x" * 40_000))
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
