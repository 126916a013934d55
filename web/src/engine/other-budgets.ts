/**
 * Once the budget of a quick problem has moved, solves it for the other budgets too. A slider's next
 * move is then drawn in its own frame, where a worker's answer would come a frame later.
 */

import type { Result, Scenario } from "../../../wasm/engine.ts";
import { limitsOf } from "../text/model.ts";
import type { CallOptions, EngineWorker } from "./engine-worker.ts";
import { engineRequest, isSearch, requestKey } from "./request.ts";

const MOST_NODES = 1000;
const BUDGETS = Array.from({ length: 33 }, (_, k) => k);

type Solver = Pick<EngineWorker, "call">;

/** Each worker's last problem, with its results by k. */
const known = new WeakMap<Solver, { problem: string; results: Map<number, Result> }>();

function isQuick(scenario: Scenario): boolean {
  const { graph, placement } = scenario;
  const nodes = "waxman" in graph ? graph.waxman.nodes : graph.nodes.length;
  return nodes <= MOST_NODES && !placement && !isSearch(scenario) && !limitsOf(scenario).length;
}

const problemOf = (scenario: Scenario): string => requestKey({ ...scenario, k: undefined });

function resultsFor(scenario: Scenario, by: Solver): Map<number, Result> | undefined {
  const last = known.get(by);
  return last?.problem === problemOf(scenario) ? last.results : undefined;
}

export const solvedAmongBudgets = (scenario: Scenario, by: Solver): Result | undefined =>
  resultsFor(scenario, by)?.get(scenario.k ?? 0);

/** Solves the scenario. The work on other budgets goes on until `options.signal` aborts. */
export function solveAmongBudgets(
  scenario: Scenario,
  by: Solver,
  options: CallOptions,
): Promise<Result> {
  const request = engineRequest(scenario);
  const { k = 0 } = scenario;
  if (!BUDGETS.includes(k) || !isQuick(scenario)) return by.call("solve", request, options);
  const results = resultsFor(scenario, by) ?? new Map<number, Result>();
  known.set(by, { problem: problemOf(scenario), results });

  async function solveOthers(): Promise<void> {
    for (const other of BUDGETS.toSorted((a, b) => Math.abs(a - k) - Math.abs(b - k))) {
      if (results.has(other)) continue;
      const { signal } = options;
      results.set(other, await by.call("solve", { ...request, k: other }, { signal }));
    }
  }

  const ready = results.get(k);
  const answer = ready ? Promise.resolve(ready) : by.call<Result>("solve", request, options);
  answer
    .then((result) => (results.set(k, result).size > 1 ? solveOthers() : undefined))
    // The caller hears of its own failure; that of another budget is met when it is asked for.
    .catch(() => {});
  return answer;
}
