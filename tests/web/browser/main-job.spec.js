import { readdirSync } from "node:fs";
import {
  button,
  centreOf,
  clickNode,
  engine,
  example,
  expect,
  expectNotice,
  expectUnicast,
  idsOf,
  inAddress,
  nodeIn,
  open,
  PAGE_FILE,
  picture,
  solved,
  test,
} from "./helpers.js";

const drawing = (page) =>
  picture(page)
    .locator(".node")
    .evaluateAll((nodes) =>
      nodes
        .map((n) => `${n.dataset.id} ${n.getAttribute("class")} ${n.getAttribute("transform")}`)
        .sort(),
    );

async function expectShown(page, scenario) {
  const result = engine.solve(scenario);
  await expect(page.locator("#load")).toHaveText(String(result.load));
  await expectUnicast(page, Math.round(result.baselineLoad).toLocaleString("en"));
  await expect.poll(() => idsOf(picture(page), "diffusing")).toEqual(result.diffusing.toSorted());
  return result;
}

test("it opens on a solved example, with a sentence and a legend", async ({ page }) => {
  await open(page);
  const result = await expectShown(page, example("europe"));
  const saving = `${Math.round(100 * (1 - result.load / result.baselineLoad))}%`;
  await expect(page.locator("#saving")).toHaveText(saving);
  await expect(page.locator(".headline p")).toContainText(`saves ${saving}`);
  expect(await idsOf(picture(page, "Tree"), "diffusing")).toEqual(result.diffusing.toSorted());
  await expect(page.locator(".diffusing")).toHaveCount(2 * result.diffusing.length);
  const shapes = await page
    .locator(".legend li:nth-child(-n+3) path")
    .evaluateAll((all) => all.map((p) => p.getAttribute("d")));
  expect(new Set(shapes).size).toBe(3);
});

test("a changed scenario's copied link gives the same picture in a fresh browser", async ({
  page,
  context,
  browser,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page);
  await page.locator("#budget").fill("5");
  await clickNode(page, "OSL");
  await clickNode(page, "LIS");
  const changed = { ...example("europe"), k: 5 };
  const [demand] = changed.demands;
  demand.destinations = [...demand.destinations.filter((id) => id !== "LIS"), "OSL"];
  await expectShown(page, changed);
  await button(page, "Copy link").click();
  await expectNotice(page, "Link copied.");

  const other = await browser.newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expectShown(other, changed);
  expect(await drawing(other)).toEqual(await drawing(page));
  await other.close();
});

test("it works from a file, offline, and explains that its link will not travel", async ({
  page,
  context,
}) => {
  await context.setOffline(true);
  await page.goto(PAGE_FILE.href);
  await page.locator("#budget").fill("1");
  await expectShown(page, { ...example("europe"), k: 1 });
  await expect.poll(async () => (await inAddress(page)).k).toBe(1);
  await page.reload();
  await expectShown(page, { ...example("europe"), k: 1 });

  await button(page, "Copy link").click();
  await expect(page.getByRole("dialog")).toContainText("will not work for others");
  await page.getByLabel("Public address").fill("javascript:alert(1)");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("not a web address");
  await page.getByLabel("Public address").fill("https://example.org/beamfork/");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(
    /^https:\/\/example.org\/beamfork\/#v1\./,
  );
});

test("the curve, the selectors and the settings solve again", async ({ page }) => {
  await open(page, "nsfnet");
  const point = await centreOf(page.locator('#curve [data-k="6"]'));
  await page.mouse.click(point.x, point.y);
  await expect(page.locator("#budget")).toHaveValue("6");
  await page.getByLabel("Routers, k").fill("1");
  await page.keyboard.press("Enter");
  await expect(page.locator("#routing > option")).toHaveText([/^Shortest/, /Steiner/, /^Joint/]);
  await expect(page.locator("#metric option")).toHaveText(["Hops", "Kilometres"]);
  await page.locator("#routing").selectOption("distance-network");
  await page.locator("#metric").selectOption("hops");
  const changed = { ...example("nsfnet"), k: 1, routing: "distance-network", metric: "hops" };
  await expectShown(page, changed);
  await button(page, "Solver settings").click();
  await page.getByLabel("Count the source").check();
  await page.keyboard.press("Escape");
  await expectShown(page, { ...changed, countSource: true });
});

test("clicks set the source, and a random request keeps its size", async ({ page }) => {
  await open(page, "abilene");
  await button(page, "Source").click();
  await clickNode(page, "NYC");
  await expect.poll(() => idsOf(picture(page), "source")).toEqual(["NYC"]);
  expect(await idsOf(picture(page), "destination")).not.toContain("NYC");
  await nodeIn(picture(page), "DEN").click({ modifiers: ["Shift"] });
  await expect.poll(() => idsOf(picture(page), "source")).toEqual(["DEN"]);

  await open(page, "waxman-200");
  await expect(picture(page)).toBeVisible();
  const before = await idsOf(picture(page), "destination");
  await button(page, "Random request").click();
  await expect.poll(() => idsOf(picture(page), "destination")).not.toEqual(before);
  expect(await idsOf(picture(page), "destination")).toHaveLength(before.length);
});

test("bundles are counted, and collapse as k rises", async ({ page }) => {
  await open(page, { example: "paper-figure", k: 0 });
  const counts = picture(page).locator(".label-count");
  await expect(picture(page).locator(".strand")).toHaveCount(3);
  expect((await counts.allTextContents()).sort()).toEqual(["2", "3"]);
  await page.locator("#budget").fill("2");
  await expect(counts).toHaveCount(0);
  expect(await idsOf(picture(page), "diffusing")).toEqual(["C", "F"]);
  await expect(picture(page).locator(".strand.copy")).toHaveCount(4);
});

test("strands run out from a new router, unless motion is reduced", async ({ page }) => {
  await open(page, { example: "paper-figure", k: 0 });
  await page.locator("#budget").fill("1");
  await expect(page.locator(".diffusing")).toHaveCount(2);
  await expect(page.locator(".arriving, .fading")).toHaveCount(0);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await page.locator("#budget").fill("2");
  await expect(picture(page).locator(".strand.arriving")).toHaveCount(3);
  await expect(page.locator(".fading")).toHaveCount(0);
});

test("hover and selection show in both pictures", async ({ page }) => {
  await open(page, "paper-figure");
  await nodeIn(picture(page, "Tree"), "K").hover();
  await expect(page.locator('.hovered[data-ring="K"]')).toHaveCount(2);
  await expect(picture(page).locator(".traced")).toHaveCount(3);
  await expect(page.locator(".tip")).toContainText("destination");
  await clickNode(page, "D");
  await expect(page.locator('.selected[data-ring="D"]')).toHaveCount(2);
});

test("a picture pans, zooms and fits again without changing the request", async ({ page }) => {
  await open(page, "paper-figure");
  const where = (id) => centreOf(nodeIn(picture(page), id));
  const [a, c] = [await where("A"), await where("C")];
  await page.mouse.move(c.x, c.y);
  await page.mouse.down();
  await page.mouse.move(c.x + 60, c.y + 20, { steps: 3 });
  await page.mouse.up();
  expect((await where("A")).x).toBeCloseTo(a.x + 60, 0);
  await page.mouse.wheel(0, -300);
  await expect
    .poll(async () => (await where("C")).x - (await where("A")).x)
    .toBeGreaterThan(1.3 * (c.x - a.x));
  await button(page, "Fit to view").first().click();
  expect(await where("A")).toEqual(a);
  await expect(button(page, "Undo")).toBeDisabled();
});

test("the gallery opens every example solved, with no label touching another", async ({ page }) => {
  const files = readdirSync(new URL("../../../examples", import.meta.url));
  await open(page);
  for (const name of files.filter((f) => f.endsWith(".json")).map((f) => f.slice(0, -5))) {
    // The first tour is kept for the links that name it; the gallery offers its successor.
    if (name === "tour") await open(page, name);
    else {
      await button(page, "Examples").click();
      await page.locator(`[data-example="${name}"]`).click();
    }
    await solved(page);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(example(name).title);
    expect(Number(await page.locator("#load").textContent())).toBeCloseTo(
      engine.solve(example(name)).load,
      5,
    );
    await expect.poll(async () => (await inAddress(page)).example).toBe(name);
    expect(page.url().split("#")[1].length).toBeLessThan(300);

    await expect(picture(page).locator(".label").first()).toBeVisible();
    const collisions = await page.locator("main .label text").evaluateAll((texts) => {
      // A text's box has spare room above and below its letters.
      const boxes = texts.map((text) => text.getBoundingClientRect());
      const touch = (a, b) =>
        a.left < b.right && b.left < a.right && a.top + 4 < b.bottom && b.top + 4 < a.bottom;
      return texts
        .filter((_, i) => boxes.slice(i + 1).some((box) => touch(box, boxes[i])))
        .map((t) => t.textContent);
    });
    expect(collisions).toEqual([]);
  }
});
