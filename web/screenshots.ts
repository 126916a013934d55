/** Remakes docs/images from the built page: `node web/screenshots.ts [NAME…]`. */

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chromium, type Page } from "@playwright/test";
import { animated } from "./animation.ts";
import { findOnPath, launchOptions, PAGE_FILE } from "./chromium.ts";
import { plainFragment } from "./src/formats/link/fragment.ts";

/** A link's content, and what shows once the page is done with it. */
const SHOTS: Record<string, [example: string, view: object, ready: string]> = {
  beamfork: ["europe", { theme: "dark" }, 'main:has(#curve [data-k="10"]) .stat-aside'],
  compare: [
    "europe",
    { mode: "compare", compare: { unicast: true } },
    '#curve [data-k="10"] >> nth=1',
  ],
  edit: ["abilene", { mode: "edit" }, 'main:has(#curve [data-k="10"]) .stat-aside'],
  explain: ["paper-figure", { mode: "explain", explain: { step: 8 } }, ".made-from"],
  "what-if": ["europe", { mode: "what-if", whatIf: { nodes: ["WAW", "HEL"] } }, "text=instead of"],
  experiments: [
    "europe",
    { mode: "experiments", experiments: { figure: 8 } },
    '[data-phase="finished"]',
  ],
};
const ANIMATED_BUDGETS = [0, 1, 2, 3, 5, 8];

const pathOf = (name: string): string =>
  fileURLToPath(new URL(`../docs/images/${name}`, import.meta.url));
const isWanted = (name: string): boolean => process.argv.length < 3 || process.argv.includes(name);

// Where it is installed, it makes the images a third of the size.
const pngquant = findOnPath(["pngquant"]);
const browser = await chromium.launch(launchOptions);

async function opened(scenario: object, ready: string, deviceScaleFactor = 1): Promise<Page> {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 720 },
    reducedMotion: "reduce",
    deviceScaleFactor,
  });
  await page.goto(`${PAGE_FILE.href}${plainFragment(JSON.stringify(scenario))}`);
  await page.locator(ready).first().waitFor({ timeout: 120_000 });
  return page;
}

/** The page's own export of the network, with the load for its caption. */
async function figureWith(k: number): Promise<string> {
  const page = await opened({ example: "europe", k }, 'main[data-pending="false"] .strand');
  const routers = k === 1 ? "1 router" : `${k || "No"} routers`;
  const caption = `${routers}: a load of ${await page.locator("#load").textContent()} hops`;
  await page.getByRole("button", { name: "Menu" }).click();
  await page.locator("#menu").getByRole("button", { name: "Export" }).click();
  await page.getByLabel("Pictures").selectOption({ label: "Network" });
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "SVG", exact: true }).click(),
  ]);
  const text = readFileSync(await download.path(), "utf8");
  await page.close();
  return text
    .replace(">Network<", `>${caption}<`)
    .replace(/(<title[^>]*>)[^<]*/, "$1A multicast across Europe, as routers are added")
    .replace(/ data-[\w-]+="[^"]*"/g, "");
}

for (const [name, [example, view, ready]] of Object.entries(SHOTS)) {
  if (!isWanted(name)) continue;
  const scenario = { example, view: { theme: "light", ...view } };
  const page = await opened(scenario, ready, name === "beamfork" ? 1.5 : 1);
  // A timing would be that of whatever machine ran this.
  await page.evaluate(() => document.getElementById("experiment-status")?.replaceChildren());
  const path = pathOf(`${name}.png`);
  await page.screenshot({ path });
  if (pngquant) execFileSync(pngquant, ["--force", "--nofs", "--output", path, path]);
  await page.close();
}
if (isWanted("strands")) {
  const figures: string[] = [];
  for (const k of ANIMATED_BUDGETS) figures.push(await figureWith(k));
  const page = await browser.newPage();
  writeFileSync(pathOf("strands.svg"), `${await page.evaluate(animated, figures)}\n`);
}
await browser.close();
