/** What the tests of installation share. */

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { relative } from "node:path";
import { after } from "node:test";
import { pathOf } from "../wasm/support/builds.js";

/** A folder for this test file alone. */
export const work = mkdtempSync(`${tmpdir()}/beamfork-install-`);
after(() => rmSync(work, { recursive: true }));

export const run = (command, args, options) =>
  execFileSync(command, args, { cwd: work, encoding: "utf8", stdio: "pipe", ...options });

const cache = readFileSync(pathOf("build/native/CMakeCache.txt"), "utf8");
export const CJSON = /^BEAMFORK_CJSON_USED:INTERNAL=(.*)$/m.exec(cache)[1];

/** What examples/c/place.c prints. */
export const PLACED = "load 8 instead of 14, with routers at C F\n";

/** An environment in which any use of these commands fails. */
export function without(...commands) {
  const folder = mkdtempSync(`${work}/barred-`);
  for (const name of commands) {
    writeFileSync(`${folder}/${name}`, "#!/bin/sh\nexit 1\n", { mode: 0o755 });
  }
  return { ...process.env, PATH: `${folder}:${process.env.PATH}` };
}

export const withoutNode = () => without("node", "npm", "npx", "emcc", "emcmake");

/** Commits the top-level files and folders whose names match to a new repository; returns its URL. */
export function repositoryOf(names) {
  const cwd = `${work}/repository`;
  mkdirSync(cwd);
  const filter = (path) => {
    const [top] = relative(pathOf(""), path).split("/");
    return !top || names.test(top);
  };
  cpSync(pathOf(""), cwd, { recursive: true, filter });
  const git = (...args) =>
    run("git", ["-c", "user.name=test", "-c", "user.email=test@example.org", ...args], { cwd });
  git("init", "--initial-branch=main");
  git("add", ".");
  git("commit", "--no-gpg-sign", "--no-verify", "--message=Sources");
  return `file://${cwd}`;
}
