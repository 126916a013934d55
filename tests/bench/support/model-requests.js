/** Seeded requests for joint routing under each model, on backbones of up to 50 nodes. */

import { oneWay, reachOf, seededDraws } from "../../wasm/support/scenarios.js";
import { backbone } from "./backbones.js";
import { engine } from "./joint-requests.js";

const GRAPHS = [
  ...["germany50", "janos-us", "nobel-eu"].flatMap(backbone),
  engine.generate({ nodes: 50, seed: 1 }),
];

/** One case in three is in hops. A reach is 2 to 4 mean links, and k is at least what it needs. */
export function modelRequest(seed, { directed, reach, dropAndContinue, destinations, count = 1 }) {
  const draw = seededDraws(seed);
  const fitting = GRAPHS.filter(({ nodes }) => nodes.length >= (dropAndContinue ? 50 : 0));
  const twoWay = fitting[seed % fitting.length];
  const graph = directed ? oneWay(twoWay, draw) : twoWay;
  const size = destinations ?? 5 + draw(0.7 * graph.nodes.length - 4);
  const scenario = {
    version: 2,
    graph,
    demands: engine.sample({ graph: twoWay, destinations: size, count, seed }),
    routing: "joint",
    metric: seed % 3 ? "weight" : "hops",
    model: { directed, dropAndContinue, reach: reach && reachOf(graph, 2 + draw(3)) },
  };
  const needs = () => engine.solve({ ...scenario, k: 50, effort: 0 }).curve.lastIndexOf(null) + 1;
  return { ...scenario, k: Math.max(count > 1 ? 8 : draw(17), reach ? needs() : 0) };
}

/** Each has a name, a number of cases, and the options of `modelRequest`. */
export const MODEL_ROWS = [
  ["directed", 48, { directed: true }],
  ["reach", 48, { reach: true }],
  ["directed, reach", 48, { directed: true, reach: true }],
  ["directed, 5 demands", 8, { directed: true, destinations: 20, count: 5 }],
  ["reach, 5 demands", 8, { reach: true, destinations: 20, count: 5 }],
  ["directed, reach, 30 demands", 4, { directed: true, reach: true, destinations: 20, count: 30 }],
  ["drops, 12 destinations", 18, { dropAndContinue: true, destinations: 12 }],
  ["drops, 30 destinations", 18, { dropAndContinue: true, destinations: 30 }],
  [
    "all, 12 destinations",
    6,
    { directed: true, reach: true, dropAndContinue: true, destinations: 12 },
  ],
  [
    "all, 30 destinations",
    6,
    { directed: true, reach: true, dropAndContinue: true, destinations: 30 },
  ],
];
