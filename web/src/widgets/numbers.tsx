import type { ComponentProps, JSX } from "preact";
import type { Result, Scenario } from "../../../wasm/engine.ts";
import { budgetOf, isSearch } from "../engine/request.ts";
import { formatLoad, loadUnitOf } from "../network/load-unit.ts";
import { networkOf, nodeName } from "../state/network-of.ts";
import { type Solution, solution } from "../state/solution.ts";
import { scenario as stored } from "../state/store.ts";
import { listOf } from "../text/list-of.ts";
import { formatNumber, formatPercent, plainNumber } from "../text/numbers.ts";
import { spokenName } from "../text/scenario.ts";
import { TERMS, verdictMeaning } from "../text/terms.ts";
import { savingIn, verdictOf } from "../text/verdicts.ts";
import { Stat } from "../ui/layout.tsx";
import { Term } from "../ui/term.tsx";
import { JointOffer } from "./joint-offer.tsx";
import { Reoptimise } from "./reoptimise.tsx";

const MOST_ANNOUNCED = 12;

interface LoadProps extends Omit<ComponentProps<typeof Stat>, "children" | "unit" | "spoken"> {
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
  const unit = loadUnitOf(scenario, load);
  const means = scenario.metric === "weight" ? undefined : TERMS.hops;
  const differs = written !== plain;
  return (
    <Stat
      {...stat}
      unit={unit && <Term means={means}>{unit}</Term>}
      spoken={differs ? written : undefined}
    >
      {differs && <span data-written={written} />}
      <span class={differs ? "visually-hidden" : undefined}>{plain}</span>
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

function Verdict({ scenario, result, pending }: Solution): JSX.Element {
  // It stays a term through a long search, and so keeps the focus.
  if (pending && !result) return <Term means={TERMS.solving}>solving…</Term>;
  const verdict = currentVerdict(scenario, result);
  // Re-optimise, beside it, tells the rest.
  const short = verdict?.replace(/^(as placed);.*/, "$1");
  return <Term means={result && verdictMeaning(scenario, result)}>{short}</Term>;
}

function savingMeaning({ scenario, result }: Solution): string {
  const load = result ? `, for a load of ${formatLoad(result.baselineLoad, scenario)}` : "";
  return `Against plain unicast, which gives each destination its own circuit on a shortest path${load}.`;
}

/** What a screen reader hears after each change: the numbers, and what only the pictures show. */
function announcement({ scenario, result }: Solution, saving?: number): string {
  if (!result) return "";
  const network = networkOf(scenario);
  const names = result.diffusing.map((id) => spokenName(nodeName(id, network)));
  return [
    `Load ${formatLoad(result.load, scenario)}, ${verdictOf(scenario, result)}.`,
    saving === undefined ? "" : `Saving ${formatPercent(saving)}.`,
    names.length ? `New routers: ${listOf(names, MOST_ANNOUNCED)}.` : "No new router.",
  ].join(" ");
}

export function LoadNumbers(): JSX.Element {
  const solved = solution.value;
  const { scenario, result, pending } = solved;
  const saving = result && savingIn(scenario, result);
  const isWeighted = scenario.demands?.some(({ bandwidth = 1 }) => bandwidth !== 1);
  return (
    <div class={statsClass(result?.baselineLoad)} aria-busy={pending}>
      <LoadStat
        label="Load"
        means={isWeighted ? TERMS.weightedLoad : TERMS.load}
        id="load"
        load={result?.load}
        scenario={scenario}
        note={<Verdict {...solved} />}
        aside={stored.value.placement ? <Reoptimise /> : <JointOffer />}
      />
      <Stat
        label="Saving"
        means={savingMeaning(solved)}
        id="saving"
        tone={(saving ?? 0) < 0 ? "danger" : "router"}
      >
        {saving === undefined ? "–" : formatPercent(saving)}
      </Stat>
      <p id="announcement" class="visually-hidden" aria-live="polite" aria-atomic="true">
        {pending ? "" : announcement(solved, saving)}
      </p>
    </div>
  );
}
