"""What depends on a real kernel: where a verdict shows, cell magics, and `%cd`."""

import nbformat
import pytest
from nbclient import NotebookClient

RING = "def circumference(r, z):\n    return TURN * np.sinh(z * r) / z\n"
CHECK = "check('circumference', circumference)"
CELLS = {
    "begin": "import numpy as np\nfrom hyptools import course\nfrom hyptools.course import check",
    "last": "check('reversed_links', 'same')",
    "print": "check('reversed_links', 'same')\nprint('after')",
    "hint": "verdict = check('reversed_links', 'same')\ncourse.hint('reversed_links')",
    "again": "verdict",
    "to the lessons": "%cd src/notebooks",
    "timed": f"%%time\n\nTURN = np.array(2 * np.pi)\n!echo\n{RING}\n{CHECK}",
    "use": "circumference = course.use('circumference', circumference)\n"
    "def proximity(S, q): return np.exp(-q * S) + circumference(0, 1)\n"
    "check('proximity', proximity)",
    "spoiled": "TURN = 'a loop variable'\n[round(float(circumference(1, 1)), 2) for _ in 'ab']",
    "misused": "try: circumference(1)\nexcept TypeError as error: print(error)",
    "away": "%cd ../../data",
    "elsewhere": "check('reversed_links', 'swap')",
    "import": "from my_library import circumference, reversed_links\ncourse.progress()",
}


@pytest.fixture(scope="module")
def ran(tmp_path_factory):
    """The kernel's first folder, and the texts that each cell showed."""
    folder = tmp_path_factory.mktemp("colab")
    (folder / "data").mkdir()
    (folder / "src/notebooks").mkdir(parents=True)
    (folder / "src/notebooks/01_a_lesson.ipynb").touch()
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, CELLS.values())])
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("HYPTOOLS_LIBRARY")
        NotebookClient(notebook, resources={"metadata": {"path": folder}}).execute()
    texts = (
        [output.get("text") or output.data["text/plain"] for output in cell.outputs]
        for cell in notebook.cells
    )
    return folder, dict(zip(CELLS, texts))


@pytest.mark.parametrize("cell", ["last", "print", "hint", "again"])
def test_a_verdict_shows_once_wherever_check_stands(cell, ran):
    first, *rest = ran[1][cell]
    assert "not yet right" in first and "not yet right" not in "".join(rest)


def test_an_answer_in_a_timed_cell_is_kept(ran):
    assert "".join(ran[1]["timed"]).count("It is kept") == 1


def test_the_library_stays_beside_the_lessons(ran):
    folder, texts = ran
    assert list(folder.rglob("my_library.py")) == [folder / "src/notebooks/my_library.py"]
    assert "solved 3 of" in texts["import"][0]


def test_a_passing_answer_that_raises_later_does_not_stop_the_lesson(ran):
    warning, result = ran[1]["spoiled"]
    assert warning.count("passed its check, but here it raised") == 1
    assert result == "[7.38, 7.38]"
    assert ran[1]["misused"][0].startswith("circumference() missing")
