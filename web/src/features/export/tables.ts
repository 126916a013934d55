/** A result as rows, for the table dialog and for CSV. The first row is the header. */

import type { Result, Scenario } from "../../../../wasm/engine.ts";
import { isProvedAt } from "../../engine/known-curve.ts";
import { pathFinder } from "../../network/circuit-paths.ts";
import { exportedName, networkOf, nodeName } from "../../state/network-of.ts";
import type { Cell } from "../../state/shown.ts";
import { modelOf } from "../../text/model.ts";
import { savingIn } from "../../text/verdicts.ts";

/** Where any load is not proved, each has its lower bound beside it. */
export function curveRows(scenario: Scenario, result: Result): Cell[][] {
  const { curve, curveBounds } = result;
  const isProved = curve.every((_, k) => isProvedAt(result, k));
  const rows = curve.map((load, k) => {
    const saving = load === null ? undefined : savingIn(scenario, result, load);
    const row = [k, load ?? "no plan", saving && Number(saving.toFixed(6))];
    return isProved
      ? row
      : [...row, curveBounds[k] ?? undefined, isProvedAt(result, k) ? "yes" : "no"];
  });
  return [["k", "load", "saving", ...(isProved ? [] : ["bound", "proved"])], ...rows];
}

export function routerRows(scenario: Scenario, { diffusing, savings }: Result): Cell[][] {
  const network = networkOf(scenario);
  return [
    ["router", "load added without it"],
    ...diffusing.map((id, i) => [nodeName(id, network), savings[i] ?? "no plan"]),
  ];
}

/** At most `limit` circuits of each demand, or of the one with the index `only`. */
export function circuitRows(
  scenario: Scenario,
  result: Result,
  { limit = Infinity, only }: { limit?: number; only?: number } = {},
): Cell[][] {
  const network = networkOf(scenario);
  // A whole table goes to a file, and a shortened one to a reader.
  const isForFile = limit === Infinity;
  const name = (id: string) => (isForFile ? exportedName : nodeName)(id, network);
  const { dropAndContinue } = modelOf(scenario);
  const rows = result.demands.flatMap((solved, i) => {
    if (only !== undefined && only !== i) return [];
    const own = scenario.demands?.[i]?.name;
    const demand = isForFile ? i + 1 : (typeof own === "string" && own) || `Demand ${i + 1}`;
    const pathOf = pathFinder(solved);
    return solved.circuits.slice(0, limit).map((circuit) => {
      const route = pathOf(circuit).map(name).join(" > ");
      const drops = dropAndContinue ? [(circuit.drops ?? []).map(name).join("; ")] : [];
      return [demand, name(circuit.from), name(circuit.to), circuit.length, route, ...drops];
    });
  });
  return [
    ["demand", "from", "to", "length", "route", ...(dropAndContinue ? ["drops"] : [])],
    ...rows,
  ];
}
