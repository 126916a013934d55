/** What a low load may hide: the busiest links, the longest circuit and way, the largest fan-out. */

import type { ComponentChildren, JSX } from "preact";
import type { Result, Scenario } from "../../../wasm/engine.ts";
import { formatWay } from "../network/way-length.ts";
import { networkOf, nodeName } from "../state/network-of.ts";
import { extremesOf } from "./extreme-facts.ts";

interface Props {
  scenario: Scenario;
  result: Result;
  /** Says whose they are. */
  children?: ComponentChildren;
}

export const wayNote = (scenario: Scenario, { longestWay }: Result): string | undefined =>
  longestWay && `longest way ${formatWay(longestWay, scenario)}`;

export function Extremes({ scenario, result, children }: Props): JSX.Element | null {
  const network = networkOf(scenario);
  const facts = extremesOf(scenario, result, (id) => nodeName(id, network));
  if (facts.length === 0) return null;
  return (
    <div class="extremes">
      {children && <p class="hint">{children}</p>}
      <dl>
        {facts.map(({ what, amount, where }) => (
          <div key={what}>
            <dt>{what}</dt>
            <dd>
              <b>
                {amount}
                <span class="visually-hidden">, </span>
              </b>
              {where}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
