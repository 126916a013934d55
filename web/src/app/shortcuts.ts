import { saveScenario } from "../features/export/save-scenario.tsx";
import { openFileDialog } from "../features/open/file-dialog.tsx";
import { returnToTalk } from "../features/talk/aside.ts";
import { openQrCode } from "../features/talk/audience.tsx";
import { printTalk } from "../features/talk/print.ts";
import { embedded, presenting, setPresenting, toggleTheme } from "../state/appearance.ts";
import { selectedNode } from "../state/focus.ts";
import { registry, setMode } from "../state/modes.ts";
import { redo, talkPlace, undo } from "../state/store.ts";
import { goToScene, moveInTalk } from "../state/talk.ts";
import { activeDialog, closeDialog } from "../ui/dialog.tsx";
import { isTyping } from "../ui/fields.tsx";
import { controlKeeps, isStray, releaseFocus, watchFocus } from "../ui/focused-control.ts";
import { keepFocus } from "../ui/keep-focus.ts";
import { toggleFilling } from "../ui/layout.tsx";
import { stepFor } from "../ui/step-keys.ts";
import { closePanel } from "../widgets/drawer.tsx";
import { openFind } from "../widgets/find.tsx";
import { openHelp } from "./help.tsx";
import { blanked } from "./stage-bars.tsx";

type Actions = Record<string, (() => void) | undefined>;

function blank(): void {
  blanked.value = presenting.peek();
}

function leave(): void {
  if (presenting.peek()) setPresenting(false);
  else if (document.querySelector(".panel-button[aria-pressed=true]")) closePanel();
  else selectedNode.value = undefined;
}

/** In a talk the step keys go through its scenes; with Shift, they are the mode's as usual. */
function stepOrScene(key: string, { shiftKey }: KeyboardEvent): (() => void) | undefined {
  if (!talkPlace.peek() || shiftKey) return stepFor(key);
  const jumps: Actions = {
    Home: () => goToScene(0),
    End: () => goToScene(Infinity),
  };
  return jumps[key] ?? stepFor(key, { next: () => moveInTalk(1), previous: () => moveInTalk(-1) });
}

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (event.ctrlKey || event.metaKey) {
    const history: Actions = { z: event.shiftKey ? redo : undo, y: redo };
    const files: Actions = { o: openFileDialog, s: saveScenario, p: talkPlace.peek() && printTalk };
    return files[key] ?? (isTyping(event.target) ? undefined : history[key]);
  }
  if (controlKeeps(event)) return undefined;
  if (embedded.peek()) return key === "r" ? returnToTalk : stepOrScene(key, event);
  const mode = registry.peek().modes[Number(key) - 1];
  const plain: Actions = {
    "/": openFind,
    "?": openHelp,
    p: () => setPresenting(!presenting.peek()),
    q: openQrCode,
    r: returnToTalk,
    f: () => toggleFilling(0),
    t: toggleTheme,
    b: blank,
    ".": blank,
    // A clicker's "start" key, which must not reload the page in mid-talk.
    F5: presenting.peek() ? () => setPresenting(true) : undefined,
    Escape: document.querySelector("#menu:popover-open") ? undefined : leave,
  };
  return mode ? () => setMode(mode.id) : (plain[key] ?? stepOrScene(key, event));
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey) return;
  if (activeDialog.peek()) {
    // A clicker has no other keys to close it with.
    if (/^(q|Page.+)$/.test(event.key) && document.querySelector(".large-qr")) closeDialog();
    return;
  }
  if (blanked.peek()) {
    blanked.value = false;
    event.preventDefault();
    return;
  }
  const action = actionFor(event);
  if (!action && !isStray(event)) return;
  event.preventDefault();
  releaseFocus(event);
  action?.();
}

export function listenForShortcuts(): void {
  watchFocus();
  keepFocus();
  addEventListener("keydown", onKeyDown);
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) presenting.value = false;
  });
}
