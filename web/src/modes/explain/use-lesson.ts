import { useMemo } from "preact/hooks";
import type { Result, Scenario, Trace } from "../../../../wasm/engine.ts";
import { EngineWorker } from "../../engine/engine-worker.ts";
import { onFoundTrees } from "../../engine/found-trees.ts";
import { budgetOf } from "../../engine/request.ts";
import { useEngine, useSolve } from "../../engine/use-solve.ts";
import type { Network } from "../../network/network.ts";
import { shortLabel } from "../../picture/text.ts";
import { networkOf, nodeName } from "../../state/network-of.ts";
import { demandCaption, type Plan } from "../../state/shown.ts";
import { solution } from "../../state/solution.ts";
import { chosenDemandOf, modeState } from "../../state/view.ts";
import { limitsOf, modelOf } from "../../text/model.ts";
import { type Lesson, lessonOf } from "./lesson.ts";

/** What is explained of a request whose tables are too large. */
export const EXCERPT = { destinations: 12, k: 4 };

const worker = new EngineWorker();

export const isExcerpt = (): boolean => modeState("explain").excerpt === true;

/** The engine traces a scenario's first demand, so the chosen one goes alone. */
function requestFor(scenario: Scenario, result: Result | undefined): Scenario | undefined {
  // A limit is refused whatever the tree, so there is none to wait for.
  const isSearched = scenario.routing === "steiner" && !limitsOf(scenario).length;
  if (isSearched && !result) return undefined;
  const routed = isSearched && result ? onFoundTrees(scenario, result) : scenario;
  const demand = routed.demands?.[chosenDemandOf(scenario)];
  const most = isExcerpt() ? EXCERPT : { destinations: Infinity, k: Infinity };
  return {
    ...routed,
    placement: undefined,
    k: Math.min(budgetOf(scenario), most.k),
    demands: demand && [
      {
        ...demand,
        bandwidth: undefined,
        destinations: demand.destinations.slice(0, most.destinations),
      },
    ],
  };
}

/** Says how the lesson's request differs from the scenario's. */
function explainedName(scenario: Scenario): string {
  const { demands = [] } = scenario;
  const index = chosenDemandOf(scenario);
  const parts = [
    "Explain's answer",
    demands.length > 1 && `for ${demandCaption(scenario, index)}, as if alone`,
    (demands[index]?.bandwidth ?? 1) !== 1 && "per unit of bandwidth",
    isExcerpt() && `for at most ${EXCERPT.destinations} destinations`,
  ];
  return parts.filter(Boolean).join(", ");
}

export function useLesson(): { plan: Plan; lesson?: Lesson; network?: Network; error?: Error } {
  const { scenario, result } = solution.value;
  const request = requestFor(scenario, result);
  const traced = useEngine<Trace>("explain", request, worker);
  const answer = useSolve(traced.result && request, worker);
  const name = explainedName(scenario);
  const plan = { name, scenario: answer.scenario ?? scenario, result: answer.result };
  const network = traced.scenario && networkOf(traced.scenario);
  const explained = traced.scenario ?? scenario;
  const droppable = new Set(
    modelOf(explained).dropAndContinue ? explained.demands?.[0]?.destinations.map(String) : [],
  );
  const lesson = useMemo(
    () =>
      network &&
      traced.result &&
      lessonOf(
        traced.result,
        (id) => ({
          label: shortLabel(nodeName(id, network)),
          row: network.y[network.index.get(id) ?? -1] ?? 0,
          router: network.graph.nodes[network.index.get(id) ?? -1]?.router,
        }),
        droppable,
      ),
    [network, traced.result],
  );
  return { plan, lesson, network, error: request ? traced.error : solution.value.error };
}
