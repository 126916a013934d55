import { encode } from "uqr";
import {
  button,
  chooseFromMenu,
  engine,
  example,
  expect,
  fragmentOf,
  idsOf,
  inAddress,
  open,
  picture,
  switchMode,
  test,
} from "./helpers.js";

const styleOf = (locator, name) => locator.evaluate((e, key) => getComputedStyle(e)[key], name);

test("Compare shows two routings with their curves on one chart", async ({ page }) => {
  await open(page, "waxman-200");
  await switchMode(page, "Compare");
  await page.getByLabel("Routing to compare with").selectOption("distance-network");
  await page.locator("#budget").fill("6");
  for (const [routing, id, side] of [
    ["shortest-path", "#load", 0],
    ["distance-network", "#rival-load", 1],
  ]) {
    const result = engine.solve({ ...example("waxman-200"), k: 6, routing });
    await expect(page.locator(id)).toHaveText(String(result.load));
    expect(await idsOf(page.getByRole("application").nth(side), "diffusing")).toEqual(
      result.diffusing.toSorted(),
    );
  }
  await expect(page.locator('#curve [data-k="12"]')).toHaveCount(2);
  await expect
    .poll(async () => (await inAddress(page)).view)
    .toEqual({ mode: "compare", compare: { routing: "distance-network" } });
});

test("Compare shows before and after, and before has not even an installed router", async ({
  page,
}) => {
  const scenario = example("paper-figure");
  scenario.graph.nodes.find(({ id }) => id === "C").router = "installed";
  await open(page, scenario, { mode: "compare" });
  await button(page, "Before and after").click();
  await expect(page.locator("#rival-load")).toHaveText("15");
  await expect(page.locator("#load")).toHaveText("9");
  await expect(page.getByRole("region", { name: "Before" }).locator(".diffusing")).toHaveCount(0);
  await expect(page.getByRole("region", { name: "After" }).locator(".diffusing")).toHaveCount(2);
});

test("Present fills the screen in large type, and answers a clicker", async ({ page }) => {
  await open(page, "nsfnet");
  const size = async () =>
    Number.parseFloat(await styleOf(page.locator(".headline p"), "fontSize"));
  const usual = await size();
  await button(page, "Present").click();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  expect(await size()).toBeGreaterThan(1.25 * usual);
  for (const [key, k] of [
    ["PageDown", "3"],
    ["ArrowRight", "4"],
    ["Space", "5"],
    ["PageUp", "4"],
  ]) {
    await page.keyboard.press(key);
    await expect(page.locator("#budget")).toHaveValue(k);
  }
  await page.keyboard.press("b");
  await expect(page.locator(".blank")).toBeVisible();
  await page.keyboard.press("PageDown");
  await expect(page.locator(".blank")).toHaveCount(0);

  await expect.poll(async () => (await inAddress(page)).k).toBe(4);
  await page.keyboard.press("q");
  const drawn = await page.locator(".qr path").getAttribute("d");
  const dark = encode(page.url(), { border: 3 }).data.flatMap((row, y) =>
    row.flatMap((on, x) => (on ? `${x},${y}` : [])),
  );
  expect(drawn.match(/\d+,\d+/g)).toEqual(dark);
  await page.keyboard.press("q");
  await page.keyboard.press("Escape");
  await expect(button(page, "Copy link")).toBeVisible();
});

test("the theme follows the system until one is chosen, which is remembered", async ({ page }) => {
  const brightness = async () =>
    Number((await styleOf(page.locator("body"), "backgroundColor")).match(/\d+/)[0]);
  await open(page);
  expect(await brightness()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(brightness).toBeLessThan(30);
  await chooseFromMenu(page, "Light theme");
  await page.reload();
  await expect.poll(brightness).toBeGreaterThan(200);
});

test("the embed code gives a live picture with no top bar", async ({ page, context, site }) => {
  await open(page, "paper-figure");
  await chooseFromMenu(page, "Share");
  const host = await context.newPage();
  await host.goto(site);
  const code = await page.getByLabel("Embed in a web page").inputValue();
  await host.route("**/host", (route) => route.fulfill({ contentType: "text/html", body: code }));
  await host.goto("/host");
  const frame = host.frameLocator("iframe");
  await frame.locator("#budget").fill("0");
  await expect(frame.locator("#load")).toHaveText("15");
  await expect(frame.getByRole("navigation")).toHaveCount(0);
  await expect(frame.getByRole("link", { name: "Open in Beamfork" })).toHaveAttribute(
    "href",
    /#v1\./,
  );

  await page.goto(`/?embed${fragmentOf({ example: "abilene" })}`);
  await expect(picture(page)).toBeVisible();
  await expect(page.getByRole("navigation")).toHaveCount(0);
});

test("the page asks for nothing, and its policy refuses even its own server", async ({
  page,
  site,
}) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await open(page);
  await button(page, "Examples").click();
  expect(requests.filter((url) => !/^(blob|data):/.test(url))).toEqual([site]);
  expect(
    await page.evaluate(
      (url) =>
        fetch(url).then(
          () => "sent",
          () => "refused",
        ),
      site,
    ),
  ).toBe("refused");
});
