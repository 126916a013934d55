/**
 * One question has one answer: a joint result against other ways of asking the same. Each check takes
 * a scenario and its result, and lists what it compared, with the `deviation` in per cent. A plan
 * that only one way of asking finds is infinitely far off.
 */

import assert from "node:assert/strict";
import { runCommand } from "./builds.js";

/** By the native command. Where there is no plan, it has an `error` and no `load`. */
export function solve(scenario) {
  const answer = JSON.parse(runCommand(["solve", "--json", "-"], JSON.stringify(scenario)).stdout);
  assert.ok(!answer.error || answer.error.code === "infeasible", answer.error?.message);
  return answer;
}

/** How far a load is above another, in per cent of `base`. Rounding errors count as none. */
export function excess(load, other, base = other) {
  const [a, b] = [load ?? Infinity, other ?? Infinity];
  if (a === b) return 0;
  if (Math.max(a, b) === Infinity) return a - b;
  return Math.abs(a - b) <= 1e-9 * b ? 0 : (100 * (a - b)) / base;
}

/** Infinite where no k was found to work. */
export const leastKOf = ({ error }) => (error ? (error.leastK ?? Infinity) : 0);

export const TREE_ROUTINGS = [
  "shortest-path",
  "takahashi-matsuyama",
  "distance-network",
  "steiner",
];

const treeRoutingsOf = ({ model }) => TREE_ROUTINGS.slice(0, model?.directed ? 2 : undefined);

const compared = (what, value, other, deviation) => ({
  what: `${what}: ${value ?? "no plan"} against ${other ?? "no plan"}`,
  deviation,
});

function ownRouters(scenario, { load, diffusing }) {
  const placed = solve({ ...scenario, placement: diffusing }).load;
  return [compared("its routers as a placement", placed, load, excess(placed, load))];
}

/** The first budget with a plan, the one before, and one half-way to the end. */
function curvePoints(scenario, { curve }) {
  const first = curve.lastIndexOf(null) + 1;
  const budgets = new Set([first - 1, first, (first + scenario.k) >> 1]);
  return [...budgets]
    .filter((k) => k >= 0 && k < scenario.k)
    .map((k) => {
      const { load } = solve({ ...scenario, k });
      return compared(`the curve at ${k}`, curve[k], load, Math.abs(excess(curve[k], load)));
    });
}

/** The largest saving, the middle one, and the first that is said to leave no plan. */
function savings(scenario, result) {
  const { load, diffusing } = result;
  const sizes = result.savings.filter((saving) => saving !== null).sort((a, b) => a - b);
  const chosen = new Set([sizes.at(-1), sizes[sizes.length >> 1], null]);
  return [...chosen].flatMap((saving) => {
    const at = result.savings.indexOf(saving);
    if (at < 0) return [];
    const stated = saving === null ? null : load + saving;
    const without = solve({ ...scenario, k: 0, placement: diffusing.toSpliced(at, 1) }).load;
    const deviation = Math.abs(excess(stated, without, load));
    return compared(`the load without ${diffusing[at]}`, stated, without, deviation);
  });
}

function treeLoads(scenario, { load }) {
  return treeRoutingsOf(scenario).map((routing) => {
    const tree = solve({ ...scenario, routing }).load;
    return compared(`the load, and ${routing}'s`, load, tree, excess(load, tree));
  });
}

function leastK(scenario) {
  if (!scenario.model?.reach) return [];
  const least = leastKOf(solve({ ...scenario, k: 0 }));
  const works = least === Infinity || !solve({ ...scenario, k: least }).error;
  const trees = treeRoutingsOf(scenario).map((routing) => {
    const tree = leastKOf(solve({ ...scenario, k: 0, routing }));
    return compared(`the least k, and ${routing}'s`, least, tree, excess(least, tree));
  });
  return [...trees, { what: `solving the least k, ${least}`, deviation: works ? 0 : Infinity }];
}

/** Each has the most that it may deviate. */
export const CHECKS = [
  { name: "own routers", most: 0, check: ownRouters },
  { name: "curve", most: 2, check: curvePoints },
  { name: "savings", most: 1, check: savings },
  { name: "tree loads", most: 0, check: treeLoads },
  { name: "least k", most: 0, check: leastK },
];

/** Solves the scenario, and gives each check with the `what` and `deviation` of its worst case. */
export function worstDeviations(scenario) {
  const result = solve(scenario);
  return CHECKS.map(({ name, most, check }) => {
    const cases = result.error
      ? [{ what: result.error.message, deviation: Infinity }]
      : check(scenario, result);
    const worse = (a, b) => (b.deviation > a.deviation ? b : a);
    return { name, most, ...cases.reduce(worse, { what: "", deviation: 0 }) };
  });
}

/** A Waxman request whose reach is its longest link, with `spare` routers more than its tree needs. */
export function withBindingReach(plain, { spare, ...model }) {
  const reach = Math.max(...plain.graph.links.map(({ weight }) => weight));
  const scenario = { ...plain, version: 2, model: { ...model, reach } };
  const needed = leastKOf(solve({ ...scenario, k: 0, routing: "shortest-path" }));
  return { ...scenario, k: needed + spare };
}
