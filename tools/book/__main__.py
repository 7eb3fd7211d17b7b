"""`make book`: run the lessons, gather all pages in one folder, and let Sphinx build the site."""

import argparse
import shutil
import sys

from tools.scripts.isolation import isolate

from . import BOOK, ROOT

BUILD = ROOT / "build"


def main() -> int:
    parser = argparse.ArgumentParser("python -m tools.book", description=__doc__)
    parser.add_argument(
        "--only",
        nargs="*",
        metavar="LESSON",
        help="a quick preview: run only these lessons (such as 04), and show the others as they "
        "were last run, or with their stored pictures",
    )
    only = parser.parse_args().only
    if not (BOOK / "node_modules").exists():
        sys.exit("MathJax and reveal.js are missing: run `make book`, which installs them.")

    isolate()  # before numpy is imported
    from sphinx.cmd.build import build_main

    from .gathering import gather
    from .slides import DeckError

    source, site = BUILD / "book-source", BUILD / "book"
    # Sphinx warns only about pages that it reads anew, so every build starts from nothing.
    shutil.rmtree(source, ignore_errors=True)
    try:
        gather(source / "pages", BUILD / "book-runs", only)
    except DeckError as error:
        sys.exit(str(error))
    shutil.rmtree(site, ignore_errors=True)
    folders = [source / "pages", site, "--conf-dir", BOOK, "--doctree-dir", source / "doctrees"]
    failed = build_main([*map(str, folders), "--quiet", "--fail-on-warning"])
    shutil.rmtree(BUILD / "jupyter_execute", ignore_errors=True)  # myst-nb's copies
    print("The book has the faults listed above." if failed else f"Open {site / 'index.html'}")
    return failed


if __name__ == "__main__":
    sys.exit(main())
