import type { Graph, Metric, Routing, Scenario } from "../../../wasm/scenario.ts";
import { plural } from "./numbers.ts";

/** How many of the routings, from the first, most users need. */
export const MAIN_ROUTINGS = 3;

export const ROUTING_NAMES: Record<Routing, string> = {
  "shortest-path": "Shortest paths",
  steiner: "Best Steiner tree",
  joint: "Joint routing",
  "best-shortest-path": "Best shortest paths",
  "takahashi-matsuyama": "Takahashi–Matsuyama",
  "distance-network": "Distance network",
  given: "Given tree",
};

export const METRIC_NAMES: Record<Metric, string> = { hops: "Hops", weight: "Weights" };

/** What weights in this unit are called. */
export const weightsName = (unit?: string): string =>
  unit === "km" ? "kilometres" : (unit ?? "weights");

export const routingOf = ({ routing }: Scenario): Routing => routing ?? "shortest-path";

/** Whether routes are chosen together with the routers, and so need not form a tree. */
export const choosesRoutes = ({ routing }: Scenario): boolean =>
  routing === "joint" || routing === "best-shortest-path";

export const treeTitleOf = (scenario: Scenario): string =>
  choosesRoutes(scenario) ? "Router hierarchy" : "Tree";

/** "Given tree" is offered only where the scenario has one. */
export function routingsFor(scenario: Scenario): Partial<Record<Routing, string>> {
  const { given, ...others } = ROUTING_NAMES;
  const hasTrees = scenario.demands?.length && scenario.demands.every(({ tree }) => tree);
  return hasTrees || scenario.routing === "given" ? ROUTING_NAMES : others;
}

export const titleOf = ({ title }: Scenario): string =>
  (typeof title === "string" && title.trim()) || "Untitled network";

export const sizeOf = ({ nodes, links }: Graph): string =>
  `${plural(nodes.length, "node")}, ${plural(links.length, "link")}`;

/** A number alone would not read as a name in a sentence. */
export const spokenName = (name: string): string => name.replace(/^\d+$/, "node $&");
