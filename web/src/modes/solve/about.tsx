import type { JSX } from "preact";
import { warningTexts } from "../../state/messages.ts";
import { solution } from "../../state/solution.ts";
import { plural } from "../../text/numbers.ts";
import { titleOf } from "../../text/scenario.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, openDialog } from "../../ui/dialog.tsx";

function AboutDialog(): JSX.Element {
  const { scenario, result } = solution.value;
  return (
    <Dialog title={titleOf(scenario)}>
      {typeof scenario.description === "string" && <p>{scenario.description}</p>}
      <ul class="report">
        {result &&
          warningTexts(result, scenario).map((warning) => <li key={warning}>{warning}</li>)}
      </ul>
    </Dialog>
  );
}

/** Opens the scenario's description and the engine's warnings, where it has any. */
export function AboutButton(): JSX.Element | null {
  const { scenario, result } = solution.value;
  const warnings = result?.warnings.length ?? 0;
  if (!warnings && typeof scenario.description !== "string") return null;
  return (
    <Button
      kind="quiet"
      class="shrinks-last"
      icon={warnings ? "warning" : "info"}
      onClick={() => openDialog(<AboutDialog />)}
    >
      {warnings ? plural(warnings, "warning") : "About"}
    </Button>
  );
}
