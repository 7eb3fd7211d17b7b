"""A right answer is kept with all that it needs, and nothing in the library is ever lost."""

import io
import runpy
import sys
import threading
import time

import numpy as np
import pytest
from student import lesson, restart

from hyptools import course
from hyptools.course import exercises
from hyptools.course.exercises.catalogue import ENTRIES
from hyptools.course.exercises.library import file

CIRCUMFERENCE = """
def circumference(r, zeta):
    # ζ stretches the radius
    return 2 * np.pi * np.sinh(zeta * r) / zeta
"""


@pytest.fixture(autouse=True)
def library(tmp_path, monkeypatch):
    monkeypatch.setenv("HYPTOOLS_LIBRARY", str(tmp_path / "my_library.py"))
    restart()
    return tmp_path / "my_library.py"


def solve(exercise, *cells, called=None):
    verdict = course.check(exercise, lesson(*cells)[called or exercise])
    assert verdict
    return verdict.message


def kept(library, *names):
    """The library's variables, once it is known that these answers pass when run from it."""
    found = runpy.run_path(str(library), run_name="my_library")
    assert all(course.check(name, found[name]) for name in names)
    return found


def test_an_answer_is_kept_as_written_and_a_later_lesson_gets_it(library, capsys):
    assert "kept in my_library.py" in solve("circumference", CIRCUMFERENCE)
    text = library.read_text("utf-8")
    assert CIRCUMFERENCE in text and "\nimport numpy as np\n" in text
    assert course.use("circumference").__module__ == "my_library"
    assert "your function" in capsys.readouterr().out
    solve("circumference", CIRCUMFERENCE)
    assert library.read_text("utf-8") == text


def test_wrong_and_borrowed_answers_are_not_kept(library):
    course.check("circumference", lambda r, zeta: r)
    course.check("circumference", course.use("circumference"))
    assert not library.exists()


@pytest.mark.parametrize(
    "cell",
    [
        "from math import sinh as sh, tau\ndef f(r, z): return tau * sh(z * r) / z",
        "from numpy import *\ndef f(r, z): return 2 * pi * sinh(z * r) / z",
        "import scipy.special\ndef f(r, z): return 2 * np.pi * np.sinh(z * r) / z"
        " * scipy.special.gamma(1)",
        "TURN = 2 * np.pi\nf = lambda r, z, turn=TURN: turn * np.sinh(z * r) / z",
        "A = np.array([2, np.pi])\ndef f(r, z): return A.prod() * np.sinh(z * r) / z",
        "from functools import cache\n@cache\ndef s(x): return np.sinh(x)\n"
        "@np.vectorize\ndef f(r, z): return 2 * np.pi * s(z * r) / z",
        "from functools import partial\ntwice = partial(np.multiply, 2)\n"
        "def f(r, z): return twice(np.pi) * np.sinh(z * r) / z",
        "class Plane:\n    def ring(self, x): return 2 * np.pi * np.sinh(x)\n"
        "def f(r, z): return Plane().ring(z * r) / z",
        "def f(r, z):\n    return 2 * np.pi * np.sinh(r) if z == 1 else f(z * r, 1) / z",
        "def top(x):\n    y = np.sinh(x)\n    return y\nx = y = (i for i in 'a')\n"
        "def f(r, z): return 2 * np.pi * top(z * r) / z",
        "r = np.ones(3)\ndef f(r, z): return sum(np.pi * np.sinh(z * r) / z for _ in 'ab')",
    ],
)
def test_imports_constants_and_helpers_come_along(cell, library):
    assert "It is kept" in solve("circumference", cell, called="f")
    assert "r" not in kept(library, "circumference")


def test_helpers_of_the_same_name_do_not_replace_each_other(library):
    solve(
        "circumference",
        "from numpy import sinh as g\nK = 2\ndef h(x): return K * g(x)",
        "def circumference(r, z): return np.pi * h(z * r) / z",
    )
    second = (
        "from numpy import exp as g\nK = -1\ndef h(x): return g(K * x)",
        "def proximity(SPL, q): return h(q * SPL)",
    )
    solve("proximity", *second)
    assert kept(library, "circumference", "proximity")["K_2"] == -1
    text = library.read_text("utf-8")
    solve("proximity", *second)
    assert library.read_text("utf-8") == text


def test_a_helper_does_not_take_the_name_of_an_exercise(library):
    solve("proximity", "def mic(x): return np.exp(-x)\ndef proximity(S, q): return mic(q * S)")
    assert "mic" not in kept(library, "proximity")


def test_a_newer_answer_replaces_the_older_which_stays_as_a_comment(library):
    first = "def h(x): return np.exp(-x)  # first\ndef proximity(S, q): return h(q * S)"
    second = "def h(x): return 1 / np.exp(x)\ndef proximity(S, q): return h(S * q)"
    for cell in (first, second, first, second):
        solve("proximity", cell)
    solve("circumference", CIRCUMFERENCE)
    code, earlier = library.read_text("utf-8").split("Earlier versions")
    assert "# first" not in code and "h_2" not in code and CIRCUMFERENCE in code
    assert earlier.count("# first") == earlier.count("return h(q * S)") == 1
    kept(library, "circumference", "proximity")


def test_what_was_edited_in_the_file_stays(library):
    solve("circumference", CIRCUMFERENCE)
    text = library.read_text("utf-8").replace("stretches", "scales")
    mine = "\n\n# my own\ndef h(x):\n    return 'mine'\n"
    library.write_text(text + mine, "utf-8")
    for cell in (CIRCUMFERENCE, CIRCUMFERENCE.replace("2 * np.pi", "np.pi * 2")):
        assert "you have edited" in solve("circumference", cell)
        assert library.read_text("utf-8") == text + mine
    solve("proximity", "def h(x): return np.exp(-x)\ndef proximity(S, q): return h(q * S)")
    assert library.read_text("utf-8").startswith(text + mine)
    assert kept(library, "proximity")["h"](0) == "mine"


@pytest.mark.parametrize("content", [b"def broken(:\n", b"1 / 0\n", b"\xff\xfe\x00", b"exit(3)\n"])
def test_a_damaged_library_is_left_alone_and_the_lesson_goes_on(content, library, capsys):
    library.write_bytes(content)
    assert "not in your library, because" in solve("circumference", CIRCUMFERENCE)
    assert course.use("circumference")(1, 1) == pytest.approx(2 * np.pi * np.sinh(1))
    assert "my_library.py" in capsys.readouterr().out
    progress = repr(course.progress())
    assert "solved 0 of" in progress and "△ 1a" in progress and "not counted, because" in progress
    assert "codec" not in progress
    assert library.read_bytes() == content


def test_an_answer_that_would_not_work_from_the_file_is_not_kept(library):
    cell = "K = np.zeros(1)\nK[0] = -1\ndef proximity(S, q): return np.exp(K[0] * q * S)"
    assert "does not pass when it is run from there" in solve("proximity", cell)
    assert not library.exists()


def test_a_stand_in_gives_way_to_the_students_own_function(library):
    on_top = "f = course.use('factorize')\ndef factorize_s(P, d): return f(P - P.mean(), d)"
    solve("factorize_s", on_top)
    found = kept(library, "factorize_s")
    assert "relies on the package" in course.check("factorize_s", found["factorize_s"]).message
    assert "○ " + exercises.find("factorize").label in repr(course.progress(2))
    solve(
        "factorize",
        "def factorize(P, d):\n    U, s, Vt = np.linalg.svd(P)\n"
        "    return (U * s**0.5)[:, :d], (Vt.T * s**0.5)[:, :d]",
    )
    text = library.read_text("utf-8")
    assert "relies" not in solve("factorize_s", on_top)
    assert library.read_text("utf-8") == text
    assert "relies" not in course.check("factorize_s", course.use("factorize_s")).message


def test_progress_outlasts_the_kernel_and_notices_a_spoiled_answer(library):
    solve("circumference", CIRCUMFERENCE)
    assert course.check("2.3", "swap")
    course.check("proximity", lambda SPL, q: SPL)
    assert f"✗ {exercises.find('proximity').label}" in repr(course.progress(2))
    restart()
    assert "solved 2 of" in repr(course.progress())
    assert 'download="my_library.py"' in course.progress(1)._repr_html_()
    library.write_text(library.read_text("utf-8").replace("2 * np.pi", "np.pi"), "utf-8")
    assert "✗ 1a circumference" in repr(course.progress(1))


def test_nothing_is_written_from_a_script_or_when_it_is_turned_off(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HYPTOOLS_LIBRARY", "off")
    solve("circumference", CIRCUMFERENCE)
    monkeypatch.delenv("HYPTOOLS_LIBRARY")
    solve("circumference", CIRCUMFERENCE)
    assert list(tmp_path.iterdir()) == []


WITH_HELPER = "def h(x): return np.exp(-x)\ndef proximity(S, q): return h(q * S)"


def edit(library, old, new):
    text = library.read_text("utf-8")
    assert old in text
    library.write_text(text.replace(old, new), "utf-8")


def test_a_helper_broken_in_the_file_is_noticed_and_the_cell_repairs_the_answer(library):
    solve("proximity", WITH_HELPER)
    edit(library, "np.exp(-x)", "np.exp(x)")
    assert "△ 2c" in repr(course.progress(2))
    restart()
    progress = repr(course.progress(2))
    assert "solved 0 of" in progress and "✗ 2c" in progress and "must fall" in progress
    assert "It is kept" in solve("proximity", WITH_HELPER)
    assert kept(library, "proximity")["h"](1) == np.e


def test_a_helper_improved_in_the_file_stays_in_use(library):
    solve("proximity", WITH_HELPER)
    edit(library, "np.exp(-x)", "1 / np.exp(x)")
    text = library.read_text("utf-8")
    assert "It is kept" in solve("proximity", WITH_HELPER)
    assert library.read_text("utf-8") == text


def test_the_remedy_for_an_answer_broken_in_the_file_works(library):
    solve("circumference", CIRCUMFERENCE)
    edit(library, "2 * np.pi", "np.pi")
    verdict = course.check("circumference", lesson(CIRCUMFERENCE)["circumference"])
    assert verdict and "passed, not saved" in repr(verdict) and "delete" in verdict.not_saved
    edit(library, CIRCUMFERENCE.replace("2 * np.pi", "np.pi"), "\n")
    assert "It is kept" in solve("circumference", CIRCUMFERENCE)
    kept(library, "circumference")


def test_a_function_imported_from_an_earlier_file_is_not_called_kept(library):
    solve("circumference", CIRCUMFERENCE)
    imported = course.use("circumference")
    assert "It is kept" in course.check("circumference", imported).message
    library.write_text("")
    assert course.check("circumference", imported).not_saved


def test_a_fresh_lesson_goes_on_with_the_saved_answer(library, capsys):
    solve("circumference", CIRCUMFERENCE)
    course.check("reversed_links", "swap")
    restart()
    heard = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(exercises.hook, "listener", heard.append)
        assert course.check("circumference", lambda r, zeta: ...)
        assert course.check("reversed_links", ...)
        assert not course.check("circumference", lambda r, zeta: r)
    assert [verdict.status for verdict in heard[:2]] == ["not tried yet"] * 2
    for answer in (lambda r, zeta: ..., lambda r, zeta: r, course.use("circumference", None)):
        assert course.use("circumference", answer).__module__ == "my_library"
    assert capsys.readouterr().out.count("your function from exercise 1a") == 3


def test_a_library_that_calls_use_and_check_is_run_once(library):
    cell = "from hyptools import course\nf = course.use('mic')\ncourse.check('2.3', 'swap')\n"
    library.write_text(cell)
    assert "It is kept" in solve("circumference", CIRCUMFERENCE)
    assert "solved 1 of" in repr(course.progress())


@pytest.mark.parametrize("name", ["my_library (1).py", "my_library(2).py", "my_library-1.py"])
def test_a_second_download_is_pointed_out(name, library, capsys):
    solve("circumference", CIRCUMFERENCE)
    library.rename(library.with_name(name))
    course.use("circumference")
    assert name in capsys.readouterr().out and name in repr(course.progress())


@pytest.mark.parametrize("place", ["# Exercise proximity", "def proximity"])
def test_a_comment_stays_above_its_function(place, library):
    solve("proximity", "def proximity(S, q): return np.exp(-q * S)")
    edit(library, place, f"# my note\n{place}")
    solve("proximity", WITH_HELPER)
    lines = library.read_text("utf-8").splitlines()
    assert lines[lines.index("# my note") + 2] == "def proximity(S, q): return h(q * S)"


def test_a_helper_does_not_hide_a_builtin_from_other_answers(library):
    solve("proximity", "def proximity(S, q): return np.exp(-max(q, 0) * S)")
    solve("circumference", "def max(x): return np.sinh(x)", CIRCUMFERENCE.replace("np.sinh", "max"))
    kept(library, "proximity", "circumference")


def test_a_second_writer_waits_and_then_sees_the_first(library, monkeypatch):
    write = file.write_atomically
    monkeypatch.setattr(file, "write_atomically", lambda *a: (time.sleep(0.2), write(*a)))
    written = []

    def save(content):
        written.append(file.replace_if_unchanged(library, b"", content))

    threads = [threading.Thread(target=save, args=[content]) for content in (b"a", b"b")]
    for action in ("start", "join"):
        for thread in threads:
            getattr(thread, action)()
    assert written == [True, False]


@pytest.mark.parametrize(("refusals", "words"), [(2, "It is kept"), (99, "cannot be written")])
def test_a_file_that_windows_will_not_replace(refusals, words, library, monkeypatch):
    write, tries = file.write_atomically, []

    def refuse(*arguments):
        tries.append(arguments)
        if len(tries) <= refusals:
            raise PermissionError(13, "Access is denied")
        write(*arguments)

    monkeypatch.setattr(file, "write_atomically", refuse)
    monkeypatch.setattr(file, "RETRY_SECONDS", (0, 0))
    assert words in solve("circumference", CIRCUMFERENCE)


@pytest.mark.parametrize(
    ("first", "encoding"), [("", "cp1252"), ("", "utf-16"), ("# coding: cp1252\n", "cp1252")]
)
def test_a_library_saved_by_a_windows_editor_is_read_whole(first, encoding, library):
    text = f"{first}import numpy as np\nNAME = 'Zoë'\n{WITH_HELPER}\n"
    library.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    progress = repr(course.progress(2))
    assert "solved 1 of" in progress and ("not saved as UTF-8" in progress) == (not first)
    solve("circumference", CIRCUMFERENCE)
    assert kept(library, "proximity", "circumference")["NAME"] == "Zoë"
    assert "ζ" in library.read_text("utf-8") and "UTF-8" not in repr(course.progress())


def test_all_that_the_course_prints_is_readable_in_cp1252(monkeypatch):
    output = io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)
    monkeypatch.setattr(sys, "stdout", output)
    course.use("circumference")
    print(course.check("circumference", lambda r, zeta: 2 * np.pi * np.sinh(r)))
    print(course.progress())
    for entry in ENTRIES:
        for number in range(1, len(entry.task.hints) + 1):
            course.hint(entry.name, number)
        print(*entry.task.mistakes)
    text = output.buffer.getvalue().decode("cp1252")
    assert "[ ] Using the package's" in text and "This ignores zeta." in text and "P^T" in text


def test_an_answer_with_lists_serves_the_answers_that_were_built_on_it(library):
    on_top = "f = course.use('factorize')\n"
    on_top += "def factorize_r(P, d): return tuple(X[:, 1:] for X in f(P, d + 1))"
    with_lists = (
        "def factorize(P, d):\n    U, s, Vt = np.linalg.svd(P)\n"
        "    return [(X * s**0.5)[:, :d].tolist() for X in (U, Vt.T)]"
    )
    solve("factorize_r", on_top)
    solve("factorize", with_lists)
    assert with_lists in library.read_text("utf-8")
    kept(library, "factorize", "factorize_r")
    library.unlink()
    in_one_lesson = on_top.replace("'factorize'", "'factorize', factorize")
    assert "It is kept" in solve("factorize_r", with_lists, in_one_lesson)
    kept(library, "factorize_r")
