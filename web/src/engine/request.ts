import { EngineError, type Graph, type GraphSource, type Scenario } from "../../../wasm/engine.ts";
import { modelOf } from "../text/model.ts";
import { choosesRoutes } from "../text/scenario.ts";

const graphNumbers = new WeakMap<object, number>();
/** By its list of links, which an edit of nodes keeps: the graph that was last numbered. */
const lastWithLinks = new WeakMap<object, Graph>();
let graphCount = 0;

/** A solve reads neither a node's price nor its position. */
const solveAlike = (a: Graph, b: Graph): boolean =>
  a.nodes.length === b.nodes.length &&
  a.nodes.every((node, i) =>
    (["id", "name", "label", "router"] as const).every((key) => node[key] === b.nodes[i]?.[key]),
  );

/** Graphs are never changed in place, so each is looked at once. */
function numberOf(graph: GraphSource): number | undefined {
  if (!graphNumbers.has(graph) && !("waxman" in graph)) {
    const last = lastWithLinks.get(graph.links);
    if (last && solveAlike(last, graph)) graphNumbers.set(graph, graphNumbers.get(last) ?? 0);
    lastWithLinks.set(graph.links, graph);
  }
  if (!graphNumbers.has(graph)) graphNumbers.set(graph, ++graphCount);
  return graphNumbers.get(graph);
}

/** The part of a scenario that can change a solve's answer. */
export function engineRequest(scenario: Scenario): Scenario {
  const { title, description, example, view, talk, experiment, prices, ...request } = scenario;
  return request;
}

/** Equal keys mean equal answers. */
export function requestKey(scenario: Scenario): string {
  const { graph, demands, ...rest } = engineRequest(scenario);
  // A demand's name, and whether it is hidden, change no answer.
  const requests = demands?.map((one) => [one.source, one.destinations, one.bandwidth, one.tree]);
  return `${numberOf(graph)} ${JSON.stringify([rest, requests])}`;
}

/** The scenario's k, with the engine's default. */
export const budgetOf = ({ k, placement, countSource }: Scenario): number =>
  k ?? (placement ? placement.length + (countSource ? 1 : 0) : 0);

/** Whether the engine found no plan within the budget that meets the limits. */
export const isInfeasible = (error: unknown): error is EngineError =>
  error instanceof EngineError && error.code === "infeasible";

/** Whether solving is a seeded search, bounded by `effort`. */
export function isSearch(scenario: Scenario): boolean {
  const { reach, fanOut, capacity } = modelOf(scenario);
  if (reach && (fanOut || capacity)) return true;
  return (
    scenario.routing === "steiner" || choosesRoutes(scenario) || (scenario.demands?.length ?? 0) > 1
  );
}
