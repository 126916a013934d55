import type { JSX } from "preact";
import { budgetOf } from "../engine/request.ts";
import { formatLoad } from "../network/load-unit.ts";
import { type Solution, solution } from "../state/solution.ts";
import { edit, scenario as stored } from "../state/store.ts";
import { isBelow } from "../text/numbers.ts";

/** The engine gives the optimised curve with any placement, so this needs no solve of its own. */
function gainOf({ scenario, result, pending }: Solution): string | undefined {
  const best = result?.curve.at(-1);
  if (!result || pending || best == null) return undefined;
  const change = formatLoad(Math.abs(result.load - best), scenario);
  if (isBelow(best, result.load)) return `saves ${change}`;
  // More routers may be placed than k allows, and a search may miss what was placed.
  return isBelow(result.load, best) ? `adds ${change}` : "saves nothing";
}

function reoptimise(): void {
  // With no k of its own, a scenario has its budget from the placement.
  edit("Re-optimise", { placement: undefined, k: budgetOf(stored.peek()) });
}

/** Frees routers that the scenario's `placement` pins, and says what that would gain. */
export function Reoptimise(): JSX.Element {
  return (
    <span class="stat-aside">
      <button type="button" onClick={reoptimise}>
        Re-optimise
      </button>{" "}
      {gainOf(solution.value)}
    </span>
  );
}
