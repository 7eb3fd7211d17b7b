"""The book on a narrow screen."""

import pytest
from playwright.sync_api import expect
from site_files import LESSONS, PHONE

# The formulas that are cut off, or that had to shrink below this share of their width.
SMALLEST_FORMULA = 0.8
UNREADABLE = """smallest => [...MathJax.startup.document.math].filter(({ typesetRoot }) => {
  const drawing = typesetRoot.querySelector("svg");
  const box = drawing.getBoundingClientRect();
  return box.right > innerWidth || box.width < smallest * drawing.width.baseVal.value;
}).map(formula => formula.math)"""
# Whatever scrolls sideways, and has no note above it that says so.
UNMARKED = """() => [...document.querySelectorAll(".bd-article *:not(.hyptools-disk *)")].filter(
  part => part.scrollWidth > part.clientWidth + 2
    && /auto|scroll/.test(getComputedStyle(part).overflowX)
    && !part.previousElementSibling?.matches(".scroll-note:not([hidden])")
).map(part => part.outerHTML.slice(0, 80))"""
FONT_SIZE = "heading => parseFloat(getComputedStyle(heading).fontSize)"


@pytest.fixture
def on_phone(visit):
    def on_phone(lesson):
        page = visit(f"notebooks/{lesson}.html", PHONE)
        page.evaluate(
            "document.querySelectorAll('details:not([name])').forEach(d => d.open = true)"
        )
        page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
        return page

    return on_phone


@pytest.mark.parametrize("lesson", LESSONS)
def test_formulas_are_whole_and_hidden_parts_are_marked(on_phone, lesson):
    page = on_phone(lesson)
    if page.locator(".math").count():
        assert page.evaluate(UNREADABLE, SMALLEST_FORMULA) == []
    assert page.evaluate(UNMARKED) == []


def test_a_tap_enlarges_a_wide_figure(on_phone):
    page = on_phone("05_trexpic")
    figure = page.get_by_alt_text("D runs from 0")
    full_width = int(figure.get_attribute("width"))
    assert figure.bounding_box()["width"] < full_width / 2
    figure.click()
    assert figure.bounding_box()["width"] == pytest.approx(full_width, abs=2)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    page.get_by_role("button", name="Show the whole figure").click()
    assert figure.bounding_box()["width"] < PHONE["width"]


def test_the_drawer_closes_on_the_chosen_section(on_phone):
    page = on_phone("02_svd_embedding")
    page.locator(".secondary-toggle:visible").click()
    page.locator("dialog[open]").get_by_role("link", name="The worm").click()
    expect(page.locator("dialog[open]")).to_have_count(0)
    expect(page.locator("#the-worm > h2")).to_be_in_viewport()


def test_subheadings_are_smaller_than_headings(on_phone):
    page = on_phone("02_svd_embedding")
    sizes = [page.locator(f".bd-article h{n}").first.evaluate(FONT_SIZE) for n in (1, 2, 3)]
    assert sizes[0] > sizes[1] > sizes[2]


def test_the_numbers_of_a_table_stand_apart(on_phone):
    table = on_phone("06_judging_an_embedding").locator("table", has_text="0.82").first
    gap = """row => {
      const [first, second] = [...row.querySelectorAll("td")].map(cell => {
        const range = new Range();
        range.selectNodeContents(cell);
        return range.getBoundingClientRect();
      });
      return second.left - first.right;
    }"""
    assert table.locator("tbody tr").first.evaluate(gap) > 12
