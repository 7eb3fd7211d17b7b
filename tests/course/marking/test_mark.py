"""`hyptools mark` on a small class that makes every kind of trouble, with real kernels."""

import argparse
import asyncio
import csv
import os
import signal
import subprocess
import sys
import time

import nbformat
import psutil
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from hyptools._core.storage import course_folder
from hyptools.cli import marks
from hyptools.course.exercises.catalogue import find, in_lesson
from hyptools.course.marking import lessons, notebook

IMPORTS = "import numpy as np\nfrom hyptools import course\nfrom hyptools.course import check"
RIGHT = "def circumference(r, zeta):\n    return 2 * np.pi * np.sinh(zeta * r) / zeta\n"
CHECK = 'check("1.1", circumference)'


def write(path, *sources):
    """A notebook whose stored outputs all claim success."""
    claim = new_output("stream", text="✓ Exercise 1.1: passed. Right on all 4 inputs.")
    cells = [new_code_cell(source, outputs=[claim]) for source in sources]
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": OTHER_KERNEL}), path)


OTHER_KERNEL = {"name": "conda-env-ada", "display_name": "Ada's own"}


def mark(folder, *flags):
    parser = argparse.ArgumentParser()
    marks.add_arguments(parser)
    table = folder.parent / "marks.csv"
    assert marks.run(parser.parse_args([str(folder), "-o", str(table), *flags])) == 0
    return read(table)


def read(table):
    with open(table, encoding="utf-8-sig", newline="") as file:
        return {row["file"]: row for row in csv.DictReader(file)}


def status(row, number):
    return row[f"{find(number).label} {find(number).name}"]


def gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def wait_for(condition):
    deadline = time.monotonic() + 180
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("class") / "handed_in"


@pytest.fixture(scope="module")
def rows(folder):
    ada = folder / "Ada L_12_assignsubmission_file"
    write(
        ada / "01.ipynb",
        IMPORTS,
        'check("1.1", course.use("circumference"))',
        'check("1.3", 20)',
        'check("1.3", ...)',
        'check("1.4", 13)',
        'check("1.4", 12)',
    )
    (ada / "my_library.py").write_text(f"import numpy as np\n{RIGHT}")
    write(ada / ".ipynb_checkpoints" / "01-checkpoint.ipynb", IMPORTS)
    write(
        folder / "=SUM(1) <b>.ipynb",
        IMPORTS,
        f'circumference = course.use("circumference")\n{CHECK}',
        'print("✓ Exercise 1.3: passed.")',
        '# check("1.4", 13)',
    )
    write(
        folder / "trouble.ipynb",
        f"import not_installed\n{IMPORTS}",
        "import subprocess, sys\n"
        "sleep = [sys.executable, '-c', 'import time; time.sleep(600)']\n"
        "child = subprocess.Popen(sleep, start_new_session=True)\n"
        f"print(child.pid, file=open({str(folder.parent / 'pids')!r}, 'a'), flush=True)",
        'import os\ndef f(*case): os._exit(1)\ncheck("1.5", f)',
        'f = course.use("1.5", f)',
        "exit()",
        'check("1.4", int(input()))',
        'while True: print("again")\ncheck("1.6", ...)',
        RIGHT + CHECK,
    )
    write(
        folder / "colab/01.ipynb",
        "!mkdir src\n%cd src",
        f"{IMPORTS}\nfrom my_library import circumference\n{CHECK}",
        'if False:\n    check("1.3", 20)',
    )
    (folder / "colab/my_library.py").write_text(f"import numpy as np\n{RIGHT}")
    (folder / "Bo M_13_assignsubmission_file").mkdir()
    (folder / "Bo M_13_assignsubmission_file/answers.pdf").touch()
    (folder / "01_cut_off.ipynb").write_text('{"cells": [{"cell_')
    write(folder / "shopping.ipynb", "print(1)")
    return mark(folder, "--timeout", "8")


def test_each_notebook_has_one_row_and_its_name_stays_text(rows):
    assert [(row["student"], file) for file, row in rows.items()] == [
        ("01_cut_off", "01_cut_off.ipynb"),
        ("'=SUM(1) <b>", "'=SUM(1) <b>.ipynb"),
        ("Ada L", "Ada L_12_assignsubmission_file/01.ipynb"),
        ("Bo M", ""),
        ("colab", "colab/01.ipynb"),
        ("shopping", "shopping.ipynb"),
        ("trouble", "trouble.ipynb"),
    ]
    assert "damaged" in rows["01_cut_off.ipynb"]["note"]
    assert rows["01_cut_off.ipynb"]["total"] == str(len(in_lesson(1)))
    assert "no lesson" in rows["shopping.ipynb"]["note"]


def test_the_library_is_used_and_the_last_attempt_counts(rows, folder):
    row = rows["Ada L_12_assignsubmission_file/01.ipynb"]
    assert (row["passed"], row["total"]) == ("2", "6")
    assert [status(row, n) for n in ("1.1", "1.3", "1.4")] == ["passed", "passed", "not yet right"]
    assert status(row, "1.5") == "not tried yet" and "1.5 is missing" in row["note"]
    libraries = [path.read_text() for path in folder.rglob("*.py")]
    assert libraries == [f"import numpy as np\n{RIGHT}"] * 2


def test_stand_ins_and_printed_or_stored_verdicts_earn_nothing(rows):
    row = rows["'=SUM(1) <b>.ipynb"]
    assert (row["passed"], status(row, "1.1")) == ("0", "not your own yet")
    assert status(row, "1.3") == status(row, "1.4") == "not tried yet"
    assert "1.4 has its check commented out" in row["note"]


def test_a_bad_cell_costs_only_its_exercise_and_no_process_is_left(rows, folder):
    row = rows["trouble.ipynb"]
    assert (row["passed"], status(row, "1.1")) == ("1", "passed")
    assert {status(row, n) for n in ("1.4", "1.5", "1.6")} == {"not yet right"}
    for words in ("ModuleNotFoundError", "killed the kernel", "asked for input", "after 8 seconds"):
        assert words in row["note"]
    assert "Cell 4" not in row["note"] and "Cell 5 (exit()) raised SystemExit" in row["note"]
    pids = (folder.parent / "pids").read_text().split()
    assert len(pids) == 2 and all(gone(int(pid)) for pid in pids)


def test_feedback_names_the_mistake_and_keeps_text_as_text(rows, folder):
    pages = folder.parent / "marks_feedback"
    page = (pages / "Ada L_12_assignsubmission_file/01.html").read_text("utf-8")
    assert "2 of 6" in page and find("1.4").task.mistakes[12] in page
    assert "my_library" not in page
    assert "=SUM(1) &lt;b&gt;.ipynb" in (pages / "=SUM(1) <b>.html").read_text("utf-8")


def test_the_limit_on_memory_and_a_cell_that_ignores_the_interrupt(tmp_path):
    deaf = "import signal, time\nsignal.signal(signal.SIGINT, signal.SIG_IGN)\ntime.sleep(600)"
    hungry = "import time\nx = np.ones(70_000_000)\ntime.sleep(60)"
    write(tmp_path / "in/a.ipynb", IMPORTS, hungry, deaf, RIGHT + CHECK)
    row = mark(tmp_path / "in", "--memory", "0.5", "--timeout", "6")["a.ipynb"]
    assert row["passed"] == "1"
    assert "0.5 GB" in row["note"] and "after 6 seconds" in row["note"]


def test_the_limit_for_a_notebook(tmp_path):
    write(tmp_path / "in/a.ipynb", "while True: pass", IMPORTS, RIGHT + CHECK)
    row = mark(tmp_path / "in", "--notebook-timeout", "1")["a.ipynb"]
    assert status(row, "1.1") == "not run" and "limit of 1 seconds" in row["note"]


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_keeps_the_rows_so_far_and_ends_the_kernels(stop, tmp_path):
    pid = tmp_path / "pid"
    write(tmp_path / "in/a.ipynb", "print('no lesson')")
    report = f"import os, pathlib\npathlib.Path({str(pid)!r}).write_text(str(os.getpid()))"
    write(tmp_path / "in/b.ipynb", report, f"while True: pass\n{CHECK}")
    table = tmp_path / "marks.csv"
    # A process that was started in the background inherits an order to ignore SIGINT.
    script = (
        "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "from hyptools.cli import main; sys.exit(main())"
    )
    command = [sys.executable, "-c", script, "mark", tmp_path / "in", "-o", table]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        wait_for(lambda: process.poll() is not None or (pid.exists() and pid.read_text()))
        process.send_signal(stop)
        errors = process.communicate(timeout=60)[1]
    assert process.returncode == 130 and "Traceback" not in errors
    assert list(read(table)) == ["a.ipynb"]
    assert gone(int(pid.read_text()))


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_an_interrupted_second_run_leaves_the_earlier_marks(tmp_path, monkeypatch):
    for name in "ab":
        write(tmp_path / f"in/{name}.ipynb", "print('no lesson')")
    earlier = mark(tmp_path / "in")
    write(tmp_path / "in/0.ipynb", "print('no lesson')")

    async def interrupted_at_a(submission, *more):
        if submission.student.name == "a":
            signal.raise_signal(signal.SIGTERM)
            await asyncio.sleep(60)
        return await notebook.mark_submission(submission, *more)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("hyptools.course.marking.mark_submission", interrupted_at_a)
        mark(tmp_path / "in", "-j", "1")
    assert read(tmp_path / "marks.csv") == earlier
    assert "0.ipynb" in read(tmp_path / "marks_unfinished.csv")
    assert not (tmp_path / "marks_feedback/0.html").exists()
    assert len(mark(tmp_path / "in")) == 3
    assert not (tmp_path / "marks_unfinished.csv").exists()


@pytest.mark.parametrize("exists", [True, False])
def test_a_table_that_is_open_in_excel_costs_no_marks(exists, tmp_path, monkeypatch, capsys):
    for name in "abc":
        write(tmp_path / f"in/{name}.ipynb", "print('no lesson')")
    table, replace = tmp_path / "marks.csv", os.replace
    if exists:
        table.write_text("file\nold")

    def as_on_windows(source, target):
        if target == table and table.exists():
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    assert len(mark(tmp_path / "in")) == 1
    assert len(read(tmp_path / "marks (2).csv")) == 3
    assert "marks (2).csv" in capsys.readouterr().out


def test_the_library_is_found_after_a_change_of_folder(rows):
    row = rows["colab/01.ipynb"]
    assert (row["student"], status(row, "1.1")) == ("colab", "passed")
    assert "1.3 has a check that did not run" in row["note"] and "Cell" not in row["note"]


def test_a_student_without_a_notebook_has_a_row_and_no_mark(rows):
    row = rows[""]
    assert (row["student"], row["id"], row["passed"], row["total"]) == ("Bo M", "13", "", "")
    assert "answers.pdf" in row["note"]


def test_a_damaged_notebook_is_known_by_what_is_left_of_it(tmp_path):
    whole = (course_folder() / "04_deriving_mic.ipynb").read_bytes()
    (tmp_path / "in").mkdir()
    (tmp_path / "in/cut.ipynb").write_bytes(whole[:3000])
    (tmp_path / "in/empty.ipynb").touch()
    rows = mark(tmp_path / "in")
    assert (rows["cut.ipynb"]["lesson"], rows["cut.ipynb"]["total"]) == (
        "4",
        str(len(in_lesson(4))),
    )
    assert (rows["empty.ipynb"]["passed"], rows["empty.ipynb"]["total"]) == ("", "")


def test_each_release_of_a_lesson_has_its_own_exercises():
    title = "# 04 · Deriving MIC"

    def exercises(code):
        return lessons.expected([("markdown", title), ("code", code)], "x.ipynb").entries

    assert sorted(e.number for e in exercises('check("4.1", f)')) == [
        f"4.{n}" for n in (1, 2, 3, 4)
    ]
    assert len(exercises('check("4.1", f)\ncourse.use("4.1", f)')) == 6
    assert exercises('check("mic", f)\ncheck("center", g)') == exercises("") == in_lesson(4)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ([], "no .ipynb"),
        (["--timeout", "0"], "--timeout"),
        (["-j", "0"], "--jobs"),
        (["-o", "marks.xlsx"], "ends in .csv"),
    ],
)
def test_bad_arguments_are_refused_before_anything_runs(flags, words, tmp_path):
    with pytest.raises(ValueError, match=words):
        mark(tmp_path, *flags)


def test_only_cells_that_do_nothing_but_draw_are_left_out():
    assert lessons.only_draws("# look\ncourse.mic_explorer(\n    net\n)")
    assert lessons.only_draws("diagrams.svd.steps()")
    for source in ("x = course.upload_explorer()", "diagrams.a()\nx = 1", CHECK, "%time 1", ""):
        assert not lessons.only_draws(source)
