/** Figures and printed pages, as other programs draw them. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import {
  button,
  chooseFromMenu,
  downloaded,
  engine,
  example,
  expect,
  open,
  picture,
  test,
} from "./helpers.js";

const run = (command, ...args) => execFileSync(command, args, { stdio: "pipe", maxBuffer: 1e8 });

async function saved(page, kind, path) {
  const file = await downloaded(page, () => button(page.getByRole("dialog"), kind).click());
  await file.download.saveAs(path);
  return file;
}

/** Runs in the page: the largest difference in mean brightness over squares of 16 pixels. */
async function worstDifference(pngs) {
  const images = await Promise.all(
    pngs.map((png) =>
      createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))])),
    ),
  );
  const [{ width, height }] = images;
  const [a, b] = images.map((image) => {
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.imageSmoothingQuality = "high";
    context.drawImage(image, 0, 0, width, height);
    return context.getImageData(0, 0, width, height).data;
  });
  const sums = new Float64Array(width * height);
  for (let i = 0; i < width * height; i++) {
    sums[(Math.floor(i / width) >> 4) * width + ((i % width) >> 4)] += a[4 * i] - b[4 * i];
  }
  return sums.reduce((worst, sum) => Math.max(worst, Math.abs(sum) / 256), 0);
}

/** Of 255. Antialiasing gives about 2. */
const TOLERANCE = 10;

async function expectDrawnAlike(page, info) {
  const [svg, png] = [info.outputPath("figure.svg"), info.outputPath("figure.png")];
  await chooseFromMenu(page, "Export");
  const { text } = await saved(page, "SVG", svg);
  const { bytes } = await saved(page, "PNG", png);
  expect(text).not.toMatch(/<svg.*<svg|paint-order|Inter\b|font-weight="(?![47]00)/);
  run("inkscape", svg, "-o", png);
  for (const other of [readFileSync(png), run("rsvg-convert", svg)]) {
    const pngs = [other, bytes].map((image) => image.toString("base64"));
    const worst = await page.evaluate(worstDifference, pngs);
    expect(worst).toBeLessThan(TOLERANCE);
  }
  return text;
}

test("a map looks the same in Chromium, Inkscape and librsvg", async ({ page }, info) => {
  await open(page, "europe", { theme: "dark" });
  const text = await expectDrawnAlike(page, info);
  expect(text).toMatch(/<g clip-path="url\(#[\w-]+\)"[^>]*><g class="base-map"/);
});

test("so do the experiments, which carry their legend", async ({ page }, info) => {
  const experiment = { nodes: 30, figures: [6, 7], maxDestinations: 10, destinations: 5 };
  await open(page, { example: "nsfnet", experiment }, { mode: "experiments" });
  await expect(page.locator("#experiment-status")).toHaveAttribute("data-phase", "finished");
  const text = await expectDrawnAlike(page, info);
  for (const words of ["ShP: shortest paths", "StT: Distance", "95% interval", "the same tree"]) {
    expect(text).toContain(words);
  }
});

test("a figure's words stay on the sheet, and a close-up stays close", async ({
  page,
  context,
}, info) => {
  await open(page, { example: "shared-routers", title: "A long title ".repeat(14) });
  const spread = (root) =>
    root.querySelector(".nodes").getBoundingClientRect().height /
    (root.querySelector(".figure-border") ?? root).getBoundingClientRect().height;
  await picture(page).focus();
  await page.keyboard.press("+");
  await page.keyboard.press("+");
  await chooseFromMenu(page, "Export");
  await page.getByLabel("Pictures").selectOption({ label: "Network" });
  await saved(page, "SVG", info.outputPath("figure.svg"));
  const viewer = await context.newPage();
  await viewer.goto(`file://${info.outputPath("figure.svg")}`);
  expect(await viewer.locator("svg").evaluate(spread)).toBeGreaterThan(1.5);
  const outside = await viewer.locator("svg").evaluate((root) =>
    [...root.querySelectorAll("text")].filter((text) => {
      const { right, bottom } = text.getBoundingClientRect();
      return right > root.width.baseVal.value || bottom > root.height.baseVal.value;
    }),
  );
  expect(outside).toEqual([]);
});

test("a column has readable type, the curves or the table, and a name of its own", async ({
  page,
  context,
}, info) => {
  const scenario = example("europe");
  const dialog = page.getByRole("dialog");
  const names = [];
  async function save(kind) {
    const file = await saved(page, kind, info.outputPath("figure.svg"));
    names.push(file.name);
    return file.text;
  }
  await open(page, "europe", { mode: "compare", compare: { routing: "distance-network" } });
  await expect(page.locator('#curve [data-k="14"]')).toHaveCount(2);
  await chooseFromMenu(page, "Export");
  const curves = ["shortest-path", "distance-network"].map(
    (routing) => engine.solve({ ...scenario, routing, k: 14 }).curve,
  );
  expect((await save("Both curves CSV")).trim().split("\r\n").slice(1)).toEqual(
    curves[0].map((load, k) => `${k},${load},yes,${curves[1][k]},yes`),
  );
  expect(await save("SVG")).toContain(">A European backbone<");
  await button(dialog, "One column").click();
  await dialog.getByLabel("Caption").uncheck();
  const column = await save("SVG");
  expect(column).not.toContain(">A European backbone<");
  expect(column.match(/class="curve-line"/g)).toHaveLength(2);

  const viewer = await context.newPage();
  await viewer.goto(`file://${info.outputPath("figure.svg")}`);
  const { inches, points, right } = await viewer.locator("svg").evaluate((root) => {
    const texts = [...root.querySelectorAll("text")];
    const sizes = texts.map((text) => Number.parseFloat(getComputedStyle(text).fontSize));
    return {
      inches: root.width.baseVal.value / 96,
      points: 0.75 * Math.min(...sizes),
      right: Math.max(...texts.map((text) => text.getBoundingClientRect().right)) / 96,
    };
  });
  expect(inches).toBe(3.5);
  expect(points).toBeGreaterThan(6.5);
  expect(right).toBeLessThanOrEqual(inches);

  await open(page, "paper-figure", { mode: "explain", explain: { step: 8 } });
  await expect(page.locator("button.picked")).toBeVisible();
  const loads = await page.locator("button.cell").allTextContents();
  await chooseFromMenu(page, "Export");
  await page.getByLabel("Pictures").selectOption({ label: "Table" });
  const cells = (await save("SVG")).matchAll(/<rect class="kept[^>]*><text[^>]*>(\d+)</g);
  expect([...cells].map(([, load]) => load)).toEqual(loads);
  expect((await save("Table CSV")).trim().split("\r\n")).toHaveLength(1 + loads.length);
  expect(names).toEqual([
    "a-european-backbone-compare-shortest-path-distance-network-k3-both-curves.csv",
    "a-european-backbone-compare-shortest-path-distance-network-k3.svg",
    "a-european-backbone-compare-shortest-path-distance-network-k3-column-bare.svg",
    "the-paper-s-first-example-explain-step8-shortest-path-k2-table.svg",
    "the-paper-s-first-example-explain-step8-shortest-path-k2-table.csv",
  ]);
});

test("printing gives one light page with both pictures whole", async ({ page }, info) => {
  const scenario = example("europe");
  const { source, destinations } = scenario.demands[0];
  const names = [source, ...destinations].map(
    (id) => scenario.graph.nodes.find((node) => node.id === id).name,
  );
  await page.setViewportSize({ width: 1920, height: 1080 });
  await open(page, "europe", { theme: "dark" });
  for (const paper of [{ format: "Letter" }, { format: "A4", landscape: true }]) {
    const path = info.outputPath("page.pdf");
    await page.pdf({ ...paper, path, printBackground: true });
    const text = String(run("pdftotext", "-bbox", path, "-"));
    expect(text.match(/<page /g)).toHaveLength(1);
    expect(text).toContain(`>${engine.solve(scenario).load}<`);
    expect(text).not.toMatch(/>(Examples|Present|About)</);

    // A word that is clipped away is still in the text, so each must also have left ink.
    const image = run("pdftoppm", "-gray", "-r", "144", path);
    const [header, width] = /^P5\s(\d+) \d+\s255\s/.exec(image.toString("latin1", 0, 30));
    const pixels = image.subarray(header.length);
    expect(pixels.filter((value) => value < 128).length / pixels.length).toBeLessThan(0.05);
    for (const name of names) {
      const word = new RegExp(`xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">${name}<`, "g");
      const places = [...text.matchAll(word)].flatMap((match) => {
        const [left, top, right, bottom] = match.slice(1).map((value) => Math.round(2 * value));
        const start = ((top + bottom) >> 1) * width;
        const isInked = pixels.subarray(start + left, start + right).some((value) => value < 128);
        return isInked ? `${left >> 3} ${top >> 3}` : [];
      });
      expect(new Set(places).size, name).toBeGreaterThanOrEqual(2);
    }
  }
});
