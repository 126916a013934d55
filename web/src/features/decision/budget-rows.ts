/** The budgets as CSV rows. The command prints the same table. */

import { exportedName } from "../../state/network-of.ts";
import type { Cell } from "../../state/shown.ts";
import { type Decision, shareSaved } from "./decision.ts";

const namesOf = (ids: string[]): string => ids.map((id) => exportedName(id)).join("; ");
const rounded = (value?: number | null): Cell =>
  value == null ? undefined : Number(value.toPrecision(10));

export function budgetRows({ advice, rows }: Decision): Cell[][] {
  const body = rows.map(({ k, load, gain, bound, isProved, diffusing, removed = [] }) => [
    k,
    ...[load, gain, load === null ? null : shareSaved(advice.baselineLoad, load), bound].map(
      rounded,
    ),
    isProved ? "yes" : "no",
    namesOf(diffusing),
    namesOf(removed),
  ]);
  return [["k", "load", "gain", "saving", "bound", "proved", "routers", "removed"], ...body];
}
