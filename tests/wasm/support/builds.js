/** The two builds of the engine, as scripts/build leaves them. */

import { execFile, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createEngine } from "../../../wasm/engine.ts";
import { checking, checkOutput } from "./checked.js";

export const pathOf = (relative) => fileURLToPath(new URL(`../../../${relative}`, import.meta.url));

export const COMMAND = pathOf("build/native/beamfork");

/** Under the test runner every result is checked. A benchmark would time that too. */
const IS_TEST = Boolean(process.env.NODE_TEST_CONTEXT);

export async function startEngine() {
  const engine = await createEngine(readFileSync(pathOf("build/wasm/beamfork.wasm")));
  return IS_TEST ? checking(COMMAND, engine) : engine;
}

export function runCommand(args, input) {
  const outcome = spawnSync(COMMAND, args, { input, encoding: "utf8", maxBuffer: 1 << 30 });
  if (IS_TEST) checkOutput(COMMAND, args, input, outcome.stdout);
  return outcome;
}

/** Presses Ctrl-C after a while, and tries a longer one if the search had not yet begun. */
export async function interruptCommand(args, input, ms = 500) {
  const outcome = await new Promise((resolve) => {
    const child = execFile(COMMAND, args, { maxBuffer: 1 << 30 }, (error, stdout, stderr) => {
      clearTimeout(timer);
      resolve({ status: error?.code ?? 0, signal: error?.signal, stdout, stderr });
    });
    const timer = setTimeout(() => child.kill("SIGINT"), ms);
    child.stdin.end(input);
  });
  if (IS_TEST) checkOutput(COMMAND, args, input, outcome.stdout);
  const isEarly = outcome.signal === "SIGINT" && ms < 8000;
  return isEarly ? interruptCommand(args, input, 2 * ms) : outcome;
}
