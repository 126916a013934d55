import {
  button,
  clickNode,
  example,
  expect,
  expectNotice,
  fragmentOf,
  inAddress,
  nodeIn,
  open,
  savedScenario,
  solved,
  switchMode,
  test,
} from "./helpers.js";

const title = (page) => page.getByRole("heading", { level: 1 });

const giveFile = (page, name, text) =>
  page
    .locator("input[type=file]")
    .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

/** Opens a file and changes it. */
async function work(page) {
  await giveFile(page, "Campus.csv", "A,B\nB,C\nB,D\nD,E\nD,F");
  await expect(title(page)).toHaveText("Campus");
  await page.locator("#budget").fill("5");
}

async function expectWork(page) {
  await expect(title(page)).toHaveText("Campus");
  await expect(page.locator("#budget")).toHaveValue("5");
}

async function chooseExample(page, name) {
  await button(page, "Examples").click();
  await page.locator(`[data-example="${name}"]`).click();
}

async function draftTitles(page) {
  await button(page, "Examples").click();
  await expect(page.locator(".gallery")).toBeVisible();
  const titles = await page.locator(".drafts .match").allTextContents();
  await page.keyboard.press("Escape");
  return titles;
}

/** While `window.refusing` is set, the history refuses changes as Safari or as Chromium does. */
const limitHistory = (page) =>
  page.addInitScript(() => {
    for (const method of ["pushState", "replaceState"]) {
      const write = History.prototype[method];
      History.prototype[method] = function (...parts) {
        if (!window.refusing) return write.apply(this, parts);
        window.refusals++;
        if (window.refusing === "aloud") throw new DOMException("Too often", "SecurityError");
      };
    }
  });

const refuse = (page, refusing) =>
  page.evaluate((how) => void Object.assign(window, { refusing: how, refusals: 0 }), refusing);

const fillStorage = (page) =>
  page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });

async function inEditor(page, ...buttons) {
  await switchMode(page, "Edit");
  for (const name of buttons) await page.getByRole("button", { name }).last().click();
}

const REPLACEMENTS = {
  "an example": (page) => chooseExample(page, "nsfnet"),
  "another file": (page) => giveFile(page, "Other.csv", "X,Y\nY,Z"),
  "a link in the address bar": (page) => page.goto(`/${fragmentOf({ example: "abilene" })}`),
  "a blank network": (page) => inEditor(page, "Blank"),
  "a generated network": (page) => inEditor(page, "Waxman", "Generate"),
};

for (const [name, replace] of Object.entries(REPLACEMENTS)) {
  test(`work replaced by ${name} is among the drafts after a reload, and Back returns to it`, async ({
    page,
  }) => {
    await open(page);
    await work(page);
    await replace(page);
    await expect(title(page)).not.toHaveText("Campus");
    const replacement = await title(page).textContent();
    await page.reload();
    await expect(title(page)).toHaveText(replacement);
    expect(await draftTitles(page)).toEqual(["Campus"]);
    await page.goBack();
    await expectWork(page);
    await page.goForward();
    await expect(title(page)).toHaveText(replacement);
  });
}

test("Back, Forward and undo each return to a scenario as it was left", async ({ page }) => {
  await open(page);
  await work(page);
  const campus = await savedScenario(page);
  await chooseExample(page, "nsfnet");
  await page.locator("#budget").fill("7");
  await page.goBack();
  await expectWork(page);
  expect(await savedScenario(page)).toEqual(campus);
  await page.goBack();
  await expect(title(page)).toHaveText(example("europe").title);
  expect(await draftTitles(page)).toEqual(["Campus", "NSFNET"]);
  await page.goForward();
  await page.goForward();
  await expect(page.locator("#budget")).toHaveValue("7");

  // An edit ends the chance to redo, but not the draft.
  await button(page, "Undo").click();
  await expectWork(page);
  await page.locator("#budget").fill("1");
  await button(page, "Examples").click();
  await button(page.locator(".drafts"), "NSFNET").click();
  await expect(page.locator("#budget")).toHaveValue("7");
});

test("a link that was only looked at is kept too, once", async ({ page }) => {
  const sent = { ...example("abilene"), title: "From a colleague" };
  for (const name of ["nsfnet", "abilene"]) {
    await open(page, sent);
    await chooseExample(page, name);
  }
  expect(await draftTitles(page)).toEqual([sent.title]);
});

test("trying examples and looking at links never pushes one's own work out of the drafts", async ({
  page,
}) => {
  await open(page);
  await work(page);
  for (let k = 10; k < 22; k++) await page.goto(`/${fragmentOf({ example: "paper-figure", k })}`);
  for (let n = 0; n < 26; n++)
    await page.goto(`/${fragmentOf({ title: "Seen", graph: { nodes: [{ id: n }] } })}`);
  await expect(nodeIn(page, 25).first()).toBeAttached();
  expect(await draftTitles(page)).toEqual([
    ...Array(8).fill("Seen"),
    ...Array(8).fill(example("paper-figure").title),
    "Campus",
  ]);
});

test("other work never pushes a talk out of the drafts", async ({ page }) => {
  await page.addInitScript(() => {
    for (let time = 0; time < 30; time++) {
      const talk = time ? undefined : { scenes: [{ caption: "", change: {} }] };
      const scenario = { title: time ? "Work" : "Oldest", graph: { nodes: [{ id: time }] }, talk };
      localStorage[`beamfork.v1.draft.${time}`] = JSON.stringify({ time, scenario });
    }
  });
  await open(page);
  expect(await draftTitles(page)).toEqual([...Array(24).fill("Work"), "Oldest"]);
});

test("full storage gives up drafts that were only looked at, never an edited one", async ({
  page,
}) => {
  await open(page);
  await work(page);
  // Chromium stores 5 Mi characters, so only two of these fit.
  const bulky = { graph: { nodes: [{ id: 0, notes: "x".repeat(2e6) }] } };
  for (const name of ["First", "Second", "Third"]) {
    await page.goto(`/${fragmentOf({ ...bulky, title: name })}`);
    await expect(title(page)).toHaveText(name);
  }
  await chooseExample(page, "nsfnet");
  expect(await draftTitles(page)).toEqual(["Third", "Second", "Campus"]);
});

test("a refused change of address is tried again, with its history entry", async ({ page }) => {
  await limitHistory(page);
  await open(page, "nsfnet");
  const refused = () => expect.poll(() => page.evaluate(() => window.refusals)).toBeGreaterThan(0);
  await refuse(page, "aloud");
  await page.locator("#budget").fill("6");
  await refused();
  await refuse(page, false);
  await expect.poll(async () => (await inAddress(page)).k).toBe(6);

  await refuse(page, "silently");
  await chooseExample(page, "abilene");
  await refused();
  await refuse(page, false);
  await expect.poll(async () => (await inAddress(page)).example).toBe("abilene");
  await page.goBack();
  await expect(page.locator("#budget")).toHaveValue("6");
});

test("a reload keeps the last change, even where it took an older address", async ({ page }) => {
  await open(page, "nsfnet");
  const addresses = [];
  for (const k of [4, 5]) {
    await page.locator("#budget").fill(String(k));
    await expect.poll(async () => (await inAddress(page)).k).toBe(k);
    addresses.push(await page.evaluate(() => location.href));
  }
  // Chromium then also drops the entry's state.
  await page.evaluate((address) => history.replaceState(null, "", address), addresses[0]);
  await page.reload();
  await expect(page.locator("#budget")).toHaveValue("5");
});

test("hiding the page saves the last change, as a phone may discard it unannounced", async ({
  page,
}) => {
  await limitHistory(page);
  await open(page, "nsfnet");
  await refuse(page, "aloud");
  const stored = await page.evaluate(() => {
    const slider = document.querySelector("#budget");
    for (slider.value of ["5", "6"]) slider.dispatchEvent(new Event("input"));
    Object.defineProperty(document, "hidden", { value: true });
    document.dispatchEvent(new Event("visibilitychange"));
    return Object.values(localStorage).map((text) => JSON.parse(text).scenario.k);
  });
  expect(stored).toEqual([6]);
  await page.reload();
  await expect(page.locator("#budget")).toHaveValue("6");
});

test("work that nothing holds is warned of for as long as that lasts, and Back still finds it", async ({
  page,
}) => {
  await limitHistory(page);
  await fillStorage(page);
  await open(page);
  const warning = page.getByText("Only a saved file keeps your work");
  await refuse(page, "aloud");
  await work(page);
  await expect(warning).toBeVisible();
  await refuse(page, false);
  await expect(warning).toBeHidden();
  await chooseExample(page, "nsfnet");
  await expectNotice(page, "no room for a draft of “Campus”");
  await page.goBack();
  await expectWork(page);
});

test("a draft survives a reload, and two tabs keep their own", async ({ page, context }) => {
  const other = await context.newPage();
  for (const [tab, name, k] of [
    [page, "nsfnet", "7"],
    [other, "abilene", "4"],
  ]) {
    await open(tab, name);
    await tab.locator("#budget").fill(k);
    await tab.reload();
    await expect(tab.locator("#budget")).toHaveValue(k);
  }
  for (const [tab, k] of [
    [page, "7"],
    [other, "4"],
  ]) {
    await tab.goto("/");
    await expect(tab.locator("#budget")).toHaveValue(k);
  }
  await other.close();

  const later = await context.newPage();
  await open(later);
  await button(later, "Examples").click();
  await expect(later.locator(".matches li")).toHaveCount(2);
  await button(later.locator(".matches"), "Abilene").click();
  await expect(later.locator("#budget")).toHaveValue("4");
});

test("damaged drafts and refused storage do not block the page", async ({ page }) => {
  await open(page, "nsfnet");
  await clickNode(page, "SAN");
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(1);
  await page.addInitScript(() => {
    for (const key of Object.keys(localStorage)) localStorage[key] = '{"scenario":{"graph":7';
    sessionStorage["beamfork.v1.talk-aside"] = '{"scenario":{"graph":7}}';
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await page.goto("/");
  await solved(page);
  await page.locator("#budget").fill("0");
  await expect(page.locator("#saving")).toHaveText("0%");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(example("europe").title);
});
