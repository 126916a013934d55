import type { JSX } from "preact";
import type { Result, Scenario } from "../../../../wasm/engine.ts";
import { formatNumber } from "../../text/numbers.ts";
import { TERMS } from "../../text/terms.ts";
import { LoadStat, statsClass } from "../../widgets/numbers.tsx";
import { targetName } from "./verdict.ts";

interface Props {
  scenario: Scenario;
  /** The audience's load. */
  load?: number;
  /** The load before they place any router. */
  start?: number;
  best?: Result;
}

/** The audience's load, and bars that set it against greedy's and the best. */
export function Scoreboard({ scenario, load, start, best }: Props): JSX.Element {
  const top = start || 1;
  const share = (value = 0) => `${Math.min(100, (100 * value) / top)}%`;
  const bar = (id: string, name: string, value?: number) =>
    value !== undefined && (
      <div class={`race-${id}`}>
        <dt>{name}</dt>
        <dd>
          <span class="race-track">
            <span style={{ width: share(value) }} />
            <i style={{ left: share(best?.load) }} />
          </span>
          <span id={`${id}-load`}>{formatNumber(value)}</span>
        </dd>
      </div>
    );
  const unicast = best && formatNumber(best.baselineLoad);
  const from = start === undefined ? undefined : formatNumber(start);
  const note = [from && `from ${from}`, unicast && unicast !== from && `unicast ${unicast}`];
  return (
    <>
      <div class={statsClass(start)}>
        <LoadStat
          label="Your load"
          means={TERMS.load}
          id="load"
          load={load}
          scenario={scenario}
          note={note.filter(Boolean).join("; ")}
        />
      </div>
      <dl class="race">
        {bar("your", "You", load)}
        {bar("greedy", "Greedy", best?.greedy?.load ?? undefined)}
        {best && bar("best", targetName(best), best.load)}
      </dl>
    </>
  );
}
