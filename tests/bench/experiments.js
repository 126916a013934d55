/** Times all eight figures at the paper's precision, in the command and in the built page. */

import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { deflateRawSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions, PAGE_FILE } from "../../web/chromium.ts";

const RUNS = 3;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const seconds = (times) => `${(median(times) / 1000).toFixed(1)} s`;

function timeCommand() {
  const began = performance.now();
  const command = fileURLToPath(new URL("../native/beamfork", PAGE_FILE));
  const { samples } = JSON.parse(execFileSync(command, ["experiment", "--json"]));
  return { samples, total: performance.now() - began };
}

/** From the start of the page's loading, with the longest wait for a frame while it samples. */
async function watchPage() {
  let [stall, last] = [0, undefined];
  while (!document.querySelector("[data-phase=finished]")) {
    const now = await new Promise(requestAnimationFrame);
    stall = Math.max(stall, now - (last ?? now));
    if (document.querySelector(".plot")) last = now;
  }
  return { total: performance.now(), stall };
}

async function timePage(browser) {
  const scenario = { example: "nsfnet", view: { mode: "experiments" } };
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(
    `${PAGE_FILE}#v1.${deflateRawSync(JSON.stringify(scenario)).toString("base64url")}`,
  );
  const times = await page.evaluate(watchPage);
  await page.close();
  return times;
}

const commands = Array.from({ length: RUNS }, timeCommand);
const browser = await chromium.launch(launchOptions);
const pages = [];
for (let run = 0; run < RUNS; run++) pages.push(await timePage(browser));
await browser.close();

console.log(`Figures 6 to 13: ${commands[0].samples} requests; medians of ${RUNS} runs`);
console.log(`  command, one core: ${seconds(commands.map(({ total }) => total))}`);
console.log(
  `  page, ${availableParallelism()} cores: ${seconds(pages.map(({ total }) => total))} (target 10)`,
);
console.log(`  longest wait for a frame: ${median(pages.map(({ stall }) => stall)).toFixed(0)} ms`);
