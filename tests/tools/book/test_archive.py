"""The archive of the course that the site offers."""

import subprocess
import sys
import zipfile

from site_files import SITE

from tools.book import archive


def names_in(path):
    with zipfile.ZipFile(path) as packed:
        return {name.removeprefix(f"{archive.NAME}/") for name in packed.namelist()}


def test_only_tracked_files_are_packed_and_an_unpacked_copy_packs_the_same(tmp_path):
    clone = tmp_path / "clone"
    clone.mkdir()
    (clone / "Poincaré.py").write_text("tracked")
    assert archive.files(clone) == []
    subprocess.run(["git", "init", "--quiet"], cwd=clone, check=True)
    subprocess.run(["git", "add", "."], cwd=clone, check=True)
    (clone / "downloaded.csv").write_text("a,b")
    archive.write(tmp_path / "first.zip", clone)
    assert names_in(tmp_path / "first.zip") == {"Poincaré.py", archive.LISTING}

    zipfile.ZipFile(tmp_path / "first.zip").extractall(tmp_path)
    (tmp_path / archive.NAME / "my_library.py").write_text("my work")
    archive.write(tmp_path / "second.zip", tmp_path / archive.NAME)
    assert names_in(tmp_path / "second.zip") == names_in(tmp_path / "first.zip")


def test_the_front_page_leads_to_an_archive_that_works(visit, tmp_path):
    page = visit("index.html")
    page.locator(".bd-article").get_by_role("link", name="install the course").click()
    file = SITE / page.locator(".bd-article a[download]").get_attribute("href")
    assert {"pyproject.toml", "README.md", "LICENSE", "notebooks/glossary.md"} <= names_in(file)

    zipfile.ZipFile(file).extractall(tmp_path)
    script = "import hyptools as ht; ht.embed(ht.datasets.load('worm')); print(ht.__file__)"
    used = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path / archive.NAME)
    assert used.decode().startswith(str(tmp_path))
