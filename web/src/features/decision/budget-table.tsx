import type { JSX } from "preact";
import { currencyOf } from "../../text/money.ts";
import { formatPercent, numberFormat, savingOf } from "../../text/numbers.ts";
import { type Decision, hasPlan, type Planned, type Row, shareSaved } from "./decision.ts";
import { formatGap, loadUnit } from "./units.ts";
import { costOfKeeping, namesOf } from "./wording.ts";

/** A longer set is written as its change from the row above. */
const MOST_LISTED = 8;

/** Four digits of the largest value, and as many decimals in each row, so that the digits line up. */
function columnFormat(values: number[]): (value: number) => string {
  const room = 3 - Math.floor(Math.log10(Math.max(...values) || 1));
  const digits = values.every(Number.isInteger) ? 0 : Math.max(0, Math.min(room, 20));
  return numberFormat({
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    signDisplay: "negative",
  });
}

function Routers({ decision, row }: { decision: Decision; row: Row }): JSX.Element {
  const { load, isProved, diffusing, added, removed = [] } = row;
  if (load === null) return <i>{isProved ? "No plan exists" : "No plan found"}</i>;
  if (!diffusing.length) return <>none</>;
  const list = (ids: string[]) => ids.map((id) => decision.name(id)).join(", ");
  const kept = diffusing.filter((id) => !added.includes(id));
  const isChange =
    diffusing.length > MOST_LISTED && kept.length > 0 && row === decision.rows[row.k];
  const others = isChange
    ? `the ${removed.length ? "other " : ""}${kept.length} above`
    : list(kept);
  const cost = costOfKeeping(decision, row);
  return (
    <>
      <b>{list(added)}</b>
      {added.length > 0 && others && ", "}
      {others}
      {removed.length > 0 && (
        <small class="not-nested">
          Gives up {namesOf(decision, removed)}
          {cost && `; keeping ${removed.length > 1 ? "them" : "it"} ${cost}`}
        </small>
      )}
    </>
  );
}

function columnsOf({
  scenario,
  advice,
  rows,
  best,
}: Decision): [string, (row: Planned) => string][] {
  const plans = [...rows.filter(hasPlan), best];
  const [unit, currency] = [loadUnit(scenario), currencyOf(scenario)];
  const writeLoad = columnFormat(plans.map(({ load }) => load));
  const writeCost = columnFormat(plans.map(({ cost = 0 }) => cost));
  const least = advice.leastPurchase;
  const columns: ReturnType<typeof columnsOf> = [
    [`Load (${unit})`, ({ load }) => writeLoad(load)],
    ["Last router saves", ({ gain }) => (gain === undefined ? "" : writeLoad(gain))],
    [
      `Lighter than k\u00a0=\u00a0${least.k}`,
      ({ load }) => formatPercent(shareSaved(least.load, load) ?? 0),
    ],
    [currency ? `Total cost (${currency})` : "Total cost", ({ cost = 0 }) => writeCost(cost)],
  ];
  return best.cost === undefined ? columns.slice(0, -1) : columns;
}

function proofOf({ load, bound, isProved }: Row): string {
  if (isProved) return "proved";
  return load === null ? "not proved" : `within ${formatGap(savingOf(load, bound ?? 0))}`;
}

interface Props {
  decision: Decision;
  /** The budget that the page shows, and how to choose another. */
  k?: number;
  onPick?: (k: number) => void;
}

export function BudgetTable({ decision, k, onPick }: Props): JSX.Element {
  const { rows, best } = decision;
  const columns = columnsOf(decision);
  // Cheaper sites get a row of their own, under the lightest set for their budget.
  const isExtra = (row: Row) => row === best && row !== rows[row.k];
  const listed = isExtra(best) ? rows.toSpliced(best.k + 1, 0, best) : rows;
  return (
    <table class="data budgets" aria-label="Every useful budget">
      <thead>
        <tr>
          {["k", ...columns.map(([heading]) => heading)].map((heading) => (
            <th key={heading} scope="col" class="number">
              {heading}
            </th>
          ))}
          <th scope="col">Routers, new in bold</th>
          <th scope="col">Least load</th>
        </tr>
      </thead>
      <tbody>
        {listed.map((row) => (
          <tr key={isExtra(row) ? "best" : row.k} class={row === best ? "best" : undefined}>
            <th scope="row" class="number">
              {onPick && hasPlan(row) && !isExtra(row) ? (
                <button
                  type="button"
                  aria-label={`Show k = ${row.k}`}
                  aria-pressed={row.k === k}
                  onClick={() => onPick(row.k)}
                >
                  {row.k}
                </button>
              ) : (
                <span>{row.k}</span>
              )}
            </th>
            {columns.map(([heading, write]) => (
              <td key={heading} class="number">
                {hasPlan(row) && write(row)}
              </td>
            ))}
            <td>
              {row === best && <small class="recommended">Recommended</small>}
              <Routers decision={decision} row={row} />
              {isExtra(row) && <small>Other sites, which cost less in all</small>}
            </td>
            <td>{!isExtra(row) && proofOf(row)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
