// The state of one viewer, and what can be done to it. It knows nothing of the page.

import { aimAround, dotsAround, viewpoint } from "./closeup.js";
import { Frame, inSight } from "./frame.js";
import { HOME, flight, locate, slide, wrap } from "./geometry.js";
import { Layout, mixAll, pointOf } from "./layout.js";
import { Look } from "./look.js";
import { Motion, easeInOut, easeOut } from "./motion.js";
import { Graph, Places } from "./scene.js";
import { Selection } from "./selection.js";
import { LIGHT, themed } from "./theme.js";

/** @import { Sent } from "./scene.js" */
/** @import { Polar } from "./geometry.js" */

/**
 * "paint": the picture changed. "state": so did what the controls and the panel show.
 * "choose" and "move": the reader selected a node or dragged a dot.
 * "ask": the reader is to name a node.
 * @typedef {"paint" | "state" | "choose" | "move" | "ask"} Topic
 */

/** @typedef {"tool" | "links" | "theme" | "hidden" | "colorBy" | "sizeBy"} Setting */

export class Disk extends Selection {
  layout = new Layout();
  frame = new Frame();
  motion = new Motion();
  theme = LIGHT;
  /** The node under the pointer, or −1. */
  hovered = -1;
  /** An unlinked pair that the reader points at in the panel. @type {number[] | null} */
  proposed = null;
  /** The attributes that the menus have chosen; "" for the colours and sizes of the start. */
  colorBy = "";
  sizeBy = "";
  /** The groups that the legend has switched off. @type {Set<number>} */
  hidden = new Set();
  /** What was wrong with the page's address. It shows until the next selection. */
  notice = "";
  /** The dots dragged since Python sent the positions. @type {Record<number, number[]>} */
  moved = {};
  /** @type {[Topic, () => void][]} */
  #listeners = [];
  /** When Python last sent positions, in milliseconds. */
  received = -Infinity;

  /** @param {Sent} sent */
  constructor(sent) {
    super();
    this.sent = sent;
    this.options = sent.options;
    this.colors = themed(sent.colors, this.theme);
    this.graph = new Graph(sent.graph);
    this.places = new Places(sent.places);
    this.view = this.options.view;
    this.show = this.options.show;
    this.links = this.options.links;
    /** What a drag does: "pan" the picture, or slide the "plane". */
    this.tool = this.options.movable ? "plane" : "pan";
    /** The selection that Reset brings back. */
    this.opening = sent.chosen.nodes;
    this.setRouting(this.opening[1] >= 0, false);
    // Compact disks and those without a network are for studying the positions themselves.
    const exact = this.options.compact || !this.graph.known;
    if (!this.options.movable) this.layout.separates = exact ? "same position" : "touching";
    this.look = new Look(this);
    this.arrange(0, { room: this.room });
    this.setView(this.view, 0);
    this.select(sent.chosen.nodes[0], sent.chosen.nodes[1]);
  }

  /** @param {Topic} topic @param {() => void} listener */
  on(topic, listener) {
    this.#listeners.push([topic, listener]);
  }

  /** @param {Topic[]} topics */
  tell(...topics) {
    for (const [topic, listener] of this.#listeners) {
      if (topic === "paint" || topics.includes(topic)) listener();
    }
  }

  /** The roles that are shown. Where the two positions agree, the sources stand for both. */
  get roles() {
    return this.places.directed ? this.show : "sources";
  }

  /** How much wider than its points the picture is. Movable points need room to go to. */
  get room() {
    return this.options.movable ? 1.3 : 1;
  }

  /** The dot that stands for a node in a role, given what is shown and which roles it has.
   * @param {number} node @param {"source" | "target"} role */
  dotOf(node, role) {
    const target = this.roles === "both" ? role === "target" : this.roles === "targets";
    const dot = node + (target ? this.graph.size : 0);
    return this.places.has(dot) ? dot : this.places.partner(dot);
  }

  /** Whether outlines mark the second of two kinds of node, and not a node's second position. */
  get showsSides() {
    return this.graph.sides !== null && !(this.roles === "both" && this.places.anyWithBoth);
  }

  /** Whether a dot is drawn as an outline: a target beside sources, or in the role not shown.
   * @param {number} dot */
  isHollow(dot) {
    if (this.showsSides) return this.graph.sides?.[dot % this.graph.size] === 1;
    return dot >= this.graph.size !== (this.roles === "targets");
  }

  /** One of the attributes that Python has sent. @param {string} name */
  attribute(name) {
    return this.sent.colors.attributes.find(({ title }) => title === name);
  }

  recolor() {
    this.colors = themed(this.attribute(this.colorBy) ?? this.sent.colors, this.theme);
  }

  /** Move the dots to their places.
   * @param {number} duration @param {Parameters<Layout["moveTo"]>[2]} how */
  arrange(duration, how) {
    const step = this.layout.moveTo(this.places, this.roles, how);
    if (!this.layout.plane) this.motion.stop("camera");
    this.motion.play("places", duration, (t) => step(easeOut(t)));
  }

  /** @param {number} selected @param {Parameters<Selection["selectedBy"]>[0]} how */
  select(selected, destination = -1, how = "other") {
    this.choose(this, selected, destination);
    this.selectedBy(how);
    [this.proposed, this.notice] = [null, ""];
    this.tell("state", "choose");
  }

  /** Keep the start of the route, and wait for another destination. */
  clearDestination() {
    this.select(this.selected);
    this.awaitDestination();
    this.tell("state", "ask");
  }

  /** The reader picks a node: as the destination, if asked for or if a route lacks one.
   * @param {number} node @param {boolean} second @param {"click" | "name"} how */
  pick(node, second, how) {
    if (this.hidden.delete(this.colors.member[node])) this.look = new Look(this);
    const ends = (second || this.awaiting) && this.selected >= 0 && node !== this.selected;
    if (ends) this.select(this.selected, node);
    else this.select(node, -1, how);
  }

  /** The reader switches routing on or off. @param {boolean} on */
  askForRoute(on) {
    this.setRouting(on, true);
    this.tell("state");
    if (on) this.tell("ask");
  }

  /** @param {number} node @param {number[] | null} proposed */
  hover(node, proposed = null) {
    if (node === this.hovered && proposed === this.proposed) return;
    [this.hovered, this.proposed] = [node, proposed];
    this.tell();
  }

  /** @param {Partial<Pick<Disk, Setting>>} values */
  set(values) {
    Object.assign(this, values);
    if ("colorBy" in values) this.hidden = new Set();
    if ("colorBy" in values || values.theme) this.recolor();
    if (Object.keys(values).some((name) => name !== "tool" && name !== "links")) {
      this.look = new Look(this);
    }
    this.tell("state");
  }

  /** @param {string} show */
  setRoles(show, duration = 500) {
    this.show = show;
    this.look = new Look(this);
    this.arrange(duration, this.motion.running.has("places") ? { room: this.room } : {});
    this.tell("state");
  }

  /** @param {string} view */
  setView(view, duration = 600) {
    const { layout } = this;
    const from = layout.blend;
    const share = (/** @type {string} */ name) => Number(view === name);
    const to = {
      poincare: share("poincare"),
      stretched: share("stretched"),
      spread: share("spread"),
    };
    this.view = view;
    if (to.stretched || to.spread) this.#fly(HOME, duration / 2);
    this.motion.play("view", duration, (t) => {
      layout.blend = mixAll(from, to, easeInOut(t));
      layout.project();
    });
    this.tell("state");
  }

  /** Pan and zoom. @param {Frame["aim"]} aim */
  aimAt(aim, duration = 0) {
    const from = this.frame.aim;
    this.motion.play("aim", duration, (t) => (this.frame.aim = mixAll(from, aim, easeOut(t))));
    this.tell();
  }

  /** Pan to a node if it is out of sight. @param {number} node */
  reveal(node) {
    const spot = this.layout.spots[this.dotOf(node, "source")];
    const [px, py] = this.frame.toScreen(spot);
    if (Number.isNaN(px) || inSight(this.frame.transform, px, py, -10)) return;
    this.aimAt({ ...this.frame.aim, x: spot.x, y: spot.y }, 400);
  }

  /** Bring a dot to the middle: by an isometry where there are any. @param {number} dot */
  centre(dot) {
    if (!this.places.has(dot)) return;
    if (!this.layout.curved) {
      const { x, y } = this.layout.spots[dot];
      return this.aimAt({ ...this.frame.aim, x, y }, 700);
    }
    const camera = this.#fly(pointOf(this.places, dot), 1100);
    const around = dotsAround(this, dot % this.graph.size);
    const frames = this.graph.known && !this.options.compact && !this.options.movable;
    const aim = frames ? aimAround(this, camera, around, true) : { ...this.frame.aim, x: 0, y: 0 };
    this.aimAt(aim, 1100);
  }

  /** Select a dot's node, and fill the picture with it and its neighbours. @param {number} dot */
  closeUp(dot) {
    const node = dot % this.graph.size;
    this.select(node);
    const dots = dotsAround(this, node);
    const { compact, movable } = this.options; // these disks are for teaching the isometries
    if (dots.length <= 2 || compact || movable) return this.centre(dot);
    const { layout } = this;
    const camera = layout.curved ? this.#fly(viewpoint(this, dot, dots), 1100) : layout.camera;
    this.aimAt(aimAround(this, camera, dots, false), 1100);
  }

  /** Move the camera, and return where it will end. @param {Polar} goal @param {number} duration */
  #fly(goal, duration) {
    const { layout } = this;
    if (goal === HOME && layout.camera === HOME) {
      this.motion.stop("camera");
      return HOME;
    }
    const path = flight(layout.camera, goal);
    const unwind = goal === HOME ? wrap(path(1).turn) : 0;
    this.motion.play("camera", duration, (t) => {
      const camera = path(easeInOut(t));
      const turn = camera.turn - easeInOut(t) * unwind;
      layout.camera = t === 1 && goal === HOME ? HOME : { ...camera, turn };
      layout.project();
    });
    return path(1);
  }

  /** Keep the scale while the reader drags, and let it adapt afterwards. @param {boolean} on */
  hold(on) {
    const { layout } = this;
    layout.held = { rim: layout.rim, share: 1 };
    if (on) this.motion.stop("rim");
    else {
      this.motion.play("rim", 400, (t) => {
        layout.held.share = 1 - easeInOut(t);
        layout.project();
      });
    }
    this.tell();
  }

  /** Slide the plane from one pixel to another. @param {number[]} from @param {number[]} to */
  slide(from, to) {
    const { layout } = this;
    this.motion.stop("camera");
    layout.camera = slide(layout.camera, this.#seenAt(from, 0.95), this.#seenAt(to, 0.95));
    layout.project();
    this.tell();
  }

  /** Put a dot at a pixel. @param {number} dot @param {number[]} pixel */
  drag(dot, pixel) {
    const { r, theta, offset } = locate(this.layout.camera, this.#seenAt(pixel, 0.998));
    const length = r / (this.places.hyperbolic ? this.places.zeta : 1);
    const point = [length * Math.cos(theta + offset), length * Math.sin(theta + offset)];
    this.place({ [dot]: point });
    this.tell("move");
  }

  /** @param {Record<number, number[]>} points  new coordinates, by dot */
  place(points) {
    this.moved = { ...this.moved, ...points };
    for (const [dot, point] of Object.entries(points)) this.places.move(Number(dot), point);
    this.arrange(0, {});
    this.choose(this, this.selected, this.destination);
    this.tell("state");
  }

  /** @param {number[]} pixel @param {number} limit */
  #seenAt([px, py], limit) {
    const [x, y] = this.frame.toPicture(px, py);
    return this.layout.seenAt(x, y, limit);
  }

  /** Bring back the first view and selection. The theme and dragged dots stay. */
  reset() {
    const { view, show, links, movable } = this.options;
    if (view !== this.view) this.setView(view);
    if (show !== this.show) this.setRoles(show);
    this.#fly(HOME, 700);
    this.aimAt({ x: 0, y: 0, level: 0 }, 500);
    this.set({ links, tool: movable ? "plane" : "pan", colorBy: "", sizeBy: "" });
    this.select(this.opening[0], this.opening[1]);
    this.setRouting(this.opening[1] >= 0, false);
    this.tell("state");
  }
}
