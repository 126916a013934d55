/** What the browser tests share. Import `test` and `expect` from here. */

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { deflateRawSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { createEngine } from "../../../wasm/engine.ts";
import { PAGE_FILE } from "../../../web/chromium.ts";
import { decodeFragment } from "../../../web/src/formats/link/fragment.ts";

export { expect, PAGE_FILE };

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const fromRoot = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url));

/** A notice lasts only seconds, which a test on a busy machine could miss. */
function recordNotices() {
  let last;
  window.noticesShown = [];
  new MutationObserver(() => {
    const toast = document.querySelector('[role="status"] > .toast');
    if (toast?.textContent !== last && toast?.checkVisibility())
      window.noticesShown.push(toast.textContent);
    last = toast?.textContent;
  }).observe(document, { childList: true, characterData: true, subtree: true });
}

/** Serves the built page on a free loopback port, and fails a test whose page throws. */
export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright demands the pattern
    async ({}, use) => {
      const html = readFileSync(PAGE_FILE);
      const server = createServer((_, response) => {
        response.writeHead(200, { "content-type": "text/html" }).end(html);
      });
      await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
      await use(`http://127.0.0.1:${server.address().port}/`);
      server.close().closeAllConnections();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    await page.addInitScript(recordNotices);
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const example = (name) => JSON.parse(fromRoot(`examples/${name}.json`));

/** The same engine in Node, to tell what the page should show. */
export const engine = await createEngine(fromRoot("build/wasm/beamfork.wasm"));

/** A link's fragment, made as an outside program would. */
export const fragmentOf = (scenario) =>
  `#v1.${deflateRawSync(JSON.stringify(scenario)).toString("base64url")}`;

export const contentOf = (link) => decodeFragment(link.slice(link.indexOf("#"))).value;

/** Waits out what the page does after a frame: its effects, and what those resize. */
export const painted = (scope) =>
  scope.evaluate(async () => {
    for (let frame = 0; frame < 2; frame++) {
      await new Promise(requestAnimationFrame);
      await new Promise((resume) => setTimeout(resume));
    }
  });

/** Waits until the current scenario is solved, laid out and drawn. */
export async function solved(page) {
  const ready = 'main[data-pending="false"]:not(:has(.placeholder[aria-busy="true"]))';
  await expect(page.locator(ready)).toBeAttached();
  await painted(page);
}

/** Waits for the latest notice to have this text. */
export const expectNotice = (page, text) =>
  expect.poll(() => page.evaluate(() => window.noticesShown.at(-1))).toContain(text);

/** Loads the page afresh on a scenario, an example's name, or by default what it opens on. */
export async function open(page, scenario, view) {
  const content = typeof scenario === "string" ? { example: scenario } : scenario;
  if (page.url() !== "about:blank") await page.goto("about:blank");
  await page.goto(content ? `/${fragmentOf(view ? { ...content, view } : content)}` : "/");
  await solved(page);
}

/** What the address holds. It can lag a moment, so read it with `expect.poll`. */
export const inAddress = async (page) => contentOf(await page.evaluate(() => location.href));

export async function switchMode(page, label) {
  await page.getByRole("navigation").getByRole("button", { name: label, exact: true }).click();
}

export async function chooseFromMenu(page, name) {
  await page.getByRole("button", { name: "Menu" }).click();
  await page.locator("#menu").getByRole("button", { name }).click();
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

/** The Saving's explanation gives the load of plain unicast. */
export const expectUnicast = (page, load) =>
  expect(button(page, "Saving")).toHaveAccessibleDescription(new RegExp(`load of ${load}[ .]`));

/** A picture by its label, or by default the first. */
export const picture = (page, label) =>
  page.getByRole("application", label ? { name: label, exact: true } : {}).first();

export const nodeIn = (scope, id) => scope.locator(`.node[data-id=${JSON.stringify(String(id))}]`);

/** The sorted ids of a picture's nodes that have a class, such as "diffusing". */
export const idsOf = (scope, name) =>
  scope.locator(`.node.${name}`).evaluateAll((nodes) => nodes.map((n) => n.dataset.id).sort());

export async function centreOf(locator) {
  await painted(locator.page());
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function clickNode(page, id, scope = picture(page)) {
  await nodeIn(scope, id).scrollIntoViewIfNeeded();
  const { x, y } = await centreOf(nodeIn(scope, id));
  await page.mouse.click(x, y);
}

export async function clickLink(page, a, b, scope = picture(page)) {
  const [from, to] = [await centreOf(nodeIn(scope, a)), await centreOf(nodeIn(scope, b))];
  await page.mouse.click((from.x + to.x) / 2, (from.y + to.y) / 2);
}

/** Runs an action that starts a download, and returns the file. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString(), download };
}

/** The whole scenario, as the page saves it. */
export async function savedScenario(page) {
  return JSON.parse((await downloaded(page, () => page.keyboard.press("Control+s"))).text);
}

/** Fails on any fault that axe calls serious or critical. */
export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    // Every rule still runs, but axe no longer describes each element that passed.
    .options({ resultTypes: ["violations"] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => [id, nodes.map((node) => node.html)])).toEqual([]);
}
