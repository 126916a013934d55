import {
  button,
  centreOf,
  engine,
  example,
  expect,
  idsOf,
  nodeIn,
  open,
  picture,
  savedScenario,
  solved,
  test,
} from "./helpers.js";

/** Lets a test hold back or break the real workers' answers. */
async function tapWorkers(page) {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (
        message.operation === "solve" &&
        window.faults > 0 &&
        message.request.includes('"k":1,')
      ) {
        window.faults--;
        setTimeout(() => this.dispatchEvent(new ErrorEvent("error", { message: "out of memory" })));
      } else if (message.request?.includes(`"k":${window.slowBudget},`)) {
        window.release = () => post.call(this, message);
      } else post.call(this, message);
    };
  });
}

const loadAt = (k) => String(engine.solve({ ...example("europe"), k }).load);

test("a dead worker is reported and restarted, and the scenario is kept", async ({ page }) => {
  await tapWorkers(page);
  await open(page);
  await page.evaluate(() => Object.assign(window, { faults: 1 }));
  await page.locator("#budget").fill("1");
  await expect(page.getByRole("alert")).toContainText("restarted");
  await expect(page.locator("#load")).toHaveText(loadAt(1));
  expect((await savedScenario(page)).graph).toEqual(example("europe").graph);
});

test("a worker that keeps dying is not restarted for ever", async ({ page }) => {
  await tapWorkers(page);
  await open(page);
  await page.evaluate(() => Object.assign(window, { faults: 2 }));
  await page.locator("#budget").fill("1");
  await button(page, "Try again").click();
  await expect(page.locator("#load")).toHaveText(loadAt(1));
});

test("a slow answer to an older request is never shown", async ({ page }) => {
  await tapWorkers(page);
  await open(page);
  await page.evaluate(() => {
    const load = document.querySelector("#load");
    Object.assign(window, { slowBudget: 1, seen: [] });
    const changes = { subtree: true, characterData: true, childList: true };
    new MutationObserver(() => window.seen.push(load.textContent)).observe(load, changes);
  });
  await page.locator("#budget").fill("1");
  await page.waitForFunction(() => window.release);
  await page.locator("#budget").fill("6");
  await expect(page.locator("#load")).toHaveText(loadAt(6));
  await page.evaluate(() => window.release());
  // Were the held request still wanted, its answer would come before that of a later one.
  await page.locator("#budget").fill("5");
  await solved(page);
  await page.locator("#budget").fill("6");
  await solved(page);
  const seen = await page.evaluate(() => window.seen);
  expect(seen).not.toContain(loadAt(1));
  expect(seen.at(-1)).toBe(loadAt(6));
});

test("a browser without WebAssembly gets a message", async ({ page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto("/");
  await expect(page.getByRole("alert")).toContainText("lacks WebAssembly");
});

test("10,000 nodes go on canvas, where they can still be zoomed, found and clicked", async ({
  page,
}) => {
  const graph = { waxman: { nodes: 10_000, seed: 1 } };
  const scenario = { graph, demands: engine.sample({ graph, destinations: 40, seed: 1 }), k: 5 };
  await open(page, scenario);
  await expect(picture(page).locator("canvas[data-complete]")).toBeVisible();
  expect(await picture(page).locator(".node").count()).toBeLessThan(700);
  expect(await idsOf(picture(page), "diffusing")).toEqual(
    engine.solve(scenario).diffusing.toSorted(),
  );

  await page.keyboard.press("/");
  await page.keyboard.type("9999");
  await page.keyboard.press("Enter");
  const { x, y } = await centreOf(picture(page).locator('[data-ring="9999"]'));
  await page.mouse.click(x, y);
  await expect(nodeIn(picture(page), 9999)).toHaveClass(/destination/);
});

test("a large network with no positions is laid out, and one too large for a link says so", async ({
  page,
}) => {
  const lines = Array.from({ length: 110_000 }, (_, i) => `n${i >> 1} n${i + 1}`);
  await open(page);
  await page.locator("input[type=file]").setInputFiles({
    name: "big.txt",
    mimeType: "text/plain",
    buffer: Buffer.from(lines.join("\n")),
  });
  await expect(picture(page).locator("canvas[data-complete]")).toBeVisible({ timeout: 120_000 });
  await expect(page.locator("#load")).toHaveText(/^\d+$/);
  expect(page.url()).not.toContain("#v1.");
  await expect(page.getByText("Only a saved file keeps your work")).toBeVisible();
  await button(page, "Copy link").click();
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
});
