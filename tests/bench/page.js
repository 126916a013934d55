/** Times the built page in headless Chromium: opening, a slider move, and panning 10,000 nodes. */

import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { tsImport } from "tsx/esm/api";

const { launchOptions, PAGE_FILE } = await tsImport("../../web/chromium.ts", import.meta.url);
const { createEngine } = await tsImport("../../wasm/engine.ts", import.meta.url);

const engine = await createEngine(readFileSync(new URL("../wasm/beamfork.wasm", PAGE_FILE)));
const browser = await chromium.launch(launchOptions);

const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
const spread = (values) =>
  `median ${quantile(values, 0.5).toFixed(1)} ms, 95th percentile ${quantile(values, 0.95).toFixed(1)} ms`;

/** Each call has a fresh browser context, so nothing is cached. */
async function withPage(scenario, measure) {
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
  await page.goto(`${PAGE_FILE.href}${fragment ?? ""}`);
  const opened = await page.evaluate(() => window.firstPicture);
  const measured = await (measure ? measure(page) : opened);
  await page.close();
  return measured;
}

async function timeOpening() {
  const times = [];
  for (let run = 0; run < 7; run++) times.push(await withPage());
  return `median ${quantile(times, 0.5).toFixed(0)} ms, slowest of 7 ${Math.max(...times).toFixed(0)} ms (target 1000)`;
}

/** Browsers deliver input at the start of a frame, so the move is made there too. */
async function moveSlider(loads) {
  const [slider, load] = [document.querySelector("#budget"), document.querySelector("#load")];
  const moves = [];
  for (let move = 0; move < 60; move++) {
    await new Promise((resume) => setTimeout(resume, 150));
    await window.nextFrame();
    const k = move % loads.length;
    const start = performance.now();
    let ms;
    const observer = new MutationObserver(() => {
      if (load.textContent === String(loads[k])) ms ??= performance.now() - start;
    });
    observer.observe(load, { subtree: true, characterData: true, childList: true });
    slider.value = k;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    let frames = 0;
    for (; ms === undefined && frames < 600; frames++) await window.nextFrame();
    if (ms === undefined) throw new Error(`The page never showed the load for k = ${k}.`);
    observer.disconnect();
    moves.push({ ms, frames });
  }
  return moves;
}

async function timeSlider() {
  const scenario = JSON.parse(
    readFileSync(new URL("../../examples/waxman-200.json", import.meta.url)),
  );
  // So that every move changes the load.
  scenario.countSource = false;
  const { curve } = engine.solve({ ...scenario, k: 9 });
  const moves = await withPage(scenario, (page) => page.evaluate(moveSlider, curve));
  const prompt = moves.filter(({ frames }) => frames === 1).length;
  return `${spread(moves.map(({ ms }) => ms))}; ${prompt} of ${moves.length} in the next frame`;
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

try {
  console.log(`First solved picture:        ${await timeOpening()}`);
  console.log(`Slider move, 200 nodes:      ${await timeSlider()}`);
  console.log(`Pan and zoom, 10,000 nodes:  ${await timePanning()}`);
} finally {
  await browser.close();
}
