/** Where a talk is written: its scenes in a list beside whichever mode is open. */

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { budgetOf } from "../../engine/request.ts";
import { setPresenting } from "../../state/appearance.ts";
import { modeOf } from "../../state/modes.ts";
import type { Scene } from "../../state/scenes.ts";
import { replaceScenario, scenario, talkPlace } from "../../state/store.ts";
import { goToScene, isOnDetour, sceneListIsOpen, scenes } from "../../state/talk.ts";
import { titleOf } from "../../text/scenario.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { returnToTalk, talkAside } from "./aside.ts";
import { actAndFocus } from "./focus.ts";
import { printTalk } from "./print.ts";
import {
  addScene,
  deleteScene,
  endCaption,
  moveScene,
  setCaption,
  updateScene,
} from "./scene-edits.ts";

export function openSceneList(): void {
  sceneListIsOpen.value = true;
}

function closeSceneList(): void {
  const close = () => {
    sceneListIsOpen.value = false;
  };
  actAndFocus(close, ".edit-scenes", '[popovertarget="menu"]');
}

const summaryOf = ({ scenario: shown, damage }: Scene): string =>
  damage ? "Damaged" : `${modeOf(shown)?.label}, k = ${budgetOf(shown)}`;

function CaptionField({ index, caption }: { index: number; caption: string }): JSX.Element {
  return (
    <textarea
      aria-label={`Caption of scene ${index + 1}`}
      placeholder="Write a caption"
      rows={2}
      value={caption}
      onInput={(event) => setCaption(index, event.currentTarget.value)}
      onKeyDown={(event) => {
        const ends = (event.key === "Enter" && !event.isComposing) || event.key.startsWith("Page");
        if (event.key === "Enter" && ends) event.preventDefault();
        if (ends) event.currentTarget.blur();
      }}
      onBlur={endCaption}
    />
  );
}

const inItem = (index: number, part = ".scene-name"): string =>
  `.scene-list li:nth-child(${index + 1}) ${part}`;

function SceneItem({ scene, index }: { scene: Scene; index: number }): JSX.Element {
  const item = useRef<HTMLLIElement>(null);
  const isCurrent = index === talkPlace.value?.index;
  const name = `scene ${index + 1}`;
  useLayoutEffect(() => {
    if (isCurrent) item.current?.scrollIntoView({ block: "nearest" });
  }, [isCurrent]);
  // The focus goes with the scene, so that pressing again moves it further.
  const moveTo = (to: number, icon: string) => () =>
    actAndFocus(() => moveScene(index, to), inItem(to, `.${icon}:enabled`), inItem(to));
  const remove = () =>
    actAndFocus(() => deleteScene(index), inItem(index), inItem(index - 1), ".add-scene");
  return (
    <li ref={item} aria-current={isCurrent ? "step" : undefined}>
      <div class="row">
        <button
          type="button"
          class={scene.damage ? "scene-name damaged" : "scene-name"}
          title={`Show ${name}: ${titleOf(scene.scenario)}`}
          onClick={() => goToScene(index)}
        >
          <b>{index + 1}</b> {summaryOf(scene)}
        </button>
        <IconButton
          icon="capture"
          label={`Update ${name}`}
          title="Update: put what is on screen in its place"
          pressed={(isCurrent && isOnDetour.value) || undefined}
          onClick={() => updateScene(index)}
        />
        <IconButton
          icon="up"
          class="up"
          label={`Move ${name} up`}
          disabled={index === 0}
          onClick={moveTo(index - 1, "up")}
        />
        <IconButton
          icon="down"
          class="down"
          label={`Move ${name} down`}
          disabled={index === scenes.value.length - 1}
          onClick={moveTo(index + 1, "down")}
        />
        <IconButton icon="trash" label={`Delete ${name}`} onClick={remove} />
      </div>
      <CaptionField index={index} caption={scene.caption} />
    </li>
  );
}

function giveTalk(): void {
  goToScene(0);
  setPresenting(true);
}

/** While a talk is put aside, Add scene would start another. */
function addToTalkAside(): void {
  const screen = scenario.peek();
  returnToTalk();
  replaceScenario("Open a scenario in the talk", screen);
  addScene();
}

/** What is typed next is the caption, and no shortcut. */
const addAndCaption = (add: () => void): void =>
  actAndFocus(add, ".scene-list [aria-current] textarea", ".add-scene");

export function SceneList(): JSX.Element {
  const all = scenes.value;
  return (
    <aside class="scene-list" aria-label="Scenes">
      <div class="row">
        <h2>Scenes</h2>
        <Button
          kind="primary"
          icon="plus"
          class="add-scene"
          onClick={() => addAndCaption(addScene)}
        >
          Add scene
        </Button>
        <IconButton icon="close" label="Close the scenes" onClick={closeSceneList} />
      </div>
      <ol>
        {all.map((scene, index) => (
          <SceneItem key={index} scene={scene} index={index} />
        ))}
      </ol>
      <p class="hint">
        {all.length
          ? "Change anything, or open another network, and add the next. Shift with ← or → steps within a scene."
          : "Set the screen up in any mode, and add it as a scene. A clicker then goes through the scenes, and the link holds them all."}
      </p>
      {!all.length && talkAside.value && (
        <Button onClick={() => addAndCaption(addToTalkAside)}>Add to the talk put aside</Button>
      )}
      {all.length > 0 && (
        <div class="row">
          <Button icon="present" onClick={() => actAndFocus(giveTalk, ".talk-bar")}>
            Give the talk
          </Button>
          <Button class="print-talk" onClick={printTalk}>
            Print
          </Button>
        </div>
      )}
    </aside>
  );
}
