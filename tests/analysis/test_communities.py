import networkx as nx
import numpy as np
import pytest
from graphs import random_embedding

import hyptools as ht
from hyptools.analysis import communities


def detected(G, **parameters):
    X = random_embedding(G).source
    emb = ht.Embedding(list(G), X, X, "hyperbolic", "fit", parameters)
    return communities.communities(ht.Network(G), emb)


def trade(strong, weak):
    G = nx.complete_graph(12)
    values = {(s, t): strong if s % 2 == t % 2 else weak for s, t in G.edges}
    nx.set_edge_attributes(G, values, "trade")
    return G


@pytest.mark.parametrize("most_links", [10_000, 150])
def test_planted_communities_are_found_also_from_the_hubs_alone(monkeypatch, most_links):
    monkeypatch.setattr(communities, "MOST_LINKS", most_links)
    G = nx.disjoint_union_all([nx.barabasi_albert_graph(40, 3, seed=1)] * 8)
    G.add_edges_from((40 * k, 40 * k + 41) for k in range(7))
    G.add_node("alone")
    found = detected(G)
    assert "alone" not in found
    blocks = [{found[40 * k + i] for i in range(40)} for k in range(8)]
    assert [len(names) for names in blocks] == [1] * 8
    assert len(set.union(*blocks)) == 8


@pytest.mark.parametrize("unit", [1, 1e-170, 1e170])
def test_communities_of_a_complete_table_come_from_its_strengths_or_lengths(unit):
    halves = {node: f"around {node % 2}" for node in range(12)}
    assert not detected(trade(64 * unit, unit))
    assert detected(trade(64 * unit, unit), strength="trade") == halves
    assert detected(trade(unit, 64 * unit), length="trade") == halves


def test_strengths_of_zero_give_no_communities():
    assert not detected(trade(0, 0), strength="trade")


@pytest.mark.parametrize("unit", [1e-170, 1e170, 0])
def test_any_unit_of_strength_can_be_drawn(unit):
    G = trade(50 * unit, unit)
    X = ht.geometry.from_polar(np.ones(12), np.arange(12.0))
    figure = ht.plot(ht.Embedding(list(G), X, X, "hyperbolic", "fit", {"strength": "trade"}), G)
    figure.canvas.draw()
    assert all(np.isfinite(dots.get_sizes()).all() for dots in figure.axes[0].collections[:1])
