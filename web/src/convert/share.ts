/** A scenario as a link, or inside a copy of the page. */

import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Scenario } from "../../../wasm/scenario.ts";
import { shorten } from "../features/share/short-form.ts";
import { ImportError } from "../formats/error.ts";
import { EXAMPLES } from "../formats/link/examples.ts";
import { compactFragment, plainFragment } from "../formats/link/fragment.ts";
import { withCarried } from "../formats/link/saved-page.ts";
import type { Examples } from "../state/scenes.ts";
import type { Arguments } from "./arguments.ts";

/** From the converter's folder: in a build or the npm package, and once installed by CMake. */
const PAGE_PATHS = ["site/index.html", "../share/beamfork/index.html"];

function pagePath(): string {
  const folder = dirname(realpathSync(process.argv[1] ?? "."));
  const paths = PAGE_PATHS.map((path) => join(folder, path));
  const found = paths.find((path) => existsSync(path));
  if (found) return found;
  throw new ImportError(`Beamfork's page is not at ${paths.join(" or ")}; scripts/build makes it`);
}

/** Without a `base`, it opens the page on this machine. */
export function linkTo(scenario: Scenario, { base, short }: Arguments): string {
  const content = short ? shorten(scenario, EXAMPLES as Examples) : scenario;
  const json = JSON.stringify({ version: 1, ...content });
  const fragment = short ? compactFragment(json) : plainFragment(json);
  if (!fragment) {
    throw new ImportError("the scenario is too large for a link; write it into the page instead");
  }
  return `${base?.replace(/#.*/, "") ?? pathToFileURL(pagePath())}${fragment}\n`;
}

export const pageWith = (scenario: Scenario): string =>
  withCarried(readFileSync(pagePath(), "utf8"), scenario);
