/** Times the built page in headless Chromium. Arguments pick sections by name. */

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { deflateRawSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { createEngine } from "../../wasm/engine.ts";
import { launchOptions, PAGE_FILE } from "../../web/chromium.ts";
import { watchPlans } from "../web/browser/watch-plans.js";
import { report, rounded, runSections } from "./support/measure.js";
import { DROP_REQUESTS, reachRequests } from "./support/reach-requests.js";
import { hasRelease, releasePage } from "./support/release.js";

const engine = await createEngine(readFileSync(new URL("../wasm/beamfork.wasm", PAGE_FILE)));
const browser = await chromium.launch(launchOptions);

const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
const spread = (values) =>
  `median ${quantile(values, 0.5).toFixed(1)} ms, 95th percentile ${quantile(values, 0.95).toFixed(1)} ms`;

/** Each call has a fresh browser context, so nothing is cached. */
async function withPage(scenario, measure, file = PAGE_FILE) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(() => {
    window.nextFrame = () => new Promise(requestAnimationFrame);
    window.firstPicture = (async () => {
      while (!document.querySelector(".diffusing")) await window.nextFrame();
      await window.nextFrame();
      return performance.now();
    })();
  });
  const fragment =
    scenario && `#v1.${deflateRawSync(JSON.stringify(scenario)).toString("base64url")}`;
  await page.goto(`${file.href}${fragment ?? ""}`);
  const opened = await page.evaluate(() => window.firstPicture);
  const measured = await (measure ? measure(page) : opened);
  await page.close();
  return measured;
}

/** What `measure` gives in each round, for this page and the release's. They take turns to go first. */
async function inTurns(rounds, measure) {
  const pages = [PAGE_FILE, ...(hasRelease() ? [pathToFileURL(releasePage())] : [])];
  const found = new Map(pages.map((file) => [file, []]));
  for (let round = 0; round < rounds; round++) {
    for (const file of round % 2 ? pages : pages.toReversed()) {
      found.get(file).push(await measure(file));
    }
  }
  return [...found.values()];
}

async function timeOpening() {
  const times = await inTurns(41, (file) => withPage(undefined, undefined, file));
  // The first round only warms the browser.
  const [today, release] = times.map((rounds) => rounds.slice(1));
  console.log(`First solved picture:        ${spread(today)} (target 1000)`);
  if (!release) return;
  const delays = today.map((ms, round) => ms - release[round]);
  const [low, median, high] = [0.25, 0.5, 0.75].map((share) => quantile(delays, share).toFixed(1));
  console.log(`  in the release:            ${spread(release)}`);
  console.log(
    `  later than the release by: median ${median} ms, quartiles ${low} and ${high} (target 0)`,
  );
}

/**
 * Times each move until the load and both pictures' routers are in the document, and until the frame
 * with them is painted. Browsers deliver input at the start of a frame, so the move is made there too.
 */
async function moveSlider(steps) {
  const [slider, load] = [document.querySelector("#budget"), document.querySelector("#load")];
  const routers = document.getElementsByClassName("diffusing");
  const nextTask = () => scheduler.postTask(() => {}, { priority: "user-blocking" });
  const moves = [];
  for (const step of steps) {
    await new Promise((resume) => setTimeout(resume, 150));
    const [frame, endOfCallbacks] = [window.nextFrame(), window.nextFrame()];
    await frame;
    const start = performance.now();
    let shown;
    const observer = new MutationObserver(() => {
      if (load.textContent === String(step.load) && routers.length === 2 * step.routers)
        shown ??= performance.now() - start;
    });
    observer.observe(document.querySelector("main"), {
      subtree: true,
      characterData: true,
      childList: true,
    });
    slider.value = step.k;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    // Microtasks run before the frame's next callback, and painting before the next task.
    await endOfCallbacks;
    let late = 0;
    for (; shown === undefined && late < 600; late++) await window.nextFrame();
    if (shown === undefined) throw new Error(`The page never showed the plan for k = ${step.k}.`);
    await nextTask();
    moves.push({ shown, painted: performance.now() - start, late });
    observer.disconnect();
  }
  return moves;
}

/** The two pages take turns, each in a fresh context, and go six times through ten budgets. */
async function timeSlider() {
  const scenario = JSON.parse(
    readFileSync(new URL("../../examples/waxman-200.json", import.meta.url)),
  );
  // So that every move changes the load.
  scenario.countSource = false;
  const steps = Array.from({ length: 60 }, (_, move) => {
    const { load, diffusing } = engine.solve({ ...scenario, k: move % 10 });
    return { k: move % 10, load, routers: diffusing.length };
  });
  const moves = await inTurns(4, (file) =>
    withPage(scenario, (page) => page.evaluate(moveSlider, steps), file),
  );
  const [today, release] = moves.map((rounds) => rounds.flat());
  const prompt = today.filter(({ late }) => late === 0).length;
  console.log(`Slider move, 200 nodes:      ${prompt} of ${today.length} drawn in their own frame`);
  for (const until of ["shown", "painted"]) {
    const [now, then] = [today, release].map((all) => all?.map((move) => move[until]));
    console.log(`  until ${until}:`.padEnd(29) + spread(now));
    if (!then) continue;
    const ratios = [0.5, 0.95].map((at) => (quantile(now, at) / quantile(then, at)).toFixed(2));
    console.log(`    in the release:          ${spread(then)}; ratios ${ratios.join(" and ")}`);
  }
}

/** Drags, then turns the wheel, one event to a frame; returns the time between frames. */
async function panAndZoom() {
  const surface = document.querySelector(".picture-surface");
  const send = (Kind, type, more) =>
    surface.dispatchEvent(
      new Kind(type, { bubbles: true, view: window, clientX: 400, clientY: 350, ...more }),
    );
  const gaps = [];
  send(MouseEvent, "mousedown");
  for (let step = 0, last = await window.nextFrame(); step < 180; step++) {
    if (step < 90) send(MouseEvent, "mousemove", { clientX: 400 + 120 * Math.sin(step / 10) });
    else if (step === 90) send(MouseEvent, "mouseup");
    else send(WheelEvent, "wheel", { deltaY: step < 140 ? -20 : 20 });
    const now = await window.nextFrame();
    gaps.push(now - last);
    last = now;
  }
  return gaps;
}

async function timePanning() {
  const graph = { waxman: { nodes: 10_000, seed: 1 } };
  const scenario = { graph, demands: engine.sample({ graph, destinations: 100, seed: 1 }), k: 16 };
  const gaps = await withPage(scenario, async (page) => {
    await page.locator("canvas[data-complete]").first().waitFor();
    return page.evaluate(panAndZoom);
  });
  return `frame time ${spread(gaps)} (60 frames a second is 16.7)`;
}

async function followSearch(page) {
  await page.locator('main[data-pending="false"]').waitFor();
  // Opening goes on for a moment, with the curve and the labels.
  await page.waitForTimeout(1000);
  await page.evaluate(watchPlans);
  await page.locator("#routing").selectOption("joint");
  const isOver = () =>
    window.plans.length > 0 && document.querySelector('main[data-pending="false"]');
  await page.waitForFunction(isOver, undefined, { timeout: 120_000 });
  const plans = await page.evaluate(() => window.plans);
  const early = plans.findLast(({ ms }) => ms <= 1000)?.load ?? Infinity;
  return {
    "first plan ms": rounded(plans[0].ms),
    "at 1 s, above the last %": rounded(100 * (early / plans.at(-1).load - 1)),
    plans: plans.length,
    "last plan ms": rounded(plans.at(-1).ms),
  };
}

async function timeSearches() {
  const rows = [];
  for (const { name, scenario } of reachRequests(DROP_REQUESTS).slice(-6)) {
    const onTrees = { ...scenario, routing: "shortest-path" };
    rows.push({ request: name, ...(await withPage(onTrees, followSearch)) });
  }
  if (rows.length > 0)
    report("Joint routing with drops and a reach (target: a good plan in 1 s)", rows);
}

try {
  await runSections({
    opening: timeOpening,
    search: timeSearches,
    slider: timeSlider,
    panning: async () => console.log(`Pan and zoom, 10,000 nodes:  ${await timePanning()}`),
  });
} finally {
  await browser.close();
}
