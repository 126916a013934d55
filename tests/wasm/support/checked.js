/** Passes results through `beamfork check`. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

let folder;

/** Runs `command check ...args RESULT`. The result is a file, as the scenario may be the input. */
export function runCheck(command, args, input, result) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), "beamfork-check-"));
    process.on("exit", () => rmSync(folder, { recursive: true }));
  }
  const file = join(folder, "result.json");
  writeFileSync(file, result);
  return spawnSync(command, ["check", ...args, file], { input, encoding: "utf8" });
}

/** A check takes a process, and some tests get one answer thousands of times. */
const passed = new Set();

function assertValid(command, args, input, answer) {
  if (!/^\{"(load|recommended)"/.test(answer)) return;
  const key = createHash("sha1")
    .update(`${args}`)
    .update(input ?? "")
    .update(answer.trimEnd())
    .digest("hex");
  if (passed.has(key)) return;
  const { status, stderr } = runCheck(command, args, input, answer);
  assert.equal(status, 0, stderr);
  passed.add(key);
}

/** Checks what a run of the command has printed, if that is a result or advice. */
export function checkOutput(command, args, input, stdout) {
  const isPrice = (arg) => /^--(router|load)-price/.test(arg);
  const isValue = (at) => isPrice(args[at - 1]) && !args[at - 1].includes("=");
  const own = args.filter((arg, at) => at > 0 && arg !== "--json" && !isPrice(arg) && !isValue(at));
  assertValid(command, own, input, stdout);
}

/** The same engine, which also checks every result and all advice that it returns. */
export function checking(command, engine) {
  const checked = (request, answer) => {
    assertValid(command, ["-"], JSON.stringify(request), JSON.stringify(answer));
    return answer;
  };
  return {
    ...engine,
    solve: (scenario, listener) => checked(scenario, engine.solve(scenario, listener)),
    advise: (scenario, listener) => checked(scenario, engine.advise(scenario, listener)),
    call: (name, request, listener) => checked(request, engine.call(name, request, listener)),
    callText(name, request, listener) {
      const answer = engine.callText(name, request, listener);
      assertValid(command, ["-"], request, answer);
      return answer;
    },
  };
}
