from functools import cache

import pytest
from hypothesis import settings

import hyptools as ht

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=30)
settings.load_profile("seeded")


@cache
def _network(name):
    try:
        return ht.Network(ht.datasets.load(name))
    except FileNotFoundError:
        pytest.skip(f"{name} is absent: run `hyptools fetch DIR` and set HYPTOOLS_DATA=DIR")


@pytest.fixture(scope="session")
def network():
    """A function from a data set's name to its Network; it skips the test if files are absent."""
    return _network


@pytest.fixture(autouse=True)
def close_figures():
    yield
    import matplotlib.pyplot as plt

    plt.close("all")


@pytest.fixture
def no_progress_bars(monkeypatch):
    """For tests that read stderr, where a slow machine would otherwise show a progress bar."""
    monkeypatch.setattr("hyptools._core.resources.PROGRESS_DELAY", 1e9)
