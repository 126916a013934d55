import type { JSX } from "preact";
import type { Result } from "../../../../wasm/result.ts";
import { formatLoad } from "../../network/load-unit.ts";
import type { Panel } from "../../state/modes.ts";
import { solution } from "../../state/solution.ts";
import { isHidden, modeState, setModeState } from "../../state/view.ts";
import { formatNumber, formatPercent, plural, savingOf } from "../../text/numbers.ts";
import { Segmented } from "../../ui/fields.tsx";
import { DemandList } from "./demand-list.tsx";
import { LinkRanking, RouterRanking } from "./rankings.tsx";

const TABS = { list: "Demands", links: "Links", routers: "Routers" };

/** An unproved load never rounds to a gap of nothing. */
function gapOf({ load, lowerBound, optimal }: Result): string {
  const gap = savingOf(load, lowerBound);
  return optimal ? "0%" : gap < 0.001 ? "under 0.1%" : formatPercent(gap);
}

function Summary(): JSX.Element {
  const { scenario, result } = solution.value;
  const { demands = [] } = scenario;
  const hidden = demands.filter(isHidden).length;
  return (
    <p id="demands-summary" class="hint">
      <b>{plural(demands.length, "demand")}</b>
      {hidden > 0 && ` (${hidden} hidden, still counted)`}
      {result && (
        <>
          {" "}
          · load <b>{formatLoad(result.load, scenario)}</b> · bound{" "}
          {formatNumber(result.lowerBound)} · gap {gapOf(result)}
        </>
      )}
    </p>
  );
}

function DemandsBody(): JSX.Element {
  const { scenario, result } = solution.value;
  const wanted = modeState("demands").tab;
  const tab = wanted === "links" || wanted === "routers" ? wanted : "list";
  return (
    <div class="demands">
      <Segmented
        label="Table shown"
        value={tab}
        options={TABS}
        onChange={(next) => setModeState("demands", { tab: next === "list" ? undefined : next })}
      />
      <Summary />
      {tab === "list" && <DemandList />}
      {tab === "links" && result && <LinkRanking scenario={scenario} result={result} />}
      {tab === "routers" && result && <RouterRanking scenario={scenario} result={result} />}
    </div>
  );
}

export const demandsPanel: Panel = {
  id: "demands",
  label: "Demands",
  summary: "Type or paste sources and destinations",
  Body: DemandsBody,
};
