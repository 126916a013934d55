/** Paces what a search tells the page. */

import type { Advice, ProgressListener, Result } from "../../../wasm/engine.ts";
import type { SearchProgress } from "../engine/protocol.ts";

const REPORT_EVERY_MS = 120;
/** The longest waits before the page is sent a lighter plan, and one with only better bounds. */
const PLAN_WAIT_MS = 500;
const BOUND_WAIT_MS = 1000;

export function progressReporter(
  send: (progress: SearchProgress<Result | Advice>) => void,
  clock: () => number = () => performance.now(),
): ProgressListener<Result | Advice> {
  const began = clock();
  let due = began + REPORT_EVERY_MS;
  let sent: { load: number; time: number } | undefined;

  /** Drawing a large plan takes longer than a report, so not every one may go to the page. */
  function isWorthDrawing({ load }: Result, now: number): boolean {
    if (!sent) return true;
    const wait = load === sent.load ? BOUND_WAIT_MS : Math.min((now - began) / 4, PLAN_WAIT_MS);
    return now - sent.time >= wait;
  }

  return ({ done, best }) => {
    const start = clock();
    if (start < due) return;
    const result = best();
    if (result && "budgets" in result) {
      // Advice under way has no plan to draw.
      send({ done, best: result });
    } else if (result && isWorthDrawing(result, start)) {
      sent = { load: result.load, time: start };
      send({ done, best: result });
    } else {
      send({ done });
    }
    // Building a large result is slow, so it gets at most a tenth of the search's time.
    const now = clock();
    due = now + Math.max(REPORT_EVERY_MS, 10 * (now - start));
  };
}
