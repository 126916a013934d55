/** Changes to the list of demands, each one undo step. */

import { batch } from "@preact/signals";
import type { Demand } from "../../../../wasm/scenario.ts";
import { notify } from "../../state/notices.ts";
import { edit, scenario, withFields } from "../../state/store.ts";
import { chosenDemand, isHidden, setView } from "../../state/view.ts";
import { plural } from "../../text/numbers.ts";
import { MAX_DEMANDS } from "./read-demands.ts";

const current = (): Demand[] => scenario.peek().demands ?? [];

export function showOnly(index: number): void {
  setView({ demand: index || undefined, allDemands: undefined });
}

export function changeDemand(label: string, index: number, change: Partial<Demand>): void {
  edit(label, { demands: current().map((d, i) => (i === index ? withFields(d, change) : d)) });
}

/** Hidden demands are left out of the picture of all, so that picture is shown. */
export function setHidden(indices: number[], hidden: boolean): void {
  const affected = new Set(indices);
  const demands = current().map((demand, i) =>
    affected.has(i) && isHidden(demand) !== hidden
      ? withFields<Demand & { hidden?: true }>(demand, { hidden: hidden || undefined })
      : demand,
  );
  batch(() => {
    edit(`${hidden ? "Hide" : "Show"} ${plural(indices.length, "demand")}`, { demands });
    setView({ allDemands: true });
  });
}

export function removeDemand(index: number): void {
  const demands = current().toSpliced(index, 1);
  const chosen = chosenDemand.peek();
  const next = Math.min(chosen - Number(index < chosen), demands.length - 1);
  batch(() => {
    edit("Remove a demand", { demands });
    setView({ demand: next > 0 ? next : undefined });
  });
}

/** Puts them after those that `keeps` accepts. Throws where there would be too many. */
export function addDemands(added: Demand[], keeps = (_: Demand, _index: number) => true): void {
  const kept = current().filter(keeps);
  if (kept.length + added.length > MAX_DEMANDS) {
    throw new Error(`A scenario holds at most ${plural(MAX_DEMANDS, "demand")}.`);
  }
  const replaces = !kept.length && current().length > 0;
  const losesTrees = scenario.peek().routing === "given";
  if (losesTrees) notify("A new demand has no given tree, so all now follow shortest paths.");
  batch(() => {
    edit(replaces ? "Replace the demands" : `Add ${plural(added.length, "demand")}`, {
      demands: [...kept, ...added],
      ...(losesTrees && { routing: "shortest-path" }),
    });
    setView({ demand: kept.length || undefined, allDemands: added.length > 1 || undefined });
  });
}
