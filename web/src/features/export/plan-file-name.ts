import { budgetOf } from "../../engine/request.ts";
import { type Plan, shown } from "../../state/shown.ts";
import { modelOf } from "../../text/model.ts";
import { routingOf } from "../../text/scenario.ts";
import { fileName, slugOf } from "./download.ts";

function wordsOf({ scenario }: Plan): string[] {
  const { metric, placement } = scenario;
  const { dropAndContinue, ...limits } = modelOf(scenario);
  return [
    `k${budgetOf(scenario)}`,
    placement ? `at ${placement.join(" ")}` : "",
    metric === "weight" ? "weights" : "",
    dropAndContinue ? "drops" : "",
    ...Object.entries(limits).map(([name, value]) =>
      value ? name + (value === true ? "" : value) : "",
    ),
  ];
}

/** Says what a file holds, so that a paper's figures do not overwrite each other. */
export function planFileName(plans: Plan[], parts: string[], extension: string): string {
  const tag = shown.peek().tag ?? plans[0]?.name ?? "";
  const routings = plans.map(({ scenario }) => routingOf(scenario));
  const words = [tag, ...new Set([...routings, ...plans.flatMap(wordsOf)]), ...parts];
  return fileName(`-${words.map(slugOf).filter(Boolean).join("-")}.${extension}`);
}
