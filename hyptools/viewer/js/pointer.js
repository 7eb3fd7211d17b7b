// Mouse and touch on the canvas: hover, click, drag, wheel and pinch.

import { fill, make, touchOnly } from "./dom.js";
import { dotsAt } from "./dots.js";
import { counted, degreeWords, groupWords, sideWords } from "./words.js";

/** @import { Disk } from "./disk.js" */

const SLIP = 4; // pixels that a click may move before it is a drag

/**
 * @param {HTMLCanvasElement} canvas @param {Disk} disk
 * @param {boolean} scrolls  whether the disk stands in a page that the wheel must also scroll
 * @param {AbortSignal} signal
 * @returns {HTMLElement} the tooltip
 */
export function listenToPointer(canvas, disk, scrolls, signal) {
  const tip = make("div", { class: "ht-tip", role: "tooltip", hidden: "" });
  /** Where each pressed finger or button is. @type {Map<number, number[]>} */
  const pressed = new Map();
  let [gesture, grabbed, scrolled] = ["", -1, -Infinity];
  let clicked = -1; // the dot of the last click

  /** @param {MouseEvent} event */
  function pixel(event) {
    const box = canvas.getBoundingClientRect();
    const scale = box.width / canvas.offsetWidth; // a slide scales all that is on it
    return [(event.clientX - box.left) / scale, (event.clientY - box.top) / scale];
  }

  /** @param {MouseEvent} event */
  function under(event) {
    const [x, y] = pixel(event);
    const touch = event instanceof PointerEvent && event.pointerType === "touch";
    return dotsAt(disk, x, y, touch ? 14 : 5);
  }

  /** @param {number[]} dots @param {number[]} at */
  function describe(dots, [x, y] = [0, 0]) {
    const { graph, places, frame, options } = disk;
    const node = dots.length ? dots[0] % graph.size : -1;
    disk.hover(node);
    canvas.style.cursor = node < 0 ? "" : options.movable ? "move" : "pointer";
    tip.hidden = node < 0;
    if (node < 0) return;
    const role = places.directed && (dots[0] === node ? "source" : "target");
    const twins = new Set(dots.map((dot) => dot % graph.size)).size - 1;
    const more = twins > 0 && `${counted(twins, "more node")} on this spot`;
    const second =
      graph.known && disk.selected >= 0 && disk.selected !== node && !disk.routing && !touchOnly();
    const hint = second && "Shift+click for the route to here";
    const lines = [
      sideWords(disk, node),
      groupWords(disk, node),
      degreeWords(disk, node),
      more,
      hint,
    ];
    const name = make("b", {}, graph.names[node]);
    fill(tip, name, role && make("small", {}, role), ...lines.map((l) => l && make("div", {}, l)));
    const [width, height] = [tip.offsetWidth, tip.offsetHeight];
    tip.style.left = `${Math.max(x + width + 20 > frame.width ? x - width - 12 : x + 14, 2)}px`;
    tip.style.top = `${y + height + 20 > frame.height ? y - height - 12 : y + 14}px`;
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    canvas.focus({ preventScroll: true });
    pressed.set(event.pointerId, pixel(event));
    if (pressed.size === 1) [gesture, grabbed] = ["", under(event)[0] ?? -1];
  });
  // JupyterLab would take Shift+click for selecting cells, and move the focus there.
  canvas.addEventListener("mousedown", (event) => event.preventDefault());

  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), pixel(event)];
    if (!from) return event.pointerType === "touch" ? undefined : describe(under(event), to);
    if (!gesture) {
      if (Math.hypot(to[0] - from[0], to[1] - from[1]) < SLIP) return;
      const slides = disk.layout.curved && (disk.tool === "plane") !== event.shiftKey;
      gesture = disk.options.movable && grabbed >= 0 ? "point" : slides ? "plane" : "pan";
      describe([]);
      if (gesture !== "pan") disk.hold(true);
      canvas.style.cursor = "grabbing";
    }
    pressed.set(event.pointerId, to);
    const other = [...pressed.values()].find((place) => place !== to);
    if (other) {
      const span = (/** @type {number[]} */ p) => Math.hypot(p[0] - other[0], p[1] - other[1]) || 1;
      disk.aimAt(disk.frame.panned((to[0] - from[0]) / 2, (to[1] - from[1]) / 2));
      const [x, y] = [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2];
      disk.aimAt(disk.frame.zoomed(span(to) / span(from), x, y));
    } else if (gesture === "point") disk.drag(grabbed, to);
    else if (gesture === "plane") disk.slide(from, to);
    else disk.aimAt(disk.frame.panned(to[0] - from[0], to[1] - from[1]));
  });

  canvas.addEventListener("lostpointercapture", (event) => {
    pressed.delete(event.pointerId);
    canvas.style.cursor = "";
    if (!pressed.size && (gesture === "point" || gesture === "plane")) disk.hold(false);
  });
  canvas.addEventListener("pointerleave", () => describe([]));

  canvas.addEventListener("click", (event) => {
    if (gesture) return;
    const dots = under(event);
    const nodes = [...new Set(dots.map((dot) => dot % disk.graph.size))];
    if (event.detail === 2 && dots.length) {
      describe([]);
      return disk.closeUp(dots[0]);
    }
    // A click that misses clears the selection, but not while a route waits for its destination.
    if (!nodes.length) return disk.awaiting || event.shiftKey ? undefined : disk.select(-1);
    const again = dots[0] === clicked && !disk.awaiting;
    const last = again ? nodes.indexOf(event.shiftKey ? disk.destination : disk.selected) : -1;
    clicked = dots[0];
    disk.pick(nodes[(last + 1) % nodes.length], event.shiftKey, "click");
  });

  // In a longer page, one finger scrolls past the disk, unless it has something to move there.
  disk.on("paint", () => {
    const idle = disk.frame.zoom <= 1 && disk.tool === "pan" && !disk.options.movable;
    canvas.style.touchAction = scrolls && idle ? "pan-y" : "none";
  });

  // A wheel that was scrolling the notebook goes on scrolling it, and so does one that would
  // shrink the whole disk. Otherwise a reader could not get past the picture.
  addEventListener(
    "wheel",
    (event) => {
      if (!event.defaultPrevented) scrolled = event.timeStamp;
    },
    { passive: true, signal },
  );
  canvas.addEventListener(
    "wheel",
    (event) => {
      const shrinks = event.deltaY >= 0 && disk.frame.zoom <= 1;
      if (scrolls && !event.ctrlKey && (shrinks || event.timeStamp - scrolled < 300)) return;
      event.preventDefault();
      const amount = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
      const factor = Math.exp(-Math.max(Math.min(amount, 400), -400) / 400);
      const [x, y] = pixel(event);
      describe([]);
      disk.aimAt(disk.frame.zoomed(factor, x, y, scrolls ? 1 : 0.5));
    },
    { passive: false },
  );
  return tip;
}
