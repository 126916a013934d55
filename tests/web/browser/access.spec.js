import {
  button,
  centreOf,
  chooseFromMenu,
  expect,
  expectAccessible,
  idsOf,
  nodeIn,
  open,
  PHONE,
  picture,
  switchMode,
  test,
} from "./helpers.js";

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no serious fault in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await open(page, "paper-figure");
    for (const mode of ["Compare", "Edit", "Solve"]) {
      await switchMode(page, mode);
      await expectAccessible(page);
    }
    const dialogs =
      colorScheme === "light" ? ["Open a file", "Export", "Share"] : ["Results", "Help"];
    for (const name of dialogs) {
      await chooseFromMenu(page, name);
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
    await button(page, colorScheme === "light" ? "Examples" : "Present").click();
    await expectAccessible(page);
  });
}

test("the keyboard alone walks the network, edits the request and moves the slider", async ({
  page,
}) => {
  await open(page, "paper-figure");
  const tabTo = async (locator) => {
    for (let presses = 0; presses < 40; presses++) {
      if (await locator.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press("Tab");
    }
    throw new Error("Tab never reached it");
  };
  await page.keyboard.press("Tab");
  await expect(page.getByRole("link", { name: "Skip to the content" })).toBeInViewport();
  await page.keyboard.press("Enter");
  await expect(page.locator("main")).toBeFocused();
  await expect(page.locator("#announcement")).toHaveText(/^Load 9 hops, optimal.*: C and F\.$/);
  await tabTo(picture(page));
  await expect(page.locator(".tip")).toContainText("A source");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".tip")).toContainText("B");
  await page.keyboard.press("Enter");
  await expect.poll(() => idsOf(picture(page), "destination")).toEqual(["B", "G", "H", "K"]);
  await tabTo(page.locator("#budget"));
  await page.keyboard.press("Home");
  await expect(page.locator("#load")).toHaveText("16");
  await expect(page.locator("#announcement")).toContainText("No new router");

  await button(page, "Demands").press("Enter");
  await expect(page.locator(".drawer .pane-body")).toBeFocused();
  await button(page, "Remove K").press("Enter");
  await expect(button(page, "Remove B")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(button(page, "Remove H")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(page.locator(".drawer")).toHaveCount(0);
  await expect(button(page, "Demands")).toBeFocused();

  await switchMode(page, "Edit");
  await tabTo(picture(page));
  await page.keyboard.press("l");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("region", { name: "Link" })).toContainText("A – B");
});

test("a term explains itself by hover and by focus, and Escape dismisses that", async ({
  page,
}) => {
  const bubble = page.getByRole("tooltip");
  await open(page, "europe");
  await button(page, "hops").hover();
  await expect(bubble).toContainText("one link");
  await page.mouse.move(600, 20);
  await expect(bubble).toHaveCount(0);
  await button(page, "hops").focus();
  await page.keyboard.press("Tab");
  await expect(bubble).toContainText("routes are fixed first");
  await page.keyboard.press("Escape");
  await expect(bubble).toHaveCount(0);

  // The focus that a clicked link leaves behind takes no key from the clicker.
  await button(page, "26 with joint routing").click();
  await expect(button(page, "optimal over all routes")).toBeFocused();
  await page.keyboard.press("Space");
  await expect(page.locator("#budget")).toHaveValue("4");
});

test("results can be read as tables", async ({ page }) => {
  await open(page, "paper-figure");
  await chooseFromMenu(page, "Results as a table");
  const rows = (name) => page.getByRole("table", { name }).locator("tbody tr");
  await expect(rows("Diffusing routers")).toHaveText([/^C/, /^F/]);
  await expect(rows("Load for each budget")).toHaveCount(3);
  await expect(rows("Circuits").filter({ hasText: "F > J > K" })).toHaveCount(1);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("every mode fits the width, and a tap edits the request", async ({ page }) => {
    await open(page, "paper-figure");
    await expect(page.locator("#budget")).toBeInViewport();
    await expect(picture(page)).toBeInViewport({ ratio: 0.95 });
    await button(page, "Saving").tap();
    await expect(page.getByRole("tooltip")).toBeInViewport({ ratio: 1 });
    const { x, y } = await centreOf(nodeIn(picture(page), "I"));
    await page.touchscreen.tap(x + 12, y + 8);
    await expect.poll(() => idsOf(picture(page), "destination")).toContain("I");
    await expect(page.getByRole("tooltip")).toHaveCount(0);
    for (const tab of await page.getByRole("navigation").getByRole("button").all()) {
      await tab.tap();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
  });

  test("a finger drags a node, and two pinch to zoom", async ({ page, context }) => {
    await open(page, "paper-figure", { mode: "edit" });
    const device = await context.newCDPSession(page);
    const touch = async (...frames) => {
      for (const [i, touchPoints] of frames.entries()) {
        await device.send("Input.dispatchTouchEvent", {
          type: i ? "touchMove" : "touchStart",
          touchPoints,
        });
      }
      await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const where = (id) => centreOf(nodeIn(page, id));
    const { x, y } = await where("I");
    await touch([{ x, y }], [{ x, y: y + 20 }], [{ x, y: y + 40 }]);
    await expect.poll(async () => Math.round((await where("I")).y - y)).toBe(40);

    const span = async () => (await where("K")).x - (await where("A")).x;
    const before = await span();
    const { y: top } = await picture(page).boundingBox();
    const fingers = (gap) => [-gap, gap].map((dx, id) => ({ id, x: 100 + dx, y: top + 20 }));
    await touch(fingers(30), fingers(45), fingers(60));
    await expect.poll(span).toBeGreaterThan(1.5 * before);
  });
});
