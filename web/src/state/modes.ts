/** Which mode and panel show. The app fills `registry` at the start, so no mode imports another. */

import { computed, signal } from "@preact/signals";
import type { ComponentType } from "preact";
import type { Scenario } from "../../../wasm/scenario.ts";
import { scenario } from "./store.ts";
import { setView, type View, view, viewOf } from "./view.ts";

/** A tab that fills the page under the top bar. The link remembers it as `view.mode`. */
export interface Mode {
  id: string;
  label: string;
  View: ComponentType;
  /** Its state, `view[id]`, when its tab is chosen and it has none. A link is taken as it is. */
  opensWith?: View;
  /** The variants that it passes to `useSolve`, so that a talk can solve them ahead. */
  alsoSolves?(scenario: Scenario): Scenario[];
}

/** A drawer beside the Solve pictures, opened from the headline. The link has it as `view.panel`. */
export interface Panel {
  id: string;
  label: string;
  /** The title of its button. */
  summary: string;
  /** Lights its button while it is closed. */
  isInUse?(): boolean;
  Body: ComponentType;
}

export const registry = signal<{ modes: Mode[]; panels: Panel[] }>({ modes: [], panels: [] });

export function modeOf(source: Scenario): Mode | undefined {
  const { modes } = registry.value;
  return modes.find(({ id }) => id === viewOf(source).mode) ?? modes[0];
}

export const activeMode = computed(() => modeOf(scenario.value));

export const activePanel = computed(() =>
  registry.value.panels.find(({ id }) => id === view.value.panel),
);

export function setMode(id: string): void {
  if (id === activeMode.peek()?.id) return;
  const { modes } = registry.peek();
  const mode = id === modes[0]?.id ? undefined : id;
  const state = view.peek()[id] ?? modes.find((one) => one.id === id)?.opensWith;
  // The last two count the pictures of the mode that is left.
  setView({ mode, [id]: state, pane: undefined, zoom: undefined });
}
