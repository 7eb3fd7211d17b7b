import csv
import datetime
import json
import os
import pickle
from pathlib import Path

import numpy as np
import pytest
from graphs import with_dead_ends
from hypothesis import given
from hypothesis import strategies as st

import hyptools as ht

VERSION_1 = Path(__file__).parents[1] / "stored" / "embedding_version_1.json"
atoms = st.one_of(
    st.text(), st.integers(), st.floats(allow_nan=False), st.booleans(), st.binary(), st.dates()
)
labels = st.recursive(
    atoms, lambda inner: st.tuples(inner, inner) | st.frozensets(inner, max_size=1)
)


def on_a_line(nodes):
    X = np.c_[np.arange(len(nodes)) / 3, np.ones(len(nodes))]
    return ht.Embedding(nodes, X, -X)


def test_version_1_opens_for_good():
    emb = ht.load_embedding(VERSION_1)
    assert emb.nodes == ("007", 7, 2.5, ("a", 1), datetime.date(2020, 1, 2))
    assert (emb.method, emb.geometry, emb.measure) == ("TREXPEN-R", "hyperbolic", "hyperbolic")
    assert dict(emb.parameters) == {"q": 0.5, "center": True, "C": 2.0, "zeta": 1.5}
    np.testing.assert_array_equal(
        emb.source, [[1, 2], [0.1, -3], [np.nan] * 2, [0, 0], [5, 1e-300]]
    )
    np.testing.assert_array_equal(emb.target, [[np.nan] * 2, [4, 4], [1, 0], [0, 1], [-2, 0.25]])


@given(st.lists(labels, unique=True, min_size=1, max_size=6))
def test_labels_keep_their_types(tmp_path_factory, nodes):
    path = tmp_path_factory.mktemp("saved") / "e.json"
    on_a_line(nodes).save(path)
    assert repr(ht.load_embedding(path).nodes) == repr(tuple(nodes))


def test_everything_survives(tmp_path):
    G = with_dead_ends()
    flat = ht.trexpen(G, 3, variant="S", weight="length")
    made = [flat, ht.mic(flat), ht.pso_radii(flat, G), ht.refine(G, ht.mic(flat), steps=2)]
    made += [ht.isomap(G.to_undirected()), ht.directed_epso(20, 1, 1)[1], on_a_line(np.arange(3))]
    for emb in made:
        emb.save(tmp_path / "e.json")
        assert ht.load_embedding(tmp_path / "e.json") == emb == pickle.loads(pickle.dumps(emb))


@pytest.mark.parametrize("write", ["save", "to_csv"])
def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch, write):
    def full(_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "e").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        getattr(on_a_line("ab"), write)(path)
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]


def test_a_label_that_cannot_be_saved_is_named(tmp_path):
    with pytest.raises(ValueError, match="type object.*relabel_nodes"):
        on_a_line([object()]).save(tmp_path / "e.json")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "upgrade hyptools"),
        ({"format": "other"}, "not a complete embedding file"),
        ({"nodes": ["a"]}, "damaged"),
        ({"nodes": [{"eval": "1"}] * 5}, "damaged"),
        ({"d": 10**12}, "damaged"),
        ({"source": 3}, "damaged"),
    ],
)
def test_other_files_are_refused(tmp_path, change, message):
    (tmp_path / "e.json").write_text(json.dumps(json.loads(VERSION_1.read_text()) | change))
    with pytest.raises(ValueError, match=message):
        ht.load_embedding(tmp_path / "e.json")


def test_a_cut_file_is_refused(tmp_path):
    content = VERSION_1.read_bytes().strip()
    for length in range(0, len(content), 7):
        (tmp_path / "e.json").write_bytes(content[:length])
        with pytest.raises(ValueError, match="not a complete embedding file"):
            ht.load_embedding(tmp_path / "e.json")


def test_the_table_has_both_kinds_of_coordinates():
    emb = ht.embed(with_dead_ends(), d=3)
    table = emb.to_frame()
    assert list(table) == ["node", "role", "x1", "x2", "x3", "r", "theta", "phi3"]
    rows = table[table["role"] == "target"]
    assert tuple(rows["node"]) == emb.nodes
    flat = rows["r"] * np.sin(rows["phi3"])
    X = np.c_[
        flat * np.cos(rows["theta"]), flat * np.sin(rows["theta"]), rows["r"] * np.cos(rows["phi3"])
    ]
    np.testing.assert_allclose(X, emb.target, atol=1e-12)
    np.testing.assert_array_equal(rows[["x1", "x2", "x3"]], emb.target)


def test_labels_stay_text_in_csv_and_html(tmp_path):
    on_a_line(["=1+1", "@x", "-2+3", -2, 'a,"b"\n', "é", 2.5]).to_csv(tmp_path / "e.csv")
    with open(tmp_path / "e.csv", encoding="utf-8-sig", newline="") as file:
        found = [row["node"] for row in csv.DictReader(file)][:7]
    assert found == ["'=1+1", "'@x", "'-2+3", "-2", 'a,"b"\n', "é", "2.5"]
    emb = ht.Embedding("a", [[1]], [[1]], method="<b>x</b>", parameters={"weight": "<b>"})
    assert "<b>" not in emb._repr_html_()
