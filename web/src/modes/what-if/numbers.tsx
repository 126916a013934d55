import type { JSX } from "preact";
import type { Result, Scenario } from "../../../../wasm/engine.ts";
import { formatNumber } from "../../text/numbers.ts";
import { Stat } from "../../ui/layout.tsx";
import { LoadStat, statsClass } from "../../widgets/numbers.tsx";
import { servedBy } from "./account.ts";
import type { Outage } from "./outage.ts";

interface Props {
  scenario: Scenario;
  intact?: Result;
  outage?: Outage;
  /** The engine gave no plan for the cut network. */
  hasFailed: boolean;
  /** The number of destinations. */
  all: number;
}

export function Numbers({ scenario, intact, outage, hasFailed, all }: Props): JSX.Element {
  const now = outage ? outage.kept : hasFailed ? undefined : intact;
  const rise = outage?.kept
    ? Number((outage.kept.load - outage.survivorsBefore).toPrecision(9))
    : 0;
  const served = outage && servedBy(outage.replaced, all);
  const won = outage?.kept ? outage.kept.load - outage.replaced.load : 0;
  // Only what was lost can be won back.
  const gain = `${outage?.relief ? "saves" : "wins back"} ${formatNumber(won)}`;
  return (
    <div class={statsClass(now?.load)}>
      <LoadStat
        label="Before"
        id="load-before"
        note={
          outage && served && outage.survivorsBefore !== intact?.load
            ? `${formatNumber(outage.survivorsBefore)} for those left`
            : ""
        }
        load={intact?.load}
        scenario={scenario}
      />
      <LoadStat
        label="Routers kept"
        id="load"
        note={
          outage &&
          (!now
            ? outage.limits === "the reach"
              ? "out of reach"
              : "no plan"
            : served
              ? `${rise < 0 ? "−" : "+"}${formatNumber(Math.abs(rise))}${outage.lostCount ? " for those left" : ""}`
              : "nobody served")
        }
        load={now?.load}
        scenario={scenario}
      />
      <LoadStat
        label="Re-placed"
        id="load-replaced"
        tone={won ? "router" : undefined}
        note={outage?.kept && (won ? gain : "wins nothing")}
        load={outage?.replaced.load}
        scenario={scenario}
      />
      <Stat
        label="Cut off"
        id="lost"
        tone={outage?.lostCount ? "danger" : undefined}
        note={`of ${formatNumber(all)}`}
      >
        {hasFailed ? "–" : (outage?.lostCount ?? 0)}
      </Stat>
    </div>
  );
}
