/** A control that goes away with the focus leaves it to a neighbour, and not to the page's body. */

import { passFocusTo } from "./focused-control.ts";

const REGIONS = "main, dialog";

/** The button after a gap among `parent`'s children, else the one before, else one further out. */
function neighbourOf(parent: HTMLElement, after: Node | null): HTMLElement | null {
  const follows = (button: Node, node: Node) =>
    node === button || node.compareDocumentPosition(button) & Node.DOCUMENT_POSITION_FOLLOWING;
  if (parent.localName === "main") return parent;
  const buttons = [...parent.querySelectorAll<HTMLElement>("button:enabled")].filter(
    (button) => button.getClientRects().length,
  );
  const near = buttons.find((button) => after && follows(button, after)) ?? buttons.at(-1);
  if (near || parent.matches(REGIONS) || !parent.parentElement) return near ?? null;
  return neighbourOf(parent.parentElement, parent.nextSibling);
}

export function keepFocus(): void {
  let focused: Element | undefined;
  const observer = new MutationObserver((changes) => {
    if (!focused || focused.isConnected || document.activeElement !== document.body) return;
    const lost = focused;
    const gap = changes.find(
      ({ target, removedNodes }) =>
        target.isConnected && [...removedNodes].some((node) => node.contains(lost)),
    );
    if (!(gap?.target instanceof HTMLElement)) return;
    passFocusTo(neighbourOf(gap.target, gap.nextSibling), lost);
  });
  const watch = (control?: Element) => {
    observer.disconnect();
    focused = control;
    // Only its ancestors are watched, so drawing a picture costs nothing more.
    for (let up = control?.parentElement; up?.closest(REGIONS); up = up.parentElement) {
      observer.observe(up, { childList: true });
    }
  };
  addEventListener("focusin", ({ target }) =>
    watch(target instanceof Element ? target : undefined),
  );
  addEventListener("focusout", ({ target }) => {
    // Chromium also reports a removal so. A control that is still there a moment later was left.
    setTimeout(() => target === focused && document.activeElement !== focused && watch());
  });
}
