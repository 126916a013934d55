/** Opens what release 1 wrote. The files in tests/compatibility/v1 never change: add new ones. */

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { withCarried } from "../../../web/src/formats/link/saved-page.ts";
import { button, expect, open, PAGE_FILE, savedScenario, solved, test } from "./helpers.js";

const pathOf = (name) => fileURLToPath(new URL(`../../compatibility/v1/${name}`, import.meta.url));
const read = (name) => JSON.parse(readFileSync(pathOf(name), "utf8"));

async function expectWhole(page, { scenario, load }) {
  await expect(page.locator("#load")).toHaveText(load);
  expect(await savedScenario(page)).toMatchObject(read(scenario));
}

test("frozen links open whole", async ({ page }) => {
  for (const frozen of read("index.json").scenarios) {
    await page.goto("about:blank");
    await page.goto(`/${frozen.link}`);
    await expectWhole(page, frozen);
  }
});

test("frozen saved files open whole", async ({ page }) => {
  await page.goto("/");
  for (const frozen of read("index.json").scenarios) {
    await button(page, "Open").click();
    await page.locator("input[type=file]").setInputFiles(pathOf(frozen.scenario));
    await expectWhole(page, frozen);
  }
});

test("frozen links open in their mode, with its state", async ({ page }) => {
  for (const { link, shows } of read("index.json").views) {
    await page.goto("about:blank");
    await page.goto(`/${link}`);
    await expect(page.locator("main")).toContainText(shows);
  }
});

test("frozen drafts of several documents are listed, and open whole", async ({ page }) => {
  const { local, scenarios } = read("../drafts/documents.json");
  await page.addInitScript((stored) => void Object.assign(localStorage, stored), local);
  await page.goto("/");
  for (const scenario of scenarios) {
    await button(page, "Examples").click();
    await button(page.locator(".drafts"), scenario.title).click();
    expect(await savedScenario(page)).toMatchObject(scenario);
  }
});

test("a frozen draft opens whole", async ({ page }) => {
  const { draft } = read("index.json");
  await page.addInitScript(({ local, session }) => {
    Object.assign(localStorage, local);
    Object.assign(sessionStorage, session);
  }, draft);
  await page.goto("/");
  await solved(page);
  await expectWhole(page, draft);
});

test("a frozen talk opens whole from its link, its file and its draft", async ({ page }) => {
  const { link, scenes, draft } = read("../talk/index.json");
  const expectTalk = async () =>
    expect(await savedScenario(page)).toEqual(read("../talk/talk.json"));
  await page.goto(`/${link}`);
  for (const { caption, load } of scenes) {
    await expect(page.locator("#caption")).toHaveText(caption);
    await expect(page.locator("#load")).toHaveText(load);
    await page.keyboard.press("PageDown");
  }
  await expect(page.locator(".zoomed")).toHaveCount(1);
  await page.keyboard.press("Home");
  await expectTalk();

  await button(page, "Open").click();
  await page.locator("input[type=file]").setInputFiles(pathOf("../talk/talk.json"));
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.locator("#caption")).toHaveText(scenes[0].caption);
  await expectTalk();

  await page.goto("about:blank");
  await page.addInitScript(({ local, session }) => {
    Object.assign(localStorage, local);
    Object.assign(sessionStorage, session);
  }, draft);
  await page.goto("/");
  await expect(page.locator("#caption")).toHaveText(draft.caption);
  await expect(page.locator("#load")).toHaveText(draft.load);
  await expectTalk();
});

test("a frozen model opens whole from its draft, its link and its file", async ({ page }) => {
  const { link, local, load } = read("../v2/page.json");
  const frozen = { scenario: "../v2/all-switches.json", load };
  await open(page);
  await page.evaluate((stored) => void Object.assign(localStorage, stored), local);
  await button(page, "Examples").click();
  await page.locator(".drafts .match").click();
  await expectWhole(page, frozen);
  await page.goto("about:blank");
  await page.goto(`/${link}`);
  await expectWhole(page, frozen);
  await open(page, "abilene");
  await page.locator("input[type=file]").setInputFiles(pathOf(frozen.scenario));
  await expectWhole(page, frozen);
});

test("frozen limits and prices open whole, and so does an earlier link's price", async ({
  page,
}) => {
  const { link, load, earlierPrice } = read("../v2/limits-page.json");
  await page.goto(`/${link}`);
  await expectWhole(page, { scenario: "../v2/limits-and-prices.json", load });
  await page.goto("about:blank");
  await page.goto(`/${earlierPrice.link}`);
  await solved(page);
  expect((await savedScenario(page)).prices).toEqual(earlierPrice.prices);
});

test("a frozen compact link opens whole, and so does one to a published page", async ({ page }) => {
  const { links, published } = read("../compact/index.json");
  const body = withCarried(readFileSync(PAGE_FILE, "utf8"), JSON.parse(published.text));
  await page.route("/talk.html", (route) => route.fulfill({ contentType: "text/html", body }));
  for (const { link, scenario } of [links[0], published.links[1]]) {
    await page.goto("about:blank");
    await page.goto(`/talk.html${link}`);
    await solved(page);
    expect(await savedScenario(page)).toEqual(JSON.parse(scenario));
  }
});
