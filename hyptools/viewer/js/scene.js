// What Python sends (see scene.py and colors.py), unpacked into typed arrays.
//
// Node i has two dots: dot i is its source position, and dot N + i its target position.

/** @typedef {DataView | string} Bytes  A widget's binary buffer, or a saved page's base64. */

/**
 * @typedef {object} Sent
 * @property {{edition: number, ids: string[], names: string[] | null, known: boolean,
 *   directed: boolean, starts: Bytes, ends: Bytes, sides: {names: string[], second: Bytes} | null,
 *   sizeTitles: {source: string, target: string, node: string}, totals: Bytes | null,
 *   caveats: string[]}} graph
 * @property {{edition: number, source: Bytes, target: Bytes | null, d: number, zeta: number,
 *   measure: string, pieces: Bytes | null, animate: boolean}} places
 * @property {Colors & {attributes: Attribute[], requests: number}} colors
 * @property {Options} options
 * @property {{edition: number, nodes: number[]}} chosen  The selected node and the destination.
 */

/**
 * @typedef {object} Colors
 * @property {string} title  What the colours stand for, such as a column's name; "" if unknown.
 * @property {boolean} detected  Whether the groups are communities that hyptools found.
 * @property {number} others  From this group on, nodes have no colour for their own value.
 * @property {{label: string, color: string, shape: number}[]} groups
 * @property {number[]} member  Each node's group.
 * @property {(string | null)[] | null} values  Each node's value as text, unless it is its
 *   group's label.
 * @property {{low: string, high: string, steps: number} | null} scale  For numbers: the first
 *   `steps` groups are the steps of a colour scale.
 */

/** @typedef {Colors & {numbers: Bytes | null}} Attribute */

/**
 * @typedef {object} Options
 * @property {string} title
 * @property {string} method  The method's name, where the title does not give it.
 * @property {string} dimensions  What the picture leaves out if d > 2.
 * @property {string} view  "native", "poincare", "stretched" or "spread"
 * @property {string} show  "sources", "targets" or "both"
 * @property {boolean} oneDot  Whether a node that lacks the shown role is drawn in its other one.
 * @property {boolean} links
 * @property {number} mostLinks  Of more links, only a sample is drawn.
 * @property {number} viewRequests  How often `update` has set the view; likewise the next two.
 * @property {number} showRequests
 * @property {number} linksRequests
 * @property {string[]} notes
 * @property {boolean} legend
 * @property {boolean} movable
 * @property {boolean} compact
 * @property {number} height
 * @property {boolean | number | number[] | null} labels
 */

/** A copy of the bytes, as a typed array needs them aligned. @param {Bytes} bytes */
function buffer(bytes) {
  if (typeof bytes !== "string") {
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice().buffer;
  }
  const text = atob(bytes);
  const copy = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) copy[i] = text.charCodeAt(i);
  return copy.buffer;
}

/** @param {Bytes} bytes */
export function numbersOf(bytes) {
  return new Float64Array(buffer(bytes));
}

/** @param {Int32Array} first @param {Int32Array} second */
function joined(first, second) {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export class Graph {
  /** @param {Sent["graph"]} sent */
  constructor(sent) {
    this.edition = sent.edition;
    this.ids = sent.ids;
    this.names = sent.names ?? sent.ids;
    this.size = sent.ids.length;
    /** Whether there is a network at all, and not only an embedding. */
    this.known = sent.known;
    this.directed = sent.directed;
    this.caveats = sent.caveats;
    /** In a network with two kinds of node, each node's kind (0 or 1), and the kinds' names. */
    this.sides = sent.sides ? new Uint8Array(buffer(sent.sides.second)) : null;
    this.sideNames = sent.sides?.names ?? [];
    this.sizeTitles = sent.sizeTitles;
    const starts = new Int32Array(buffer(sent.starts));
    const ends = new Int32Array(buffer(sent.ends));
    this.links = starts.length;
    /** Link k runs from starts[k] to ends[k]. Undirected links are then repeated in reverse. */
    this.starts = this.directed ? starts : joined(starts, ends);
    this.ends = this.directed ? ends : joined(ends, starts);
    /** Each node's neighbours, in node order. @type {number[][]} */
    this.out = this.ids.map(() => []);
    /** @type {number[][]} */
    this.into = this.directed ? this.ids.map(() => []) : this.out;
    starts.forEach((s, k) => {
      this.out[s].push(ends[k]);
      this.into[ends[k]].push(s);
    });
    /** Where nearly all pairs are linked, each dot's total strength stands in for its degree. */
    this.totals = sent.totals ? numbersOf(sent.totals) : null;
    /** The nodes, hubs first. */
    this.byDegree = [...this.ids.keys()].sort((a, b) => this.weight(b) - this.weight(a));
  }

  /** @param {number} node */
  degree(node) {
    return this.out[node].length + (this.directed ? this.into[node].length : 0);
  }

  /** How much of a hub a node is: its degree, or its total strength. @param {number} node */
  weight(node) {
    return this.weightOfDot(node) + (this.directed ? this.weightOfDot(this.size + node) : 0);
  }

  /** The same for one role: out-links for a source's dot, in-links for a target's.
   * @param {number} dot */
  weightOfDot(dot) {
    if (this.totals) return this.totals[dot];
    return dot < this.size ? this.out[dot].length : this.into[dot - this.size].length;
  }
}

export class Places {
  /** @param {Sent["places"]} sent */
  constructor(sent) {
    const source = numbersOf(sent.source);
    this.edition = sent.edition;
    this.d = sent.d;
    this.zeta = sent.zeta;
    this.measure = sent.measure;
    this.hyperbolic = sent.measure === "hyperbolic";
    /** Each node's piece of the network, if distances between the pieces mean nothing. */
    this.pieces = sent.pieces ? new Int32Array(buffer(sent.pieces)) : null;
    /** Whether a node's source and target positions differ. */
    this.directed = sent.target !== null;
    this.size = source.length / this.d;
    /** d coordinates for each dot; NaN for a role that the node lacks. */
    this.coordinates = new Float64Array(2 * source.length);
    this.coordinates.set(source);
    this.coordinates.set(sent.target ? numbersOf(sent.target) : source, source.length);
    this.radii = new Float64Array(2 * this.size).map((_, dot) => this.#length(dot));
    /** Whether any node is both a source and a target. */
    this.anyWithBoth = this.radii.some((_, dot) => this.has(dot) && this.has(this.partner(dot)));
  }

  /** @param {number} dot */
  #length(dot) {
    let sum = 0;
    for (let k = dot * this.d; k < (dot + 1) * this.d; k++) sum += this.coordinates[k] ** 2;
    return Math.sqrt(sum);
  }

  /** @param {number} dot */
  has(dot) {
    return !Number.isNaN(this.radii[dot]);
  }

  /** Whether the radii lie in a thin ring, as TREXPIC's do. */
  get thin() {
    const { radii } = this;
    const high = radii.reduce((a, b) => (b > a ? b : a), 0);
    return !radii.some((r) => r < 0.75 * high) && radii.some((r) => r < (1 - 1e-9) * high);
  }

  /** The other dot of the same node. @param {number} dot */
  partner(dot) {
    return (dot + this.size) % (2 * this.size);
  }

  /** The first two coordinates. @param {number} dot */
  flat(dot) {
    return [this.coordinates[dot * this.d], this.d > 1 ? this.coordinates[dot * this.d + 1] : 0];
  }

  /** @param {number} dot @param {number[]} point */
  move(dot, point) {
    for (const moved of this.directed ? [dot] : [dot, this.partner(dot)]) {
      this.coordinates.set(point, moved * this.d);
      this.radii[moved] = this.#length(moved);
    }
  }
}
