import type { ComponentProps, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Pane } from "../../ui/layout.tsx";

/** Few, so that the type does not change size at every step. */
const SCALES = [2.25, 1.9, 1.6, 1.35, 1.15, 1];

function fit(body: HTMLElement): void {
  for (const scale of SCALES) {
    body.style.setProperty("--fit", String(scale));
    if (body.scrollHeight <= body.clientHeight && body.scrollWidth <= body.clientWidth) return;
  }
}

/** A pane whose content, sized in em, is as large as it can be without scrolling. */
export function FittedPane({ children, ...pane }: ComponentProps<typeof Pane>): JSX.Element {
  const content = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const body = content.current?.parentElement;
    if (!body?.parentElement) return;
    // It reports once at the start, before the frame is painted.
    const observer = new ResizeObserver(() => fit(body));
    observer.observe(body.parentElement);
    return () => observer.disconnect();
  });
  return (
    <Pane {...pane} scrolls>
      <div ref={content} class="fitted">
        {children}
      </div>
    </Pane>
  );
}
