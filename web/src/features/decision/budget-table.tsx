import type { JSX } from "preact";
import { loadUnitOf } from "../../network/load-unit.ts";
import { nodeName } from "../../state/network-of.ts";
import { formatNumber, formatPercent, numberFormat } from "../../text/numbers.ts";
import { savingIn } from "../../text/verdicts.ts";
import { type Budget, hasPlan, totalOf } from "./budgets.ts";
import type { Decision } from "./use-decision.ts";
import { costOfKeeping, namesOf } from "./wording.ts";

/** A longer set is written as its change from the row above. */
const MOST_LISTED = 8;

const twoDecimals = numberFormat({ minimumFractionDigits: 2, maximumFractionDigits: 2 });

function Routers({ decision, budget }: { decision: Decision; budget: Budget }): JSX.Element {
  const { load, isProved, routers, added, removed } = budget;
  if (load === null) return <i>{isProved ? "No plan exists" : "No plan found"}</i>;
  if (!routers.length) return <>none</>;
  const kept = routers.filter((id) => !added.includes(id));
  const others =
    routers.length > MOST_LISTED && kept.length
      ? `the ${removed.length ? "other " : ""}${kept.length} above`
      : kept.map((id) => nodeName(id)).join(", ");
  const cost = costOfKeeping(decision, budget);
  return (
    <>
      <b>{added.map((id) => nodeName(id)).join(", ")}</b>
      {added.length > 0 && others && ", "}
      {others}
      {removed.length > 0 && (
        <small class="not-nested">
          Gives up {namesOf(removed)}
          {cost && `; keeping ${removed.length > 1 ? "them" : "it"} ${cost}`}
        </small>
      )}
    </>
  );
}

interface Props {
  decision: Decision;
  /** The budget that the page shows, and how to choose another. */
  k?: number;
  onPick?: (k: number) => void;
}

export function BudgetTable({ decision, k, onPick }: Props): JSX.Element {
  const { scenario, result, budgets, best, price } = decision;
  const unit = loadUnitOf(scenario);
  const headings = ["k", unit ? `Load (${unit})` : "Load", "Last router saves", "Saving"];
  if (price !== undefined) headings.push("Load + price");
  // With as many decimals in each row, the digits line up.
  const hasDecimals = budgets.some(({ load }) => formatNumber(load ?? 0).includes("."));
  const write = (value: number) =>
    hasDecimals && value >= 1 ? twoDecimals(value) : formatNumber(value);
  const figuresOf = (budget: Budget): string[] => {
    if (!hasPlan(budget)) return [];
    const saving = savingIn(scenario, result, budget.load);
    return [
      write(budget.load),
      budget.gain === undefined ? "" : write(budget.gain),
      saving === undefined ? "" : formatPercent(saving),
      write(totalOf(budget, price ?? 0)),
    ];
  };
  return (
    <table class="data budgets" aria-label="Every useful budget">
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading} scope="col" class="number">
              {heading}
            </th>
          ))}
          <th scope="col">Routers, new in bold</th>
          <th scope="col">Proved</th>
        </tr>
      </thead>
      <tbody>
        {budgets.map((budget) => (
          <tr key={budget.k} class={budget === best ? "best" : undefined}>
            <th scope="row" class="number">
              {onPick && hasPlan(budget) ? (
                <button
                  type="button"
                  aria-label={`Show k = ${budget.k}`}
                  aria-pressed={budget.k === k}
                  onClick={() => onPick(budget.k)}
                >
                  {budget.k}
                </button>
              ) : (
                <span>{budget.k}</span>
              )}
            </th>
            {headings.slice(1).map((heading, i) => (
              <td key={heading} class="number">
                {figuresOf(budget)[i]}
              </td>
            ))}
            <td>
              {budget === best && <small class="recommended">Recommended</small>}
              <Routers decision={decision} budget={budget} />
            </td>
            <td>
              {budget.isProved ? "yes" : "no"}
              {!budget.isProved && hasPlan(budget) && (
                <small>bound {formatNumber(budget.bound ?? 0)}</small>
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
