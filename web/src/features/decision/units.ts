/** Advice is read away from the page, so each of its numbers carries a unit. */

import type { Scenario, Way } from "../../../../wasm/engine.ts";
import { lengthUnitOf } from "../../network/load-unit.ts";
import { formatWay } from "../../network/way-length.ts";
import { formatNumber } from "../../text/numbers.ts";

const UNNAMED_UNIT = "weight units";

const hasBandwidths = ({ demands = [] }: Scenario): boolean =>
  demands.some(({ bandwidth = 1 }) => bandwidth !== 1);

/** Of a length, such as "km". */
export const lengthUnit = (scenario: Scenario): string => lengthUnitOf(scenario) ?? UNNAMED_UNIT;

/** Of a load, such as "hops" or "km × bandwidth". With `isOne`, in the singular. */
export function loadUnit(scenario: Scenario, isOne = false): string {
  const unit = lengthUnit(scenario).replace(/(?<=hop|unit)s$/, isOne ? "" : "s");
  return hasBandwidths(scenario) ? `${unit} × bandwidth` : unit;
}

export const loadWithUnit = (load: number, scenario: Scenario): string =>
  `${formatNumber(load)} ${loadUnit(scenario, load === 1)}`;

export const wayWithUnit = (way: Way, scenario: Scenario): string =>
  formatWay(way, scenario).replace(/^[\d.,]+$/, `$& ${UNNAMED_UNIT}`);

/** Rounded up, as it follows "at most". */
export function formatGap(share: number): string {
  return `${Math.max(0.1, Math.ceil(1000 * share - 1e-6) / 10)}%`;
}
