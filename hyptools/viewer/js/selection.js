// Which nodes are selected, and what the reader's next pick means.

import { routes } from "./questions.js";

/** @import { Graph, Places } from "./scene.js" */

export class Selection {
  /** Nodes, by number; −1 for none. */
  selected = -1;
  destination = -1;
  /** @type {ReturnType<typeof routes> | null} */
  route = null;
  /** Whether clicks pick the two ends of a route in turn. */
  routing = false;
  /** Whether the reader has switched routing on, or the disk opened with a route. */
  #asked = false;
  /** The node that was picked as the start of a route. */
  #start = -1;

  /** Whether the next pick is the destination. */
  get awaiting() {
    return this.selected >= 0 && this.selected === this.#start && this.destination < 0;
  }

  /**
   * @param {{graph: Graph, places: Places}} map
   * @param {number} selected @param {number} destination
   */
  choose({ graph, places }, selected, destination) {
    this.selected = selected;
    this.destination = selected < 0 ? -1 : destination;
    const both = this.destination >= 0 && graph.known;
    this.route = both ? routes(graph, places, selected, destination) : null;
  }

  /**
   * Say whether the selected node is the start of a route. On a disk that opened with a route,
   * only a click starts another. So two clicks always give a route, even after a search.
   * @param {"click" | "name" | "other"} how  it was selected
   */
  selectedBy(how) {
    const starts = this.routing && (how === "click" || (how === "name" && this.#asked));
    this.#start = starts ? this.selected : -1;
  }

  /** Make the selected node the start of a route. */
  awaitDestination() {
    this.#start = this.selected;
  }

  /** @param {boolean} on @param {boolean} asked */
  setRouting(on, asked) {
    this.routing = on;
    this.#asked = asked;
    this.#start = on && asked ? this.selected : -1;
  }
}
