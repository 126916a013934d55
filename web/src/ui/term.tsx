/** Words that explain themselves where they stand, by hover, focus or tap. */

import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

/** A pointer that only passes over a term opens nothing. */
const HOVER_MS = 200;
const GAP = 8;

/** Spread it on any control to give it an explanation. */
export const explainedAs = (sentence: string) => ({
  "data-explained": true,
  "aria-description": sentence,
});

/** With no `means`, it is plain text. */
export function Term(props: { means?: string; children: ComponentChildren }): JSX.Element {
  if (!props.means) return <>{props.children}</>;
  return (
    <button type="button" class="term" {...explainedAs(props.means)}>
      {props.children}
    </button>
  );
}

interface Shown {
  sentence: string;
  /** Where the term stood. A tapped control may be gone by now. */
  at: DOMRect;
}

const termOf = ({ target }: Event): Element | null =>
  target instanceof Element ? target.closest("[data-explained]") : null;

const isNear = ({ clientX: x, clientY: y }: PointerEvent, box: DOMRect): boolean =>
  x > box.left - GAP && x < box.right + GAP && y > box.top - GAP && y < box.bottom + GAP;

/** Above the term where there is room, and always within the window. */
function place(bubble: HTMLElement, at: DOMRect): void {
  const { width, height } = bubble.getBoundingClientRect();
  const left = Math.min(at.left, document.documentElement.clientWidth - width - GAP);
  const above = at.top - height - GAP;
  bubble.style.left = `${Math.max(GAP, left)}px`;
  bubble.style.top = `${above < GAP ? at.bottom + GAP : above}px`;
}

/** The page's one bubble, which shows the sentence of whichever term is asked. */
export function Explanation(): JSX.Element | null {
  const [shown, setShown] = useState<Shown>();
  const bubble = useRef<HTMLDivElement>(null);

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let hovered: Element | null = null;
    let asked: Element | null = null;
    let at: DOMRect | undefined;
    const rewording = new MutationObserver(() => show(asked));
    const show = (term: Element | null) => {
      clearTimeout(timer);
      const sentence = term?.isConnected && term.getAttribute("aria-description");
      asked = term;
      // The bubble must not hide the number that it speaks of.
      at = (term?.closest(".stat") ?? term)?.getBoundingClientRect();
      rewording.disconnect();
      if (term) rewording.observe(term, { attributeFilter: ["aria-description"] });
      setShown(sentence && at ? { sentence, at } : undefined);
    };
    const hide = () => show(null);
    const stop = new AbortController();
    const on = <K extends keyof WindowEventMap>(type: K, act: (event: WindowEventMap[K]) => void) =>
      addEventListener(type, act, { capture: true, signal: stop.signal });

    on("pointermove", (event) => {
      if (event.pointerType === "touch") return;
      const term = termOf(event);
      const boxes = [at, bubble.current?.getBoundingClientRect()];
      if (asked && !term && !boxes.some((box) => box && isNear(event, box))) hide();
      if (term === hovered) return;
      hovered = term;
      clearTimeout(timer);
      if (term) timer = setTimeout(show, HOVER_MS, term);
    });
    on("click", (event) => show(termOf(event)));
    on("focusin", (event) => termOf(event)?.matches(":focus-visible") && show(termOf(event)));
    on("keydown", (event) => {
      // This Escape is not also the one that ends a presentation.
      if (event.key === "Escape" && bubble.current) event.preventDefault();
      hide();
    });
    on("pointerdown", hide);
    on("resize", hide);
    on("scroll", () => {
      // Tab may scroll to a term, which then keeps its sentence.
      if (asked) show(asked.matches(":focus-visible") ? asked : null);
    });
    return () => stop.abort();
  }, []);

  useLayoutEffect(() => {
    if (!shown || !bubble.current) return;
    bubble.current.togglePopover(true);
    bubble.current.style.left = "0";
    place(bubble.current, shown.at);
  }, [shown]);

  if (!shown) return null;
  return (
    <div ref={bubble} class="explanation" role="tooltip" popover="manual">
      {shown.sentence}
    </div>
  );
}
