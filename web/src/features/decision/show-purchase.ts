/** Puts an advised plan on the page. */

import type { Purchase, Result, Routing, Scenario } from "../../../../wasm/engine.ts";
import { EngineWorker } from "../../engine/engine-worker.ts";
import { engineRequest, requestKey } from "../../engine/request.ts";
import { HOLD_MS } from "../../engine/use-solve.ts";
import { amend, edit, scenario as stored } from "../../state/store.ts";
import { isBelow } from "../../text/numbers.ts";
import { sameSet } from "./decision.ts";

const worker = new EngineWorker();

/** Whether a solve for the budget alone ends at this very purchase. */
async function isFoundAlone(scenario: Scenario, { load, diffusing }: Purchase): Promise<boolean> {
  worker.stop();
  const found = await worker.call<Result>("solve", engineRequest(scenario)).catch(() => undefined);
  return found !== undefined && !isBelow(load, found.load) && sameSet(found.diffusing, diffusing);
}

/**
 * Pinned routers stay through later edits, so they are pinned only where a plain solve misses them.
 * Where that takes long to tell, they are pinned until it is known.
 */
export async function showPurchase(
  label: string,
  purchase: Purchase,
  routing?: Routing,
): Promise<void> {
  const change = { k: purchase.k, placement: undefined, ...(routing && { routing }) };
  const isFound = isFoundAlone({ ...stored.peek(), ...change }, purchase);
  const patience = new Promise((resolve) => setTimeout(resolve, HOLD_MS));
  if (await Promise.race([isFound, patience])) return edit(label, change);
  edit(label, { ...change, placement: purchase.diffusing });
  const pinned = requestKey(stored.peek());
  isFound.then(
    (is) => is && requestKey(stored.peek()) === pinned && amend({ placement: undefined }),
  );
}
