/** The decision as one document, to print and hand over. Its first page stands alone. */

import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { version } from "../../../../package.json";
import type { Result, Scenario } from "../../../../wasm/engine.ts";
import { useSolve } from "../../engine/use-solve.ts";
import { networkFigure, totalsFigure } from "../../picture/build-figure.ts";
import { legendOf } from "../../picture/legend.tsx";
import { errorText } from "../../state/messages.ts";
import { networkOf } from "../../state/network-of.ts";
import type { Cell } from "../../state/shown.ts";
import { viewOf } from "../../state/view.ts";
import { capitalised } from "../../text/capitalised.ts";
import { limitsOf } from "../../text/model.ts";
import { currencyOf, formatMoney, pricesOf } from "../../text/money.ts";
import { formatNumber, formatPercent, plural } from "../../text/numbers.ts";
import { titleOf } from "../../text/scenario.ts";
import { Button } from "../../ui/button.tsx";
import { Alert } from "../../ui/notices.tsx";
import { Extremes } from "../../widgets/extremes.tsx";
import { limitRows } from "../../widgets/limit-rows.ts";
import { SolveProgress } from "../../widgets/status.tsx";
import { paperFigure } from "../export/paper-figure.ts";
import { MOST_ROWS, RowsTable } from "../export/rows-table.tsx";
import { standaloneSvg } from "../export/svg.ts";
import { circuitRows, routerRows } from "../export/tables.ts";
import { isLocalPage, publicAddress } from "../share/public-address.ts";
import { TOO_LARGE_FOR_A_LINK, useLink } from "../share/use-link.ts";
import { assumptions, brief } from "./assumptions.ts";
import { chartFigure } from "./budget-chart.tsx";
import { BudgetTable } from "./budget-table.tsx";
import { type Decision, shareSaved, sitePricesOf } from "./decision.ts";
import { lengthUnit, loadUnit, loadWithUnit } from "./units.ts";
import { decisionWorker } from "./use-advice.ts";
import {
  certainty,
  freeRoutes,
  isLeastPurchase,
  priceList,
  reason,
  recommendation,
  routesMeant,
  rowProofs,
  staging,
} from "./wording.ts";

const CHART_HEIGHT = 300;

interface PlanProps {
  decision: Decision;
  /** With the recommended routers as its placement. */
  scenario: Scenario;
  result: Result;
}

function mapOf(scenario: Scenario, result: Result): SVGSVGElement | undefined {
  const network = networkOf(scenario);
  if (!network) return undefined;
  const figure =
    result.demands.length > 1
      ? totalsFigure(network, scenario, result)
      : networkFigure(network, scenario, result, 0);
  return paperFigure([{ label: "", caption: "", figure }], legendOf(scenario), []);
}

/** The very figure that an export gives, so that it is on white under either theme. */
function FigureImage(props: { alt: string; draw: () => SVGSVGElement | undefined }): JSX.Element {
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    const svg = props.draw();
    if (svg) setAddress(`data:image/svg+xml,${encodeURIComponent(standaloneSvg(svg))}`);
  }, []);
  return <img src={address} alt={props.alt} />;
}

function Link({ scenario }: { scenario: Scenario }): JSX.Element {
  const link = useLink(scenario);
  if (!link) return <p>{link === null && TOO_LARGE_FOR_A_LINK}</p>;
  return (
    <p class="report-link">
      <a href={link} target="_blank" rel="noreferrer">
        Open this plan in Beamfork
      </a>
      {isLocalPage && !publicAddress.value && (
        <span class="hint">
          {" "}
          The link leads to the author's computer. Elsewhere, copy it into Beamfork's Open dialog.
        </span>
      )}
    </p>
  );
}

function keyFigures(decision: Decision): [what: string, amount: string][] {
  const { scenario, advice } = decision;
  const { diffusing, load, cost, routerCost = 0, optimal } = advice.recommended;
  const money = (sum: number) => formatMoney(sum, scenario);
  const saved = shareSaved(advice.leastPurchase.load, load) ?? 0;
  const figures: [string, string | false][] = [
    ["Buy", diffusing.length ? plural(diffusing.length, "router") : "No router"],
    ["Their price", diffusing.length > 0 && (cost === undefined ? "Not given" : money(routerCost))],
    cost === undefined
      ? ["Load", loadWithUnit(load, scenario)]
      : ["Total with the load", money(cost)],
    cost === undefined
      ? ["Load saved", saved > 0 && formatPercent(saved)]
      : [
          "Saved in all",
          !isLeastPurchase(decision) && money((advice.leastPurchase.cost ?? cost) - cost),
        ],
    [capitalised(routesMeant(scenario)), optimal ? "Proved" : "Not proved"],
  ];
  return figures.flatMap(([what, amount]) => (amount ? [[what, amount]] : []));
}

function Summary({ decision, scenario, result }: PlanProps): JSX.Element {
  const { advice } = decision;
  const today = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  const free = freeRoutes(decision);
  return (
    <section class="report-summary">
      <header>
        <h3>{titleOf(scenario)}: how many routers, and where?</h3>
        <p class="hint">
          {today} · Beamfork {version}
        </p>
      </header>
      <p id="recommendation">{recommendation(decision)}</p>
      <dl class="key-figures">
        {keyFigures(decision).map(([what, amount]) => (
          <div key={what}>
            <dt>{what}</dt>
            <dd>{amount}</dd>
          </div>
        ))}
      </dl>
      <p>
        {priceList(decision)} {reason(decision)}
      </p>
      <p>
        <b>How sure.</b>{" "}
        {advice.cancelled && !advice.recommended.optimal && "The search was stopped early. "}
        {certainty(decision)}
      </p>
      {free && (
        <p>
          <b>If routes may change.</b> {free}
        </p>
      )}
      <FigureImage alt="The recommended plan on the network" draw={() => mapOf(scenario, result)} />
      {formatNumber(result.load) !== formatNumber(advice.recommended.load) && (
        <p>
          Searched for alone, as drawn here, the plan with these routers has a load of{" "}
          {loadWithUnit(result.load, scenario)}.
        </p>
      )}
      <p class="hint">{brief(decision)}</p>
    </section>
  );
}

function purchaseRows({ decision, scenario, result }: PlanProps): Cell[][] {
  const rows = routerRows(scenario, result);
  if (decision.advice.recommended.cost === undefined) return rows;
  const [own, currency] = [sitePricesOf(scenario), currencyOf(scenario)];
  const prices = result.diffusing.map((id) => own.get(id) ?? pricesOf(scenario).router);
  const column = [currency ? `price (${currency})` : "price", ...prices];
  return rows.map((row, i) => [...row, column[i]]);
}

function Details(props: PlanProps): JSX.Element {
  const { decision, scenario, result } = props;
  const graph = networkOf(scenario)?.graph;
  const circuits = circuitRows(scenario, result, { limit: MOST_ROWS + 1 });
  return (
    <section class="report-details">
      <h3>Every useful budget</h3>
      <FigureImage
        alt="The choice against the number of routers"
        draw={() => chartFigure(decision, "", CHART_HEIGHT)}
      />
      <p>
        {rowProofs(decision)} {staging(decision)}
      </p>
      <BudgetTable decision={decision} />
      <h3>Assumptions</h3>
      <ul>
        {assumptions(decision).map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
      <h3>The recommended plan</h3>
      <Link scenario={scenario} />
      <Extremes scenario={scenario} result={result} />
      {graph && limitsOf(scenario).length > 0 && (
        <RowsTable caption="Limits" rows={limitRows({ scenario, graph, result }, decision.name)} />
      )}
      <RowsTable caption="Routers" rows={purchaseRows(props)} unit={loadUnit(scenario)} />
      <RowsTable
        caption="Circuits"
        rows={result.demands.length > 1 ? circuits : circuits.map((row) => row.slice(1))}
        unit={lengthUnit(scenario)}
      />
    </section>
  );
}

/** What the report draws and links to. Its routers are pinned, so that no later release moves them. */
function planScenario({ scenario, advice }: Decision): Scenario {
  const { layout, layoutSeed } = viewOf(scenario);
  const allDemands = (scenario.demands?.length ?? 0) > 1 || undefined;
  const { k, diffusing } = advice.recommended;
  const view = { layout, layoutSeed, allDemands };
  return { ...scenario, k, placement: diffusing, view, talk: undefined };
}

export function Report({ decision, onBack }: { decision: Decision; onBack(): void }): JSX.Element {
  const scenario = useMemo(() => planScenario(decision), [decision]);
  // Advice that was stopped early has no plan yet.
  const known = decision.advice.recommended.result;
  const call = useSolve(known ? undefined : scenario, decisionWorker);
  const result = known ?? call.result;
  // The button that led here is gone, and it stood at the dialog's foot.
  const actions = useRef<HTMLDivElement>(null);
  useEffect(() => {
    actions.current?.querySelector("button")?.focus();
    actions.current?.closest("dialog")?.scrollTo(0, 0);
  }, []);
  return (
    <>
      <div ref={actions} class="dialog-actions">
        <Button onClick={onBack}>Back</Button>
        <Button kind="primary" disabled={!result} onClick={() => print()}>
          Print or save as PDF
        </Button>
      </div>
      {call.error && <Alert>{errorText(call.error, scenario)}</Alert>}
      {!result && <SolveProgress side={call} />}
      {result && networkOf(scenario) && (
        <article class="plan-report" data-theme="light">
          <Summary decision={decision} scenario={scenario} result={result} />
          <Details decision={decision} scenario={scenario} result={result} />
        </article>
      )}
    </>
  );
}
