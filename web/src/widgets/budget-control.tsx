import type { JSX } from "preact";
import { EngineWorker } from "../engine/engine-worker.ts";
import { budgetOf } from "../engine/request.ts";
import { MAX_BUDGET, setBudget } from "../state/request-edits.ts";
import { solution } from "../state/solution.ts";
import { scenario } from "../state/store.ts";
import { NumberField } from "../ui/fields.tsx";
import { useStepKeys } from "../ui/step-keys.ts";
import { useReach, useWholeCurve } from "./budget-range.ts";
import { CurveChart, type Series } from "./curve-chart.tsx";

export const curveWorker = new EngineWorker();

/** Lets the clicker and the arrow keys change k. */
export function useBudgetKeys(): void {
  const step = (change: number) => () => setBudget(budgetOf(scenario.peek()) + change);
  useStepKeys({ next: step(1), previous: step(-1) });
}

interface Props {
  series?: Series[];
  /** Gives the chart its button "How many routers?". */
  onAdvise?: () => void;
}

/** The k slider, `#budget`, under a chart of `series` if any is given. */
export function BudgetSlider({ series, onAdvise }: Props): JSX.Element {
  const k = budgetOf(scenario.value);
  const reach = useReach(scenario.value);
  return (
    <div class={k > 999 ? "budget long" : "budget"}>
      <NumberField label="Routers, k" value={k} min={0} max={MAX_BUDGET} onChange={setBudget} />
      <div class="budget-track">
        {series && (
          <CurveChart series={series} k={k} reach={reach} onPick={setBudget} onAdvise={onAdvise} />
        )}
        <input
          id="budget"
          type="range"
          aria-label="Router budget"
          min={0}
          max={reach}
          value={k}
          style={{ "--filled": `${(100 * k) / reach}%` }}
          onInput={(event) => setBudget(event.currentTarget.valueAsNumber)}
        />
      </div>
    </div>
  );
}

/** The slider under the curve of the page's own solution. */
export function BudgetControl({ onAdvise }: Pick<Props, "onAdvise">): JSX.Element {
  const known = useWholeCurve(solution.value, useReach(scenario.value), curveWorker);
  return <BudgetSlider series={[{ name: "Load", ...known }]} onAdvise={onAdvise} />;
}
