import networkx as nx
import pytest
from graphs import random_graph, with_dead_ends

import hyptools as ht
from hyptools._core.checks import collect_notes
from hyptools.metrics import hide_links


@pytest.mark.parametrize(
    "G", [with_dead_ends(), nx.les_miserables_graph(), nx.MultiDiGraph(random_graph())], ids=str
)
@pytest.mark.parametrize("seed", range(3))
def test_a_connected_split_keeps_every_node_and_role(G, seed):
    rest, hidden = hide_links(G, 0.6, seed=seed, keep_connected=True)
    assert len(set(hidden)) == round(0.6 * G.size()) == G.size() - rest.size()
    assert list(rest) == list(G) and nx.is_connected(rest.to_undirected())
    before, after = ht.Network(G), ht.Network(rest)
    assert all((before.out_degree > 0) == (after.out_degree > 0))
    assert all((before.in_degree > 0) == (after.in_degree > 0))
    assert hide_links(G, 0.6, seed=seed, keep_connected=True)[1] == hidden
    assert hide_links(G, 0.6, seed=9, keep_connected=True)[1] != hidden


@pytest.mark.parametrize("seed", range(5))
def test_the_only_link_to_spare_is_found(seed):
    with pytest.warns(UserWarning, match="can spare only 1 of the 2 links"):
        _, hidden = hide_links(nx.DiGraph(["ab", "bc", "ac"]), 0.6, seed=seed, keep_connected=True)
    assert hidden == [("a", "c")]


def test_a_tree_can_spare_no_link():
    with pytest.raises(ValueError, match="No link can be hidden: as in a tree"):
        hide_links(nx.balanced_tree(3, 4), keep_connected=True)


@pytest.mark.parametrize("call", [hide_links, ht.link_prediction])
@pytest.mark.parametrize("keep_connected", [False, True])
def test_other_components_are_not_dropped_in_silence(call, keep_connected):
    G = nx.disjoint_union(nx.karate_club_graph(), nx.les_miserables_graph())
    with collect_notes() as notes:
        call(G, keep_connected=keep_connected)
    assert "77 of its 111 nodes" in notes[0] and "largest_component" in notes[0]
    call(ht.largest_component(G), keep_connected=keep_connected)  # a warning would be an error
