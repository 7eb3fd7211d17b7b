"""The description from which the still picture and the page make their keys."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphs import random_embedding

import hyptools as ht
from hyptools.plotting.colors import node_colors
from hyptools.plotting.key import describe


def key_of(G, **options):
    return describe(random_embedding(G), ht.Network(G), list(G), **options)


def colors_of(sizes):
    values = [name for name, size in sizes.items() for _ in range(size)]
    return node_colors(range(len(values)), None, dict(enumerate(values)))


def test_the_title_is_the_name_of_the_column():
    nodes = b"id,zone,depth\na,north,0.5\nb,south,1.5\nc,south,2.5"
    for column in ("zone", "depth"):
        G = ht.read_network(b"from,to\na,b\nb,c\nc,a", nodes=nodes, group_column=column)
        assert key_of(G).colors.title == column
    assert key_of(G, color="zone").colors.title == "zone"
    assert key_of(G, color=pd.Series({"a": 0.5}, name="age")).colors.title == "age"
    assert key_of(ht.datasets.load("karate")).colors.title == ""


def test_groups_come_by_size_and_a_few_keep_their_colours_when_the_sizes_change():
    before, after = colors_of({"a": 1, "b": 3, "c": 2}), colors_of({"a": 3, "b": 1, "c": 2})
    assert [group.label for group in before.groups] == ["b", "c", "a"]
    assert {g.label: g.color for g in before.groups} == {g.label: g.color for g in after.groups}


@pytest.mark.parametrize(
    ("sizes", "coloured", "rest"),
    [
        ([1] * 235, 0, "235 groups of one node each"),
        ([1] * 230 + [2, 3], 2, "230 other groups of one node each"),
        ([5] * 49 + [3, 1], 49, "2 other groups of up to 3 nodes"),
        ([5] * 50, 49, "1 other group of 5 nodes"),
    ],
)
def test_the_rest_has_a_truthful_name_and_every_node_one_group(sizes, coloured, rest):
    colors = colors_of({f"city {k}": size for k, size in enumerate(sizes)})
    assert (len(colors.groups), [group.label for group in colors.others]) == (coloured, [rest])
    assert np.all(sum(group.members for group in colors.groups + colors.others) == 1)


def test_the_sides_of_a_two_mode_network_are_named():
    davis = ht.datasets.load("davis")
    sides = key_of(davis).sides
    kinds = [kind for _, kind in davis.nodes(data="group")]
    assert [sides.names[int(second)] for second in sides.second] == kinds

    visits = ht.read_network(
        b"plant,bee\nrose,apis\nrose,bombus\niris,apis", directed=True, header=True
    )
    sides = key_of(visits).sides
    assert sides.names == ("plant", "bee")
    assert {node for node, second in zip(visits, sides.second) if second} == {"apis", "bombus"}
    assert key_of(nx.complete_bipartite_graph(2, 3)).sides.names == (
        "the side of 0",
        "the side of 2",
    )
    assert key_of(nx.cycle_graph(5)).sides is None


def test_values_follow_the_order_asked_for_and_a_node_outside_the_network_has_degree_0():
    emb, net = random_embedding(nx.star_graph(4)), ht.Network(nx.star_graph(3))
    assert describe(emb, net, [4, 1, 0, 2, 3]).sizes["node"].values.tolist() == [0, 1, 3, 1, 1]
