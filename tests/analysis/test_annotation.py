"""What `annotate` gives is written by networkx, and read by other programs."""

import json
import pickle
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import igraph
import networkx as nx
import numpy as np
import pytest
from graphs import with_dead_ends

import hyptools as ht

G = with_dead_ends()
JS = Path(__file__).parents[2] / "tools/js"


def awkward():
    H = nx.MultiDiGraph(G, partition=[{1}, {2}])
    H.add_edge(1, 2, when=None, span=(1, 2), weight=np.float32(2))
    H.nodes[1].update(pos=[0, 1], x=99, source_x7=1, viz={"position": {"x": 5, "y": 5, "z": 5}})
    return H


GRAPHS = {name: ht.datasets.load(name) for name in ht.datasets.BUNDLED}
GRAPHS |= {"read": ht.read_network(b"from,to,weight\na,b,2\nb,<c>,1\n<c>,a,1\na,d,1\nd,e,1\nf,a,1")}


@pytest.mark.parametrize(
    ("G", "d"), [*((H, 2) for H in GRAPHS.values()), *((awkward(), d) for d in (1, 3, 5))]
)
def test_gephi_finds_the_positions_in_both_formats(G, d, tmp_path):
    emb, before = ht.trexpic(G, d), pickle.dumps(list(G.nodes(data=True)))
    H = ht.annotate(G, emb)
    assert type(H) is type(G) and list(H.edges) == list(G.edges)
    assert pickle.dumps(list(G.nodes(data=True))) == before
    nx.write_gexf(H, tmp_path / "map.gexf")
    nx.write_graphml(H, tmp_path / "map.graphml")
    gexf = {n.get("id"): n for n in ElementTree.parse(tmp_path / "map.gexf").iterfind(".//{*}node")}
    graphml = nx.read_graphml(tmp_path / "map.graphml").nodes
    for node, s, t in zip(emb.nodes, emb.source.tolist(), emb.target.tolist()):
        data, xy = graphml[str(node)], [*(t if np.isnan(s[0]) else s), 0][:2]
        position = gexf[str(node)].find("{*}position")
        assert "viz" in position.tag
        assert [data["x"], data["y"]] == [float(position.get(axis)) for axis in "xy"] == xy
        for role, x in (("source", s), ("target", t)):
            stored = [value for key, value in data.items() if key.startswith(f"{role}_x")]
            assert stored == ([] if np.isnan(x[0]) else x)
        assert data.get("group") == G.nodes[node].get("group")
    assert len(ht.read_network(tmp_path / "map.gexf")) == len(G)


def by_igraph(path):
    g = igraph.Graph.Read_GraphML(str(path))
    nodes = {v["id"]: v.attributes() for v in g.vs}
    links = [(e.source_vertex["id"], e.target_vertex["id"], e.attributes()) for e in g.es]
    return nodes, links


def by_graphology(path):
    if not (shutil.which("node") and (JS / "node_modules/graphology").exists()):
        pytest.skip("graphology is absent: `make lint-js` installs it")
    g = json.loads(subprocess.check_output(["node", JS / "read_graph.mjs", path]))
    assert g["options"]["type"] == "directed"
    nodes = {node["key"]: node["attributes"] for node in g["nodes"]}
    return nodes, [(e["source"], e["target"], e.get("attributes", {})) for e in g["edges"]]


def troublesome(kind):
    H = kind(nx.cycle_graph([1, "1", "tab\x0bbed", "d"], nx.DiGraph), name="a\x00b", id=7)
    for data, x, mixed in zip(H.nodes.values(), [10, 20.5, 30, 40], [1, "two", True, 2.5]):
        data.update(id="same", x=x, original_x="mine", mixed=mixed, start="Paris", pid=3)
        data.update({"bell\x07": "a\x0bb", 5: 2**60 + 1, "source_r": "own", "parents": "two"})
    for (*_, data), weight in zip(H.edges(data=True), [1, 1.5, np.int64(2), np.float32(3)]):
        data.update(weight=weight, type="friend", id=0, end="June", key="k", sure=True)
    if H.is_multigraph():
        H.add_edge("d", 1, weight=9, type="foe")
    return H


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    ("read", "ending"),
    [(by_igraph, "graphml"), (by_graphology, "graphml"), (by_graphology, "gexf")],
)
def test_other_programs_read_every_value(kind, read, ending, tmp_path):
    G = troublesome(kind)
    emb = ht.trexpic(G)
    path = tmp_path / f"map.{ending}"
    if ending == "gexf":
        nx.write_gexf(ht.annotate(G, emb), path)
    else:
        nx.write_graphml(ht.annotate(G, emb), path, edge_id_from_attribute="link_id")
    ElementTree.parse(path)  # stricter about characters than graphology
    nodes, links = read(path)

    assert list(nodes) == ["1", "1_", r"tab\x0bbed", "d"]
    found = {key: [data[key] for data in nodes.values()] for key in nodes["d"]}
    assert found["x"] == pytest.approx(emb.source[:, 0])
    assert found["original_x_"] == [10, 20.5, 30, 40]
    assert found["mixed"] == ["1", "two", "True", "2.5"]
    same_on_all = {
        "original_x": "mine",
        "original_id": "same",
        "original_start": "Paris",
        "original_pid": 3,
        "original_parents": "two",
        "original_source_r": "own",
        r"bell\x07": r"a\x0bb",
        "5": str(2**60 + 1),
    }
    assert {key: nodes["d"][key] for key in same_on_all} == same_on_all

    name = dict(zip(G, nodes))
    expected = [(name[s], name[t], e["weight"], e["type"]) for s, t, e in G.edges(data=True)]
    assert [(s, t, e["weight"], e["original_type"]) for s, t, e in links] == expected
    assert links[0][2]["sure"] is True and links[0][2]["original_key"] == "k"


def test_a_weight_that_is_no_number_gets_another_name():
    H = nx.path_graph(4)
    nx.set_edge_attributes(H, "heavy", "weight")
    assert ht.annotate(H, ht.trexpic(H)).edges[0, 1] == {"original_weight": "heavy"}


def test_annotating_again_replaces_only_our_own_coordinates():
    first = ht.annotate(G, ht.trexpic(G, 3))
    first.nodes[1]["x"] = 500.0  # moved by hand
    emb = ht.trexpic(G, 2)
    again, fresh = ht.annotate(first, emb), ht.annotate(G, emb)
    assert again.nodes[1].pop("original_x") == 500
    assert again.nodes[1].pop("original_y") == first.nodes[1]["y"]
    assert dict(again.nodes) == dict(fresh.nodes)
