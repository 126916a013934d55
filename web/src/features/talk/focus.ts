import { passFocusTo } from "../../ui/focused-control.ts";

/** Acts, and then gives the focus to the first of these that the page shows. */
export function actAndFocus(action: () => void, ...selectors: string[]): void {
  const from = document.activeElement;
  action();
  // The page is drawn again in a microtask that the action has queued.
  queueMicrotask(() => {
    const found = selectors.map((selector) => document.querySelector<HTMLElement>(selector));
    passFocusTo(found.find((element) => element?.getClientRects().length) ?? null, from);
  });
}
