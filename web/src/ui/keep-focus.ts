/** A control that goes away with the focus leaves it to a neighbour, and not to the page's body. */

import { passFocusTo, wasClicked } from "./focused-control.ts";

const REGIONS = "main, dialog";

/**
 * The control beside a gap among `parent`'s children, or else one further out. In a list that is
 * the next, and elsewhere the one before, which is what the lost control came from.
 */
function neighbourOf(parent: HTMLElement, after: Node | null, kinds: string): HTMLElement | null {
  if (parent.localName === "main") return parent;
  const controls = [...parent.querySelectorAll<HTMLElement>(kinds)].filter(
    (control) => control.getClientRects().length,
  );
  const follows = (control: Node) =>
    after === control ||
    (after?.compareDocumentPosition(control) ?? 0) & Node.DOCUMENT_POSITION_FOLLOWING;
  const [next, previous] = [controls.find(follows), controls.findLast((one) => !follows(one))];
  const near = parent.matches("ul, ol") ? (next ?? previous) : (previous ?? next);
  if (near || parent.matches(REGIONS) || !parent.parentElement) return near ?? null;
  return neighbourOf(parent.parentElement, parent.nextSibling, kinds);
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
    // After a tap, a field would raise the phone's keyboard.
    const kinds = wasClicked(lost) ? "button:enabled" : "button:enabled, textarea, [type=text]";
    passFocusTo(neighbourOf(gap.target, gap.nextSibling, kinds), lost);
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
