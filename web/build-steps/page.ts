/** Puts the whole page, with its engine, worker, map and examples, into one HTML text. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import { baseMap } from "./base-map.ts";
import { cached } from "./cached.ts";
import { readExamples } from "./examples.ts";
import { trimFont } from "./font.ts";
import { licenceText } from "./licences.ts";

export const root = fileURLToPath(new URL("../..", import.meta.url));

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
      plugin.onLoad({ filter: /\.woff2$/ }, async ({ path }) => ({
        contents: await cached(root, [relative(root, path), "web/build-steps/font.ts"], () =>
          trimFont(path),
        ),
        loader: "dataurl",
      }));
    },
  };
}

const valueModule = (value: unknown): string => `export default ${JSON.stringify(value)}`;

const workerModule = (code: string): string => `import examples from "beamfork:examples";
  export default '"use strict";const pageExamples=' + JSON.stringify(examples) + ";" + ${JSON.stringify(code)}`;

const hashOf = (text: string): string =>
  `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** The engine comes deflated, because gzip does badly on the base64 of plain bytes. */
export async function buildPage(deflatedWasm: Buffer): Promise<{ page: string; licences: string }> {
  const bundledFiles: string[] = [];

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
      plugins: [bundledValues(values)],
    });
    bundledFiles.push(...Object.keys(metafile.inputs));
    // "<!--" would change how the HTML parser looks for the script's end.
    return outputFiles.map((file) => file.text.replaceAll("<!--", "\\x3c!--")).join("");
  }

  const map = await cached(root, ["web/build-steps/base-map.ts"], async () =>
    JSON.stringify(baseMap(root)),
  );
  const style = await bundle("web/src/app/index.css");
  const script = await bundle("web/src/app/main.tsx", {
    wasm: valueModule(deflatedWasm.toString("base64")),
    worker: workerModule(await bundle("web/src/worker/main.ts")),
    examples: valueModule(readExamples(`${root}examples`)),
    "base-map": valueModule(String(map)),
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
  return { page, licences };
}
