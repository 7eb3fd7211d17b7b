// What a page needs on a narrow screen: signs of hidden parts, larger figures, and closing drawers.

const SCROLLING = ".pst-scrollable-table-container, .text_html, .highlight pre, .figure-frame";
const LEGIBLE = 0.8; // the share of its width down to which a figure can be read

/** Say so while an element has more to its right. @param {Element} element */
function noteHiddenPart(element) {
  const note = Object.assign(document.createElement("span"), { className: "scroll-note" });
  Object.assign(note, { textContent: "Scroll sideways for more →", ariaHidden: "true" });
  element.before(note);
  function update() {
    const beyond = element.scrollWidth - element.clientWidth;
    const hasMore = beyond - element.scrollLeft > 2;
    note.hidden = beyond <= 2;
    note.style.visibility = hasMore ? "" : "hidden"; // it keeps its room, or the page would jump
    element.classList.toggle("more-right", hasMore);
  }
  element.addEventListener("scroll", update, { passive: true });
  const sizes = new ResizeObserver(update);
  for (const part of [element, ...element.children]) sizes.observe(part);
}

/**
 * A tap shows a shrunken figure at its full width, in its place.
 * @param {HTMLImageElement} image
 */
function offerToEnlarge(image) {
  const frame = Object.assign(document.createElement("div"), { className: "figure-frame" });
  const button = Object.assign(document.createElement("button"), { className: "enlarge" });
  image.replaceWith(frame, button);
  frame.append(image);
  function update() {
    const fullWidth = Number(image.getAttribute("width")) || image.naturalWidth;
    button.hidden = frame.clientWidth >= LEGIBLE * fullWidth;
    if (button.hidden) frame.classList.remove("enlarged");
    button.textContent = frame.matches(".enlarged")
      ? "Show the whole figure"
      : "Enlarge the figure";
  }
  /** @param {number} share  Where the reader has tapped, from 0 on the left to 1 on the right. */
  function toggle(share) {
    frame.classList.toggle("enlarged");
    update();
    frame.scrollLeft = share * frame.scrollWidth - frame.clientWidth / 2;
  }
  image.addEventListener("click", (event) => toggle(event.offsetX / image.clientWidth));
  button.addEventListener("click", () => toggle(0));
  new ResizeObserver(update).observe(frame);
}

for (const image of document.querySelectorAll(".cell_output img")) {
  offerToEnlarge(/** @type {HTMLImageElement} */ (image));
}
for (const element of document.querySelectorAll(SCROLLING)) noteHiddenPart(element);

// The theme leaves the drawer of the contents open after a jump within the page.
for (const drawer of document.querySelectorAll("dialog")) {
  drawer.addEventListener("click", (event) => {
    if (/** @type {Element} */ (event.target).closest("a[href]")) drawer.close();
  });
}
