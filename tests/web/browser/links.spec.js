import { readFileSync } from "node:fs";
import jsQR from "jsqr";
import { withCarried } from "../../../web/src/formats/link/saved-page.ts";
import {
  button,
  chooseFromMenu,
  clickNode,
  contentOf,
  downloaded,
  engine,
  example,
  expect,
  expectNotice,
  fragmentOf,
  idsOf,
  inAddress,
  open,
  PAGE_FILE,
  picture,
  savedScenario,
  solved,
  test,
} from "./helpers.js";

const ring = (count) => ({
  nodes: Array.from({ length: count }, (_, id) => ({ id })),
  links: Array.from({ length: count }, (_, id) => ({ source: id, target: (id + 1) % count })),
});
const demands = [{ source: 0, destinations: [2, 3, 4] }];
const tree = [
  [0, 8],
  [8, 7],
  [7, 6],
  [6, 5],
  [5, 4],
  [4, 3],
  [3, 2],
];

const FOREIGN = {
  "integer ids and no positions": { graph: ring(9), demands, k: 1 },
  "a generated graph": { graph: { waxman: { nodes: 60, seed: 5 } }, demands, k: 2 },
  "a given tree": { graph: ring(9), demands: [{ ...demands[0], tree }], routing: "given", k: 1 },
  "a placement": { graph: ring(9), demands, placement: [1] },
  "a counted source": { graph: ring(9), demands, k: 2, countSource: true, algorithm: "table" },
  "no demands": { graph: ring(9) },
  "a large k": { graph: ring(9), demands, k: 750 },
  "extra fields and odd view state": {
    graph: { ...ring(9), nodes: ring(9).nodes.map(({ id }) => ({ id, vendor: { rack: id } })) },
    demands,
    k: 1,
    view: { mode: "unheard-of", demand: 7, layout: 3, compare: [] },
  },
};

for (const [name, content] of Object.entries(FOREIGN)) {
  test(`another program's link with ${name} opens whole, and survives saving and sharing`, async ({
    page,
  }) => {
    const scenario = { version: 1, ...content };
    const result = engine.solve(scenario);
    await open(page, scenario);
    await expect(page.locator("#load")).toHaveText(String(result.load));
    await expect(page.locator("#budget")).toHaveValue(
      String(scenario.k ?? scenario.placement?.length ?? 0),
    );
    await expect(picture(page).locator(".node")).toHaveCount(scenario.graph.waxman?.nodes ?? 9);
    expect(await idsOf(picture(page), "diffusing")).toEqual(result.diffusing.toSorted());
    await expect(page.getByRole("alert")).toHaveCount(0);
    expect(await savedScenario(page)).toEqual(scenario);
    await chooseFromMenu(page, "Share");
    expect(contentOf(await page.getByLabel("Link", { exact: true }).inputValue())).toEqual(
      scenario,
    );
  });
}

test("a given tree stays while it serves the request, and then gives way", async ({ page }) => {
  await open(page, FOREIGN["a given tree"]);
  await clickNode(page, 2);
  await expect(picture(page).locator(".destination")).toHaveCount(2);
  await expect(page.locator("#routing")).toHaveValue("given");
  await expect(page.locator("#load")).toHaveText("6");
  await clickNode(page, 1);
  await expect(page.locator("#routing")).toHaveValue("shortest-path");
  await expectNotice(page, "The given tree does not fit");
});

test("the address follows every change without adding to the history", async ({ page }) => {
  await open(page, "nsfnet");
  const length = await page.evaluate(() => history.length);
  for (const k of ["1", "2", "3", "4"]) await page.locator("#budget").fill(k);
  await expect.poll(async () => (await inAddress(page)).k).toBe(4);
  expect(await page.evaluate(() => history.length)).toBe(length);
});

test("a bad link says what is wrong, and nothing is shown in its place", async ({ page }) => {
  const good = fragmentOf(example("abilene"));
  for (const [fragment, message] of [
    [good.slice(0, -25), "cut short or damaged"],
    [good.replace("#v1.", "#v3."), "later version"],
    [fragmentOf({ ...example("abilene"), version: 3 }), "later version"],
    [fragmentOf({ example: "atlantis" }), "atlantis"],
    [fragmentOf({ graph: { nodes: [7] } }), "graph.nodes[0]"],
    [fragmentOf({ title: " ".repeat(21e6) }), "too large"],
  ]) {
    await page.goto("about:blank");
    await page.goto(`/${fragment}`);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(page.locator("#load, .node")).toHaveCount(0);
    expect(new URL(page.url()).hash).toBe(fragment);
  }
  await button(page, "Open an example instead").click();
  await page.locator('[data-example="nsfnet"]').click();
  await expect(page.locator("#load")).toHaveText(String(engine.solve(example("nsfnet")).load));
});

test("a whole link opens whatever mail or chat has done to it, and the address is mended", async ({
  page,
  site,
}) => {
  const scenario = { ...example("abilene"), k: 1 };
  const whole = fragmentOf(scenario);
  const escaped = whole.replace("#", "%23");
  const followed = [")", ".", ",", "%3E", "?utm_source=x", "&utm_source=x"].map(
    (end) => whole + end,
  );
  for (const [address, mended = ""] of [
    ...followed.map((one) => [one]),
    [escaped],
    [`index.html${escaped}?utm_source=x#_=_`, "index.html"],
    [`?from=mail${escaped}).`, "?from=mail"],
  ]) {
    await page.goto("about:blank");
    await page.goto(`/${address}`);
    await expect(page.locator("#load")).toHaveText(String(engine.solve(scenario).load));
    await expect(page.getByRole("alert")).toHaveCount(0);
    await expect.poll(() => page.url().replace(/#v\d\.[\w-]+$/, "")).toBe(site + mended);
    expect(await inAddress(page)).toEqual(scenario);
  }
  await page.goto(`/?embed${escaped}`);
  await expect(page.getByRole("link", { name: "Open in Beamfork" })).toHaveAttribute(
    "href",
    /\d\/#v\d\./,
  );

  await open(page);
  await button(page, "Open").click();
  await page.getByLabel("Or paste its text").fill(`<${site}${escaped.replace(/.{72}/g, "$&\n")}>.`);
  await button(page, "Open the text").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Abilene");
});

test("a cut link says so, even with its # escaped", async ({ page }) => {
  for (const address of [
    fragmentOf(example("abilene")).replace("#", "%23").slice(0, -25),
    "%23v",
  ]) {
    await page.goto(`/${address}`);
    await expect(page.getByRole("alert")).toContainText("cut short or damaged");
    await expect(page.locator("#load")).toHaveCount(0);
  }
});

test("a scenario that the engine refuses shows its reason and no load", async ({ page }) => {
  await open(page, { graph: ring(4), demands: [{ source: 0, destinations: ["Atlantis"] }] });
  await expect(page.getByRole("alert")).toContainText("Atlantis");
  await expect(page.locator("#load")).not.toHaveText(/\d/);
});

test("a link put into an open page can be undone, and a bad one changes nothing", async ({
  page,
}) => {
  await open(page, "nsfnet");
  const title = page.getByRole("heading", { level: 1 });
  await page.goto(`/${fragmentOf({ example: "abilene" })}`);
  await expect(title).toHaveText("Abilene");
  await page.goto("/#v1.broken");
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expect(title).toHaveText("Abilene");
  await expect.poll(() => page.url()).not.toContain("broken");
  await button(page, "Undo").click();
  await expect(title).toHaveText("NSFNET");
  const buffer = Buffer.from(fragmentOf({ example: "abilene" }));
  const file = { name: "link.txt", mimeType: "text/plain", buffer };
  await page.locator("input[type=file]").setInputFiles(file);
  await expect(title).toHaveText("Abilene");
});

const own = (count) => {
  const { nodes, links } = engine.generate({ nodes: count });
  const graph = {
    nodes: nodes.map(({ id, x, y }) => ({
      id,
      name: `Site ${id}`,
      x: Math.round(x),
      y: Math.round(y),
    })),
    links: links.map((link) => ({ ...link, weight: Math.round(link.weight) })),
  };
  return { graph, demands, k: 2 };
};

test("a link to one's own 100 nodes fits a chat message, and a longer one is warned of", async ({
  page,
}) => {
  await open(page, own(100));
  await chooseFromMenu(page, "Share");
  expect((await page.getByLabel("Link", { exact: true }).inputValue()).length).toBeLessThan(2000);
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  await expect(page.getByRole("dialog")).not.toContainText("chat programs");

  await open(page, own(600));
  await button(page, "Copy link").click();
  await expect(page.getByRole("dialog")).toContainText("chat programs may cut it");
  await expect(page.getByRole("dialog")).toContainText("too long for a QR code");
});

/** What another library's decoder reads from a screenshot at a third of its size. */
async function scanned(page) {
  await expect(page.getByRole("img", { name: "QR code" })).toBeInViewport({ ratio: 1 });
  const png = (await page.screenshot()).toString("base64");
  const [width, height] = [341, 256];
  const grey = await page.evaluate(
    async ([png, resizeWidth, resizeHeight]) => {
      const file = new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]);
      const small = await createImageBitmap(file, {
        resizeWidth,
        resizeHeight,
        resizeQuality: "high",
      });
      const context = new OffscreenCanvas(resizeWidth, resizeHeight).getContext("2d");
      context.drawImage(small, 0, 0);
      return context.getImageData(0, 0, resizeWidth, resizeHeight).data.join();
    },
    [png, width, height],
  );
  return jsQR(Uint8ClampedArray.from(grey.split(",")), width, height)?.data;
}

test("a published page is its own short link, and says when it has been replaced", async ({
  page,
  site,
}) => {
  const scenes = [0, 2].map((k) => ({ caption: `${k} routers`, change: { k } }));
  const talk = { version: 1, ...own(100), talk: { scenes } };
  const link = page.getByLabel("Link", { exact: true });
  await page.setViewportSize({ width: 1024, height: 768 });
  await open(page, talk);
  await chooseFromMenu(page, "Share");
  let html = (await downloaded(page, () => button(page, "Save the page").click())).text;
  const address = `${site}talks/multicast.html`;
  await page.route(address, (route) => route.fulfill({ contentType: "text/html", body: html }));
  const visit = async (to) => {
    await page.goto("about:blank");
    await page.goto(to);
  };

  await visit(address);
  await solved(page);
  await page.keyboard.press("PageDown");
  await chooseFromMenu(page, "Share");
  await expect(link).toHaveValue(address);
  expect(await scanned(page)).toBe(address);
  await page.getByLabel("Standalone").check();
  await expect(link).toHaveValue(/#v2/);
  expect(contentOf(await link.inputValue())).toEqual(talk);
  await page.getByLabel("Standalone").uncheck();
  // Another address has the scenario only on the user's word.
  await page.getByLabel("Public address").fill("https://example.org/talk.html");
  await page.keyboard.press("Enter");
  await expect(link).toHaveValue(/^https:.{1000}/);
  await page.getByLabel("This very file").check();
  await expect(link).toHaveValue("https://example.org/talk.html");
  await page.getByLabel("Public address").fill("");
  await page.keyboard.press("Enter");
  await button(page, "Close").click();
  expect(page.url()).toBe(address);

  await page.keyboard.press("q");
  const code = page.locator(".qr path");
  const first = await code.getAttribute("d");
  await button(page, "This network").click();
  await expect(code).not.toHaveAttribute("d", first);
  const scene = await scanned(page);
  expect(scene.replace(address, "")).toMatch(/^#.{1,25}$/);
  await visit(scene);
  await solved(page);
  expect(await savedScenario(page)).toEqual({ version: 1, ...own(100) });

  const plain = readFileSync(PAGE_FILE, "utf8");
  for (html of [withCarried(plain, example("abilene")), plain]) {
    await visit(scene);
    await expect(page.getByRole("alert")).toContainText("has been replaced");
    await expect(page.locator("#load, .node")).toHaveCount(0);
  }
});
