"""What each named network is, whom to credit, and how its files become a graph."""

import csv
import zipfile
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx

from ..files import read_network
from .download import DATA

FEWEST_PEOPLE = 3  # who gave a word association; rarer answers are left out


class Entry(NamedTuple):
    description: str
    citation: str
    read: Callable[..., nx.Graph]  # takes the paths of the files
    files: tuple[str, ...] = ()
    groups: str = ""  # what the groups are, if they have only numbers


def _bundled(name: str) -> nx.DiGraph:
    def rows(part: str) -> list[list[str]]:
        return list(csv.reader((DATA / f"{name}_{part}.csv").read_text().splitlines()))[1:]

    G = nx.DiGraph()
    G.add_nodes_from((node, {"group": group}) for node, group in rows("nodes"))
    G.add_weighted_edges_from((s, t, int(w)) for s, t, w in rows("links"))
    return G


def _nodes_and_links(
    G: nx.Graph, group: str = "", names: Mapping[Any, str] | None = None
) -> nx.Graph:
    """Only nodes, links and, from the attribute `group`, the groups under their `names`."""
    H = type(G)()
    for node, value in G.nodes(data=group):
        H.add_node(node)
        if group:
            H.nodes[node]["group"] = names[value] if names else value
    H.add_edges_from(G.edges)
    return H


def _karate() -> nx.Graph:
    G = nx.karate_club_graph()
    for data in G.nodes.values():
        data["group"] = data.pop("club")
    return G


def _davis() -> nx.Graph:
    return _nodes_and_links(nx.davis_southern_women_graph(), "bipartite", {0: "woman", 1: "event"})


def _gml(path: Path, names: Mapping[Any, str] | None = None) -> nx.Graph:
    return _nodes_and_links(read_network(path), "value", names)


def _numbered(path: Path) -> nx.DiGraph:
    return nx.read_edgelist(path, "%", nodetype=int, data=False, create_using=nx.DiGraph)


def _email(links: Path, departments: Path) -> nx.DiGraph:
    G = _numbered(links)
    rows = (line.split() for line in departments.read_text().splitlines())
    nx.set_node_attributes(G, {int(node): int(group) for node, group in rows}, "group")
    return G


def _wikipedia(links: Path, pages: Path) -> nx.DiGraph:
    G = _numbered(links)
    rows = [line.split("\t") for line in pages.read_text(encoding="utf-8").splitlines()[1:]]
    nx.set_node_attributes(G, {int(page): kind for page, _, _, kind, *_ in rows}, "group")
    return nx.relabel_nodes(G, {int(page): title for page, title, *_ in rows})


def _foodweb(path: Path) -> nx.Graph:
    return _nodes_and_links(read_network(path, True, source="res.taxonomy", target="con.taxonomy"))


def _words(path: Path) -> nx.Graph:
    with zipfile.ZipFile(path) as archive:
        G = read_network(archive.read("PairsP.net"))
    G.remove_nodes_from([word for word in G if not (G.in_degree(word) and G.out_degree(word))])
    G.remove_edges_from(
        [(s, t) for s, t, people in G.edges(data="weight") if people < FEWEST_PEOPLE]
    )
    return G


WHITE = "White et al., Phil. Trans. R. Soc. B 314, 1 (1986)"
CATALOGUE = {
    "drosophila": Entry(
        "Synapses in the right mushroom body of a fruit-fly larva",
        "Eichler et al., Nature 548, 175 (2017); files from graspologic",
        partial(_bundled, "drosophila"),
    ),
    "worm": Entry(
        "Chemical synapses between the neurons of C. elegans",
        f"{WHITE}; files from OpenWorm",
        partial(_bundled, "worm"),
    ),
    "karate": Entry(
        "Friendships in a karate club that split in two",
        "Zachary, J. Anthropol. Res. 33, 452 (1977)",
        _karate,
    ),
    "lesmis": Entry(
        "Characters of Les Misérables who appear together",
        "Knuth, The Stanford GraphBase (1993)",
        nx.les_miserables_graph,
    ),
    "davis": Entry(
        "Women and the social events that they attended; bipartite",
        "Davis, Gardner and Gardner, Deep South (1941)",
        _davis,
    ),
    "football": Entry(
        "Games between American college football teams, grouped by conference",
        "Girvan and Newman, PNAS 99, 7821 (2002)",
        _gml,
        ("football.gml",),
        "conference",
    ),
    "polbooks": Entry(
        "Books on US politics that were bought together",
        "V. Krebs, unpublished",
        partial(_gml, names={"l": "liberal", "n": "neutral", "c": "conservative"}),
        ("polbooks.zip",),
    ),
    "polblogs": Entry(
        "Hyperlinks between US political blogs before the 2004 election",
        "Adamic and Glance (2005)",
        partial(_gml, names={0: "left", 1: "right"}),
        ("polblogs.gml",),
    ),
    "celegans": Entry(
        "The weighted neural network of C. elegans",
        f"{WHITE}; Watts and Strogatz (1998)",
        read_network,
        ("celegansneural.gml",),
    ),
    "email": Entry(
        "Emails within a European research institute, grouped by department",
        "Leskovec, Kleinberg and Faloutsos (2007); Yin et al. (2017); SNAP",
        _email,
        ("email-Eu-core.txt", "email-Eu-core-department-labels.txt"),
        "department",
    ),
    "yeast": Entry(
        "Transcription regulation in yeast, from regulator to target",
        "Milo et al., Science 298, 824 (2002); Alon lab",
        _numbered,
        ("yeastinter_st.txt",),
    ),
    "wikipedia": Entry(
        "Hyperlinks between Wikipedia's pages on its own norms, grouped by page type",
        "Heaberlin and DeDeo, Future Internet 8(2), 14 (2016)",
        _wikipedia,
        ("WCCedgeList.txt", "nodes.csv"),
    ),
    "airports": Entry(
        "Flights between airports",
        "OpenFlights (ODbL); T. Opsahl",
        _numbered,
        ("inf-openflights.edges",),
    ),
    "foodweb": Entry(
        "A soil food web, from resource to consumer; the paper does not state its direction",
        "Mulder and Elser (2009); GATEWAy, Brose (2018)",
        _foodweb,
        ("Dutch_Microfauna_food_web_PlotC.csv",),
    ),
    "words": Entry(
        "Word associations, from cue to response. It has 4870 nodes and 42077 links; "
        "the paper's version has 4865 and 41964",
        "Nelson, McEvoy and Schreiber (1998); Pajek conversion by V. Batagelj",
        _words,
        ("Pairs.zip",),
    ),
}
