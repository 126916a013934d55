import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import config from "../../playwright.config.js";
import { pathOf } from "../wasm/support/builds.js";
import { report, rounded } from "./support/measure.js";

/** Runs in the browser. */
async function measure({ source, wasm, nodes, destinations, k, count, requests }) {
  const { createEngine } = await import(`data:text/javascript;base64,${source}`);
  const engine = await createEngine(Uint8Array.from(atob(wasm), (byte) => byte.charCodeAt(0)));
  return Array.from({ length: requests }, (_, seed) => {
    const graph = engine.generate({ nodes, seed });
    const scenario = { graph, demands: engine.sample({ graph, destinations, count, seed }), k };
    const loadOf = (routing) => engine.solve({ ...scenario, routing }).load;
    const start = performance.now();
    const { load, optimal, lowerBound } = engine.solve({ ...scenario, routing: "joint" });
    const ms = performance.now() - start;
    const tree = Math.min(loadOf("shortest-path"), loadOf("takahashi-matsuyama"));
    return { load, optimal, lowerBound, ms, tree };
  });
}

const source = readFileSync(pathOf("build/wasm/engine.mjs"), "base64");
const wasm = readFileSync(pathOf("build/wasm/beamfork.wasm"), "base64");
const browser = await chromium.launch(config.use.launchOptions);
const page = await browser.newPage();
const rows = [];
for (const [nodes, destinations, k, count, requests] of [
  [200, 20, 4, 1, 300],
  [200, 32, 4, 1, 100],
  [50, 40, 4, 1, 100],
  [50, 20, 4, 5, 20],
  [200, 20, 8, 1, 30],
  [200, 20, 10, 100, 2],
]) {
  const setting = { nodes, destinations, k, count, requests };
  const runs = await page.evaluate(measure, { source, wasm, ...setting });
  const sum = (key) => runs.reduce((total, run) => total + run[key], 0);
  rows.push({
    ...setting,
    "below trees %": rounded(100 * (1 - sum("load") / sum("tree"))),
    proved: sum("optimal"),
    "gap %": rounded(100 * (1 - sum("lowerBound") / sum("load"))),
    "mean ms": rounded(sum("ms") / requests),
    "most ms": rounded(Math.max(...runs.map(({ ms }) => ms))),
  });
}
await browser.close();
report("Joint routing on Waxman networks, in Chromium (target, first row: 11%, 100 ms)", rows);
