// The legend, and the menus for colour and size.
// A click hides a group or brings it back; Shift+click shows that group alone.

import { button, entryElement, fill, make, touchOnly } from "./dom.js";
import { colorKey, hiddenWords, sizeKey } from "./key.js";
import { sizeWords } from "./words.js";

/** @import { Disk } from "./disk.js" */
/** @import { Entry } from "./key.js" */

/** @param {Disk} disk */
export function legend(disk) {
  const hidden = make("p", { class: "ht-hidden" });
  const parts = [colors(disk), hidden, sizes(disk)];
  const element = make("div", { class: "ht-legend" }, ...parts);
  disk.on("state", () => {
    hidden.textContent = hiddenWords(disk);
    element.hidden = !disk.options.legend;
  });
  return element;
}

/** The colours' title, and their scale or groups. @param {Disk} disk */
function colors(disk) {
  const title = make("span");
  const ramp = make("div", { class: "ht-scale" });
  const list = make("div", { class: "ht-groups" });
  const heading = make("h4", {}, title, unfolder(list));
  const element = make("div", { role: "group", "aria-label": "Legend" }, heading, ramp, list);
  /** @type {Map<number, HTMLElement>} */
  const buttons = new Map();
  let shown = /** @type {Disk["colors"] | null} */ (null);

  function build() {
    const key = colorKey(disk);
    buttons.clear();
    for (const entry of key.entries) {
      if (entry.group === undefined) continue;
      buttons.set(entry.group, groupButton(disk, entry.group, entry));
    }
    title.textContent = key.title;
    fill(ramp, ...key.entries.filter(({ group }) => group === undefined).map(entryElement));
    fill(list, ...buttons.values());
    element.hidden = !key.entries.length;
  }

  disk.on("state", () => {
    if (shown !== disk.colors) build();
    shown = disk.colors;
    buttons.forEach((one, k) => one.setAttribute("aria-pressed", String(!disk.hidden.has(k))));
  });
  return element;
}

/** @param {Disk} disk @param {number} group @param {Entry} entry */
function groupButton(disk, group, entry) {
  /** @param {MouseEvent} event */
  function filter({ shiftKey }) {
    const others = [...disk.colors.groups.keys()].filter((other) => other !== group);
    const hidden = new Set(disk.hidden);
    if (!hidden.delete(group)) hidden.add(group);
    const isAlone = disk.hidden.size === others.length && !disk.hidden.has(group);
    disk.set({ hidden: isAlone ? new Set() : shiftKey ? new Set(others) : hidden });
  }
  const hint = touchOnly() ? "" : ": click to hide or show, Shift+click to show alone";
  const count = make("small", {}, `(${entry.count})`);
  return button({ title: entry.label + hint }, filter, entryElement(entry), count);
}

/** A button that counts the entries for which a list has no room, and unfolds the list.
 * @param {HTMLElement} list */
function unfolder(list) {
  function count() {
    const open = list.classList.contains("ht-open");
    const entries = /** @type {HTMLElement[]} */ ([...list.children]);
    const left = entries.filter((entry) => entry.offsetTop >= list.clientHeight - 1).length;
    element.textContent = open ? "fewer" : left ? `${left} more` : "";
    element.hidden = !element.textContent;
    element.setAttribute("aria-expanded", String(open));
  }
  const element = button({ class: "ht-more" }, () => {
    list.classList.toggle("ht-open");
    count();
  });
  new ResizeObserver(() => requestAnimationFrame(count)).observe(list);
  new MutationObserver(count).observe(list, { childList: true });
  return element;
}

/** The scale of the sizes, which grow with the zoom. @param {Disk} disk */
function sizes(disk) {
  const element = make("div", { class: "ht-sizes", role: "group", "aria-label": "Scale of dots" });
  let shown = "";
  disk.on("paint", () => {
    const now = [disk.look.edition, disk.look.unit(disk.frame).toFixed(1)].join();
    if (now === shown) return;
    shown = now;
    const { title, entries } = sizeKey(disk);
    fill(element, make("b", {}, title), make("div", {}, ...entries.map(entryElement)));
    element.hidden = !entries.length;
  });
  return element;
}

/** Menus that colour and size the dots by an attribute. @param {Disk} disk */
export function menus(disk) {
  const { attributes, title, detected, groups } = disk.sent.colors;
  if (!attributes.length) return null;
  const others = attributes.filter((attribute) => attribute.title !== title);
  const numeric = attributes.filter((attribute) => attribute.numbers);
  const given = groups.length > 1 ? title || "groups" : "one colour";
  const first = () => (detected ? "communities" : given);
  return make(
    "div",
    { class: "ht-menus" },
    menu(disk, "Colour", "colorBy", first, others),
    numeric.length > 0 && menu(disk, "Size", "sizeBy", () => sizeWords(disk), numeric),
  );
}

/**
 * @param {Disk} disk @param {string} name @param {"colorBy" | "sizeBy"} setting
 * @param {() => string} first  the name of the choice that the disk opens with
 * @param {{title: string}[]} attributes
 */
function menu(disk, name, setting, first, attributes) {
  const options = attributes.map(({ title }) => make("option", { value: title }, title));
  const select = make("select", { "aria-label": name }, make("option", { value: "" }), ...options);
  select.addEventListener("change", () => disk.set({ [setting]: select.value }));
  disk.on("state", () => {
    select.options[0].text = first();
    select.value = disk[setting];
  });
  return make("label", {}, name, select);
}
