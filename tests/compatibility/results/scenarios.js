/** The scenarios whose results a release freezes, by name. Add to them, but change none. */

import { readFileSync } from "node:fs";

const EXAMPLES = [
  "abilene",
  "drop-and-continue",
  "europe",
  "greedy-trap",
  "joint-routing",
  "nsfnet",
  "one-way-ring",
  "optical-reach",
  "paper-figure",
  "shared-routers",
  "steiner-tree",
  "waxman-200",
];
const ROUTINGS = [
  "shortest-path",
  "takahashi-matsuyama",
  "distance-network",
  "steiner",
  "joint",
  "best-shortest-path",
];

const example = (name) =>
  JSON.parse(readFileSync(new URL(`../../../examples/${name}.json`, import.meta.url), "utf8"));

function generated(nodes, seed, count, size, more) {
  const demands = Array.from({ length: count }, (_, source) => ({
    source,
    destinations: Array.from(
      { length: size },
      (_, i) => count + ((5 * source + 7 * i) % (nodes - count)),
    ),
  }));
  return { graph: { waxman: { nodes, seed } }, demands, metric: "weight", ...more };
}

const withModel = (model) => generated(40, 4, 1, 9, { version: 2, k: 6, model });

const requests = {
  ...Object.fromEntries(EXAMPLES.map((name) => [name, example(name)])),
  hops: generated(60, 1, 1, 12, { k: 3, metric: "hops" }),
  weights: generated(100, 2, 1, 16, { k: 4 }),
  "four demands": generated(50, 3, 4, 6, { k: 3 }),
  drops: withModel({ dropAndContinue: true }),
  reach: withModel({ reach: 900 }),
  "drops and a reach": withModel({ dropAndContinue: true, reach: 900 }),
};
for (const effort of [0.001, 0.01, 1]) {
  requests[`one large demand at effort ${effort}`] = generated(200, 5, 1, 28, { k: 5, effort });
  requests[`four large demands at effort ${effort}`] = generated(120, 6, 4, 10, { k: 5, effort });
}

export const SCENARIOS = Object.fromEntries(
  Object.entries(requests).flatMap(([name, request]) =>
    ROUTINGS.map((routing) => [`${name}, ${routing}`, { ...request, routing }]),
  ),
);
