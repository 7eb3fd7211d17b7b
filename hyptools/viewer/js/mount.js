// Put a viewer into an element. The notebook's widget and the saved page both start here.

import { followAddress } from "./address.js";
import { Disk } from "./disk.js";
import { entryElement, fill, make } from "./dom.js";
import { roleKey } from "./key.js";
import { listenToKeys } from "./keys.js";
import { legend, menus } from "./legend.js";
import { Painter } from "./painter.js";
import { panel } from "./panel.js";
import { listenToPointer } from "./pointer.js";
import { searchBox } from "./search.js";
import { followTheme } from "./theme.js";
import { cornerButtons, toolbar } from "./toolbar.js";
import { centreWords, pictureWords, statusWords } from "./words.js";

/** @import { Sent } from "./scene.js" */

/**
 * @param {HTMLElement} host @param {Sent} sent
 * @param {boolean} alone  whether the viewer has the whole window
 */
export function mount(host, sent, alone) {
  const disk = new Disk(sent);
  const ending = new AbortController();
  const compact = sent.options.compact && !alone;
  const canvas = make("canvas", { class: "ht-canvas", tabindex: "0", role: "application" });
  const painter = new Painter(canvas, disk, () => {
    write(note, pictureWords(disk));
    write(centre, centreWords(disk));
    const updates = String(disk.places.edition - 1); // how many have reached the screen
    if (root.dataset.updates !== updates) root.dataset.updates = updates;
  });
  const search = searchBox(disk);
  const [title, note] = [make("b"), make("span")];
  const roles = make("div", { class: "ht-roles" });
  const status = make("div", { class: "ht-status", role: "status" });
  const centre = make("div", { class: "ht-centre" });
  const notice = make("div", { class: "ht-notice", role: "alert" });
  const details = compact ? null : panel(disk);
  const tip = listenToPointer(canvas, disk, !alone, ending.signal);
  const picture = make("div", { class: "ht-picture" }, canvas, centre, notice, tip);
  // The title and the buttons stand outside the canvas, so that they cover no node and no name.
  const caption = make(
    "div",
    { class: "ht-caption" },
    make("div", { class: "ht-title" }, title, note, roles),
    details && details.toNotes,
  );
  const stage = make("div", { class: "ht-stage" }, caption, picture, ...cornerButtons(disk));
  const side = make(
    "div",
    { class: "ht-side" },
    details && details.element,
    status,
    menus(disk),
    legend(disk),
  );
  const form = alone ? "ht-alone" : compact ? "ht-compact" : "";
  // The last two classes keep MathJax away from dollar signs in names.
  const classes = `hyptools-disk ${form} tex2jax_ignore mathjax_ignore`;
  const root = make(
    "div",
    { class: classes, tabindex: "-1" },
    make("div", { class: "ht-frame" }, toolbar(disk, search.element), stage, side),
  );
  root.style.setProperty("--ht-height", alone ? "100dvh" : `${sent.options.height}px`);
  listenToKeys(root, canvas, search.input, disk, alone);

  disk.on("paint", () => painter.request());
  disk.on("state", () => {
    root.classList.toggle("ht-chosen", disk.selected >= 0);
    root.dataset.theme = disk.theme.name;
    title.textContent = disk.options.title;
    canvas.ariaLabel = `Map: ${disk.options.title}. N selects the next node, and / searches.`;
    write(status, statusWords(disk));
    write(notice, disk.notice);
    fill(roles, ...roleKey(disk).map(entryElement));
  });
  followTheme((theme) => disk.set({ theme }), ending.signal);
  if (alone) followAddress(disk, ending.signal);
  const sizes = new ResizeObserver(() => {
    [disk.frame.width, disk.frame.height] = [picture.clientWidth, picture.clientHeight];
    disk.tell();
  });
  sizes.observe(picture);
  host.append(Object.assign(root, { disk, painter })); // for the console, tests and benchmarks

  function remove() {
    ending.abort();
    sizes.disconnect();
    painter.stop();
    root.remove();
  }
  return { disk, remove };
}

/** Leave a text that has not changed alone, or a screen reader would say it again.
 * @param {HTMLElement} element @param {string} text */
function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}
