// What someone who was sent the map needs: how to read it, and what was assumed or left out.

import { counted } from "./words.js";

/** @import { Disk } from "./disk.js" */

const CLEAR_TREND = -0.4; // a correlation of radius with degree below this is worth telling

/** Sentences on how the network was read, and on what the picture leaves out.
 * @param {Disk} disk */
export function remarks({ graph, options }) {
  const sentences = [...graph.caveats, ...options.notes];
  if (graph.links > options.mostLinks) {
    sentences.push(
      "This page holds every node and link, and the lists and routes use them all. " +
        `The picture shows a sample of ${counted(options.mostLinks, "link")}.`,
    );
  }
  return sentences;
}

/** Pairs of a term and its explanation. @param {Disk} disk @returns {string[][]} */
export function explanations(disk) {
  const { graph, places, view } = disk;
  const lines = [];
  const more = graph.totals ? "stronger" : "more";
  if (places.hyperbolic) {
    const trend = graph.known && radiusAgainstDegree(disk) < CLEAR_TREND;
    const hubs = trend ? ` Such nodes tend to have ${more} links.` : "";
    lines.push(
      ["Radius.", `A node near the centre is close to all parts of the map.${hubs}`],
      ["Angle.", "Nodes in the same direction tend to belong to the same part of the network."],
    );
  } else if (places.measure === "inner") {
    lines.push(["Position.", "A link is likely between long vectors that point the same way."]);
  } else lines.push(["Position.", "A link is likely between nodes that are close."]);
  if (graph.known && !disk.sizeBy) lines.push(["Size.", `Larger dots have ${more} links.`]);
  if (graph.sides) lines.push(sidesExplained(disk));
  if (places.directed && !disk.showsSides) lines.push(rolesExplained(disk));
  if (view === "spread") {
    const words =
      "The angles keep their order but are spaced evenly, so that narrow branches can be seen. " +
      "Native shows the true angles.";
    lines.push(["Spread.", words]);
  } else if (places.hyperbolic) {
    const words =
      "Two drawings of one hyperbolic map. Native keeps distances from the centre; Poincaré " +
      "enlarges the middle. Links follow the shortest way, which bends inwards.";
    lines.push(["Native and Poincaré.", words]);
  }
  return lines;
}

/** @param {Disk} disk */
function sidesExplained({ graph, showsSides }) {
  const [filled, hollow] = showsSides ? [" (filled)", " (hollow)"] : ["", ""];
  const [first, second] = graph.sideNames;
  return ["Two kinds of node.", `Links run only between ${first}${filled} and ${second}${hollow}.`];
}

/** @param {Disk} disk */
function rolesExplained({ roles, places, options }) {
  if (!places.anyWithBoth) {
    return ["Two kinds of dot.", "Every link runs from a filled dot to a hollow one."];
  }
  if (roles === "both") {
    const words =
      "A node is a filled dot as the source of links, and a hollow one as their target. " +
      "A dotted line joins the two when you select it.";
    return ["Two dots.", words];
  }
  const words =
    "A node has one position as the source of links, and one as their target. " +
    `This view shows the ${roles}; Both shows the two together.`;
  const lacking = roles === "targets" ? "in-links" : "out-links";
  const hollow = options.oneDot ? ` A hollow node has no ${lacking}.` : "";
  return ["One dot for each node.", words + hollow];
}

/** Pearson's correlation of the dots' radii with the logarithms of their degrees.
 * @param {Disk} disk */
function radiusAgainstDegree({ graph, places }) {
  const dots = [...places.radii.keys()].filter((dot) => places.has(dot));
  const centred = (/** @type {number[]} */ values) => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map((value) => value - mean);
  };
  const x = centred(dots.map((dot) => places.radii[dot]));
  const y = centred(dots.map((dot) => Math.log1p(graph.weightOfDot(dot))));
  const product = (/** @type {number[]} */ a, /** @type {number[]} */ b) =>
    a.reduce((sum, value, k) => sum + value * b[k], 0);
  return product(x, y) / Math.sqrt(product(x, x) * product(y, y));
}
