// A saved page keeps the selection and the view in its address, after the "#", so that a link
// or a reload restores them. A notebook or a book has addresses of its own, and is left alone.

import { FARTHEST, HOME, clamp } from "./geometry.js";
import { offers } from "./look.js";

/** @import { Disk } from "./disk.js" */

const DELAY = 150; // milliseconds; browsers limit how often an address may change
const VIEWS = ["native", "poincare", "stretched", "spread"];
const ROLES = ["sources", "targets", "both"];

/** The state as texts. Nodes are given by id, so a link outlasts a new map of the same network.
 * @param {Disk} disk @returns {Record<string, string>} */
function stateOf({ graph, frame, layout, ...disk }) {
  const { x, y, level } = frame.aim;
  const { r, theta, offset, turn } = layout.camera;
  return {
    node: graph.ids[disk.selected] ?? "",
    to: graph.ids[disk.destination] ?? "",
    view: disk.view,
    show: disk.show,
    links: disk.links ? "on" : "off",
    colour: disk.colorBy,
    size: disk.sizeBy,
    hide: [...disk.hidden].join("_"),
    zoom: [x, y, level].map((value) => Number(value.toFixed(8))).join("_"),
    centre: [r, theta, offset, turn].join("_"),
  };
}

/** The node with this id, or else the only one with this name, or else −1.
 * @param {Disk} disk @param {string} text */
function nodeCalled({ graph: { ids, names } }, text) {
  if (!text) return -1;
  if (ids.includes(text)) return ids.indexOf(text);
  return names.indexOf(text) === names.lastIndexOf(text) ? names.indexOf(text) : -1;
}

/** Take over a state. The address may have been edited, so what makes no sense is skipped, and
 * the reader is told of unknown names.
 * @param {Disk} disk @param {Record<string, string>} state */
function restore(disk, state) {
  const numbers = (/** @type {string} */ text) =>
    text.split("_").map(parseFloat).filter(Number.isFinite);
  const attribute = (/** @type {string} */ name) => (disk.attribute(name) ? name : "");
  if (VIEWS.includes(state.view) && offers(disk, state.view)) disk.setView(state.view, 0);
  if (ROLES.includes(state.show)) disk.setRoles(state.show, 0);
  disk.set({ colorBy: attribute(state.colour), sizeBy: attribute(state.size) });
  const hidden = new Set(numbers(state.hide).filter((group) => group in disk.colors.groups));
  disk.set({ hidden, links: state.links !== "off" });
  const [selected, destination] = [state.node, state.to].map((text) => nodeCalled(disk, text));
  disk.select(selected, destination);
  const lacking = (/** @type {string} */ what, /** @type {string} */ text) =>
    `The address asks for the ${what} “${text}”, which this map does not have.`;
  disk.notice = [
    state.node && selected < 0 && lacking("node", state.node),
    state.to && destination < 0 && lacking("destination", state.to),
    !state.node &&
      destination >= 0 &&
      "The address gives a destination, but no node to start from.",
    ...[state.colour, state.size].map(
      (name) => name && !attribute(name) && lacking("attribute", name),
    ),
  ]
    .filter(Boolean)
    .join(" ");

  const [r, theta, offset, turn] = numbers(state.centre);
  const possible = disk.layout.curved && turn !== undefined && r > 0 && r < FARTHEST;
  disk.motion.stop("camera");
  disk.layout.camera = possible ? { r, theta, offset, turn } : HOME;
  disk.layout.project();
  const [x, y, level] = numbers(state.zoom);
  if (level !== undefined) disk.aimAt({ x, y, level: clamp(level, -1, 12) });
  disk.tell("state");
}

/** @param {Disk} disk @param {AbortSignal} signal */
export function followAddress(disk, signal) {
  const opening = stateOf(disk);
  let timer = 0;

  function read() {
    const given = new URLSearchParams(location.hash.slice(1));
    restore(disk, { ...opening, ...Object.fromEntries(given) });
  }

  function write() {
    const changed = Object.entries(stateOf(disk)).filter(([key, text]) => text !== opening[key]);
    const hash = new URLSearchParams(changed).toString();
    if (hash === location.hash.slice(1)) return;
    try {
      history.replaceState(null, "", hash ? `#${hash}` : location.href.split("#")[0]);
    } catch {
      // A preview of an attachment may have no address to change.
    }
  }

  if (location.hash) read();
  addEventListener("hashchange", read, { signal });
  disk.on("paint", () => {
    clearTimeout(timer);
    const later = () => (disk.motion.running.size ? (timer = setTimeout(later, DELAY)) : write());
    timer = setTimeout(later, DELAY);
  });
}
