import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Result, Scenario } from "../../../../wasm/engine.ts";
import { writeGraphML } from "../../formats/write-graphml.ts";
import { legendOf, legendOfMarks } from "../../picture/legend.tsx";
import { networkOf } from "../../state/network-of.ts";
import { showError } from "../../state/notices.ts";
import { type Cell, type Charts, type Plan, shown } from "../../state/shown.ts";
import { scenario as stored } from "../../state/store.ts";
import { wholeScenario } from "../../state/talk.ts";
import { titleOf } from "../../text/scenario.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, openDialog } from "../../ui/dialog.tsx";
import { Select } from "../../ui/fields.tsx";
import { planSummary } from "./captions.ts";
import { downloadCsv } from "./csv.ts";
import { download, fileName } from "./download.ts";
import { pageCopy } from "./page-copy.ts";
import { paperFigure, shownPictures } from "./paper-figure.ts";
import { usePlanChoice } from "./plan-choice.tsx";
import { saveScenario } from "./save-scenario.tsx";
import { downloadPng, downloadSvg } from "./svg.ts";
import { circuitRows, curveRows } from "./tables.ts";

const LONGEST_TITLE = 200;

export { saveScenario };

function Offer(props: { title: string; hint: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="offer">
      <div>
        <h3>{props.title}</h3>
        <p class="hint">{props.hint}</p>
      </div>
      <div class="row">{props.children}</div>
    </div>
  );
}

/** A button whose failure is shown. Without `act`, it is disabled. */
function Saves({ act, children }: { act?: () => unknown; children: string }): JSX.Element {
  return (
    <Button disabled={!act} onClick={() => Promise.resolve().then(act).catch(showError)}>
      {children}
    </Button>
  );
}

function ChartOffers({ charts }: { charts: Charts }): JSX.Element {
  return (
    <>
      <Offer title="Figure" hint="On white, with a legend.">
        <Saves act={() => downloadSvg(charts.fileName(".svg"), charts.figure())}>SVG</Saves>
        <Saves act={() => downloadPng(charts.fileName(".png"), charts.figure())}>PNG</Saves>
      </Offer>
      <Offer title="Table" hint="For a spreadsheet.">
        <Saves act={() => downloadCsv(charts.fileName(".csv"), charts.rows())}>CSV</Saves>
      </Offer>
    </>
  );
}

function FigureOffer(): JSX.Element {
  const { plans } = shown.value;
  const [part, setPart] = useState("all");
  const isChosen = (_: unknown, i: number) => part === "all" || part === `only ${i}`;
  const pictures = shownPictures();
  const parts = Object.fromEntries(pictures.map(({ label }, i) => [`only ${i}`, label]));
  const figure = () => {
    const chosen = shownPictures().filter(isChosen);
    const scenario = plans[0]?.scenario ?? stored.peek();
    const legend = [...legendOf(scenario), ...legendOfMarks(chosen.map((one) => one.figure))];
    // Several plans have a picture each.
    const summaries = (plans.length > 1 ? plans.filter(isChosen) : plans).map(planSummary);
    return paperFigure(chosen, legend, [titleOf(scenario).slice(0, LONGEST_TITLE), ...summaries]);
  };
  return (
    <Offer title="Figure" hint="On white, with a legend.">
      {pictures.length > 1 && (
        <Select
          label="Pictures"
          hideLabel
          value={part}
          options={{ all: "Both", ...parts }}
          onChange={setPart}
        />
      )}
      <Saves act={pictures[0] && (() => downloadSvg(fileName(".svg"), figure()))}>SVG</Saves>
      <Saves act={pictures[0] && (() => downloadPng(fileName(".png"), figure()))}>PNG</Saves>
    </Offer>
  );
}

function TablesOffer({ plan, choice }: { plan: Plan; choice: ComponentChildren }): JSX.Element {
  const { scenario, result } = plan;
  const saves = (ending: string, rowsOf: (scenario: Scenario, result: Result) => Cell[][]) =>
    result && (() => downloadCsv(fileName(ending), rowsOf(scenario, result)));
  const count = result?.demands.length ?? 0;
  return (
    <Offer
      title="Tables"
      hint={`For a spreadsheet${count > 1 ? `, of all ${count} demands` : ""}.`}
    >
      {choice}
      <Saves act={saves("-curve.csv", curveRows)}>Curve CSV</Saves>
      <Saves act={saves("-circuits.csv", circuitRows)}>Circuits CSV</Saves>
    </Offer>
  );
}

function ExportDialog(): JSX.Element {
  const { charts } = shown.value;
  const [plan, choice] = usePlanChoice();
  const { scenario, result } = plan ?? { scenario: stored.value };
  const graph = networkOf(scenario)?.graph;
  return (
    <Dialog title="Export">
      {charts ? <ChartOffers charts={charts} /> : <FigureOffer />}
      {plan && <TablesOffer plan={plan} choice={choice} />}
      <Offer title="Network" hint="Both open again here.">
        <Saves act={saveScenario}>Scenario JSON</Saves>
        <Saves
          act={
            graph &&
            (() =>
              download(
                fileName(".graphml"),
                writeGraphML(graph, scenario, result),
                "application/xml",
              ))
          }
        >
          GraphML
        </Saves>
      </Offer>
      <Offer title="This page" hint="One file to mail, with the scenario inside. It works offline.">
        <Saves
          act={() =>
            download(
              fileName(".html", wholeScenario.peek()),
              pageCopy(wholeScenario.peek()),
              "text/html",
            )
          }
        >
          HTML
        </Saves>
      </Offer>
    </Dialog>
  );
}

export const openExport = (): void => openDialog(<ExportDialog />);
