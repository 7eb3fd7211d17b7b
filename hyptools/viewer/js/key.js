// The key: what the picture's colours, sizes, dots and lines mean, and what it leaves out.
// The page and the PNG both lay out these entries, so they say the same.

import { inSight } from "./frame.js";
import { barSymbol, dotSymbol, lineSymbol, markSymbol } from "./symbols.js";
import { counted, routeWords, shortFigure } from "./words.js";

/** @import { Disk } from "./disk.js" */
/** @import { Glyph } from "./symbols.js" */

/** `group` is the number of a group that the reader can hide, and `count` that of its nodes.
 * @typedef {{label: string, symbol?: Glyph, group?: number, count?: number}} Entry */

/** @typedef {{title: string, entries: Entry[]}} Part */

/** @param {Disk} disk @returns {Part} */
export function colorKey(disk) {
  const { title, groups, member, scale } = disk.colors;
  const counts = groups.map(() => 0);
  for (const group of member) counts[group]++;
  /** @type {Entry[]} */
  const entries = [];
  if (scale) {
    const bar = barSymbol(groups.slice(0, scale.steps).map(({ color }) => color));
    entries.push({ label: scale.low }, { label: scale.high, symbol: bar });
  }
  groups.forEach(({ label, color, shape }, group) => {
    const symbol = dotSymbol(color, { shape });
    if (label) entries.push({ label, symbol, group, count: counts[group] });
  });
  return { title: title || (scale ? "Colour" : "Groups"), entries };
}

/** Dots of the smallest, a middle and the largest size, as large as the picture has them now.
 * @param {Disk} disk @returns {Part} */
export function sizeKey({ look, frame, theme }) {
  const { title, radius, low, high, capped, whole, missing } = look.sizing;
  if (!(high > low)) return { title, entries: [] };
  // A dot's area follows its value, so a quarter of the range gives about half the radius.
  const rough = low + (high - low) / 4;
  const step = 10 ** Math.floor(Math.log10((high - low) / 4));
  const middle = Math.round(rough / step) * step;
  const values = new Set([low, whole ? Math.round(middle) : middle, high]);
  const entries = [...values].map((value) => {
    const more = capped && value === high ? " or more" : "";
    const none = missing && value === low ? " or no value" : "";
    const symbol = dotSymbol(theme.faint, { radius: look.unit(frame) * radius(value) });
    return { label: shortFigure(value) + more + none, symbol };
  });
  return { title: `Size: ${title}`, entries };
}

/** Filled and hollow dots: the two kinds of node, or else the two roles of a node.
 * @param {Disk} disk @returns {Entry[]} */
export function roleKey({ graph, places, roles, options, view, theme, showsSides }) {
  const labelled = (/** @type {string[]} */ labels) =>
    labels.map((label, k) => ({ label, symbol: dotSymbol(theme.faint, { hollow: k === 1 }) }));
  if (showsSides) return labelled(graph.sideNames);
  if (!places.directed) return [];
  const entries = labelled(roles === "targets" ? ["target", "source"] : ["source", "target"]);
  if (roles !== "both" && options.compact) return entries.slice(0, 1);
  if (places.anyWithBoth && (roles === "both" || view !== "spread")) {
    entries.push({ label: "same node", symbol: lineSymbol(theme.faint, 2, { dash: [2, 3] }) });
  }
  return entries;
}

/** The lines and marks that focus.js draws for a selection. @param {Disk["theme"]} theme */
export function selectionSymbols(theme) {
  return {
    out: lineSymbol(theme.out, 2),
    in: lineSymbol(theme.in, 2),
    greedy: lineSymbol(theme.greedy, 2.4),
    shortest: lineSymbol(theme.shortest, 8, { opacity: 0.45 }),
    selected: markSymbol("ring", theme.text),
    start: markSymbol("square", theme.text, 5),
    destination: markSymbol("star", theme.text, 4),
    failure: markSymbol("cross", theme.greedy, 4.5),
  };
}

/** The selected nodes, by name. @param {Disk} disk @returns {Entry[]} */
export function markKey({ graph: { names }, selected, destination, route, theme }) {
  const symbols = selectionSymbols(theme);
  if (selected < 0) return [];
  if (destination < 0) return [{ label: `selected: ${names[selected]}`, symbol: symbols.selected }];
  const entries = [
    { label: `start: ${names[selected]}`, symbol: symbols.start },
    { label: `destination: ${names[destination]}`, symbol: symbols.destination },
  ];
  if (route && route.failsAt >= 0) {
    const label = `the greedy route gives up at ${names[route.failsAt]}`;
    entries.push({ label, symbol: symbols.failure });
  }
  return entries;
}

/** The selected node's links, or the two routes. @param {Disk} disk @returns {Entry[]} */
export function lineKey({ graph, selected, route, theme }) {
  const symbols = selectionSymbols(theme);
  if (route) {
    const { greedy, shortest } = routeWords(route);
    return [
      { label: `shortest path: ${shortest}`, symbol: symbols.shortest },
      { label: `greedy route: ${greedy}`, symbol: symbols.greedy },
    ];
  }
  if (selected < 0 || !graph.known) return [];
  const [out, into] = [graph.out[selected].length, graph.into[selected].length];
  if (!graph.directed) return [{ label: counted(out, "link"), symbol: symbols.out }];
  return [
    { label: counted(out, "out-link"), symbol: symbols.out },
    { label: counted(into, "in-link"), symbol: symbols.in },
  ];
}

/** How many nodes the legend has switched off, or "". @param {Disk} disk */
export function hiddenWords({ colors, hidden, graph }) {
  if (!hidden.size) return "";
  const count = colors.member.filter((group) => hidden.has(group)).length;
  return `Hidden: ${shareOfNodes(count, graph)}.`;
}

/** All that is missing from the picture, for someone who cannot see the switches.
 * @param {Disk} disk */
export function omissions(disk) {
  const { graph, look, layout, frame, colors, hidden, options, roles } = disk;
  const nodesOf = (/** @type {number[]} */ dots) => new Set(dots.map((dot) => dot % graph.size));
  const { transform } = frame;
  const seen = (/** @type {number} */ dot) => {
    const [x, y] = frame.toScreen(layout.spots[dot]);
    return inSight(transform, x, y);
  };
  const drawn = nodesOf(look.dots).size;
  const outside = drawn - nodesOf(look.dots.filter(seen)).size;
  const unplaced = colors.member.filter((group) => !hidden.has(group)).length - drawn;
  const role = disk.places.directed && roles !== "both" ? ` as ${roles}` : "";
  const sample = `A sample of ${counted(options.mostLinks, "link")} is drawn.`;
  return [
    hiddenWords(disk),
    unplaced > 0 && `Without a position${role}: ${shareOfNodes(unplaced, graph)}.`,
    outside > 0 && `Outside this view: ${shareOfNodes(outside, graph)}.`,
    graph.known && !disk.links && "The network's links are switched off.",
    disk.links && graph.links > options.mostLinks && sample,
  ].flatMap((sentence) => sentence || []);
}

/** @param {number} count @param {Disk["graph"]} graph */
function shareOfNodes(count, graph) {
  return `${count.toLocaleString("en")} of the ${counted(graph.size, "node")}`;
}
