/** The advice in sentences. */

import type { Recommendation, Scenario } from "../../../../wasm/engine.ts";
import { listOf } from "../../text/list-of.ts";
import { limitsName } from "../../text/model.ts";
import { formatMoney, formatPrice, pricesOf } from "../../text/money.ts";
import { formatPercent, isBelow, plural, savingOf } from "../../text/numbers.ts";
import { choosesRoutes, spokenName } from "../../text/scenario.ts";
import { againstUnicast, scopeOf } from "../../text/verdicts.ts";
import {
  betterWithFreeRoutes,
  type Decision,
  hasPlan,
  type Row,
  sameSet,
  shareSaved,
  sitePricesOf,
} from "./decision.ts";
import { formatGap, loadUnit, loadWithUnit, wayWithUnit } from "./units.ts";

const MOST_NAMES = 12;

export const namesOf = ({ name }: Decision, ids: (string | number)[], most = MOST_NAMES): string =>
  listOf(
    ids.map((id) => spokenName(name(id))),
    most,
  );

const sentences = (...parts: (string | false | 0 | undefined)[]): string =>
  parts.filter(Boolean).join(" ");

/** Such as "k = 1, 2 and 5 to 9". */
function budgetList(rows: Row[]): string {
  const runs: number[][] = [];
  for (const { k } of rows) {
    const run = runs.at(-1);
    if (run?.at(-1) === k - 1) run.push(k);
    else runs.push([k]);
  }
  const parts = runs.flatMap((run) =>
    run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.map(String),
  );
  return `k = ${listOf(parts, 8).replace(/ and \d+ more$/, " and others")}`;
}

/** Whether it is proved that no smaller purchase works. */
const isLeastProved = ({ rows }: Decision): boolean =>
  rows.every((row) => hasPlan(row) || row.isProved);

/** What the purchase is measured against, such as "no new router". */
function leastPurchaseName(decision: Decision): string {
  const { length } = decision.advice.leastPurchase.diffusing;
  if (length === 0) return "no new router";
  return `the least purchase ${isLeastProved(decision) ? "that works" : "found to work"}, ${plural(length, "router")}`;
}

export const isLeastPurchase = ({ advice }: Decision): boolean =>
  sameSet(advice.recommended.diffusing, advice.leastPurchase.diffusing);

function purchase(decision: Decision): string {
  const { diffusing } = decision.advice.recommended;
  if (diffusing.length === 0) return "Buy no router";
  return `Buy ${plural(diffusing.length, "router")}, for ${namesOf(decision, diffusing)}`;
}

/** The purchase, and what it buys against the least one under the same model. */
export function recommendation(decision: Decision): string {
  const { scenario, advice } = decision;
  const { recommended, leastPurchase: least } = advice;
  const start = `${purchase(decision)}: the load is ${loadWithUnit(recommended.load, scenario)}`;
  if (isLeastPurchase(decision)) {
    const fewer = isLeastProved(decision) ? "No fewer meet" : "No fewer were found to meet";
    return sentences(`${start}.`, least.diffusing.length && `${fewer} ${limitsName(scenario)}.`);
  }
  const saved = shareSaved(least.load, recommended.load) ?? 0;
  const change = saved
    ? `${formatPercent(Math.abs(saved))} ${saved > 0 ? "less" : "more"} than`
    : "the same as";
  return `${start}, ${change} with ${leastPurchaseName(decision)} (${loadWithUnit(least.load, scenario)}).`;
}

function costs(decision: Decision): string {
  const { scenario, advice } = decision;
  const { cost = 0, routerCost = 0, diffusing } = advice.recommended;
  const money = (sum: number) => formatMoney(sum, scenario);
  if (diffusing.length === 0) return `The load costs ${money(cost)}.`;
  const saved = (advice.leastPurchase.cost ?? cost) - cost;
  const less = isBelow(cost, cost + saved) ? `, which saves ${money(saved)}` : "";
  const routers = diffusing.length > 1 ? "routers cost" : "router costs";
  return `The ${routers} ${money(routerCost)} and the load ${money(cost - routerCost)}: ${money(cost)} in all${less}.`;
}

function enough({ scenario, advice, rows }: Decision): string {
  const { recommended, leastLoad, startLoad = leastLoad, enoughLoad = leastLoad } = advice;
  if (!isBelow(leastLoad, startLoad)) {
    const verb =
      rows.every(({ isProved }) => isProved) && recommended.optimal
        ? "lowers"
        : "was found to lower";
    return `No ${recommended.diffusing.length ? "further " : ""}router ${verb} the load.`;
  }
  const share = formatPercent((startLoad - enoughLoad) / (startLoad - leastLoad));
  return `With no price given, these are the fewest routers${recommended.optimal ? "" : " found"} that take the load at least ${share} of the way from ${loadWithUnit(startLoad, scenario)} down to the lowest${recommended.optimal ? "" : " found"}, ${loadWithUnit(leastLoad, scenario)}.`;
}

/** Why this purchase, and then plain unicast as a second figure. */
export function reason(decision: Decision): string {
  const { scenario, advice } = decision;
  const { recommended, baselineLoad } = advice;
  const saved = shareSaved(baselineLoad, recommended.load);
  const isSaid = shareSaved(baselineLoad, advice.leastPurchase.load) === 0;
  const unicast = saved !== undefined && `The load is ${againstUnicast(saved)}`;
  return sentences(
    recommended.cost === undefined ? enough(decision) : costs(decision),
    unicast && `${unicast}${isSaid ? "" : ` (${loadWithUnit(baselineLoad ?? 0, scenario)})`}.`,
  );
}

/** Like `scopeOf`, for a reader who has not heard of trees. */
export const routesMeant = (scenario: Scenario): string =>
  choosesRoutes(scenario) ? scopeOf(scenario) : "for these routes";

/** That the recommendation is proved, or how much better another could be. */
export function certainty({ scenario, advice }: Decision): string {
  const {
    optimal,
    k,
    load,
    diffusing,
    cost,
    costBound = 0,
    kBound = 0,
    loadBound = 0,
  } = advice.recommended;
  if (optimal) {
    const claim =
      cost === undefined
        ? "no fewer routers are enough, and no other sites are better"
        : "no purchase costs less";
    return `Proved ${routesMeant(scenario)}: ${diffusing.length || cost !== undefined ? claim : "no router is needed"}.`;
  }
  if (cost !== undefined) {
    const gap = formatGap(savingOf(cost, costBound));
    return `Not proved: another purchase could be up to ${formatMoney(cost - costBound, scenario)} (${gap}) cheaper.`;
  }
  const fewer = Math.min(k - kBound, diffusing.length);
  const doubts = [
    fewer > 0 && `${fewer > 1 ? "up to " : ""}${plural(fewer, "router")} fewer might be enough`,
    isBelow(loadBound, load) &&
      `a plan with as many could be up to ${formatGap(savingOf(load, loadBound))} lighter`,
  ].filter(Boolean);
  return `Not proved: ${doubts.join(", and ") || "more routers might lower the load further than was found"}.`;
}

function longestWays({ scenario, advice }: Decision, free: Recommendation): string | undefined {
  const [before, after] = [advice.recommended, free].map(
    ({ result }) => result?.longestWay && wayWithUnit(result.longestWay, scenario),
  );
  if (!after) return undefined;
  const instead = before === after ? ", as now" : before ? `, against ${before}` : "";
  return `The longest way to a destination is then ${after}${instead}.`;
}

/** Empty where free routes would need neither fewer routers nor less money. */
export function freeRoutes(decision: Decision): string {
  const { scenario, advice } = decision;
  const free = betterWithFreeRoutes(advice);
  if (!free) return "";
  const routers = free.diffusing.length ? plural(free.diffusing.length, "router") : "no router";
  const [cost, ownCost] = [free.cost ?? 0, advice.recommended.cost ?? 0];
  const load = loadWithUnit(free.load, scenario);
  return sentences(
    isBelow(cost, ownCost)
      ? `Free routes would cost ${formatMoney(ownCost - cost, scenario)} less: ${formatMoney(cost, scenario)} in all, with ${routers} and a load of ${load}.`
      : `Free routes would need ${free.diffusing.length ? "only " : ""}${routers}, for a load of ${load}.`,
    longestWays(decision, free),
  );
}

/** The prices that the advice rests on. Empty without any. */
export function priceList({ scenario, advice }: Decision): string {
  if (advice.recommended.cost === undefined) return "";
  const { router, load = 1 } = pricesOf(scenario);
  const sites = sitePricesOf(scenario).size;
  const own =
    sites === 1 ? "1 site has its own price" : `${plural(sites, "site")} have their own price`;
  const usual = router != null && `A router costs ${formatPrice(router, scenario)}`;
  return sentences(
    usual ? `${usual}${sites ? `, but ${own}` : ""}.` : "Each site has its own price for a router.",
    `Load costs ${formatPrice(load, scenario)} per ${loadUnit(scenario, true)}.`,
  );
}

/** What is proved of the table's rows. */
export function rowProofs({ scenario, advice, rows }: Decision): string {
  const plans = rows.filter(hasPlan);
  const open = plans.filter(({ isProved }) => !isProved);
  const scope = `proved optimal ${scopeOf(scenario)}`;
  const gap = Math.max(...open.map(({ load, bound }) => savingOf(load, bound ?? 0)));
  const none = rows.filter(({ load, isProved }) => load === null && isProved);
  const missed = rows.filter(({ load, isProved }) => load === null && !isProved);
  return sentences(
    open.length
      ? `For ${budgetList(open)} the load is the best found; the optimum is at most ${formatGap(gap)} lower.`
      : `Every load is ${scope}.`,
    open.length && open.length < plans.length && `The others are ${scope}.`,
    none.length &&
      `With ${budgetList(none)}, no plan meets ${limitsName(scenario)} under this routing.`,
    missed.length && `With ${budgetList(missed)} no plan was found, but one may exist.`,
    advice.cutShort && `The load may fall further above k = ${rows.length - 1}.`,
  );
}

export function staging({ rows }: Decision): string {
  const moved = rows.filter(({ removed }) => removed?.length);
  if (rows.filter(hasPlan).length < 3 && !moved.length) return "";
  return moved.length
    ? `Not nested: the best set for ${budgetList(moved)} gives up a site of the budget before, which matters if you buy in stages.`
    : "The sets are nested: each keeps the sites of the one before, so you can buy in stages.";
}

/** What it costs not to move the routers that a budget gives up. */
export function costOfKeeping({ scenario }: Decision, { load, stagedLoad }: Row): string {
  if (stagedLoad === undefined || load === null) return "";
  return isBelow(load, stagedLoad)
    ? `adds ${loadWithUnit(stagedLoad - load, scenario)}`
    : "adds no load";
}
