/** What a load is counted in. */

import type { Graph, GraphSource, Scenario } from "../../../wasm/scenario.ts";
import { LIMIT_NAMES, type Limit, limitsOf, modelOf } from "../text/model.ts";
import { formatExactly, formatNumber } from "../text/numbers.ts";
import { kilometresBetween, placeOf } from "./projection.ts";

const LONGEST_UNIT = 12;

const weightUnits = new WeakMap<Graph, string | undefined>();

/** Files round their lengths and positions, and differ on the Earth's radius. */
function weighsGreatCircles({ nodes, links }: Graph): boolean {
  const places = new Map(nodes.map((node) => [String(node.id), placeOf(node)]));
  let measured = 0;
  for (const { source, target, weight } of links) {
    const [a, b] = [places.get(String(source)), places.get(String(target))];
    if (weight === undefined) return false;
    if (!a || !b) continue;
    const length = kilometresBetween(a, b);
    if (Math.abs(weight - length) > 0.5 + 0.01 * length) return false;
    if (length > 1) measured++;
  }
  return 2 * measured > links.length;
}

/** The unit of the links' weights, where it is known. */
export function weightUnitOf(graph: GraphSource): string | undefined {
  if (!("nodes" in graph)) return undefined;
  const stated = graph.weightUnit;
  if (typeof stated === "string" && stated && stated.length <= LONGEST_UNIT) return stated;
  if (!weightUnits.has(graph)) weightUnits.set(graph, weighsGreatCircles(graph) ? "km" : undefined);
  return weightUnits.get(graph);
}

/** The unit of a circuit's length, where it is known. */
export function lengthUnitOf({ metric, graph }: Scenario): string | undefined {
  return metric === "weight" ? weightUnitOf(graph) : "hops";
}

/** A load is a length times a bandwidth, and a bandwidth has no known unit. */
export function loadUnitOf(scenario: Scenario, load?: number): string | undefined {
  if (scenario.demands?.some(({ bandwidth = 1 }) => bandwidth !== 1)) return undefined;
  const unit = lengthUnitOf(scenario);
  return unit === "hops" && load === 1 ? "hop" : unit;
}

const withUnit = (value: string, unit?: string): string => (unit ? `${value} ${unit}` : value);

/** Such as "24,920 km". */
export const formatLoad = (load: number, scenario: Scenario): string =>
  withUnit(formatNumber(load), loadUnitOf(scenario, load));

/** Light in fibre takes about 4.9 microseconds a kilometre. */
const MS_PER_KM = 0.0049;

/** The time that light takes, where the weights are kilometres. */
export const formatDelay = (weight: number, { graph }: Scenario): string | undefined =>
  weightUnitOf(graph) === "km"
    ? `${formatNumber(Number((weight * MS_PER_KM).toPrecision(3)))} ms`
    : undefined;

/** A reach and a delay are in weight, whatever the metric. Such as "2,000 km (9.8 ms)". */
export function formatLimitValue(
  scenario: Scenario,
  limit: Limit,
  value: number,
  format = formatExactly,
): string {
  if (limit === "fanOut" || limit === "capacity") return format(value);
  const delay = limit === "delayBound" && formatDelay(value, scenario);
  return withUnit(format(value), weightUnitOf(scenario.graph)) + (delay ? ` (${delay})` : "");
}

/** Empty where the limit is off, or is no number. */
export function formatLimit(scenario: Scenario, limit: Limit): string {
  const value = modelOf(scenario)[limit];
  return typeof value === "number" ? formatLimitValue(scenario, limit, value) : "";
}

/** Each limit that is on, with its name and value. */
export function statedLimits(scenario: Scenario): [name: string, value: string][] {
  const { graph } = scenario;
  const varies = "links" in graph && graph.links.some(({ capacity }) => capacity !== undefined);
  return limitsOf(scenario).map((limit) => [
    LIMIT_NAMES[limit],
    formatLimit(scenario, limit) + (limit === "capacity" && varies ? " or a link's own" : ""),
  ]);
}
