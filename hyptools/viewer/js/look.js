// Which dots and links are shown, how large the dots are, and which views are offered.

import { clamp } from "./geometry.js";
import { numbersOf } from "./scene.js";
import { rgbOf } from "./theme.js";
import { sizeWords } from "./words.js";

/** @import { Disk } from "./disk.js" */

const NAMED_HUBS = 8;
const LARGEST_GROWTH = 30; // a dot's area grows with its degree up to this many times the mean

let editions = 0;

export class Look {
  /** @param {Disk} disk */
  constructor(disk) {
    const { graph, places, colors, hidden, roles, options } = disk;
    const N = graph.size;
    this.edition = ++editions;
    this.sizing = sizingOf(disk);
    const { weights, radius } = this.sizing;
    /** Radii, in units of `unit`. */
    this.sizes = Float32Array.from(weights, radius);

    // With `oneDot`, a node that lacks the role that is shown appears at its other position.
    const standsIn = (/** @type {number} */ dot) =>
      options.oneDot && roles !== "both" && !places.has(places.partner(dot));
    const shown = Uint8Array.from(
      { length: 2 * N },
      (_, dot) =>
        +(
          places.has(dot) &&
          !hidden.has(colors.member[dot % N]) &&
          (inRole(disk, dot) || standsIn(dot))
        ),
    );
    /** The dots that are shown, largest first. */
    this.dots = [...shown.keys()].filter((dot) => shown[dot]);
    this.dots.sort((a, b) => weights[b] - weights[a]);
    this.count = roles === "both" ? 2 * N : N;

    /** The larger dot of each of the nodes with the most links. These are always named. */
    this.hubs = /** @type {number[]} */ ([]);
    for (const node of graph.known ? graph.byDegree : []) {
      if (this.hubs.length === NAMED_HUBS || !graph.degree(node)) break;
      const own = [node, N + node].filter((dot) => shown[dot]);
      this.hubs.push(...own.sort((a, b) => weights[b] - weights[a]).slice(0, 1));
    }

    const visible = (/** @type {number} */ node, /** @type {number} */ role) =>
      roles === "both" ? shown[role + node] : shown[node] || shown[N + node];
    // An undirected link is stored in both directions. One of them will do if both look the same.
    const count = graph.directed || roles === "both" ? graph.starts.length : graph.links;
    const step = Math.max(graph.links / options.mostLinks, 1);
    /** The numbers of the links that are drawn. Of very many, they are an even sample. */
    this.links = /** @type {number[]} */ ([]);
    for (let k = 0; k < count; k += step) {
      const link = Math.floor(k);
      if (visible(graph.starts[link], 0) && visible(graph.ends[link], N)) this.links.push(link);
    }
    /** Each group's colour, as three numbers. */
    this.rgb = colors.groups.map(({ color }) => rgbOf(color));
  }

  /** The radius in pixels of a dot of size 1. @param {Disk["frame"]} frame */
  unit(frame) {
    const smallest = this.count > 50_000 ? 0.6 : 1.1;
    const unit = clamp(0.5 + (0.24 * frame.fit) / Math.sqrt(this.count), smallest, 6.5);
    return Math.min(unit * frame.zoom ** 0.35, Math.max(unit, 5.5));
  }
}

/**
 * What the sizes stand for: each dot's `weights`, and their `radius` in units of `Look.unit`.
 * The scale runs from `low` to `high`. If it is `capped`, larger weights look like `high`, and if
 * some are `missing`, those look like `low`. `whole` weights have no fractions.
 * @typedef {{title: string, weights: Float64Array, radius: (weight: number) => number, low: number,
 *   high: number, whole: boolean, capped?: boolean, missing?: boolean}} Sizing
 */

/** @param {Disk} disk @returns {Sizing} */
function sizingOf(disk) {
  const packed = disk.attribute(disk.sizeBy)?.numbers;
  return packed ? byAttribute(disk.sizeBy, numbersOf(packed)) : byDegree(disk);
}

/** @param {Float64Array} numbers */
function rangeOf(numbers) {
  const low = numbers.reduce((a, b) => Math.min(a, b), Infinity);
  const high = numbers.reduce((a, b) => Math.max(a, b), -Infinity);
  return { low, high, whole: numbers.every(Number.isInteger) };
}

/** @param {string} title @param {Float64Array} numbers  one for each node @returns {Sizing} */
function byAttribute(title, numbers) {
  const N = numbers.length;
  const { low, high, whole } = rangeOf(numbers.filter(Number.isFinite));
  const weight = (/** @type {number} */ value) =>
    Number.isNaN(value) ? low : clamp(value, low, high);
  const weights = new Float64Array(2 * N).map((_, dot) => weight(numbers[dot % N]));
  const radius = (/** @type {number} */ w) => 0.5 + 1.6 * Math.sqrt((w - low) / (high - low) || 0);
  return { title, weights, radius, low, high, whole, missing: numbers.some(Number.isNaN) };
}

/** @param {Disk} disk @returns {Sizing} */
function byDegree(disk) {
  const { graph, places, options, roles } = disk;
  const N = graph.size;
  const wholeNode = options.oneDot && roles !== "both";
  const weights = new Float64Array(2 * N).map((_, dot) =>
    wholeNode ? graph.weight(dot % N) : graph.weightOfDot(dot),
  );
  const mean = weights.reduce((sum, w) => sum + w, 0) / weights.length || 1;
  const cap = Number((LARGEST_GROWTH * mean).toPrecision(2));
  const radius = (/** @type {number} */ w) =>
    graph.known ? 0.45 + 0.55 * Math.sqrt(Math.min(w, cap) / mean) : 1;
  const drawn = (/** @type {number} */ dot) => places.has(dot) && (wholeNode || inRole(disk, dot));
  const { low, high, whole } = rangeOf(weights.filter((_, dot) => drawn(dot)));
  const title = sizeWords(disk);
  return { title, weights, radius, low, high: Math.min(high, cap), whole, capped: high > cap };
}

/** Whether a dot has a role that is shown. @param {Disk} disk @param {number} dot */
function inRole({ roles, graph }, dot) {
  return roles !== (dot < graph.size ? "targets" : "sources");
}

/** Whether a view suits this map. @param {Disk} disk @param {string} view */
export function offers(disk, view) {
  const { places, graph, options } = disk;
  if (!places.hyperbolic) return false;
  if (view === disk.view || view === options.view) return true;
  if (view === "stretched") return places.thin;
  if (view !== "spread") return true;
  const sparse = graph.known && graph.links <= 2 * graph.size;
  return sparse && places.d === 2 && !options.movable && !options.compact;
}
