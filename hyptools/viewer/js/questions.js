// Distances, close pairs and routes. They use all d coordinates, and agree with Python's.

import { polarDistance } from "./geometry.js";

/** @import { Graph, Places } from "./scene.js" */

const TIE = 2 ** -32; // as in Python, measures that agree this closely are tied

/**
 * The embedding's own measure between two dots: a distance, or the inner product.
 * @param {Places} places @param {number} a @param {number} b
 */
export function measure(places, a, b) {
  const { coordinates: X, radii, d, zeta, hyperbolic } = places;
  const [ra, rb] = hyperbolic ? [radii[a] || 1, radii[b] || 1] : [1, 1];
  let sum = 0;
  for (let k = 0; k < d; k++) {
    const [x, y] = [X[a * d + k] / ra, X[b * d + k] / rb];
    sum += places.measure === "inner" ? x * y : (x - y) ** 2;
  }
  if (!hyperbolic) return places.measure === "inner" ? sum : Math.sqrt(sum);
  return polarDistance(zeta * radii[a], zeta * radii[b], Math.sqrt(sum)) / zeta;
}

/** Like `measure`, but smaller is always closer. @type {typeof measure} */
function remoteness(places, a, b) {
  return measure(places, a, b) * (places.measure === "inner" ? -1 : 1);
}

/**
 * The closest pairs that are not links, from a node (`outward`) or to it.
 * In an undirected network with two kinds of node, only pairs of different kinds count. On a map
 * that was fitted in pieces, only pairs within a piece do.
 * @param {Graph} graph @param {Places} places @param {number} node @param {boolean} outward
 * @param {number} count
 * @returns {{node: number, value: number}[]}
 */
export function closestUnlinked(graph, places, node, outward, count) {
  const N = graph.size;
  const sides = graph.directed ? null : graph.sides;
  const linked = new Set((outward ? graph.out : graph.into)[node]).add(node);
  const dots = (/** @type {number} */ other) => (outward ? [node, N + other] : [other, N + node]);
  /** @type {{node: number, key: number}[]} */
  const best = [];
  for (let other = 0; other < N; other++) {
    if (sides && sides[other] === sides[node]) continue;
    if (places.pieces && places.pieces[other] !== places.pieces[node]) continue;
    const [a, b] = dots(other);
    const key = remoteness(places, a, b);
    if (linked.has(other) || !(key < (best[count - 1]?.key ?? Infinity))) continue;
    best.push({ node: other, key });
    best.sort((p, q) => p.key - q.key).splice(count);
  }
  return best.map(({ node, key }) => ({ node, value: places.measure === "inner" ? -key : key }));
}

/**
 * Step to the neighbour whose target position is closest to the destination's, until the walk
 * arrives, meets a dead end or returns to a node. The destination wins a tie, then the first node.
 * @param {Graph} graph @param {Places} places @param {number} start @param {number} destination
 */
export function greedyRoute(graph, places, start, destination) {
  const N = graph.size;
  const route = [start];
  const seen = new Set();
  let here = start;
  while (here !== destination && !seen.has(here) && places.has(N + destination)) {
    seen.add(here);
    const keys = graph.out[here].map((next) => remoteness(places, N + next, N + destination));
    const least = keys.reduce((a, b) => (b < a ? b : a), Infinity);
    const tied = graph.out[here].filter((_, k) => keys[k] <= least + TIE * Math.abs(least));
    if (!tied.length) break;
    here = tied.includes(destination) ? destination : tied[0];
    route.push(here);
  }
  return route;
}

/**
 * One path with the fewest hops, by breadth-first search; empty if there is none.
 * @param {Graph} graph @param {number} start @param {number} destination
 * @param {boolean} directed  whether the path must follow the directions of the links
 */
export function shortestPath(graph, start, destination, directed = true) {
  const before = new Map([[start, -1]]);
  for (const here of before.keys()) {
    if (here === destination) break;
    const neighbours = directed ? graph.out[here] : [...graph.out[here], ...graph.into[here]];
    for (const next of neighbours) if (!before.has(next)) before.set(next, here);
  }
  const path = [];
  if (before.has(destination)) {
    for (let node = destination; node >= 0; node = before.get(node) ?? -1) path.unshift(node);
  }
  return path;
}

/** The number of links s → t for which t → s is a link too. @param {Graph} graph */
export function returnedLinks({ out, into }) {
  return out.reduce((sum, targets, node) => {
    const sources = new Set(into[node]);
    return sum + targets.filter((target) => sources.has(target)).length;
  }, 0);
}

/**
 * Both ways between two nodes. If the greedy route is a shortest path, it stands for both.
 * @param {Graph} graph @param {Places} places @param {number} start @param {number} destination
 */
export function routes(graph, places, start, destination) {
  const greedy = greedyRoute(graph, places, start, destination);
  const shortest = shortestPath(graph, start, destination);
  const arrived = greedy.at(-1) === destination;
  const same = arrived && greedy.length === shortest.length;
  const failsAt = arrived || greedy.length === 1 ? -1 : greedy[greedy.length - 1];
  return { greedy, shortest: same ? greedy : shortest, arrived, failsAt };
}
