import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { createEngine } from "../../wasm/engine.ts";
import { readExamples } from "../../web/build-steps/examples.ts";

const pathOf = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const examples = readExamples(pathOf("examples"));
const engine = await createEngine(readFileSync(pathOf("build/wasm/beamfork.wasm")));

/** Links name these examples, so a released one never changes. Add a new file instead. */
const FROZEN = {
  abilene: "8db1abd6c0ad287c",
  europe: "3cfb04c58e0c77d3",
  "greedy-trap": "933961b1440d3c42",
  nsfnet: "567b2ca4153dd527",
  "paper-figure": "21537a94fdf93d29",
  "waxman-200": "70d1635aac411e1b",
  "joint-routing": "7cd228e3475dcb10",
  "steiner-tree": "5e69b250da4c2ce8",
  "shared-routers": "294461dd25250b65",
  tour: "1f31bf0ff1d6ba7f",
  "tour-2": "5d4262489466b127",
  "drop-and-continue": "96fe36799905cf6c",
  "one-way-ring": "519b5cfd284b7ff3",
  "optical-reach": "b9243f876420c801",
  "real-limits": "63a669b9f81b09bd",
};

test("every example is pinned, and still has the content that links refer to", () => {
  const digest = (value) => createHash("sha256").update(JSON.stringify(value)).digest("hex");
  const digests = Object.entries(examples).map(([name, value]) => [
    name,
    digest(value).slice(0, 16),
  ]);
  assert.deepEqual(Object.fromEntries(digests), FROZEN);
});

test("every example has a title and a description", () => {
  for (const { title, description } of Object.values(examples)) assert.ok(title && description);
});

test("the paper's example places C and F, and then uses each link once", () => {
  const { diffusing, demands } = engine.solve(examples["paper-figure"]);
  assert.deepEqual(diffusing.toSorted(), ["C", "F"]);
  assert.ok(demands[0].arcs.every(({ circuits }) => circuits === 1));
});

test("the greedy example is as its description says", () => {
  const scenario = examples["greedy-trap"];
  const { diffusing, load, greedy } = engine.solve(scenario);
  assert.deepEqual(engine.solve({ ...scenario, k: 1 }).diffusing, ["C"]);
  assert.deepEqual([diffusing.toSorted(), load, greedy.load], [["F", "G"], 14, 16]);
});

test("the examples of the model's switches are as their descriptions say", () => {
  const [plain, dropping] = [examples.europe, examples["drop-and-continue"]].map((scenario) =>
    engine.solve({ ...scenario, k: 2 }),
  );
  assert.deepEqual([plain.curve[0], dropping.curve[0]], [68, 37]);
  assert.notDeepEqual(dropping.diffusing, plain.diffusing);
  const { arcs } = engine.solve(examples["one-way-ring"]).demands[0];
  assert.equal(arcs.find(({ to }) => to === "LAX").from, "HOU");
  assert.throws(() => engine.solve({ ...examples["optical-reach"], k: 3 }), { leastK: 4 });
  assert.throws(() => engine.solve({ ...examples["real-limits"], k: 3 }), { leastK: 4 });
});
