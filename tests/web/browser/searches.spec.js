import {
  button,
  clickNode,
  engine,
  example,
  expect,
  idsOf,
  open,
  picture,
  savedScenario,
  solved,
  switchMode,
  test,
} from "./helpers.js";
import { watchPlans } from "./watch-plans.js";

const verdict = (page) => page.locator(".stat:has(#load) .stat-note");

function generated(nodes, destinations, { count = 1, ...more }) {
  const graph = { waxman: { nodes, seed: 1 } };
  return { graph, demands: engine.sample({ graph, destinations, count, seed: 1 }), ...more };
}

test("joint routing draws each circuit on the network, and the routers' hierarchy beside it", async ({
  page,
}) => {
  await open(page, "europe");
  await page.locator("#routing").selectOption("joint");
  const result = engine.solve({ ...example("europe"), routing: "joint" });
  const [{ circuits }] = result.demands;
  await expect(page.locator("#load")).toHaveText(String(result.load));
  await expect(verdict(page)).toHaveText("optimal over all routes");
  await expect(picture(page).locator(".strand")).toHaveCount(circuits.length);
  const passed = new Set(circuits.flatMap(({ path }) => path.slice(1)));
  expect(await idsOf(picture(page), "lit")).toEqual([...passed].sort());
  const hierarchy = page.getByRole("region", { name: "Router hierarchy" });
  await expect(hierarchy.locator(".node")).toHaveCount(circuits.length + 1);

  await switchMode(page, "Compare");
  await page.getByLabel("Routing to compare with").selectOption("steiner");
  const steiner = engine.solve({ ...example("europe"), routing: "steiner" });
  await expect(page.locator("#rival-load")).toHaveText(String(steiner.load));
});

test("the best shortest paths are offered, and called optimal only among shortest paths", async ({
  page,
}) => {
  await open(page, "europe");
  await page.locator("#routing").selectOption({ label: "Best shortest paths" });
  const { load } = engine.solve({ ...example("europe"), routing: "best-shortest-path" });
  await expect(page.locator("#load")).toHaveText(String(load));
  await expect(verdict(page)).toHaveText("optimal on shortest paths");
  await expect(page.getByRole("region", { name: "Router hierarchy" })).toBeVisible();
  await switchMode(page, "Challenge");
  await expect(page.locator("#best-load")).toHaveText(String(load));
  await switchMode(page, "Explain");
  await button(page, "Switch to shortest paths").click();
  await switchMode(page, "Compare");
  await page.getByLabel("Routing to compare with").selectOption("best-shortest-path");
  await expect(page.locator("#rival-load")).toHaveText(String(load));
});

test("a Steiner tree is called cheapest only where that is proved", async ({ page }) => {
  const note = page.getByRole("region", { name: "Tree" }).locator(".pane-note");
  await open(page, { example: "nsfnet", routing: "steiner" });
  await expect(note).toContainText("proved cheapest");
  const scenario = generated(1500, 200, { routing: "steiner", effort: 0.01 });
  const [{ treeOptimal, treeLowerBound }] = engine.solve(scenario).demands;
  expect(treeOptimal).toBe(false);
  await open(page, scenario);
  await expect(note).toContainText(`bound ${treeLowerBound}, gap`);
});

test("an unproved result shows its bound and gap, and follows the seed and effort", async ({
  page,
}) => {
  const scenario = generated(200, 12, { count: 6, routing: "joint", k: 5, effort: 0.02 });
  await open(page, scenario);
  await button(page, "Solver settings").click();
  await page.getByLabel("Seed").fill("7");
  await page.getByLabel("Effort").fill("0.01");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  const changed = { ...scenario, seed: 7, effort: 0.01 };
  expect(await savedScenario(page)).toEqual({ version: 1, ...changed });
  const { load, lowerBound, optimal } = engine.solve(changed);
  expect(optimal).toBe(false);
  await expect(page.locator("#load")).toHaveText(String(load));
  await expect(verdict(page)).toContainText(`bound ${lowerBound}, gap`);
  await expect(page.locator("main")).not.toContainText("optimal");
});

test("a long search shows progress, and Cancel keeps its best so far", async ({ page }) => {
  await open(page, generated(200, 20, { count: 30, k: 8, effort: 1000 }));
  await page.locator("#routing").selectOption("joint");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(verdict(page)).toContainText("gap");
  await button(page, "Cancel").click();
  await solved(page);
  await expect(page.getByText("this is the best so far")).toBeVisible();
  await expect(page.locator("#load")).toHaveText(/^\d+$/);
  await expect(picture(page).locator(".diffusing").first()).toBeVisible();
  await page.locator("#routing").selectOption("shortest-path");
  await expect(verdict(page)).toHaveText(/optimal for these trees/);

  await switchMode(page, "Compare");
  await page.getByLabel("Routing to compare with").selectOption("joint");
  await expect(page.locator(".stat:has(#rival-load)")).toContainText("gap");
  await button(page, "Cancel").click();
  await expect(page.getByText("this is the best so far")).toBeVisible();
  await expect(page.locator("#rival-load")).toHaveText(/^\d+$/);
});

test("with drops and a reach, a plan shows early in the search and then improves", async ({
  page,
}) => {
  const model = { dropAndContinue: true, reach: 1200 };
  const options = { version: 2, model, metric: "weight", count: 3, k: 30, effort: 1000 };
  const scenario = generated(150, 60, options);
  // Counted in the search's own steps: a second is about 60 reports. The benchmark uses a clock.
  let reports = 0;
  engine.solve({ ...scenario, routing: "joint" }, ({ best }) => {
    reports++;
    return best() || reports >= 60 ? "cancel" : undefined;
  });
  expect(reports).toBeLessThan(60);

  await open(page, scenario);
  const onTrees = Number(await page.locator("#load").textContent());
  await page.evaluate(watchPlans);
  await page.locator("#routing").selectOption("joint");
  await page.waitForFunction(() => window.plans.length > 1);
  await expect(picture(page).locator(".diffusing").first()).toBeVisible();
  await expect(verdict(page)).toContainText("gap");
  const [first, second] = await page.evaluate(() => window.plans);
  await expect(button(page, "Cancel")).toBeVisible();
  expect(first.load).toBeLessThanOrEqual(onTrees);
  expect(second.load).toBeLessThan(first.load);
});

test("of several demands one is drawn and edited, or all with their total on each link", async ({
  page,
}) => {
  const demands = [
    { source: "A", destinations: ["G"], bandwidth: 10 },
    { source: "H", destinations: ["B"], bandwidth: 2.5 },
    { source: "K", destinations: ["J"], bandwidth: 7, hidden: true },
  ];
  const graph = example("paper-figure").graph;
  graph.links = graph.links.filter(({ source, target }) => ![source, target].includes("I"));
  await open(page, { graph, demands, k: 0 });
  expect(await idsOf(picture(page), "source")).toEqual(["A"]);
  await page.getByLabel("Demand shown").selectOption("1");
  await expect.poll(() => idsOf(picture(page), "source")).toEqual(["H"]);

  await page.getByLabel("Draw all").check();
  const totals = () => picture(page).locator(".label-count").allTextContents();
  await expect
    .poll(async () => (await totals()).sort())
    .toEqual(["10", "10", "10", "12.5", "2.5", "2.5", "2.5"]);
  await clickNode(page, "D");
  const saved = await savedScenario(page);
  expect(saved.demands.map(({ destinations }) => destinations)).toEqual([["G"], ["B", "D"], ["J"]]);
  expect(saved.view).toEqual({ demand: 1, allDemands: true });
});
