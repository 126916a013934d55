import { effect } from "@preact/signals";
import { render } from "preact";
import { forgetLabelWidths } from "./picture/text.ts";
import { modes, panels } from "./registry.ts";
import { followAddress } from "./share/address.ts";
import { App } from "./shell/app.tsx";
import { features } from "./shell/features.ts";
import { listenForShortcuts } from "./shell/shortcuts.ts";
import { missingFeatures } from "./shell/support.ts";
import { titleOf } from "./solve/wording.ts";
import { embedded, fontIsReady, presenting, theme } from "./state/appearance.ts";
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
  document.fonts.load("600 12px Inter").finally(() => {
    forgetLabelWidths();
    fontIsReady.value = true;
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
  render(<App />, app);
}

start(document.getElementById("app") ?? document.body);
