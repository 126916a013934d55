/** How tests, benchmarks and screenshots find the browser and the built page. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** With no Chromium on PATH, Playwright uses its own. */
export const launchOptions = {
  executablePath: findOnPath(["chromium", "chromium-browser", "google-chrome"]),
};

export const PAGE_FILE = new URL("../build/site/index.html", import.meta.url);
