import { effect } from "@preact/signals";
import { render } from "preact";

import { modes, panels } from "./registry.ts";
import { followAddress } from "./share/address.ts";
import { App } from "./shell/app.tsx";
import { features } from "./shell/features.ts";
import { listenForShortcuts } from "./shell/shortcuts.ts";
import { missingFeatures } from "./shell/support.ts";
import { titleOf } from "./solve/wording.ts";
import { embedded, presenting, theme } from "./state/appearance.ts";
import { startSolving } from "./state/solution.ts";
import { scenario } from "./state/store.ts";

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
  features.value = { modes, panels };
  followAddress();
  startSolving();
  dressDocument();
  listenForShortcuts();
  // Labels are measured, so they need their font. The pause also lets the worker start.
  const show = () => setTimeout(() => render(<App />, app));
  document.fonts.load("600 12px Inter").then(show, show);
}

start(document.getElementById("app") ?? document.body);
