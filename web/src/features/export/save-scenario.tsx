/** Saving the scenario as a file. In a talk, that is not always what is on screen. */

import type { JSX } from "preact";
import type { Scenario } from "../../../../wasm/scenario.ts";
import { withOwnPlacement } from "../../state/challenge.ts";
import { notify } from "../../state/notices.ts";
import { same } from "../../state/scenes.ts";
import { scenario } from "../../state/store.ts";
import { isOnDetour, scenes, wholeScenario } from "../../state/talk.ts";
import { plural } from "../../text/numbers.ts";
import { titleOf } from "../../text/scenario.ts";
import { closeDialog, Dialog, openDialog } from "../../ui/dialog.tsx";
import { download, fileName } from "./download.ts";

function save(saved: Scenario): void {
  const text = JSON.stringify({ version: 1, ...saved }, undefined, 1);
  download(fileName(".json", saved), `${text}\n`, "application/json");
}

function Choice(props: { name: string; saved: Scenario; children: string }): JSX.Element {
  return (
    <button
      type="button"
      class="card"
      autofocus={props.saved === wholeScenario.value}
      onClick={() => {
        save(props.saved);
        closeDialog();
      }}
    >
      <strong>{props.name}</strong>
      <span>
        “{titleOf(props.saved)}”, {props.children}
      </span>
    </button>
  );
}

function SaveDialog(): JSX.Element {
  const screen = isOnDetour.value ? "What is on screen is not one of them" : "This is one of them";
  return (
    <Dialog title="Save which?">
      <Choice name="The whole talk" saved={wholeScenario.value}>
        {`with its ${plural(scenes.value.length, "scene")}. ${screen}.`}
      </Choice>
      <Choice name="The network on screen" saved={withOwnPlacement(scenario.value)}>
        as you see it, without the talk.
      </Choice>
    </Dialog>
  );
}

export function saveScenario(): void {
  const whole = wholeScenario.peek();
  if (!same(whole.graph, scenario.peek().graph)) {
    openDialog(<SaveDialog />);
    return;
  }
  save(whole);
  if (isOnDetour.peek()) notify("The talk is saved. What is on screen is not one of its scenes.");
}
