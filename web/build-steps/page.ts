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
      // The page and the worker have one copy of these between them: see `workerModule`.
      plugin.onLoad({ filter: /link[\\/]examples\.ts$/ }, () => ({
        contents: "export const EXAMPLES = pageExamples",
      }));
      plugin.onLoad({ filter: /papaparse\.min\.js$/ }, () => ({
        contents: `${values.papa ? 'import loadPapa from "beamfork:papa";' : ""}export default loadPapa()`,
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

/** Papa Parse as a function that needs nothing outside itself, so that its text runs anywhere. */
const papaModule = (): string => `export default () => {
  const box = { exports: {} };
  (function (module, exports) {${readFileSync(`${root}node_modules/papaparse/papaparse.min.js`, "utf8")}
  })(box, box.exports);
  return box.exports;
}`;

/** The worker's text, put together in the page. No line goes before the code, for its source map. */
const workerModule = (code: string): string => `import examples from "beamfork:examples";
  import loadPapa from "beamfork:papa";
  export default '"use strict";const pageExamples=' + JSON.stringify(examples) + ";" +
    ${JSON.stringify(code)} + "function loadPapa(){return(" + loadPapa + ")()}"`;

const hashOf = (text: string): string =>
  `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/**
 * The engine comes deflated, because gzip does badly on the base64 of plain bytes. A page for
 * development has source maps, is not minified, and may ask its server when to reload.
 */
export async function buildPage(
  deflatedWasm: Buffer,
  { development = false } = {},
): Promise<{ page: string; licences: string }> {
  const bundledFiles: string[] = [];

  async function bundle(entry: string, values: Record<string, string> = {}): Promise<string> {
    const { outputFiles, metafile } = await build({
      absWorkingDir: root,
      entryPoints: [entry],
      bundle: true,
      minify: !development,
      sourcemap: development && "inline",
      // Without a name of its own, an inline script's lines are counted from the top of the page.
      footer: development ? { js: `//# sourceURL=${entry.split("/").at(-2)}.js` } : {},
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
  const [style, worker] = await Promise.all([
    bundle("web/src/app/index.css"),
    bundle("web/src/worker/main.ts"),
  ]);
  const script = await bundle("web/src/app/main.tsx", {
    wasm: valueModule(deflatedWasm.toString("base64")),
    worker: workerModule(worker),
    papa: papaModule(),
    examples: valueModule(readExamples(`${root}examples`)),
    "base-map": valueModule(String(map)),
  });
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)} 'wasm-unsafe-eval'${development ? " 'self'" : ""}`,
    ...(development ? ["connect-src 'self'"] : []),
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
