import { expect, fragmentOf, open, solved, test } from "./helpers.js";
import { ESSENTIALS, outOfView } from "./in-view.js";

/** Zoom divides the size in CSS pixels. */
const SIZES = {
  "a small frame": [480, 320],
  "a small phone held sideways": [568, 300],
  "a large phone held sideways": [844, 390],
  "1024×768 at 200%": [512, 384],
  "1280×720 at 200%": [640, 360],
  "1920×1080 at 200%": [960, 540],
  "the lowest window with the dock below": [800, 576],
  "a small phone held upright": [375, 553],
};

const NEEDED = {
  solve: [...ESSENTIALS, ".stat-aside", ".advise", ".panel-button"],
  compare: [...ESSENTIALS, "#rival-load"],
  edit: ESSENTIALS,
  explain: [".picture", ".scrubber input"],
  challenge: [".picture", "#load", ".challenge-actions .primary"],
  "what-if": [".picture", "#load", ".cut-actions .primary"],
};

async function expectInView(page, selectors) {
  for (const [name, [width, height]] of Object.entries(SIZES)) {
    await page.setViewportSize({ width, height });
    await expect.poll(() => page.evaluate(outOfView, selectors), name).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(width);
  }
}

test.use({ hasTouch: true });

for (const [mode, selectors] of Object.entries(NEEDED)) {
  test(`${mode} keeps its picture, numbers and main control in view on small screens`, async ({
    page,
  }) => {
    await open(page, "europe", { mode });
    for (const selector of selectors) await expect(page.locator(selector).first()).toBeVisible();
    await expectInView(page, selectors);
  });
}

test("an embedded 480×320 frame shows the picture, the load and the slider", async ({
  page,
  site,
}) => {
  const link = site + fragmentOf({ example: "europe", view: { embed: true } });
  const body = `<iframe src="${link}" width="480" height="320"></iframe>`;
  await page.route("**/host", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("/host");
  const [, frame] = page.frames();
  await solved(frame);
  await frame.locator("#budget").fill("0");
  await expect(frame.locator("#load")).toHaveText("68");
  expect(await frame.evaluate(outOfView, [...ESSENTIALS, ".embed-bar a"])).toEqual([]);
});

test("on a low screen an opened file shows its picture first, and the rest can be reached", async ({
  page,
}) => {
  await page.setViewportSize({ width: 640, height: 360 });
  await open(page);
  const buffer = Buffer.from("A,B,1234567.5\nB,C,7654321.25\nB,D,99999999");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer });
  await expect(page.locator(".drawer")).toBeAttached();
  await solved(page);
  await expect.poll(() => page.evaluate(outOfView, ESSENTIALS)).toEqual([]);
  await page.locator(".drawer .pane-tools button").click();
  for (const selector of [".secondary .picture", ".legend", "#metric"]) {
    await page.locator(selector).scrollIntoViewIfNeeded();
    await expect(page.locator(selector)).toBeInViewport({ ratio: 0.9 });
  }
});
