/** Remakes docs/images from the built page: `node --import tsx web/screenshots.ts`. */

import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { launchOptions, PAGE_FILE } from "./chromium.ts";
import { encodeFragment } from "./src/share/fragment.ts";

const SHOTS = {
  beamfork: { example: "europe", view: { theme: "dark" } },
  compare: {
    example: "europe",
    view: { theme: "light", mode: "compare", compare: { unicast: true } },
  },
  edit: { example: "abilene", view: { theme: "light", mode: "edit" } },
};

const browser = await chromium.launch(launchOptions);
for (const [name, scenario] of Object.entries(SHOTS)) {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 720 },
    reducedMotion: "reduce",
  });
  await page.goto(`${PAGE_FILE.href}${encodeFragment(JSON.stringify(scenario))}`);
  await page
    .locator('#curve [data-k="10"]')
    .nth(name === "compare" ? 1 : 0)
    .waitFor();
  await page.screenshot({
    path: fileURLToPath(new URL(`../docs/images/${name}.png`, import.meta.url)),
  });
  await page.close();
}
await browser.close();
