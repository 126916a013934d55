/** How tests, benchmarks and screenshots find the browser and the built page. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The headless shell comes first, as it opens pages in half the time. */
const CHROMIUMS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

/** With no Chromium named or on PATH, Playwright uses its own. */
export const launchOptions = {
  executablePath: process.env.CHROMIUM || findOnPath(CHROMIUMS),
  args: ["--disable-gpu"],
};

export const PAGE_FILE = new URL("../build/site/index.html", import.meta.url);
