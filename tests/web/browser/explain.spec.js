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
  switchMode,
  test,
} from "./helpers.js";

const title = (page) => page.getByRole("heading", { level: 1 });
const sentence = (page) => page.locator(".headline p");
const scrubber = (page) => page.getByRole("slider", { name: "Step" });
const cells = (page) => page.locator("button.cell");
const sum = (page) =>
  page
    .locator(".sum :is(tbody, tfoot) tr")
    .evaluateAll((rows) =>
      rows.map((row) => [...row.cells].map((cell) => cell.textContent).join("|")),
    );

async function explain(page, scenario, state, view) {
  await open(page, scenario, { mode: "explain", explain: state, ...view });
  await expect(title(page)).toBeVisible();
}

test("the steps go from the leaves to the source and back, and end on the optimum", async ({
  page,
}) => {
  await open(page, "paper-figure");
  await switchMode(page, "Explain");
  await expect(sentence(page)).toContainText("a load of 15");
  for (const name of "GDHKJFECBA") {
    await page.keyboard.press("PageDown");
    await expect(title(page)).toHaveText(`Going up: ${name}`);
  }
  for (const name of "ABCDGEFHJK") {
    await page.keyboard.press("ArrowRight");
    await expect(title(page)).toHaveText(`Going down: ${name}`);
    await expect(sentence(page)).toContainText(
      "CF".includes(name) ? "gets a router" : /plain|least load is 9/,
    );
  }
  await button(page, "Next step").click();
  await expect(sentence(page)).toContainText(
    "Routers at node C and node F bring the load from 15 to 9",
  );
  expect(await idsOf(picture(page), "diffusing")).toEqual(["C", "F"]);
  await page.keyboard.press("PageUp");
  await expect(title(page)).toHaveText("Going down: K");
  await scrubber(page).fill("2");
  await clickNode(page, "F");
  await expect(title(page)).toHaveText("Going up: F");
  // The arcs outside F's subtree carry nothing yet, but all nine are drawn.
  await expect(picture(page).locator(".links path")).toHaveAttribute("d", /^(M[^M]+){9}$/);
});

test("one idea comes in at a time, and pruning only for those who ask", async ({ page }) => {
  const panes = page.locator(".pane h2");
  await explain(page, "paper-figure", { step: 1 });
  await expect(panes).toHaveText(["Tree", "At stake"]);
  await scrubber(page).fill("6");
  await expect(sentence(page)).toContainText("5 without a router here, 4 with one");
  expect(await idsOf(picture(page), "diffusing")).toEqual(["F"]);
  await page.getByRole("button", { name: /^No new router.* 5$/ }).click();
  await expect.poll(() => idsOf(picture(page), "diffusing")).toEqual([]);
  await expect(panes).toHaveText(["Tree", "At stake"]);
  await page.keyboard.press("ArrowRight");
  await expect(panes).toHaveText(["Tree", "At stake", "Table at node E"]);
  await page.keyboard.press("ArrowRight");
  await expect(panes).toHaveText(["Tree", "At stake", "The picked cell", "Table at node C"]);
  await expect(page.locator(".pruned")).toHaveCount(0);
  const filled = (all) => all.map((one) => one.clientHeight / one.parentElement.clientHeight);
  await expect
    .poll(async () =>
      (await page.locator(".fitted").evaluateAll(filled)).map((share) => share > 0.7 && share <= 1),
    )
    .toEqual([true, true, true]);
  await button(page, "Pruning").click();
  await expect(page.locator(".hull svg")).toBeVisible();

  // A link that picks a cell shows it, however early its step.
  await explain(page, "paper-figure", { step: 2, cell: "L1.2" });
  await expect(page.locator("button.picked")).toHaveAccessibleName(/^A router here: 1 path, 2 r/);
});

test("the tables are the engine's, and a picked cell shows its sum and its line", async ({
  page,
}) => {
  await explain(page, "paper-figure", { step: 8, pruning: true });
  const traced = engine.explain(example("paper-figure")).nodes.find(({ id }) => id === "C");
  const labels = await cells(page).evaluateAll((all) => all.map((cell) => cell.ariaLabel));
  expect(labels.map((label) => label.replace(/s?, /g, " ")).sort()).toEqual(
    traced.cells
      .map(
        (c) =>
          `${c.table === "L" ? "A" : "No"} router here: ${c.paths} path ${c.routers} router load ${c.load} ${c.kept ? "kept" : "pruned"}`,
      )
      .sort(),
  );
  await button(page, "A router here: 1 path, 1 router, load 10, pruned").click();
  await expect
    .poll(() => sum(page))
    .toEqual([
      "From node D|1|0|2",
      "From node E|2|0|7",
      "A router here|→ 1|+1|",
      "Link in: 1 path × 1|||+1",
      "This cell|1|1|10",
    ]);
  await expect(page.locator(".made-from .picked")).toHaveText(["2", "7"]);
  await expect(page.locator(".pruning")).toContainText(
    "Pruned: another line is as low for every x from 0 to 1",
  );
  await expect(page.locator(".hull text.kept")).toHaveText("9 + 2x");
  expect(await idsOf(picture(page), "diffusing")).toEqual(["C"]);

  await page.locator("button.picked").press("ArrowRight");
  await expect(button(page, "A router here: 1 path, 2 routers, load 8, kept")).toBeFocused();
  await page.keyboard.press("ArrowUp");
  await expect
    .poll(async () => (await inAddress(page)).view.explain)
    .toEqual({ step: 8, pruning: true, cell: "M3.2" });
  await page.reload();
  await expect(page.locator("button.picked")).toHaveAccessibleName(
    /^No router here: 3 paths, 2 routers/,
  );
  await cells(page).first().click();
  await page.keyboard.press("ArrowRight");
  await expect(title(page)).toHaveText("Going up: B");
});

test("it plays at the chosen speed, pauses, and stops at the end", async ({ page }) => {
  await page.clock.install({ time: 0 });
  await explain(page, "paper-figure");
  await page.clock.pauseAt(3_600_000);
  await page.keyboard.press("Space");
  await page.clock.runFor(200);
  await expect(scrubber(page)).toHaveValue("1");
  await button(page, "Pause").click();
  await page.clock.runFor(10_000);
  await page.clock.resume();
  await expect(scrubber(page)).toHaveValue("1");
  await page.getByLabel("Speed").selectOption("10×");
  await scrubber(page).fill("14");
  await button(page, "Play").click();
  await expect(title(page)).toHaveText("The answer");
  await expect(button(page, "Play")).toBeVisible();
});

test("of several demands it explains the chosen one, on its Steiner tree too", async ({ page }) => {
  const scenario = { ...example("paper-figure"), routing: "steiner" };
  scenario.demands.push({ name: "Back", source: "K", destinations: ["A", "C"] });
  await explain(page, scenario, { step: 999 });
  await page.getByLabel("This demand").selectOption({ label: "Back" });
  await expect(sentence(page)).toContainText("A router at node C brings the load from 10 to 6");
});

test("joint routing and tables too large are refused, with a way on", async ({ page }) => {
  await explain(page, { ...example("paper-figure"), routing: "joint" });
  await expect(page.getByRole("alert")).toContainText("need a tree");
  await button(page, "Switch to shortest paths").click();
  await expect(scrubber(page)).toBeVisible();

  const graph = { waxman: { nodes: 900, m: 1 } };
  await explain(page, { graph, demands: engine.sample({ graph, destinations: 800 }), k: 300 });
  await expect(page.getByRole("alert")).toContainText("too many to explain");
  await button(page, "Explain its first 12 destinations").click();
  await expect(picture(page).locator(".node.destination")).toHaveCount(12);
});

test("drop-and-continue is explained, and a reach is refused with a way on", async ({ page }) => {
  const demands = [{ source: "A", destinations: ["F", "H", "K"] }];
  const dropping = {
    ...example("paper-figure"),
    demands,
    version: 2,
    model: { dropAndContinue: true },
  };
  await explain(
    page,
    { ...dropping, model: { ...dropping.model, reach: 100 } },
    { step: 4, cell: "M2.1" },
  );
  await expect(page.getByRole("alert").last()).toContainText("cannot honour a reach");
  await button(page, "Turn the reach off").click();
  await expect(sentence(page)).toContainText(
    "2 paths meet at node F, which is served in passing: the load is 5 without a router here",
  );
  await expect.poll(() => sum(page)).toContain("Served in passing|+0||");
  expect(await idsOf(picture(page), "destination")).toEqual(["F", "H", "K"]);
  await scrubber(page).press("End");
  await expect(sentence(page)).toContainText(`to ${engine.solve(dropping).load},`);
});

test("a large table turns its pages", async ({ page }) => {
  await explain(page, { ...example("europe"), k: 12 }, { step: 1 });
  await clickNode(
    page,
    example("europe").graph.nodes.find(({ name, id }) => (name ?? id) === "Paris").id,
  );
  await button(page, "More routers").press("Enter");
  await expect(page.locator("button.picked")).toBeFocused();
  await expect(button(page, "Fewer routers")).toBeVisible();
  await expectAccessible(page);
});

test("on a projector, each teaching view fits the screen", async ({ page }) => {
  await explain(page, "europe", { step: 11 }, { panel: "demands" });
  await page.keyboard.press("p");
  await page.keyboard.press("PageDown");
  await expect(scrubber(page)).toHaveValue("12");
  for (const mode of ["Explain", "Challenge", "What-if", "Solve"]) {
    await switchMode(page, mode);
    for (const part of [".stage", ".dock"]) {
      await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
    }
  }
});

test.describe("on a dark phone", () => {
  test.use({ ...PHONE, colorScheme: "dark" });

  test("it works by touch, names stay text, and nonsense in the link is passed over", async ({
    page,
  }) => {
    const scenario = example("paper-figure");
    const name = "<img src=x onerror=f()>";
    scenario.graph.nodes.find(({ id }) => id === "G").name = name;
    await explain(page, scenario, { step: "x", cell: [], speed: -1 });
    await expectAccessible(page);
    await button(page, "Next step").tap();
    await expect(title(page)).toHaveText(`Going up: ${name}`);
    await expectAccessible(page);
    await scrubber(page).fill("8");
    await cells(page).last().tap();
    await expect(cells(page).last()).toHaveAttribute("aria-pressed", "true");
    await expect(page.locator("img")).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
  });
});
