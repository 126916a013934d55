/** An outage in words. */

import type { Result } from "../../../../wasm/result.ts";
import { formatNumber, isBelow, plural } from "../../text/numbers.ts";
import type { Outage, Relief } from "./outage.ts";

export const RELIEFS: Record<Relief, { cause: string; lesson: string }> = {
  routes: {
    cause: "the cut changed the tree",
    lesson:
      "This routing chooses by length, not by load, and the detours happen to be lighter. Joint routing may take them with nothing cut.",
  },
  pinned: {
    cause: "they were pinned",
    lesson: "The routers were pinned away from their best places. The gain needs no cut.",
  },
  lost: {
    cause: "they now serve fewer",
    lesson: "The routers were placed for every destination. Those left have better places.",
  },
  search: {
    cause: "the first plan was not proved",
    lesson: "The search had not proved its plan, and did better after the cut.",
  },
};

/** Each demand's destinations count apart. */
export function servedBy({ demands }: Result, destinations: number): number {
  return demands.reduce((sum, { unreachable = [] }) => sum - unreachable.length, destinations);
}

function loadChange({ survivorsBefore: before, relief }: Outage, after: number): string {
  const [from, to] = [formatNumber(before), formatNumber(after)];
  if (isBelow(before, after)) return `rises from ${from} to ${to}`;
  if (!relief || !isBelow(after, before)) return `stays ${to}`;
  return `falls from ${from} to ${to}, as ${RELIEFS[relief].cause}`;
}

export function remedy({ kept, replaced, survivorsBefore, relief }: Outage): string {
  if (relief && replaced.load < (kept?.load ?? Infinity)) {
    const isSaid = kept && isBelow(kept.load, survivorsBefore);
    const why = isSaid ? "" : `: less than before, as ${RELIEFS[relief].cause}`;
    return `Re-placing the routers would give ${formatNumber(replaced.load)}${why}.`;
  }
  if (!kept)
    return `Re-placing the routers mends that, at a load of ${formatNumber(replaced.load)}.`;
  if (replaced.load < kept.load) {
    return `Re-placing the routers would win back ${formatNumber(kept.load - replaced.load)}.`;
  }
  return replaced.optimal
    ? "Re-placing the routers would win nothing."
    : "The search found no better places for the routers.";
}

/** `served` is how many destinations are still reached. */
export function account(outage: Outage, served: number, isSourceCut: boolean): string {
  const { lostCount, kept } = outage;
  if (!kept) {
    const loss = lostCount ? `${plural(lostCount, "destination")} can no longer be served. ` : "";
    return `${loss}With the routers kept, the detours break ${outage.limits}. ${remedy(outage)}`;
  }
  const change = loadChange(outage, kept.load);
  if (!lostCount) return `Everyone is still served, and the load ${change}. ${remedy(outage)}`;
  if (!served) {
    const cause = isSourceCut ? "The source is down, so every" : "Every";
    return `${cause} destination is cut off. The load of 0 is no gain, and no router can help.`;
  }
  const loss = `${plural(lostCount, "destination")} ${lostCount > 1 ? "are" : "is"} cut off`;
  const caution = isBelow(kept.load, outage.intact.load) ? ", so the lower total is no gain" : "";
  return `${loss}${caution}: for the other ${formatNumber(served)}, the load ${change}. ${remedy(outage)}`;
}
