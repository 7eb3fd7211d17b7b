"""Every slide of every deck in Chromium, on the screen and in print."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect
from site_files import DECKS, LESSONS, ROOT

from hyptools import course

SMALLEST_FIGURE = 200  # pixels of height, out of a slide's 720
# What is wrong with the present slide: parts that leave their place, and squeezed figures.
FAULTS = """smallest => {
  const slide = Reveal.getCurrentSlide();
  const faults = [];
  const parts = "p, li, pre, table, img, canvas, summary, mjx-container > svg";
  for (const part of slide.querySelectorAll(parts)) {
    if (!part.checkVisibility() || part.closest(".ht-frame > :not(.ht-stage)")) continue;
    const box = part.getBoundingClientRect();
    for (const place of [slide, part.closest(".column") ?? slide]) {
      const frame = place.getBoundingClientRect();
      const beyond = Math.max(frame.left - box.left, box.right - frame.right,
                              frame.top - box.top, box.bottom - frame.bottom);
      if (beyond > 3) faults.push(`${part.tagName} overflows by ${Math.round(beyond)} px`);
    }
    if (part.matches("pre") && part.scrollWidth > part.clientWidth) faults.push("code overflows");
    const isFigure = part.matches("img, .ht-canvas");
    const needed = Math.min(smallest, part.getAttribute("height") ?? smallest);
    if (isFigure && part.offsetHeight < needed) faults.push("a figure is squeezed");
  }
  if (!slide.querySelector(`:is(${parts}):not(header *, .notes *)`)) faults.push("it is empty");
  return faults;
}"""


def started(page):
    page.wait_for_function("window.Reveal?.isReady()")
    page.evaluate("MathJax.startup.promise")
    return page


def turn_to(page, title):
    slide = page.locator(".slides > section", has=page.locator("header", has_text=title))
    slide.evaluate("slide => Reveal.slide(Reveal.getIndices(slide).h)")
    return slide


def pages_in(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


@pytest.mark.parametrize("number", DECKS)
def test_no_slide_overflows(visit, number):
    lesson = next(name for name in LESSONS if name.startswith(number))
    page = visit(f"notebooks/{lesson}.html")
    page.get_by_role("link", name="Slides", exact=True).click()
    written = re.findall(
        r"^##? ", (ROOT / f"tools/book/decks/{number}.md").read_text("utf-8"), re.M
    )
    expect(started(page).locator(".slides > section:not(.answers)")).to_have_count(len(written))

    faults = []
    for place in range(1, page.evaluate("Reveal.getTotalSlides()") + 1):
        expect(page.locator(".slide-number-a")).to_have_text(str(place))
        found = page.evaluate(FAULTS, SMALLEST_FIGURE)
        for choice in page.locator("section.present summary").all():
            choice.evaluate("summary => summary.click()")
            found += page.evaluate(FAULTS, SMALLEST_FIGURE)
        faults += [f"slide {place}: {fault}" for fault in found]
        page.keyboard.press("ArrowRight")
    assert faults == []


@pytest.mark.parametrize("number", DECKS)
def test_a_printed_deck_has_a_page_for_each_slide_and_ends_with_the_answers(visit, number):
    page = started(visit(f"slides/lesson-{number}.html"))
    slides = page.locator(".slides > section")
    assert pages_in(page.pdf(prefer_css_page_size=True)) == slides.count()
    predictions = page.locator(".prediction").count()
    expect(page.locator(".answers .column > p, .answers > p")).to_have_count(predictions)
    if predictions:
        expect(slides.last).to_have_class(re.compile("answers"))


@pytest.mark.parametrize("query", ["print-pdf", "showNotes=true"])
def test_the_other_ways_to_print_give_as_many_pages(visit, query):
    page = started(visit(f"slides/lesson-04.html?{query}"))
    slides = page.locator(".slides > section").count()
    assert pages_in(page.pdf(prefer_css_page_size=True)) == slides


def test_the_speaker_has_a_window_with_the_notes(visit):
    page = started(visit("slides/lesson-04.html"))
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    expect(opened.value.locator(".speaker-controls-notes")).to_contain_text("from minute 0 to")


def test_the_keys_turn_the_slides_after_a_slider_was_used(visit):
    page = started(visit("slides/lesson-02.html"))
    slide = turn_to(page, "how many components")
    before = slide.locator("img").get_attribute("src")
    slide.get_by_role("slider").click(position={"x": 3, "y": 10})
    expect(slide.locator("img")).not_to_have_attribute("src", before)
    expect(slide.get_by_role("slider")).not_to_be_focused()
    page.keyboard.press("ArrowRight")
    expect(slide).to_have_class(re.compile("past"))


def test_the_triangle_follows_a_drag_on_an_enlarged_slide_as_in_the_notebook(visit):
    page = started(visit("slides/lesson-01.html"))
    page.set_viewport_size({"width": 1920, "height": 1080})
    page.wait_for_function("Reveal.getScale() > 1.4")
    slide = turn_to(page, "a triangle's angles")
    disk, canvas = slide.locator(".hyptools-disk"), slide.locator(".ht-canvas")
    corners = "root => [0, 1, 2].map(corner => root.disk.places.flat(corner))"
    start = np.array(disk.evaluate(corners))

    # The tooltip tells when the pointer has reached the corner b, which lies above the origin.
    box = canvas.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    direction = start[1] / np.linalg.norm(start[1]) * [1, -1]
    for reach in range(30, 300, 5):
        page.mouse.move(*([x, y] + reach * direction))
        if slide.locator(".ht-tip").is_visible():
            break
    page.mouse.down()
    page.mouse.move(x - 150, y - 100, steps=3)
    page.mouse.up()

    explorer = course.triangle_explorer()
    unmoved = explorer.caption
    X = np.array(disk.evaluate(corners))
    assert np.arctan2(X[1, 1], X[1, 0]) == pytest.approx(np.arctan2(100, -150), abs=0.05)
    explorer.set(corners=explorer.controls["corners"].value.moved(X, X))
    assert explorer.caption != unmoved
    expect(slide.locator(".replay-caption")).to_have_text(explorer.caption)
