"""`make study`: run every job that is not yet done, then write the table of best settings.

Each finished job leaves a file in build/study, so the run can be stopped and started again.
After a change, choose what to compute again; the table keeps its other rows:

    make study ARGS="--afresh --experiment protocol prediction --network football polbooks"
"""

import argparse
import multiprocessing
import os
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path

import pandas as pd
from tqdm import tqdm

from hyptools._core.checks import choice, collect_notes
from hyptools._core.storage import write_atomically

from .experiments import EXPERIMENTS, MAIN, Job
from .maps import fitting

ROOT = Path(__file__).parents[2]
TABLE = ROOT / "hyptools" / "datasets" / "data" / "study.csv"
UNIT = ["experiment", "network"]  # no row of the table depends on the jobs of another such pair
SETTING = [*UNIT, "variant", "method", "measure", "centered", "d", "parameter", "tie_order"]
METRICS = [
    *MAIN,
    "gr_random_ties",
    "gr_source_rule",
    "hidden_auroc",
    "hidden_average_precision",
    "acc_w",
]
# What the table tells apart in each experiment, besides the network, the variant and whether d = 2.
KEPT_APART = {
    "protocol": ["method", "measure", "centered"],
    "undirected": ["measure"],
    "prediction": ["method", "measure"],
    "weights": ["measure"],
}


def file_of(job: Job, folder: Path) -> Path:
    return folder / f"{job.experiment} {job.network} {job.part}.csv".replace(" ", "_")


def run_job(job: Job, folder: Path) -> None:
    with collect_notes():
        table = job.run().assign(experiment=job.experiment, network=job.network)
    write_atomically(file_of(job, folder), table.to_csv(index=False).encode())


def best_settings(tables: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """The settings that are the best of their group in at least one metric, with all scores."""
    rows = pd.concat(tables, ignore_index=True).reindex(columns=SETTING + METRICS)
    winners: set[int] = set()
    for experiment, part in rows.assign(plane=rows.d == 2).groupby("experiment"):
        groups = ["network", "variant", "plane", *KEPT_APART.get(str(experiment), [])]
        for metric in METRICS:
            ranked = part.dropna(subset=metric).sort_values(metric, ascending=False, kind="stable")
            winners |= set(ranked.drop_duplicates(groups).index)
    return rows.loc[sorted(winners)].round(dict.fromkeys(METRICS, 4)).astype({"d": "Int64"})


def merged(old: pd.DataFrame, new: pd.DataFrame) -> pd.DataFrame:
    """`old` with the rows of `new` in place of those of the same experiment and network."""
    parts = dict(iter(old.groupby(UNIT, sort=False))) | dict(iter(new.groupby(UNIT, sort=False)))
    return pd.concat(parts.values())[list(new)]


def chosen(jobs: list[Job], **wanted: list[str] | None) -> list[Job]:
    """The jobs of the wanted experiments and networks; None stands for all."""
    for field, names in wanted.items():
        for name in names or ():
            choice(field, name, dict.fromkeys(getattr(job, field) for job in jobs))
        jobs = [job for job in jobs if not names or getattr(job, field) in names]
    return jobs


def run(jobs: list[Job], folder: Path, table: Path, workers: int, keep: bool = False) -> None:
    """Do the jobs that have no file yet, and write the table; with `keep`, into the old one."""
    folder.mkdir(parents=True, exist_ok=True)
    missing = [job for job in jobs if not file_of(job, folder).exists()]
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool:
        futures = [pool.submit(run_job, job, folder) for job in missing]
        try:
            done = len(jobs) - len(missing)
            for future in tqdm(as_completed(futures), "study", len(jobs), initial=done):
                future.result()
        finally:
            pool.shutdown(cancel_futures=True)
    best = best_settings(pd.read_csv(file_of(job, folder)) for job in jobs)
    if keep:
        best = merged(pd.read_csv(table), best)
    write_atomically(table, best.to_csv(index=False, float_format="%.6g").encode())


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--workers", type=int, default=2, help="processes; each may take 2 GB")
    parser.add_argument("--experiment", nargs="+", help="only these, as the table names them")
    parser.add_argument("--network", nargs="+", help="only these")
    parser.add_argument("--afresh", action="store_true", help="do finished jobs again too")
    options = parser.parse_args()
    every = [job for experiment in (*EXPERIMENTS, fitting) for job in experiment()]
    try:
        jobs = chosen(every, experiment=options.experiment, network=options.network)
    except ValueError as error:
        parser.error(str(error))
    folder = ROOT / "build" / "study"
    if options.afresh:
        for job in jobs:
            file_of(job, folder).unlink(missing_ok=True)
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", TQDM_DISABLE="1")  # workers
    run(jobs, folder, TABLE, options.workers, keep=len(jobs) < len(every))


if __name__ == "__main__":
    main()
