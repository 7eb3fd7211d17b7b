// The nodes: filled shapes, and outlines for a second role or a second kind of node.

import { inSight } from "./frame.js";

/** @import { Disk } from "./disk.js" */

const CROWD = 5000; // dots

// The corners of each shape, for a dot of radius 1, in the order of MARKERS in plotting/style.py:
// circle, square, triangle, diamond, triangle pointing down, plus, cross.
const SHAPES = [
  [],
  polygon(4, 0.5, 1.25),
  polygon(3, 0, 1.45),
  polygon(4, 0, 1.3),
  polygon(3, 0.5, 1.45),
  plus(0),
  plus(0.5),
];

/** @param {number} angle  clockwise from the top @param {number} size */
function corner(angle, size) {
  return [size * Math.sin(angle), -size * Math.cos(angle)];
}

/** @param {number} count @param {number} turn  in steps between corners @param {number} size */
function polygon(count, turn, size) {
  return Array.from({ length: count }, (_, k) => corner((2 * Math.PI * (k + turn)) / count, size));
}

/** Four arms, each with two corners at its tip and one where it meets the next.
 * @param {number} turn  in steps between arms */
function plus(turn) {
  const [length, half] = [1.2, 0.42]; // of an arm, and of its width
  const [spread, tip] = [Math.atan2(half, length), Math.hypot(half, length)];
  return [0, 1, 2, 3].flatMap((k) => {
    const angle = (Math.PI / 2) * (k + turn);
    const inner = corner(angle + Math.PI / 4, half * Math.SQRT2);
    return [corner(angle - spread, tip), corner(angle + spread, tip), inner];
  });
}

/**
 * @param {CanvasRenderingContext2D} pen @param {number} shape
 * @param {number} x @param {number} y @param {number} radius
 */
export function outline(pen, shape, x, y, radius) {
  pen.beginPath();
  if (!shape) pen.arc(x, y, radius, 0, 2 * Math.PI);
  for (const [dx, dy] of SHAPES[shape]) pen.lineTo(x + radius * dx, y + radius * dy);
  pen.closePath();
}

/**
 * @param {CanvasRenderingContext2D} pen @param {Disk} disk @param {number} dot
 * @param {number} x @param {number} y @param {number} radius
 */
export function drawDot(pen, disk, dot, x, y, radius) {
  const { graph, colors, theme } = disk;
  const { color, shape } = colors.groups[colors.member[dot % graph.size]];
  const hollow = disk.isHollow(dot);
  if (radius < 1.5) {
    // too small to have a shape, and squares are far quicker
    pen.fillStyle = color;
    pen.fillRect(x - 0.9 * radius, y - 0.9 * radius, 1.8 * radius, 1.8 * radius);
    return;
  }
  const width = hollow ? Math.min(0.5 * radius, 2.4) : 0.8;
  outline(pen, shape, x, y, hollow ? radius - width / 2 + 0.3 : radius);
  pen.fillStyle = hollow ? theme.disk : color;
  pen.fill();
  if (hollow || radius > 2.5) {
    pen.strokeStyle = hollow ? color : theme.edge;
    pen.lineWidth = width;
    pen.stroke();
  }
}

/** Small dots come last, so that hubs do not hide them; but in a crowd they would hide the hubs.
 * The grey dots of the remaining groups lie beneath the coloured ones.
 * @param {CanvasRenderingContext2D} pen @param {Disk} disk */
export function drawDots(pen, disk) {
  const { look, layout, frame, colors, graph } = disk;
  const { transform } = frame;
  const unit = look.unit(frame);
  const dots = look.dots.length > CROWD ? [...look.dots].reverse() : look.dots;
  const isGrey = (/** @type {number} */ dot) => colors.member[dot % graph.size] >= colors.others;
  for (const dot of [...dots.filter(isGrey), ...dots.filter((dot) => !isGrey(dot))]) {
    const x = transform.left + transform.scale * layout.spots[dot].x;
    const y = transform.top - transform.scale * layout.spots[dot].y;
    if (inSight(transform, x, y, 30)) drawDot(pen, disk, dot, x, y, unit * look.sizes[dot]);
  }
}

/**
 * The dots under the pointer: the nearest one, then any others with the same position.
 * @param {Disk} disk @param {number} px @param {number} py
 */
export function dotsAt({ look, layout, frame }, px, py, slack = 5) {
  const [x, y] = frame.toPicture(px, py);
  const [{ scale }, unit] = [frame.transform, look.unit(frame)];
  let [found, least] = [/** @type {number[]} */ ([]), Infinity];
  for (const dot of look.dots) {
    const spot = layout.spots[dot];
    const away = scale * Math.sqrt((spot.x - x) ** 2 + (spot.y - y) ** 2);
    const radius = unit * look.sizes[dot];
    if (!(away <= radius + slack)) continue;
    const key = away + (away > radius ? 100 : 0); // a dot under the pointer comes first
    if (key < least - 1e-6) [found, least] = [[dot], key];
    else if (key <= least + 1e-6) found.push(dot);
  }
  const group = found.length ? layout.twinGroup(found[0]) : -1;
  if (group < 0) return found;
  return [...new Set([...found, ...look.dots.filter((dot) => layout.twinGroup(dot) === group)])];
}
