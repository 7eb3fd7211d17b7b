// What the viewer says about the picture, a node and a route.

import { touchOnly } from "./dom.js";
import { measure, returnedLinks, shortestPath } from "./questions.js";

/** @import { Disk } from "./disk.js" */

const FEW_RETURNED = 0.01; // of the links; as in files/building.py

/** @param {number} value */
export function figure(value) {
  const size = Math.abs(value);
  return size === 0 || (size >= 1 && size < 1e5) ? value.toFixed(2) : value.toPrecision(3);
}

/** A number with up to six digits, and without zeros at its end. @param {number} value */
export function shortFigure(value) {
  const digits = Math.abs(value) < 1e6 ? { maximumSignificantDigits: 6 } : {};
  return value.toLocaleString("en", { maximumFractionDigits: 0, ...digits });
}

/** @param {number} count @param {string} thing */
export function counted(count, thing) {
  return `${count.toLocaleString("en")} ${thing}${count === 1 ? "" : "s"}`;
}

/** @param {Disk} disk */
export function measureName({ places }) {
  return places.measure === "inner" ? "inner product" : "distance";
}

/** What the sizes of the dots stand for, unless the menu has chosen an attribute.
 * @param {Disk} disk */
export function sizeWords({ graph, roles, options }) {
  const { source, target, node } = graph.sizeTitles;
  if (!graph.directed || (options.oneDot && roles !== "both")) return node;
  return roles === "both" ? `${source} or ${target}` : roles === "sources" ? source : target;
}

export function clickWord() {
  return touchOnly() ? "Tap" : "Click";
}

/** The method, and what the reader must know about the projection. @param {Disk} disk */
export function pictureWords(disk) {
  const { layout, view, options } = disk;
  const twins = layout.twins.size > 0 && view !== "spread";
  const sentences = [options.method, projectionWords(disk)];
  if (twins && !options.compact) sentences.push("Nodes on one spot are set side by side");
  return sentences.filter(Boolean).join(". ");
}

/** Where an isometry has taken the reader, or "". @param {Disk} disk */
export function centreWords({ layout, places }) {
  const away = layout.camera.r / places.zeta;
  return away > 0 ? `Centred ${figure(away)} from the origin` : "";
}

/** @param {Disk} disk */
function projectionWords({ places, layout, view, options }) {
  const { d, hyperbolic, radii } = places;
  let words = `${view === "poincare" ? "Poincaré" : "Native"} ${d > 2 ? "ball" : "disk"}`;
  if (!hyperbolic) words = "Euclidean";
  else if (view === "spread") words = "Angles spread evenly";
  else if (view === "stretched") {
    const low = radii.reduce((a, b) => (b < a ? b : a), Infinity);
    const high = radii.reduce((a, b) => (b > a ? b : a), 0);
    words = `Radii stretched from the range ${low.toPrecision(5)} to ${high.toPrecision(5)}`;
  }
  if (d > 2) return `${words}, ${options.dimensions}. Lists and routes use all ${d}`;
  return hyperbolic && !layout.plane ? `${words}, too wide for geodesics and isometries` : words;
}

/** @param {Disk} disk @param {number} node */
export function degreeWords({ graph }, node) {
  if (!graph.known) return "";
  if (!graph.directed) return `degree ${graph.out[node].length}`;
  return `out-degree ${graph.out[node].length}, in-degree ${graph.into[node].length}`;
}

/** @param {Disk} disk @param {number} node */
export function groupWords({ colors }, node) {
  const group = colors.member[node];
  if (colors.detected && group < colors.others) return `community ${colors.groups[group].label}`;
  const value = colors.values?.[node] ?? "";
  if (value && colors.title) return `${colors.title}: ${value}`;
  return /^\d+$/.test(value) && !colors.scale ? `group ${value}` : value;
}

/** A node's kind in a two-mode network, unless its group says the same.
 * @param {Disk} disk @param {number} node */
export function sideWords({ graph, colors }, node) {
  const name = graph.sides ? graph.sideNames[graph.sides[node]] : "";
  return name === colors.values?.[node] ? "" : name;
}

/** The measure from the selected node's source to the destination's target. @param {Disk} disk */
export function pairWords(disk) {
  const value = measure(disk.places, disk.selected, disk.graph.size + disk.destination);
  return Number.isNaN(value) ? "" : `${measureName(disk)} ${figure(value)}`;
}

/** @param {NonNullable<Disk["route"]>} route */
export function routeWords({ greedy, shortest, arrived }) {
  const hops = counted(greedy.length - 1, "hop");
  const looped = new Set(greedy).size < greedy.length;
  const failure = `fails after ${hops}, ${looped ? "in a loop" : "at a dead end"}`;
  return {
    greedy: arrived ? hops : greedy.length > 1 ? failure : "cannot start",
    shortest: shortest.length ? counted(shortest.length - 1, "hop") : "there is none",
  };
}

/** Why no path leads from the start to the destination; empty if one does. @param {Disk} disk */
export function noPathWords({ graph, route, selected, destination }) {
  if (!route || route.shortest.length) return [];
  const anyWay = shortestPath(graph, selected, destination, false);
  if (!anyWay.length)
    return ["The two lie in different pieces of the network, which no link joins."];
  const sentences = [
    "No path follows the directions of the links. " +
      `If directions are ignored, there is one of ${counted(anyWay.length - 1, "hop")}.`,
  ];
  const returned = returnedLinks(graph);
  if (returned <= FEW_RETURNED * graph.links) {
    sentences.push(
      `${returned ? "Hardly any" : "No"} two nodes link to each other, so an undirected network ` +
        "may have been read as directed. If so, make the map again with directed=False in " +
        "read_network, or with --directed false in the command.",
    );
  } else if (!graph.out[selected].length) {
    sentences.push(`${graph.names[selected]} has no out-links.`);
  } else if (!graph.into[destination].length) {
    sentences.push(`${graph.names[destination]} has no in-links.`);
  }
  return sentences;
}

/** The selection in one line, for a compact disk and for screen readers. @param {Disk} disk */
export function statusWords(disk) {
  const {
    selected,
    destination,
    route,
    graph: { names },
  } = disk;
  if (selected < 0) return `${clickWord()} ${disk.routing ? "the start of a route" : "a node"}.`;
  if (destination < 0) {
    const facts = [names[selected], groupWords(disk, selected), degreeWords(disk, selected)];
    return [...facts, disk.awaiting && `now ${clickWord().toLowerCase()} the destination`]
      .filter(Boolean)
      .join(" · ");
  }
  const ways = route && routeWords(route);
  const facts = ways ? [`greedy route: ${ways.greedy}`, `shortest path: ${ways.shortest}`] : [];
  const pair = `${names[selected]} → ${names[destination]}`;
  return [pair, pairWords(disk), ...facts].filter(Boolean).join(" · ");
}
