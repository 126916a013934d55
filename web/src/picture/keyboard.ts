/** A cursor that walks a picture by keyboard, once the picture has been tabbed to. */

import { selectedNode } from "../state/focus.ts";
import type { Point } from "./frame.ts";
import { linksOf, nodeTowards } from "./hit.ts";
import { activate, type PictureHandlers, type Target } from "./pointer.ts";
import type { Surface } from "./surface.ts";

const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export const KEYBOARD_HELP =
  "Arrow keys move between nodes, N goes to the next in order, L through a node's links. Enter acts. Plus and minus zoom; 0 fits.";

export function listenToKeyboard(
  element: HTMLElement,
  surface: Surface,
  handlers: () => PictureHandlers,
  point: (target: Target) => void,
): void {
  let cursor: string | undefined;
  let linkTurn = -1;
  // After a click the arrow keys stay with the page, for the presenter's clicker.
  let isWalking = false;

  function currentTarget(): Target {
    const figure = surface.painting?.figure;
    if (!figure?.ground.ids.length) return {};
    const indexOf = (id?: string) => (id === undefined ? undefined : figure.ground.index.get(id));
    const source = () => [...figure.looks].find(([, look]) => look.source)?.[0];
    const node = indexOf(cursor) ?? indexOf(selectedNode.peek()) ?? source() ?? 0;
    const links = linkTurn < 0 ? [] : linksOf(figure.ground, node);
    return { node, link: links[linkTurn % links.length] };
  }

  function moveTo(node: number | undefined): void {
    cursor = surface.painting?.figure.ground.ids[node ?? -1] ?? cursor;
    linkTurn = -1;
    if (cursor !== undefined) surface.reveal(cursor);
    point(currentTarget());
  }

  function handle(event: KeyboardEvent): boolean {
    const { key } = event;
    const target = currentTarget();
    const direction = DIRECTIONS[key];
    if (key === "+" || key === "=") surface.zoomBy(1.5);
    else if (key === "-") surface.zoomBy(1 / 1.5);
    else if (key === "0") surface.fit();
    else if (!isWalking || !surface.painting || target.node === undefined) return false;
    else if (direction) {
      const { figure, frame } = surface.painting;
      moveTo(nodeTowards(figure.ground, frame, target.node, direction));
    } else if (key === "n") moveTo((target.node + 1) % surface.painting.figure.ground.ids.length);
    else if (key === "l" && handlers().onLinkClick) {
      linkTurn++;
      point(currentTarget());
    } else if (key === "Enter" || key === " ") activate(surface, target, handlers(), event);
    else return false;
    return true;
  }

  element.addEventListener("focus", () => {
    isWalking = element.matches(":focus-visible");
    cursor = undefined;
    if (isWalking) moveTo(currentTarget().node);
  });
  element.addEventListener("pointerdown", () => {
    isWalking = false;
  });
  element.addEventListener("blur", () => point({}));
  element.addEventListener("keydown", (event) => {
    handlers().onKeyDown?.(event, isWalking ? cursor : undefined);
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (handle(event)) event.preventDefault();
  });
}
