import assert from "node:assert/strict";
import { test } from "node:test";
import { importNetwork, writeGraphML } from "../../../web/src/formats/index.ts";

const TABLE = "from,to,km,slots\na,b,3,8\nb,a,3,6\nb,c,4,\nc,d,5,4\nc,d,9,40";
const read = (text, options) => importNetwork(text, { capacities: "slots", ...options }).scenario;
const capacitiesOf = ({ graph }) => graph.links.map(({ capacity }) => capacity);

test("capacities are offered, and taken only on request", () => {
  const { scenario, capacities } = importNetwork(TABLE);
  assert.deepEqual(capacities, [{ name: "slots", label: "slots (4 to 40, on 4 links)" }]);
  assert.doesNotMatch(JSON.stringify(scenario), /capacity/);
  assert.deepEqual([read(TABLE).version, read(TABLE).model], [2, { capacity: 4 }]);
  assert.deepEqual(capacitiesOf(read(TABLE)), [6, undefined, 4]);
  assert.deepEqual(capacitiesOf(read(TABLE, { directed: true })), [8, 6, undefined, 4]);
});

test("GraphML keeps capacities", () => {
  const scenario = read(TABLE);
  assert.deepEqual(importNetwork(writeGraphML(scenario.graph, scenario)).scenario, scenario);
});

test("a capacity that is 0, negative or unreadable is refused at its line", () => {
  const causes = { 0: /must be above 0/, "-2": /is negative/, "7x": /is not a number/ };
  for (const [cell, message] of Object.entries(causes)) {
    assert.throws(() => read(TABLE.replace("5,4", `5,${cell}`)), { line: 5, message });
  }
  const early = TABLE.replace("3,8", "3,about 8");
  for (const options of [{}, { capacities: undefined, weight: "slots" }])
    assert.throws(() => read(early, options), { line: 2, message: /is not a number/ });
  assert.throws(() => read(TABLE, { capacities: "gbps" }), /choose from "slots"/);
});
