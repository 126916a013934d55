/**
 * Published problems that are cases of joint routing. Each recasting takes a file of the public
 * data, and gives the `scenarios` to solve and `read`, which turns an answer into the problem's own
 * `found` and `bound`. The problem's value is the least over its scenarios.
 */

import { readFileSync } from "node:fs";
import { dataUrl } from "../../support/public-data.js";
import { converted, isAtHand } from "./backbones.js";
import { sum } from "./measure.js";

const linesOf = (path) =>
  readFileSync(dataUrl(path), "utf8")
    .trim()
    .split(/\s*\n\s*/);
const numbersOf = (line) => line.split(/\s+/).map(Number);
const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

const joint = (ids, links, demand, options) => ({
  version: 2,
  graph: { nodes: ids.map((id) => (typeof id === "object" ? id : { id })), links },
  demands: [demand],
  routing: "joint",
  metric: "weight",
  ...options,
});

/** For a load that is the objective and a constant. */
const loadLess =
  (constant) =>
  ({ load, lowerBound }) => ({ found: load - constant, bound: Math.max(0, lowerBound - constant) });

/** With a router for every branching, the load is the cost of the arborescence. */
function directedSteiner(path) {
  const { graph, demands } = converted(path, "--directed");
  const options = { model: { directed: true }, k: demands[0].destinations.length };
  return { scenarios: [joint(graph.nodes, graph.links, demands[0], options)], read: loadLess(0) };
}

/**
 * A broadcast with a reach of one link needs a connected dominating set: the source and the routers.
 * Every such set holds a neighbour of any one node, so those of the node with fewest are tried.
 */
function domination(path) {
  const pairs = linesOf(path).slice(1).map(numbersOf);
  const ids = [...new Set(pairs.flat())];
  const links = pairs.map(([source, target]) => ({ source, target }));
  const around = (id) => pairs.filter((pair) => pair.includes(id)).flat();
  const neighbours = ids.map((id) => [...new Set(around(id))].filter((other) => other !== id));
  const [sources] = neighbours.sort((a, b) => a.length - b.length);
  const scenarios = sources.map((source) => {
    const destinations = ids.filter((id) => id !== source);
    return joint(ids, links, { source, destinations }, { model: { reach: 1 }, k: 0 });
  });
  const read = ({ error = { leastK: 0, leastKBound: 0 } }) => ({
    found: 1 + (error.leastK ?? Infinity),
    bound: 1 + error.leastKBound,
  });
  return { scenarios, read };
}

/**
 * A median is a router at a node's twin. Every twin is a destination, a long way from the source, so
 * each is paid for once, with or without a router; a node is cheaper to serve from any median.
 */
function pMedian(path) {
  const [[size, , k], ...rows] = linesOf(path).map(numbersOf);
  // Of repeated edges, the last holds.
  const edges = new Map(rows.map((row) => [`${row.slice(0, 2).sort()}`, row]));
  const far = size * Math.max(...rows.map(([, , weight]) => weight));
  const twin = (id) => `twin ${id}`;
  const links = [
    ...[...edges.values()].flatMap(([a, b, weight]) => [
      { source: a, target: b, weight },
      { source: b, target: a, weight },
    ]),
    ...upTo(size).flatMap((id) => [
      { source: "source", target: twin(id), weight: far },
      { source: twin(id), target: id, weight: 0 },
    ]),
  ];
  const twins = upTo(size).map(twin);
  const ids = ["source", ...upTo(size).map((id) => ({ id, router: "forbidden" })), ...twins];
  const demand = { source: "source", destinations: [...upTo(size), ...twins] };
  const scenario = joint(ids, links, demand, { model: { directed: true }, k });
  return { scenarios: [scenario], read: loadLess(size * far) };
}

// biome-ignore lint/suspicious/noApproximativeNumericConstant: TSPLIB's distances are defined by it.
const PI = 3.141592;

/** TSPLIB writes 38°24′ as 38.24. */
const radians = (angle) => (PI * (Math.trunc(angle) + (5 * (angle % 1)) / 3)) / 180;

const TSPLIB_DISTANCES = {
  EUC_2D: ([x, y], [u, v]) => Math.round(Math.hypot(x - u, y - v)),
  GEO(a, b) {
    const [[x, y], [u, v]] = [a.map(radians), b.map(radians)];
    const across = Math.cos(y - v);
    const cosine = ((1 + across) * Math.cos(x - u) - (1 - across) * Math.cos(x + u)) / 2;
    return Math.trunc(6378.388 * Math.acos(cosine) + 1);
  },
};

/** With drops and no router, one circuit enters at city 1, tours the rest and leaves from there. */
function tsplib(path) {
  const lines = linesOf(path);
  const distance = TSPLIB_DISTANCES[/EDGE_WEIGHT_TYPE\s*:\s*(\w+)/.exec(lines.join("\n"))[1]];
  const places = lines.filter((line) => /^\d/.test(line)).map((line) => numbersOf(line).slice(1));
  const cities = upTo(places.length);
  const roads = cities.flatMap((source) =>
    cities.slice(source).map((target) => {
      return { source, target, weight: distance(places[source - 1], places[target - 1]) };
    }),
  );
  // Longer than the tour that returns to city 1 after every city.
  const far = 2 * sum(roads.filter(({ source }) => source === 1).map(({ weight }) => weight));
  const links = [
    ...roads,
    ...["start", "end"].map((source) => ({ source, target: 1, weight: far })),
  ];
  const demand = { source: "start", destinations: [...cities, "end"] };
  const options = { model: { dropAndContinue: true }, k: 0 };
  const scenario = joint([...cities, "start", "end"], links, demand, options);
  return { scenarios: [scenario], read: loadLess(2 * far) };
}

export const RECASTINGS = {
  "directed-steiner": directedSteiner,
  domination,
  "p-median": pMedian,
  tsplib,
};

/** The instances of a set that are at hand, recast, each with its `name` and `best` known value. */
export function publishedInstances(set) {
  if (!isAtHand("published/optima.csv")) return [];
  return linesOf("published/optima.csv")
    .map((line) => line.split(","))
    .filter(([file]) => file.startsWith(`${set}/`) && isAtHand(`published/${file}`))
    .map(([file, best]) => ({
      name: file.slice(set.length + 1).replace(/\.\w+$/, ""),
      best: Number(best),
      ...RECASTINGS[set](`published/${file}`),
    }));
}
