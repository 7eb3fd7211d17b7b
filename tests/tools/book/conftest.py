"""One Chromium serves all tests of the built site. Run them with `make book-check`."""

import re

import pytest
from site_files import SITE

from tests.browser.driver import chromium


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def visit(browser):
    """Opens a page of the site. The test fails if that page has an error or asks another host."""
    context = browser.new_context(viewport={"width": 1280, "height": 720}, reduced_motion="reduce")
    context.set_default_timeout(90_000)
    page = context.new_page()
    faults = []

    def refuse(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    page.route(re.compile("^(?!file:)"), refuse)
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    page.on("requestfailed", lambda request: faults.append(f"not loaded: {request.url}"))
    page.on("console", lambda said: said.type == "error" and faults.append(said.text))

    def visit(name, screen=None):
        if screen:
            page.set_viewport_size(screen)
        page.goto(f"{SITE.as_uri()}/{name}")
        page.evaluate("window.MathJax?.startup?.promise")
        return page

    yield visit
    context.close()
    assert faults == []
