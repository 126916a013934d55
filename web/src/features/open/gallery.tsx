import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Scenario } from "../../../../wasm/scenario.ts";
import { budgetOf } from "../../engine/request.ts";
import { presenting } from "../../state/appearance.ts";
import { isChallenge } from "../../state/challenge.ts";
import { exampleNames, exampleScenario } from "../../state/examples.ts";
import { storedScenes } from "../../state/scenes.ts";
import { documentId, scenario as shownScenario } from "../../state/store.ts";
import { plural } from "../../text/numbers.ts";
import { sizeOf, titleOf } from "../../text/scenario.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Dialog, openDialog } from "../../ui/dialog.tsx";
import { forgetDraft, tidyDrafts } from "../share/drafts.ts";
import { openScenario } from "./open-scenario.ts";
import { Thumbnail } from "./thumbnail.tsx";

/** A card's routers and description would give a Challenge away, so a room never sees them. */
const isSecret = ({ greedy }: Scenario): boolean =>
  greedy === true || presenting.value || isChallenge(shownScenario.value);

function Card({ scenario }: { scenario: Scenario }): JSX.Element {
  const asks = isSecret(scenario) && !storedScenes(scenario).length;
  const question = `Where would you put ${plural(budgetOf(scenario), "router")}?`;
  return (
    <li>
      <button
        type="button"
        class="card"
        data-example={scenario.example}
        onClick={() => openScenario("Open an example", scenario)}
      >
        <Thumbnail scenario={scenario} unsolved={asks} />
        <strong>{scenario.title}</strong>
        <span>{asks ? question : scenario.description}</span>
      </button>
    </li>
  );
}

const otherDrafts = () => tidyDrafts(documentId.peek());

/** Tells apart drafts of the same title. */
function summaryOf(scenario: Scenario, time: number): string {
  const size = "nodes" in scenario.graph ? `${sizeOf(scenario.graph)}, ` : "";
  const date = new Date(time).toLocaleString(undefined, {
    dateStyle: "medium",
    timeStyle: "short",
  });
  const scenes = storedScenes(scenario).length;
  return `${scenes ? plural(scenes, "scene") : `${size}k = ${budgetOf(scenario)}`} · ${date}`;
}

function Drafts(): JSX.Element | null {
  const [drafts, setDrafts] = useState(otherDrafts);
  if (!drafts.length) return null;
  return (
    <>
      <h3>Your drafts in this browser</h3>
      <ul class="matches drafts">
        {drafts.map(({ id, time, scenario, bookmark }) => (
          <li key={id} class="row">
            <Button
              kind="quiet"
              class="match"
              onClick={() => openScenario("Open a draft", scenario, bookmark?.detour && bookmark)}
            >
              {titleOf(scenario)}
            </Button>
            <span class="hint">
              {storedScenes(scenario).length > 0 && <b class="talk-mark">Talk</b>}{" "}
              {summaryOf(scenario, time)}
            </span>
            <IconButton
              icon="trash"
              label="Delete this draft"
              onClick={() => {
                forgetDraft(id);
                setDrafts(otherDrafts());
              }}
            />
          </li>
        ))}
      </ul>
    </>
  );
}

function GalleryDialog(): JSX.Element {
  const scenarios = useMemo(() => exampleNames.map(exampleScenario), []);
  return (
    <Dialog title="Examples" wide>
      <ul class="gallery">
        {scenarios.map((scenario) => (
          <Card key={scenario.example} scenario={scenario} />
        ))}
      </ul>
      <Drafts />
    </Dialog>
  );
}

export const openGallery = (): void => openDialog(<GalleryDialog />);
