// What is drawn with the canvas's own lines: a small network's links, one node's, and routes.

import { linkLine, strokeArrow, strokeArrowMidway, strokeLine } from "./curves.js";
import { drawDot } from "./dots.js";
import { inSight } from "./frame.js";
import { pointOf } from "./layout.js";
import { drawSymbol, markSymbol } from "./symbols.js";

/** @import { Disk } from "./disk.js" */
/** @import { Spot } from "./layout.js" */
/** @import { Mark } from "./labels.js" */

const MOST = 400; // of a hub's links in each direction; beyond that, an even sample
const FEW_NEIGHBOURS = 30; // up to here, each of a selected node's neighbours gets its name
const PIXELS_FOR_A_HOP = 12; // of the disk's radius, if every hop is to be named in bold

export class Focus {
  /** The dots that stand out, to be drawn above the lines and named. @type {Map<number, Mark>} */
  marks = new Map();

  /** @param {CanvasRenderingContext2D} pen @param {Disk} disk */
  constructor(pen, disk) {
    this.pen = pen;
    this.disk = disk;
    this.transform = disk.frame.transform;
    this.unit = disk.look.unit(disk.frame);
  }

  /** @param {number} dot */
  #radius(dot) {
    return Math.max(this.unit * this.disk.look.sizes[dot], 2.5);
  }

  /** @param {number} dot @param {boolean} strong */
  mark(dot, strong = false, spot = this.disk.layout.spots[dot]) {
    const [x, y] = this.disk.frame.toScreen(spot);
    const radius = Math.max(this.#radius(dot), strong ? 4.5 : 0);
    if (inSight(this.transform, x, y, 20) && !this.marks.get(dot)?.strong) {
      this.marks.set(dot, { dot, x, y, radius, strong });
    }
  }

  /**
   * @param {number} a @param {number} b  two dots
   * @param {string} color @param {number} width
   */
  link(a, b, color, width, { dash = /** @type {number[]} */ ([]), arrow = true } = {}) {
    const {
      pen,
      disk: { layout, graph },
    } = this;
    const line = linkLine(layout, layout.spots[a], layout.spots[b], this.transform);
    Object.assign(pen, { strokeStyle: color, lineWidth: width });
    pen.setLineDash(dash);
    strokeArrow(pen, line, this.#radius(b) + 1.5, arrow && graph.directed ? 4 + 2.4 * width : 0);
    pen.setLineDash([]);
  }

  /** Every link of a small network, in its source's colour; if very small, dotted lines too. */
  allLinks() {
    const { disk } = this;
    const { graph, look, colors } = disk;
    const { spots } = disk.layout;
    const few = look.links.length < 80;
    if (few && disk.roles === "both") {
      this.pen.globalAlpha = 0.3;
      const shown = new Set(look.dots);
      for (const dot of look.dots) {
        if (shown.has(graph.size + dot)) this.#dotted(spots[dot], spots[graph.size + dot], 1.3);
      }
    }
    const spread = disk.view === "spread";
    this.pen.globalAlpha = few || spread ? 0.75 : 0.45;
    for (const link of look.links) {
      const [s, t] = [graph.starts[link], graph.ends[link]];
      const { color } = colors.groups[colors.member[s]];
      const [a, b] = [spots[disk.dotOf(s, "source")], spots[disk.dotOf(t, "target")]];
      const line = linkLine(disk.layout, a, b, this.transform);
      Object.assign(this.pen, { strokeStyle: color, lineWidth: few ? 1.3 : 0.9 });
      if (graph.directed && (few || !spread)) strokeArrowMidway(this.pen, line, few ? 10 : 6);
      else strokeLine(this.pen, line);
    }
    this.pen.globalAlpha = 1;
  }

  /** One node's links out and in. @param {number} node */
  neighbours(node) {
    const { disk } = this;
    const { graph, theme, colors, hidden } = disk;
    const width = graph.degree(node) > 60 ? 0.9 : graph.degree(node) > 15 ? 1.2 : 1.7;
    this.pen.globalAlpha = graph.degree(node) > 60 ? 0.6 : 0.85;
    for (const outward of graph.directed ? [false, true] : [true]) {
      const all = (outward ? graph.out : graph.into)[node];
      const step = Math.ceil(all.length / MOST);
      all.forEach((other, k) => {
        if (hidden.has(colors.member[other])) return;
        const a = disk.dotOf(outward ? node : other, "source");
        const b = disk.dotOf(outward ? other : node, "target");
        if (k % step === 0) this.link(a, b, outward ? theme.out : theme.in, width);
        if (k % step === 0) this.mark(outward ? b : a);
      });
    }
    this.pen.globalAlpha = 1;
  }

  /** Both positions of a node, whichever role is shown, tied by a dotted line.
   * @param {number} node */
  tie(node) {
    const { disk } = this;
    const { places, layout, graph } = disk;
    const dots = (places.directed ? [node, graph.size + node] : [node]).filter((d) =>
      places.has(d),
    );
    if (disk.view === "spread" && disk.roles !== "both") {
      // The position that is not shown has no spread angle.
      return this.mark(disk.dotOf(node, "source"), true);
    }
    const spots = dots.map((dot) =>
      disk.dotOf(node, dot === node ? "source" : "target") === dot
        ? layout.spots[dot]
        : layout.spot(pointOf(places, dot)),
    );
    dots.forEach((dot, k) => this.mark(dot, true, spots[k]));
    if (dots.length === 2) this.#dotted(spots[0], spots[1], 1.8);
  }

  /** @param {Spot} a @param {Spot} b @param {number} width */
  #dotted(a, b, width) {
    const { pen, disk } = this;
    Object.assign(pen, { strokeStyle: disk.theme.text, lineWidth: width, lineCap: "round" });
    pen.setLineDash([0.1, 4.5]);
    strokeLine(pen, linkLine(disk.layout, a, b, this.transform));
    pen.setLineDash([]);
    pen.lineCap = "butt";
  }

  /** The greedy route on top of the shortest path, at the target positions that it compares. */
  route() {
    const { pen, disk } = this;
    const { theme, route } = disk;
    const dots = (/** @type {number[]} */ path) => path.map((node) => disk.dotOf(node, "target"));
    const [shortest, greedy] = [dots(route?.shortest ?? []), dots(route?.greedy ?? [])];
    pen.globalAlpha = 0.45;
    shortest.slice(1).forEach((b, k) => this.link(shortest[k], b, theme.shortest, 8, NO_ARROW));
    pen.globalAlpha = 1;
    greedy.slice(1).forEach((b, k) => this.link(greedy[k], b, theme.greedy, 2.4));
    const ends = dots([disk.selected, disk.destination]);
    const stop = route && route.failsAt >= 0 ? dots([route.failsAt]) : [];
    for (const dot of [...ends, ...stop]) this.mark(dot, true);
    // The names of a long route would hide it, so they are written only where there is room.
    const hops = new Set([...greedy, ...shortest]);
    for (const dot of hops) this.mark(dot, hops.size <= disk.frame.fit / PIXELS_FOR_A_HOP);
  }

  /** A pair that is no link, from the source of one node to the target of another.
   * @param {number} s @param {number} t */
  pair(s, t) {
    const [a, b] = [this.disk.dotOf(s, "source"), this.disk.dotOf(t, "target")];
    this.link(a, b, this.disk.theme.text, 1.5, { dash: [6, 4] });
    for (const dot of [a, b]) this.mark(dot, true);
  }

  /** Draw the marked dots, with a ring around those of some nodes. As in `plot_route`, a start
   * gets a square and a destination a star.
   * @param {number[]} ringed
   * @returns {Mark[]} the marks, in the order in which they are named */
  finish(ringed) {
    const { pen, disk } = this;
    const marks = [...this.marks.values()].sort((a, b) => b.radius - a.radius);
    const [strong, weak] = [marks.filter((m) => m.strong), marks.filter((m) => !m.strong)];
    const nodeOf = (/** @type {Mark} */ mark) => mark.dot % disk.graph.size;
    const circled = strong.filter((mark) => ringed.includes(nodeOf(mark)));
    const others = strong.filter((mark) => !circled.includes(mark));
    for (const { dot, x, y, radius } of [...weak, ...others, ...circled]) {
      drawDot(pen, disk, dot, x, y, radius);
    }
    for (const mark of circled) {
      mark.radius += 3.5;
      const isStart = disk.destination >= 0 && nodeOf(mark) === disk.selected;
      const kind = isStart ? "square" : nodeOf(mark) === disk.destination ? "star" : "ring";
      drawSymbol(pen, markSymbol(kind, disk.theme.text, mark.radius), mark.x, mark.y);
    }
    for (const { x, y, radius } of strong.filter((mark) => nodeOf(mark) === disk.route?.failsAt)) {
      drawSymbol(pen, markSymbol("cross", disk.theme.greedy, radius + 2), x, y);
    }
    const needed = weak.length <= FEW_NEIGHBOURS && disk.selected >= 0 && !disk.route;
    return [...circled, ...others, ...weak.map((mark) => ({ ...mark, needed }))];
  }
}

const NO_ARROW = { arrow: false };
