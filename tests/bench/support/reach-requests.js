/** Seeded requests under a reach, on public backbones. */

import { backbone, withHuts } from "./backbones.js";
import { engine } from "./joint-requests.js";

/** In km. Longer links, such as those across the Atlantic, would leave no plan within a reach. */
const LONGEST_LINK = 1400;

/** A named request with drops as a list of one, or an empty list where the backbone is absent. */
export function reachRequest(
  [network, count, destinations, reach, k = 0, metric = "weight"],
  seed,
) {
  return backbone(network).map((sites) => ({
    name: `${network} ${count}×${destinations}, ${reach} km${metric === "hops" ? ", hops" : ""}`,
    scenario: {
      version: 2,
      graph: withHuts(sites, LONGEST_LINK),
      demands: engine.sample({ graph: sites, destinations, count, seed }),
      routing: "joint",
      metric,
      model: { dropAndContinue: true, reach },
      k,
    },
  }));
}

export const reachRequests = (rows) => rows.flatMap((row, i) => reachRequest(row, i + 1));

/**
 * Network, demands, destinations of each, reach, k and metric. Each k is 2 to 4 above what the
 * shortest-path trees need. It is written out, so that every engine is asked the same.
 */
export const DROP_REQUESTS = [
  ["nobel-eu", 1, 10, 1100, 6],
  ["nobel-eu", 1, 27, 1500, 8],
  ["nobel-eu", 5, 10, 1500, 12, "hops"],
  ["nobel-eu", 30, 8, 1200, 12],
  ["janos-us", 1, 15, 1500, 5],
  ["janos-us", 1, 20, 2500, 6, "hops"],
  ["janos-us", 5, 12, 2000, 6],
  ["Geant2012", 1, 10, 2000, 5],
  ["Geant2012", 1, 20, 1500, 15],
  ["Geant2012", 1, 39, 2500, 7],
  ["Geant2012", 30, 10, 2000, 17, "hops"],
  ["germany50", 1, 15, 300, 12, "hops"],
  ["germany50", 1, 20, 400, 7],
  ["germany50", 1, 35, 300, 11],
  ["germany50", 1, 49, 500, 9],
  ["germany50", 5, 15, 400, 8],
  ["germany50", 30, 10, 400, 15],
  ["CORONET", 1, 10, 1500, 11],
  ["CORONET", 1, 20, 2000, 8],
  ["CORONET", 1, 35, 2500, 5, "hops"],
  ["CORONET", 1, 74, 1500, 19],
  ["CORONET", 5, 15, 2000, 10],
  ["CORONET", 30, 10, 2000, 17],
  ["DialtelecomCz", 1, 15, 120, 10],
  ["DialtelecomCz", 1, 35, 200, 7],
  ["DialtelecomCz", 1, 137, 150, 12],
  ["DialtelecomCz", 5, 12, 150, 15],
  ["Cogentco", 1, 20, 2500, 13],
  ["Cogentco", 1, 35, 2000, 27, "hops"],
  ["Cogentco", 1, 196, 2000, 33],
  ["Cogentco", 5, 12, 2000, 29],
  ["Cogentco", 30, 10, 3000, 25],
];

/** The same with few routers to spare: k is given as the number above the least that works. */
export const TIGHT_REQUESTS = [
  ["nobel-eu", 1, 20, 1300, 0],
  ["janos-us", 30, 15, 1800, 1],
  ["Geant2012", 5, 20, 2000, 1],
  ["germany50", 1, 49, 350, 1],
  ["germany50", 1, 20, 800, 1],
  ["germany50", 30, 15, 450, 2],
  ["CORONET", 1, 74, 2000, 1],
  ["CORONET", 5, 20, 1800, 2, "hops"],
  ["DialtelecomCz", 1, 20, 130, 1],
  ["DialtelecomCz", 1, 137, 180, 2],
  ["DialtelecomCz", 5, 20, 200, 2],
  ["Cogentco", 1, 20, 2200, 0],
  ["Cogentco", 1, 50, 2500, 2],
  ["Cogentco", 1, 196, 2500, 4],
  ["Cogentco", 5, 15, 2500, 2],
  ["Cogentco", 30, 8, 2500, 3],
];

/** A tight and a moderate reach for each backbone of up to about 200 sites. */
const REACHES = {
  "nobel-eu": [1100, 1500],
  "janos-us": [1200, 2000],
  Geant2012: [1500, 2500],
  germany50: [260, 400],
  CORONET: [1300, 2000],
  DialtelecomCz: [100, 200],
  Cogentco: [2000, 3000],
};

/** One demand, five and thirty at each of those, with k = 0. */
export const FEWEST_REQUESTS = Object.entries(REACHES).flatMap(([network, reaches]) =>
  reaches.flatMap((reach, i) => [
    [network, 1, i ? 25 : 12, reach],
    [network, 5, 12, reach],
    [network, 30, 8, reach],
  ]),
);

export const KDL_REQUESTS = [300, 400, 600, 800, 1000].map((reach) => ["Kdl", 1, 12, reach]);

export const TREE_REQUESTS = [
  ["Kdl", 30, 8, 1000],
  ["CORONET", 30, 10, 1500],
  ["DialtelecomCz", 10, 12, 120],
  ["germany50", 30, 10, 300],
  ["Cogentco", 10, 12, 2000],
  ["Cogentco", 30, 8, 3000],
  ["Kdl", 5, 8, 600],
  ["Kdl", 10, 8, 1000],
];

export const CONSISTENCY_REQUESTS = [
  ["germany50", 1, 35, 300, 12],
  ["germany50", 5, 10, 400, 10, "hops"],
  ["CORONET", 5, 15, 2000, 12],
  ["DialtelecomCz", 1, 35, 150, 12],
  ["Cogentco", 1, 196, 2000, 33],
  ["Kdl", 1, 12, 600, 12],
  ["Kdl", 5, 8, 1000, 11],
];
