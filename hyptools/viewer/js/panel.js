// Beside the picture: the network at a glance, the selected node, or a route; then notes and guide.

import { button, entryElement, fill, iconButton, make } from "./dom.js";
import { swatch, symbolElement, touchOnly } from "./dom.js";
import { explanations, remarks } from "./guide.js";
import { markKey, selectionSymbols } from "./key.js";
import { closestUnlinked } from "./questions.js";
import { clickWord, counted, degreeWords, figure, groupWords, sideWords } from "./words.js";
import { measureName, noPathWords, pairWords, routeWords, shortFigure } from "./words.js";

/** @import { Disk } from "./disk.js" */
/** @import { Child } from "./dom.js" */
/** @import { Glyph } from "./symbols.js" */

const ROOM = 80; // letters in a list before "more"; a name's dot and margins count as 5

/** The panel, and a button that leads to its notes. @param {Disk} disk */
export function panel(disk) {
  const details = make("div", { class: "ht-details", tabindex: "-1" });
  const about = make("div", { class: "ht-about", tabindex: "-1" });
  const element = make("div", { class: "ht-panel" }, details, about);
  const toNotes = button({ class: "ht-to-notes" }, () => {
    about.focus({ preventScroll: true });
    for (const box of boxesAround(about)) {
      box.scrollTop += about.getBoundingClientRect().top - box.getBoundingClientRect().top;
    }
  });
  let shown = /** @type {unknown[]} */ ([]);
  let explained = /** @type {unknown[]} */ ([]);
  disk.on("state", () => {
    const { selected, destination, graph, places, colors, moved } = disk;
    const map = [graph, places, colors, disk.options, disk.roles, disk.view, disk.sizeBy];
    const now = [selected, destination, moved, disk.routing, disk.awaiting, ...map];
    if (now.every((value, k) => value === shown[k])) return;
    // The focused button is about to be removed, and keys would then go to the notebook.
    if (element.contains(document.activeElement)) details.focus({ preventScroll: true });
    fill(details, ...(selected < 0 ? overview : destination < 0 ? oneNode : twoNodes)(disk));
    if (map.some((value, k) => value !== explained[k])) fill(about, ...background(disk));
    if (selected !== shown[0] || destination !== shown[1]) {
      for (const box of boxesAround(details)) box.scrollTop = 0;
    }
    const notes = remarks(disk).length;
    [toNotes.textContent, toNotes.hidden] = [counted(notes, "note"), !notes];
    [shown, explained] = [now, map];
  });
  return { element, toNotes };
}

/** The viewer's boxes around an element, from the inside. Which one scrolls depends on the width.
 * @param {HTMLElement} element */
function boxesAround(element) {
  return [".ht-panel", ".ht-side", ".ht-frame"].flatMap((name) => element.closest(name) ?? []);
}

/**
 * A node's name, which highlights its dots, and selects it on a click.
 * @param {Disk} disk @param {number} node @param {number[] | null} proposed
 */
function chip(disk, node, note = "", proposed = null) {
  const { graph, colors } = disk;
  const pick = (/** @type {MouseEvent} */ event) => {
    disk.hover(-1);
    disk.pick(node, event.shiftKey, "name");
    disk.reveal(node);
  };
  const element = button(
    { class: "ht-node", title: graph.names[node] },
    pick,
    swatch(colors.groups[colors.member[node]]),
    make("span", {}, graph.names[node]),
    note && make("small", {}, note),
  );
  for (const type of ["pointerenter", "focus"]) {
    element.addEventListener(type, () => disk.hover(proposed ? -1 : node, proposed));
  }
  for (const type of ["pointerleave", "blur"]) element.addEventListener(type, () => disk.hover(-1));
  return element;
}

/** @param {string} name @param {string} note @param {Glyph | null} line  its line in the picture
 * @param {string} kind @param {Child[]} items */
function section(name, note, line, kind, items) {
  const key = line && symbolElement(line);
  const heading = make("h4", {}, key, name, note && make("small", {}, note));
  return make("section", { "aria-label": name }, heading, make("div", { class: kind }, ...items));
}

/** @param {Disk} disk @param {string} text */
function title(disk, text) {
  const clear = iconButton("Clear the selection", "M4 4l8 8M12 4l-8 8", () => disk.select(-1));
  return make("header", {}, make("h3", {}, text), clear);
}

/** @param {Disk} disk @returns {Child[]} */
function overview(disk) {
  const { graph } = disk;
  const links = counted(graph.links, graph.directed ? "directed link" : "link");
  return [
    make("h3", {}, counted(graph.size, "node") + (graph.known ? `, ${links}` : "")),
    make("p", {}, firstStep(disk)),
  ];
}

/** What stays below, whatever is selected. @param {Disk} disk @returns {Child[]} */
function background(disk) {
  const { graph } = disk;
  const notes = remarks(disk).map((sentence) => make("p", {}, sentence));
  const guide = explanations(disk).map(([term, words]) =>
    make("p", {}, make("b", {}, term), ` ${words}`),
  );
  const hubs = graph.byDegree
    .slice(0, 5)
    .map((node) => chip(disk, node, shortFigure(graph.weight(node))));
  return [
    notes.length > 0 && section("About the data and the map", "", null, "ht-notes", notes),
    section("How to read the map", "", null, "ht-guide", guide),
    graph.known && section("Most linked", graph.sizeTitles.node, null, "ht-rows", hubs),
  ];
}

/** @param {Disk} disk */
function firstStep({ graph, routing }) {
  if (routing) return `${clickWord()} the start of a route.`;
  const first = `${clickWord()} a node for its ${graph.known ? "links" : "nearest"}`;
  if (touchOnly()) return `${first}.`;
  return `${first}, then Shift+click another ${graph.known ? "for a route" : "to measure"}.`;
}

/** The node's values of the attributes that were included. @param {Disk} disk */
function attributes({ sent, selected }) {
  const rows = sent.colors.attributes.flatMap(({ title, values }) => {
    const value = values?.[selected] ?? null;
    return value === null ? [] : [make("dt", {}, title), make("dd", {}, value)];
  });
  return rows.length > 0 && make("dl", { class: "ht-attributes" }, ...rows);
}

/** @param {Disk} disk @param {string} name @param {number[]} nodes @param {Glyph} line */
function neighbours(disk, name, nodes, line) {
  const sorted = [...nodes].sort((a, b) => disk.graph.degree(b) - disk.graph.degree(a));
  /** @param {number} from @param {number} count @returns {HTMLElement[]} */
  function chips(from, count) {
    const left = sorted.length - from - count;
    const more = button(
      { class: "ht-more" },
      () => {
        const next = chips(from + count, 200);
        more.after(...next);
        next[0].focus();
        more.remove();
      },
      `${left} more`,
    );
    const some = sorted.slice(from, from + count).map((node) => chip(disk, node));
    return left > 0 ? [...some, more] : some;
  }
  let used = 0;
  const first = sorted.filter((node) => (used += disk.graph.names[node].length + 5) <= ROOM).length;
  return section(name, String(nodes.length), line, "ht-chips", chips(0, Math.max(first, 2)));
}

/** @param {Disk} disk @param {string} name @param {boolean} outward */
function closest(disk, name, outward) {
  const { graph, places, selected } = disk;
  const rows = closestUnlinked(graph, places, selected, outward, 5).map(({ node, value }) =>
    chip(disk, node, figure(value), outward ? [selected, node] : [node, selected]),
  );
  return rows.length > 0 && section(name, measureName(disk), null, "ht-chips", rows);
}

/** @param {Disk} disk @returns {Child[]} */
function oneNode(disk) {
  const { graph, places, theme, selected: node } = disk;
  const id = graph.ids[node] === graph.names[node] ? "" : `node ${graph.ids[node]}`;
  const group = disk.attribute(disk.colors.title) ? "" : groupWords(disk, node);
  const facts = [id, sideWords(disk, node), group, degreeWords(disk, node)].filter(Boolean);
  const roles = places.directed ? { source: node, target: graph.size + node } : { "": node };
  const radii = Object.entries(roles).map(([role, dot]) =>
    places.has(dot) ? `${role} r = ${figure(places.radii[dot])}` : `no ${role} position`,
  );
  const centre = Object.entries(roles)
    .filter(([role, dot]) => places.has(dot) && (!role || disk.look.dots.includes(dot)))
    .map(([role, dot]) => button({}, () => disk.centre(dot), `Centre ${role}`.trim()));
  const route = button(
    { "aria-pressed": String(disk.awaiting), title: "Then choose the destination" },
    () => disk.askForRoute(!disk.awaiting),
    graph.known ? "Route to…" : "Measure to…",
  );
  const lines = selectionSymbols(theme);
  const twoWays = graph.known ? graph.directed : places.directed;
  const names = graph.known
    ? [`Closest unlinked ${twoWays ? "targets" : "nodes"}`, "Closest unlinked sources"]
    : [twoWays ? "Nearest targets" : "Nearest", "Nearest sources"];
  return [
    title(disk, graph.names[node]),
    make("p", { class: "ht-facts" }, ...[...facts, ...radii].map((fact) => make("span", {}, fact))),
    attributes(disk),
    make("div", { class: "ht-actions" }, ...centre, route),
    disk.awaiting && make("p", {}, `Now ${clickWord().toLowerCase()} the destination.`),
    graph.known &&
      neighbours(disk, twoWays ? "Links to" : "Neighbours", graph.out[node], lines.out),
    graph.known && twoWays && neighbours(disk, "Links from", graph.into[node], lines.in),
    closest(disk, names[0], true),
    twoWays && closest(disk, names[1], false),
  ];
}

/** @param {Disk} disk @returns {Child[]} */
function twoNodes(disk) {
  const { graph, theme, route, selected, destination } = disk;
  const steps = (/** @type {number[]} */ path) => path.map((node) => chip(disk, node));
  const lines = selectionSymbols(theme);
  const words = route && routeWords(route);
  const cause = noPathWords(disk);
  const rule = disk.places.directed ? " by its target position" : "";
  return [
    title(disk, `${graph.names[selected]} → ${graph.names[destination]}`),
    make("p", { class: "ht-facts" }, ...markKey(disk).map(entryElement), pairWords(disk)),
    cause.length > 0 &&
      make("div", { class: "ht-notes" }, ...cause.map((text) => make("p", {}, text))),
    make(
      "div",
      { class: "ht-actions" },
      button({}, () => disk.select(destination, selected), "Reverse"),
      button({}, () => disk.clearDestination(), "Clear destination"),
    ),
    words && section("Greedy route", words.greedy, lines.greedy, "ht-steps", steps(route.greedy)),
    words &&
      section("Shortest path", words.shortest, lines.shortest, "ht-steps", steps(route.shortest)),
    words &&
      make(
        "p",
        {},
        `Each greedy hop goes to the neighbour that is closest to the \
destination${rule}.`,
      ),
  ];
}
