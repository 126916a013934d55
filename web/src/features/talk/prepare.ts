import { computed, effect, untracked } from "@preact/signals";
import { solveAhead } from "../../engine/ahead.ts";
import { modeOf } from "../../state/modes.ts";
import { networkOf } from "../../state/network-of.ts";
import { showError } from "../../state/notices.ts";
import { talkOf } from "../../state/scenes.ts";
import { scenario as stored, talkPlace } from "../../state/store.ts";
import { scenes } from "../../state/talk.ts";

const isUnreadable = computed(() => !Array.isArray(talkOf(stored.value).scenes ?? []));

/** Lays out and solves every scene of the open talk, the next one first. */
export function prepareScenes(): void {
  effect(() => {
    if (isUnreadable.value) showError("The talk cannot be shown: talk.scenes must be a list.");
  });
  effect(() => {
    const next = (talkPlace.value?.index ?? 0) + 1;
    const coming = [...scenes.value.slice(next), ...scenes.value.slice(0, next)];
    const scenarios = coming.flatMap(({ scenario, damage }) => (damage ? [] : [scenario]));
    untracked(() => {
      for (const one of scenarios) networkOf(one);
      solveAhead(scenarios.flatMap((one) => [one, ...(modeOf(one)?.alsoSolves?.(one) ?? [])]));
    });
  });
}
