/** Cases with drops or a reach that were once answered wrongly. Most hold a public network. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { dataMissing, dataUrl } from "../support/public-data.js";
import { interruptCommand } from "../wasm/support/builds.js";
import { excess, leastKOf, solve } from "../wasm/support/consistency.js";

const fileOf = (name) => fileURLToPath(dataUrl(`cases/equipment/${name}.json`));
const read = (name) => JSON.parse(readFileSync(fileOf(name), "utf8"));

describe("the collected equipment cases", { skip: dataMissing("cases/equipment/") }, () => {
  const enough = {
    "leastk-kdl-one-demand": 7,
    "leastk-cogentc-212": 18,
    "leastk-kdl-5-demands": 5,
  };
  for (const [name, k] of Object.entries(enough)) {
    test(`${name}: the least k is at most ${k}, and that k solves`, () => {
      const least = leastKOf(solve({ ...read(name), k: 0 }));
      assert.ok(least <= k, `it is ${least}`);
      assert.equal(solve({ ...read(name), k }).error, undefined);
    });
  }

  test("leastk-kdl-tree: the least k is 14, proved", () => {
    const { error } = solve({ ...read("leastk-kdl-tree"), k: 0 });
    assert.deepEqual([error.leastK, error.leastKBound], [14, 14]);
  });

  test("k0-unproved-kdl: it is proved that k = 0 has no plan", () => {
    const { error } = solve(read("k0-unproved-kdl"));
    assert.ok(error.proved && error.leastKBound >= 1, error.message);
  });

  test("cogentco-broadcast: a saving rests on a plan, and its own routers are as good", () => {
    const scenario = read("cogentco-broadcast");
    const { load, diffusing, savings } = solve(scenario);
    const placed = (placement) => solve({ ...scenario, placement, k: 0 }).load;
    assert.ok(excess(placed(diffusing), load) <= 0);
    // Which routers are chosen depends on the search, so the saving is judged by evaluating.
    const largest = savings.indexOf(Math.max(...savings));
    for (const at of new Set([7, largest].filter((at) => at >= 0))) {
      const stated = savings[at] === null ? null : load + savings[at];
      const without = placed(diffusing.toSpliced(at, 1));
      assert.ok(Math.abs(excess(stated, without, load)) <= 1, `${stated} against ${without}`);
    }
  });

  test("ctrl-c-kdl: Ctrl-C gives a cancelled result, or says that it was cancelled", async () => {
    const { stdout, stderr } = await interruptCommand(["solve", "--json", fileOf("ctrl-c-kdl")]);
    assert.ok(JSON.parse(stdout).cancelled || /cancelled/.test(stderr), stderr);
    assert.doesNotMatch(stderr, /too large/);
  });
});
