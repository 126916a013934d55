/** Solves the scenario whenever it changes. */

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { EngineError, type Result, type Scenario } from "../../../wasm/engine.ts";
import { answerTo } from "../engine/ahead.ts";
import { EngineWorker, isAbort } from "../engine/engine-worker.ts";
import { solvedAmongBudgets } from "../engine/other-budgets.ts";
import { requestKey } from "../engine/request.ts";
import { HOLD_MS } from "../engine/use-solve.ts";
import { showError } from "./notices.ts";
import { scenario } from "./store.ts";

export interface Solution {
  /** The scenario that `result` belongs to. For a moment after a change, the one before. */
  scenario: Scenario;
  /** During a search, the best so far. */
  result?: Result;
  error?: Error;
  /** The engine is at work on the store's scenario. */
  pending: boolean;
  /** Set once a solve has taken long enough to show: the share done, where known. */
  progress?: { done?: number };
}

const worker = new EngineWorker();
const key = computed(() => requestKey(scenario.value));
const attempts = signal(0);
const latest = signal<Solution & { key?: string }>({ scenario: scenario.peek(), pending: true });
let stopSolving: (() => void) | undefined;

/** A scenario and its result, always a matching pair. Draw from this, and edit the store. */
export const solution = computed<Solution>(() =>
  latest.value.key === key.value
    ? { ...latest.value, scenario: scenario.value }
    : { ...latest.value, pending: true },
);

function solve(request: Scenario, ownKey: string, mayRetry: boolean): void {
  const abort = new AbortController();
  const expiry = setTimeout(() => publish({ pending: true, progress: {} }), HOLD_MS);
  let best: Result | undefined;

  function publish(state: Omit<Solution, "scenario">): void {
    clearTimeout(expiry);
    if (!abort.signal.aborted) latest.value = { ...state, key: ownKey, scenario: request };
  }

  stopSolving = () => {
    clearTimeout(expiry);
    abort.abort();
  };
  // At once, so that the page is not drawn as pending first.
  const ready = solvedAmongBudgets(request, worker);
  if (ready) publish({ pending: false, result: ready });
  answerTo<Result>("solve", request, worker, {
    signal: abort.signal,
    onProgress(progress) {
      best = progress.best ?? best;
      publish({ pending: true, result: best, progress: { done: progress.done } });
    },
  })
    .then((result) => ready ?? publish({ pending: false, result }))
    .catch((error) => {
      if (isAbort(error)) return;
      const died = error instanceof EngineError && error.code === "worker-died";
      if (!died || !mayRetry) return publish({ pending: false, error });
      clearTimeout(expiry);
      showError(`${error.message} It has been restarted, and your scenario is kept.`);
      solve(request, ownKey, false);
    });
}

export function startSolving(): void {
  // The network is drawn while the worker starts.
  latest.value = { scenario: scenario.peek(), pending: true };
  effect(() => {
    attempts.value;
    const ownKey = key.value;
    untracked(() => solve(scenario.value, ownKey, true));
    return () => stopSolving?.();
  });
}

/** Stops a search and keeps its best result so far. */
export function cancelSolve(): void {
  const { result, pending, progress } = solution.peek();
  if (!pending || !progress) return;
  stopSolving?.();
  latest.value = {
    key: key.peek(),
    scenario: scenario.peek(),
    pending: false,
    result: result && { ...result, cancelled: true },
  };
}

export function solveAgain(): void {
  batch(() => {
    latest.value = { ...latest.peek(), error: undefined, pending: true };
    attempts.value++;
  });
}
