"""Programs, notebooks and files made with a release work with today's package.

Run it with `make release-check`. Each release is taken from git history.
"""

import io
import json
import os
import re
import subprocess
import sys
import tarfile
from functools import cache
from pathlib import Path

import nbformat
import pytest
import surface
from nbclient import NotebookClient

RELEASES = {
    "0.1.0": "c29881729ac5c03f0cd47ecafa0ae22c65569419",
    "0.2.0": "fb4e24f75bbd0df7cf4f3e532410042f95ae1b26",  # calls itself 0.1.0
    "0.3.0": "9bb4dce5b31e572e68ed76dbc671b1bb284b540f",
}
# Differences that are meant, and under which every old call still works.
INTENDED = {
    # A small network now shows its links unasked; True and False mean what they did.
    "hyptools.plot changed the default of links from False to None",
    "hyptools.plotting.plot changed the default of links from False to None",
    # These defaults depend on the map. None now says so, and each text means what it did.
    "hyptools.plot changed the default of view from 'native' to None",
    "hyptools.plotting.plot changed the default of view from 'native' to None",
    "hyptools.explore changed the default of view from 'native' to None",
    "hyptools.explore changed the default of show from 'both' to None",
    "hyptools.plotting.layout.plot changed the default of view from 'native' to None",
    "hyptools.viewer.explore changed the default of view from 'native' to None",
    "hyptools.viewer.explore changed the default of show from 'both' to None",
}
ROOT = Path(__file__).parents[2]


def git(*arguments):
    try:
        return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.fail(
            f"`git {' '.join(arguments)}` failed. The releases are read from git history, so this "
            "check needs git and a full clone. In a shallow one, run `git fetch --unshallow`.",
            pytrace=False,
        )


def released_files(pattern):
    """A test case for each file of each release whose path matches."""
    return [
        (version, path)
        for version, commit in RELEASES.items()
        for path in git("ls-tree", "-r", "--name-only", commit).decode().splitlines()
        if re.fullmatch(pattern, path)
    ]


@pytest.fixture(scope="session")
def unpacked(tmp_path_factory):
    @cache
    def unpack(version):
        folder = tmp_path_factory.mktemp("release")
        with tarfile.open(fileobj=io.BytesIO(git("archive", RELEASES[version]))) as archive:
            archive.extraction_filter = getattr(tarfile, "data_filter", None)
            archive.extractall(folder)
        return folder

    return unpack


@cache
def python(package, *arguments):
    """What Python prints when it imports hyptools from the folder `package`."""
    options = dict(cwd=package, env=os.environ | {"PYTHONPATH": str(package)}, encoding="utf-8")
    run = subprocess.run([sys.executable, *arguments], capture_output=True, **options)
    assert run.returncode == 0, run.stderr
    return run.stdout


def broken_calls(old, new):
    """The ways in which a call that suits the `old` parameters could go wrong with the `new`."""
    places = {name: (i, kind, default) for i, (name, kind, default) in enumerate(new)}
    for i, (name, kind, default) in enumerate(old):
        if kind.startswith("VAR"):
            if kind not in [kind for _, kind, _ in new]:
                yield f"no longer takes *{name}"
        elif name not in places:
            yield f"lost the parameter {name}"
        else:
            place, kind_now, default_now = places[name]
            if kind_now not in (kind, "POSITIONAL_OR_KEYWORD"):
                yield f"takes {name} as {kind_now}"
            elif kind != "KEYWORD_ONLY" and place != i:
                yield f"moved {name}"
            if default is not None and default_now is None:
                yield f"now requires {name}"
            elif default not in (None, default_now):
                yield f"changed the default of {name} from {default} to {default_now}"
    for name, kind, default in new:
        if default is None and not kind.startswith("VAR") and name not in [p[0] for p in old]:
            yield f"now requires {name}"


@pytest.mark.parametrize("version", RELEASES)
def test_names_and_signatures(version, unpacked):
    names, breaks = json.loads(python(unpacked(version), surface.__file__))["names"], []
    assert {"hyptools.embed", "hyptools.geometry.polar"} <= set(names)
    for name, old in names.items():
        try:
            new = surface.describe(name)
        except (AttributeError, ImportError) as error:
            breaks.append(f"{name} cannot be reached ({type(error).__name__})")
            continue
        breaks += [f"{name} lost {x}" for x in old["members"] if x not in new["members"]]
        for method, parameters in old["calls"].items():
            call = f"{name}.{method}".rstrip(".")
            if method in new["calls"]:
                breaks += [f"{call} {x}" for x in broken_calls(parameters, new["calls"][method])]
            else:
                breaks.append(f"{call} cannot be called")
    breaks = [line for line in breaks if line not in INTENDED]
    assert not breaks, "\n".join(breaks)


@pytest.mark.parametrize("version", RELEASES)
def test_command_line(version, unpacked):
    old, new = json.loads(python(unpacked(version), surface.__file__))["flags"], surface.flags()
    assert {flag: new.get(flag) for flag in old} == old
    commands = {flag.rpartition(" ")[0] for flag in old}
    added = [flag for flag in new if flag not in old and flag.rpartition(" ")[0] in commands]
    assert [flag for flag in added if new[flag]["required"]] == []


WRITE = """
import sys, hyptools as ht
G = ht.datasets.load("drosophila")
for method in ("HOPE", "TREXPEN-R", "TREXPIC"):
    geometry = "euclidean" if method == "HOPE" else "hyperbolic"
    ht.embed(G, method, 3, geometry=geometry).save(f"{sys.argv[1]}/{method}.json")
"""
READ = """
import sys, hyptools as ht
for emb in map(ht.load_embedding, sys.argv[1:]):
    print(list(emb.nodes), emb.method, emb.geometry, emb.measure, sorted(emb.parameters.items()))
    print(*emb.source.tolist(), *emb.target.tolist(), sep="\\n")
"""


@pytest.mark.parametrize("version", RELEASES)
def test_stored_embeddings_open_with_the_same_values(version, unpacked, tmp_path):
    release = unpacked(version)
    python(release, "-c", WRITE, tmp_path)
    files = [*release.glob("tests/stored/*.json"), *tmp_path.iterdir()]
    assert len(files) > 3
    then, now = (python(package, "-c", READ, *files).splitlines() for package in (release, ROOT))
    assert now == then


# A Network that has been scored holds objects of internal classes, which a pickle names. Those of
# the releases before 0.3.0 were already gone in 0.3.0, so there a copy of the Network is scored.
PICKLE = """
import pathlib, pickle, sys, hyptools as ht
net = ht.Network(ht.datasets.load("drosophila"))
emb = ht.embed(net)
scored = net if ht.__version__ >= "0.3" else net.to_graph()
results = ht.evaluate(scored, emb), ht.reconstruction(scored, emb), ht.summary(net.to_graph())
things = net, emb, results, ht.sweep, ht.refine
pathlib.Path(sys.argv[1]).write_bytes(pickle.dumps(things))
"""
UNPICKLE = """
import pathlib, pickle, sys, hyptools as ht
net, emb, (scores, ranking, summary), sweep, refine = pickle.loads(
    pathlib.Path(sys.argv[1]).read_bytes()
)
assert sweep is ht.sweep and refine is ht.refine
assert "nodes: 213" in repr(summary)
print(net, emb.source.tolist(), scores.auroc, ranking.aupr, round(ht.evaluate(net, emb).auroc, 6))
"""


@pytest.mark.parametrize("version", RELEASES)
def test_pickles_open_with_the_same_values(version, unpacked, tmp_path):
    release, file = unpacked(version), tmp_path / "things.pickle"
    python(release, "-c", PICKLE, file)
    assert python(ROOT, "-c", UNPICKLE, file) == python(release, "-c", UNPICKLE, file)


@pytest.mark.parametrize("version", RELEASES)
def test_make_targets(version, unpacked):
    def targets(folder):
        return set(re.findall(r"^([a-z][a-z0-9-]*):", (folder / "Makefile").read_text(), re.M))

    assert {"lab", "test"} <= targets(unpacked(version)) <= targets(ROOT)


@pytest.mark.parametrize("version", RELEASES)
def test_examples_in_the_docs(version, unpacked, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for page in [unpacked(version) / "README.md", *unpacked(version).glob("docs/*.md")]:
        blocks = re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.S)
        exec(compile("\n".join(blocks), f"the examples of {page.name}", "exec"), {})


# Neither a wrong answer nor a failing explorer raises, so a last cell looks at what was shown.
LAST_CELL = """
import json, hyptools.course
shown = list(get_ipython().user_ns["_oh"].values())
explorers = [x for x in shown if isinstance(x, hyptools.course.Explorer)]
errors = [repr(x.error) for x in explorers if x.error]
right = [x.exercise for x in shown if type(x) is type(hyptools.course.check("1.3", ...)) and x]
print(json.dumps({"package": hyptools.__file__, "errors": errors, "right": right}))
"""


@pytest.mark.parametrize(("version", "path"), released_files(r"notebooks/.*\.ipynb"))
def test_lessons_run_and_solutions_are_judged_right(version, path, unpacked, monkeypatch):
    path = unpacked(version) / path
    notebook = nbformat.read(path, as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(LAST_CELL))
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": path.parent}}).execute()
    found = json.loads("".join(output.get("text", "") for output in notebook.cells[-1].outputs))
    assert Path(found["package"]).parents[1].samefile(ROOT)
    assert found["errors"] == []
    if path.parent.name == "solutions":
        lesson = nbformat.read(path.parents[1] / path.name, as_version=4)
        asked = re.findall(r'check\("([\w.]+)"', "\n".join(cell.source for cell in lesson.cells))
        assert asked and set(found["right"]) == set(asked)
