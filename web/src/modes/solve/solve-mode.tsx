import type { JSX } from "preact";
import type { EngineError, Scenario } from "../../../../wasm/engine.ts";
import { isInfeasible } from "../../engine/request.ts";
import { openDecision } from "../../features/decision/decision-dialog.tsx";
import { ImportReport } from "../../features/open/import-report.tsx";
import { currentReport } from "../../features/open/open-file.ts";
import { TourOffer } from "../../features/talk/tour-offer.tsx";
import type { Marks } from "../../picture/figure.ts";
import { clamp } from "../../picture/frame.ts";
import { Legend } from "../../picture/legend.tsx";
import { NetworkPicture, TreePicture } from "../../picture/pictures.tsx";
import type { Mode } from "../../state/modes.ts";
import { activePanel, registry } from "../../state/modes.ts";
import { networkOf } from "../../state/network-of.ts";
import { solution } from "../../state/solution.ts";
import { sizeOf, titleOf, treeTitleOf } from "../../text/scenario.ts";
import { Headline, Pane, Stage } from "../../ui/layout.tsx";
import { useBudgetKeys } from "../../widgets/budget-control.tsx";
import { Drawer, PanelButton } from "../../widgets/drawer.tsx";
import { FindButton } from "../../widgets/find.tsx";
import {
  clearSelection,
  clickNode,
  DemandPicker,
  RequestTools,
} from "../../widgets/request-tools.tsx";
import { SolveDock } from "../../widgets/solve-dock.tsx";
import { SolveProgress } from "../../widgets/status.tsx";
import { AboutButton } from "./about.tsx";
import { Sentence } from "./sentence.tsx";
import { TreeNote } from "./tree-note.tsx";

/** The destination or link at which an error's path points. */
function culpritOf({ path, limit }: EngineError, scenario: Scenario): Marks {
  const [first = -1, second = -1] = path.match(/\d+/g)?.map(Number) ?? [];
  const link = path.startsWith("graph.links") && networkOf(scenario)?.graph.links[first];
  if (link) return { highlightLinks: [[String(link.source), String(link.target)]] };
  const id = scenario.demands?.[first]?.destinations[second];
  const note = limit === "delayBound" ? "too far" : "out of reach";
  return id === undefined ? {} : { highlight: [String(id)], notes: { [id]: note } };
}

function SolveView(): JSX.Element {
  useBudgetKeys();
  const { scenario, result, error } = solution.value;
  const { graph, bounds } = networkOf(scenario) ?? {};
  // A wide network gets more of the stage than a square one.
  const share = clamp(Math.round((5 * (bounds?.width ?? 1)) / (bounds?.height || 1)) / 5, 1.1, 1.6);
  const panel = activePanel.value;
  const report = panel ? undefined : currentReport.value;
  const shared = { scenario, result, onNodeClick: clickNode, onBackgroundClick: clearSelection };
  return (
    <>
      <Headline
        title={titleOf(scenario)}
        tools={
          <>
            <TourOffer />
            <AboutButton />
            {registry.value.panels.map((one) => (
              <PanelButton key={one.id} panel={one} />
            ))}
          </>
        }
      >
        <Sentence />
      </Headline>
      <Stage columns={panel || report ? [1.4 * share, 1, 1.1] : [share, 1]}>
        <Pane
          title="Network"
          note={graph && sizeOf(graph)}
          tools={
            <>
              <RequestTools />
              <FindButton />
            </>
          }
        >
          <NetworkPicture
            {...shared}
            marks={isInfeasible(error) ? culpritOf(error, scenario) : undefined}
          />
        </Pane>
        <Pane
          title={treeTitleOf(scenario)}
          class="secondary"
          note={result && <TreeNote scenario={scenario} result={result} />}
        >
          <TreePicture {...shared} />
        </Pane>
        {panel && <Drawer key={panel.id} panel={panel} class="drawer" />}
        {report && <ImportReport {...report} />}
      </Stage>
      <div class="understage">
        <Legend scenario={scenario} />
        <SolveProgress />
        <div class="row">
          <DemandPicker />
        </div>
      </div>
      <SolveDock onAdvise={openDecision} />
    </>
  );
}

export const solveMode: Mode = { id: "solve", label: "Solve", View: SolveView };
