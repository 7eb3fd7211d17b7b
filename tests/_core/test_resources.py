"""The memory guard, on made-up control groups."""

import sys

import pytest

from hyptools._core import resources

MB = 10**6


def version_2(folder, limit, used, idle):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "memory.max").write_text(f"{limit}\n")
    (folder / "memory.current").write_text(f"{used}\n")
    (folder / "memory.stat").write_text(f"anon 5\nactive_file 7\ninactive_file {idle}\n")


def version_1(folder, limit, used, idle):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "memory.limit_in_bytes").write_text(f"{limit}\n")
    (folder / "memory.usage_in_bytes").write_text(f"{used}\n")
    (folder / "memory.stat").write_text(f"inactive_file 3\ntotal_inactive_file {idle}\n")


@pytest.fixture(autouse=True, params=["with psutil", "without"])
def made_up(request, tmp_path, monkeypatch):
    monkeypatch.setattr(resources, "CGROUPS", tmp_path)
    monkeypatch.setattr(resources, "OWN_CGROUP", tmp_path / "own")
    if request.param == "without":
        monkeypatch.setitem(sys.modules, "psutil", None)


@pytest.mark.parametrize(("write", "folder"), [(version_2, ""), (version_1, "memory")])
def test_other_processes_count_and_idle_file_cache_does_not(write, folder, tmp_path):
    write(tmp_path / folder, 2000 * MB, 1900 * MB, 0)
    with pytest.raises(MemoryError, match="1.50 GB.*0.10 GB are free. Do less.*kernels"):
        resources.require_memory(1500 * MB, "This", "Do less.")
    write(tmp_path / folder, 2000 * MB, 1900 * MB, 150 * MB)
    assert resources.free_memory() == 250 * MB
    write(tmp_path / folder, 2000 * MB, 2100 * MB, 0)
    assert resources.free_memory() == 0


def test_the_tightest_of_the_nested_groups_decides(tmp_path):
    (tmp_path / "own").write_text("0::/class/student/kernel\n")
    version_2(tmp_path / "class/student/kernel", "max", 100 * MB, 0)
    version_2(tmp_path / "class/student", 400 * MB, 200 * MB, 0)
    version_2(tmp_path / "class", 9000 * MB, 8930 * MB, 0)
    version_2(tmp_path / "others", 10 * MB, 10 * MB, 0)
    assert resources.free_memory() == 70 * MB


def test_a_limit_holds_when_its_use_is_not_told(tmp_path, monkeypatch):
    assert resources.free_memory() > 60 * MB
    monkeypatch.setenv("MEM_LIMIT", str(60 * MB))
    assert resources.free_memory() <= 60 * MB
    (tmp_path / "memory.max").write_text(f"{30 * MB}\n")
    assert resources.free_memory() <= 30 * MB
