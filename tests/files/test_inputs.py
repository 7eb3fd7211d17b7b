import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphs import random_graph
from scipy import sparse

import hyptools as ht
from hyptools.network import as_graph

G = random_graph(20)
nx.set_edge_attributes(G, {(s, t): 1 + (s + 2 * t) % 3 for s, t in G.edges}, "weight")
A = nx.to_numpy_array(G)
FORMS = {
    "array": A,
    "csr": sparse.csr_array(A),
    "lil matrix": sparse.lil_matrix(A),
    "frame": pd.DataFrame(A),
    "columns reversed": pd.DataFrame(A).iloc[:, ::-1],
    "links": nx.to_pandas_edgelist(G),
}


def links(data):
    H = as_graph(data)
    found = ((s, t, "" if w is None else f":{w:g}") for s, t, w in H.edges(data="weight"))
    return " ".join(sorted(f"{s}{'>' if H.is_directed() else '-'}{t}{w}" for s, t, w in found))


def csv(text, **options):
    return pd.read_csv(io.StringIO(text.replace(" ", "\n")), **options)


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_function_takes_every_form(form):
    before, emb = form.copy(), ht.embed(G, weight="weight")
    assert links(form) == links(G) == links(ht.largest_component(form))
    assert ht.evaluate(form, emb).auroc == pytest.approx(ht.evaluate(G, emb).auroc)
    own = ht.embed(form, weight="weight")
    assert ht.distance(own, 3, 4) == pytest.approx(ht.distance(emb, 3, 4))
    assert ht.summary(form).links == G.number_of_edges()
    assert dict(ht.preweight(form).edges.items()) == dict(ht.preweight(G).edges.items())
    rest, hidden = ht.metrics.hide_links(form)
    assert hidden and set(hidden) == set(G.edges) - set(rest.edges)
    assert ht.predict_links(form, emb).equals(ht.predict_links(G, emb))
    assert dict(ht.annotate(form, emb).nodes("x")) == dict(ht.annotate(G, emb).nodes("x"))
    assert ht.greedy_route(form, emb, 3, 4) == ht.greedy_route(G, emb, 3, 4)
    assert len(ht.link_prediction(form, repeats=1).runs) == 1
    assert len(ht.sweep(form, "TREXPIC", parameters=[1], progress=False)) == 1
    assert ht.plot(emb, form).axes[0].get_title() == "sources (size: out-degree)"
    assert set(ht.refine(form, emb, steps=1).nodes) == set(G)
    assert ht.explore(emb, form, selected=3).selected == 3
    assert links(form) == links(before)


def test_fit_takes_a_matrix():
    assert ht.fit(A, goal="links") == ht.fit(G, goal="links")


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (np.array([[0, 2], [2, 0]]), "0-1:2"),
        (np.array([[0, 0.1 + 0.2], [0.3, 0]]), "0-1:0.3"),
        (np.array([[0, 2], [3, 0]], np.uint8), "0>1:2 1>0:3"),
        (np.array([[False, True], [False, False]]), "0>1:1"),
        (np.array([[np.nan, 1], [0, np.nan]], np.float16), "0>1:1"),
        (sparse.coo_array(([1, 2, 0], ([0, 0, 1], [1, 1, 0]))), "0>1:3"),
        (csv("x,b,a a,2,0 b,0,0", index_col=0), "a>b:2"),
        (csv("x,b,a a,2,0 b,0,0"), "a>b:2"),
        (csv("x,7,5 5,1,0 7,0,0", index_col=0), "5>7:1"),
        (csv("x,b,a a,2, b,,0", index_col=0).fillna(0).convert_dtypes(), "a>b:2"),
        (csv("x,a,b a,0, b,1,0", index_col=0).convert_dtypes(), "b>a:1"),
        (csv("x,i,j i,0,1 j,0,0", index_col=0), "i>j:1"),
        (pd.DataFrame([[0, 1, 0], [0, 0, 1], [0, 0, 0]]), "0>1:1 1>2:1"),
        (csv("source,target 0,1 1,2"), "0>1 1>2"),
        (csv("boss,clerk 0,1 1,2"), "0>1 1>2"),
        (pd.DataFrame([("a", "b"), ("b", "c")]), "a>b b>c"),
        (pd.DataFrame([("a", "b", 2), ("b", "c", 1), ("c", "d", 0)]), "a>b:2 b>c:1"),
        (pd.DataFrame(np.array([(0, 1), (1, 2), (2, 3)])), "0>1 1>2 2>3"),
        (csv("year,Target,Source,Weight 1,b,a,2 1,c,b,0"), "a>b:2"),
        (csv("to_port,from_port b,a"), "a>b"),
        (csv("year,gene.target,gene.source 1,b,a"), "a>b"),
        (csv("to_id,from_id 1,2"), "2>1"),
        (csv("who,whom,day a,b,0 b,c,1 c,d,2"), "a>b b>c c>d"),
        (csv("ego,alter,friend a,b,1 a,c,0 b,a,0 b,c,1 c,a,0 c,b,0"), "a>b:1 b>c:1"),
        (csv("from,to,count a,b,1 a,b,2"), "a>b:1 a>b:2"),
        (csv("Source,Target,Type a,b,Undirected b,c,Undirected"), "a-b b-c"),
    ],
)
def test_what_is_read(data, expected):
    assert links(data) == expected


def test_nothing_is_lost():
    H = as_graph(csv("source,target,weight,km a,b,1,7 b,c,0,8"))
    assert list(H) == ["a", "b", "c"] and H["a"]["b"] == {"weight": 1, "km": 7}
    assert "rows with weight 0: 1" in repr(ht.summary(H))
    assert list(as_graph(np.zeros((3, 3)))) == [0, 1, 2]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (np.ones((5, 2)), r"square.*pandas.DataFrame\(array\)"),
        (np.array([[0, np.nan], [1, 0]]), "row 0, column 1 is nan.*nan_to_num"),
        (np.ma.masked_equal([[0, 9], [1, 0]], 9), "row 0, column 1 is nan"),
        (sparse.csr_array([[0, 1], [-1, 0]]), "row 1, column 0 is -1"),
        (np.array([[0, np.inf], [1, 0]]), "is inf"),
        (np.array([["a", "b"], ["b", "c"]]), "real numbers"),
        (np.eye(2) * 1j, "real numbers"),
        (csv("x,a,b a,0,yes b,1,0", index_col=0), "not a square matrix"),
        (csv("x,a,d a,0,1 b,1,0", index_col=0), "not a square matrix"),
        (pd.crosstab(pd.Series([0, 1, 2]), pd.Series([1, 2, 1])), "no columns called '0'"),
        (pd.DataFrame([[0, 1], [1, 2]]), "matrix or 2 links"),
        (pd.DataFrame([[0, 1, 5], [1, 2, 5], [2, 0, 5]]), "matrix or 3 links"),
        (csv("year,seller,buyer 2001,a,b"), "read_network.*source='seller', target='buyer'"),
        (csv("year,seller,buyer 2001,1,2"), "source='seller', target='buyer'"),
        (csv("source,target a,b b,"), "line 3: a link needs a source and a target"),
        (csv("source,target,weight a,b,-1"), "'a' to 'b' has the weight -1"),
        (pd.DataFrame(-np.eye(4)), "row 0, column 0 is -1"),
        (csv("source,target,weight a,b,1 b,c,"), "line 3: the weight is missing"),
        (csv("source,target,weight a,b,heavy"), "'heavy' is not a finite number"),
        (csv("i,j,friend,advice a,b,1,0 a,c,0,1 b,c,1,1"), "'friend', 'advice'"),
        (pd.DataFrame([["a", "b"]], columns=["x", "x"]), "same name"),
        (pd.DataFrame(), "no links"),
    ],
)
def test_what_is_unclear_is_refused(data, message):
    with pytest.raises(ValueError, match=message):
        ht.embed(data)
