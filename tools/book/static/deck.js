// Starts reveal.js on a deck.

/** The names that reveal.js and its plugin for the speaker's window define. */
const { Reveal: deck, RevealNotes: speakerWindow } = /** @type {any} */ (window);

// deck.css lays out the printed pages, so reveal.js must not switch to its own view for printing.
if (location.search.includes("print-pdf")) {
  history.replaceState(null, "", location.href.replace("print-pdf", ""));
}

/** A disk has keys of its own, but a presenter's remote control must still turn the slides. */
const isForSlides = (/** @type {KeyboardEvent} */ event) =>
  event.key.startsWith("Page") || !(/** @type {Element} */ (event.target).closest(".replay"));

deck.initialize({
  width: 1280,
  height: 720,
  center: false,
  // All slides stay laid out, since MathJax and the disks measure the room that they have.
  display: "flex",
  viewDistance: 1000,
  mobileViewDistance: 1000,
  scrollActivationWidth: null,
  hash: true,
  slideNumber: "c/t",
  transition: "none",
  keyboardCondition: isForSlides,
  plugins: [speakerWindow],
});

for (const recording of document.querySelectorAll(".replay")) {
  recording.setAttribute("data-prevent-swipe", "");
}
// A control that kept the focus would take the keys that turn the slides.
for (const control of document.querySelectorAll(".replay-controls :is(input, select)")) {
  const release = () => setTimeout(() => /** @type {HTMLElement} */ (control).blur());
  control.addEventListener(control.matches("input") ? "pointerup" : "change", release);
}
deck.on("slidechanged", () => /** @type {HTMLElement} */ (document.activeElement).blur());
