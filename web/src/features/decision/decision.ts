/** The engine's advice, with the sums and differences that the table and the chart show. */

import type { Advice, Budget, Recommendation, Scenario } from "../../../../wasm/engine.ts";
import { pricesOf } from "../../text/money.ts";
import { isBelow, savingOf } from "../../text/numbers.ts";

export interface Row extends Budget {
  isProved: boolean;
  /** How much lower the load is than with the budget before. */
  gain?: number;
  /** The routers that the row before lacks. */
  added: string[];
  /** With prices: of its load and its routers. */
  cost?: number;
}

export type Planned = Row & { load: number };

export interface Decision {
  scenario: Scenario;
  advice: Advice;
  /** Of a node, as on screen. */
  name(id: string | number): string;
  /** One for each budget, from 0. */
  rows: Row[];
  /** The recommendation: one of `rows`, unless the sites' prices favour another set. */
  best: Planned;
}

export const hasPlan = (row: Row): row is Planned => row.load !== null;

export const sameSet = (a: string[], b: string[]): boolean =>
  a.length === b.length && new Set([...a, ...b]).size === a.length;

/** By node id, the prices that take the place of `prices.router`. */
export function sitePricesOf({ graph }: Scenario): Map<string, number> {
  const nodes = "nodes" in graph ? graph.nodes : [];
  return new Map(
    nodes.flatMap(({ id, routerPrice }) =>
      routerPrice == null ? [] : [[String(id), routerPrice]],
    ),
  );
}

export function decisionOf(scenario: Scenario, advice: Advice, name: Decision["name"]): Decision {
  const { budgets, recommended } = advice;
  const { router = 0, load: loadPrice = 1 } = pricesOf(scenario);
  const sitePrices = sitePricesOf(scenario);
  const rows = budgets.map((budget): Row => {
    const { k, load, bound, diffusing } = budget;
    const loadBefore = budgets[k - 1]?.load ?? null;
    const kept = new Set(budgets[k - 1]?.diffusing);
    const routerCost = diffusing.reduce((sum, id) => sum + (sitePrices.get(id) ?? router), 0);
    return {
      ...budget,
      isProved: load === bound,
      gain: load === null || loadBefore === null ? undefined : loadBefore - load,
      added: diffusing.filter((id) => !kept.has(id)),
      cost:
        load === null || recommended.cost === undefined ? undefined : load * loadPrice + routerCost,
    };
  });
  const { k, load, diffusing, cost, optimal } = recommended;
  const own = rows[k];
  const isRow = own && hasPlan(own) && sameSet(own.diffusing, diffusing);
  const other = { k, load, diffusing, cost, bound: null, isProved: optimal, added: [] };
  return { scenario, advice, name, rows, best: isRow ? own : other };
}

/**
 * Advice under way, with the rows that were found at other prices, as no price changes a row.
 * Undefined for as long as those rows show that it is not yet the best.
 */
export function withKnownRows(
  scenario: Scenario,
  partial: Advice,
  known: Advice,
): Advice | undefined {
  const advice = { ...partial, budgets: known.budgets };
  const { rows } = decisionOf(scenario, advice, String);
  const { k, load, cost } = partial.recommended;
  const beats = (row: Planned) =>
    cost === undefined ? row.k <= k && isBelow(row.load, load) : isBelow(row.cost ?? cost, cost);
  const isBehind = isBelow(known.leastPurchase.load, partial.leastPurchase.load);
  return isBehind || rows.filter(hasPlan).some(beats) ? undefined : advice;
}

/** The share of `before` that `after` saves, which may be negative. */
export function shareSaved(before: number | undefined, after: number): number | undefined {
  if (before === undefined || (before === 0 && after > 0)) return undefined;
  return isBelow(after, before) || isBelow(before, after) ? savingOf(before, after) : 0;
}

/** What joint routing would buy, where that is fewer routers or less money. */
export function betterWithFreeRoutes(advice: Advice): Recommendation | undefined {
  const { recommended, withFreeRoutes: free } = advice;
  if (!free) return undefined;
  const [cost, ownCost] = [free.cost ?? 0, recommended.cost ?? 0];
  const isFewer = free.diffusing.length < recommended.diffusing.length;
  return isBelow(cost, ownCost) || (isFewer && !isBelow(ownCost, cost)) ? free : undefined;
}
