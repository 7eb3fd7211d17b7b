"""Each solution passes; each untouched stub and a student's likely slip do not."""

import json
import re
import runpy
import threading
import time
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import hyptools as ht
from hyptools import course, plain
from hyptools.course.exercises.catalogue import ENTRIES, find, in_lesson
from hyptools.course.exercises.checking import UNSEEN_SEED, Function
from hyptools.course.exercises.comparing import identical

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
LESSONS = sorted(path.name for path in NOTEBOOKS.glob("[0-9][0-9]_*.ipynb"))[1:]
SLIPS = {
    find(exercise).name: slips
    for path in Path(__file__).with_name("slips").glob("slips_*.py")
    for exercise, slips in runpy.run_path(str(path))["SLIPS"].items()
}


def verdicts(path, only_exercises):
    """Run a notebook's imports and exercises, or all its cells, and collect what `check` says."""
    found = []
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    first, *rest = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    names = {}
    exec(re.sub(r"np\.set_printoptions.*", "", first), names)
    names["check"] = lambda *answer: found.append(course.check(*answer, unseen=True))
    for source in rest:
        if not only_exercises or 'check("' in source:
            exec(source, names)
    asked = [find(verdict.exercise).name for verdict in found]
    listed = [entry.name for entry in in_lesson(int(path.name[:2]))]
    assert sorted(asked) == sorted(listed) if "solutions" in path.parts else asked == listed
    assert len(found) >= 3
    return {verdict.status for verdict in found}


@pytest.mark.parametrize("lesson", LESSONS)
def test_untouched_exercises_read_not_tried_yet(lesson):
    assert verdicts(NOTEBOOKS / lesson, True) == {"not tried yet"}


@pytest.mark.parametrize("lesson", LESSONS)
def test_solutions_pass(lesson):
    assert verdicts(NOTEBOOKS / "solutions" / lesson, False) == {"passed"}


@pytest.mark.parametrize("exercise", [entry.name for entry in ENTRIES])
def test_a_likely_slip_is_diagnosed(exercise, capsys):
    assert SLIPS[exercise]
    for answer, words in SLIPS[exercise]:
        verdict = course.check(exercise, answer)
        assert not verdict and verdict.status == "not yet right", words
        assert words in verdict.message.splitlines()[0]
    course.hint(exercise)
    assert capsys.readouterr().out.startswith("Hint 1 of")


def test_a_crash_or_nonsense_is_reported_not_raised():
    assert "raised ZeroDivisionError" in course.check("1.1", lambda r, zeta: 1 / 0).message
    assert "should give 7.38" in course.check("1.1", lambda r, zeta: "<b>").message
    assert "<b>" not in course.check("1.1", lambda r, zeta: "<b>")._repr_html_()
    assert "function itself" in course.check("1.1", 3).message


def test_any_real_attempt_is_told_from_an_untouched_stub():
    def documented(r, zeta):
        """Still blank."""
        return ...

    def no_return(r, zeta):
        2 * np.pi * np.sinh(zeta * r) / zeta

    def dots_left(r, zeta):
        r = np.sinh(r)
        return ...

    def median(table, metric):
        return table.groupby("method")[metric].median().to_dict()

    assert course.check("1.1", documented).status == "not tried yet"
    assert "`return` missing" in course.check("1.1", no_return).message
    attempts = [("1.1", no_return), ("1.1", dots_left), ("10.2", median), ("1.3", None)]
    assert {course.check(*attempt).status for attempt in attempts} == {"not yet right"}


def test_a_right_choice_is_explained():
    assert "transposes P" in course.check("2.3", "swap").message


def test_the_advice_of_a_hint_runs_in_a_lesson(capsys):
    course.hint("4.1")
    exec(capsys.readouterr().out.split("For more: ")[1], {"course": course})
    assert capsys.readouterr().out.startswith("Hint 2 of")


def test_a_lesson_uses_a_right_answer_and_says_when_it_does_not(capsys):
    def mine(r, zeta):
        return 2 * np.pi * np.sinh(zeta * r) / zeta

    assert course.use("1.1", mine) is mine
    assert "your function" in capsys.readouterr().out
    stand_in = course.use("1.1", lambda r, zeta: 2 * np.pi * r)
    assert course.use("1.1", stand_in)(3, 2) == pytest.approx(mine(3, 2))
    assert capsys.readouterr().out.count("the package's function") == 2
    with pytest.raises(ValueError, match="exercise"):
        course.use("1.3", mine)


def test_names_labels_and_numbers_each_lead_to_one_exercise():
    for entry in ENTRIES:
        assert entry.name.isidentifier()
        assert find(entry.name) is find(entry.label) is entry
        assert not entry.number or find(entry.number) is entry
    assert [entry.label for entry in in_lesson(4)][:3] == ["4a", "4b", "4c"]
    assert repr(course.check("4.5", ...)).startswith("○ Exercise 4.5:")
    assert repr(course.check("mic", ...)).startswith(f"○ Exercise {find('mic').label} (mic):")
    with pytest.raises(ValueError, match="Did you mean 'circumference'"):
        course.check("circumfrence", ...)


FUNCTIONS = [entry for entry in ENTRIES if isinstance(entry.task, Function)]
QUICK = [entry for entry in FUNCTIONS if entry.number != "6.8"]


@pytest.mark.parametrize("entry", QUICK, ids=lambda entry: entry.name)
def test_the_stand_in_earns_nothing_even_in_a_function_of_ones_own(entry):
    stand_in = course.use(entry.name, None)
    for answer in (stand_in, lambda *case: stand_in(*case), entry.task.right):
        assert course.check(entry.name, answer).status == "not your own yet"


def test_the_stand_in_of_the_capstone_is_not_praised():
    verdict = course.check("6.8", course.use("6.8", ...))
    assert not verdict and "Your own code" not in verdict.message


@pytest.mark.parametrize(
    ("exercise", "answer", "named"),
    [
        ("2.7", lambda P, d: plain.factorize(P, d), "factorize"),
        ("2.6", lambda SPL, q: 1 * ht.methods.exponential_proximity(SPL, q), "exponential_prox"),
        ("3.4", lambda P, d: ht.methods.factorize(P.copy(), d, "S"), "factorize"),
        ("3.5", lambda P, d: list(plain.factorize(P, d, variant="R")), "factorize"),
        ("4.6", ht.methods.mic_radius, "mic_radius"),
    ],
)
def test_an_answer_that_calls_the_packages_version_is_told_so(exercise, answer, named):
    verdict = course.check(exercise, answer)
    assert verdict.status == "not your own yet" and named in verdict.message


def test_an_answer_may_build_on_the_package_and_on_other_stand_ins():
    assert course.check("3.4", lambda P, d: ht.methods.factorize(P - P.mean(), d))
    factorize = course.use("2.7", None)
    verdict = course.check("3.4", lambda P, d: factorize(P - P.mean(), d))
    assert verdict and "relies on the package for `factorize`" in verdict.message


def spins(r, zeta):
    while True:
        pass


def catches_everything(r, zeta):
    while True:
        try:  # noqa: SIM105
            r += 1
        except:  # noqa: E722
            pass


def waits(r, zeta):
    while True:
        time.sleep(0.01)


@pytest.mark.parametrize("answer", [spins, catches_everything, waits])
def test_a_loop_without_an_end_is_stopped(answer):
    before = set(threading.enumerate())
    verdict = replace(find("1.1").task, seconds=0.05).judge(answer)
    assert verdict.status == "not yet right" and verdict.stopped and "never ends" in verdict.message
    for thread in set(threading.enumerate()) - before:
        thread.join(10)
        assert not thread.is_alive()


def test_use_does_not_wait_for_a_loop_that_check_has_stopped(monkeypatch):
    started = []

    def answer(r, zeta):
        started.append(r)
        spins(r, zeta)

    monkeypatch.setitem(vars(find("1.1").task), "seconds", 0.2)
    assert not course.check("1.1", answer)
    assert course.use("1.1", answer) is not answer
    assert len(started) == 1


def test_an_answer_that_changes_its_input_is_caught():
    def shifts(P, d):
        P -= P.mean()
        return ht.methods.factorize(P, d)

    def prunes(G):
        links = G.size()
        G.remove_nodes_from(set(G) - max(nx.weakly_connected_components(G), key=len))
        return G.size() / links

    def pops(validation, test):
        return test.pop(np.argmax(validation))

    assert "changes its input `P`" in course.check("3.4", shifts).message
    assert "changes its input `G`" in course.check("9.1", prunes).message
    assert "changes its input `test`" in course.check("8.2", pops).message


def test_the_place_where_two_matrices_differ_is_named():
    task = Function(lambda: [(13,)], lambda N: np.eye(N), [])

    def answer(N):
        return np.eye(N) + 1e-5 * np.eye(N, k=-12)

    message = task.judge(answer).message
    assert "1 of 169" in message and "row 12, column 0: it is 1e-05, but should be 0." in message
    assert "shape (13,), but should have the shape (13, 13)" in task.judge(np.ones).message
    assert task.judge(sparse.eye_array).status == "passed"


def test_unseen_inputs_catch_an_answer_that_was_looked_up():
    task = Function(lambda: [(2,)], lambda x: x**2, [], unseen=lambda rng: [(3 + rng.random(),)])
    assert task.judge(lambda x: 4).status == "passed"
    assert task.judge(lambda x: 4, unseen=True).status == "not yet right"
    assert task.judge(lambda x: x * x, unseen=True).status == "passed"


@pytest.mark.parametrize("entry", FUNCTIONS, ids=lambda entry: entry.name)
def test_every_function_has_inputs_that_the_lesson_does_not_show(entry):
    unseen = entry.task.unseen(np.random.default_rng(UNSEEN_SEED))
    assert any(not any(identical(new, case) for case in entry.task.cases()) for new in unseen)


def test_the_teaching_guide_has_todays_labels():
    page = (NOTEBOOKS.parent / "docs/teaching.md").read_text(encoding="utf-8")
    named = set(re.findall(r"\b(\d+[a-z]) `(\w+)`", page))
    assert named == {(entry.label, entry.name) for entry in ENTRIES if not entry.retired}
