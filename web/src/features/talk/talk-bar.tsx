/** The scene's caption and the way through the talk, or the way back to one that is put aside. */

import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { embedded, presenting } from "../../state/appearance.ts";
import { exampleScenario, FIRST_EXAMPLE, isTour } from "../../state/examples.ts";
import { errorText } from "../../state/messages.ts";
import { storedScenes } from "../../state/scenes.ts";
import { solution } from "../../state/solution.ts";
import { scenario, talkPlace } from "../../state/store.ts";
import {
  currentScene,
  isOnDetour,
  moveInTalk,
  sceneListIsOpen,
  scenes,
  wholeScenario,
} from "../../state/talk.ts";
import { titleOf } from "../../text/scenario.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { showDocument } from "../share/documents.ts";
import { returnToTalk, setAside, talkAside } from "./aside.ts";
import { canBeBrief, partsOf, showsAllControls, toggleControls } from "./brief.ts";
import { actAndFocus } from "./focus.ts";

/** Why the scene on screen cannot be shown or solved, with its number. */
export function sceneFault(): string | undefined {
  if (!talkPlace.value || isOnDetour.value) return undefined;
  const { error, pending, scenario: refused } = solution.value;
  const isRefused = error && !pending && (error as { code?: string }).code !== "worker-died";
  const cause = currentScene.value?.damage ?? (isRefused && errorText(error, refused));
  return cause ? `Scene ${talkPlace.value.index + 1} cannot be shown. ${cause}` : undefined;
}

/** What is on screen becomes a scenario of its own. */
function leaveTalk(): void {
  const endsTour = isTour(wholeScenario.peek()) && !isOnDetour.peek();
  batch(() => {
    sceneListIsOpen.value = false;
    showDocument("Leave the talk", {
      scenario: endsTour ? exampleScenario(FIRST_EXAMPLE) : scenario.peek(),
    });
  });
}

/** At either end a button is disabled, which would drop the focus. */
function step(by: number): void {
  const to = (talkPlace.peek()?.index ?? 0) + by;
  if (to > 0 && to < scenes.peek().length - 1) moveInTalk(by);
  else actAndFocus(() => moveInTalk(by), ".talk-bar");
}

function ReturnButton({ title }: { title: string }): JSX.Element {
  return (
    <Button
      icon="undo"
      class="return"
      title={title}
      onClick={() => actAndFocus(returnToTalk, ".talk-bar")}
    >
      Return to the talk
    </Button>
  );
}

function AsideBar(): JSX.Element | null {
  const talk = talkAside.value;
  if (!talk || embedded.value) return null;
  const place = `${(talk.bookmark?.index ?? 0) + 1} of ${storedScenes(talk.scenario).length}`;
  return (
    <section class="row talk-aside" aria-label="Talk put aside">
      <ReturnButton title="Show the scene that you left (R)" />
      <p>
        {titleOf(talk.scenario)}, scene {place}
      </p>
      <IconButton
        icon="close"
        label="Hide this bar"
        title="Hide this bar. The talk stays under Examples."
        onClick={() => actAndFocus(() => setAside(undefined), ".modes [aria-current]")}
      />
    </section>
  );
}

export function TalkBar(): JSX.Element {
  const [index, scene] = [talkPlace.value?.index, currentScene.value];
  if (index === undefined || !scene) return <AsideBar />;
  const count = scenes.value.length;
  const isAway = isOnDetour.value;
  const isWritten = sceneListIsOpen.value && !presenting.value;
  return (
    <section
      class="talk-bar"
      aria-label="Talk"
      tabIndex={-1}
      data-shows={canBeBrief.value && !showsAllControls.value ? partsOf(scene) : undefined}
    >
      <p
        id="caption"
        class={isAway ? "left-behind" : undefined}
        aria-live={isWritten ? "off" : "polite"}
      >
        {scene.caption}
      </p>
      <div class="row">
        {isAway && <ReturnButton title="These changes are not part of the talk (R)" />}
        {canBeBrief.value && (
          <Button
            kind="quiet"
            icon="settings"
            class="all-controls"
            title="Show all that this scene leaves out"
            pressed={showsAllControls.value}
            onClick={toggleControls}
          >
            All controls
          </Button>
        )}
        <IconButton
          icon="previous"
          label="Previous scene"
          disabled={index === 0}
          onClick={() => step(-1)}
        />
        <span id="scene-number">
          {index + 1} / {count}
        </span>
        <IconButton
          icon="next"
          label="Next scene"
          class="onward"
          disabled={index === count - 1}
          onClick={() => step(1)}
        />
        {!presenting.value && !embedded.value && (
          <>
            <IconButton
              icon="scenes"
              label="Edit the scenes"
              class="edit-scenes"
              pressed={isWritten}
              onClick={() => {
                sceneListIsOpen.value = !isWritten;
              }}
            />
            <IconButton
              icon="close"
              label="Leave the talk"
              title="Leave the talk. It is only put aside."
              onClick={() => actAndFocus(leaveTalk, ".talk-aside .return")}
            />
          </>
        )}
      </div>
    </section>
  );
}
