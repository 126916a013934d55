/** A scene with a caption shows only what it speaks of, until the user asks for all controls. */

import { computed, signal } from "@preact/signals";
import { presenting } from "../../state/appearance.ts";
import { activeMode, modeOf } from "../../state/modes.ts";
import { type Scene, same } from "../../state/scenes.ts";
import { scenario } from "../../state/store.ts";
import { currentScene, sceneListIsOpen, sceneVisits } from "../../state/talk.ts";

/** What a scene may show beside its pictures and their legend. brief.css hides the rest. */
const PARTS = ["sentence", "titles", "load", "totals", "slider", "curve", "buttons"];

/** For `data-shows`. Undefined where the scene has no caption to say what matters. */
export const partsOf = ({ caption, shows = PARTS }: Scene): string | undefined =>
  caption.trim() ? shows.join(" ") : undefined;

/** Not while the talk is written, nor in another mode or on another network than the scene's. */
export const canBeBrief = computed(() => {
  const scene = currentScene.value;
  const isWritten = sceneListIsOpen.value && !presenting.value;
  if (!scene || partsOf(scene) === undefined || isWritten) return false;
  return (
    modeOf(scene.scenario) === activeMode.value && same(scene.scenario.graph, scenario.value.graph)
  );
});

/** The visit to a scene on which all controls were asked for. */
const askedOn = signal<number | undefined>(undefined);

export const showsAllControls = computed(() => askedOn.value === sceneVisits.value);

export function toggleControls(): void {
  askedOn.value = showsAllControls.peek() ? undefined : sceneVisits.peek();
}
