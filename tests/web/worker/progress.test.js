import assert from "node:assert/strict";
import { test } from "node:test";
import { progressReporter } from "../../../web/src/worker/progress.ts";

/** The times at which the page gets a plan, in five seconds of a search with these loads. */
function planTimes(loadAt) {
  let now = 0;
  const times = [];
  const report = progressReporter(
    ({ best }) => best && times.push(now),
    () => now,
  );
  for (; now < 5000; now += 10)
    report({ done: 0, best: () => loadAt(now) && { load: loadAt(now) } });
  return times;
}

test("the first plan goes to the page at once, and an unchanged one seldom", () => {
  assert.deepEqual(
    planTimes(() => 9),
    [120, 1200, 2280, 3360, 4440],
  );
  assert.equal(planTimes((now) => (now < 300 ? undefined : 9))[0], 360);
});

test("a lighter plan follows promptly, but a stream of them is thinned", () => {
  assert.equal(planTimes((now) => (now < 600 ? 9 : 8))[1], 600);
  const times = planTimes((now) => 9000 - now);
  assert.ok(times.length < 20 && times.every((time, i) => time - (times[i - 1] ?? 0) <= 600));
});
