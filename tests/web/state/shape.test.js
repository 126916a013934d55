import assert from "node:assert/strict";
import { test } from "node:test";
import { readScenes } from "../../../web/src/state/scenes.ts";
import { asScenario } from "../../../web/src/state/shape.ts";

const graph = { nodes: [], links: [] };

test("a price in the view opens as a router's price", () => {
  const opened = asScenario({ graph, view: { price: 0, mode: "edit" } });
  assert.deepEqual(opened, { graph, prices: { router: 0 }, view: { mode: "edit" } });
  for (const price of [-1, "5"])
    assert.equal(asScenario({ graph, view: { price } }).prices, undefined);
  const prices = { router: 2, load: 3 };
  assert.deepEqual(asScenario({ graph, prices, view: { price: 7 } }).prices, prices);
});

test("each scene of an old talk keeps the price that it had", () => {
  const changes = [{ k: 1 }, { view: { price: 7 } }, { view: { mode: "edit" } }, { view: null }];
  const talk = { scenes: changes.map((change) => ({ caption: "", change })) };
  const pricesIn = (view) =>
    readScenes(asScenario({ graph, view, talk }), {}).map(
      ({ scenario }) => scenario.prices?.router,
    );
  assert.deepEqual(pricesIn({ price: 5 }), [5, 7, undefined, undefined]);
  assert.deepEqual(pricesIn({}), [undefined, 7, undefined, undefined]);
});
