/** Every number bears being taken at face value, on screen and in the tables. */

import {
  button,
  chooseFromMenu,
  downloaded,
  engine,
  example,
  expect,
  expectUnicast,
  open,
  solved,
  switchMode,
  test,
} from "./helpers.js";

const sentence = (page) => page.locator(".headline p");

async function results(page) {
  await chooseFromMenu(page, "Results as a table");
  return page.getByRole("dialog");
}

async function exported(page, name) {
  await chooseFromMenu(page, "Export");
  const { text } = await downloaded(page, () => button(page.getByRole("dialog"), name).click());
  await page.keyboard.press("Escape");
  return text;
}

test("every saving is against shortest-path unicast, and may be negative", async ({ page }) => {
  await open(page, { example: "europe", routing: "steiner" });
  await expect(page.locator("#load")).toHaveText("39");
  await expectUnicast(page, 68);
  await expect(page.locator("#saving")).toHaveText("43%");
  await expect(sentence(page)).toContainText("saves 43%");
  expect(await exported(page, "Curve CSV")).toContain("0,148,-1.176471");
  expect(await exported(page, "SVG")).toContain("43% less than plain unicast (68 hops)");

  await page.locator("#budget").fill("0");
  await expect(page.locator("#saving")).toHaveText("-118%");
  await expect(sentence(page)).toContainText("118% more than plain unicast");
  await switchMode(page, "Compare");
  await button(page, "Before and after").click();
  await expect(page.locator("#rival-load")).toHaveText("68");
  await expect(sentence(page)).toContainText("from 68 to 148 hops: 118% more");
});

test("a lower load under joint routing is said, and is one click away", async ({ page }) => {
  await open(page, "europe");
  await button(page, "26 with joint routing").press("Enter");
  await expect(page.locator("#load")).toHaveText("26");
  await expect(page.locator("#routing")).toHaveValue("joint");
  await expect(page.locator(".stat-aside")).toHaveCount(0);
  await expect(button(page, "optimal over all routes")).toBeFocused();
});

test("pinned routers can be re-optimised, for the gain that was promised", async ({ page }) => {
  const aside = page.locator(".stat-aside");
  // No k: the budget is the two routers and the source.
  const pinned = { ...example("greedy-trap"), k: undefined, countSource: true };
  const placed = engine.solve({ ...pinned, placement: ["C", "D"] }).load;
  const best = engine.solve({ ...pinned, k: 3 }).load;
  await open(page, { ...pinned, placement: ["C", "D"] });
  await expect(aside).toHaveText(`Re-optimise saves ${placed - best} hops`);
  await button(page, "Re-optimise").click();
  await expect(page.locator("#load")).toHaveText(String(best));
  await expect(page.locator("#budget")).toHaveValue("3");
  await expect(button(page, "Re-optimise")).toHaveCount(0);

  await open(page, { example: "optical-reach", placement: [] });
  await expect(page.locator("#load")).toHaveText("–");
  await button(page, "Re-optimise").click();
  await expect(page.locator("#load")).toHaveText(
    String(engine.solve(example("optical-reach")).load),
  );
});

test("a load is written in one way, with its unit, and #load stays a number", async ({ page }) => {
  const nodes = [
    { id: "a", lon: 0, lat: 0 },
    { id: "b", lon: 90, lat: 0 },
  ];
  const withWeight = (weight) => ({
    graph: { nodes, links: [{ source: "a", target: "b", weight }] },
    demands: [{ source: "a", destinations: ["b"] }],
    metric: "weight",
  });
  const written = () =>
    page
      .locator("#load > :not(.visually-hidden)")
      .evaluate((digits) => getComputedStyle(digits, "::before").content);
  for (const mode of ["solve", "compare", "challenge", "what-if"]) {
    await open(page, withWeight(10007.54321), { mode });
    await expect(page.locator("#load")).toHaveText("10007.54321");
    expect(await written()).toBe('"10,008"');
    await expect(page.locator("#load + small")).toHaveText("km");
    const heard = await page.locator(".stat:has(#load) .stat-value").ariaSnapshot();
    expect(heard).toBe("- text: 10,008 km");
    await expect(await results(page)).toContainText("10,008 km");
  }
  // Miles, perhaps.
  await open(page, withWeight(6218.4));
  await expect(page.locator("#load + small")).toHaveCount(0);
  await expect(page.locator("#metric option")).toHaveText(["Hops", "Weights"]);
});

test("the tables give the dock's numbers in What-if, Challenge and Compare", async ({ page }) => {
  const whatIf = { links: [["C", "B"]] };
  await open(page, "paper-figure", { mode: "what-if", whatIf });
  await expect(page.locator("#load-replaced")).toHaveText("9");
  await expect(await results(page)).toContainText(
    /kept after 1 cut.* 12 hops \(as placed; re-placed 9\)/,
  );
  await page.keyboard.press("Escape");
  expect(await exported(page, "Curve CSV")).toMatch(/\n2,9,/);
  expect(await exported(page, "GraphML")).toContain('<data key="load">12<');
  expect(await exported(page, "SVG")).toMatch(/>Cut<.*is 12 hops/);
  await button(page, "Re-placed").click();
  await expect(await results(page)).toContainText("9 hops (optimal for this tree)");

  const challenge = { revealed: true, shown: "greedy" };
  await open(page, "greedy-trap", { mode: "challenge", challenge });
  await expect(await results(page)).toContainText(/Greedy.* 16 hops \(as placed; best found 14\)/);

  await open(page, "europe", { mode: "compare", compare: { routing: "joint" } });
  const dialog = await results(page);
  await expect(dialog).toContainText("36 hops");
  await dialog.getByLabel("Tables of").selectOption({ label: "Joint routing" });
  await expect(dialog).toContainText("26 hops (optimal over all routes)");
});

test("tables and figures say which demand they draw, also in Explain", async ({ page }) => {
  const scenario = example("shared-routers");
  const which = `demand 2 of 4 (${scenario.demands[1].name})`;
  await open(page, "shared-routers", { demand: 1 });
  expect(await exported(page, "SVG")).toContain(`Network, showing ${which}`);
  const circuits = (await results(page)).getByRole("table", { name: `Circuits of ${which}` });
  await expect(circuits.locator("tbody tr")).toHaveCount(
    engine.solve(scenario).demands[1].circuits.length,
  );
  await page.keyboard.press("Escape");

  await switchMode(page, "Explain");
  const alone = engine.solve({ ...scenario, demands: [{ ...scenario.demands[1], bandwidth: 1 }] });
  const dialog = await results(page);
  await expect(dialog).toContainText(`${which}, as if alone`);
  await expect(dialog).toContainText(`The load is ${alone.load} hops`);
});

test("messages and Find name nodes as the user sees them", async ({ page }) => {
  const names = ["Columbia", "Columbia", "Columbia", "Baltimore", "Kansas_City"];
  const nodes = names.map((name, i) => ({ id: `n${i}`, name, label: `pop-${i}` }));
  const links = [
    { source: "n0", target: "n3" },
    { source: "n1", target: "n4" },
  ];
  await open(page, { graph: { nodes, links }, demands: [{ source: "n3", destinations: ["n1"] }] });
  const alert = page.getByRole("alert");
  await expect(alert).toContainText(/"Columbia \(id n1\)" is unreachable.*"Baltimore"/);
  await expect(alert).not.toContainText("[");
  await page.keyboard.press("/");
  await page.getByLabel("Name or id").fill("columbia");
  await expect(page.locator(".match")).toHaveText([
    "Columbia (id n0) next to Baltimore",
    "Columbia (id n1) next to Kansas City",
    "Columbia (id n2) no links",
  ]);
  await page.getByLabel("Name or id").fill("POP-3");
  await expect(page.locator(".match")).toHaveText(["Baltimore"]);
  for (const spelling of ["kansas c", "Kansas_"]) {
    await page.getByLabel("Name or id").fill(spelling);
    await expect(page.locator(".match")).toHaveText(["Kansas City"]);
  }
});

test("the curve fills only the points that are proved, and remembers them", async ({ page }) => {
  const graph = { waxman: { nodes: 200, seed: 1 } };
  const demands = engine.sample({ graph, destinations: 12, count: 6, seed: 1 });
  const scenario = { graph, demands, routing: "joint", k: 5, effort: 0.01 };
  await open(page, { ...scenario, k: 0 });
  await expect(page.locator('#curve [data-k="32"]')).toBeAttached();
  await page.locator("#budget").fill("5");
  const solves = [5, 0, 32].map((k) => engine.solve({ ...scenario, k }));
  await expect(page.locator("#load")).toHaveText(String(solves[0].load));
  await solved(page);
  const proved = await page
    .locator("#curve .proved")
    .evaluateAll((dots) => dots.map((dot) => Number(dot.dataset.k)));
  expect(proved).toContain(0);
  expect(proved).not.toContain(5);
  for (const k of proved) {
    const bound = Math.max(...solves.flatMap(({ curveBounds }) => curveBounds.slice(k)));
    expect(Math.min(...solves.flatMap(({ curve }) => curve.slice(0, k + 1)))).toBe(bound);
  }
  await expect(page.locator(".curve-caption")).toContainText("not proved");
  expect(await exported(page, "Curve CSV")).toMatch(/^k,load,saving,bound,proved\r\n.*\n5,.*,no/s);
});

test("the slider stays live during a long proof", async ({ page }) => {
  const graph = { waxman: { nodes: 300, seed: 1 } };
  const demands = engine.sample({ graph, destinations: 30, count: 12, seed: 1 });
  await open(page, { graph, demands, routing: "joint", k: 0, effort: 1000 });
  const unicast = await page.locator("#load").textContent();
  await page.locator("#budget").fill("12");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(page.locator(".stat:has(#load) .stat-note")).toContainText("gap");
  await page.locator("#budget").fill("0");
  await solved(page);
  await expect(page.locator("#load")).toHaveText(unicast);
});
