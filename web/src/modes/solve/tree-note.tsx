import type { JSX } from "preact";
import type { DemandResult, Result, Scenario } from "../../../../wasm/engine.ts";
import { lengthUnitOf } from "../../network/load-unit.ts";
import { chosenDemandOf } from "../../state/view.ts";
import { capitalised } from "../../text/capitalised.ts";
import { formatNumber, formatPercent, savingOf } from "../../text/numbers.ts";
import { routingOf } from "../../text/scenario.ts";
import { ROUTING_TERMS } from "../../text/terms.ts";
import { Term } from "../../ui/term.tsx";
import { wayNote } from "../../widgets/extremes.tsx";

function costOf({ treeCost, treeLowerBound, treeOptimal }: DemandResult, unit?: string): string {
  if (treeCost === undefined) return "who feeds whom";
  const cost = `cost ${formatNumber(treeCost)}${unit ? ` ${unit}` : ""}`;
  if (treeOptimal) return `${cost}, proved cheapest`;
  if (treeLowerBound === undefined) return cost;
  const gap = formatPercent(savingOf(treeCost, treeLowerBound));
  return `${cost}, bound ${formatNumber(treeLowerBound)}, gap ${gap}`;
}

/** What the routes are. Their figures stay behind the words until another routing is chosen. */
export function TreeNote(props: { scenario: Scenario; result: Result }): JSX.Element | null {
  const { scenario, result } = props;
  const solved = result.demands[chosenDemandOf(scenario)];
  if (!solved) return null;
  const routing = routingOf(scenario);
  const way = result.demands.length === 1 && wayNote(scenario, result);
  const figures = [costOf(solved, lengthUnitOf(scenario)), way].filter(Boolean).join("; ");
  const cost = solved.treeCost === undefined ? "" : " The tree's cost counts each link once.";
  const means = ROUTING_TERMS[routing] + cost;
  if (routing !== "shortest-path") return <Term means={means}>{figures}</Term>;
  return <Term means={`${means} ${capitalised(figures)}.`}>of shortest paths</Term>;
}
