// Small helpers for building the page. Text only ever becomes text nodes, never HTML.

import { penOf } from "./layer.js";
import { dotSymbol, drawSymbol } from "./symbols.js";

/** @import { Entry } from "./key.js" */
/** @import { Colors } from "./scene.js" */
/** @import { Glyph } from "./symbols.js" */
/** @typedef {Node | string | false | null} Child */

/** Whether the reader has only a touch screen, and so no Shift key and no hovering. */
export function touchOnly() {
  return matchMedia("(hover: none)").matches;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, string>} attributes @param {Child[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  fill(element, ...children);
  return element;
}

/** Replace an element's children. @param {HTMLElement} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => child || []));
}

/**
 * @param {Record<string, string>} attributes @param {(event: MouseEvent) => void} action
 * @param {Child[]} children
 */
export function button(attributes, action, ...children) {
  const element = make("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", action);
  return element;
}

/** A button that shows a line drawing, 16 units square.
 * @param {string} name @param {string} path @param {() => void} action */
export function iconButton(name, path, action) {
  const [svg, line] = ["svg", "path"].map((tag) =>
    document.createElementNS("http://www.w3.org/2000/svg", tag),
  );
  svg.setAttribute("viewBox", "0 0 16 16");
  line.setAttribute("d", path);
  svg.append(line);
  return button({ class: "ht-icon", title: name, "aria-label": name }, action, svg);
}

/** @param {Glyph} symbol */
export function symbolElement(symbol) {
  const ratio = Math.max(devicePixelRatio, 2);
  const { width, height } = symbol;
  const style = `width: ${width}px; height: ${height}px`;
  const canvas = make("canvas", { class: "ht-symbol", style, "aria-hidden": "true" });
  [canvas.width, canvas.height] = [ratio * width, ratio * height];
  penOf(canvas).scale(ratio, ratio);
  drawSymbol(penOf(canvas), symbol, width / 2, height / 2);
  return canvas;
}

/** An entry of the key: its symbol and its label. @param {Entry} entry */
export function entryElement({ symbol, label }) {
  const drawing = symbol ? symbolElement(symbol) : null;
  return make("span", { class: "ht-entry" }, drawing, make("span", {}, label));
}

/** A group's colour and shape. @param {Colors["groups"][0]} group */
export function swatch({ color, shape }) {
  if (shape) return symbolElement(dotSymbol(color, { shape }));
  return make("span", { class: "ht-swatch", style: `background: ${color}` }); // quicker
}
