// The search box, with its suggestions. Enter selects; Shift+Enter picks the destination.

import { fill, make, swatch, touchOnly } from "./dom.js";

/** @import { Disk } from "./disk.js" */
/** @import { Colors, Graph } from "./scene.js" */

// Letters that Unicode does not write as a plain letter with an accent.
/** @type {Record<string, string>} */
const PLAIN_LETTERS = {
  ł: "l",
  ø: "o",
  đ: "d",
  ð: "d",
  ħ: "h",
  ı: "i",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  þ: "th",
  ς: "σ",
  ʼ: "",
  ʻ: "",
};
const SPECIAL_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join("")}]`, "g");
const SUGGESTIONS = 8;
// The kinds of match, the best first. A code is a value that only one node has, such as "JFK".
// `words` are those of the name, in any order.
const RANKS = {
  typed: 0,
  name: 1,
  code: 2,
  beginning: 3,
  part: 4,
  words: 5,
  value: 6,
  partOfValue: 7,
};

/** `note` stands beside the name: the node's id, or the value that matched.
 * @typedef {{node: number, rank: number, note: string}} Match */

/** Without case, accents and separators, so that "obrien" finds "O'Brien". @param {string} text */
function plain(text) {
  const lower = text.normalize("NFKD").toLowerCase();
  const letters = lower.replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter]);
  return letters.replace(/[\p{M}\p{P}\s]/gu, "");
}

/** @type {WeakMap<Graph, string[][]>} */
const plainNames = new WeakMap();

/** Nodes by name: exact matches, then beginnings, then the rest; within each, hubs first.
 * @param {Graph} graph @param {string} typed @returns {Match[]} */
function byName(graph, typed) {
  const wanted = plain(typed);
  const words = typed.split(/\s+/).map(plain);
  const texts = plainNames.get(graph) ?? graph.names.map((n, i) => [n, graph.ids[i]].map(plain));
  plainNames.set(graph, texts);

  /** How well a node matches; −1 for not at all. @param {number} node */
  function rank(node) {
    if (graph.names[node] === typed) return RANKS.typed;
    if (!wanted) return graph.names[node].includes(typed) ? RANKS.name : -1; // only separators
    if (texts[node].includes(wanted)) return RANKS.name;
    if (texts[node].some((text) => text.startsWith(wanted))) return RANKS.beginning;
    if (texts[node].some((text) => text.includes(wanted))) return RANKS.part;
    return words.every((word) => texts[node][0].includes(word)) ? RANKS.words : -1;
  }
  const note = (/** @type {number} */ node) =>
    graph.ids[node] === graph.names[node] ? "" : graph.ids[node];
  return graph.byDegree.flatMap((node) => {
    const found = rank(node);
    return found < 0 ? [] : [{ node, rank: found, note: note(node) }];
  });
}

/** @type {WeakMap<Colors, string[]>} */
const plainValues = new WeakMap();

/** Nodes by their value of one attribute. A number on a scale must be typed in full.
 * @param {Graph} graph @param {Colors} attribute @param {string} typed @returns {Match[]} */
function byValue(graph, attribute, typed) {
  const { title, values, scale } = attribute;
  const wanted = scale ? typed : plain(typed);
  if (!values || !wanted) return [];
  const simplified = (/** @type {string | null} */ value) =>
    scale ? (value ?? "") : plain(value ?? "");
  const texts = plainValues.get(attribute) ?? values.map(simplified);
  plainValues.set(attribute, texts);
  const isCode = !scale && texts.indexOf(wanted) === texts.lastIndexOf(wanted);
  return graph.byDegree.flatMap((node) => {
    const exact = texts[node] === wanted;
    if (!exact && (scale || !texts[node].includes(wanted))) return [];
    const rank = exact ? (isCode ? RANKS.code : RANKS.value) : RANKS.partOfValue;
    return [{ node, rank, note: `${title || "group"}: ${values[node]}` }];
  });
}

/** Each matching node once, the best first. @param {Disk} disk @param {string} query */
function matches({ graph, sent: { colors } }, query) {
  const typed = query.trim();
  if (!typed) return [];
  const valued = [...colors.attributes, colors].flatMap((one) => byValue(graph, one, typed));
  const all = [...byName(graph, typed), ...valued].sort((a, b) => a.rank - b.rank);
  const seen = new Set();
  return all.filter(({ node }) => !seen.has(node) && seen.add(node));
}

/** @param {Disk} disk */
export function searchBox(disk) {
  const id = `ht-${Math.random().toString(36).slice(2)}`; // a page may hold several disks
  const list = make("ul", { id, role: "listbox", class: "ht-options", "aria-label": "Matches" });
  const input = make("input", {
    type: "search",
    autocomplete: "off",
    spellcheck: "false",
    "aria-label": "Find a node",
    "aria-autocomplete": "list",
    "aria-controls": id,
  });
  let found = /** @type {number[]} */ ([]);
  let active = 0;
  let { edition } = disk.graph;

  function suggest() {
    const { graph, colors } = disk;
    const all = matches(disk, input.value);
    found = all.slice(0, SUGGESTIONS).map(({ node }) => node);
    active = found.length ? (active + found.length) % found.length : 0;
    const options = found.map((node, k) => {
      const state = { id: `${id}-${k}`, role: "option", "aria-selected": String(k === active) };
      const name = make("span", {}, graph.names[node]);
      const other = all[k].note && make("small", {}, all[k].note);
      const option = make("li", state, swatch(colors.groups[colors.member[node]]), name, other);
      option.addEventListener("click", (event) => choose(node, event.shiftKey));
      return option;
    });
    const left = all.length - found.length;
    const rest = left > 0 && make("li", { role: "note" }, `and ${left.toLocaleString("en")} more`);
    fill(list, ...options, rest, !found.length && make("li", { role: "alert" }, "No such node"));
    list.hidden = !input.value.trim();
    input.setAttribute("aria-activedescendant", found.length ? `${id}-${active}` : "");
    disk.hover(found[active] ?? -1);
  }

  function close() {
    [list.hidden, active] = [true, 0];
    input.removeAttribute("aria-activedescendant");
    disk.hover(-1);
  }

  /** @param {number} node @param {boolean} second */
  function choose(node, second) {
    input.value = disk.graph.names[node];
    input.select(); // further typing replaces it
    close();
    disk.pick(node, second, "name");
    disk.reveal(node);
  }

  input.addEventListener("input", () => {
    active = 0;
    suggest();
  });
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      if (!list.hidden) active += event.key === "ArrowDown" ? 1 : -1;
      suggest();
    } else if (event.key === "Enter") {
      suggest();
      if (found.length) choose(found[active], event.shiftKey);
    } else if (event.key === "Escape" && input.value) {
      input.value = "";
      close();
    } else return;
    event.preventDefault();
  });
  list.addEventListener("mousedown", (event) => event.preventDefault()); // keeps the focus
  list.hidden = true;
  disk.on("ask", () => {
    // On a phone, the keyboard would cover the picture. Movable points need the letter keys.
    if (touchOnly() || disk.options.movable) return;
    input.value = "";
    input.focus({ preventScroll: true });
  });
  disk.on("state", () => {
    if (edition !== disk.graph.edition) close(); // the suggestions were of other nodes
    edition = disk.graph.edition;
    const usual = disk.awaiting ? "Find the destination" : "Find a node";
    input.placeholder = disk.options.compact ? "Find" : usual;
    if (disk.selected < 0 && document.activeElement !== input) input.value = "";
  });
  return { input, element: make("div", { class: "ht-search" }, input, list) };
}
