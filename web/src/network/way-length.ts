import type { Scenario, Way } from "../../../wasm/engine.ts";
import { weightsCount } from "../text/model.ts";
import { formatLoad } from "./load-unit.ts";

/** Under a reach or a delay bound, the weight is what matters, whatever the metric. */
export function formatWay({ length, weight }: Way, scenario: Scenario): string {
  const byWeight = weightsCount(scenario);
  const metric = byWeight ? "weight" : scenario.metric;
  return formatLoad(byWeight ? weight : length, { ...scenario, metric, demands: [] });
}
