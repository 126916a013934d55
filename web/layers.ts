/** Refuses imports that break the page's layers: `node web/layers.ts [folder]`. */

import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { fileURLToPath } from "node:url";

interface Layer {
  folders: string[];
  /** Each subfolder is a part of its own. */
  nested?: boolean;
  /** Its parts may not use each other. Elsewhere they may, short of a cycle. */
  separate?: boolean;
}

/** From the top down. */
const LAYERS: Layer[] = [
  { folders: ["app", "worker", "convert"], separate: true },
  { folders: ["modes"], nested: true, separate: true },
  { folders: ["features"], nested: true },
  { folders: ["widgets"] },
  { folders: ["picture", "ui"] },
  { folders: ["state", "engine"] },
  { folders: ["network", "formats"] },
  { folders: ["text"] },
];

/** Within a part, the first folder may not use the second, which uses it. */
const ONE_WAY = [["formats/table/", "formats/readers/"]] as const;

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*["'](\.{1,2}\/[^"']+)["']/g;

interface Part {
  name: string;
  depth: number;
}

function partOf(path: string): Part | undefined {
  const folders = path.split("/").slice(0, -1);
  const depth = LAYERS.findIndex((layer) => layer.folders.includes(folders[0] ?? ""));
  const length = LAYERS[depth]?.nested ? 2 : 1;
  if (depth < 0 || folders.length < length) return undefined;
  return { name: folders.slice(0, length).join("/"), depth };
}

/** For each part, the others of its layer that it uses, each with one such import. */
type Uses = Map<string, Map<string, string>>;

function reaches(uses: Uses, start: string, goal: string): boolean {
  const seen = new Set([start]);
  for (const part of seen) for (const next of uses.get(part)?.keys() ?? []) seen.add(next);
  return seen.has(goal);
}

function faultsIn(root: string): string[] {
  const faults: string[] = [];
  const uses: Uses = new Map();
  const files = readdirSync(root, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll(sep, "/"))
    .filter((file) => /\.(tsx?|css)$/.test(file) && !file.endsWith(".d.ts"));
  for (const file of files.sort()) {
    const user = partOf(file);
    if (!user) {
      faults.push(`${file} is in no layer`);
      continue;
    }
    for (const [, path = ""] of readFileSync(join(root, file), "utf8").matchAll(RELATIVE_IMPORT)) {
      const target = posix.join(posix.dirname(file), path);
      const used = partOf(target);
      const place = `${file} imports ${target}`;
      if (ONE_WAY.some(([lower, upper]) => file.startsWith(lower) && target.startsWith(upper)))
        faults.push(`${place}, which is in a folder that uses its own`);
      if (!used || used.name === user.name || used.depth > user.depth) continue;
      if (used.depth < user.depth) faults.push(`${place}, which is in a layer above it`);
      else if (LAYERS[user.depth]?.separate) faults.push(`${place}: move what they share down`);
      else uses.set(user.name, (uses.get(user.name) ?? new Map()).set(used.name, place));
    }
  }
  for (const [user, others] of uses) {
    for (const [used, place] of others) {
      if (reaches(uses, used, user)) faults.push(`${place}, which closes a cycle`);
    }
  }
  return faults;
}

const faults = faultsIn(process.argv[2] ?? fileURLToPath(new URL("src", import.meta.url)));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length ? 1 : 0;
