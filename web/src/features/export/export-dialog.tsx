import type { ComponentChildren, JSX } from "preact";
import type { Result, Scenario } from "../../../../wasm/engine.ts";
import { sideWorker } from "../../engine/engine-worker.ts";
import { engineRequest } from "../../engine/request.ts";
import { writeGraphML } from "../../formats/write-graphml.ts";
import { networkOf } from "../../state/network-of.ts";
import { type Cell, type Charts, type Plan, shown } from "../../state/shown.ts";
import { scenario as stored } from "../../state/store.ts";
import { Dialog, openDialog } from "../../ui/dialog.tsx";
import { downloadCsv } from "./csv.ts";
import { download, fileName } from "./download.ts";
import { ChartsOffer, PicturesOffer } from "./figure-offer.tsx";
import { Offer, Saves } from "./offer.tsx";
import { savePageCopy } from "./page-copy.ts";
import { usePlanChoice } from "./plan-choice.tsx";
import { planFileName } from "./plan-file-name.ts";
import { saveScenario } from "./save-scenario.tsx";
import { circuitRows, curveRows } from "./tables.ts";

function ChartOffers({ charts }: { charts: Charts }): JSX.Element {
  return (
    <>
      <ChartsOffer charts={charts} />
      <Offer title="Table" hint="For a spreadsheet.">
        <Saves act={() => downloadCsv(charts.fileName(".csv"), charts.rows())}>CSV</Saves>
      </Offer>
    </>
  );
}

function TablesOffer({ plan, choice }: { plan: Plan; choice: ComponentChildren }): JSX.Element {
  const { scenario, result } = plan;
  const { plans, insert } = shown.value;
  const saves = (part: string, rowsOf: (scenario: Scenario, result: Result) => Cell[][]) =>
    result && (() => downloadCsv(planFileName([plan], [part], "csv"), rowsOf(scenario, result)));
  const count = result?.demands.length ?? 0;
  return (
    <Offer
      title="Tables"
      hint={`For a spreadsheet${count > 1 ? `, of all ${count} demands` : ""}.`}
    >
      {choice}
      <Saves act={saves("curve", curveRows)}>Curve CSV</Saves>
      <Saves act={saves("circuits", circuitRows)}>Circuits CSV</Saves>
      {insert && (
        <Saves act={() => downloadCsv(planFileName(plans, [insert.label], "csv"), insert.rows())}>
          {`${insert.label} CSV`}
        </Saves>
      )}
    </Offer>
  );
}

async function saveProgram(scenario: Scenario): Promise<void> {
  const name = fileName(".lp");
  const { program } = await sideWorker.call<{ program: string }>("lp", engineRequest(scenario));
  download(name, program);
}

function ExportDialog(): JSX.Element {
  const { charts } = shown.value;
  const [plan, choice] = usePlanChoice();
  const { scenario, result } = plan ?? { scenario: stored.value };
  const graph = networkOf(scenario)?.graph;
  return (
    <Dialog title="Export">
      {charts ? <ChartOffers charts={charts} /> : <PicturesOffer />}
      {plan && <TablesOffer plan={plan} choice={choice} />}
      <Offer title="Network" hint="The first two open again here. LP is for an integer solver.">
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
        <Saves act={() => saveProgram(scenario)}>LP</Saves>
      </Offer>
      <Offer
        title="This page"
        hint="One file with the scenario inside. Mail it, or publish it for a short link."
      >
        <Saves act={savePageCopy}>HTML</Saves>
      </Offer>
    </Dialog>
  );
}

export const openExport = (): void => openDialog(<ExportDialog />);
