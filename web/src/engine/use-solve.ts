import { useEffect, useState } from "preact/hooks";
import type { Result, Scenario } from "../../../wasm/engine.ts";
import { type EngineWorker, isAbort, sideWorker } from "./engine-worker.ts";
import { engineRequest, requestKey } from "./request.ts";

export interface SideCall<Answer> {
  /** The scenario that `result` or `error` belongs to: while `pending`, an earlier one. */
  scenario?: Scenario;
  result?: Answer;
  error?: Error;
  pending: boolean;
}

/** For this long the previous answer is kept, so that quick changes do not flicker. */
export const HOLD_MS = 350;

/**
 * Runs an engine operation on a scenario, and again whenever its content changes; a newer call
 * cancels an older one. `scenario.graph` is compared by identity, so memoise a derived graph.
 */
export function useEngine<Answer>(
  operation: string,
  scenario: Scenario | undefined,
  worker: EngineWorker = sideWorker,
): SideCall<Answer> {
  const key = scenario && `${operation} ${requestKey(scenario)}`;
  const [last, setLast] = useState<Omit<SideCall<Answer>, "pending"> & { key?: string }>({});

  useEffect(() => {
    if (!scenario) return setLast({});
    const abort = new AbortController();
    const expiry = setTimeout(() => setLast({}), HOLD_MS);
    const settle = (outcome: { result: Answer } | { error: Error }) => {
      clearTimeout(expiry);
      setLast({ key, scenario, ...outcome });
    };
    worker.call<Answer>(operation, engineRequest(scenario), { signal: abort.signal }).then(
      (result) => settle({ result }),
      (error) => isAbort(error) || settle({ error }),
    );
    return () => {
      clearTimeout(expiry);
      abort.abort();
    };
  }, [key]);

  if (!scenario) return { pending: false };
  const pending = last.key !== key;
  const { result, error } = last;
  return { scenario: pending ? last.scenario : scenario, result, error, pending };
}

/** Solves a variant of the scenario beside the main solve. */
export const useSolve = (scenario: Scenario | undefined, worker?: EngineWorker): SideCall<Result> =>
  useEngine<Result>("solve", scenario, worker);
