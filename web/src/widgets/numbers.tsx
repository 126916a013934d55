import type { ComponentProps, JSX } from "preact";
import type { Result, Scenario } from "../../../wasm/engine.ts";
import { budgetOf, isSearch } from "../engine/request.ts";
import { loadUnitOf } from "../network/load-unit.ts";
import { solution } from "../state/solution.ts";
import { scenario as stored } from "../state/store.ts";
import { formatNumber, formatPercent, plainNumber } from "../text/numbers.ts";
import { savingIn, verdictOf } from "../text/verdicts.ts";
import { Stat } from "../ui/layout.tsx";
import { JointOffer } from "./joint-offer.tsx";
import { Reoptimise } from "./reoptimise.tsx";

interface LoadProps extends Omit<ComponentProps<typeof Stat>, "children" | "unit"> {
  load: number | undefined;
  scenario: Scenario;
}

/**
 * A large load, written as every other load is. Programs read the element's text as a number, so
 * that stays plain and unrounded, and the style sheet draws the written form.
 */
export function LoadStat({ load, scenario, ...stat }: LoadProps): JSX.Element {
  if (load === undefined) return <Stat {...stat}>–</Stat>;
  const [written, plain] = [formatNumber(load), plainNumber(load)];
  return (
    <Stat {...stat} unit={loadUnitOf(scenario, load)}>
      {written !== plain && <span aria-hidden="true" data-written={written} />}
      <span class={written === plain ? undefined : "visually-hidden"}>{plain}</span>
    </Stat>
  );
}

/** The class for a row of stats, which sets long loads in smaller type. */
export const statsClass = (largest = 0): string =>
  formatNumber(largest).length > 6 ? "stats long" : "stats";

/** While a search starts, the numbers are still those of the budget before. */
export function currentVerdict(scenario: Scenario, result?: Result): string | undefined {
  const k = budgetOf(stored.value);
  if (isSearch(scenario) && budgetOf(scenario) !== k) return `solving for k = ${k}…`;
  return result && verdictOf(scenario, result);
}

export function LoadNumbers(): JSX.Element {
  const { scenario, result, pending } = solution.value;
  const saving = result && savingIn(scenario, result);
  return (
    <div class={statsClass(result?.baselineLoad)} aria-live="polite" aria-busy={pending}>
      <LoadStat
        label="Load"
        id="load"
        load={result?.load}
        scenario={scenario}
        note={currentVerdict(scenario, result)}
        aside={stored.value.placement ? <Reoptimise /> : <JointOffer />}
      />
      <LoadStat
        label="Plain unicast"
        id="unicast-load"
        tone="source"
        load={result?.baselineLoad}
        scenario={scenario}
      />
      <Stat label="Saving" id="saving" tone={(saving ?? 0) < 0 ? "danger" : "router"}>
        {saving === undefined ? "–" : formatPercent(saving)}
      </Stat>
    </div>
  );
}
