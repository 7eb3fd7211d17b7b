"""A my_library.py that release 0.3.0 wrote opens whole, and takes further answers."""

import json
import os
import subprocess
import sys

import nbformat
from nbclient import NotebookClient
from test_releases import ROOT, unpacked  # noqa: F401

# These come after the solutions of lessons 01 to 04. They add a replaced version, two helpers of
# one name, and an answer that relies on a stand-in.
FURTHER_CELLS = [
    "def h(x): return np.sinh(x)  # ζ\n"
    "def circumference(r, z): return 2 * np.pi * h(z * r) / z\n"
    "assert check('circumference', circumference)",
    "def h(x): return np.exp(-x)\n"
    "def proximity(S, q): return h(q * S).tolist()\n"
    "assert check('proximity', proximity)",
    "to_native = course.use('to_native', None)\n"
    "def trexpic(SPL, q, d):\n"
    "    S, T = ht.methods.factorize(np.cosh(np.exp(-q / SPL)), d + 1)\n"
    "    return to_native(np.c_[S[:, :1], -S[:, 1:]]), to_native(T)\n"
    "assert check('trexpic', trexpic)",
]
SOLVED = """
import json
from hyptools import course
rows = course.progress().statuses.values()
print(json.dumps([entry.name for row in rows for entry, status in row if status == "passed"]))
"""
GO_ON = """
from hyptools import course
assert "It is kept" in course.check("huge_q", "origin").message
assert course.use("trexpic").__module__ == "my_library"
assert course.use("proximity")(__import__("numpy").eye(2), 1).shape == (2, 2)
"""


def test_a_released_library_opens_whole(unpacked, tmp_path, monkeypatch):  # noqa: F811
    release, library = unpacked("0.3.0"), tmp_path / "my_library.py"
    monkeypatch.setenv("HYPTOOLS_LIBRARY", str(library))
    monkeypatch.setenv("PYTHONPATH", str(release))
    notebook = nbformat.v4.new_notebook()
    for path in sorted(release.glob("notebooks/solutions/0[1-4]_*.ipynb")):
        notebook.cells += nbformat.read(path, as_version=4).cells
    last = f"assert ht.__file__.startswith({str(release)!r})"
    notebook.cells += map(nbformat.v4.new_code_cell, [*FURTHER_CELLS, last])
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    with library.open("a", encoding="utf-8") as file:
        file.write("\n\n# written by hand\nother_curvature = 'same'\n")
    written = library.read_text("utf-8")
    assert all(part in written for part in ("Earlier versions", "def h_2", 'use("to_native"'))

    def run(package, program):
        environment = os.environ | {"PYTHONPATH": str(package)}
        command = [sys.executable, "-c", program]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, encoding="utf-8")

    solved = json.loads(run(release, SOLVED))
    assert len(solved) > 25 and json.loads(run(ROOT, SOLVED)) == solved
    assert library.read_text("utf-8") == written

    after = json.loads(run(ROOT, f"import my_library\n{GO_ON}{SOLVED}").splitlines()[-1])
    assert set(after) == {*solved, "huge_q"}
    lines = iter(library.read_text("utf-8").splitlines())
    assert all(line in lines for line in written.splitlines())  # and in the same order
