/** A talk that something else replaces is only put aside, until the tab is closed. */

import { effect, signal, untracked } from "@preact/signals";
import { embedded } from "../../state/appearance.ts";
import { documentId, newDocumentId } from "../../state/store.ts";
import { isOnDetour, moveInTalk } from "../../state/talk.ts";
import { kept, showDocument, wasReloaded } from "../share/documents.ts";
import { isBuiltInTalk, type KeptDocument, readAside, writeAside } from "../share/drafts.ts";

export const talkAside = signal<KeptDocument | undefined>(undefined);

export function setAside(talk: KeptDocument | undefined): void {
  talkAside.value = talk;
  writeAside(talk);
}

function putAside(talk: KeptDocument): void {
  const other = talkAside.peek();
  // A look at the tour must not take the place of one's own talk.
  if (!other || isBuiltInTalk(other.scenario) || !isBuiltInTalk(talk.scenario)) setAside(talk);
}

/** Shows the scene that the talk was left on. Undo brings back what had been changed there. */
export function returnToTalk(): void {
  const talk = talkAside.peek();
  if (kept.peek().bookmark) moveInTalk(0);
  else if (talk) {
    showDocument("Return to the talk", talk, talk.id);
    if (isOnDetour.peek()) moveInTalk(0);
  }
}

export function putTalksAside(): void {
  // A frame shares the session of the page around it.
  if (embedded.peek()) return;
  const stored = readAside();
  // A duplicated tab has a copy of the session, and must not write over the first one's draft.
  if (stored && !wasReloaded()) setAside({ ...stored, id: newDocumentId() });
  else talkAside.value = stored;

  let shown: KeptDocument | undefined;
  effect(() => {
    const before = shown;
    const id = documentId.value;
    shown = { ...kept.value, id };
    untracked(() => {
      if (id === talkAside.peek()?.id) setAside(undefined);
      if (before?.bookmark && before.id !== id) putAside(before);
    });
  });
}
