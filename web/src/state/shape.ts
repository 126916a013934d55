/** The little that the page must know of a scenario to hold it. The engine checks the rest. */

import type { Scenario } from "../../../wasm/scenario.ts";
import { withVersion } from "../text/model.ts";

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isId = (value: unknown): boolean => typeof value === "string" || typeof value === "number";

function expect(holds: boolean, path: string, what: string): asserts holds {
  if (!holds) throw new Error(`This is not a valid scenario: ${path} must be ${what}.`);
}

function expectList(list: unknown, path: string, what: string, fits: (item: unknown) => boolean) {
  expect(Array.isArray(list), path, "a list");
  const misfit = list.findIndex((item) => !fits(item));
  expect(misfit < 0, `${path}[${misfit}]`, what);
}

const isNode = (node: unknown) => isRecord(node) && isId(node.id);
const isLink = (link: unknown) => isRecord(link) && isId(link.source) && isId(link.target);
const isDemand = (demand: unknown) =>
  isRecord(demand) &&
  isId(demand.source) &&
  (demand.destinations === undefined ||
    (Array.isArray(demand.destinations) && demand.destinations.every(isId)));

/** Returns the value as a scenario, or throws an Error whose message is for the user. */
export function asScenario(value: unknown): Scenario {
  expect(isRecord(value), "the whole", "a JSON object");
  const { version, graph, demands = [], placement = [], k = 0 } = value;
  if (typeof version === "number" && version > 2) {
    throw new Error(`This scenario is from a later version of Beamfork (version ${version}).`);
  }
  expect(isRecord(graph), "graph", "an object");
  if (graph.waxman === undefined) {
    expectList(graph.nodes, "graph.nodes", "an object with an id", isNode);
    expectList(graph.links ?? [], "graph.links", "an object with a source and a target", isLink);
  }
  expectList(demands, "demands", "an object with a source and a list of destinations", isDemand);
  expectList(placement, "placement", "an id", isId);
  expect(Number.isInteger(k) && Number(k) >= 0, `k (${JSON.stringify(k)})`, "0, 1, 2, …");

  // The rest of the page counts on both lists being there.
  const scenario = { ...value } as unknown as Scenario;
  if ("nodes" in scenario.graph && !scenario.graph.links) {
    scenario.graph = { ...scenario.graph, links: [] };
  }
  scenario.demands &&= scenario.demands.map((demand) => ({
    ...demand,
    destinations: demand.destinations ?? [],
  }));
  return withVersion(withPrices(scenario));
}

/** Earlier releases kept a router's price, in units of load, as `view.price`. */
function movePrice<T extends { view?: unknown; prices?: unknown }>(fields: T): T {
  if (!isRecord(fields.view) || !("price" in fields.view)) return fields;
  const { price, ...view } = fields.view;
  const isPrice = typeof price === "number" && price >= 0;
  return { ...(isPrice && { prices: { router: price } }), ...fields, view };
}

/** A scene with a view of its own had that view's price or none, and never the talk's. */
function withPrices(before: Scenario): Scenario {
  const scenario = movePrice(before);
  const { talk } = scenario;
  if (scenario.prices === before.prices || !isRecord(talk) || !Array.isArray(talk.scenes)) {
    return scenario;
  }
  const scenes = talk.scenes.map((scene) =>
    isRecord(scene) && isRecord(scene.change) && "view" in scene.change
      ? { ...scene, change: { prices: null, ...movePrice(scene.change) } }
      : scene,
  );
  return { ...scenario, talk: { ...talk, scenes } };
}
