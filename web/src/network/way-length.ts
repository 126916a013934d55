import type { Scenario, Way } from "../../../wasm/engine.ts";
import { modelOf } from "../text/model.ts";
import { formatLoad } from "./load-unit.ts";

/** Under a reach, the weight is what matters, whatever the metric. */
export function formatWay({ length, weight }: Way, scenario: Scenario): string {
  const byWeight = modelOf(scenario).reach !== undefined;
  const metric = byWeight ? "weight" : scenario.metric;
  return formatLoad(byWeight ? weight : length, { ...scenario, metric, demands: [] });
}
