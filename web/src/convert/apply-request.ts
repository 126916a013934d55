import type { Demand, GraphNode, GraphSource, Scenario } from "../../../wasm/scenario.ts";
import { MAX_NODES } from "../formats/limits.ts";
import { NodeFinder } from "../formats/node-finder.ts";
import { quote } from "../formats/wording.ts";
import { withModel } from "../text/model.ts";
import { type Arguments, UsageError } from "./arguments.ts";

/** Lays the flags over the scenario. `--source` or `--to` alone changes the file's one request. */
export function applyRequest(
  read: Scenario,
  { source, to, by, settings, model, prices }: Arguments,
  warn: (text: string) => void,
): Scenario {
  const priced = Object.keys(prices).length
    ? { ...read, prices: { ...read.prices, ...prices } }
    : read;
  const scenario = Object.keys(model).length ? withModel(priced, model) : priced;
  if (source === undefined && to === undefined) return { ...scenario, ...settings };
  const finder = new NodeFinder(nodesOf(scenario.graph), by);
  const destinations = to && [...new Set(to.flatMap((list) => finder.list(list)))];
  const root = source === undefined ? undefined : finder.one(source);
  for (const { word, name, other } of finder.clashes) {
    const taken = `${quote(word)} was taken as an id, that of the node named ${quote(name)}`;
    warn(
      `Warning: ${taken}. It is also the name of node ${quote(other)}; choose with --by name or --by id.`,
    );
  }

  let demand: Demand;
  const [own, ...more] = scenario.demands ?? [];
  if (root !== undefined && destinations) demand = { source: root, destinations };
  else if (!own || more.length > 0) {
    throw new UsageError("give both --source and --to, unless the file has exactly one request");
  } else if (root === undefined) demand = { ...own, destinations: destinations ?? [] };
  else {
    // The old source takes the new one's place, so that the same nodes are joined.
    const swapped = own.destinations.map((id) => (String(id) === root ? own.source : id));
    demand = { ...own, source: root, destinations: swapped };
  }
  return { ...scenario, demands: [demand], ...settings };
}

function nodesOf(graph: GraphSource): GraphNode[] {
  if (!("waxman" in graph)) return graph.nodes;
  return Array.from({ length: Math.min(graph.waxman.nodes, MAX_NODES) }, (_, id) => ({ id }));
}
