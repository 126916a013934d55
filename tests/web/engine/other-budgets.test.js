import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as settled } from "node:timers/promises";
import { solveAmongBudgets, solvedAmongBudgets } from "../../../web/src/engine/other-budgets.ts";
import { engine, example } from "../modes/explain/support.js";

function solver() {
  const asked = [];
  const call = async (_, request, { signal }) => {
    signal?.throwIfAborted();
    asked.push(request.k);
    return engine.solve(request);
  };
  return { asked, call };
}

async function visit(scenario, by, ...budgets) {
  for (const k of budgets) {
    await solveAmongBudgets({ ...scenario, k }, by, {});
    await settled();
  }
}

test("once the budget has moved, every other is ready, for that problem alone", async () => {
  const [scenario, by] = [example("europe"), solver()];
  await visit(scenario, by, 3);
  assert.deepEqual(by.asked, [3]);
  await visit(scenario, by, 4, 9, 0);
  assert.equal(new Set(by.asked).size, by.asked.length);
  for (const k of [0, 7, 32]) {
    assert.deepEqual(solvedAmongBudgets({ ...scenario, k }, by), engine.solve({ ...scenario, k }));
  }
  for (const change of [{ metric: "weight" }, { placement: ["ROM"] }, { countSource: true }]) {
    assert.equal(solvedAmongBudgets({ ...scenario, ...change }, by), undefined);
  }
});

test("nothing is solved unasked for a search, or after an abort", async () => {
  const [scenario, by] = [example("europe"), solver()];
  await visit({ ...scenario, routing: "joint" }, by, 1, 2);
  await visit(scenario, by, 3);
  const abort = new AbortController();
  const answer = solveAmongBudgets({ ...scenario, k: 4 }, by, { signal: abort.signal });
  abort.abort();
  await answer;
  await settled();
  assert.deepEqual(by.asked, [1, 2, 3, 4]);
});
