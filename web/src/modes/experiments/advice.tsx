/** The dimensioning advice: the question on the left, and the engine's answers. */

import type { JSX } from "preact";
import type { ExperimentReport } from "../../../../wasm/experiment.ts";
import { capitalised } from "../../text/capitalised.ts";
import { plural } from "../../text/numbers.ts";
import { Dock, Stat } from "../../ui/layout.tsx";
import { Setting } from "./settings-dialog.tsx";
import { rivalInFull, withInterval } from "./wording.ts";

function Answers({ report }: { report: ExperimentReport }): JSX.Element {
  const { advice, settings, crossing } = report;
  const inFull = rivalInFull(settings);
  const sign = (advice?.difference.mean ?? 0) > 0 ? "+" : "";
  const enough = (routers?: number) =>
    routers === undefined ? "–" : routers === 0 ? "None helps" : plural(routers, "router");
  return (
    <div class="stats">
      <Stat
        label="Lighter routing"
        id="advised-routing"
        note={advice && `shortest paths: ${sign}${withInterval(advice.difference, "%")}`}
      >
        <span class={advice?.routing}>
          {advice
            ? { shp: "Shortest paths", stt: capitalised(inFull), either: "Either" }[advice.routing]
            : "–"}
        </span>
      </Stat>
      <Stat label="Shortest paths overtake at" id="advised-crossing" note="destinations">
        {crossing.mean === null ? "–" : withInterval(crossing)}
      </Stat>
      <Stat label="Enough for shortest paths" id="advised-shp" note="90% of the possible saving">
        <span class="shp">{enough(advice?.shpRouters)}</span>
      </Stat>
      <Stat label={`Enough for ${inFull}`} id="advised-stt" note="90% of the possible saving">
        <span class="stt">{enough(advice?.sttRouters)}</span>
      </Stat>
    </div>
  );
}

export function AdviceSentences({ report }: { report?: ExperimentReport }): JSX.Element {
  return (
    <div class="stack advice">
      {report?.advice?.sentences.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
    </div>
  );
}

export function AdviceDock({ report }: { report?: ExperimentReport }): JSX.Element {
  return (
    <Dock>
      <div class="row question">
        <Setting name="destinations" label="Destinations" />
        <Setting name="routers" label="Routers" />
      </div>
      {report && <Answers report={report} />}
    </Dock>
  );
}
