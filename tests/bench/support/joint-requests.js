/** Seeded requests for joint routing in the plain model. */

import { startEngine } from "../../wasm/support/builds.js";
import { seededDraws } from "../../wasm/support/scenarios.js";
import { BACKBONES, backbone } from "./backbones.js";

export const engine = await startEngine();
const draw = seededDraws(10);
const METRICS = ["hops", "weight"];

/** A backbone by its name, or a Waxman network by its size: a function of the seed, if at hand. */
export function networks(...names) {
  return names.flatMap((name) => {
    if (!BACKBONES[name])
      return [[`Waxman ${name}`, (seed) => engine.generate({ nodes: name, seed })]];
    return backbone(name).map((graph) => [name, () => graph]);
  });
}

/** Odd seeds are in hops, and even ones in kilometres. */
export function request(graph, seed, { destinations, count = 1, ...options }) {
  const demands = engine.sample({ graph, destinations, count, seed });
  return { graph, demands, routing: "joint", metric: METRICS[seed % 2], ...options };
}

/** Up to 50 destinations; k is up to their number in one case of three, and else up to 16. */
export function anyRequest(graph, seed, options) {
  const destinations = Math.min(5 + draw(46), Math.floor(0.7 * graph.nodes.length));
  const k = 1 + draw(seed % 3 ? 16 : destinations);
  return request(graph, seed, { destinations, k, ...options });
}

export const fullRequest = (graph, seed) =>
  request(graph, seed, { destinations: 50, k: 1 + draw(30) });

/** Installs a router at one node in four. */
export function withInstalled({ nodes, links }) {
  const install = (node) => (draw(4) ? node : { ...node, router: "installed" });
  return { nodes: nodes.map(install), links };
}
