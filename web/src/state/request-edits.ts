/** Changes to the budget and to the chosen demand. */

import type { Demand, NodeId, Routing, Scenario } from "../../../wasm/scenario.ts";
import { sideWorker } from "../engine/engine-worker.ts";
import { LIMIT_NAMES, type Limit, withModel } from "../text/model.ts";
import { notify } from "./notices.ts";
import { edit, replaceScenario, scenario, withFields } from "./store.ts";
import { chosenDemand } from "./view.ts";

export const MAX_BUDGET = 10_000;

export const sameId = (a: NodeId, b: NodeId): boolean => String(a) === String(b);

/** A fixed `placement` would hide the budget's effect, so it goes. */
export function setBudget(k: number): void {
  const bounded = Math.max(0, Math.min(MAX_BUDGET, Math.round(k)));
  edit("Change the budget", { k: bounded, placement: undefined }, { merge: true });
}

export function setRouting(routing: Routing): void {
  edit("Change the routing", { routing });
}

/** Without a value, turns the limit off. */
export function setLimit(limit: Limit, value?: number): void {
  const next = withModel(scenario.peek(), { [limit]: value });
  replaceScenario(`Change the ${LIMIT_NAMES[limit]}`, next);
}

const currentDemand = (): Demand | undefined => scenario.peek().demands?.[chosenDemand.peek()];

function editDemand(label: string, change: Pick<Demand, "source" | "destinations">): void {
  const { demands = [], routing } = scenario.peek();
  const before = currentDemand();
  let demand: Demand = { ...before, ...change };
  const fields: Partial<Scenario> = {};
  if (before?.tree) {
    demand = withFields(demand, { tree: treeFor(before, demand) });
  }
  if (routing === "given" && !demand.tree) {
    fields.routing = "shortest-path";
    notify("The given tree does not fit this request, so it now follows shortest paths.");
  }
  edit(label, {
    ...fields,
    demands: before ? demands.with(chosenDemand.peek(), demand) : [demand],
  });
}

/** The given tree, if it still serves the changed demand. */
function treeFor({ tree = [], source }: Demand, changed: Demand): Demand["tree"] {
  const reached = new Set(tree.map(([, child]) => String(child)));
  const fits = changed.destinations.every((id) => reached.has(String(id)));
  return fits && sameId(source, changed.source) ? tree : undefined;
}

export function setSource(id: NodeId): void {
  const destinations = (currentDemand()?.destinations ?? []).filter((other) => !sameId(other, id));
  editDemand("Set the source", { source: id, destinations });
}

export function setRequest(source: NodeId, destinations: NodeId[]): void {
  editDemand("Set the request", { source, destinations });
}

export function clearDestinations(): void {
  const source = currentDemand()?.source;
  if (source !== undefined) editDemand("Clear the destinations", { source, destinations: [] });
}

/** Where there is no demand yet, the node becomes the source of a new one. */
export function toggleDestination(id: NodeId): void {
  const demand = currentDemand();
  if (!demand) {
    setSource(id);
  } else if (sameId(demand.source, id)) {
    notify("That is the source. To move it, choose Source and click another node.");
  } else {
    const others = demand.destinations.filter((other) => !sameId(other, id));
    const added = others.length === demand.destinations.length;
    editDemand(added ? "Add a destination" : "Remove a destination", {
      source: demand.source,
      destinations: added ? [...others, id] : others,
    });
  }
}

export async function sampleDemand(
  graph: Scenario["graph"],
  destinations: number,
  seed: number,
): Promise<Demand | undefined> {
  const request = { graph, destinations, seed };
  return (await sideWorker.call<{ demands: Demand[] }>("sample", request)).demands[0];
}

/** Draws a new source and destinations for the chosen demand. */
export async function randomiseRequest(destinations: number): Promise<void> {
  const { graph } = scenario.peek();
  const demand = await sampleDemand(graph, destinations, Math.floor(Math.random() * 2 ** 31));
  if (!demand || scenario.peek().graph !== graph) return;
  editDemand("Draw a random request", { source: demand.source, destinations: demand.destinations });
}
