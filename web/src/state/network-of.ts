/** The drawable network of a scenario. Generating and laying out happen in a worker. */

import { computed, type Signal, signal } from "@preact/signals";
import type { Graph, GraphSource, Scenario } from "../../../wasm/scenario.ts";
import { EngineWorker } from "../engine/engine-worker.ts";
import type { Positions } from "../network/layout.ts";
import {
  distinctNames,
  layoutsOf,
  type Network,
  nameOfNode,
  topologyOf,
  withOwnPositions,
  withPositions,
} from "../network/network.ts";
import { messageOf } from "./notices.ts";
import { scenario } from "./store.ts";
import { viewOf } from "./view.ts";

type Outcome = { network?: Network; failure?: string };

const worker = new EngineWorker();
const outcomes = new WeakMap<GraphSource, Map<string, Signal<Outcome>>>();

export function layoutSeedOf(source: Scenario): number {
  const { layoutSeed } = viewOf(source);
  return Number.isInteger(layoutSeed) ? Number(layoutSeed) : 1;
}

function prepare(graph: Graph, wanted: unknown, seed: number): Network | Promise<Network> {
  const topology = topologyOf(graph);
  const layouts = layoutsOf(graph);
  const layout = layouts.find((kind) => kind === wanted) ?? layouts[0] ?? "force";
  if (layout !== "force") return withOwnPositions(topology, layout);
  return worker
    .call<Positions>("layout", { count: topology.ids.length, ends: [...topology.ends], seed })
    .then((positions) => withPositions(topology, layout, positions));
}

function outcomeOf(source: Scenario): Outcome {
  const { graph } = source;
  const [wanted, seed] = [viewOf(source).layout, layoutSeedOf(source)];
  const key = JSON.stringify([wanted, seed]);
  const byLayout = outcomes.get(graph) ?? new Map<string, Signal<Outcome>>();
  outcomes.set(graph, byLayout);
  const known = byLayout.get(key);
  if (known) return known.value;

  const work =
    "waxman" in graph
      ? worker
          .call<{ graph: Graph }>("generate", { graph })
          .then((answer) => prepare(answer.graph, wanted, seed))
      : prepare(graph, wanted, seed);
  const outcome = signal<Outcome>(work instanceof Promise ? {} : { network: work });
  byLayout.set(key, outcome);
  if (work instanceof Promise) {
    work
      .then((network): Outcome => ({ network }))
      .catch((error): Outcome => ({ failure: messageOf(error) }))
      .then((settled) => {
        outcome.value = settled;
      });
  }
  return outcome.value;
}

/** Undefined until it is ready; a component that calls this is drawn again then. */
export const networkOf = (source: Scenario): Network | undefined => outcomeOf(source).network;

export const networkFailureOf = (source: Scenario): string | undefined => outcomeOf(source).failure;

/** The network of the store's scenario. */
export const network = computed(() => networkOf(scenario.value));

/** A node's name, or else its id; both where several nodes share the name. */
export function nodeName(id: string | number, within: Network | undefined = network.value): string {
  return (within && distinctNames(within)[within.index.get(String(id)) ?? -1]) ?? String(id);
}

const ownNames = new WeakMap<Graph, string[]>();

/** Like `nodeName`, but spelled as in the scenario: for files that programs read. */
export function exportedName(
  id: string | number,
  within: Network | undefined = network.value,
): string {
  if (!within) return String(id);
  const names = ownNames.get(within.graph) ?? within.graph.nodes.map(nameOfNode);
  ownNames.set(within.graph, names);
  return (
    distinctNames({ ids: within.ids, names })[within.index.get(String(id)) ?? -1] ?? String(id)
  );
}
