"""The command `hyptools lessons`."""

import argparse
import os
import re
from pathlib import Path

from .._core.storage import course_folder, write_atomically

# A Markdown link to a file, such as [the solutions](solutions/01_hyperbolic_plane.ipynb#top).
LINK = re.compile(r"\[(?P<text>[^][]+)\]\((?P<file>[\w./-]+\.(?:ipynb|md|py))(?:#[^)]*)?\)")


def lessons(args: argparse.Namespace) -> None:
    """Copy the course into a folder. A file that is already there is never touched."""
    course = course_folder()
    patterns = ["[0-9][0-9]_*.ipynb", "*project*.ipynb", "glossary.md", "data/*.csv"]
    if args.solutions:
        patterns.append("solutions/*.ipynb")
    folder = args.folder.expanduser().resolve()
    files = sorted(file for pattern in patterns for file in course.glob(pattern))
    copies = {folder / file.relative_to(course): file for file in files}
    missing = [copy for copy in copies if not os.path.lexists(copy)]
    for copy in missing:
        text = copies[copy].read_bytes().decode()
        copy.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(copy, _without_dead_links(text, copy.parent, set(copies)).encode())
    kept = len(copies) - len(missing)
    print(f"Copied {len(missing)} files to {args.folder}; left {kept} that were already there.")
    print("Run `jupyter lab` in that folder, and open 00_start_here.ipynb.")


def _without_dead_links(text: str, folder: Path, copies: set[Path]) -> str:
    """Replace each link to a file that the copy will not have by words that say so."""

    def checked(link: re.Match[str]) -> str:
        target = (folder / link["file"]).resolve()
        if target in copies or target.exists():
            return link[0]
        return f"{link['text']} (not in this copy of the course)"

    return LINK.sub(checked, text)
