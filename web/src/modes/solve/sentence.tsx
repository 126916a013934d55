import type { JSX } from "preact";
import { isInfeasible } from "../../engine/request.ts";
import { formatLoad } from "../../network/load-unit.ts";
import { Glyph } from "../../picture/legend.tsx";
import { shortLabel } from "../../picture/text.ts";
import { networkOf, nodeName } from "../../state/network-of.ts";
import { solution } from "../../state/solution.ts";
import { listOf } from "../../text/list-of.ts";
import { limitsName } from "../../text/model.ts";
import { formatPercent, isBelow, plural } from "../../text/numbers.ts";
import { spokenName } from "../../text/scenario.ts";
import { TERMS } from "../../text/terms.ts";
import { againstUnicast, savingIn } from "../../text/verdicts.ts";
import { Term } from "../../ui/term.tsx";

const MOST_NAMED = 5;

function outcomeOf(saving: number | undefined, load: string): string {
  if (saving === undefined) return `gives a load of ${load}`;
  if (saving > 0) return `saves ${formatPercent(saving)} of the bandwidth`;
  return `still takes ${againstUnicast(saving)}`;
}

/** Tells a newcomer what the pictures show. */
export function Sentence(): JSX.Element {
  const { scenario, result, error } = solution.value;
  const { demands = [] } = scenario;
  const network = networkOf(scenario);
  const [first] = demands;
  if (network?.ids.length === 0) return <>This network is empty. Add nodes under Edit.</>;
  if (!first) return <>There is no request yet. Click a node to make it the source.</>;
  const source = (
    <b>
      <Glyph look={{ source: true }} />
      {shortLabel(nodeName(first.source, network)).replace(/^\d+$/, "Node $&")}
    </b>
  );
  if (demands.length === 1 && !first.destinations.length) {
    return <>{source} is the source. Click other nodes to make them destinations.</>;
  }

  const request =
    demands.length > 1 ? (
      `${demands.length} multicasts share this network`
    ) : (
      <>
        {source} sends one stream to{" "}
        <b>
          <Glyph look={{ destination: true }} />
          {plural(first.destinations.length, "destination")}
        </b>
      </>
    );
  if (isInfeasible(error))
    return (
      <>
        {request}, but {error.proved ? "no plan meets" : "no plan was found that meets"}{" "}
        {limitsName(scenario)}
        {scenario.routing !== "joint" && " on these routes"}.
      </>
    );
  if (!result) return <>{request}.</>;
  const routers = [...new Set([result, ...result.demands].flatMap(({ diffusing }) => diffusing))];
  const saving = savingIn(scenario, result);
  if (!routers.length) {
    const helpless = result.curve.length > 2 && result.optimal && !scenario.placement;
    const plain = saving
      ? `with no routers it takes ${againstUnicast(saving)}`
      : "with no routers, every circuit runs the whole way";
    const excess = saving ? `, and it takes ${againstUnicast(saving)}` : "";
    return (
      <>
        {request}; {helpless ? `no router would save anything${excess}` : plain}.
      </>
    );
  }
  const { greedy } = result;
  const drops = result.demands.some(({ circuits }) => circuits.some(({ drops }) => drops));
  return (
    <>
      {request}; {drops && "dropping on the way and "}copying {demands.length > 1 ? "them" : "it"}{" "}
      at{" "}
      <b>
        <Glyph look={{ diffusing: true }} />
        <Term means={TERMS.router}>{plural(routers.length, "router")}</Term>
      </b>{" "}
      (
      {listOf(
        routers.map((id) => spokenName(shortLabel(nodeName(id, network)))),
        MOST_NAMED,
      )}
      ) {scenario.countSource && "besides the source "}
      {outcomeOf(saving, formatLoad(result.load, scenario))}
      {greedy?.load === null && ", where greedy placement finds no plan"}
      {greedy?.load != null &&
        isBelow(result.load, greedy.load) &&
        `, where greedy placement stops at a load of ${formatLoad(greedy.load, scenario)}`}
      .
    </>
  );
}
