"""Each part of the package imports only from itself and from the parts before it."""

import ast
import subprocess
import sys
from importlib import import_module
from importlib.util import resolve_name
from operator import attrgetter
from pathlib import Path

import networkx as nx
import pytest

import hyptools
from hyptools._core.moved import MOVED

PACKAGE = Path(__file__).parents[2] / "hyptools"
PAPER = ["plain", "_core", "geometry", "network", "embedding", "methods", "generators", "metrics"]
OURS = ["files", "datasets", "fitting", "analysis", "plotting", "viewer", "course"]
ORDER = [*PAPER, *OURS, "__init__", "cli", "__main__"]
FILES = sorted(path.relative_to(PACKAGE) for path in PACKAGE.rglob("*.py"))


def imported(file, source):
    """The full name of everything that a file imports: in functions and for typing too."""
    package = ".".join(("hyptools", *file.parent.parts))
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith("import_module"):
            names = (name.value for name in node.args[:1] if isinstance(name, ast.Constant))
            yield from (resolve_name(name, package) for name in names)


def wrong_way(file, source):
    """Those imports that reach a later part. A name such as `hyptools.embed` is `__init__`'s."""
    later = ORDER[ORDER.index(Path(file.parts[0]).stem) + 1 :]
    names = (f"{name}.".split(".") for name in imported(file, source))
    parts = (name[1] if name[1] in ORDER else "__init__" for name in names if name[0] == "hyptools")
    return [part for part in parts if part in later]


def test_every_part_has_its_place():
    assert {Path(file.parts[0]).stem for file in FILES} <= set(ORDER)


def test_imports_point_one_way():
    found = {str(file): wrong_way(file, (PACKAGE / file).read_text("utf-8")) for file in FILES}
    # An argument that is no graph, such as a DataFrame, goes to `files`.
    assert {file: parts for file, parts in found.items() if parts} == {"network.py": ["files"]}


def module_name(file):
    return ".".join(("hyptools", *file.with_suffix("").parts)).removesuffix(".__init__")


def circles(sources):
    """The sets of modules that import each other, directly or through others."""
    modules = {module_name(file) for file in sources}
    G = nx.DiGraph()
    for file, source in sources.items():
        for name in imported(file, source):
            module = name if name in modules else name.rpartition(".")[0]
            if module in modules:
                G.add_edge(module_name(file), module)
    return [sorted(part) for part in nx.strongly_connected_components(G) if len(part) > 1]


def test_no_modules_import_each_other():
    assert circles({file: (PACKAGE / file).read_text("utf-8") for file in FILES}) == []


def test_a_circle_of_three_modules_is_found():
    sources = {
        Path("plotting/a.py"): "from .b import f",
        Path("plotting/b.py"): "def f():\n    from . import c",
        Path("plotting/c.py"): "import hyptools.plotting.a",
        Path("plotting/d.py"): "from . import a",
    }
    assert circles(sources) == [[f"hyptools.plotting.{name}" for name in "abc"]]


THE_PAPER = """
import sys, networkx as nx, hyptools as ht
G = ht.largest_component(ht.directed_epso(120, 3, 3, seed=0)[0])
H = nx.karate_club_graph()
ht.epso(50, 2, seed=0), ht.sbm([10, 10], [[0.5, 0.1], [0.1, 0.5]], seed=0)
for method in ht.methods.by_name.METHODS:
    ht.evaluate(H, ht.embed(H, method))
emb = ht.mic(ht.center(ht.trexpen(G, variant="R")))
ht.evaluate(G, emb), ht.reconstruction(G, "random"), ht.greedy_route(G, emb, *list(G.edges)[0])
ht.link_prediction(G, "TREXPIC", repeats=1), ht.pso_radii(ht.hope(H), H), ht.preweight(H)
ht.plain.mapping_accuracy(H, *ht.plain.trexpic(H, 2, 0.1))
print(*sys.modules)
"""


def test_the_paper_runs_without_our_additions():
    loaded = subprocess.check_output([sys.executable, "-c", THE_PAPER], text=True).split()
    assert {name.split(".")[1] for name in loaded if name.startswith("hyptools.")} == set(PAPER)
    assert not {"matplotlib", "pandas", "ipywidgets", "pooch"} & set(loaded)


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_a_moved_module_answers_to_its_old_name(old, new):
    assert attrgetter(old.removeprefix("hyptools."))(hyptools) is import_module(new)
    assert import_module(old) is import_module(new)
    assert import_module(new).__spec__.name == new


def test_a_module_inside_a_moved_package_is_not_loaded_twice():
    assert import_module("hyptools.fast.pairs") is import_module("hyptools._core.fast.pairs")
    with pytest.raises(ModuleNotFoundError):
        import_module("hyptools.fast.nothing")


def test_the_core_knows_no_graphs():
    for file in (file for file in FILES if file.parts[0] == "_core"):
        names = imported(file, (PACKAGE / file).read_text("utf-8"))
        assert not [name for name in names if name.startswith("networkx")], file


@pytest.mark.parametrize(
    ("source", "parts"),
    [
        ("from ..network import Network\nfrom . import pairs\nimport numpy", []),
        ("def f():\n    from ..fitting import fit", ["fitting"]),
        ("if TYPE_CHECKING:\n    from .. import geometry, viewer", ["viewer"]),
        ("import hyptools.analysis", ["analysis"]),
        ("import hyptools as ht\nfrom .. import embed", ["__init__", "__init__"]),
        ("importlib.import_module('..files', __package__)", ["files"]),
    ],
)
def test_each_way_to_import_is_seen(source, parts):
    assert wrong_way(Path("metrics/scores.py"), source) == parts
