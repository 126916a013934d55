/** Builds the whole page, with its engine, worker, map and examples, as build/site/index.html. */

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { deflateAsync } from "@gfx/zopfli";
import { build, type Plugin } from "esbuild";
import { baseMap } from "./build-steps/base-map.ts";
import { readExamples } from "./build-steps/examples.ts";
import { licenceText } from "./build-steps/licences.ts";

const MAX_GZIPPED_BYTES = 600_000;
const root = fileURLToPath(new URL("..", import.meta.url));
const bundledFiles: string[] = [];

/** Serves `import value from "beamfork:name"`, given as code; web/src/bundled.d.ts has the types. */
function bundledValues(values: Record<string, string>): Plugin {
  return {
    name: "bundled-values",
    setup(plugin) {
      plugin.onResolve({ filter: /^beamfork:/ }, ({ path }) => ({ path, namespace: "value" }));
      plugin.onLoad({ filter: /./, namespace: "value" }, ({ path }) => ({
        contents: values[path.slice("beamfork:".length)],
      }));
      // The worker's readers take the page's copy of the examples: see `workerModule`.
      plugin.onLoad({ filter: /link[\\/]examples\.ts$/ }, () => ({
        contents: "export const EXAMPLES = pageExamples",
      }));
    },
  };
}

const valueModule = (value: unknown): string => `export default ${JSON.stringify(value)}`;

const workerModule = (code: string): string => `import examples from "beamfork:examples";
  export default '"use strict";const pageExamples=' + JSON.stringify(examples) + ";" + ${JSON.stringify(code)}`;

async function bundle(entry: string, values: Record<string, string> = {}): Promise<string> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format: "iife",
    target: ["chrome111", "firefox115", "safari16.4"],
    legalComments: "none",
    loader: { ".woff2": "dataurl" },
    plugins: [bundledValues(values)],
  });
  bundledFiles.push(...Object.keys(metafile.inputs));
  // "<!--" would change how the HTML parser looks for the script's end.
  return outputFiles.map((file) => file.text.replaceAll("<!--", "\\x3c!--")).join("");
}

const hashOf = (text: string): string =>
  `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

// Zopfli's deflate is 5% smaller than zlib's best.
const wasm = await deflateAsync(readFileSync(`${root}build/wasm/beamfork.wasm`), {
  numiterations: 1,
});
const style = await bundle("web/src/app/index.css");
const script = await bundle("web/src/app/main.tsx", {
  // Deflated first, because gzip does badly on the base64 of plain bytes.
  wasm: valueModule(Buffer.from(wasm).toString("base64")),
  worker: workerModule(await bundle("web/src/worker/main.ts")),
  examples: valueModule(readExamples(`${root}examples`)),
  "base-map": valueModule(JSON.stringify(baseMap(root))),
});
const policy = [
  "default-src 'none'",
  `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
  `style-src ${hashOf(style)}`,
  "worker-src blob:",
  "img-src data: blob:",
  "font-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const licences = licenceText(root, bundledFiles);
const parts: Record<string, string> = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
  style: `<style>${style}</style>`,
  script: `<script>${script}</script>\n<!--\n${licences.replace(/-{2,}/g, "-")}-->`,
};
const page = readFileSync(`${root}web/index.html`, "utf8").replace(
  /<!-- (\w+) -->/g,
  (comment, name: string) => parts[name] ?? comment,
);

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
