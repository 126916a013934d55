/** What the chart plots, and the part of its axis that shows the choice. */

import { type Decision, hasPlan, type Planned } from "./decision.ts";

/** With prices the choice is by total cost, and else by load. */
export const plotted = ({ cost, load }: Planned): number => cost ?? load;

/** So many budgets past the recommended one stay in sight, at least. */
const NEIGHBOURS = 3;
/** A bound, or plain unicast, may stretch the axis by this share of the curve's own height. */
const STRETCH = 0.5;

/** It need not start at 0. Totals far above the recommended one climb out of sight. */
export function chartRange({ advice, rows, best }: Decision): [low: number, high: number] {
  const plans = rows.filter(hasPlan);
  const isPriced = best.cost !== undefined;
  const near = plans.filter(
    ({ k }) => !isPriced || (k >= best.k / 3 && k <= 2 * best.k + NEIGHBOURS),
  );
  const values = [...near, best].map(plotted);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const height = high - low || 0.1 * high || 1;
  const others = isPriced
    ? []
    : [advice.baselineLoad ?? high, ...plans.map(({ bound }) => bound ?? 0)];
  const shown = others.filter(
    (value) => value >= low - STRETCH * height && value <= high + STRETCH * height,
  );
  return [
    Math.max(0, Math.min(low, ...shown) - 0.1 * height),
    Math.max(high, ...shown) + 0.04 * height,
  ];
}
