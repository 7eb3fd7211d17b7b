"""Sphinx's settings. It reads the folder that gathering.py has filled."""

import re

import hyptools
from tools.book import ROOT
from tools.book.gathering import REPOSITORY

project = html_title = "hyptools"
release = hyptools.__version__
author = ""
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.napoleon",
    "sphinx.ext.viewcode",
    "tools.book.search",
]
exclude_patterns = ["_copied"]

# Markdown as Jupyter and GitHub read it.
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 4
smartquotes_action = "D"  # dashes only: quotes in docstrings are Python's
nb_execution_mode = "off"  # running.py has run the notebooks
nb_output_stderr = "warn"

default_role = "code"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
autodoc_default_options = {"members": True}
autosummary_generate = False
napoleon_google_docstring = False
napoleon_use_ivar = True
napoleon_use_param = False
napoleon_use_rtype = False
toc_object_entries_show_parents = "hide"

mathjax_path = "mathjax/tex-svg-full.js"
# The menu offers parts of MathJax that are not served.
mathjax3_config = {"options": {"enableMenu": False}}

html_theme = "sphinx_book_theme"
html_theme_options = {
    "navbar_persistent": [],  # or there are two search buttons
    "use_download_button": False,
    "use_fullscreen_button": False,
    "use_repository_button": bool(REPOSITORY),
    "repository_url": REPOSITORY,
    "repository_provider": "github",
    "footer_content_items": ["extra-footer.html"],
    "extra_footer": f"hyptools {release}, MIT licence. The methods are by Kovács and Palla.",
}
html_context = {"default_mode": "auto"}
html_favicon = "static/icon.svg"
html_copy_source = False
html_use_index = html_domain_indices = False
templates_path = ["templates"]
html_static_path = ["static"]
html_extra_path = [str(ROOT / "build/book-source/pages/_copied")]
html_css_files = ["disk.css", "content.css", "book.css"]
html_js_files = [(name, {"defer": "defer"}) for name in ("disk.js", "replay.js", "narrow.js")]


def choose_template(app, name, template, context, doctree):
    return "deck.html" if name.startswith("slides/") else None


def drop_links_back(app, name, template, context, doctree):
    """A source page's [docs] links break if its functions are documented under two modules."""
    if name.startswith("_modules/"):
        context["body"] = re.sub(r'<a class="viewcode-back".*?</a>\n?', "", context["body"])


def keep_layout(app, kind, name, value, options, lines):
    """The docstrings of plain.py align formulas and tables by spaces, so show them as typed."""
    if name.startswith("hyptools.plain") and any(lines[2:]):
        lines[2:] = [".. code-block:: text", "", *(f"   {line}" for line in lines[2:]), ""]


def setup(app):
    app.connect("autodoc-process-docstring", keep_layout, priority=100)  # before napoleon
    app.connect("html-page-context", choose_template)
    app.connect("html-page-context", drop_links_back)
