import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from graphs import with_dead_ends

import hyptools as ht
from hyptools import plain
from hyptools._core import resources


@pytest.mark.parametrize(
    "G",
    [
        with_dead_ends(150),
        nx.gnm_random_graph(1100, 1300, seed=0, directed=True),  # more than one block of bits
        *(nx.path_graph(n, nx.DiGraph) for n in (1, 64, 65, 255, 256, 257)),  # the end of a byte
        nx.cycle_graph(600),
    ],
    ids=len,
)
def test_hop_counts(G):
    assert np.array_equal(ht.Network(G).path_lengths(), plain.path_lengths(G))


def test_weighted_path_lengths():
    G = with_dead_ends()
    assert np.allclose(ht.Network(G).path_lengths("length"), plain.path_lengths(G, "length"))


def test_work_beyond_the_containers_limit_is_refused(tmp_path, monkeypatch):
    (tmp_path / "memory.max").write_text(f"{10**8}\n")
    monkeypatch.setattr(resources, "CGROUPS", tmp_path)
    with pytest.raises(MemoryError, match=r"needs about 0.50 GB.*HOPE"):
        ht.trexpen(nx.star_graph(19_999))


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's cap on the address space")
def test_under_a_real_cap_large_work_is_refused_and_small_work_runs():
    script = """
import resource, psutil, networkx as nx, hyptools as ht
ht.hope(nx.path_graph(400))
cap = psutil.Process().memory_info().vms + 10**9
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
print(len(ht.trexpic(nx.karate_club_graph())))
ht.trexpic(nx.star_graph(60_000))
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.stdout == "34\n"
    assert "MemoryError: A table of hop counts for 60,001 nodes needs about 3.70 GB" in run.stderr
