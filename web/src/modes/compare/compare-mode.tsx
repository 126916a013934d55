/** Two routings side by side, or one against plain unicast. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { GraphSource, Result, Routing, Scenario } from "../../../../wasm/engine.ts";
import { EngineWorker } from "../../engine/engine-worker.ts";
import { budgetOf } from "../../engine/request.ts";
import { useSolve } from "../../engine/use-solve.ts";
import { formatLoad, loadUnitOf } from "../../network/load-unit.ts";
import { Legend } from "../../picture/legend.tsx";
import { NetworkPicture } from "../../picture/pictures.tsx";
import { errorText } from "../../state/messages.ts";
import type { Mode } from "../../state/modes.ts";
import { isRecord } from "../../state/shape.ts";
import { useShown } from "../../state/shown.ts";
import { solution } from "../../state/solution.ts";
import { scenario as stored } from "../../state/store.ts";

import { modeState, setModeState, viewOf } from "../../state/view.ts";

import { withModel, withoutLimits } from "../../text/model.ts";

import { formatNumber, formatPercent, isBelow, plural, savingOf } from "../../text/numbers.ts";
import {
  MAIN_ROUTINGS,
  ROUTING_NAMES,
  routingOf,
  routingsFor,
  titleOf,
} from "../../text/scenario.ts";
import { againstUnicast, savingIn } from "../../text/verdicts.ts";
import { Segmented, Select } from "../../ui/fields.tsx";
import { Dock, Headline, Pane, Stage } from "../../ui/layout.tsx";
import { Alert } from "../../ui/notices.tsx";
import { BudgetSlider, curveWorker, useBudgetKeys } from "../../widgets/budget-control.tsx";
import { useReach, useWholeCurve } from "../../widgets/budget-range.ts";
import { wayNote } from "../../widgets/extremes.tsx";
import { currentVerdict, LoadStat, statsClass } from "../../widgets/numbers.tsx";
import { MetricSelect, RoutingSelect, SettingsButton } from "../../widgets/options.tsx";
import { clearSelection, clickNode, DemandPicker } from "../../widgets/request-tools.tsx";
import { SolveProgress } from "../../widgets/status.tsx";
import { curvesInsert } from "./curves-insert.tsx";

interface Side {
  name: string;
  scenario: Scenario;
  result?: Result;
  error?: Error;
  progress?: object;
}

const rivalWorker = new EngineWorker();

function rivalRouting(scenario: Scenario): Routing {
  const { compare } = viewOf(scenario);
  const routing = isRecord(compare) && compare.routing;
  const offered = Object.keys(routingsFor(scenario)) as Routing[];
  const fallback =
    routingOf(scenario) === "shortest-path" ? "takahashi-matsuyama" : "shortest-path";
  return offered.find((name) => name === routing) ?? fallback;
}

function withoutRouters(graph: GraphSource): GraphSource {
  if ("waxman" in graph || !graph.nodes.some(({ router }) => router)) return graph;
  return { ...graph, nodes: graph.nodes.map(({ router, ...node }) => node) };
}

function sentence(own: Side, rival: Side, isUnicast: boolean): string {
  const failed = [own, rival].filter(({ error }) => error);
  if (failed.length > 1) return "There is nothing to compare yet.";
  if (failed[0]) return `“${failed[0].name}” gives no plan here.`;
  if (!own.result || !rival.result) return "Solving both sides…";
  const routers = plural(budgetOf(own.scenario), "router");
  const [a, b] = [own.result.load, rival.result.load];
  if (isUnicast) {
    const saving = savingIn(own.scenario, own.result);
    const change = `from ${formatNumber(b)} to ${formatLoad(a, own.scenario)}`;
    return `With a budget of ${routers}, the load goes ${change}${saving === undefined ? "" : `: ${againstUnicast(saving)}`}.`;
  }
  if (!isBelow(a, b) && !isBelow(b, a)) return `With ${routers}, both routings give the same load.`;
  const [winner, loser] = a < b ? [own, rival] : [rival, own];
  const margin = formatPercent(savingOf(Math.max(a, b), Math.min(a, b)));
  return `With ${routers}, “${winner.name}” needs ${margin} less bandwidth than “${loser.name}”.`;
}

function SidePane(props: Side & { title: string; tools?: JSX.Element }): JSX.Element {
  const { name, scenario, result, title, tools } = props;
  return (
    <Pane
      title={title}
      tools={tools}
      note={
        result &&
        [plural(result.diffusing.length, "new router"), wayNote(scenario, result)]
          .filter(Boolean)
          .join(", ")
      }
    >
      <NetworkPicture
        scenario={scenario}
        result={result}
        label={result ? `${name}: load ${formatLoad(result.load, scenario)}` : name}
        onNodeClick={clickNode}
        onBackgroundClick={clearSelection}
      />
    </Pane>
  );
}

function SideLoad({ side, id }: { side: Side; id: string }): JSX.Element {
  const { name, scenario, result } = side;
  const isBare = scenario.k === 0 && result?.diffusing.length === 0;
  const note = isBare ? "no new routers" : currentVerdict(scenario, result);
  return <LoadStat label={name} id={id} load={result?.load} scenario={scenario} note={note} />;
}

function CompareView(): JSX.Element {
  useBudgetKeys();
  const scenario = stored.value;
  const isUnicast = modeState("compare").unicast === true;
  const routing = rivalRouting(scenario);
  const bare = useMemo(() => withoutRouters(scenario.graph), [scenario.graph]);
  // Plain unicast drops nothing and knows no limit, but keeps to the links' directions.
  const plain = withModel(withoutLimits(scenario), { dropAndContinue: false });
  const variant: Scenario = isUnicast
    ? { ...plain, graph: bare, routing: "shortest-path", k: 0, placement: undefined }
    : { ...scenario, routing };
  const solved = useSolve(variant, rivalWorker);
  const own: Side = { ...solution.value, name: ROUTING_NAMES[routingOf(solution.value.scenario)] };
  const rival: Side = {
    name: isUnicast ? "Plain unicast" : ROUTING_NAMES[routingOf(solved.scenario ?? variant)],
    scenario: solved.scenario ?? variant,
    result: solved.result ?? solved.progress?.best,
    error: solved.error,
    progress: solved.progress,
  };

  const reach = useReach(scenario);
  const ownCurve = useWholeCurve(own, reach, curveWorker);
  const rivalCurve = useWholeCurve(rival, isUnicast ? 0 : reach, curveWorker);
  const level = ownCurve.curve.flatMap(() => rival.result?.load ?? []);
  const flat = { curve: level, curveBounds: level };
  const rivalSeries = { name: rival.name, ...(isUnicast ? flat : rivalCurve), rival: true };
  const series = [{ name: own.name, ...ownCurve }, rivalSeries];
  useShown({
    insert: own.result || rival.result ? curvesInsert(series, loadUnitOf(scenario)) : undefined,
    tag: isUnicast ? "before and after" : "compare",
    plans: (isUnicast ? [rival, own] : [own, rival]).map((side) =>
      side === rival && isUnicast ? { ...side, verdict: "no routers" } : side,
    ),
  });
  const ownPane = (
    <SidePane
      key="own"
      {...own}
      title={isUnicast ? "After" : "Routing"}
      tools={<RoutingSelect hideLabel />}
    />
  );
  const rivalPane = (
    <SidePane
      key="rival"
      {...rival}
      title={isUnicast ? "Before" : "Against"}
      tools={
        isUnicast ? undefined : (
          <Select
            label="Routing to compare with"
            hideLabel
            value={routing}
            options={routingsFor(scenario)}
            leading={MAIN_ROUTINGS}
            onChange={(chosen) => setModeState("compare", { routing: chosen })}
          />
        )
      }
    />
  );
  const loads = [
    <SideLoad key="own" side={own} id="load" />,
    <SideLoad key="rival" side={rival} id="rival-load" />,
  ];

  return (
    <>
      <Headline
        title={titleOf(scenario)}
        tools={
          <Segmented
            label="What to compare"
            value={isUnicast ? "unicast" : "routings"}
            options={{ routings: "Two routings", unicast: "Before and after" }}
            onChange={(kind) =>
              setModeState("compare", { unicast: kind === "unicast" || undefined })
            }
          />
        }
      >
        {own.result || own.error || solution.value.pending
          ? sentence(own, rival, isUnicast)
          : "There is nothing to compare yet."}
      </Headline>
      {solved.error && !solution.value.error && !solution.value.pending && (
        <Alert>{errorText(solved.error, scenario)}</Alert>
      )}
      <Stage columns={[1, 1]}>{isUnicast ? [rivalPane, ownPane] : [ownPane, rivalPane]}</Stage>
      <div class="understage">
        <Legend scenario={scenario} />
        <SolveProgress />
        <SolveProgress side={solved} />
        <div class="row">
          <DemandPicker />
        </div>
      </div>
      <Dock>
        <div
          class={`${statsClass(rival.result?.baselineLoad)} compared`}
          aria-busy={solved.pending}
        >
          {isUnicast ? loads.reverse() : loads}
        </div>
        <BudgetSlider
          series={[
            { ...rivalSeries, name: "rival" },
            { ...ownCurve, name: "own" },
          ]}
        />
        <div class="options">
          <MetricSelect />
          <SettingsButton />
        </div>
      </Dock>
    </>
  );
}

export const compareMode: Mode = {
  id: "compare",
  label: "Compare",
  View: CompareView,
  alsoSolves: (scenario) => [{ ...scenario, routing: rivalRouting(scenario) }],
};
