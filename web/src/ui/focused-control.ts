/** Which keys belong to the focused control, and which to the page and the presenter's clicker. */

import { isTyping } from "./fields.tsx";

const CONTROLS = "button, a, summary, input, select";

/** It has the focus only because it was clicked or tapped, not because keys are meant for it. */
let clicked: Element | null | undefined;

export function watchFocus(): void {
  const onPress = ({ target }: Event) => {
    if (!(target instanceof Element)) return;
    clicked = target.closest("label")?.control ?? target.closest(CONTROLS);
  };
  const onKey = ({ key }: KeyboardEvent) => {
    if (key === "Tab") clicked = undefined;
  };
  addEventListener("pointerdown", onPress, { capture: true });
  addEventListener("keydown", onKey, { capture: true });
}

export const wasClicked = (control: Element | null): boolean => control === clicked;

/** Moves the focus on. If it came from a click, the keys still stay with the page. */
export function passFocusTo(next: HTMLElement | null, from = document.activeElement): void {
  const byPointer = wasClicked(from);
  if (byPointer) clicked = next;
  next?.focus({ preventScroll: byPointer });
}

const isOpen = (select: Element): boolean =>
  CSS.supports("selector(:open)") && select.matches(":open");

export function controlKeeps({ key, target }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  const isPageKey = key === "PageUp" || key === "PageDown" || key === "F5";
  const isVertical = key === "ArrowUp" || key === "ArrowDown";
  if (target.matches("input[type=number]")) return !isPageKey && !/^[a-df-z?/ ]$/i.test(key);
  if (isTyping(target)) return !isPageKey || target.matches("textarea");
  if (target.matches("select") && isOpen(target)) return true;
  if (target === clicked) return false;
  if (target.matches("select")) return isVertical || key === " ";
  if (target.matches("input[type=range], .pane-body")) return key.startsWith("Arrow");
  if (key === " ") return target.matches(CONTROLS);
  return isVertical && target.closest(".pane-body") !== null;
}

/** A key that would change a select unasked, long after the click, as H picks "Hops". */
export const isStray = (event: KeyboardEvent): boolean =>
  event.target === clicked &&
  clicked instanceof HTMLSelectElement &&
  !isOpen(clicked) &&
  !(event.ctrlKey || event.metaKey) &&
  /^(.|Home|End|Arrow.*|Page.*)$/.test(event.key);

/** Call it before the page acts on a key. */
export function releaseFocus({ target }: KeyboardEvent): void {
  // A field commits its text on leaving, and Firefox lets a select act on a prevented key.
  if (target instanceof HTMLElement && (target === clicked || isTyping(target))) target.blur();
}
