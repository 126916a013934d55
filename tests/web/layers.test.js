import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(new URL("../../web/layers.ts", import.meta.url));

function check(files) {
  const root = mkdtempSync(join(tmpdir(), "beamfork-layers-"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const { status, stderr } = spawnSync(process.execPath, [script, root]);
  rmSync(root, { recursive: true });
  return { status, faults: String(stderr).split("\n").filter(Boolean) };
}

test("imports may run downwards, within a mode, and one way between neighbours", () => {
  const files = {
    "app/main.ts": 'import "../modes/a/a.ts";',
    "modes/a/a.ts": 'import "./deep/b.ts"; import "../../features/x/x.ts";',
    "features/x/x.ts": 'import "../y/y.ts"; import "../../../../wasm/engine.ts";',
  };
  assert.deepEqual(check(files), { status: 0, faults: [] });
});

test("an import upwards, between modes or round a cycle is refused by name", () => {
  const files = {
    "features/x/x.ts": 'import { y } from "../y/y.ts";',
    "features/y/y.ts": 'export * from "../z/z.ts";',
    "features/z/z.ts": 'await import("../x/x.ts");',
    "formats/readers/a.ts": 'import "../table/b.ts";',
    "formats/table/b.ts": 'import type { A } from "../readers/a.ts";',
    "modes/a/a.css": '@import "../b/b.css";',
    "state/store.ts": 'import type {\n  Look,\n} from "../picture/figure.ts";',
    "utils/stray.ts": "",
  };
  assert.deepEqual(check(files), {
    status: 1,
    faults: [
      "formats/table/b.ts imports formats/readers/a.ts, which is in a folder that uses its own",
      "modes/a/a.css imports modes/b/b.css: move what they share down",
      "state/store.ts imports picture/figure.ts, which is in a layer above it",
      "utils/stray.ts is in no layer",
      "features/x/x.ts imports features/y/y.ts, which closes a cycle",
      "features/y/y.ts imports features/z/z.ts, which closes a cycle",
      "features/z/z.ts imports features/x/x.ts, which closes a cycle",
    ],
  });
});
