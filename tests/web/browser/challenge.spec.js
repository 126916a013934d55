import {
  button,
  chooseFromMenu,
  clickNode,
  downloaded,
  engine,
  example,
  expect,
  expectAccessible,
  expectNotice,
  idsOf,
  inAddress,
  nodeIn,
  open,
  PHONE,
  picture,
  savedScenario,
  solved,
  switchMode,
  test,
} from "./helpers.js";

const sentence = (page) => page.locator(".headline p");
const routers = (page) => idsOf(picture(page), "diffusing");
const expectLoad = (page, load) => expect(page.locator("#load")).toHaveText(String(load));

test("the audience places routers, sees the loads to beat, and then the answer", async ({
  page,
}) => {
  await open(page, "greedy-trap");
  await switchMode(page, "Challenge");
  await expectLoad(page, 30);
  await expect(page.locator("#greedy-load")).toHaveText("16");
  await expect(page.locator("#best-load")).toHaveText("14");
  await clickNode(page, "C");
  await expectLoad(page, 20);
  await clickNode(page, "G", picture(page, "Tree"));
  await expect(sentence(page)).toContainText("2 (14%) above the optimum, level with greedy");
  await clickNode(page, "F");
  await expectNotice(page, "only 2 routers");
  await expectAccessible(page);

  await page.keyboard.press("PageDown");
  await expect(sentence(page)).toContainText("uses F and G");
  await expect.poll(() => routers(page)).toEqual(["F", "G"]);
  expect(await idsOf(picture(page), "picked")).toEqual(["C", "G"]);
  await button(page, "Greedy").click();
  await expect.poll(() => routers(page)).toContain("C");

  await button(page, "Undo").click();
  await expect(button(page, "Reveal")).toBeVisible();
  await clickNode(page, "C");
  await clickNode(page, "F");
  await expect(sentence(page)).toContainText("optimal for this tree, and better than greedy");
  await button(page, "Start over").click();
  await expectLoad(page, 30);
  await button(page, "Undo").click();
  await expectLoad(page, 14);
});

test("until it is revealed, the answer is in no picture, table or export", async ({ page }) => {
  await open(page, "greedy-trap", { mode: "challenge", challenge: { picks: ["C"] } });
  await expectLoad(page, 20);
  await solved(page);
  expect(await idsOf(page, "diffusing")).toEqual(["C", "C"]);
  await chooseFromMenu(page, "Results as a table");
  const listed = page.getByRole("table", { name: "Diffusing routers" }).locator("tbody tr");
  await expect(listed).toHaveText([/^C/]);
  await page.keyboard.press("Escape");
  await chooseFromMenu(page, "Export");
  const { text } = await downloaded(page, () => button(page, "Circuits CSV").click());
  expect(text).toMatch(/\bC\b/);
  expect(text).not.toMatch(/,[FG],/);
});

test("leaving gives the scenario back as it was, and the link keeps the game", async ({ page }) => {
  await open(page, { ...example("greedy-trap"), placement: ["D"] });
  await switchMode(page, "Challenge");
  await expectLoad(page, 30);
  await clickNode(page, "G");
  await expect.poll(async () => (await inAddress(page)).view?.challenge?.picks).toEqual(["G"]);
  await page.reload();
  await expectLoad(page, 22);
  await switchMode(page, "Solve");
  expect((await savedScenario(page)).placement).toEqual(["D"]);

  await open(page, "greedy-trap", { mode: "challenge" });
  await switchMode(page, "Solve");
  await expectLoad(page, 14);
  expect(await savedScenario(page)).not.toHaveProperty("placement");
});

test("the source, installed and forbidden nodes take no router, also from a link", async ({
  page,
}) => {
  const scenario = { ...example("greedy-trap"), countSource: true };
  scenario.graph.nodes[2].router = "forbidden";
  scenario.graph.nodes[5].router = "installed";
  await open(page, scenario, { mode: "challenge", challenge: { picks: ["A", "C", "F", "?", {}] } });
  await expect(page.locator(".slots")).toContainText("0 of 1 placed");
  await expectLoad(page, 22);
  for (const [id, why] of Object.entries({ A: "is the source", C: "may not", F: "already" })) {
    await clickNode(page, id);
    await expectNotice(page, why);
  }
  await picture(page).blur();
  await button(page, "Find a node").focus();
  await page.keyboard.press("Tab");
  for (let i = 0; i < 6; i++) await page.keyboard.press("n");
  await page.keyboard.press("Enter");
  await expectLoad(page, 14);
});

test("an answer that is not proved is not called optimal", async ({ page }) => {
  const graph = { waxman: { nodes: 200 } };
  const demands = engine.sample({ graph, destinations: 12, count: 6 });
  const scenario = { graph, demands, k: 6, routing: "joint", effort: 0.01 };
  const { optimal, diffusing, load } = engine.solve(scenario);
  expect(optimal).toBe(false);
  await open(page, scenario, {
    mode: "challenge",
    challenge: { picks: diffusing, revealed: true },
  });
  await expect(sentence(page)).toContainText("You matched the best found");
  await expectLoad(page, load);
  await expect(page.locator("main")).not.toContainText(/optim/i);
});

test.describe("on a dark phone", () => {
  test.use({ ...PHONE, colorScheme: "dark" });

  test("it works by touch, and names stay text", async ({ page }) => {
    const scenario = example("greedy-trap");
    scenario.graph.nodes[5].name = "<img src=x onerror=f()>";
    await open(page, scenario, { mode: "challenge" });
    await nodeIn(picture(page), "C").tap();
    await expectLoad(page, 20);
    await button(page, "Reveal").tap();
    await expect(sentence(page)).toContainText("<img src=x onerror=f()> and G");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
    await button(page, "New random request").tap();
    await expect(page.locator(".slots")).toContainText("0 of 2 placed");
  });
});
