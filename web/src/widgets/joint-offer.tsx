import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { EngineWorker } from "../engine/engine-worker.ts";
import { requestKey } from "../engine/request.ts";
import { useSolve } from "../engine/use-solve.ts";
import { networkOf } from "../state/network-of.ts";
import { setRouting } from "../state/request-edits.ts";
import { solution } from "../state/solution.ts";
import { formatNumber, isBelow } from "../text/numbers.ts";
import { ROUTING_TERMS } from "../text/terms.ts";
import { explainedAs } from "../ui/term.tsx";

/** Nobody asked for this search, so it waits for the slider to rest, and skips large cases. */
const REST_MS = 200;
const MOST_NODES = 2000;
const MOST_DEMANDS = 100;

const worker = new EngineWorker();

function useHasRested(key: string): boolean {
  const [rested, setRested] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setRested(key), REST_MS);
    return () => clearTimeout(timer);
  }, [key]);
  return rested === key;
}

/** Says what joint routing reaches with the same budget, where that is lower, and switches to it. */
export function JointOffer(): JSX.Element | null {
  const { scenario, result, pending } = solution.value;
  const { routing, demands = [], effort } = scenario;
  const isSmall =
    (networkOf(scenario)?.ids.length ?? Infinity) <= MOST_NODES && demands.length <= MOST_DEMANDS;
  const hasRested = useHasRested(requestKey(scenario));
  const isWanted = isSmall && hasRested && !pending && routing !== "joint";
  const joint = useSolve(
    isWanted && result?.load && !result.cancelled
      ? { ...scenario, routing: "joint", greedy: undefined, effort: effort && Math.min(effort, 1) }
      : undefined,
    worker,
  );
  const load = joint.pending ? undefined : joint.result?.load;
  if (!result || load === undefined || !isBelow(load, result.load)) return null;
  if (formatNumber(load) === formatNumber(result.load)) return null;
  return (
    <span class="stat-aside">
      <button
        type="button"
        {...explainedAs(ROUTING_TERMS.joint)}
        onClick={() => setRouting("joint")}
      >
        {formatNumber(load)} with joint routing
      </button>
    </span>
  );
}
