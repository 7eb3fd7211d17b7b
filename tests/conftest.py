import os
import tempfile
from functools import cache

import matplotlib
import pytest
from hypothesis import settings

import hyptools as ht

matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=30)
settings.load_profile("seeded")

# With this variable set, nothing is ever downloaded.
NO_DATA = tempfile.TemporaryDirectory()
os.environ["HYPTOOLS_DATA"] = os.environ.get("HYPTOOLS_DATA") or NO_DATA.name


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
