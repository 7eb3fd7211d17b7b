"""Laws that hold for every table, tried on seeded random tables of each kind."""

import contextlib
import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from hyptools import read_network, summary
from hyptools.files.question import Question
from hyptools.network import as_graph

SEEDS = range(4)


def people(seed):
    """Labels, as numbers for even seeds and as words for odd ones."""
    words = ["Ada", "Bram", "Cleo", "Dov", "Eli", "Finn", "Gus", "Hal", "Ida", "Jo", "Kai", "Lea"]
    return words if seed % 2 else list(range(1, 13))


def tables(seed):
    """A table of each kind, with the links that it stands for; None where the reader must ask."""
    rng = np.random.default_rng(seed)
    labels = people(seed)
    G = nx.gnm_random_graph(12, 40, seed, directed=True)
    G = nx.relabel_nodes(G, dict(enumerate(labels)))
    links = nx.to_pandas_edgelist(G)
    weighted = links.assign(weight=rng.integers(0, 4, len(links)))
    pairs = pd.DataFrame([(u, v) for u in G for v in G if u != v], columns=["ego", "alter"])
    tie = [int(G.has_edge(u, v)) for u, v in pairs.to_numpy()]
    friends = {u: list(G[u])[:2] for u in G}
    chosen = {(u, v) for u in G for v in friends[u]}
    answers = [[u, *friends[u], None, None][:3] for u in G]
    survey = pd.DataFrame(answers, columns=["name", "friend1", "friend2"])
    packed = pd.DataFrame({"name": labels, "friends": ["; ".join(map(str, G[u])) for u in G]})
    parents = [None, *(labels[rng.integers(k)] for k in range(1, 12))]
    tree = pd.DataFrame({"id": labels, "name": [f"N{u}" for u in labels], "parent": parents})
    matrix = nx.to_pandas_adjacency(G, dtype=int).rename_axis("name").reset_index()
    code, amount = rng.integers(0, 4, len(pairs)), rng.uniform(1, 99, len(pairs)).round(1)
    return {
        "links": (links, G.edges),
        "mixed types": (links.astype({"target": str}), G.edges),
        "floats": (links if seed % 2 else links.astype({"target": float}), G.edges),
        "spaces": (links.assign(target=[f" {v}" for v in links.target]), G.edges),
        "header twice": (pd.concat([links, links.columns.to_frame().T]), G.edges),
        "zeros": (weighted, [(u, v) for u, v, w in weighted.to_numpy() if w]),
        "all pairs": (pairs.assign(helps=tie), G.edges),
        "survey": (survey, chosen),
        "lists in cells": (packed, G.edges),
        "parents": (tree, list(zip(parents, labels))[1:]),
        "matrix": (matrix, G.edges),
        "code beside amount": (pairs.assign(owed=amount, risk=code), None),
        "flag beside amount": (pairs.assign(owed=amount, secured=tie), None),
        "code alone": (pairs.assign(risk=code), None),
        "two ties": (pairs.assign(helps=tie, asks=tie[::-1]), None),
        "unusual ends": (links.set_axis(["seller", "buyer"], axis=1).assign(t=0.5), G.edges),
        "ends after a size": (
            links.set_axis(["x", "y"], axis=1).assign(kg=amount[:40]).iloc[:, [2, 0, 1]],
            None,
        ),
    }


KINDS = list(tables(0))
every_table = pytest.mark.parametrize(("kind", "seed"), [(k, s) for k in KINDS for s in SEEDS])


def text(label):
    return str(label).removesuffix(".0")


def outcome(source):
    """The links with their weights, or the options that the reader offers."""
    try:
        G = read_network(source)
    except Question as question:
        return [reading.options for reading in question.readings]
    return {(text(u), text(v)): w for u, v, w in G.edges(data="weight", default=1)}


def as_csv(frame, index=False):
    return frame.to_csv(index=index).encode()


@every_table
def test_a_frame_and_its_csv_give_the_right_links_or_the_same_question(kind, seed):
    frame, links = tables(seed)[kind]
    frame = frame.reset_index(drop=True)
    found = outcome(frame)
    assert found == outcome(as_csv(frame)) == outcome(pd.read_csv(io.BytesIO(as_csv(frame))))
    if links is None:
        assert isinstance(found, list)
    else:
        assert set(found) == {(text(u), text(v)) for u, v in links}
        assert set(as_graph(frame).edges) == set(read_network(frame).edges)


@every_table
def test_the_order_of_rows_and_an_index_column_change_nothing(kind, seed):
    frame = tables(seed)[kind][0].reset_index(drop=True)
    shuffled = frame.sample(frac=1, random_state=seed)
    forms = [shuffled, as_csv(shuffled), as_csv(frame, index=True), as_csv(shuffled, index=True)]
    forms += [shuffled.reset_index(), pd.read_csv(io.BytesIO(forms[-1]))]
    expected = outcome(frame)
    for form in forms:
        found = outcome(form)
        assert found == expected or (
            type(found) is type(expected) is list and found[0] == expected[0]
        )


@pytest.mark.parametrize("seed", range(20))
def test_every_row_is_a_link_or_is_counted(seed):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(rng.integers(0, 5, (30, 3)), columns=["from", "to", "weight"])
    for source in (frame, as_csv(frame)):
        G = read_network(source, directed=bool(seed % 2))
        notes = summary(G).notes
        counted = ("merged repeats", "pairs left out", "rows with weight 0")
        left_out = sum(int(notes.get(name, "0").split(",")[0]) for name in counted)
        assert G.number_of_edges() + left_out == len(frame)


@pytest.mark.parametrize("seed", range(60))
def test_every_offered_reading_works_and_has_the_stated_size(seed):
    rng = np.random.default_rng(seed)
    columns = {
        "a": rng.integers(0, 6, 15),
        "year": rng.integers(2001, 2004, 15),
        "kind": rng.choice(list("xyz"), 15),
        "who": rng.choice(people(1)[:5], 15),
        "seen": rng.choice([*people(1)[:5], None], 15),
        "flag": rng.integers(0, 2, 15),
        "size": rng.choice(["1,500", "2", "many"], 15),
        "weight": rng.choice([1.5, 2, None], 15),
    }
    frame = pd.DataFrame(columns).sample(rng.integers(2, 7), axis=1, random_state=seed)
    for source in (frame, as_csv(frame), frame.to_csv(index=False, header=False).encode()):
        readings = []
        with contextlib.suppress(ValueError):
            try:
                read_network(source)
            except Question as question:
                readings = question.readings
        assert len(readings) <= 4
        for reading in readings:
            G = read_network(source, **reading.options)
            assert (len(G), G.number_of_edges()) == (reading.nodes, reading.links)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("title", ["id", "student_id", "StudentID", "person", "pupil", "nr"])
@pytest.mark.parametrize("rows", [34, 33])
def test_no_node_gets_the_name_of_another(seed, title, rows):
    links = nx.to_pandas_edgelist(nx.karate_club_graph())
    rank = np.random.default_rng(seed).permutation(34)
    table = pd.DataFrame({title: range(34), "name": [f"P{i}" for i in range(34)], "rank": rank})
    table = table.sample(rows, random_state=seed).reset_index(drop=True)
    for nodes in (table, as_csv(table), as_csv(table, True), as_csv(table.iloc[:, ::-1], True)):
        options = {}
        if title in ("pupil", "nr"):  # nothing tells these from the rank
            with pytest.raises(Question) as question:
                read_network(links, nodes=nodes)
            options = {"node_id": title}
            assert options in [reading.options for reading in question.value.readings]
        G = read_network(links, nodes=nodes, **options)
        assert sum(node == f"P{i}" for node, i in G.nodes(data="id")) == rows
        assert summary(G).id_column == title
