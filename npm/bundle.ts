/** Bundles the package's modules into build/npm. */

import { type BuildOptions, build, type Plugin } from "esbuild";

/** The entry imports the other two as built, so that there is one EngineError and one ImportError. */
const BUILT: Record<string, string> = {
  "../wasm/index.ts": "../wasm/engine.mjs",
  "../web/src/formats/index.ts": "./formats.mjs",
};

const asBuilt: Plugin = {
  name: "as-built",
  setup: (plugin) =>
    plugin.onResolve({ filter: /\.ts$/ }, ({ path }) =>
      BUILT[path] ? { path: BUILT[path], external: true } : undefined,
    ),
};

const bundle = (entry: string, name: string, options?: BuildOptions): Promise<unknown> =>
  build({
    entryPoints: [entry],
    outfile: `build/npm/${name}.mjs`,
    bundle: true,
    format: "esm",
    ...options,
  });

await bundle("web/src/formats/index.ts", "formats");
await bundle("npm/index.ts", "index", { platform: "node", plugins: [asBuilt] });
await bundle("npm/beamfork.ts", "beamfork", {
  platform: "node",
  banner: { js: "#!/usr/bin/env node" },
});
