"""The built site in Chromium, opened from its folder."""

import re
from functools import cache
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect
from site_files import LESSONS, PAGES, ROOT, SITE, cells

import hyptools as ht

SMALL_PHONE = {"width": 375, "height": 700}
# The text of a page without its code, its formulas as drawn, and the names in its disks.
PROSE = """() => {
  const body = document.body.cloneNode(true);
  const others = "pre, code, script, style, mjx-container, .replay";
  for (const element of body.querySelectorAll(others)) element.remove();
  return body.textContent;
}"""
PICTURES = """replay => [...replay.querySelectorAll("img, canvas")]
  .map(picture => picture.src ?? picture.toDataURL()).join()"""
AT_REST = """replay => [...replay.querySelectorAll(".hyptools-disk")].every(
  root => root.painter.settled)"""


@cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text("utf-8")))


def leads_somewhere(address):
    parts = urlsplit(address)
    path = SITE / url2pathname(parts.path)
    if not (path.is_relative_to(SITE) and path.is_file()):
        return False
    if path.parent.name == "slides" and parts.fragment.startswith("/"):
        return True  # reveal.js links the slide's number to that slide
    return not parts.fragment or unquote(parts.fragment) in anchors(path)


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_whole_and_fits_a_phone(visit, name):
    page = visit(name)
    links = page.evaluate("[...document.links].map(link => link.href)")
    assert [a for a in set(links) if a.startswith("file:") and not leads_somewhere(a)] == []

    expect(page.locator(".math:not(:has(mjx-container)), [data-mjx-error]")).to_have_count(0)
    expect(page.locator("mjx-container [fill=red]")).to_have_count(0)  # an unknown command
    prose = page.evaluate(PROSE)
    assert re.findall(r".{0,30}(?:\$|\\[a-z(\[]|\*\*\w+\W*\*\*|\]\().{0,30}", prose) == []
    if not name.startswith(("_modules", "code")):
        assert re.findall(r".{0,30}Run All.{0,30}", page.locator("body").text_content()) == []
    assert page.evaluate("[...document.images].filter(i => !i.naturalWidth || !i.alt).length") == 0

    page.set_viewport_size(SMALL_PHONE)
    page.wait_for_function("document.documentElement.scrollWidth <= innerWidth", timeout=15_000)


def pictures_at_rest(page, replay):
    replay.scroll_into_view_if_needed()
    page.wait_for_function(AT_REST, arg=replay.element_handle())
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return replay.evaluate(PICTURES)


@pytest.mark.parametrize("lesson", LESSONS)
def test_each_control_changes_its_picture(visit, lesson):
    page = visit(f"notebooks/{lesson}.html")
    stills = sum(str(cell.get("outputs")).count('class="hyptools-still') for cell in cells(lesson))
    expect(page.locator(".replay:has(img, canvas)")).to_have_count(stills)
    expect(page.locator(".hyptools-still, .jupyter-widgets")).to_have_count(0)
    for replay in page.locator(".replay:has(.replay-controls)").all():
        control = replay.locator(".replay-controls :is(input, select)")
        control.press("Home")
        first = pictures_at_rest(page, replay)
        control.press("End")
        assert pictures_at_rest(page, replay) != first, replay.locator("label").first.inner_text()


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_has_its_predictions_hints_and_notebook(visit, lesson):
    assert (SITE / f"notebooks/{lesson}.html").stat().st_size < 5_000_000
    page = visit(f"notebooks/{lesson}.html")
    with_download = page.get_by_role("link", name="Download the notebook")
    file = f"notebooks/{with_download.get_attribute('href')}"
    assert (SITE / file).read_bytes() == (ROOT / f"notebooks/{lesson}.ipynb").read_bytes()

    code = "\n".join(cell.source for cell in cells(lesson) if cell.cell_type == "code")
    expect(page.get_by_text("Hint 1 of")).to_have_count(len(re.findall(r'\bcheck\("', code)))
    expect(page.locator(".cell_output", has_text="not tried yet")).to_have_count(0)

    predictions = page.locator(".prediction")
    expect(predictions).to_have_count(
        sum("prediction" in cell.metadata.get("tags", []) for cell in cells(lesson))
    )
    for prediction in predictions.all():
        verdicts = prediction.locator("strong:visible", has_text=re.compile(r"^(Right|No)\.$"))
        expect(verdicts).to_have_count(0)
        said = []
        for choice in prediction.locator("summary").all():
            choice.click()
            expect(verdicts).to_have_count(1)
            said.append(verdicts.inner_text())
        assert said.count("Right.") == 1 and "No." in said, prediction.inner_text()


def test_the_front_page_has_a_live_map_that_follows_the_theme(visit):
    page = visit("index.html")
    disk = page.locator(".hyptools-disk")
    disk.locator("input").first.fill("PVCR")
    page.keyboard.press("Enter")
    expect(disk.get_by_role("heading", name="PVCR")).to_be_visible()

    expect(disk).to_have_attribute("data-theme", "light")
    page.locator(".theme-switch-button:visible").click()
    page.locator("[data-mode=dark]:visible").click()
    expect(disk).to_have_attribute("data-theme", "dark")


def test_a_click_reaches_the_second_disk_and_marks_the_caption_as_outdated(visit):
    page = visit("notebooks/04_deriving_mic.html")
    replay = page.locator(".replay:has(.replay-disks > :nth-child(2))").first
    left, right = replay.locator(".hyptools-disk").all()
    left.locator("input").first.fill("PVCR")
    page.keyboard.press("Enter")
    expect(right).to_contain_text("PVCR")
    expect(replay.locator(".replay-caption")).to_contain_text("Recorded before your change")
    replay.get_by_role("slider").first.press("ArrowRight")
    expect(replay).not_to_contain_text("Recorded before your change")
    expect(right).not_to_contain_text("PVCR")


def test_search_finds_the_lessons_the_manual_and_the_reference(visit):
    results = visit("search.html?q=trexpic").locator("#search-results")
    for found in ("notebooks/05_trexpic", "docs/methods", "reference/hyptools.html"):
        expect(results.locator(f"a[href*='{found}']").first).to_be_visible()


@pytest.mark.parametrize(
    ("query", "meaning", "section"),
    [
        ("trexpic", "positions directly from one SVD", "05_trexpic"),
        ("MIC", "Model-Independent Conversion", "04_deriving_mic"),
        ("greedy routing", "stepping to the neighbour", "06_judging"),
        ("poincare disk", "fits in a circle", None),
    ],
)
def test_search_gives_the_definition_first_and_then_its_lesson(visit, query, meaning, section):
    page = visit(f"search.html?q={query}")
    results = page.locator("#search-results li")
    expect(results.first.locator("p")).to_contain_text(meaning)
    if section:
        assert section in results.nth(1).locator("a").get_attribute("href")
    links = results.locator("a").evaluate_all("links => links.map(link => link.href)")
    assert [link for link in links if not leads_somewhere(link)] == []
    results.first.locator("a").click()
    expect(page.locator("tr:target")).to_contain_text(meaning)


def test_a_lesson_leads_to_its_solutions(visit):
    page = visit("notebooks/01_hyperbolic_plane.html")
    page.locator("p", has_text="discuss all exercises").get_by_role("link").click()
    expect(page.locator(".bd-article")).to_contain_text("def circumference")


def test_the_reference_has_every_public_function():
    names = {f"hyptools.{name}" for name in ht.__all__ if callable(getattr(ht, name))}
    assert names <= anchors(SITE / "reference/hyptools.html")
