import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";

/**
 * The result of a slow step, kept in build/cache. It is made anew when one of the files that it
 * depends on changes, or any package does.
 */
export async function cached(
  root: string,
  files: string[],
  make: () => Promise<Uint8Array | string>,
): Promise<Buffer> {
  const hash = createHash("sha256");
  for (const file of [...files, "package.json"]) hash.update(readFileSync(root + file));
  const kept = `${root}build/cache/${hash.digest("hex")}`;
  if (!existsSync(kept)) {
    mkdirSync(`${root}build/cache`, { recursive: true });
    // Renamed, so that an interrupted build leaves no half of a result.
    writeFileSync(`${kept}.${process.pid}`, await make());
    renameSync(`${kept}.${process.pid}`, kept);
  }
  return readFileSync(kept);
}
