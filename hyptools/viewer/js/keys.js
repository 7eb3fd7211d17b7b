// The keyboard. Of the keys pressed inside the viewer, only Ctrl+S reaches the notebook around it.

/** @import { Disk } from "./disk.js" */

/** @type {Record<string, number[]>} */
const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };
/** @type {Record<string, number[]>} */
const NUDGES = { a: [-1, 0], d: [1, 0], w: [0, -1], s: [0, 1] };
const STARTS_A_NAME = /^[\p{L}1-9]$/u; // 0 is Reset

/**
 * @param {HTMLElement} root @param {HTMLCanvasElement} canvas @param {HTMLInputElement} search
 * @param {Disk} disk @param {boolean} alone  whether the viewer has the whole window
 */
export function listenToKeys(root, canvas, search, disk, alone) {
  root.dataset.lmSuppressShortcuts = "true"; // JupyterLab ignores keys inside such an element
  for (const type of ["keypress", "keyup"]) {
    root.addEventListener(type, (event) => event.stopPropagation());
  }
  // On a freshly opened page the keys go to the body, which is outside the viewer.
  (alone ? document.documentElement : root).addEventListener("keydown", (event) => {
    event.stopPropagation();
    const key = event.key.toLowerCase();
    if (key === "s" && (event.ctrlKey || event.metaKey) && !alone) return passOn(event, root);
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target instanceof HTMLSelectElement) return;
    if (event.target === search && key !== "escape" && !(key === "/" && startsAnew(search))) return;
    const onPicture = event.target === canvas || event.target === document.body;
    if (key in ARROWS && !onPicture) return; // they scroll the panel
    if (key === "/") {
      search.focus();
      search.select();
    } else if (disk.awaiting && !disk.options.movable && STARTS_A_NAME.test(key)) {
      // The reader is typing the destination. As a shortcut, the letter could lose the start.
      search.focus();
      return search.select();
    } else if (!act(disk, key, event.shiftKey)) return;
    event.preventDefault();
  });
}

/** Whether a typed letter would be the first. Later in a name, "/" is an ordinary letter.
 * @param {HTMLInputElement} input */
function startsAnew({ value, selectionStart, selectionEnd }) {
  return selectionStart === 0 && selectionEnd === value.length;
}

/** Press a key again outside the viewer, where JupyterLab listens.
 * @param {KeyboardEvent} event @param {HTMLElement} root */
function passOn(event, root) {
  const copy = new KeyboardEvent("keydown", event);
  root.parentElement?.dispatchEvent(copy);
  if (copy.defaultPrevented) event.preventDefault();
}

/** @param {Disk} disk @param {string} key @param {boolean} shift
 * @returns {boolean} whether the key means anything */
function act(disk, key, shift) {
  const { frame, selected } = disk;
  const dot = selected < 0 ? -1 : disk.dotOf(selected, "source");
  if (key in ARROWS) {
    const [dx, dy] = ARROWS[key];
    const { left, top } = frame.transform;
    if (disk.layout.curved && (disk.tool === "plane") !== shift) {
      disk.slide([left, top], [left - 12 * dx, top - 12 * dy]);
    } else disk.aimAt(frame.panned(-60 * dx, -60 * dy), 120);
  } else if (key in NUDGES && disk.options.movable && dot >= 0) {
    const [x, y] = frame.toScreen(disk.layout.spots[dot]);
    disk.drag(dot, [x + 6 * NUDGES[key][0], y + 6 * NUDGES[key][1]]);
  } else if (key === "n" || key === "p") {
    const nodes = [...new Set(disk.look.dots.map((shown) => shown % disk.graph.size))];
    const at = nodes.indexOf(selected);
    const next = nodes.at(key === "n" ? (at + 1) % nodes.length : Math.max(at, 0) - 1);
    if (next === undefined) return false;
    disk.select(next);
    disk.reveal(next);
  } else if (key === "+" || key === "=") disk.aimAt(frame.zoomed(1.5), 150);
  else if (key === "-") disk.aimAt(frame.zoomed(1 / 1.5), 150);
  else if (key === "c" && dot >= 0) disk.centre(dot);
  else if (key === "0") disk.reset();
  else if (key === "escape" && disk.destination >= 0) disk.clearDestination();
  else if (key === "escape") disk.select(-1);
  else return false;
  return true;
}
