/** Builds the page for release, as build/site/index.html, and holds it to its size. */

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { cached } from "./build-steps/cached.ts";
import { buildPage, root } from "./build-steps/page.ts";

const MAX_GZIPPED_BYTES = 600_000;
const WASM = "build/wasm/beamfork.wasm";

// Zopfli's deflate is 5% smaller than zlib's best.
const wasm = await cached(root, [WASM, "web/build.ts"], async () => {
  const { deflateAsync } = await import("@gfx/zopfli");
  return deflateAsync(readFileSync(root + WASM), { numiterations: 1 });
});
const { page, licences } = await buildPage(wasm);

const gzipped = gzipSync(page).length;
const size = `${Math.round(gzipped / 1000)} KB gzipped`;
if (gzipped > MAX_GZIPPED_BYTES) {
  console.error(`The page is ${size}, over its limit of ${MAX_GZIPPED_BYTES / 1000} KB.`);
  process.exit(1);
}
mkdirSync(`${root}build/site`, { recursive: true });
writeFileSync(`${root}build/site/index.html`, page);
writeFileSync(`${root}build/licences.txt`, licences);
console.log(`build/site/index.html: ${size}`);
