// The small drawings of the key. The page and the PNG draw them with the same code.

import { strokeLine } from "./curves.js";
import { outline } from "./dots.js";

/**
 * `draw` centres the drawing on (0, 0).
 * @typedef {{width: number, height: number, draw: (pen: CanvasRenderingContext2D) => void}} Glyph
 */

const LINE = 22; // pixels, the length of a sample of a line
const BAR = 140; // pixels, the length of a colour scale
const STAR = 1.6; // radii, from the middle of a star to its points

/** @param {string} color @returns {Glyph} */
export function dotSymbol(color, { shape = 0, radius = 4.5, hollow = false } = {}) {
  const size = Math.max(Math.ceil(2 * radius) + 2, 13);
  /** @type {Glyph["draw"]} */
  const draw = (pen) => {
    outline(pen, shape, 0, 0, hollow ? radius - 0.8 : radius);
    Object.assign(pen, { fillStyle: color, strokeStyle: color, lineWidth: 1.6 });
    if (hollow) pen.stroke();
    else pen.fill();
  };
  return { width: size, height: size, draw };
}

/** @param {string} color @param {number} width @returns {Glyph} */
export function lineSymbol(
  color,
  width,
  { dash = /** @type {number[]} */ ([]), opacity = 1 } = {},
) {
  /** @type {Glyph["draw"]} */
  const draw = (pen) => {
    Object.assign(pen, { strokeStyle: color, lineWidth: width, globalAlpha: opacity });
    pen.setLineDash(dash);
    strokeLine(pen, [-LINE / 2, 0, LINE / 2, 0]);
  };
  return { width: LINE, height: 12, draw };
}

/** A colour scale. @param {string[]} colors @returns {Glyph} */
export function barSymbol(colors) {
  const step = BAR / colors.length;
  /** @type {Glyph["draw"]} */
  const draw = (pen) =>
    colors.forEach((color, k) => {
      pen.fillStyle = color;
      pen.fillRect(k * step - BAR / 2, -5, step + 0.5, 10);
    });
  return { width: BAR, height: 12, draw };
}

/** The mark of a selected node, a start, a destination, or the node at which a greedy route fails.
 * @param {"ring" | "square" | "star" | "cross"} kind @param {string} color @returns {Glyph} */
export function markSymbol(kind, color, radius = 5.5) {
  /** @type {Glyph["draw"]} */
  const draw = (pen) => {
    Object.assign(pen, { strokeStyle: color, lineWidth: kind === "cross" ? 2.6 : 1.6 });
    pen.beginPath();
    if (kind === "ring") pen.arc(0, 0, radius, 0, 2 * Math.PI);
    else if (kind === "square") pen.rect(-radius, -radius, 2 * radius, 2 * radius);
    else if (kind === "star") {
      for (let k = 0; k < 10; k++) {
        const reach = radius * (k % 2 ? 0.8 : STAR);
        pen.lineTo(reach * Math.sin((k * Math.PI) / 5), -reach * Math.cos((k * Math.PI) / 5));
      }
      pen.closePath();
    } else {
      for (const side of [-1, 1]) {
        pen.moveTo(-radius, side * radius);
        pen.lineTo(radius, -side * radius);
      }
    }
    pen.stroke();
  };
  const size = Math.ceil(2 * radius * (kind === "star" ? STAR : 1)) + 4;
  return { width: size, height: size, draw };
}

/** @param {CanvasRenderingContext2D} pen @param {Glyph} symbol
 * @param {number} x @param {number} y */
export function drawSymbol(pen, symbol, x, y) {
  pen.save();
  pen.translate(x, y);
  symbol.draw(pen);
  pen.restore();
}
