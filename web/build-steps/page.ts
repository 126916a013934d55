/** Puts the whole page, with its engine, worker, map and examples, into one HTML text. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, relative } from "node:path";
import { fileURLToPath } from "node:url";
import {
  type BuildContext,
  type BuildOptions,
  type BuildResult,
  build,
  context,
  type Plugin,
} from "esbuild";
import { baseMap } from "./base-map.ts";
import { cached } from "./cached.ts";
import { readExamples } from "./examples.ts";
import { trimFont } from "./font.ts";
import { licenceText } from "./licences.ts";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export interface Page {
  page: string;
  licences: string;
  /** By the names that the page asks for. */
  sourceMaps: Record<string, Uint8Array>;
}

type Values = Record<string, string>;

/** An empty source map, which keeps megabytes of data out of the page's own. */
const UNMAPPED = `\n//# sourceMappingURL=data:application/json;base64,${btoa('{"version":3,"sources":[""],"mappings":"A"}')}`;

/** Serves `import value from "beamfork:name"`, given as code; web/src/bundled.d.ts has the types. */
function bundledValues(values: Values): Plugin {
  return {
    name: "bundled-values",
    setup(plugin) {
      plugin.onResolve({ filter: /^beamfork:/ }, ({ path }) => ({ path, namespace: "value" }));
      plugin.onLoad({ filter: /./, namespace: "value" }, ({ path }) => ({
        contents: values[path.slice("beamfork:".length)] + UNMAPPED,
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

const optionsFor = (entry: string, values: Values): BuildOptions => ({
  absWorkingDir: root,
  entryPoints: [entry],
  bundle: true,
  write: false,
  format: "iife",
  target: ["chrome111", "firefox115", "safari16.4"],
  legalComments: "none",
  plugins: [bundledValues(values)],
});

const bundlers = new Map<string, { values: Values; bundler: BuildContext }>();

/** With source maps, and parsing only the files that have changed since the last time. */
async function rebuild(entry: string, values: Values): Promise<BuildResult> {
  const name = entry.replace(/.*\/(\w+)\/.*\.(\w+)$/, "$1.$2").replace(/tsx?$/, "js");
  const kept = bundlers.get(entry) ?? {
    values,
    bundler: await context({
      ...optionsFor(entry, values),
      outfile: name,
      sourcemap: "linked",
      // Without a name of its own, an inline script's lines are counted from the top of the page.
      footer: { js: `//# sourceURL=${name}` },
    }),
  };
  bundlers.set(entry, kept);
  Object.assign(kept.values, values);
  return kept.bundler.rebuild();
}

const hashOf = (text: string): string =>
  `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/**
 * The engine comes deflated, because gzip does badly on the base64 of plain bytes. A page for
 * development has source maps, is not minified, and may ask its server when to reload.
 */
export async function buildPage(deflatedWasm: Buffer, { development = false } = {}): Promise<Page> {
  const sourceMaps: Page["sourceMaps"] = {};
  const bundledFiles: string[] = [];

  async function bundle(entry: string, values: Values = {}): Promise<string> {
    const { outputFiles = [], metafile } = await (development
      ? rebuild(entry, values)
      : build({ ...optionsFor(entry, values), minify: true, metafile: true }));
    bundledFiles.push(...Object.keys(metafile?.inputs ?? {}));
    const code = outputFiles.find(({ path }) => !path.endsWith(".map"));
    for (const file of outputFiles)
      if (file !== code) sourceMaps[basename(file.path)] = file.contents;
    // "<!--" would change how the HTML parser looks for the script's end.
    return code?.text.replaceAll("<!--", "\\x3c!--") ?? "";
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
  return { page, licences, sourceMaps };
}
