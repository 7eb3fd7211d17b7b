from functools import partial

import pandas as pd
import pytest

import hyptools as ht
from tools.study import report, run
from tools.study.experiments import MAIN, Job

TABLE = ht.datasets.study()


def test_a_run_resumes_and_keeps_only_the_best(tmp_path):
    rows = {"method": "HOPE", "d": [2, 2, 4], "auroc": [0.6, 0.7, 0.9]}
    first = Job("protocol", "a", "", partial(pd.DataFrame, rows))
    run.run([first], tmp_path, tmp_path / "table", 1)
    again, new = first._replace(run=partial(int, "must not run")), first._replace(network="b")
    run.run([again, new], tmp_path, tmp_path / "table", 1)
    assert pd.read_csv(tmp_path / "table")["auroc"].tolist() == [0.7, 0.9] * 2


def test_a_part_is_computed_again_and_the_other_rows_stay(tmp_path):
    def job(experiment, network, auroc):
        return Job(experiment, network, "", partial(pd.DataFrame, {"d": [2], "auroc": [auroc]}))

    names = [("protocol", "b"), ("protocol", "a"), ("weights", "b")]
    run.run([job(*name, 0.5) for name in names], tmp_path / "old", tmp_path / "table", 1)
    part = run.chosen([job(*name, 0.4) for name in names], experiment=["protocol"], network=["b"])
    run.run(part, tmp_path / "new", tmp_path / "table", 1, keep=True)
    found = pd.read_csv(tmp_path / "table")[["experiment", "network", "auroc"]]
    assert found.to_numpy().tolist() == [[*n, a] for n, a in zip(names, (0.4, 0.5, 0.5))]
    with pytest.raises(ValueError, match="weights"):
        run.chosen([job(*name, 0.4) for name in names], experiment=["wieghts"])


def test_pso_radii_get_the_best_of_fifteen_tie_orders(network):
    net = network("polbooks")
    flat = ht.embed(net, "ncISO", geometry="euclidean")
    trials = [ht.mapping_accuracy(net, ht.pso_radii(flat, net, seed=k)) for k in range(15)]
    rows = TABLE.query("experiment == 'protocol' and network == 'polbooks' and method == 'ncISO'")
    stored = rows.query("d == 2 and measure == 'hyperbolic'")["mapping_accuracy"].max()
    assert stored == pytest.approx(max(trials), abs=0.0002) and max(trials) > trials[0] + 0.001


def test_the_table_covers_every_network_and_method():
    rows = TABLE.query("experiment == 'protocol'").groupby("network")["method"].agg(set)
    assert set(rows.index) == set(ht.datasets.PAPER)
    assert all(methods >= set(ht.methods.by_name.PAPER_METHODS) for methods in rows)


@pytest.mark.filterwarnings("ignore:Below chance")  # the winner of one score may fail another
@pytest.mark.parametrize("name", ["football", "celegans", "wikipedia"])
def test_stored_scores_can_be_computed_again(name, network):
    rows = TABLE[(TABLE["experiment"] == "protocol") & (TABLE["network"] == name)]
    for _, row in ht.best(rows[rows["variant"].isna() & rows["d"].notna()]).iterrows():
        scores = ht.evaluate(network(name), ht.embed_row(network(name), row)).to_dict()
        assert [scores[metric] for metric in MAIN] == pytest.approx(row[MAIN].tolist(), abs=0.001)


def test_the_verdicts_show_the_stored_results():
    page = report.PAGE.read_text(encoding="utf-8")
    assert report.updated(page) == page
