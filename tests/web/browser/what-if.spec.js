import {
  button,
  chooseFromMenu,
  clickLink,
  clickNode,
  example,
  expect,
  expectAccessible,
  idsOf,
  inAddress,
  nodeIn,
  open,
  PHONE,
  picture,
  switchMode,
  test,
} from "./helpers.js";

const sentence = (page) => page.locator(".headline p");
const routers = (page) => idsOf(picture(page), "diffusing");
/** Before, with the routers kept, re-placed, and cut off. */
const expectNumbers = (page, ...numbers) =>
  expect(page.locator(".stat strong")).toHaveText(numbers.map(String));

test("a cut link raises the load, and re-placing wins it back", async ({ page }) => {
  await open(page, "paper-figure");
  await switchMode(page, "What-if");
  await clickLink(page, "B", "C");
  await expectNumbers(page, 9, 12, 9, 0);
  await expect(sentence(page)).toContainText("would win back 3");
  await expect(page.locator(".damage")).toContainText("Put a router at E instead of C");
  expect(await routers(page)).toEqual(["C", "F"]);
  await expectAccessible(page);
  await chooseFromMenu(page, "Results as a table");
  await expect(page.getByRole("dialog")).toContainText("The load is 12");
  await page.keyboard.press("Escape");
  await page.keyboard.press("PageDown");
  await expect.poll(() => routers(page)).toEqual(["E", "F"]);

  await expect.poll(async () => (await inAddress(page)).view.whatIf?.replaced).toBe(true);
  await page.reload();
  await expect.poll(() => routers(page)).toEqual(["E", "F"]);
  await button(page, "Mend B – C").click();
  await expectNumbers(page, 9, 9, "–", 0);
  await button(page, "Undo").click();
  await expectNumbers(page, 9, 12, 9, 0);
  await switchMode(page, "Solve");
  await expect(page.locator("#load")).toHaveText("9");
});

test("lost destinations are named, and the load they free is no gain", async ({ page }) => {
  await open(page, "paper-figure", { mode: "what-if" });
  await clickNode(page, "F");
  await expectNumbers(page, 9, 4, 4, 2);
  await expect(sentence(page)).toContainText("no gain: for the other 1, the load stays 4");
  await expect(page.locator("#cut-off")).toContainText("H and K");
  expect(await idsOf(picture(page), "lost")).toEqual(["H", "K"]);
  expect(await routers(page)).toEqual(["C"]);
  await expect(page.locator(".nodes ~ .crosses .glyph-cut")).toHaveCount(1);
  await clickNode(page, "A");
  await expect(sentence(page)).toContainText("The source is down");
  await button(page, "Mend all").click();
  await expectNumbers(page, 9, 9, "–", 0);
});

test("of several jointly routed demands, only the one whose source is cut is lost", async ({
  page,
}) => {
  const scenario = { ...example("paper-figure"), routing: "joint" };
  scenario.demands.push({ name: "Back", source: "J", destinations: ["B", "I"], bandwidth: 2 });
  await open(page, scenario, {
    mode: "what-if",
    whatIf: { nodes: ["A", "?"], links: [["A", "K"], 7] },
  });
  await expect(page.locator("#cut-off p")).toHaveText(["1: from A → G, H and K"]);
  await expect(sentence(page)).toContainText("for the other 2");
  await expect(page.locator(".damage li")).toHaveCount(1);
});

test("a link is cut by keyboard alone", async ({ page }) => {
  await open(page, "paper-figure", { mode: "what-if" });
  await button(page, "Find a node").focus();
  for (const key of ["Tab", "l", "Enter"]) await page.keyboard.press(key);
  await expect(button(page, "Mend A – B")).toBeVisible();
  await expectNumbers(page, 9, 0, 0, 3);
});

test.describe("on a dark phone", () => {
  test.use({ ...PHONE, colorScheme: "dark" });

  test("it works by touch, and names stay text", async ({ page }) => {
    const scenario = example("greedy-trap");
    scenario.graph.nodes[11].name = "<img src=x onerror=f()>";
    await open(page, scenario, { mode: "what-if" });
    await nodeIn(picture(page), "L").tap();
    await expect(page.locator("#cut-off p")).toHaveText("<img src=x onerror=f()>");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
    await button(page, "Cut the busiest link").tap();
    await expect(button(page, "Mend A – B")).toBeVisible();
  });
});
