/** Changes to the talk, each one undo step. */

import examples from "beamfork:examples";
import type { Scenario } from "../../../../wasm/scenario.ts";
import { surfacesOnStage } from "../../picture/surface.ts";
import { withOwnPlacement } from "../../state/challenge.ts";
import { changeBetween, storedScenes, talkOf, withScenes } from "../../state/scenes.ts";
import { isRecord } from "../../state/shape.ts";
import { scenario, setContents, talkPlace, withFields } from "../../state/store.ts";
import { isOnDetour, showScene, wholeScenario } from "../../state/talk.ts";
import { withView } from "../../state/view.ts";
import { closeReport } from "../open/open-file.ts";
import { rebased } from "./rebase.ts";

const stored = (): unknown[] => storedScenes(wholeScenario.peek());
const currentIndex = (): number => talkPlace.peek()?.index ?? -1;

function onScreen(): Scenario {
  const zoom = surfacesOnStage().map((surface) => surface?.closeUp() ?? null);
  return withView(withOwnPlacement(scenario.peek()), {
    zoom: zoom.some(Boolean) ? zoom : undefined,
  });
}

function showCaptured(label: string, source: Scenario, index: number): void {
  // An import's report is no part of a scene, and would come back on stage.
  closeReport();
  showScene(rebased(source, examples), index, label);
}

/** The first scene of a talk also becomes the scenario that the others differ from. */
export function addScene(): void {
  const scene = onScreen();
  const source = talkPlace.peek()?.source ?? scene;
  const index = currentIndex() + 1;
  const added = { caption: "", change: changeBetween(source, scene) };
  showCaptured("Add a scene", withScenes(source, stored().toSpliced(index, 0, added)), index);
}

function withScene(index: number, fields: object): Scenario {
  const scene = stored()[index];
  const edited = withFields({ caption: "", ...(isRecord(scene) && scene) }, fields);
  return withScenes(wholeScenario.peek(), stored().with(index, edited));
}

/** Puts what is on screen in place of a scene, and keeps its caption. */
export function updateScene(index: number): void {
  const change = changeBetween(wholeScenario.peek(), onScreen());
  showCaptured("Update a scene", withScene(index, { change, shows: undefined }), index);
}

/** Leaves the screen as it is. With no label, it joins the undo step before. */
function editTalk(label: string | undefined, source: Scenario, index = currentIndex()): void {
  setContents({ scenario: scenario.peek(), place: { source, index } }, label);
}

/** The talk as the last keystroke left it, while a caption is being typed. */
let typedInto: Scenario | undefined;

/** Every keystroke is kept at once, and those up to `endCaption` are one undo step. */
export function setCaption(index: number, caption: string): void {
  const goesOn = typedInto === wholeScenario.peek();
  typedInto = withScene(index, { caption });
  editTalk(goesOn ? undefined : "Write a caption", typedInto);
}

export function endCaption(): void {
  typedInto = undefined;
}

/** `start` names what the QR code opens. */
export function setAudienceStart(start: string | undefined): void {
  const source = wholeScenario.peek();
  const talk = withFields(talkOf(source), { audience: start });
  editTalk("Choose what the QR code opens", { ...source, talk });
}

export function moveScene(from: number, to: number): void {
  const order = [...stored().keys()].toSpliced(from, 1).toSpliced(to, 0, from);
  const moved = order.map((index) => stored()[index]);
  editTalk("Move a scene", withScenes(wholeScenario.peek(), moved), order.indexOf(currentIndex()));
}

export function deleteScene(index: number): void {
  const label = "Delete a scene";
  const others = stored().toSpliced(index, 1);
  const source = rebased(withScenes(wholeScenario.peek(), others), examples);
  const current = currentIndex();
  const next = Math.min(index < current ? current - 1 : current, others.length - 1);
  if (!others.length) setContents({ scenario: scenario.peek() }, label);
  else if (index === current && !isOnDetour.peek()) showScene(source, next, label);
  else editTalk(label, source, next);
}
