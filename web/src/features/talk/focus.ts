/** Acts, and then gives the focus to the first of these that the page shows. */
export function actAndFocus(action: () => void, ...selectors: string[]): void {
  action();
  // The page is drawn again in a microtask that the action has queued.
  queueMicrotask(() => {
    const found = selectors.map((selector) => document.querySelector<HTMLElement>(selector));
    found.find((element) => element?.getClientRects().length)?.focus();
  });
}
