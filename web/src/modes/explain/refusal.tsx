import type { JSX } from "preact";
import { openScenario } from "../../features/open/open-scenario.ts";
import { exampleScenario } from "../../state/examples.ts";
import { errorText } from "../../state/messages.ts";
import { setMode } from "../../state/modes.ts";
import { setRouting } from "../../state/request-edits.ts";
import { solution } from "../../state/solution.ts";
import { replaceScenario, scenario as stored } from "../../state/store.ts";
import { setModeState } from "../../state/view.ts";
import { limitsName, limitsOf, withoutLimits } from "../../text/model.ts";
import { choosesRoutes } from "../../text/scenario.ts";
import { Button } from "../../ui/button.tsx";
import { Alert } from "../../ui/notices.tsx";
import { EXCERPT, isExcerpt } from "./use-lesson.ts";

function wayOn(error: Error): [text: string, act: () => void] | undefined {
  const { scenario } = solution.value;
  if (!scenario.demands?.length) return ["Choose a request", () => setMode("solve")];
  if (choosesRoutes(scenario)) {
    return ["Switch to shortest paths", () => setRouting("shortest-path")];
  }
  if (limitsOf(scenario).length) {
    const label = `Turn ${limitsName(scenario)} off`;
    return [label, () => replaceScenario(label, withoutLimits(stored.peek()))];
  }
  if ("code" in error && error.code === "limit-exceeded" && !isExcerpt()) {
    return [
      `Explain its first ${EXCERPT.destinations} destinations`,
      () => setModeState("explain", { excerpt: true, step: undefined }),
    ];
  }
  return undefined;
}

/** Why the engine gave no trace, and what to do instead. */
export function Refusal({ error }: { error: Error }): JSX.Element {
  const way = wayOn(error);
  const openExample = () => openScenario("Open an example", exampleScenario("paper-figure"));
  // The shell already shows what the main solve refused.
  const isShown = solution.value.error?.message === error.message;
  return (
    <div class="failure">
      <h1>No tables to show</h1>
      {!isShown && <Alert>{errorText(error, solution.value.scenario)}</Alert>}
      <div class="row ways-on">
        {way && (
          <Button kind="primary" onClick={way[1]}>
            {way[0]}
          </Button>
        )}
        <Button onClick={openExample}>Explain the paper's example</Button>
      </div>
    </div>
  );
}
