/** Watches the sources, rebuilds the page in memory, and has every open tab reload. */

import { execFile } from "node:child_process";
import { type FSWatcher, readdirSync, readFileSync, watch } from "node:fs";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import { promisify, stripVTControlCharacters } from "node:util";
import { deflateRawSync } from "node:zlib";
import { buildPage } from "../web/build-steps/page.ts";
import { type Routes, send, serve } from "./server.ts";

const FOLDERS = ["web", "wasm", "examples", "core", "cmake"];
const ENGINE_SOURCE = /\.(?:[ch]|cmake)$|^CMakeLists\.txt$/;
const PAGE_SOURCE = /\.(?:tsx?|css|html|json)$/;
/** An editor's save is several events, which should make one build. */
const SETTLE_MS = 30;

/** A tab names the build that it shows, so one that missed a build still catches up. */
const RELOADER = `const { build } = document.currentScript.dataset;
  new EventSource("/builds").onmessage = ({ data }) => data !== build && location.reload();`;

const tabs = new Set<ServerResponse>();
let watchers: FSWatcher[] = [];
let wasm: Buffer | undefined;
let shown = { build: 0, page: "<p>Building…</p>" };
let stale = { engine: true, page: true };
let isBuilding = false;

const announce = (tab: ServerResponse) => tab.write(`data: ${shown.build}\n\n`);

/** Folder by folder, since a recursive watch on Linux loses a file that an editor replaces. */
function watchFolder(folder: string): void {
  watchers.push(watch(folder, (_, name) => noteChange(name ?? "")).on("error", () => {}));
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) watchFolder(join(folder, entry.name));
  }
}

function noteChange(name: string): void {
  const isFolder = /^[a-z_-]+$/.test(name);
  if (ENGINE_SOURCE.test(name)) stale.engine = true;
  else if (PAGE_SOURCE.test(name) || isFolder) stale.page = true;
  else return;
  setTimeout(rebuild, SETTLE_MS);
}

async function makePage(isEngineStale: boolean): Promise<string> {
  const old = watchers;
  watchers = [];
  for (const folder of FOLDERS) watchFolder(folder);
  for (const watcher of old) watcher.close();
  if (isEngineStale || !wasm) {
    wasm = undefined;
    await promisify(execFile)("scripts/dev", ["engine"], { maxBuffer: 1 << 26 });
    wasm = deflateRawSync(readFileSync("build/dev/beamfork.wasm"), { level: 1 });
  }
  const { page, sourceMaps } = await buildPage(wasm, { development: true });
  for (const [name, map] of Object.entries(sourceMaps)) {
    routes[`/${name}`] = (response) => send(response, map, "application/json");
  }
  return page;
}

/** A failed build shows in place of the page. The address, and so the scenario, stays. */
function failurePage({ message }: Error): string {
  console.error(message);
  const text = stripVTControlCharacters(message).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<!doctype html><title>The build failed</title><pre>${text}</pre>`;
}

async function rebuild(): Promise<void> {
  if (isBuilding) return;
  isBuilding = true;
  while (stale.engine || stale.page) {
    const { engine } = stale;
    const began = performance.now();
    stale = { engine: false, page: false };
    if (engine) console.log("Building the engine");
    try {
      shown = { page: await makePage(engine), build: Date.now() };
      console.log(`Built in ${((performance.now() - began) / 1000).toFixed(2)} s`);
    } catch (error) {
      shown = { page: failurePage(error as Error), build: Date.now() };
    }
    for (const tab of tabs) announce(tab);
  }
  isBuilding = false;
}

const routes: Routes = {
  "/": (response) =>
    send(response, `${shown.page}<script src="/reload.js" data-build="${shown.build}"></script>`),
  "/reload.js": (response) => send(response, `{${RELOADER}}`, "text/javascript"),
  "/builds": (response) => {
    response.writeHead(200, { "Content-Type": "text/event-stream" });
    tabs.add(response.on("close", () => tabs.delete(response)));
    announce(response);
  },
};
serve(process.argv[2], routes);
await rebuild();
