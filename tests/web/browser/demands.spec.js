import {
  button,
  clickNode,
  engine,
  example,
  expect,
  expectAccessible,
  idsOf,
  inAddress,
  open,
  PHONE,
  picture,
  savedScenario,
  solved,
  test,
} from "./helpers.js";

const panel = (page) => page.getByRole("region", { name: "Demands" });
const dialog = (page) => page.getByRole("dialog");
const typed = (page) => page.getByLabel("Add destinations");
const rows = (page) => page.locator(".demand-summary");
const ranking = (page) => page.locator(".ranking tbody tr");

async function enter(scope, label, text) {
  const field = scope.getByLabel(label).and(scope.locator("input, textarea"));
  await field.fill(text);
  await field.press("Enter");
}

function twoDemands() {
  const scenario = example("paper-figure");
  scenario.demands.push({ name: "Back", source: "K", destinations: ["A", "C"], bandwidth: 3 });
  return scenario;
}

test("a demand is added, edited and removed, each as an undo step", async ({ page }) => {
  await open(page, "paper-figure");
  await button(page, "Demands").click();
  await button(panel(page), "Add or paste").click();
  await enter(panel(page), "Name", "Back");
  await enter(panel(page), "Source", "k");
  await enter(panel(page), "Bandwidth", "3");
  await enter(panel(page), "Add destinations", "A, Q");
  await expect(panel(page)).toContainText("No node is called “Q”");
  await expect(typed(page)).toHaveValue("Q");
  await enter(panel(page), "Add destinations", "A, H");
  await clickNode(page, "C");
  await button(panel(page), "Remove H").click();
  await expect(page.locator("#load")).toHaveText(String(engine.solve(twoDemands()).load));
  expect((await savedScenario(page)).demands).toEqual(twoDemands().demands);
  await expectAccessible(page);

  await button(panel(page), "Remove Back").click();
  await expect(page.locator("#load")).toHaveText("9");
  await button(page, "Undo").click();
  await expect(rows(page)).toHaveCount(2);
});

test("it shows one demand or all, the links' totals and the routers' savings", async ({ page }) => {
  await open(page, twoDemands(), { panel: "demands" });
  await expect(page.locator("#demands-summary")).toHaveText(
    "2 demands · load 27 · bound 27 · gap 0%",
  );
  await rows(page).last().click();
  await expect.poll(() => idsOf(picture(page), "source")).toEqual(["K"]);
  await page.getByLabel("Draw all").check();
  await expect.poll(() => idsOf(picture(page), "source")).toEqual(["A", "K"]);

  await button(panel(page), "Routers").click();
  await expect(ranking(page).locator("td")).toHaveText(["C", "2", "8", "F", "1", "2"]);
  await button(panel(page), "Links").click();
  await expect(ranking(page).first().locator("td")).toHaveText(["A – B", "2", "4"]);
  const totals = await ranking(page).locator("td:last-child").allTextContents();
  expect(totals.reduce((sum, total) => sum + Number(total), 0)).toBe(27);
  await expectAccessible(page);

  await button(panel(page), "Demands").click();
  await button(panel(page), "Hide Back").click();
  await expect.poll(() => idsOf(picture(page), "source")).toEqual(["A"]);
  await button(panel(page), "Links").click();
  await expect.poll(async () => (await inAddress(page)).view.demands?.tab).toBe("links");
  await page.reload();
  await expect(ranking(page).first().locator("td")).toHaveText(["A – B", "1", "1"]);
  await expect(page.locator("#load")).toHaveText("27");
});

test("a pasted table is previewed, and a bad one changes nothing", async ({ page }) => {
  await open(page, "paper-figure", { panel: "demands" });
  await typed(page).fill("from;to;bandwidth\nK;A;2,5\nK;Z;2,5");
  await expect(page.getByRole("alert")).toContainText('Row 3: no node has the id or name "Z"');
  await expect(button(page, "Replace all")).toHaveCount(0);
  await button(panel(page), "Close").click();
  await expect(button(page, "Undo")).toBeDisabled();

  await button(page, "Demands").click();
  await typed(page).press("Control+End");
  await page.keyboard.press("Shift+Home");
  await page.keyboard.type("K;C;2,5");
  await expect(page.locator(".preview li")).toHaveText(["K → A and C × 2.5"]);
  await expectAccessible(page);
  await button(page, "Replace all").click();
  await expect(page.locator("#load")).toHaveText("15");
  await button(page, "Undo").click();
  await expect(page.locator("#load")).toHaveText("9");

  // The table takes the place of the empty demand that was added for it.
  await button(page, "Add or paste").click();
  await expect(typed(page)).toBeFocused();
  await page.keyboard.insertText("Back\tK\tA, C\t3");
  await button(page, "Add 1 demand").click();
  expect((await savedScenario(page)).demands).toEqual(twoDemands().demands);
});

test("a typed request keeps its good names and offers near ones", async ({ page }) => {
  await open(page, "europe", { panel: "demands" });
  await button(page, "Clear the destinations").click();
  await enter(panel(page), "Source", "Pariis");
  await button(panel(page), "Paris").click();
  await typed(page).fill("Rome\nLisboa, El Dorado; Warsaw");
  await button(panel(page), "Lisbon").press("Enter");
  await expect(typed(page)).toBeFocused();
  await expect(typed(page)).toHaveValue("El Dorado");
  expect((await savedScenario(page)).demands).toMatchObject([
    { source: "PAR", destinations: ["ROM", "WAW", "LIS"] },
  ]);
});

test("a hundred random demands are the engine's, and can be filtered and hidden", async ({
  page,
}) => {
  await open(page, "europe", { panel: "demands" });
  await button(panel(page), "Random").click();
  await dialog(page).getByLabel("Seed").fill("7");
  await dialog(page).getByLabel("Destinations of each").fill("6");
  await enter(dialog(page), "Demands", "99");
  await expect(rows(page)).toHaveCount(100);
  await solved(page);
  const { graph, demands } = await savedScenario(page);
  expect(demands.slice(1)).toEqual(engine.sample({ graph, destinations: 6, count: 99, seed: 7 }));

  const fromFirst = demands.filter(({ source }) => source === demands[0].source).length;
  await button(panel(page), "Hide all listed").click();
  await page.getByLabel("Filter by name or source").fill("london");
  await expect(rows(page)).toHaveCount(fromFirst);
  await button(panel(page), "Show all listed").click();
  await expect.poll(() => idsOf(picture(page), "source")).toEqual([String(demands[0].source)]);
  await expect(page.locator("#demands-summary")).toContainText(`${100 - fromFirst} hidden`);
});

test.describe("on a dark phone", () => {
  test.use({ ...PHONE, colorScheme: "dark" });

  test("it works by touch, and names stay text", async ({ page }) => {
    await open(page, "paper-figure", { panel: "demands" });
    await typed(page).fill("<img src=x onerror=f()>\tK\tA, C");
    await button(page, "Add 1 demand").tap();
    await expect(rows(page).last()).toContainText("<img src=x onerror=f()>");
    await expect(page.locator("img")).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
  });
});
