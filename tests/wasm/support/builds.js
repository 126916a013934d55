/** The two builds of the engine, as scripts/build leaves them. */

import { execFile, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createEngine } from "../../../wasm/engine.ts";

export const pathOf = (relative) => fileURLToPath(new URL(`../../../${relative}`, import.meta.url));

export const COMMAND = pathOf("build/native/beamfork");

export const startEngine = () => createEngine(readFileSync(pathOf("build/wasm/beamfork.wasm")));

export const runCommand = (args, input) =>
  spawnSync(COMMAND, args, { input, encoding: "utf8", maxBuffer: 1 << 30 });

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
  const isEarly = outcome.signal === "SIGINT" && ms < 8000;
  return isEarly ? interruptCommand(args, input, 2 * ms) : outcome;
}
