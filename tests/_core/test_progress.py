"""In a notebook, a progress bar is one output that is updated, and empty at the end."""

from types import SimpleNamespace

import IPython.display
from tqdm import tqdm

from hyptools._core import resources


def test_a_bar_in_a_notebook_leaves_nothing_behind(monkeypatch, capsys):
    shown = []

    def display(content, raw, display_id):
        assert not shown  # later lines replace the first
        shown.append(content)
        return SimpleNamespace(update=lambda content, raw: shown.append(content))

    def without_delay(steps, **options):
        return tqdm(steps, **options | {"delay": 0, "disable": False})

    monkeypatch.setattr(IPython, "get_ipython", lambda: SimpleNamespace(kernel=None))
    monkeypatch.setattr(IPython.display, "display", display)
    monkeypatch.setattr(resources, "tqdm", without_delay)
    assert list(resources.progress(range(3), "counting")) == [0, 1, 2]
    assert shown[0]["text/plain"].startswith("counting") and shown[-1] == {}
    assert capsys.readouterr().err == ""
