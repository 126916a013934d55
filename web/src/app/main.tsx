import { effect } from "@preact/signals";
import { render } from "preact";
import { followAddress } from "../features/share/address.ts";
import { entryFragment } from "../features/share/history-entry.ts";
import { putTalksAside } from "../features/talk/aside.ts";
import { prepareScenes } from "../features/talk/prepare.ts";
import { printScenesAsPages } from "../features/talk/print.ts";
import { offerTourOnce } from "../features/talk/tour-offer.tsx";
import { embedded, presenting, theme } from "../state/appearance.ts";
import { registry } from "../state/modes.ts";
import { startSolving } from "../state/solution.ts";
import { scenario } from "../state/store.ts";
import { titleOf } from "../text/scenario.ts";
import { App } from "./app.tsx";
import { modes, panels } from "./registry.ts";
import { listenForShortcuts } from "./shortcuts.ts";
import { missingFeatures } from "./support.ts";

function dressDocument(): void {
  const root = document.documentElement;
  effect(() => {
    root.dataset.theme = theme.value;
    root.toggleAttribute("data-presenting", presenting.value);
    root.toggleAttribute("data-embedded", embedded.value);
    document.title = `${titleOf(scenario.value)} · Beamfork`;
  });
}

function start(app: HTMLElement): void {
  app.textContent = "";
  const missing = missingFeatures();
  if (missing.length) {
    render(
      <p class="unsupported" role="alert">
        Beamfork cannot run here, because this browser lacks {missing.join(" and ")}. Try a current
        Firefox, Chrome, Edge or Safari.
      </p>,
      app,
    );
    return;
  }
  registry.value = { modes, panels };
  const cameByLink = entryFragment() !== "";
  followAddress();
  putTalksAside();
  if (!cameByLink) offerTourOnce();
  startSolving();
  prepareScenes();
  printScenesAsPages();
  dressDocument();
  listenForShortcuts();
  // Labels are measured, so they need their font. The pause also lets the worker start.
  const show = () => setTimeout(() => render(<App />, app));
  document.fonts.load("600 12px Inter").then(show, show);
}

start(document.getElementById("app") ?? document.body);
