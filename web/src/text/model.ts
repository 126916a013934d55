/** The model's switches, and how they are named. */

import type { Model, Scenario } from "../../../wasm/scenario.ts";

/** In version 1, a field of this name is the user's own, and means nothing. */
export const modelOf = ({ version, model }: Scenario): Model => (version !== 1 && model) || {};

export const LIMIT_NAMES = {
  reach: "reach",
  fanOut: "fan-out",
  delayBound: "delay bound",
  capacity: "link capacity",
};

export type Limit = keyof typeof LIMIT_NAMES;

export const LIMITS = Object.keys(LIMIT_NAMES) as Limit[];

/** The limits that are on. */
export const limitsOf = (scenario: Scenario): Limit[] =>
  LIMITS.filter((limit) => modelOf(scenario)[limit] !== undefined);

/** Such as "the reach", or "the limits" where there are several. */
export function limitsName(scenario: Scenario): string {
  const [only, ...others] = limitsOf(scenario);
  return `the ${only && !others.length ? LIMIT_NAMES[only] : "limits"}`;
}

export const withoutLimits = (scenario: Scenario): Scenario =>
  withModel(scenario, Object.fromEntries(LIMITS.map((limit) => [limit, undefined])));

/** Whether the links' weights can change the answer. */
export function weightsCount(scenario: Scenario): boolean {
  const { reach, delayBound } = modelOf(scenario);
  return scenario.metric === "weight" || (reach ?? delayBound) !== undefined;
}

export function isPlainModel(scenario: Scenario): boolean {
  const { directed, dropAndContinue } = modelOf(scenario);
  return !directed && !dropAndContinue && !limitsOf(scenario).length;
}

/**
 * The scenario with some switches set; `undefined` turns one off. It is version 2 exactly where a
 * switch is on, so that an older copy refuses only what it would answer wrongly.
 */
export function withModel<Whole extends Scenario>(scenario: Whole, change: Model): Whole {
  const { model: _before, ...rest } = scenario;
  const switches = Object.entries({ ...modelOf(scenario), ...change });
  const on = switches.filter(([, value]) => value !== undefined && value !== false);
  const fields = on.length ? { version: 2, model: Object.fromEntries(on) } : { version: 1 };
  return { ...rest, ...fields } as Whole;
}

/** A scenario that has a switch on but states no version is version 2, and must be written so. */
export function withVersion(scenario: Scenario): Scenario {
  const isUnstated = scenario.version === undefined && !isPlainModel(scenario);
  return isUnstated ? { ...scenario, version: 2 } : scenario;
}
