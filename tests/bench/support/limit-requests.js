/** Requests under limits that bind: each is tighter than what the plan without them uses. */

import { backbone, withHuts } from "./backbones.js";
import { engine } from "./joint-requests.js";

const NETWORKS = ["germany50", "CORONET", "nobel-eu", "Geant2012"];

/** The most bandwidth on a link in one direction. */
function fullest({ demands }, result) {
  const carried = new Map();
  for (const [q, { arcs }] of result.demands.entries())
    for (const { from, to, circuits } of arcs) {
      const key = JSON.stringify([from, to]);
      carried.set(key, (carried.get(key) ?? 0) + circuits * (demands[q].bandwidth ?? 1));
    }
  return Math.max(...carried.values());
}

/** Each gives undefined where it cannot bind. `turn` varies how tight it is. */
const TIGHTEN = {
  fanOut(_, { largestFanOut }, turn) {
    const limit = Math.min(2 + (turn % 3), (largestFanOut?.circuits ?? 0) - 1);
    return limit > 0 ? limit : undefined;
  },
  delayBound(scenario, _, turn) {
    const way = (changes) =>
      engine.solve({
        ...scenario,
        effort: 0.05,
        model: { ...scenario.model, reach: 1e9 },
        ...changes,
      }).longestWay.weight;
    const [least, own] = [way({ routing: "shortest-path", metric: "weight" }), way({})];
    return own > 1.01 * least ? least + [0.02, 0.25, 0.5][turn % 3] * (own - least) : undefined;
  },
  capacity(scenario, plain, turn) {
    const most = fullest(scenario, plain);
    return most > 2
      ? Math.min(Math.ceil([0.65, 0.75, 0.85][turn % 3] * most), most - 1)
      : undefined;
  },
};

/** `sizes` lists pairs of demands and destinations. */
export function limitedRequests(limits, sizes, seeds, model = {}) {
  return seeds.flatMap((seed, i) =>
    backbone(NETWORKS[i % NETWORKS.length]).flatMap((whole) => {
      const [count, destinations] = sizes[i % sizes.length];
      const graph = withHuts(whole, 1400);
      const longest = Math.max(...graph.links.map(({ weight }) => weight));
      const scenario = {
        version: 2,
        graph,
        demands: engine.sample({ graph, destinations, count, seed }),
        routing: "joint",
        metric: seed % 5 ? "weight" : "hops",
        k: (model.reach ? 8 : 3) + (seed % 7),
        model: { ...model, reach: model.reach && model.reach * longest },
      };
      const plain = engine.solve({ ...scenario, effort: 0.05 });
      const values = limits.map((limit) => [limit, TIGHTEN[limit](scenario, plain, seed)]);
      if (values.some(([, value]) => value === undefined)) return [];
      return [{ ...scenario, model: { ...scenario.model, ...Object.fromEntries(values) } }];
    }),
  );
}

const ALL = ["fanOut", "delayBound", "capacity"];
const SEVERAL = [
  [5, 15],
  [10, 10],
  [30, 10],
  [20, 20],
  [3, 20],
];

/** What each kind of request passes to limitedRequests, around its seeds. */
export const KINDS = {
  "fan-out": [["fanOut"], [[1, 20]]],
  delay: [["delayBound"], [[1, 20]]],
  capacity: [["capacity"], SEVERAL],
  "all three": [ALL, SEVERAL],
  "all three, drops and a reach": [ALL, SEVERAL, { dropAndContinue: true, reach: 2 }],
};
