/** How much of each limit a plan uses, and where it comes up against one. */

import { greatest, group, max, min, rollup, sum } from "d3";
import type { DemandResult, Graph, GraphLink, Result, Scenario } from "../../../wasm/engine.ts";
import { type Limit, modelOf } from "../text/model.ts";
import { isBelow, roundUp } from "../text/numbers.ts";
import { pathFinder } from "./circuit-paths.ts";
import type { LinkEnds } from "./link-ends.ts";

/** A way seldom meets a bound exactly, so one from this share of it on is marked. */
const NEAR_BOUND = 0.95;

export interface Planned {
  scenario: Scenario;
  /** The scenario's, spelled out. */
  graph: Graph;
  result: Result;
}

/** The bandwidth of all circuits in one direction of a link. */
export interface Flow {
  ends: LinkEnds;
  bandwidth: number;
  capacity: number;
}

const keyOf = (from: unknown, to: unknown): string => JSON.stringify([`${from}`, `${to}`]);

/** Of parallel links the engine takes the lightest, and of those the widest. */
function linkFinder({ scenario, graph }: Planned) {
  const { directed, capacity: usual = Infinity } = modelOf(scenario);
  const links = new Map<string, { weight: number; capacity: number }>();
  const offer = (key: string, { weight = 1, capacity: own }: GraphLink) => {
    const capacity = typeof own === "number" ? own : usual;
    const kept = links.get(key);
    if (!kept || (weight - kept.weight || kept.capacity - capacity) < 0) {
      links.set(key, { weight, capacity });
    }
  };
  for (const link of graph.links) {
    offer(keyOf(link.source, link.target), link);
    if (!directed) offer(keyOf(link.target, link.source), link);
  }
  return (from: unknown, to: unknown) =>
    links.get(keyOf(from, to)) ?? { weight: 0, capacity: usual };
}

export function flowsOf(planned: Planned): Flow[] {
  const linkOf = linkFinder(planned);
  const flows = new Map<string, Flow>();
  planned.result.demands.forEach(({ arcs }, i) => {
    const each = planned.scenario.demands?.[i]?.bandwidth ?? 1;
    for (const { from, to, circuits } of arcs) {
      const bandwidth = (flows.get(keyOf(from, to))?.bandwidth ?? 0) + circuits * each;
      const { capacity } = linkOf(from, to);
      flows.set(keyOf(from, to), { ends: [from, to], bandwidth, capacity });
    }
  });
  return [...flows.values()];
}

export const fullestFlow = (planned: Planned): Flow | undefined =>
  greatest(flowsOf(planned), ({ bandwidth, capacity }) => bandwidth / capacity);

/** For each demand, the weight of the way from its source to each node that it serves. */
export function waysOf(planned: Planned): Map<string, number>[] {
  const linkOf = linkFinder(planned);
  return planned.result.demands.map((solved, i) => {
    const pathOf = pathFinder(solved);
    const started = group(solved.circuits, ({ from }) => from);
    const source = String(planned.scenario.demands?.[i]?.source);
    const [ways, dropped] = [new Map([[source, 0]]), new Map<string, number>()];
    // The loop also visits the nodes that it adds.
    for (const [start, before] of ways) {
      for (const circuit of started.get(start) ?? []) {
        const [path, drops] = [pathOf(circuit), new Set(circuit.drops)];
        let way = before;
        path.slice(1).forEach((node, step) => {
          way += linkOf(path[step], node).weight;
          if (drops.delete(node)) dropped.set(node, way);
        });
        ways.set(circuit.to, way);
      }
    }
    return new Map([...dropped, ...ways]);
  });
}

/**
 * A limit to start from: the plan's own value, rounded up. Without a plan, one that is too loose to
 * be the cause of that.
 */
export function firstLimit(limit: Limit, plan: Omit<Planned, "result"> & { result?: Result }) {
  const { scenario, graph, result } = plan;
  const { demands = [] } = scenario;
  const planned = result && { ...plan, result };
  const weights = graph.links.map(({ weight = 1 }) => weight);
  const values: Record<Limit, () => number | undefined> = {
    // Every link is within this one.
    reach: () => Number((2 * (max(weights) || 1)).toPrecision(2)),
    fanOut: () => result?.largestFanOut?.circuits ?? max(demands, (d) => d.destinations.length),
    delayBound: () => (planned ? max(waysOf(planned), (ways) => max(ways.values())) : sum(weights)),
    capacity: () =>
      planned
        ? max(flowsOf(planned), ({ bandwidth }) => bandwidth)
        : sum(demands, ({ bandwidth = 1, destinations }) => bandwidth * destinations.length),
  };
  return roundUp(values[limit]() || 1, 3);
}

const routersAt = (fanOut: number, { circuits }: DemandResult, source: string): string[] =>
  [
    ...rollup(
      circuits,
      ({ length }) => length,
      ({ from }) => from,
    ),
  ].flatMap(([node, count]) => (count >= fanOut && node !== source ? node : []));

/** Those of the demands with these indices. A full link has no room for any demand's circuit. */
export function atTheirLimit(planned: Planned, indices: number[]) {
  const { scenario, result } = planned;
  const { fanOut, delayBound, capacity } = modelOf(scenario);
  const { demands = [] } = scenario;
  const ways = delayBound ? waysOf(planned) : [];
  const thinnest = min(demands, ({ bandwidth = 1 }) => bandwidth) ?? 1;
  return {
    atFanOut: indices.flatMap((i) => {
      const solved = result.demands[i];
      return fanOut && solved ? routersAt(fanOut, solved, String(demands[i]?.source)) : [];
    }),
    atDelay: indices.flatMap((i) =>
      (delayBound && demands[i] ? demands[i].destinations.map(String) : []).filter(
        (id) => (ways[i]?.get(id) ?? 0) >= NEAR_BOUND * Number(delayBound),
      ),
    ),
    fullLinks: (capacity ? flowsOf(planned) : []).flatMap((flow) =>
      isBelow(flow.capacity, flow.bandwidth + thinnest) ? [flow.ends] : [],
    ),
  };
}
