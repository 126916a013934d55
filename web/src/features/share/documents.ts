/** Which document the page starts on, and what is kept of each. */

import examples from "beamfork:examples";
import { batch, computed } from "@preact/signals";
import type { Scenario } from "../../../../wasm/scenario.ts";
import { isEmbedded } from "../../state/appearance.ts";
import { exampleScenario, FIRST_EXAMPLE } from "../../state/examples.ts";
import { selectedNode } from "../../state/focus.ts";
import { dismissErrors } from "../../state/notices.ts";
import { storedScenes } from "../../state/scenes.ts";
import { documentId, openDocument, redoLabel, startWith, undoLabel } from "../../state/store.ts";
import {
  type Bookmark,
  bookmark,
  contentsOf,
  sceneVisits,
  wholeScenario,
} from "../../state/talk.ts";
import { viewOf } from "../../state/view.ts";
import { closeDialog } from "../../ui/dialog.tsx";
import {
  type Draft,
  forgetDraft,
  type Kept,
  markOf,
  readDraft,
  saveDraft,
  tabDraft,
} from "./drafts.ts";
import { entryDocument, entryFragment } from "./history-entry.ts";
import { isHuge, scenarioFrom } from "./link.ts";
import { departures } from "./short-form.ts";

const MOST_EARLIER_MARKS = 4;

let startedOnDraft = false;
/** Of the last few addresses that this page wrote, newest first. */
let recentMarks: string[] = [];

/** Each document as it was opened. Of one that began as an edited draft, that is not known. */
const originals = new Map<string, Scenario | undefined>();

export const kept = computed<Kept>(() => ({
  scenario: wholeScenario.value,
  bookmark: bookmark.value,
}));

const isUnderWay = (place?: Bookmark): boolean => Boolean(place?.index || place?.detour);

/** False while the page shows only what it was loaded with, which can be loaded again. */
export const hasWork = (): boolean =>
  startedOnDraft || isUnderWay(bookmark.peek()) || Boolean(undoLabel.peek() ?? redoLabel.peek());

/** Clears away what belonged to the scenario before. */
export function clearAway(): void {
  closeDialog();
  dismissErrors();
  selectedNode.value = undefined;
}

export function showDocument(
  label: string,
  { scenario: opened, bookmark: place }: Kept,
  id?: string,
): void {
  batch(() => {
    clearAway();
    if (storedScenes(opened).length) sceneVisits.value++;
    openDocument(label, contentsOf(opened, place), id);
    if (originals.has(documentId.peek())) return;
    originals.set(documentId.peek(), readDraft(id)?.unedited === false ? undefined : opened);
  });
}

const wasSavedHere = (draft?: Draft): boolean => draft?.mark === markOf(entryFragment());

/** A reload takes the address as it was when asked for, and the page may write another after that. */
const wasAtThisAddress = (draft?: Draft): boolean =>
  wasSavedHere(draft) || draft?.earlierMarks.includes(markOf(entryFragment())) === true;

/** The draft that is at least as new as the link in this history entry. */
export const entryDraft = (): Draft | undefined => [readDraft(entryDocument())].find(wasSavedHere);

export function wasReloaded(): boolean {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return visit?.type === "reload";
}

/** Throws an Error for the user where the address holds a link that cannot be opened. */
export function openFirstDocument(): void {
  const last = tabDraft();
  const resumed = wasReloaded() && wasAtThisAddress(last) ? last : entryDraft();
  const draft = resumed ?? last;
  // A duplicated tab has the history and session of the first, so only a reload keeps the id.
  startWith(
    contentsOf(draft?.scenario ?? exampleScenario(FIRST_EXAMPLE), draft?.bookmark),
    wasReloaded() ? resumed?.id : undefined,
  );
  startedOnDraft = draft !== undefined;
  originals.set(documentId.peek(), draft?.unedited ? draft.scenario : undefined);
  if (resumed) return;

  const fragment = entryFragment();
  if (!fragment) return;
  const linked = scenarioFrom(fragment);
  startedOnDraft = false;
  const differs = last && JSON.stringify(last.scenario.graph) !== JSON.stringify(linked.graph);
  if (differs) openDocument("Open a link", contentsOf(linked));
  else startWith(contentsOf(linked));
  originals.set(documentId.peek(), linked);
}

function isPlainExample(source: Scenario): boolean {
  const onlyMode = Object.keys(viewOf(source)).every((field) => field === "mode");
  return departures(source, examples)?.every((field) => field === "view" && onlyMode) ?? false;
}

function isUnedited(id: string, source: Scenario): boolean {
  const original = originals.get(id);
  const fields = Object.keys({ ...original, ...source }) as (keyof Scenario)[];
  return fields.every((field) => field === "view" || source[field] === original?.[field]);
}

export type Keeping = "saved" | "needless" | "failed";

/** `fragment` is what the document's history entry holds. */
export function keepDraft(id: string, document: Kept, fragment: string): Keeping {
  const { scenario: source, bookmark: place } = document;
  const mark = markOf(fragment);
  const earlierMarks = recentMarks.filter((other) => other !== mark).slice(0, MOST_EARLIER_MARKS);
  recentMarks = [mark, ...earlierMarks];
  if (isEmbedded(source)) return "needless";
  if (isPlainExample(source) && !isUnderWay(place)) {
    forgetDraft(id);
    return "needless";
  }
  const unedited = isUnedited(id, source) && !place?.detour;
  const draft = { ...document, id, mark, earlierMarks, unedited };
  return !isHuge(source) && saveDraft(draft) ? "saved" : "failed";
}
