from concurrent.futures import Executor, Future, ThreadPoolExecutor

import networkx as nx
import pandas as pd
import pytest
from graphs import random_graph, with_dead_ends

import hyptools as ht
from hyptools.methods.by_name import METHODS
from hyptools.metrics.tuning import paper_dimensions

G = with_dead_ends()
SMALL = dict(methods=["HOPE-S", "TREXPIC"], parameters=[0.01, 0.1], progress=False)


def test_the_default_is_the_papers_protocol(capsys, monkeypatch):
    monkeypatch.delenv("TQDM_DISABLE", raising=False)
    table = ht.sweep(G)
    assert len(table) == 15 * 3 * (2 * 2 + 4 * 5 + 1)  # values × dimensions × views
    assert not table.duplicated(["method", "d", "parameter", "centered", "measure"]).any()
    assert (table["error"] == "").all() and table["auroc"].notna().all()
    assert "1125/1125" in capsys.readouterr().err
    assert [paper_dimensions(N) for N in (5, 30, 505)] == [[2], [2, 3], [2, 3, 4, 8, 16, 32]]


@pytest.mark.parametrize("graph", [G, random_graph(directed=False)], ids=str)
@pytest.mark.parametrize("weight", [None, "length"])
@pytest.mark.filterwarnings("ignore:Below chance")
def test_each_row_can_be_embedded_again(graph, weight):
    names = [m for m in METHODS if METHODS[m].parameter or not graph.is_directed()]
    names = [m for m in names if not (weight and "HOPE" in m)]
    table = ht.sweep(graph, names, parameters=[0.1], weight=weight, progress=False)
    for _, row in table.iterrows():
        scores = ht.evaluate(graph, ht.embed_row(graph, row)).to_dict()
        assert scores == pytest.approx(row[list(scores)].to_dict(), abs=1e-9), row


def test_best():
    table = ht.sweep(G, **SMALL)
    assert ht.best(table, "aupr")["aupr"] == table["aupr"].max()
    assert ht.best(table).loc["gr_score", "gr_score"] == table["gr_score"].max()
    assert list(ht.best(table, "auroc", by="d")["auroc"].sort_values()) == sorted(
        table.groupby("d")["auroc"].max()
    )


def test_one_svd_serves_all_dimensions(monkeypatch):
    from hyptools.methods import svd as module

    calls, svd = [], module.truncated_svd
    monkeypatch.setattr(module, "truncated_svd", lambda M, k: calls.append(k) or svd(M, k))
    ht.sweep(G, **SMALL)
    assert calls == [4, 4, 5, 5]


def test_a_setting_that_fails_becomes_a_row():
    table = ht.sweep(G, "HOPE", dimensions=[2, 99], parameters=[0.01, 5], progress=False)
    good = (table["d"] == 2) & (table["parameter"] == 0.01)
    assert (table["error"] == "").equals(good) and table["auroc"].notna().equals(good)
    assert table[table["d"] == 99]["error"].str.contains("d=99 is too large").all()


def test_an_interrupt_keeps_the_finished_rows():
    calls = iter(range(99))

    def score(emb, measure):
        if next(calls) == 7:
            raise KeyboardInterrupt
        return {"mine": 1.0}

    with pytest.warns(UserWarning, match="interrupted; it returns 7 of 36"):
        assert ht.sweep(G, score=score, **SMALL)["mine"].tolist() == [1] * 7


def test_threads_give_the_same_table():
    with ThreadPoolExecutor(2) as pool:
        pd.testing.assert_frame_equal(ht.sweep(G, executor=pool, **SMALL), ht.sweep(G, **SMALL))


def test_a_dask_cluster_gives_the_same_table_and_gets_the_network_once():
    from distributed import Client, LocalCluster

    class Ballast:
        sent = 0

        def __reduce__(self):
            Ballast.sent += 1
            return str, ()

    def times_sent(**options):
        Ballast.sent, H = 0, G.copy()
        H.nodes[0]["ballast"] = Ballast()
        return ht.sweep(H, executor=client.get_executor(), **options), Ballast.sent

    local = dict(host="127.0.0.1", dashboard_address="127.0.0.1:0", scheduler_port=0)
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        Client(cluster) as client,
    ):
        table, for_four_tasks = times_sent(**SMALL)
        _, for_one_task = times_sent(methods="HOPE", parameters=[0.01], progress=False)
    assert for_four_tasks == for_one_task > 0
    pd.testing.assert_frame_equal(table, ht.sweep(G, **SMALL))


@pytest.mark.parametrize(
    "options", [{"methods": "HOPE-X"}, {"measures": "cosine"}, {"dimensions": 0}]
)
def test_typos_are_refused_before_the_work_starts(options):
    with pytest.raises(ValueError, match=r"choose one of|whole number"):
        ht.sweep(nx.karate_club_graph(), **options)


@pytest.mark.parametrize("by", [None, "method", ["d", "weight"]])
@pytest.mark.parametrize("metric", ["mean_hops", "mean_shortest_hops"])
def test_few_hops_won_by_delivering_little_get_a_warning(metric, by):
    rows = {"method": "HOPE", "d": 2, "weight": None, metric: [2.5, 1.1, 3.0]}
    table = pd.DataFrame(rows | {"success_rate": [0.95, 0.06, 0.5]})
    with pytest.warns(UserWarning, match="delivers 6% .* another delivers 95%.*gr_score"):
        assert ht.best(table, metric, by=by)[metric].item() == 1.1
    ht.best(table.assign(success_rate=[0.95, 0.94, 0.5]), metric, by=by)  # a fair win is quiet


def test_an_interrupt_while_submitting_cancels_what_was_submitted():
    submitted = []

    class Interrupted(Executor):
        def submit(self, *arguments):
            if len(submitted) == 2:
                raise KeyboardInterrupt
            submitted.append(Future())
            return submitted[-1]

    with pytest.warns(UserWarning, match="interrupted; it returns 0 of 36"):
        ht.sweep(G, executor=Interrupted(), **SMALL)
    assert [future.cancelled() for future in submitted] == [True, True]
