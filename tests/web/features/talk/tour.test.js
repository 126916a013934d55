/** The built-in talk says only what the engine does. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { createEngine } from "../../../../wasm/engine.ts";

const read = (path) => readFileSync(new URL(`../../../../${path}`, import.meta.url));
const engine = await createEngine(read("build/wasm/beamfork.wasm"));
const tour = JSON.parse(read("examples/tour-2.json"));

const scenes = tour.talk.scenes.map(({ caption, change }) => {
  const scenario = { ...tour, ...change };
  return { caption, scenario, result: engine.solve(scenario) };
});

const sceneThatSays = (words) => scenes.find(({ caption }) => caption.includes(words));

test("every number in a caption is the engine's", () => {
  const load = ({ result }) => [result.load];
  const none = () => [];
  const claims = [
    ({ scenario, result }) => [
      result.demands[0].circuits.length,
      scenario.demands[0].destinations.length,
      result.load,
    ],
    load,
    load,
    none,
    ({ result }) => [result.baselineLoad, result.load],
    ({ result }) => [result.greedy.load],
    // The branch at F is what D sends on.
    ({ scenario }) => {
      const demands = [{ source: "D", destinations: ["H", "I", "J"] }];
      return [[], ["F"]].map((placement) => engine.solve({ ...scenario, demands, placement }).load);
    },
    load,
    load,
    none,
    none,
  ];
  assert.deepEqual(
    scenes.map(({ caption }) => (caption.match(/\d+/g) ?? []).map(Number)),
    claims.map((claim, i) => claim(scenes[i])),
  );
});

test("the routers that the captions name are the ones placed", () => {
  assert.deepEqual(sceneThatSays("One at Warsaw").result.diffusing, ["WAW"]);
  assert.equal(sceneThatSays("Three routers").result.diffusing.length, 3);
  assert.deepEqual(sceneThatSays("last two forks").result.diffusing.toSorted(), ["F", "G"]);
  const { scenario, result } = sceneThatSays("best single router, C,");
  assert.deepEqual(engine.solve({ ...scenario, k: 1 }).diffusing, ["C"]);
  assert.ok(result.greedy.diffusing.includes("C") && !result.diffusing.includes("C"));
});

test("every scene is proved optimal, and the engine has no warning about a talk", () => {
  for (const { result } of scenes) assert.deepEqual([result.optimal, result.warnings], [true, []]);
});
