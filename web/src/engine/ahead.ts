/** Solves scenarios before they are asked for, in a worker of its own. */

import type { Result, Scenario } from "../../../wasm/engine.ts";
import { type CallOptions, EngineWorker, isAbort } from "./engine-worker.ts";
import { solveAmongBudgets } from "./other-budgets.ts";
import { engineRequest, requestKey } from "./request.ts";

const worker = new EngineWorker();
/** Undefined for a refusal, which the solve that is asked for will report. */
const answers = new Map<string, Result | undefined>();
let wanted = new Map<string, Scenario>();
let running: { key: string; abort: AbortController } | undefined;

async function solveNext(): Promise<void> {
  const [key, scenario] = [...wanted].find(([one]) => !answers.has(one)) ?? [];
  if (key === running?.key) return;
  running?.abort.abort();
  running = key ? { key, abort: new AbortController() } : undefined;
  if (!key || !scenario) return;
  try {
    const options = { signal: running?.abort.signal };
    answers.set(key, await worker.call<Result>("solve", engineRequest(scenario), options));
  } catch (error) {
    if (isAbort(error)) return;
    answers.set(key, undefined);
  }
  solveNext();
}

/** Solves these in order, and forgets the answers to all others. */
export function solveAhead(scenarios: Scenario[]): void {
  wanted = new Map(scenarios.map((one) => [requestKey(one), one]));
  for (const key of answers.keys()) if (!wanted.has(key)) answers.delete(key);
  solveNext();
}

export const solvedAhead = (scenario: Scenario): Result | undefined =>
  answers.size ? answers.get(requestKey(scenario)) : undefined;

/** Runs an operation on a scenario, unless it has been solved ahead. */
export function answerTo<Answer>(
  operation: string,
  scenario: Scenario,
  by: EngineWorker,
  options: CallOptions,
): Promise<Answer> {
  if (operation !== "solve") return by.call<Answer>(operation, engineRequest(scenario), options);
  const ready = solvedAhead(scenario);
  const answer = ready ? Promise.resolve(ready) : solveAmongBudgets(scenario, by, options);
  return answer as Promise<Answer>;
}
