/** The talk on paper, one scene a page. */

import { batch } from "@preact/signals";
import { solvedAhead } from "../../engine/ahead.ts";
import { networkFigure, totalsFigure } from "../../picture/build-figure.ts";
import { legendOf } from "../../picture/legend.tsx";
import { gameOf, isChallenge } from "../../state/challenge.ts";
import { modeOf } from "../../state/modes.ts";
import { networkOf } from "../../state/network-of.ts";
import { notify } from "../../state/notices.ts";
import type { Scene } from "../../state/scenes.ts";
import { scenario, setContents, talkPlace } from "../../state/store.ts";
import { currentScene, isOnDetour, sceneListIsOpen, scenes, showScene } from "../../state/talk.ts";
import { chosenDemandOf, showsAllDemands, viewOf } from "../../state/view.ts";
import { titleOf } from "../../text/scenario.ts";
import { activeDialog } from "../../ui/dialog.tsx";
import { planSummary } from "../export/captions.ts";
import { paperFigure } from "../export/paper-figure.ts";
import { partsOf } from "./brief.ts";
import { actAndFocus } from "./focus.ts";

const AT_WORK = 'main[data-pending="true"], main [aria-busy="true"], main progress';
const LOOK_MS = 100;
/** A scene is ready once this many looks in a row find it idle, which lets its strands settle. */
const IDLE_LOOKS = 5;
const MOST_LOOKS = 300;

const copies = new WeakMap<Scene, Element>();
let isCopying = false;

function copyOf(main: Element): Element {
  const copy = main.cloneNode(true) as Element;
  const [canvases, selects] = [main.querySelectorAll("canvas"), main.querySelectorAll("select")];
  copy.querySelectorAll("canvas").forEach((canvas, i) => {
    if (canvases[i]?.width) canvas.getContext("2d")?.drawImage(canvases[i], 0, 0);
  });
  copy.querySelectorAll("select").forEach((select, i) => {
    select.value = selects[i]?.value ?? "";
  });
  return copy;
}

async function untilIdle(): Promise<void> {
  for (let looks = 0, idle = 0; idle < IDLE_LOOKS && looks < MOST_LOOKS; looks++) {
    await new Promise((resume) => setTimeout(resume, LOOK_MS));
    idle = document.querySelector(AT_WORK) ? 0 : idle + 1;
  }
}

/** Shows each scene in turn to copy it, and then prints. Going to another scene calls it off. */
export async function printTalk(): Promise<void> {
  const before = { scenario: scenario.peek(), place: talkPlace.peek() };
  if (!before.place || isCopying) return;
  const wasListOpen = sceneListIsOpen.peek();
  sceneListIsOpen.value = false;
  isCopying = true;
  for (const [index, scene] of scenes.peek().entries()) {
    if (scene.damage) continue;
    notify("Preparing the pages…");
    showScene(before.place.source, index);
    const place = talkPlace.peek();
    await untilIdle();
    isCopying = place === talkPlace.peek();
    if (!isCopying) return;
    const main = document.querySelector("main");
    if (main) copies.set(scene, copyOf(main));
  }
  isCopying = false;
  const restore = () => {
    setContents(before);
    sceneListIsOpen.value = wasListOpen;
  };
  actAndFocus(() => batch(restore), ".print-talk", ".talk-bar");
  print();
}

function element(tag: string, name: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = name;
  made.append(...children);
  return made;
}

/** The browser's own Print leaves no time to show a scene, so this draws its network and plan. */
function outlineOf({ scenario: shown, damage }: Scene): Element {
  const network = networkOf(shown);
  if (damage || !network) return element("p", "", `This scene cannot be shown. ${damage ?? ""}`);
  const isSecret = isChallenge(shown) && gameOf(shown).revealed !== true;
  const result = isSecret ? undefined : solvedAhead(shown);
  const figure = showsAllDemands(shown)
    ? totalsFigure(network, shown, result)
    : networkFigure(network, shown, result, chosenDemandOf(shown));
  const summary = result ? [planSummary({ scenario: shown, result })] : [];
  if (viewOf(shown).mode && !isSecret) {
    summary.push(
      `This is the plan under Solve. For the scene in ${modeOf(shown)?.label}, print with Ctrl+P.`,
    );
  }
  const caption = titleOf(shown);
  const svg = paperFigure([{ label: caption, caption, figure }], legendOf(shown), summary);
  svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
  return svg;
}

/** The scene on screen needs no visit. */
function copyFor(scene: Scene): Element | undefined {
  const main = document.querySelector("main");
  const isOnScreen = scene === currentScene.peek() && !scene.damage && !isOnDetour.peek();
  const isReady = main && isOnScreen && !document.querySelector(AT_WORK);
  return copies.get(scene) ?? (isReady ? copyOf(main) : undefined);
}

function pageOf(scene: Scene, index: number, all: Scene[]): HTMLElement {
  const number = element("span", "", `${index + 1} / ${all.length}`);
  const head = element("header", "", element("p", "", scene.caption), number);
  const parts = partsOf(scene);
  if (parts !== undefined) head.dataset.shows = parts;
  return element("section", "talk-page", head, copyFor(scene) ?? outlineOf(scene));
}

export function printScenesAsPages(): void {
  const pages = element("div", "talk-pages");
  addEventListener("beforeprint", () => {
    if (!talkPlace.peek() || activeDialog.peek()) return;
    pages.replaceChildren(...scenes.peek().map(pageOf));
    document.body.append(pages);
  });
  addEventListener("afterprint", () => pages.remove());
}
