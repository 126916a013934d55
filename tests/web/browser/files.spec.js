import {
  button,
  chooseFromMenu,
  downloaded,
  engine,
  example,
  expect,
  expectNotice,
  idsOf,
  open,
  picture,
  savedScenario,
  solved,
  test,
} from "./helpers.js";

const EDGES = "from,to,km,cost\nOslo,Århus,10,1\nÅrhus,Bonn,20,2\nÅrhus,Gent,30,3\n";

const pick = (page, name, content) =>
  page
    .locator("input[type=file]")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

async function exported(page, name) {
  if (!(await page.getByRole("dialog").isVisible())) await chooseFromMenu(page, "Export");
  return downloaded(page, () => button(page, name).click());
}

test("a picked file is solved and reported on, and its weight can be chosen", async ({ page }) => {
  await open(page);
  await button(page, "Open").click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByText("Choose a file").click(),
  ]);
  await chooser.setFiles({
    name: "north.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(EDGES, "latin1"),
  });
  const report = page.getByRole("region", { name: "Import report" });
  await expect(report).toContainText("4 nodes");
  await expect(report).toContainText("proposed");
  await expect(picture(page).locator(".labels")).toContainText("Århus");
  await report.getByLabel("Link weight").selectOption("cost");
  await expect(page.locator("#load")).toHaveText("6");
  await report.getByLabel("Link weight").selectOption("km");
  await expect(page.locator("#load")).toHaveText("60");
  for (let step = 0; step < 3; step++) await button(page, "Undo").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(example("europe").title);
});

test("a network can be dropped, pasted on the page, or pasted into the dialog", async ({
  page,
  context,
}) => {
  const nodes = picture(page).locator(".node");
  await open(page);
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "north.txt"));
    return data;
  }, EDGES);
  await page.dispatchEvent("main", "dragover", { dataTransfer });
  await expect(page.getByText("Drop to open")).toBeVisible();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(nodes).toHaveCount(4);

  await context.grantPermissions(["clipboard-write"]);
  await page.evaluate(() => navigator.clipboard.writeText("a b\nb c\nc d\nd e\n"));
  await page.keyboard.press("Control+v");
  await expect(nodes).toHaveCount(5);

  await button(page, "Open").click();
  await page.getByLabel("Or paste its text").fill(JSON.stringify(example("abilene")));
  await button(page, "Open the text").click();
  await expect(nodes).toHaveCount(11);
});

test("a broken file gets its line and cause, and the scenario stays", async ({ page }) => {
  await open(page, "nsfnet");
  const before = await savedScenario(page);
  await pick(page, "cut.json", '{\n"graph": {\n"nodes": [,');
  await expect(page.getByRole("alert")).toContainText(/cut\.json: line 3/);
  await pick(page, "odd.json", JSON.stringify({ ...example("abilene"), routing: "pigeon" }));
  await expect(page.getByRole("alert")).toContainText("pigeon");
  expect(await savedScenario(page)).toEqual(before);
  await expect(button(page, "Undo")).toBeDisabled();
});

test("a saved scenario, also in UTF-16, and exported GraphML open again unchanged", async ({
  page,
}) => {
  await open(page, { example: "nsfnet", k: 3 });
  const saved = await savedScenario(page);
  const graphml = await exported(page, "GraphML");
  const program = await exported(page, "LP");
  expect(String(program.bytes)).toBe(engine.call("lp", saved).program);
  await open(page, "abilene");
  await pick(page, "saved.json", Buffer.from(`\uFEFF${JSON.stringify(saved)}`, "utf16le"));
  await expectNotice(page, "Scenario opened.");
  expect(await savedScenario(page)).toEqual(saved);
  await open(page, "abilene");
  await pick(page, graphml.name, graphml.bytes);
  await expect(page.locator("#load")).toHaveText(String(engine.solve(saved).load));
  expect((await savedScenario(page)).graph).toEqual(saved.graph);
});

test("figures stand alone, on white and with a legend, also from the dark theme", async ({
  page,
  context,
}) => {
  await open(page, "nsfnet", { theme: "dark" });
  const svg = await exported(page, "SVG");
  expect(svg.text).not.toContain("var(");
  const viewer = await context.newPage();
  await viewer.goto(`data:image/svg+xml;base64,${svg.bytes.toString("base64")}`);
  await expect(viewer.getByText("Diffusing router")).toHaveCSS("fill", "rgb(20, 26, 42)");
  await expect(viewer.locator(".strand").first()).toHaveCSS("fill", "none");
  await expect(viewer.locator(".diffusing")).toHaveCount(
    2 * engine.solve(example("nsfnet")).diffusing.length,
  );

  await page.getByLabel("Pictures").selectOption({ label: "Network" });
  const png = await exported(page, "PNG");
  expect(png.bytes.subarray(1, 4).toString()).toBe("PNG");
  expect(png.bytes.readUInt32BE(16)).toBe(3 * 752);
  expect(png.bytes.length).toBeGreaterThan(50_000);
});

test("hostile names stay text in the page and in every export", async ({ page, context }, info) => {
  const names = ['<img src=x onerror="window.hit=1">', "=1+1", "</script><!--<b>x"];
  const scenario = {
    title: names[0],
    graph: {
      nodes: names.map((name, id) => ({ id, name, x: id, y: id % 2 })),
      links: [
        { source: 0, target: 1 },
        { source: 1, target: 2 },
      ],
    },
    demands: [{ source: 0, destinations: [1, 2] }],
    k: 1,
  };
  await open(page, scenario);
  await expect(picture(page).locator(".labels")).toContainText("<img src=x");
  await expect(page.locator("img")).toHaveCount(0);
  expect((await exported(page, "Curve CSV")).text).toBe(
    "k,load,saving\r\n0,3,0\r\n1,2,0.333333\r\n",
  );
  const circuits = (await exported(page, "Circuits CSV")).text;
  expect(circuits).toContain(`"'=1+1"`);
  expect(circuits).not.toMatch(/(^|,)"?=/m);
  for (const kind of ["SVG", "GraphML"])
    expect((await exported(page, kind)).text).not.toContain("<img");

  const path = info.outputPath("mailed.html");
  await (await exported(page, "HTML")).download.saveAs(path);
  await context.setOffline(true);
  await page.goto(`file://${path}`);
  await solved(page);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(names[0]);
  expect(await idsOf(picture(page), "diffusing")).toEqual(["1"]);
  expect(await savedScenario(page)).toEqual({ version: 1, ...scenario });
  expect(await page.evaluate(() => window.hit)).toBeUndefined();
});
