// The picture as a PNG file, with its title above it and its key below.

import { make } from "./dom.js";
import { colorKey, lineKey, markKey, omissions, roleKey, sizeKey } from "./key.js";
import { penOf } from "./layer.js";
import { Painter } from "./painter.js";
import { drawSymbol } from "./symbols.js";
import { centreWords, noPathWords, pictureWords } from "./words.js";

/** @import { Disk } from "./disk.js" */
/** @import { Entry, Part } from "./key.js" */

const RATIO = 2; // pixels of the file to one of the page, for print
const MARGIN = 14;
const ROW = 19; // the height of a row of text
const GAP = 12; // between two entries
const BESIDE = 4; // between a symbol and its label
const [TITLE, HEADING, PLAIN] = ["650 15px", "650 12px", "12px"];

/** An entry with its font. A paragraph is a list of them, and starts a new row.
 * @typedef {Entry & {font?: string}} Item */

/** @typedef {{height: number, items: (Item & {x: number})[]}} Row */

/** @param {Disk} disk */
export async function savePicture(disk) {
  const { theme, frame, options } = disk;
  const picture = make("canvas");
  await new Promise((done) => {
    const painter = new Painter(picture, disk, () => painter.settled && done(null), RATIO);
    painter.request();
  });

  const sheet = make("canvas");
  const pen = penOf(sheet);
  const subtitle = [pictureWords(disk), centreWords(disk)].filter(Boolean).join(". ");
  const heading = [[{ label: options.title, font: TITLE }], [{ label: subtitle }]];
  const [above, below] = [heading, keyOf(disk)].map((paragraphs) =>
    paragraphs.flatMap((items) => inRows(pen, disk, items)),
  );
  const top = MARGIN + heightOf(above);
  sheet.width = RATIO * frame.width;
  sheet.height = RATIO * (top + frame.height + heightOf(below) + MARGIN);
  pen.fillStyle = theme.disk;
  pen.fillRect(0, 0, sheet.width, sheet.height);
  pen.scale(RATIO, RATIO);
  pen.drawImage(picture, 0, top, frame.width, frame.height);
  drawRows(pen, disk, above, MARGIN);
  drawRows(pen, disk, below, top + frame.height);

  const file = await new Promise((done) => sheet.toBlob(done, "image/png"));
  const link = make("a", { href: URL.createObjectURL(file), download: `${options.title}.png` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000); // by then the download has started
}

/** The paragraphs below the picture. @param {Disk} disk @returns {Item[][]} */
function keyOf(disk) {
  const described = (/** @type {Entry} */ entry) => {
    if (entry.group === undefined) return entry;
    const hidden = disk.hidden.has(entry.group) ? ", hidden" : "";
    return { ...entry, label: `${entry.label} (${entry.count}${hidden})` };
  };
  const titled = (/** @type {Part} */ { title, entries }) =>
    entries.length ? [{ label: title, font: HEADING }, ...entries.map(described)] : [];
  const legend = disk.options.legend ? [colorKey(disk), sizeKey(disk)] : [];
  return [
    markKey(disk),
    lineKey(disk),
    noPathWords(disk).map((label) => ({ label })),
    ...legend.map(titled),
    roleKey(disk),
    omissions(disk).map((label) => ({ label, font: HEADING })),
  ];
}

/** Fill rows from the left. A label that is wider than the picture goes on in the next row.
 * @param {CanvasRenderingContext2D} pen @param {Disk} disk @param {Item[]} items */
function inRows(pen, { theme, frame }, items) {
  const width = frame.width - 2 * MARGIN;
  /** @type {Row[]} */
  const rows = [];
  let x = Infinity;
  for (const item of items) {
    pen.font = `${item.font ?? PLAIN} ${theme.font}`;
    const room = item.symbol ? item.symbol.width + BESIDE : 0;
    inLines(pen, item.label, width - room).forEach((label, k) => {
      const needed = room + pen.measureText(label).width;
      if (k > 0 || x + needed > width) {
        rows.push({ height: ROW, items: [] });
        x = 0;
      }
      const row = rows[rows.length - 1];
      row.items.push({ ...item, label, x, symbol: k === 0 ? item.symbol : undefined });
      row.height = Math.max(row.height, item.symbol?.height ?? 0);
      x += needed + GAP;
    });
  }
  return rows;
}

/** Break a text at its spaces.
 * @param {CanvasRenderingContext2D} pen @param {string} text @param {number} width */
function inLines(pen, text, width) {
  const [first, ...words] = text.split(" ");
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (pen.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** @param {Row[]} rows */
function heightOf(rows) {
  return rows.reduce((sum, row) => sum + row.height, 0);
}

/** @param {CanvasRenderingContext2D} pen @param {Disk} disk @param {Row[]} rows
 * @param {number} top */
function drawRows(pen, { theme, frame, hidden }, rows, top) {
  Object.assign(pen, { textBaseline: "middle", fillStyle: theme.text });
  for (const { height, items } of rows) {
    const y = top + height / 2;
    for (const { label, symbol, font, x, group = -1 } of items) {
      pen.globalAlpha = hidden.has(group) ? 0.5 : 1;
      if (symbol) drawSymbol(pen, symbol, MARGIN + x + symbol.width / 2, y);
      const left = MARGIN + x + (symbol ? symbol.width + BESIDE : 0);
      pen.font = `${font ?? PLAIN} ${theme.font}`;
      pen.fillText(label, left, y, frame.width - MARGIN - left); // narrows a very long word
    }
    top += height;
  }
}
