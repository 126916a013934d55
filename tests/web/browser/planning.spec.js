import { execFileSync } from "node:child_process";
import Papa from "papaparse";
import manifest from "../../../package.json" with { type: "json" };
import { pathOf, runCommand } from "../../wasm/support/builds.js";
import {
  button,
  chooseFromMenu,
  clickLink,
  clickNode,
  downloaded,
  engine,
  example,
  expect,
  expectAccessible,
  idsOf,
  inAddress,
  open,
  picture,
  savedScenario,
  solved,
  switchMode,
  test,
} from "./helpers.js";

const dialog = (page) => page.getByRole("dialog");
const load = (page) => page.locator("#load");

test("the enlarged curve recommends, prices a move, and reports with a link", async ({ page }) => {
  // C is best alone, but the best two are F and G.
  const scenario = example("greedy-trap");
  // Earlier releases kept the price in the view.
  await open(page, "greedy-trap", { price: 1000 });
  await expect(page.locator(".headline")).toContainText("2 routers (F and G)");
  await button(page, "How many routers?").click();
  const { curve } = engine.solve({ ...scenario, k: 20 });
  const rows = dialog(page).locator("tbody tr");
  await expect(rows).toHaveCount(curve.indexOf(curve.at(-1)) + 1);
  await expect(rows.nth(2)).toContainText("Gives up C; keeping it adds 2 hops");
  await expectAccessible(page);

  await expect(page.getByLabel(/^Router price/)).toHaveValue("1,000");
  await expect(page.locator("#recommendation")).toContainText("Buy no router");
  await page.getByLabel(/^Router price/).fill(String(curve[1] - curve[2] + 0.25));
  await expect(page.locator("#recommendation")).toContainText("Buy 1 router, for C");
  const figure = await downloaded(page, () => button(page, "Chart SVG").click());
  expect(figure.text).toMatch(/Routers, k.*Not nested/s);

  await button(page, "Report").click();
  await expect(dialog(page).getByRole("img")).toHaveCount(2);
  await expect(dialog(page)).toContainText("Every load is proved optimal for this tree");
  const link = await dialog(page).getByRole("link").getAttribute("href");
  await page.goto("about:blank");
  await page.goto(link);
  await expect(load(page)).toHaveText(String(curve[1]));
  expect(await idsOf(picture(page), "diffusing")).toEqual(["C"]);
});

test("the page takes the very routers that were advised, and pins none that it finds", async ({
  page,
}) => {
  const { recommended, withFreeRoutes } = engine.advise(example("europe"));
  await open(page, "europe");
  for (const [name, plan, routing] of [
    ["Use k = 6", recommended, example("europe").routing],
    ["Switch to joint routing", withFreeRoutes, "joint"],
  ]) {
    await button(page, "How many routers?").click();
    await button(page, name).click();
    await expect(load(page)).toHaveText(String(plan.load));
    await expect.poll(() => idsOf(picture(page), "diffusing")).toEqual(plan.diffusing.toSorted());
    const alone = engine.solve({ ...example("europe"), routing, k: plan.k });
    const pinned = String(alone.diffusing) === String(plan.diffusing) ? undefined : plan.diffusing;
    await expect.poll(async () => (await savedScenario(page)).placement).toEqual(pinned);
    expect((await savedScenario(page)).routing).toBe(routing);
  }
});

test("prices in money lead to a report whose first page stands alone", async ({ page }, info) => {
  const scenario = example("europe");
  scenario.graph.nodes.find(({ id }) => id === "BOD").name = "Bordeaux_Lac";
  scenario.demands[0].name = "News";
  scenario.demands.push({ name: "Sport", source: "ROM", destinations: ["LIS"], bandwidth: 2 });
  await open(page, scenario, { mode: "edit" });
  await clickNode(page, "WAW");
  await page.getByLabel("Router price").fill("-5");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("price of Warsaw, “-5”, is negative");
  await page.getByLabel("Router price").fill("€90,000");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Router price (€)")).toHaveValue("90,000");

  await chooseFromMenu(page, "How many routers?");
  await expect(dialog(page).getByRole("alert")).toContainText(/price/);
  await dialog(page)
    .getByLabel(/^Router price/)
    .fill("12 000");
  await dialog(page)
    .getByLabel(/^Load price/)
    .fill("4000");
  const buffer = Buffer.from("Site;Price\nWarsaw;90 000\nRome;7 500");
  await dialog(page)
    .locator("input[type=file]")
    .setInputFiles({ name: "p.csv", mimeType: "text/csv", buffer });
  for (const node of scenario.graph.nodes) node.routerPrice = { WAW: 90000, ROM: 7500 }[node.id];
  const prices = { router: 12000, load: 4000, currency: "€" };
  const { recommended, budgets } = engine.advise({ ...scenario, prices });
  expect(recommended.diffusing).not.toEqual(budgets[recommended.k].diffusing);
  const total = `€${recommended.cost.toLocaleString("en")} in all`;
  await expect(dialog(page)).toContainText(total);
  const table = await downloaded(page, () => button(page, "Table CSV").click());
  expect(table.text).toContain("Bordeaux_Lac");

  await button(page, "Report").click();
  await expect(dialog(page).locator("img[src]")).toHaveCount(2);
  await expect(dialog(page).getByRole("link")).toBeVisible();
  const path = info.outputPath("report.pdf");
  await page.pdf({ path, format: "Letter" });
  const printed = String(execFileSync("pdftotext", ["-layout", path, "-"]));
  const [first, ...later] = printed.split("\f").map((text) => text.replace(/\s+/g, " "));
  const needed = [
    `Buy ${recommended.k} routers`,
    total,
    "less than with no new router",
    "hops × bandwidth",
    "Proved for these routes",
    "Free routes would cost",
    "Lisbon",
    "The load is the length",
  ];
  for (const text of [...needed, `Beamfork ${manifest.version}`]) expect(first).toContain(text);
  expect(first).toMatch(/\d+ [A-Z][a-z]+ \d{4}/);
  expect(later[0]).toMatch(/^ ?Every useful budget/);
  expect(later.join()).toMatch(/Sport Rome Lisbon/);
  expect(printed).not.toContain("http");

  await button(page, "Back").click();
  await button(page, `Use k = ${recommended.k}`).click();
  await expect(load(page)).toHaveText(String(recommended.load));
  await expect(dialog(page)).toBeHidden();
  const saved = await savedScenario(page);
  expect(saved).toMatchObject({ prices, placement: recommended.diffusing });
  expect(saved.graph).toEqual(scenario.graph);
});

test("a switch makes a version 2 scenario, whose drops are no routers", async ({ page }) => {
  await open(page, "europe");
  await button(page, "Model").click();
  await page.getByLabel("Drop-and-continue").check();
  const model = { dropAndContinue: true };
  const result = engine.solve({ ...example("europe"), version: 2, model });
  await expect(load(page)).toHaveText(String(result.load));
  await expect.poll(() => inAddress(page)).toMatchObject({ version: 2, model });
  const drops = result.demands[0].circuits.flatMap(({ drops = [] }) => drops);
  expect(await idsOf(picture(page), "drop")).toEqual(drops.sort());
  expect(await idsOf(picture(page), "diffusing")).toEqual(result.diffusing.sort());

  await page.getByLabel("One-way links").check();
  await page.getByLabel("Drop-and-continue").uncheck();
  await expect(load(page)).toHaveText("36");
  await page.getByLabel("One-way links").uncheck();
  await page.keyboard.press("Escape");
  expect(await savedScenario(page)).toEqual(example("europe"));

  await open(page, "drop-and-continue", { mode: "compare", compare: { unicast: true } });
  await expect(page.locator("#rival-load")).toHaveText("68");
  await chooseFromMenu(page, "Results as a table");
  await expect(dialog(page)).toContainText("Longest way7 hops");
});

test("directions come from a file on request, and Edit changes them", async ({ page }) => {
  await open(page);
  const text = 'digraph { a [pos="0,0"]; b [pos="9,0"]; c [pos="5,7"]; a -> b -> c -> a }';
  const file = { name: "ring.dot", mimeType: "text/plain", buffer: Buffer.from(text) };
  await page.locator("input[type=file]").setInputFiles(file);
  await page.getByLabel("Keep the links' directions").click();
  const arrowheads = picture(page).locator(".glyph-arrowhead");
  await expect(arrowheads).toHaveCount(3);
  await page.locator("#budget").fill("0");
  await expect(load(page)).toHaveText("3");

  await switchMode(page, "Edit");
  await clickLink(page, "a", "c");
  await page.getByLabel("Direction").selectOption("Both ways");
  await expect(arrowheads).toHaveCount(2);
  await expect(load(page)).toHaveText("2");
});

test("a limit starts from the plan, is marked, and offers a way out", async ({ page }) => {
  const scenario = { ...example("europe"), metric: "weight" };
  const plan = engine.solve(scenario);
  await open(page, scenario);
  await button(page, "Model").click();
  for (const name of ["Fan-out", "Delay bound", "Link capacity"]) {
    await page.getByRole("checkbox", { name }).check();
    await solved(page);
    await expect(load(page)).toHaveText(String(plan.load));
  }
  expect(await idsOf(picture(page), "atFanOut")).toContain(plan.largestFanOut.node);
  expect(await idsOf(picture(page), "atDelay")).toContain(plan.longestWay.to);
  await expect(picture(page).locator(".full-link")).not.toHaveCount(0);

  const enter = async (label, text) => {
    await page.getByLabel(label).fill(text);
    await page.keyboard.press("Enter");
  };
  await enter("Circuits from a router", "0");
  await expect(page.getByRole("alert")).toContainText("must be a whole number above 0");
  await page.getByRole("checkbox", { name: "Fan-out" }).uncheck();
  await enter("Longest way (km)", "2000");
  await expect(button(page, "9.8 ms")).toBeVisible();
  await expect(page.getByRole("alert")).toContainText("within the delay bound of 2000");
  await page.getByRole("button", { name: "Use a delay bound of" }).click();
  await expect(load(page)).toHaveText(String(plan.load));

  await switchMode(page, "Explain");
  await button(page, "Turn the limits off").click();
  await expect(page.getByText("No tables to show")).toBeHidden();
});

test("too few routers for the reach are shaded and explained in every mode", async ({ page }) => {
  await open(page, "optical-reach");
  await expect(page.locator(".curve-no-plan")).toHaveAttribute("data-last", "3");
  await page.locator("#budget").fill("1");
  await expect(page.getByRole("alert")).toContainText(/No plan exists.*"Athens"/);
  await expect(load(page)).toHaveText("–");
  await button(page, "Use k = 4").click();
  await expect(load(page)).toHaveText(String(engine.solve(example("optical-reach")).load));

  await button(page, "How many routers?").click();
  await expect(dialog(page).getByRole("cell", { name: "No plan exists" })).toHaveCount(4);
  const { text } = await downloaded(page, () => button(page, "Table CSV").click());
  const { stdout } = runCommand(["solve", pathOf("examples/optical-reach.json"), "--csv"]);
  expect(Papa.parse(text.trim()).data).toEqual(Papa.parse(stdout.trim()).data);
  await page.keyboard.press("Escape");

  await switchMode(page, "Challenge");
  await expect(page.locator(".headline")).toContainText("does not reach everyone yet");
  await open(page, "optical-reach", { mode: "what-if", whatIf: { nodes: ["BUD"] } });
  await expect(page.locator(".headline")).toContainText(
    /break the reach|no plan within the budget/,
  );
  await expect(load(page)).toHaveText("–");
});
