/** A plan in words, for the foot of a figure and the head of the tables. */

import { budgetOf } from "../../engine/request.ts";
import { formatLoad, statedLimits } from "../../network/load-unit.ts";
import type { Plan } from "../../state/shown.ts";
import { modelOf } from "../../text/model.ts";
import { ROUTING_NAMES, routingOf } from "../../text/scenario.ts";
import { againstUnicast, savingIn, verdictOf } from "../../text/verdicts.ts";

/** Such as "Shortest paths, k = 3". */
export function planName({ name, scenario }: Plan): string {
  const routing = ROUTING_NAMES[routingOf(scenario)];
  const counting = scenario.countSource ? " with the source" : "";
  const { directed, dropAndContinue } = modelOf(scenario);
  const switches = [
    dropAndContinue ? ", drop-and-continue" : "",
    ...statedLimits(scenario).map(([limit, value]) => `, ${limit} ${value}`),
    directed ? ", directed" : "",
  ];
  const settings = `${routing}, k = ${budgetOf(scenario)}${counting}${switches.join("")}`;
  if (!name || name === routing) return settings;
  return `${name}. ${settings}`;
}

/** The load, what is proved of it, and the saving. */
export function planSummary(plan: Plan): string {
  const { scenario, result } = plan;
  if (!result) return `${planName(plan)}.`;
  const count = result.demands.length;
  const whose = count > 1 ? `The load of all ${count} demands` : "The load";
  const verdict = plan.verdict ?? verdictOf(scenario, result);
  const saving = savingIn(scenario, result);
  const baseline = saving ? ` (${formatLoad(result.baselineLoad, scenario)})` : "";
  const against = saving === undefined ? "" : `, ${againstUnicast(saving)}${baseline}`;
  return `${planName(plan)}. ${whose} is ${formatLoad(result.load, scenario)} (${verdict})${against}.`;
}
