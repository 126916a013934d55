/**
 * An earlier commit, built to be measured beside this one. BEAMFORK_RELEASE names the commit, and
 * BEAMFORK_RELEASE_DIR a checkout of it that is already built.
 */

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathOf } from "../../wasm/support/builds.js";
import { solveOnce } from "./measure.js";

const { BEAMFORK_RELEASE, BEAMFORK_RELEASE_DIR } = process.env;
const CJSON = pathOf("build/deps/cjson");

const git = (...words) =>
  execFileSync("git", words, { cwd: pathOf(""), stdio: "pipe", maxBuffer: 1 << 30 });

function findCommit() {
  const name = BEAMFORK_RELEASE || "a04d01f";
  try {
    return String(git("rev-parse", "--verify", `${name}^{commit}`)).trim();
  } catch {
    // A shallow clone or an archive has no history, but a built release needs none.
    return BEAMFORK_RELEASE_DIR ? name : undefined;
  }
}

const COMMIT = findCommit();

/** Whether there is a release to compare with. Says so where there is not. */
export function hasRelease() {
  if (!COMMIT) console.log("Skipped: git lacks the release's commit; set BEAMFORK_RELEASE.");
  return Boolean(COMMIT);
}

/** The path of a file of the release's build, which `script` makes if need be. */
function built(file, script) {
  if (BEAMFORK_RELEASE_DIR) return resolve(BEAMFORK_RELEASE_DIR, file);
  const cwd = pathOf(`build/release/${COMMIT}`);
  if (!existsSync(join(cwd, file))) {
    console.log(`Building ${file} of ${COMMIT.slice(0, 7)}`);
    mkdirSync(cwd, { recursive: true });
    execFileSync("tar", ["-x"], { cwd, input: git("archive", COMMIT) });
    const env = { ...(existsSync(CJSON) && { BEAMFORK_CJSON_DIR: CJSON }), ...process.env };
    execFileSync("bash", ["--norc", "-c", script], { cwd, env, stdio: "inherit" });
  }
  return join(cwd, file);
}

export const releaseCommand = () =>
  built("build/native/beamfork", "source scripts/setup.sh; cmake_build build/native cmake");

export const releasePage = () => built("build/site/index.html", "scripts/build");

/** The release's load, or null where it finds no plan. Kept on disk, as a long search is slow. */
export function releaseLoad(scenario) {
  const folder = pathOf("build/release/loads");
  const hash = createHash("sha256").update(COMMIT).update(JSON.stringify(scenario));
  const file = join(folder, `${hash.digest("hex")}.json`);
  if (!existsSync(file)) {
    const { answer, ms } = solveOnce(scenario, releaseCommand());
    mkdirSync(folder, { recursive: true });
    writeFileSync(file, JSON.stringify({ load: answer.load ?? null, ms }));
  }
  return JSON.parse(readFileSync(file, "utf8")).load;
}
