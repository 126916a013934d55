import type { Scenario } from "../../../../wasm/scenario.ts";
import { CARRIED_SCENARIO_ID, carriedJson } from "../../formats/link/saved-page.ts";
import { wholeScenario } from "../../state/talk.ts";
import { download, fileName } from "./download.ts";

/** This page as one HTML file that opens on the scenario. Its script is unchanged, as its policy demands. */
function pageCopy(scenario: Scenario): string {
  const root = document.documentElement.cloneNode(true) as HTMLElement;
  for (const name of root.getAttributeNames()) if (name !== "lang") root.removeAttribute(name);
  const notice = document.createElement("noscript");
  notice.textContent = "Beamfork needs JavaScript. Save this file and open it in a browser.";
  root.querySelector("#app")?.replaceChildren(notice);
  root.querySelector(`#${CARRIED_SCENARIO_ID}`)?.remove();

  const data = document.createElement("script");
  data.id = CARRIED_SCENARIO_ID;
  data.type = "application/json";
  data.textContent = carriedJson(scenario);
  root.querySelector("body")?.prepend(data);
  return `<!doctype html>\n${root.outerHTML}`;
}

export const savePageCopy = (): void =>
  download(fileName(".html", wholeScenario.peek()), pageCopy(wholeScenario.peek()), "text/html");
