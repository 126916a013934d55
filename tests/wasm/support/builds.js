/** The two builds of the engine, as scripts/build leaves them. */

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createEngine } from "../../../wasm/engine.ts";

export const pathOf = (relative) => fileURLToPath(new URL(`../../../${relative}`, import.meta.url));

export const COMMAND = pathOf("build/native/beamfork");

export const startEngine = () => createEngine(readFileSync(pathOf("build/wasm/beamfork.wasm")));

export const runCommand = (args, input) =>
  spawnSync(COMMAND, args, { input, encoding: "utf8", maxBuffer: 1 << 30 });
