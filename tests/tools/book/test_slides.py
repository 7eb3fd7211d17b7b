"""Every slide of every deck in Chromium."""

import pytest
from playwright.sync_api import expect
from site_files import DECKS, LESSONS, cells

SMALLEST_FIGURE = 250  # pixels of height, out of a slide's 720
# What is wrong with the present slide: parts that leave it, and figures that text has squeezed.
FAULTS = """smallest => {
  const slide = Reveal.getCurrentSlide();
  const frame = slide.getBoundingClientRect();
  const faults = [];
  const parts = "p, li, pre, table, img, canvas, summary, mjx-container > svg";
  for (const part of slide.querySelectorAll(parts)) {
    if (!part.checkVisibility()) continue;
    const box = part.getBoundingClientRect();
    const beyond = Math.max(frame.left - box.left, box.right - frame.right,
                            frame.top - box.top, box.bottom - frame.bottom);
    if (beyond > 1) faults.push(`${part.tagName} overflows by ${Math.round(beyond)} px`);
    if (part.tagName === "IMG" && part.offsetHeight < smallest) faults.push("a figure is squeezed");
  }
  if (!slide.querySelector(`:is(${parts}):not(header *)`)) faults.push("it has only a heading");
  return faults;
}"""


@pytest.mark.parametrize("deck", DECKS)
def test_no_slide_overflows(visit, deck):
    lesson = next(name for name in LESSONS if f"lesson-{name[:2]}" in deck)
    marked = [c for c in cells(lesson) if c.metadata.get("slideshow") == {"slide_type": "slide"}]
    page = visit(f"notebooks/{lesson}.html")
    page.get_by_role("link", name="Slides", exact=True).click()
    page.wait_for_function("window.Reveal?.isReady()")
    page.evaluate("MathJax.startup.promise")
    assert page.evaluate("Reveal.getTotalSlides()") == len(marked)

    faults = []
    for number in range(1, len(marked) + 1):
        expect(page.locator(".slide-number-a")).to_have_text(str(number))
        found = page.evaluate(FAULTS, SMALLEST_FIGURE)
        for choice in page.locator("section.present summary").all():
            choice.evaluate("summary => summary.click()")
            found += page.evaluate(FAULTS, SMALLEST_FIGURE)
        faults += [f"slide {number}: {fault}" for fault in found]
        page.keyboard.press("ArrowRight")
    assert faults == []
