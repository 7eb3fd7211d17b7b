// The viewer in a notebook: anywidget calls `render`, and the model carries changes both ways.

import { make } from "./dom.js";
import { mount } from "./mount.js";
import { takeOver } from "./update.js";

/** @import { Sent } from "./scene.js" */

/**
 * @typedef {object} Model
 * @property {(name: string) => any} get
 * @property {(name: string, value: unknown) => void} set
 * @property {() => void} save_changes
 * @property {(event: string, listener: () => void) => void} on
 * @property {(event: string, listener: () => void) => void} off
 */

const PARTS = ["graph", "places", "colors", "options", "chosen"];

/** @param {{model: Model, el: HTMLElement}} widget */
export function render({ model, el }) {
  const read = () =>
    /** @type {Sent} */ (Object.fromEntries(PARTS.map((part) => [part, model.get(`_${part}`)])));
  const { disk, remove } = mount(el, read(), false);
  const hideStill = el.appendChild(make("style"));
  let sending = false;

  // Python's changes arrive together, so the first event finds them all.
  function receive() {
    hideStill.textContent = model.get("_hide_still");
    const sent = read();
    const parts = /** @type {(keyof Sent)[]} */ (PARTS);
    if (parts.some((part) => sent[part] !== disk.sent[part])) takeOver(disk, sent);
    const { edition, points } = model.get("_moved"); // as dragged in another view of this widget
    if (!sending && edition === disk.places.edition) disk.place(points);
  }

  /** @param {string} name @param {object} value */
  function send(name, value) {
    sending = true;
    model.set(name, value);
    model.save_changes();
    sending = false;
  }

  disk.on("choose", () => {
    send("_chosen", { edition: disk.graph.edition, nodes: [disk.selected, disk.destination] });
  });
  disk.on("move", () => send("_moved", { edition: disk.places.edition, points: disk.moved }));
  const events = [...PARTS, "moved", "hide_still"].map((part) => `change:_${part}`);
  for (const event of events) model.on(event, receive);
  receive();
  return () => {
    for (const event of events) model.off(event, receive);
    hideStill.remove();
    remove();
  };
}
