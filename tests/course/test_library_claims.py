"""Whatever a student does, what the course claims about the library is what a new process finds."""

import json
import random
import subprocess
import sys

from student import lesson, restart

from hyptools import course

ANSWERS = {
    "circumference": [
        "def circumference(r, z): return 2 * np.pi * np.sinh(z * r) / z",
        "def h(x): return np.sinh(x)\ndef circumference(r, z): return 2 * np.pi * h(z * r) / z",
        "def circumference(r, z): return 2 * np.pi * r",
    ],
    "proximity": [
        "def h(x): return np.exp(-x)\ndef proximity(S, q): return h(q * S)",
        "K = -1\ndef top(x): return np.exp(K * x)\ndef proximity(S, q): return top(q * S).tolist()",
        "K = np.zeros(1)\nK[0] = -1\ndef proximity(S, q): return np.exp(K[0] * q * S)",
    ],
    "reversed_links": ["reversed_links = 'swap'", "reversed_links = 'same'"],
}
EDITS = [
    ("np.sinh(", "np.cosh("),
    ("np.cosh(", "np.sinh("),
    ("exp(-x)", "exp(x)"),
    ("exp(-x)", "exp(0 - x)"),
    ("K = -1", "K = 1"),
    ("2 * np.pi", "np.pi * 2"),
    ("'swap'", "'same'"),
    ("import numpy as np\n", ""),
    ("\ndef ", "\n# a note\ndef "),
]
DAMAGE = ["def broken(:\n", "1 / 0\n", "proximity = None\n"]
STEPS = 60
# Judges each file by plain Python and the textbook's values, without `check`.
FIND = """
import contextlib, io, json, runpy, sys, numpy as np
TESTS = {
    "circumference": lambda f: np.isclose(f(2.0, 0.5), 14.768013745765291),
    "proximity": lambda f: np.allclose(f(np.array([[0, 1, np.inf]]), np.log(2)), [[1, 0.5, 0]]),
    "reversed_links": lambda word: word == "swap",
}
for path in sys.argv[1:]:
    right = []
    for name, test in TESTS.items():
        with contextlib.suppress(Exception), contextlib.redirect_stdout(io.StringIO()):
            right += [name] if test(runpy.run_path(path)[name]) else []
    print(json.dumps(right))
"""


def take_step(rng, library, earlier):
    """Do one thing. Returns what its verdict, if any, claims: {exercise: whether it is kept}."""
    text = library.read_text("utf-8")
    action = rng.choice(["solve"] * 5 + ["edit"] * 2 + ["break", "restart", "upload", "overwrite"])
    if action == "solve":
        name = rng.choice(list(ANSWERS))
        verdict = course.check(name, lesson(rng.choice(ANSWERS[name]))[name])
        if verdict:
            says_kept = "It is kept" in verdict.message or "keeps another" in verdict.message
            assert says_kept != ("passed, not saved" in repr(verdict))
            return {name: says_kept}
    elif action == "edit":
        library.write_text(text.replace(*rng.choice(EDITS)), "utf-8")
    elif action == "break":
        library.write_text(text + rng.choice(DAMAGE), "utf-8")
    if action in ("upload", "overwrite"):
        library.write_text(rng.choice(earlier), "utf-8")
    if action in ("upload", "restart"):
        restart()
    return {}


def test_claims_equal_what_a_fresh_process_finds(tmp_path, monkeypatch):
    library = tmp_path / "my_library.py"
    monkeypatch.setenv("HYPTOOLS_LIBRARY", str(library))
    claims = {}
    for seed in range(4):
        rng = random.Random(seed)
        restart()
        library.write_text("")
        earlier = [""]
        for step in range(STEPS):
            by_check = take_step(rng, library, earlier)
            earlier.append(library.read_text("utf-8"))
            progress = course.progress()
            rows = progress.statuses.values()
            solved = [entry.name for row in rows for entry, status in row if status == "passed"]
            assert f"solved {len(solved)} of" in repr(progress)
            used = course.use("proximity", lambda SPL, q: ...)
            assert (used.__module__ == "my_library") == ("proximity" in solved)
            assert all((name in solved) == is_kept for name, is_kept in by_check.items())
            copy = tmp_path / f"seed_{seed}_step_{step}.py"
            copy.write_bytes(library.read_bytes())
            claims[str(copy)] = solved

    lines = subprocess.check_output([sys.executable, "-c", FIND, *claims], text=True).splitlines()
    assert claims == dict(zip(claims, map(json.loads, lines), strict=True))
    assert {len(solved) for solved in claims.values()} == {0, 1, 2, 3}


AT_ONCE = """
import sys, time
from hyptools import course
from hyptools.course.exercises.library import file

write = file.write_atomically
file.write_atomically = lambda *arguments: (time.sleep(0.5), write(*arguments))
print("ready", flush=True)
input()
print(course.check(*sys.argv[1:]).message)
"""


def test_two_lessons_that_check_at_the_same_instant_lose_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("HYPTOOLS_LIBRARY", str(tmp_path / "my_library.py"))
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
    answers = [("reversed_links", "swap"), ("huge_q", "origin")]
    lessons = [subprocess.Popen([sys.executable, "-c", AT_ONCE, *x], **pipes) for x in answers]
    assert [process.stdout.readline() for process in lessons] == ["ready\n"] * 2
    for process in lessons:
        print(file=process.stdin, flush=True)
    assert all("It is kept" in process.communicate()[0] for process in lessons)
    assert "solved 2 of" in repr(course.progress())
