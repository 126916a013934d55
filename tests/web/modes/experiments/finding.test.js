import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { FIGURE_NOTES, reasonFor } from "../../../../web/src/modes/experiments/discrepancies.ts";
import { findingOf } from "../../../../web/src/modes/experiments/finding.ts";
import { engine } from "../explain/support.js";

const run = (settings) =>
  engine.call("experiment", { experiment: { precision: 0.2, maxRouters: 4, ...settings } });
const report = run({ figures: [6, 7, 8, 9, 10, 11, 12] });

test("the finding agrees with the two curves, whichever is lower", () => {
  const lighterTrees = run({ figures: [9, 10], routers: 12 });
  for (const [{ figures, settings }, finding, word] of [
    [report, findingOf(report), "less"],
    [lighterTrees, findingOf(lighterTrees), "more"],
  ]) {
    const [shp, stt] = [9, 10].map(
      (wanted) =>
        figures
          .find(({ number }) => number === wanted)
          .series.find(({ name }) => name === "with-routers")
          .points.find(({ x }) => x === settings.routers).mean,
    );
    const [, share, said] = /shortest paths carry ([\d.]+)% (\w+) load/.exec(finding);
    assert.equal(said, word);
    assert.equal(shp < stt, word === "less");
    assert.ok(Math.abs(share - 100 * Math.abs(shp / stt - 1)) <= 0.5);
  }
  assert.ok(findingOf(report).endsWith(`about ${Math.round(report.crossing.mean)} destinations.`));
});

test("while nothing is known, the finding is the question", () => {
  assert.match(findingOf({ ...report, advice: undefined, finished: false }), /^Which.*\?$/);
});

test("every number of the paper's has a reason, whose figures are the manual's", () => {
  const manual = readFileSync(new URL("../../../../docs/experiments.md", import.meta.url), "utf8");
  const numbersIn = (text) => text.match(/\d+(?:\.\d+)?%?/g) ?? [];
  const known = new Set(numbersIn(manual));
  const far = { mean: -2, low: -3, high: -1 };
  const reasons = report.claims.map((claim) => reasonFor({ ...claim, ours: far }, report.settings));
  assert.equal(reasons.length, 12);
  for (const reason of [...reasons, ...Object.values(FIGURE_NOTES)]) {
    assert.doesNotMatch(reason, /^Unexplained\.$|^Agrees/);
    assert.deepEqual(
      numbersIn(reason).filter((number) => !known.has(number)),
      [],
    );
  }
});

test("no reason is given before there is an interval, or for a number inside it", () => {
  const claim = report.claims.find(({ figure }) => figure === 8);
  const withOurs = (low, high, stt = "distance-network") =>
    reasonFor({ ...claim, ours: { mean: low, low, high } }, { stt });
  assert.equal(withOurs(null, null), undefined);
  assert.match(withOurs(17, 19), /^Agrees/);
  assert.match(withOurs(29, 32, "takahashi-matsuyama"), /another routing/);
});
