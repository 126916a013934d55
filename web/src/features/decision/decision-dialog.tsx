/** How many routers, and where: the advice, over the enlarged curve and its table. */

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { budgetOf } from "../../engine/request.ts";
import { errorText } from "../../state/messages.ts";
import { showError } from "../../state/notices.ts";
import { setBudget } from "../../state/request-edits.ts";
import { solution } from "../../state/solution.ts";
import { scenario as stored } from "../../state/store.ts";
import { ROUTING_NAMES, routingOf, titleOf } from "../../text/scenario.ts";
import { Button } from "../../ui/button.tsx";
import { closeDialog, Dialog, openDialog } from "../../ui/dialog.tsx";
import { Alert } from "../../ui/notices.tsx";
import { useSize } from "../../ui/use-size.ts";
import { Extremes } from "../../widgets/extremes.tsx";
import { RoutingSelect } from "../../widgets/options.tsx";
import { SolveProgress } from "../../widgets/status.tsx";
import { downloadCsv } from "../export/csv.ts";
import { fileName } from "../export/download.ts";
import { downloadPng, downloadSvg } from "../export/svg.ts";
import { BudgetChart, chartFigure } from "./budget-chart.tsx";
import { budgetRows } from "./budget-rows.ts";
import { BudgetTable } from "./budget-table.tsx";
import { betterWithFreeRoutes, type Decision, sameSet } from "./decision.ts";
import { PriceFields } from "./price-fields.tsx";
import { Report } from "./report.tsx";
import { showPurchase } from "./show-purchase.ts";
import { useAdvice } from "./use-advice.ts";
import {
  certainty,
  freeRoutes,
  namesOf,
  reason,
  recommendation,
  rowProofs,
  staging,
} from "./wording.ts";

function Headline({ decision, isStale }: { decision: Decision; isStale: boolean }): JSX.Element {
  const free = betterWithFreeRoutes(decision.advice);
  return (
    <div class="advice">
      <p id="recommendation">{recommendation(decision)}</p>
      <p class="hint">
        {reason(decision)} <b>{certainty(decision)}</b>
      </p>
      {free && (
        <div class="callout free-routes">
          <p>{freeRoutes(decision)}</p>
          <Button
            disabled={isStale}
            onClick={() => showPurchase("Switch to joint routing", free, "joint").then(closeDialog)}
          >
            Switch to joint routing
          </Button>
        </div>
      )}
    </div>
  );
}

function Overview({ decision }: { decision: Decision }): JSX.Element {
  const { rows, best } = decision;
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const k = budgetOf(stored.value);
  const own = solution.value;
  const shown = own.result?.diffusing ?? [];
  // Sets can tie, and a search for one budget can end elsewhere than one for all.
  const isOtherSet = !own.pending && !sameSet(shown, rows[k]?.diffusing ?? shown);
  const table = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const [list, row] = [table.current, table.current?.querySelector<HTMLElement>(".best")];
    if (list && row) list.scrollTop = row.offsetTop + 2 * row.offsetHeight - list.clientHeight;
  }, [best.k, rows.length]);
  return (
    <div class="decision">
      <div class="stack">
        <div ref={box} class="chart-box">
          {size.width > 0 && <BudgetChart decision={decision} {...size} k={k} onPick={setBudget} />}
        </div>
        {own.result && (
          <Extremes scenario={own.scenario} result={own.result}>
            The page shows k = {budgetOf(own.scenario)}
            {isOtherSet && `, with ${namesOf(decision, shown) || "no router"}`}
          </Extremes>
        )}
      </div>
      <div class="stack">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: so that the keyboard can scroll it */}
        <div ref={table} class="budgets-box" tabIndex={0}>
          <BudgetTable decision={decision} k={k} onPick={setBudget} />
        </div>
        <p class="hint">
          {rowProofs(decision)} {staging(decision)}
        </p>
      </div>
    </div>
  );
}

interface ActionProps {
  decision: Decision;
  /** It answers the question as it now stands, and the search is over. */
  isFinal: boolean;
  onReport(): void;
}

function Actions({ decision, isFinal, onReport }: ActionProps): JSX.Element {
  const { scenario, advice } = decision;
  const figure = () =>
    chartFigure(decision, `${titleOf(scenario)}: ${ROUTING_NAMES[routingOf(scenario)]}`);
  const use = () =>
    showPurchase("Use the recommended routers", advice.recommended).then(closeDialog);
  return (
    <fieldset disabled={!isFinal}>
      <Button onClick={() => downloadCsv(fileName("-budgets.csv"), budgetRows(decision))}>
        Table CSV
      </Button>
      <Button onClick={() => downloadSvg(fileName("-chart.svg"), figure())}>Chart SVG</Button>
      <Button onClick={() => downloadPng(fileName("-chart.png"), figure()).catch(showError)}>
        Chart PNG
      </Button>
      <Button onClick={onReport}>Report</Button>
      <Button kind="primary" onClick={use}>
        Use k = {advice.recommended.k}
      </Button>
    </fieldset>
  );
}

function DecisionBody(): JSX.Element {
  const call = useAdvice();
  const { decision, isStale, pending, progress, error } = call;
  const [reported, setReported] = useState<Decision>();
  if (reported) return <Report decision={reported} onBack={() => setReported(undefined)} />;
  // An answer that comes at once needs no sign that the last one is out of date.
  const isOutdated = isStale && (!pending || progress !== undefined);
  return (
    <div class="advice-body" aria-busy={pending} data-outdated={isOutdated}>
      <div class="advice-fields">
        <PriceFields />
        <RoutingSelect id="decision-routing" />
      </div>
      {error && <Alert>{errorText(error, stored.value)}</Alert>}
      <div aria-live="polite">{decision && <Headline decision={decision} isStale={isStale} />}</div>
      {decision && <Overview decision={decision} />}
      <div class="dialog-actions">
        <SolveProgress side={call} />
        {decision && (
          <Actions
            decision={decision}
            isFinal={!isStale && !pending}
            onReport={() => setReported(decision)}
          />
        )}
      </div>
    </div>
  );
}

function DecisionDialog(): JSX.Element {
  const hasRequest = stored.value.demands?.some(({ destinations }) => destinations.length);
  return (
    <Dialog title={`${titleOf(stored.value)}: how many routers, and where?`} wide>
      {hasRequest ? <DecisionBody /> : <p>Choose a source and some destinations first.</p>}
    </Dialog>
  );
}

export const openDecision = (): void => openDialog(<DecisionDialog />);
