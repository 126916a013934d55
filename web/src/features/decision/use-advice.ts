/** Asks the engine for advice on the store's scenario, and again when the question changes. */

import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Advice, Scenario } from "../../../../wasm/engine.ts";
import { EngineWorker, isAbort } from "../../engine/engine-worker.ts";
import type { SearchProgress } from "../../engine/protocol.ts";
import { engineRequest, requestKey } from "../../engine/request.ts";
import { HOLD_MS, type SideCall } from "../../engine/use-solve.ts";
import { nodeName } from "../../state/network-of.ts";
import { scenario as stored } from "../../state/store.ts";
import { pricesOf } from "../../text/money.ts";
import { type Decision, decisionOf, sitePricesOf, withKnownRows } from "./decision.ts";

export const decisionWorker = new EngineWorker();

export interface AdviceCall extends SideCall<Advice> {
  /** The latest advice: during the search, the best so far. */
  decision?: Decision;
  /** It answers an earlier question, and stays so that the dialog does not go blank. */
  isStale: boolean;
}

/** The budget only gives the search a start. */
const problemOf = (scenario: Scenario): string =>
  requestKey({ ...scenario, k: undefined, placement: undefined });

/** The currency is only a word. */
function questionOf(scenario: Scenario): string {
  const { router, load } = pricesOf(scenario);
  return JSON.stringify([problemOf(scenario), router, load, [...sitePricesOf(scenario)]]);
}

type Status = Pick<AdviceCall, "pending" | "progress" | "error" | "cancel"> & { question?: string };

export function useAdvice(): AdviceCall {
  const scenario = stored.value;
  const question = useMemo(() => questionOf(scenario), [scenario]);
  const [answer, setAnswer] = useState<{ question: string; scenario: Scenario; advice: Advice }>();
  const [status, setStatus] = useState<Status>({ pending: true });
  const [attempt, setAttempt] = useState(0);

  const finished = useRef<{ problem: string; advice: Advice }>(undefined);

  useEffect(() => {
    const problem = problemOf(scenario);
    const known = finished.current?.problem === problem ? finished.current.advice : undefined;
    const abort = new AbortController();
    let best: Advice | undefined;
    const soFar = () => (best && known ? withKnownRows(scenario, best, known) : best);
    // A quick answer takes the place of the last one in a single step.
    let isHolding = answer !== undefined;
    const show = (advice: Advice | undefined, now: Status) => {
      if (advice) setAnswer({ question, scenario, advice });
      setStatus({ ...now, question });
    };
    const onProgress = (progress: Partial<SearchProgress<Advice>>) => {
      best = progress.best ?? best;
      if (!isHolding) show(soFar(), { pending: true, progress: { done: progress.done }, cancel });
    };
    const expiry = setTimeout(() => {
      isHolding = false;
      onProgress({});
    }, HOLD_MS);
    const stop = () => {
      clearTimeout(expiry);
      abort.abort();
    };
    const settle = (advice?: Advice, error?: Error) => {
      clearTimeout(expiry);
      if (advice && !advice.cancelled) finished.current = { problem, advice };
      show(advice, { pending: false, error });
    };
    const cancel = () => {
      stop();
      settle(best && { ...(soFar() ?? best), cancelled: true });
    };
    setStatus({ pending: true, question });
    const request = { ...engineRequest(scenario), prices: scenario.prices };
    decisionWorker
      .call<Advice, Advice>("advise", request, { signal: abort.signal, onProgress })
      .then(settle, (error) => isAbort(error) || settle(undefined, error));
    return stop;
  }, [question, attempt]);

  const isStale = answer?.question !== question;
  const about = isStale ? answer?.scenario : scenario;
  const decision = useMemo(
    () => answer && about && decisionOf(about, answer.advice, nodeName),
    [answer, about],
  );
  return {
    ...(status.question === question ? status : { pending: true }),
    result: isStale ? undefined : answer?.advice,
    restart: () => setAttempt(attempt + 1),
    decision,
    isStale,
  };
}
