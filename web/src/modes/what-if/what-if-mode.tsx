import type { JSX } from "preact";
import type { Scenario } from "../../../../wasm/engine.ts";
import { isInfeasible } from "../../engine/request.ts";
import { linkTotals } from "../../network/link-totals.ts";
import { Legend } from "../../picture/legend.tsx";
import { NetworkPicture } from "../../picture/pictures.tsx";
import { errorText } from "../../state/messages.ts";
import type { Mode } from "../../state/modes.ts";
import { type Plan, useShown } from "../../state/shown.ts";
import { solution } from "../../state/solution.ts";
import { limitsName } from "../../text/model.ts";
import { formatNumber, plural } from "../../text/numbers.ts";
import { verdictOf } from "../../text/verdicts.ts";
import { Button } from "../../ui/button.tsx";
import { Segmented } from "../../ui/fields.tsx";
import { Dock, Headline, Pane, Stage } from "../../ui/layout.tsx";
import { Alert } from "../../ui/notices.tsx";
import { useStepKeys } from "../../ui/step-keys.ts";
import { FindButton } from "../../widgets/find.tsx";
import { DemandPicker } from "../../widgets/request-tools.tsx";
import { SolveProgress } from "../../widgets/status.tsx";
import { account, servedBy } from "./account.ts";
import {
  countOf,
  currentCuts,
  mendAll,
  showReplaced,
  showsReplaced,
  toggleLink,
  toggleNode,
  useOutage,
} from "./cuts.ts";
import { Damage } from "./damage.tsx";
import { Numbers } from "./numbers.tsx";
import type { Outage } from "./outage.ts";

const destinationCount = ({ demands = [] }: Scenario): number =>
  demands.reduce(
    (sum, { source, destinations }) =>
      sum + new Set([source, ...destinations].map(String)).size - 1,
    0,
  );

function planOf(scenario: Scenario, outage: Outage, isReplaced: boolean): Plan {
  const { cuts, kept, replaced, lostCount } = outage;
  const after = `after ${plural(countOf(cuts), "cut")}`;
  const loss = lostCount ? `, with ${plural(lostCount, "destination")} cut off` : "";
  return {
    name: `${isReplaced ? "Routers re-placed" : "Routers kept"} ${after}${loss}`,
    scenario,
    result: isReplaced ? replaced : kept,
    verdict: isReplaced
      ? verdictOf({ ...scenario, placement: undefined }, replaced)
      : `as placed; re-placed ${formatNumber(replaced.load)}`,
  };
}

function WhatIfView(): JSX.Element {
  const { scenario, result: intact } = solution.value;
  const { demands = [] } = scenario;
  const cuts = currentCuts();
  const isCut = countOf(cuts) > 0;
  const { outage, error, pending } = useOutage();
  const isReplaced = isCut && (showsReplaced() || (outage !== undefined && !outage.kept));
  const result = error ? undefined : ((isReplaced ? outage?.replaced : outage?.kept) ?? intact);
  const all = destinationCount(scenario);
  useShown({
    plans: [outage ? planOf(scenario, outage, isReplaced) : { scenario, result }],
    tag:
      outage &&
      [isReplaced ? "replaced" : "kept", "cut", ...cuts.nodes, ...cuts.links.flat()].join(" "),
  });

  function cutBusiest(): void {
    const [busiest] = result ? linkTotals(demands, outage?.kept ?? result) : [];
    if (busiest && !pending) toggleLink(busiest.ends);
  }
  useStepKeys({
    next: () => (isCut ? showReplaced(true) : cutBusiest()),
    previous: () => (isReplaced && outage?.kept ? showReplaced(false) : isCut && mendAll()),
  });

  const isSourceCut = demands.every(({ source }) => cuts.nodes.includes(String(source)));
  const sentence = outage
    ? account(outage, servedBy(outage.replaced, all), isSourceCut)
    : error
      ? `With these cuts ${isInfeasible(error) && error.proved ? "there is no plan" : "no plan was found"} within the budget and ${limitsName(scenario)}.`
      : isCut
        ? "Working out what the cuts do…"
        : "Click a link or a node to cut it. The routers stay where they are.";
  const moved = isReplaced ? result?.diffusing.filter((id) => !intact?.diffusing.includes(id)) : [];
  const notes = Object.fromEntries((moved ?? []).map((id) => [id, "new"]));

  return (
    <>
      {error && <Alert>{errorText(error, scenario)}</Alert>}
      <Headline title="What if something fails?">
        <span aria-live="polite" aria-busy={pending}>
          {sentence}
        </span>
      </Headline>
      <Stage columns={[9, 4]}>
        <Pane
          title="Network"
          tools={
            <>
              {isCut && !error && !(outage && !outage.kept) && (
                <Segmented
                  label="Routers shown"
                  value={isReplaced ? "replaced" : "kept"}
                  options={{ kept: "Routers kept", replaced: "Re-placed" }}
                  onChange={(value) => showReplaced(value === "replaced")}
                />
              )}
              <FindButton />
            </>
          }
        >
          <NetworkPicture
            scenario={scenario}
            result={result}
            laidOutFor={intact}
            marks={{ cut: cuts.nodes, cutLinks: cuts.links, highlight: moved, notes }}
            onNodeClick={toggleNode}
            onLinkClick={toggleLink}
          />
        </Pane>
        <Pane title="Damage" class="damage" note={isCut && pending && "working…"} scrolls>
          {isCut ? (
            <Damage cuts={cuts} demands={demands} outage={outage} />
          ) : (
            <>
              <p>Nothing is cut yet.</p>
              <p class="hint">
                {scenario.routing === "given"
                  ? "A given tree cannot be rerouted, so a cut loses all that lies beyond it."
                  : "Circuits are rerouted around a cut at once, but routers are hardware, and stay."}{" "}
                Click a cut again to mend it.
              </p>
              <p class="hint wide-only">
                By keyboard: in the picture, the arrows choose a node, L one of its links, and Enter
                cuts.
              </p>
            </>
          )}
        </Pane>
      </Stage>
      <div class="understage">
        <Legend scenario={scenario} />
        <SolveProgress />
        <div class="row">
          <DemandPicker />
        </div>
      </div>
      <Dock>
        <Numbers
          scenario={scenario}
          intact={intact}
          outage={outage}
          hasFailed={Boolean(error)}
          all={all}
        />
        <div class="row cut-actions">
          <Button disabled={!isCut} onClick={mendAll}>
            Mend all
          </Button>
          <Button
            kind={isCut ? "plain" : "primary"}
            disabled={!result?.demands.some(({ arcs }) => arcs.length)}
            onClick={cutBusiest}
          >
            Cut the busiest link
          </Button>
        </div>
      </Dock>
    </>
  );
}

export const whatIfMode: Mode = { id: "what-if", label: "What-if", View: WhatIfView };
