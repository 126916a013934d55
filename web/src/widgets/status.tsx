import type { JSX } from "preact";
import type { EngineError, Scenario } from "../../../wasm/engine.ts";
import { isInfeasible } from "../engine/request.ts";
import type { SideCall } from "../engine/use-solve.ts";
import { errorText } from "../state/messages.ts";
import { setBudget, setLimit, setRouting } from "../state/request-edits.ts";
import { cancelSolve, solution, solveAgain } from "../state/solution.ts";
import { undo, undoLabel } from "../state/store.ts";
import { LIMIT_NAMES } from "../text/model.ts";
import { formatExactly, roundUp } from "../text/numbers.ts";
import { ROUTING_NAMES } from "../text/scenario.ts";
import { Button } from "../ui/button.tsx";
import { Alert } from "../ui/notices.tsx";

/** The changes that the engine knows to give a plan. */
function remediesOf(error: EngineError, scenario: Scenario): [text: string, act: () => void][] {
  const { leastK, limit, leastLimit, routing } = error;
  const remedies: [string, () => void][] = [];
  if (leastK !== undefined && !scenario.placement) {
    remedies.push([`Use k = ${leastK}`, () => setBudget(leastK)]);
  }
  if (routing)
    remedies.push([`Use ${ROUTING_NAMES[routing].toLowerCase()}`, () => setRouting(routing)]);
  if (limit && leastLimit) {
    const value = roundUp(leastLimit, 4);
    const text = `Use a ${LIMIT_NAMES[limit]} of ${formatExactly(value)}`;
    remedies.push([text, () => setLimit(limit, value)]);
  }
  return remedies;
}

/** The engine's refusal of the scenario, if any. The shell shows it above every mode. */
export function SolveError(): JSX.Element | null {
  const { error, scenario } = solution.value;
  if (!error) return null;
  const actions = isInfeasible(error) ? remediesOf(error, scenario) : [];
  if ((error as { code?: string }).code === "worker-died") actions.push(["Try again", solveAgain]);
  if (!actions.length && undoLabel.value) actions.push(["Take back", undo]);
  const buttons = actions.map(([text, act]) => (
    <Button key={text} onClick={act}>
      {text}
    </Button>
  ));
  return <Alert action={buttons}>{errorText(error, scenario)}</Alert>;
}

/** A slow solve's progress, with Cancel: the main solve's, or that of `side`. */
export function SolveProgress({
  side,
}: {
  side?: SideCall<{ cancelled?: true }>;
}): JSX.Element | null {
  const { pending, progress, result, error } = side ?? solution.value;
  if (pending && progress) {
    return (
      <div class="row solve-progress">
        <span>{progress.done === undefined ? "Solving" : "Searching"}</span>
        <progress
          aria-label="Search progress"
          {...(progress.done ? { value: progress.done } : {})}
        />
        <Button onClick={side ? side.cancel : cancelSolve}>Cancel</Button>
      </div>
    );
  }
  if (pending || error || (result && !result.cancelled)) return null;
  return (
    <div class="row solve-progress">
      <span>{result ? "Stopped: this is the best so far" : "Stopped before any answer"}</span>
      <Button onClick={side ? side.restart : solveAgain}>Solve again</Button>
    </div>
  );
}
