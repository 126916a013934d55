/** The scripts that set a machine up and make a release. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { pathOf } from "../wasm/support/builds.js";
import { run, work } from "./support.js";

/** Asks for a package from an apt-get that fails with each message in turn, and then succeeds. */
function needWith(name, messages) {
  const folder = `${work}/${name}`;
  mkdirSync(folder);
  const commands = {
    "apt-get": `echo "$1" >>${folder}/calls
      ! sed -n "$(wc -l <${folder}/calls | tr -d ' ')p" ${folder}/messages | grep . >&2`,
    sudo: 'exec "$@"',
    sleep: "",
  };
  for (const [command, text] of Object.entries(commands)) {
    writeFileSync(`${folder}/${command}`, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  }
  writeFileSync(`${folder}/messages`, messages.join("\n"));
  const { status, stderr } = spawnSync(
    "bash",
    ["-c", 'source "$0"; need no-such-command', pathOf("scripts/setup.sh")],
    { encoding: "utf8", env: { PATH: `${folder}:${process.env.PATH}` } },
  );
  return { status, stderr, calls: readFileSync(`${folder}/calls`, "utf8").trim().split("\n") };
}

test("the set-up waits for apt's locks, and for nothing else", () => {
  const held = (lock) => `E: Could not get lock ${lock}. It is held by process 7 (apt-get)`;
  const dpkg = held("/var/lib/dpkg/lock-frontend");
  const busy = needWith("busy", [held("/var/lib/apt/lists/lock"), "", dpkg, dpkg]);
  assert.deepEqual(busy.calls, ["update", "update", "install", "install", "install"]);
  assert.match(busy.stderr, /Waiting for another process/);
  assert.equal(busy.status, 0);

  const broken = needWith("broken", ["", "E: Unable to locate package no-such-command"]);
  assert.deepEqual([broken.status, broken.calls], [1, ["update", "install"]]);
  assert.match(broken.stderr, /Unable to locate.*apt-get failed/s);
});

test("npm version writes every copy of the version, and they agree now", () => {
  const files = ["package-lock.json", "CITATION.cff", "core/include/beamfork/beamfork.h"];
  const cwd = `${work}/release`;
  for (const file of [...files, "package.json", "scripts/version.js"]) {
    cpSync(pathOf(file), `${cwd}/${file}`);
  }
  const versions = () =>
    ["package.json", ...files].map(
      (file) => /\b(?:BF_VERSION|(?<!-)version)"?:? "?([\d.]+)/.exec(read(file))[1],
    );
  const read = (file) => readFileSync(`${cwd}/${file}`, "utf8");
  assert.equal(new Set(versions()).size, 1);
  run("npm", ["version", "7.8.9", "--no-git-tag-version"], { cwd });
  assert.deepEqual(versions(), Array(4).fill("7.8.9"));
});

test("with no bash, as on Windows, prepare lets npm install the tools, and says how to pack", () => {
  const prepare = (npm_command) =>
    spawnSync(process.execPath, [pathOf("scripts/prepare.js")], {
      cwd: work,
      encoding: "utf8",
      env: { PATH: work, INIT_CWD: work, npm_command },
    });
  assert.equal(prepare("ci").status, 0);
  const { status, stderr } = prepare("pack");
  assert.equal(status, 1);
  assert.match(stderr, /needs bash.*WSL/);
});
