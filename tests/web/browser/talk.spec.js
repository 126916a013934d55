import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { encode } from "uqr";
import { plainFragment } from "../../../web/src/formats/link/fragment.ts";
import {
  button,
  centreOf,
  chooseFromMenu,
  clickNode,
  downloaded,
  engine,
  example,
  expect,
  expectAccessible,
  idsOf,
  inAddress,
  nodeIn,
  open,
  PAGE_FILE,
  PHONE,
  picture,
  savedScenario,
  solved,
  switchMode,
  test,
} from "./helpers.js";
import { circuitsOnScreen, shareOnPaper } from "./printed-circuits.js";

const tour = example("tour-2");
const frozenAside = JSON.parse(
  readFileSync(new URL("../../compatibility/talk/aside.json", import.meta.url)),
);
const europe = example("europe");
const scene = (caption, change) => ({ caption, change });
const talkOn = (name, ...scenes) => ({ example: name, talk: { scenes } });
const loadOf = (scenario) => String(engine.solve(scenario).load);

async function expectScene(page, caption, load) {
  await expect(page.locator("#caption")).toHaveText(caption);
  if (load) await expect(page.locator("#load")).toHaveText(load);
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

const leastSize = (labels) =>
  labels.evaluateAll((all) =>
    Math.min(...all.map((label) => Number.parseFloat(getComputedStyle(label).fontSize))),
  );

for (const [width, height] of [
  [1024, 768],
  [1280, 720],
]) {
  test(`the built-in talk is given by keys alone, offline, at ${width} × ${height}`, async ({
    page,
    context,
  }) => {
    await page.setViewportSize({ width, height });
    await context.setOffline(true);
    await page.goto(PAGE_FILE.href);
    const offer = page.getByRole("button", { name: "Take the tour" });
    await expect(offer).toBeVisible();
    for (let i = 0; i < 20 && !(await offer.evaluate((e) => e.matches(":focus"))); i++) {
      await press(page, "Tab");
    }
    await press(page, "Enter", "p");
    await expect(page.getByRole("navigation")).not.toBeInViewport({ ratio: 0.5 });

    for (const [i, { caption, change, shows }] of tour.talk.scenes.entries()) {
      const shown = { ...tour, ...change };
      const { mode = "solve", pane, challenge } = shown.view ?? {};
      const result = engine.solve(shown);
      await expectScene(page, caption, mode === "solve" && String(result.load));
      await expect(page.locator("main")).toHaveAttribute("data-mode", mode);
      await expect(page.locator('main [aria-busy="true"]')).toHaveCount(0);
      await expect(picture(page).locator(".label-major").first()).toBeVisible();
      if (mode === "solve" || mode === "challenge") {
        const placed = challenge?.shown === "greedy" ? result.greedy : result;
        const routers = mode === "solve" || challenge?.revealed ? placed.diffusing.toSorted() : [];
        await expect.poll(() => idsOf(picture(page), "diffusing")).toEqual(routers);
        await expect(page.getByRole("application")).toHaveCount(pane === 0 ? 1 : 2);
      }
      expect(await leastSize(page.locator(".label-major, .label-minor"))).toBeGreaterThanOrEqual(
        18,
      );
      expect(await leastSize(page.locator(".label-count"))).toBeGreaterThanOrEqual(16);
      for (const part of ["#caption", ...(shows.includes("load") ? [".dock"] : [])]) {
        await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
      }
      await press(page, ["PageDown", "ArrowRight", "Space"][i % 3]);
    }
    await press(page, "PageUp", "ArrowLeft");
    await expectScene(page, tour.talk.scenes.at(-3).caption);
    await press(page, "Home");
    await expectScene(page, tour.talk.scenes[0].caption);
  });
}

test("the tour is offered once, and not to one who comes by a link", async ({ page }) => {
  const offer = page.getByRole("button", { name: "Take the tour" });
  await open(page, "europe");
  await expect(offer).toHaveCount(0);
  await open(page);
  await expect(offer).toBeVisible();
  for (const width of [1280, 1024, 800, 390]) {
    await page.setViewportSize({ width, height: 720 });
    const own = await page.locator(".tour-offer").boundingBox();
    const covers = ({ x, y, width: w, height: h }) =>
      x < own.x + own.width - 1 &&
      own.x < x + w - 1 &&
      y < own.y + own.height - 1 &&
      own.y < y + h - 1;
    for (const other of await page.locator(".top-bar, .headline-tools > .button, .stage").all()) {
      expect(covers(await other.boundingBox()), `at ${width} px`).toBe(false);
    }
  }
  await open(page);
  await expect(offer).toHaveCount(0);
});

test("scenes are added on several networks, moved, updated and deleted, with undo", async ({
  page,
}) => {
  const hostile = '<img src=x onerror="alert(1)"> & </script>';
  const captions = page.getByRole("textbox", { name: /^Caption/ });
  const add = async (caption) => {
    await button(page, "Add scene").click();
    await expect(captions.last()).toBeFocused();
    await captions.last().fill(caption);
    await press(page, "Enter");
  };
  const saved = async () => {
    await press(page, "Control+s");
    await expect(page.getByRole("button", { name: "The whole talk" })).toBeFocused();
    return JSON.parse((await downloaded(page, () => press(page, "Enter"))).text);
  };
  await open(page, "europe");
  await chooseFromMenu(page, "Scenes");
  await add("One");
  await page.locator("#budget").fill("1");
  await add(hostile);
  await button(page, "Examples").click();
  await page.locator('[data-example="paper-figure"]').click();
  await switchMode(page, "Explain");
  await expect(page.getByRole("slider", { name: "Step" })).toBeVisible();
  await press(page, "Shift+ArrowRight", "Shift+ArrowRight");
  await add("Three");
  await expectAccessible(page);

  const { version, k, routing, metric, ...other } = example("paper-figure");
  const view = { mode: "explain", explain: { step: 2 } };
  const written = [
    scene("One", {}),
    scene(hostile, { k: 1 }),
    scene("Three", { ...other, k, example: "paper-figure", view }),
  ];
  expect(await saved()).toEqual({ ...europe, ...talkOn("europe", ...written) });

  await button(page, "Move scene 2 up").click();
  await button(page, "Delete scene 3").click();
  await expect(page.locator(".scene-name").last()).toBeFocused();
  await page.locator("#budget").fill("5");
  await button(page, "Update scene 2").click();
  expect((await savedScenario(page)).talk.scenes).toEqual([written[1], scene("One", { k: 5 })]);
  await press(page, ...Array(4).fill("Control+z"));
  expect((await saved()).talk.scenes).toEqual(written);
  await press(page, ...Array(4).fill("Control+Shift+z"));

  await chooseFromMenu(page, "Export");
  const { download } = await downloaded(page, () => button(page, "HTML").click());
  const path = test.info().outputPath("talk.html");
  await download.saveAs(path);
  await page.goto(pathToFileURL(path).href);
  await expectScene(page, hostile, loadOf({ ...europe, k: 1 }));
});

test("a caption is kept as it is typed, as one undo step, and the focus is never dropped", async ({
  page,
}) => {
  const field = page.getByRole("textbox", { name: "Caption of scene 1" });
  await open(page, talkOn("paper-figure", scene("", {})));
  await button(page, "Edit the scenes").click();
  // Keys make one step only if they come quickly, so the page's stopwatch stands still.
  await page.evaluate(() => void Object.assign(performance, { now: () => 0 }));
  await field.pressSequentially("One");
  await button(page, "Undo").click();
  await expect(field).toHaveValue("");
  await field.pressSequentially("Half a tho");
  await page.reload();
  await expectScene(page, "Half a tho");

  await button(page, "Edit the scenes").click();
  await button(page, "Close the scenes").press("Enter");
  await expect(button(page, "Edit the scenes")).toBeFocused();
  await press(page, "Enter");
  await button(page, "Delete scene 1").press("Enter");
  await expect(button(page, "Add scene")).toBeFocused();
  await button(page, "Close the scenes").press("Enter");
  await expect(button(page, "Menu")).toBeFocused();
});

test("a talk that is left or replaced is put aside, also over a reload", async ({ page }) => {
  const back = button(page, "Return to the talk");
  const choose = async (name) => {
    await button(page, "Examples").click();
    await page.locator(`[data-example="${name}"]`).click();
  };
  await open(page, talkOn("paper-figure", scene("None", { k: 0 }), scene("Two", {})));
  await button(page, "Next scene").press("Enter");
  await expect(page.getByRole("region", { name: "Talk" })).toBeFocused();
  await button(page, "Leave the talk").press("Enter");
  await expect(back).toBeFocused();
  await press(page, "Enter");
  await expectScene(page, "Two");

  await page.locator("#budget").fill("1");
  await choose("tour-2");
  await choose("abilene");
  await page.reload();
  await button(page, "Examples").click();
  await expect(page.locator(".drafts li:has(.talk-mark) .match")).toHaveText([
    example("paper-figure").title,
  ]);
  await press(page, "Escape", "r");
  await expectScene(page, "Two", loadOf(example("paper-figure")));
  await press(page, "Control+z");
  await expect(page.locator("#budget")).toHaveValue("1");

  await choose("abilene");
  await chooseFromMenu(page, "Scenes");
  await button(page, "Add to the talk put aside").click();
  await expect(page.locator("#scene-number")).toHaveText("3 / 3");
  await chooseFromMenu(page, "Save scenario");
  const screen = page.getByRole("button", { name: "The network on screen" });
  const { name, text } = await downloaded(page, () => screen.click());
  expect(name).toMatch(/^abilene/);
  expect(JSON.parse(text)).toEqual({ ...example("abilene"), example: "abilene" });

  await button(page, "Leave the talk").click();
  await button(page, "Hide this bar").click();
  await page.reload();
  await solved(page);
  await expect(back).toHaveCount(0);
});

test("a frozen talk that was put aside comes back", async ({ page }) => {
  await page.addInitScript(
    (session) => void Object.assign(sessionStorage, session),
    frozenAside.session,
  );
  await open(page, "abilene");
  await button(page, "Return to the talk").click();
  await expectScene(page, frozenAside.caption, frozenAside.load);
  await expect(page.locator("#saving")).toBeHidden();
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("each scene of the tour is whole, and has no control that it does not speak of", async ({
    page,
  }) => {
    const controls = page.locator(
      "main :is(button:not(.dock .term), input, select):not(.picture *):visible",
    );
    await open(page, "tour-2");
    for (const [i, { caption, change, shows }] of tour.talk.scenes.entries()) {
      if (i) await button(page, "Next scene").tap();
      await expectScene(page, caption);
      await expect(picture(page).locator(".label-major").first()).toBeVisible();
      const isExplained = change.view?.mode === "explain";
      // The slider comes with its number, and Explain has a bar for each of two choices.
      await expect(controls).toHaveCount(shows.includes("slider") || isExplained ? 2 : 0);
      await expect(
        page.locator("main table, main :is(h1, h2):not(.headline *):visible"),
      ).toHaveCount(0);
      await expect(page.getByRole("heading", { level: 1 })).not.toBeInViewport();
      const parts = await page.locator("main > :is(.stage, .understage, .dock):visible").all();
      let edge = 0;
      for (const { y, height } of await Promise.all(parts.map((part) => part.boundingBox()))) {
        expect(y).toBeGreaterThanOrEqual(edge);
        edge = y + height;
      }
      expect(edge).toBeLessThanOrEqual(PHONE.viewport.height);
    }
    await page.locator("#budget").fill("1");
    await expect(button(page, "Return to the talk")).toBeInViewport({ ratio: 1 });
    await button(page, "All controls").tap();
    await expect(page.locator("#routing")).toBeVisible();
    await button(page, "Previous scene").tap();
    await expect(controls).toHaveCount(0);
    await switchMode(page, "Solve");
    await expect(page.locator("#routing")).toBeVisible();
  });
});

test("a scene keeps its zoom and its one picture, on a screen of another size", async ({
  page,
}) => {
  const offCentre = async () => {
    const [node, middle] = [await centreOf(nodeIn(page, "WAW")), await centreOf(picture(page))];
    return [node.x - middle.x, node.y - middle.y];
  };
  await open(page, "europe");
  await chooseFromMenu(page, "Scenes");
  await button(page, "Add scene").click();
  await button(page, "Fill the stage").first().click();
  for (let i = 0; i < 3; i++) await button(page, "Zoom in").click();
  const [x, y] = await offCentre();
  await page.mouse.move(500, 400);
  await page.mouse.down();
  await page.mouse.move(500 - x, 400 - y);
  await page.mouse.up();
  await button(page, "Add scene").click();
  await expect.poll(async () => (await inAddress(page)).talk?.scenes.length).toBe(2);

  await page.setViewportSize({ width: 1024, height: 768 });
  await open(page, await inAddress(page));
  await expect(page.locator(".zoomed")).toHaveCount(0);
  await press(page, "PageDown");
  await expect(page.getByRole("application")).toHaveCount(1);
  await expect.poll(async () => Math.hypot(...(await offCentre()))).toBeLessThan(3);
  await button(page, "Fit to view").click();
  await press(page, "r");
  await expect(page.locator(".zoomed")).toHaveCount(1);
  await press(page, "PageUp");
  await expect(page.locator(".zoomed")).toHaveCount(0);
});

test("a question leaves the talk as it was, and outlasts a reload", async ({ page }) => {
  const talk = talkOn("europe", scene("None", { k: 0 }), scene("Two", { k: 2 }));
  const [{ source, destinations }] = europe.demands;
  const asked = { ...europe, k: 2, demands: [{ source, destinations: [...destinations, "VIE"] }] };
  await open(page, talk);
  await press(page, "PageDown");
  await clickNode(page, "VIE");
  await expectScene(page, "Two", loadOf(asked));
  await page.reload();
  await expectScene(page, "Two", loadOf(asked));
  expect(await savedScenario(page)).toEqual({ ...europe, ...talk });
  await button(page, "Return to the talk").click();
  await expectScene(page, "Two", loadOf({ ...europe, k: 2 }));
  await press(page, "Control+z");
  await expectScene(page, "Two", loadOf(asked));

  await button(page, "Leave the talk").click();
  expect(await savedScenario(page)).toEqual({ ...asked, example: "europe" });
  await page.goBack();
  await expectScene(page, "Two", loadOf(asked));
});

test("the next scene is solved ahead, and its routers move to their places", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await page.addInitScript(() => {
    Object.assign(window, { asked: 0, answered: 0, starts: [] });
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (/"k":2,"routing":"joint"/.test(message.request)) {
        window.asked++;
        this.addEventListener("message", ({ data }) => data.answer && window.answered++);
      }
      postMessage.call(this, message);
    };
    const { animate } = Element.prototype;
    Element.prototype.animate = function (frames, timing) {
      window.starts.push(`${this.parentNode.dataset.id} ${frames.transform[0]}`);
      return animate.call(this, frames, timing);
    };
  });
  const joint = { k: 2, routing: "joint", view: { pane: 0 } };
  await open(
    page,
    talkOn(
      "europe",
      scene("", { k: 1, view: { pane: 0 } }),
      scene("", { ...joint, k: 1 }),
      scene("", joint),
    ),
  );
  await page.waitForFunction(() => window.answered);
  await press(page, "PageDown");
  await expect(nodeIn(page, "BUD")).toHaveClass(/diffusing/);
  // The one router comes from Warsaw, which is to the north.
  expect(await page.evaluate(() => window.starts.at(-1))).toMatch(/^BUD translate\(\S+px,-\S+px\)/);
  await press(page, "PageDown");
  await expect(page.locator("#load")).toHaveText(loadOf({ ...europe, ...joint }));
  expect(await page.evaluate(() => window.asked)).toBe(1);
});

test("a damaged scene names itself, and the others still show", async ({ page }) => {
  const lost = { demands: [{ source: "Atlantis", destinations: [] }] };
  await open(page, talkOn("europe", scene("A", { k: "x" }), scene("B", lost), scene("C", {})));
  await expect(page.getByRole("alert")).toHaveText(/^Scene 1 .*k \("x"\)/);
  await press(page, "PageDown");
  await expect(page.getByRole("alert")).toHaveText(/^Scene 2 .*Atlantis/);
  await press(page, "PageDown");
  await expectScene(page, "C", loadOf(europe));
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the room's picks stay for the answer, which neither gallery nor QR code gives away", async ({
  page,
  site,
}) => {
  const expectCodeOf = async (content) => {
    const { data } = encode(site + plainFragment(JSON.stringify(content)), { border: 3 });
    const squares = data.flatMap((row, y) =>
      row.flatMap((on, x) => (on ? `M${x},${y}h1v1h-1z` : [])),
    );
    await expect(page.locator(".qr path")).toHaveAttribute("d", squares.join(""));
  };
  const view = { mode: "challenge" };
  const revealed = { view: { ...view, challenge: { revealed: true } } };
  await open(page, talkOn("greedy-trap", scene("Guess", { view }), scene("See", revealed)));
  await button(page, "Examples").click();
  await expect(page.locator(".thumbnail .strand").first()).toBeAttached();
  await expect(page.locator('[data-example="greedy-trap"] .strand')).toHaveCount(6);
  await expect(page.getByRole("dialog")).not.toContainText(/F and G|C and F/);
  await press(page, "Escape");
  await clickNode(page, "C");
  await expect(page.locator("#load")).toHaveText("20");
  await press(page, "PageDown");
  await expect(page.locator(".headline")).toContainText("uses F and G. You are 6");

  await press(page, "q");
  await expect.poll(async () => (await inAddress(page)).version).toBe(1);
  await expectCodeOf(await inAddress(page));
  await button(page, "The Challenge").click();
  const { graph, demands, title, description, ...settings } = example("greedy-trap");
  await expectCodeOf({ ...settings, example: "greedy-trap", view });
  await expect.poll(async () => (await inAddress(page)).talk.audience).toBe("challenge");
});

test("a talk prints one scene a page, from its own button and from the browser's", async ({
  page,
}) => {
  const printed = async () =>
    execFileSync("pdftotext", ["-", "-"], { input: await page.pdf({ preferCSSPageSize: true }) })
      .toString()
      .split("\f")
      .slice(0, -1);
  const explained = { view: { mode: "explain", explain: { step: 6 } } };
  await open(
    page,
    talkOn(
      "paper-figure",
      scene("First", { k: 0 }),
      scene("Second", explained),
      scene("Third", { k: -1 }),
    ),
  );
  await expect(async () => {
    const pages = await printed();
    expect(pages.map((text) => text.split("\n")[0])).toEqual(["First", "Second", "Third"]);
    expect(pages[0]).toMatch(/Tree.*Load.*15/s);
    expect(pages[1]).toContain("The load is 9");
  }).toPass();

  await page.evaluate(() => {
    window.print = () => document.body.classList.add("asked-to-print");
  });
  await press(page, "Control+p");
  await expect(page.locator(".asked-to-print")).toBeAttached();
  await expectScene(page, "First", "15");
  await solved(page);
  expect(await printed()).toEqual([
    expect.stringMatching(/First.*Load.*15/s),
    expect.stringMatching(/Second.*step 6 of/s),
    expect.stringMatching(/Third.*cannot be shown/s),
  ]);
});

test("printing waits for a scene that is solved before it is laid out", async ({ page }) => {
  await page.addInitScript(() => {
    window.print = () => document.body.classList.add("asked-to-print");
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (job) {
      if (job.operation === "layout") setTimeout(() => postMessage.call(this, job), 4000);
      else postMessage.call(this, job);
    };
  });
  const graph = {
    nodes: [{ id: "Alba" }, { id: "Bari" }],
    links: [{ source: "Alba", target: "Bari" }],
  };
  const demands = [{ source: "Alba", destinations: ["Bari"] }];
  await open(page, talkOn("europe", scene("Placed", {}), scene("Unplaced", { graph, demands })));
  await press(page, "Control+p");
  await expect(page.locator(".asked-to-print")).toBeAttached();
  const text = execFileSync("pdftotext", ["-", "-"], { input: await page.pdf() }).toString();
  expect(text).toMatch(/Unplaced.*Bari/s);
  expect(text).not.toContain("Laying out");
});

test("each circuit on screen is on its printed page, from end to end", async ({ page }) => {
  // Circuits run out from their start, and paper once caught them at the first moment.
  await page.emulateMedia({ reducedMotion: "no-preference" });
  const views = [0, 3].map((k) => scene(`${k} routers`, { k, view: { pane: 0 } }));
  await open(page, talkOn("europe", ...views));
  await page.evaluate(() => {
    window.print = () => document.body.classList.add("asked-to-print");
  });
  await press(page, "Control+p");
  await expect(page.locator(".asked-to-print")).toBeAttached();
  const pdf = await page.pdf({ preferCSSPageSize: true });
  for (const [i, { caption, change }] of views.entries()) {
    await expectScene(page, caption, loadOf({ ...europe, ...change }));
    // The counts on bundles, and the nodes, cover a few points.
    await expect
      .poll(async () => shareOnPaper(pdf, i + 1, await circuitsOnScreen(page, ["Lisbon", "Kyiv"])))
      .toBeGreaterThan(0.95);
    await press(page, "PageDown");
  }
});
