"""The archive of the course that the site offers: the files that git tracks, and no others."""

import subprocess
import zipfile
from pathlib import Path

import hyptools

from . import ROOT

NAME = f"hyptools-{hyptools.__version__}"
# The archive lists its files, so that a book can be built from it without git.
LISTING = "FILES.txt"


def files(root: Path) -> list[str]:
    """The project's own files, without downloaded networks or a student's work.

    There are none if neither git nor a listing can tell which they are.
    """
    names = []
    if (root / LISTING).exists():
        names = (root / LISTING).read_text("utf-8").splitlines()
    elif (root / ".git").exists():
        names = subprocess.check_output(["git", "ls-files", "-z"], cwd=root).decode().split("\0")
    return [name for name in names if name != LISTING and (root / name).is_file()]


def write(path: Path, root: Path = ROOT) -> None:
    names = files(root)
    path.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for name in names:
            archive.write(root / name, f"{NAME}/{name}")
        archive.writestr(f"{NAME}/{LISTING}", "\n".join(names) + "\n")
