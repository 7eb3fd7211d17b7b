// Take over whatever Python has changed, and keep the reader's zoom, filter and switches.

import { Look } from "./look.js";
import { Graph, Places } from "./scene.js";

/** @import { Disk } from "./disk.js" */
/** @import { Sent } from "./scene.js" */

/** @param {Disk} disk @param {Sent} sent */
export function takeOver(disk, sent) {
  const [old, { ids, size }] = [disk.sent, disk.graph];
  const changed = (/** @type {keyof Sent} */ part) => sent[part] !== old[part];
  disk.sent = sent;
  disk.options = sent.options;
  if (changed("graph")) disk.graph = new Graph(sent.graph);
  if (changed("places")) [disk.places, disk.moved] = [new Places(sent.places), {}];
  if (changed("colors")) {
    const off = [...disk.hidden].map((group) => disk.colors.groups[group].label);
    if (sent.colors.requests !== old.colors.requests) disk.colorBy = "";
    disk.recolor();
    disk.hidden = new Set(disk.colors.groups.flatMap((g, k) => (off.includes(g.label) ? k : [])));
  }
  const renumbered = sent.graph.edition !== old.graph.edition;
  if (renumbered) [disk.hovered, disk.proposed, disk.opening] = [-1, null, sent.chosen.nodes];
  const redrawn = changed("graph") || changed("places") || changed("colors");
  if (redrawn || sent.options.oneDot !== old.options.oneDot) disk.look = new Look(disk);
  if (changed("places")) {
    const number = new Map(renumbered ? ids.map((id, node) => [id, node]) : []);
    const former = (/** @type {number} */ shift) =>
      disk.graph.ids.map((id) => (number.get(id) ?? -Infinity) + shift);
    const before = renumbered ? [...former(0), ...former(size)] : undefined;
    // A stream of positions, as from a slider, must not be delayed by its animations.
    const pause = performance.now() - disk.received;
    disk.received = performance.now();
    disk.arrange(sent.places.animate ? Math.min(pause, 350) : 0, { before, room: disk.room });
  }
  // The reader's switches stay as they are, unless Python has set them.
  const isSet = (/** @type {"view" | "show" | "links"} */ name) =>
    sent.options[name] !== old.options[name] ||
    sent.options[`${name}Requests`] !== old.options[`${name}Requests`];
  const impossible = disk.view === "spread" && !(disk.places.hyperbolic && disk.places.d === 2);
  if (isSet("view") || impossible) disk.setView(sent.options.view, 350);
  if (isSet("show")) disk.setRoles(sent.options.show);
  if (isSet("links")) disk.links = sent.options.links;
  const fresh = changed("chosen") || renumbered;
  const [selected, destination] = fresh ? sent.chosen.nodes : [disk.selected, disk.destination];
  if (selected >= 0 && selected !== disk.selected && !renumbered) disk.reveal(selected);
  disk.choose(disk, selected, destination);
  disk.tell("state");
}
