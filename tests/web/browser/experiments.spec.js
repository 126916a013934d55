import { runCommand } from "../../wasm/support/builds.js";
import {
  button,
  downloaded,
  engine,
  example,
  expect,
  expectAccessible,
  inAddress,
  open,
  PHONE,
  switchMode,
  test,
} from "./helpers.js";

/** The paper's networks, sampled loosely so that a run is short. */
const QUICK = { version: 1, network: "waxman", precision: 0.2, maxRouters: 4, maxDegree: 6 };
const ENDLESS = { ...QUICK, precision: 0.001, maxSamples: 1e6 };

const show = (page, experiment) =>
  open(page, { example: "nsfnet", experiment }, { mode: "experiments" });
const status = (page) => page.locator("#experiment-status");
const finished = (page) =>
  expect(status(page)).toHaveAttribute("data-phase", "finished", { timeout: 120_000 });
const requests = async (page) =>
  Number((await status(page).textContent()).match(/([\d,]+) req/)?.[1].replaceAll(",", "") ?? 0);
const save = async (page, kind) => (await downloaded(page, () => button(page, kind).click())).text;

async function type(scope, label, value) {
  await scope.getByLabel(label, { exact: true }).fill(value);
  await scope.getByLabel(label, { exact: true }).press("Enter");
}

test("one worker and five give the command's numbers", async ({ page }) => {
  const printed = runCommand(["experiment", "-"], JSON.stringify({ experiment: QUICK })).stdout;
  for (const cores of [1, 5]) {
    await page.addInitScript((value) => {
      Object.defineProperty(navigator, "hardwareConcurrency", { value, configurable: true });
    }, cores);
    await show(page, QUICK);
    await finished(page);
    const cells = (csv) => csv.trim().split(/[,\r\n]+/);
    const [ours, theirs] = [cells(await save(page, "CSV")), cells(printed)];
    // The two round a final 5 differently.
    const differs = (cell, i) => cell !== theirs[i] && !(Math.abs(cell / theirs[i] - 1) < 2e-5);
    expect([ours.length, ours.filter(differs)]).toEqual([theirs.length, []]);
  }
});

test("eight charts carry bands and the paper's marks, in the page and in SVG", async ({ page }) => {
  await show(page, QUICK);
  await finished(page);
  await expect(page.locator(".plot")).toHaveCount(8);
  const sixth = page.getByRole("region", { name: "Figure 6" });
  await expect(sixth.locator(".band")).toHaveCount(2);
  await expect(sixth.locator(".paper-mark")).toHaveCount(1);
  await expect(sixth).toContainText("−31%");
  await sixth.getByRole("img").hover({ position: { x: 290, y: 90 } });
  await expect(sixth.locator(".plot-reading")).toContainText(/Destinations: 40.*±/);
  await expectAccessible(page);

  const svg = await save(page, "SVG");
  expect(svg.match(/>Figure \d+/g)).toHaveLength(8);
  expect(svg).not.toMatch(/NaN|var\(|calc\(|currentcolor/i);
  await expect(page.locator(".headline p")).toContainText(
    /shortest paths carry [\d.]+% less load than Steiner trees/,
  );
  await button(page, "why some lie off our curves").click();
  await expect(page.getByRole("row", { name: /^ShP load, 20/ })).toContainText("Unexplained");
  await expect(page.getByRole("dialog").getByRole("row")).toHaveCount(13);
  await expectAccessible(page);
});

test("the tab opens on one chart, in words, with the rest a step away", async ({ page }) => {
  await open(page, { example: "nsfnet", experiment: { ...QUICK, nodes: 60 } });
  await switchMode(page, "Experiments");
  await expect(page.locator(".pane h2")).toHaveText(["Figure 8. Which is lighter?"]);
  await expect(page.locator("main")).not.toContainText(/ShP|StT/);
  await button(page, "Numbers").click();
  await expect(page.getByRole("table", { name: "The points of Figure 8" })).toBeVisible();
  await button(page, "All").click();
  await expect(page.locator(".plot")).toHaveCount(8);
});

test("charts fill in while sampling, which can be cancelled and continued", async ({ page }) => {
  // Other workers start and stop when they like, so only those that sample are counted.
  await page.addInitScript(() => {
    const { postMessage, terminate } = Worker.prototype;
    window.samplers = new Set();
    Worker.prototype.postMessage = function (message) {
      if (message.operation?.startsWith("experiment")) window.samplers.add(this);
      postMessage.call(this, message);
    };
    Worker.prototype.terminate = function () {
      window.samplers.delete(this);
      terminate.call(this);
    };
  });
  const samplers = () => page.evaluate(() => window.samplers.size);
  await show(page, ENDLESS);
  const mean = page.locator('[data-figure="9"] .line .mean');
  await expect(mean).toHaveAttribute("d", /^M.*L/);
  await expect(mean).not.toHaveAttribute("d", await mean.getAttribute("d"));
  await expect(page.getByRole("progressbar", { name: "Experiment progress" })).toBeVisible();
  expect(await samplers()).toBeGreaterThan(0);
  await button(page, "Cancel").click();
  await expect(status(page)).toContainText("Stopped");
  await expect.poll(samplers).toBe(0);
  const before = await requests(page);
  expect(await save(page, "CSV")).toContain(",running");
  await button(page, "Continue").click();
  await expect.poll(() => requests(page)).toBeGreaterThan(before);
  expect(await samplers()).toBeGreaterThan(0);
  await switchMode(page, "Solve");
  await expect.poll(samplers).toBe(0);
});

test("the open network gets its own advice, and the link carries the settings", async ({
  page,
}) => {
  await show(page, ENDLESS);
  await button(page, "Experiment settings").click();
  await type(page.getByRole("dialog"), "Precision (%)", "7");
  await page.keyboard.press("Escape");
  await button(page, "This network").click();
  await page.getByLabel("Compare shortest paths with").selectOption("takahashi-matsuyama");
  await type(page, "Routers", "3");
  const experiment = {
    version: 1,
    network: "scenario",
    precision: 0.07,
    stt: "takahashi-matsuyama",
    routers: 3,
  };
  await expect.poll(async () => (await inAddress(page)).experiment).toEqual(experiment);

  await page.reload();
  await finished(page);
  const { advice } = engine.call("experiment", { ...example("nsfnet"), experiment });
  await expect(page.getByRole("region", { name: "Advice" }).locator("p")).toHaveText(
    advice.sentences,
  );
  await expect(page.locator("#advised-shp")).toHaveText(`${advice.shpRouters} routers`);
  await expect(page.locator(".paper-mark")).toHaveCount(0);
});

test("impossible settings are explained and can be mended, and a cap is stated", async ({
  page,
}) => {
  await show(page, { maxSamples: 40 });
  await finished(page);
  await expect(page.getByText("stopped at the cap of 40 samples")).toBeVisible();
  await type(page, "Destinations", "14");
  await expect(page.getByRole("alert")).toContainText("14 destinations cannot be drawn from 14");
  await type(page, "Destinations", "13");
  await finished(page);
  await expect(page.getByRole("alert")).toHaveCount(0);

  await show(page, { version: 2 });
  await expect(page.getByRole("alert")).toContainText("later Beamfork");
  await button(page, "Reset").click();
  await expect(page.locator(".plot")).toHaveCount(8);
});

test("a model switch is refused on the open network, and said to be left out of the paper's", async ({
  page,
}) => {
  const scenario = { example: "nsfnet", version: 2, model: { dropAndContinue: true } };
  await open(page, { ...scenario, experiment: {} }, { mode: "experiments" });
  await expect(page.getByRole("alert")).toContainText("cannot honour drop-and-continue");
  await expect(page.locator(".plot")).toHaveCount(0);
  await button(page, "Use Waxman networks").click();
  await expect(page.locator(".plot")).toHaveCount(8);
  await expect(page.getByText("under its model, without drop-and-continue")).toBeVisible();
});

test("the keyboard enlarges a figure, reads its table and steps on", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await show(page, {});
  await finished(page);
  await page.getByRole("button", { name: "Enlarge Figure 9" }).press("Enter");
  await expect(button(page, "All")).toBeFocused();
  const { figures, settings } = engine.call("experiment", example("nsfnet"));
  const rows = page.getByRole("table", { name: "The points of Figure 9" }).getByRole("row");
  await expect(rows).toHaveCount(settings.destinations + 2);
  const shown = await rows.nth(3).getByRole("cell").first().textContent();
  const ratio = Number.parseFloat(shown.replace(",", "")) / figures[3].series[0].points[2].mean;
  expect(ratio).toBeCloseTo(1, 2);
  await expectAccessible(page);
  await page.keyboard.press("PageDown");
  await expect(page.getByRole("heading", { name: "Figure 10." })).toBeVisible();
  expect((await save(page, "SVG")).match(/>Figure \d+/g)).toEqual([">Figure 10"]);
  await button(page, "All").press("Enter");
  await expect(page.getByRole("button", { name: "Enlarge Figure 10" })).toBeFocused();
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("the charts stack within the screen's width", async ({ page }) => {
    await show(page, {});
    await finished(page);
    const { width, height } = await page.locator('[data-figure="12"] .plot-box').boundingBox();
    expect(Math.min(width / 340, height / 200)).toBeGreaterThan(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
  });
});
