/** The package's entry for Node. Browsers import "beamfork/engine" and "beamfork/formats". */

import { readFile } from "node:fs/promises";
import { createEngine, type Engine } from "../wasm/index.ts";

export * from "../wasm/index.ts";
export * from "../web/src/formats/index.ts";

/** The engine, from the WebAssembly module in this package. */
export async function loadEngine(): Promise<Engine> {
  return createEngine(await readFile(new URL("../wasm/beamfork.wasm", import.meta.url)));
}
