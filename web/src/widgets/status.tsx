import type { JSX } from "preact";
import { isInfeasible } from "../engine/request.ts";
import type { SideCall } from "../engine/use-solve.ts";
import { errorText } from "../state/messages.ts";
import { setBudget } from "../state/request-edits.ts";
import { cancelSolve, solution, solveAgain } from "../state/solution.ts";
import { undo, undoLabel } from "../state/store.ts";
import { Button } from "../ui/button.tsx";
import { Alert } from "../ui/notices.tsx";

/** The engine's refusal of the scenario, if any. The shell shows it above every mode. */
export function SolveError(): JSX.Element | null {
  const { error, scenario } = solution.value;
  if (!error) return null;
  const { code } = error as { code?: string };
  const leastK = isInfeasible(error) && !scenario.placement ? error.leastK : undefined;
  const action =
    code === "worker-died" ? (
      <Button onClick={solveAgain}>Try again</Button>
    ) : leastK !== undefined ? (
      <Button onClick={() => setBudget(leastK)}>Use k = {leastK}</Button>
    ) : undoLabel.value ? (
      <Button onClick={undo}>Take back</Button>
    ) : undefined;
  return <Alert action={action}>{errorText(error, scenario)}</Alert>;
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
