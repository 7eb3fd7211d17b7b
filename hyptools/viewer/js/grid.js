// Behind the nodes: the disk with its polar grid, or the Euclidean axes.
//
// An isometry moves the grid together with the nodes, so the grid shows where the origin went.

import { linkLine, strokeLine, trace } from "./curves.js";

/** @import { Disk } from "./disk.js" */

/** Round numbers between two others. @param {number} low @param {number} high */
function ticks(low, high, count = 4) {
  const rough = (high - low) / count;
  if (!(rough > 1e-12 * Math.abs(high))) return [];
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((k) => k * power >= 0.8 * rough) ?? 10);
  const found = [];
  for (let k = Math.floor(low / step) + 1; k * step < high; k++) {
    found.push(Number((k * step).toPrecision(12)));
  }
  return found;
}

/** @param {CanvasRenderingContext2D} pen @param {Disk} disk */
export function drawGrid(pen, disk) {
  pen.lineWidth = 1;
  pen.font = `10px ${disk.theme.font}`;
  pen.textBaseline = "bottom";
  if (disk.places.hyperbolic) drawDisk(pen, disk);
  else drawAxes(pen, disk);
}

/** @param {CanvasRenderingContext2D} pen @param {Disk} disk */
function drawDisk(pen, { layout, frame, theme, places, view }) {
  const { transform } = frame;
  const { camera, extent } = layout;
  const rim = transform.scale * Math.max(1, layout.radius(layout.farthest));
  pen.beginPath();
  pen.arc(transform.left, transform.top, rim, 0, 2 * Math.PI);
  pen.fillStyle = theme.disk;
  pen.fill();
  pen.strokeStyle = theme.rim;
  pen.stroke();

  pen.strokeStyle = theme.grid;
  const low = view === "stretched" ? extent.low : 0;
  const high = view === "poincare" ? 4.5 : view === "stretched" ? extent.high : extent.half;
  const origin = layout.spot({ r: 0, theta: 0 });
  const spokes = view === "spread" ? 0 : 12; // spread angles are not true angles
  for (let k = 0; k < spokes; k++) {
    const end = layout.spot({ r: view === "poincare" ? 12 : high, theta: (k * Math.PI) / 6 });
    strokeLine(pen, linkLine(layout, origin, end, transform));
  }
  if (camera.r > 0) {
    const [x, y] = frame.toScreen(origin);
    pen.strokeStyle = theme.faint;
    strokeLine(pen, [x - 6, y, x + 6, y, x, y, x, y - 6, x, y + 6]);
    pen.strokeStyle = theme.grid;
  }
  pen.fillStyle = theme.faint;
  pen.textAlign = "center";
  let lastLabel = -Infinity;
  for (const value of ticks(low / places.zeta, high / places.zeta)) {
    const r = value * places.zeta;
    for (const side of [-1, 1]) {
      // Seen from far out, nearly all of a ring's picture comes from the bit that is nearest.
      const power = 1 + Math.min(camera.r, r) / 4;
      const offset = (/** @type {number} */ t) => camera.offset + side * Math.PI * t ** power;
      const ring = (/** @type {number} */ t) => layout.spot({ r, theta: camera.theta }, offset(t));
      strokeLine(pen, trace(ring, transform, 0.2, 4));
    }
    const [x, y] = frame.toScreen(layout.spot({ r, theta: -Math.PI / 2 }));
    if (Math.abs(y - lastLabel) < 12) continue;
    pen.fillText(`r = ${value}`, x, y - 1);
    lastLabel = y;
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Disk} disk */
function drawAxes(pen, { layout, frame, theme }) {
  const { width, height } = frame;
  const { extent, rim } = layout;
  const [[left, top], [right, bottom]] = [frame.toPicture(0, 0), frame.toPicture(width, height)];
  pen.fillStyle = theme.disk;
  pen.fillRect(0, 0, width, height);
  pen.fillStyle = theme.faint;
  pen.textAlign = "left";
  for (const value of ticks(left * rim + extent.x, right * rim + extent.x, width / 110)) {
    const [x] = frame.toScreen({ x: (value - extent.x) / rim, y: 0 });
    pen.strokeStyle = value ? theme.grid : theme.rim;
    strokeLine(pen, [x, 0, x, height]);
    pen.fillText(String(value), x + 3, height - 2);
  }
  for (const value of ticks(bottom * rim + extent.y, top * rim + extent.y, height / 110)) {
    const [, y] = frame.toScreen({ x: 0, y: (value - extent.y) / rim });
    pen.strokeStyle = value ? theme.grid : theme.rim;
    strokeLine(pen, [0, y, width, y]);
    if (y > 12 && y < height - 14) pen.fillText(String(value), 3, y - 1);
  }
}
