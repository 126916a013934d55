/** Unsaved work, kept in the browser: one draft for each document. */

import examples from "beamfork:examples";
import type { Scenario } from "../../../../wasm/scenario.ts";
import { storedScenes } from "../../state/scenes.ts";
import { asScenario } from "../../state/shape.ts";
import { type Bookmark, contentsOf } from "../../state/talk.ts";
import { departures, expand, shorten } from "./short-form.ts";

/** All that it takes to show a document again. */
export interface Kept {
  scenario: Scenario;
  bookmark?: Bookmark;
}

export interface KeptDocument extends Kept {
  id: string;
}

export interface Draft extends KeptDocument {
  time: number;
  /** Of the address's fragment when it was written, which may have been lagging behind. */
  mark: string;
  /** Of the few addresses before that one. */
  earlierMarks: string[];
  /** It is still just what was opened, so its file or link has it too. */
  unedited: boolean;
}

const PREFIX = "beamfork.v1.draft.";
const TAB_KEY = "beamfork.v1.tab";
const ASIDE_KEY = "beamfork.v1.talk-aside";
const FRAGMENT_TAIL = 64;

/** Counted apart, so that looking through files or trying examples never pushes out work. */
const MOST_DRAFTS = { talk: 24, edited: 24, unedited: 8, example: 8 };
const SETTINGS = ["k", "routing", "metric", "view"];

/** Enough of a fragment to know it again. */
export const markOf = (fragment: string): string =>
  `${fragment.length}${fragment.slice(-FRAGMENT_TAIL)}`;

/** Storage can be missing, full or damaged, and none of that may stop the page. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Throws for a damaged scenario or detour, which must not stop the page later. */
function checked(stored: { scenario: unknown; bookmark?: Bookmark }): Kept {
  const scenario = asScenario(expand(stored.scenario, examples));
  const bookmark = Number.isInteger(stored.bookmark?.index) ? stored.bookmark : undefined;
  if (bookmark?.detour) contentsOf(scenario, bookmark);
  return { scenario, bookmark };
}

export const readDraft = (id: string | undefined): Draft | undefined =>
  attempt(() => {
    // An exception here would cost every start a tenth of a second.
    const text = id && localStorage.getItem(PREFIX + id);
    if (!id || !text) return undefined;
    const { time, fragment, earlier, unedited, ...rest } = JSON.parse(text);
    return {
      id,
      time: Number(time) || 0,
      mark: fragment,
      earlierMarks: Array.isArray(earlier) ? earlier : [],
      unedited: unedited === true,
      ...checked(rest),
    };
  });

/** What this tab last worked on. */
export const tabDraft = (): Draft | undefined =>
  readDraft(attempt(() => sessionStorage.getItem(TAB_KEY)?.slice(PREFIX.length)));

export function setTabDraft(id: string | undefined): void {
  attempt(() =>
    id ? sessionStorage.setItem(TAB_KEY, PREFIX + id) : sessionStorage.removeItem(TAB_KEY),
  );
}

/** The talk that this tab has put aside. It is a copy, since a draft can be pushed out. */
export const readAside = (): KeptDocument | undefined =>
  attempt(() => {
    const text = sessionStorage.getItem(ASIDE_KEY);
    if (!text) return undefined;
    const { id, ...rest } = JSON.parse(text);
    return { id: String(id), ...checked(rest) };
  });

export function writeAside(talk: KeptDocument | undefined): void {
  attempt(() => {
    // If the new one does not fit, the old one must not come back in its place.
    sessionStorage.removeItem(ASIDE_KEY);
    if (!talk) return;
    const scenario = shorten(talk.scenario, examples);
    sessionStorage.setItem(ASIDE_KEY, JSON.stringify({ ...talk, scenario }));
  });
}

export function forgetDraft(id: string): void {
  attempt(() => localStorage.removeItem(PREFIX + id));
}

export const isBuiltInTalk = (talk: Scenario): boolean =>
  departures(talk, examples)?.includes("talk") === false;

function kindOf({ scenario, unedited, bookmark }: Draft): keyof typeof MOST_DRAFTS {
  if (!unedited && storedScenes(scenario).length && !isBuiltInTalk(scenario)) return "talk";
  if (Object.keys(bookmark?.detour ?? {}).some((field) => !SETTINGS.includes(field)))
    return "edited";
  if (departures(scenario, examples)?.every((field) => SETTINGS.includes(field))) return "example";
  return unedited ? "unedited" : "edited";
}

/** The drafts of all other documents, newest first. Deletes repeats, and the oldest of too many. */
export function tidyDrafts(currentId: string): Draft[] {
  const drafts = (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX) && key !== PREFIX + currentId)
    .flatMap((key) => readDraft(key.slice(PREFIX.length)) ?? [])
    // Of two that are the same, the edited one is the last to be pushed out, so it stays.
    .sort((a, b) => Number(a.unedited) - Number(b.unedited) || b.time - a.time);
  const room = { ...MOST_DRAFTS };
  const seen = new Set<string>();
  const kept = drafts.filter((draft) => {
    const text = JSON.stringify([draft.scenario, draft.bookmark?.detour]);
    const stays = !seen.has(text) && room[kindOf(draft)]-- > 0;
    seen.add(text);
    if (!stays) forgetDraft(draft.id);
    return stays;
  });
  return kept.sort((a, b) => b.time - a.time);
}

const textOf = (id: string): string => attempt(() => localStorage.getItem(PREFIX + id)) ?? "";

const write = (id: string, text: string): boolean =>
  attempt(() => {
    localStorage.setItem(PREFIX + id, text);
    return true;
  }) ?? false;

/** Gives up unedited drafts, oldest first, until the text fits. If it never does, they return. */
function writeInPlaceOfUnedited(id: string, text: string): boolean {
  const removed = new Map<string, string>();
  for (const other of tidyDrafts(id).reverse()) {
    if (!other.unedited) continue;
    removed.set(other.id, textOf(other.id));
    forgetDraft(other.id);
    if (write(id, text)) return true;
  }
  for (const [other, itsText] of removed) write(other, itsText);
  return write(id, text);
}

/** Returns whether it was stored. */
export function saveDraft(draft: Omit<Draft, "time">): boolean {
  const { id, mark, earlierMarks, unedited, scenario, bookmark } = draft;
  const text = JSON.stringify({
    time: Date.now(),
    fragment: mark,
    earlier: earlierMarks,
    unedited: unedited || undefined,
    scenario: shorten(scenario, examples),
    bookmark,
  });
  if (!textOf(id)) tidyDrafts(id);
  return write(id, text) || writeInPlaceOfUnedited(id, text);
}
