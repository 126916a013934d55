import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { applyPatch, patchBetween } from "../../../../web/src/features/share/patch.ts";
import { SavedScenario } from "../../../../web/src/features/share/saved-scenario.ts";
import { EXAMPLES } from "../../../../web/src/formats/link/examples.ts";
import { LinkError } from "../../../../web/src/formats/link/failures.ts";
import { decodeFragment } from "../../../../web/src/formats/link/fragment.ts";
import { readScenes } from "../../../../web/src/state/scenes.ts";

const throughJson = (value) => value && JSON.parse(JSON.stringify(value));

/** Few keys and values, so that two of them have much in common. */
const { value: similar } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, 2, "a", null, false),
    fc.array(tie("value"), { maxLength: 6 }),
    fc
      .array(fc.tuple(fc.constantFrom("graph", "0", "1+", "__proto__"), tie("value")), {
        maxLength: 3,
      })
      .map(Object.fromEntries),
  ),
}));

test("a patch turns any value into any other", () => {
  fc.assert(
    fc.property(similar, similar, fc.array(similar, { maxLength: 3 }), (from, to, graphs) => {
      assert.deepEqual(applyPatch(from, throughJson(patchBetween(from, to, graphs)), graphs), to);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("any value taken as a patch gives JSON or is refused", () => {
  fc.assert(
    fc.property(similar, similar, (from, patch) => {
      try {
        const value = applyPatch(from, patch, [from]);
        assert.deepEqual(throughJson(value), value);
      } catch (error) {
        assert.ok(error instanceof LinkError, error);
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
  assert.throws(() => applyPatch([], { "0+": new Array(1000).fill([0, {}]) }, [{}]), /damaged/);
});

const { graph, demands } = EXAMPLES.europe;
const scenes = [
  { caption: "None", change: { k: 0 } },
  { caption: "Elsewhere", change: { ...EXAMPLES.abilene, view: { mode: "compare" } } },
];
const talk = { ...EXAMPLES.europe, talk: { scenes } };
const saved = new SavedScenario(JSON.stringify(talk), {});

function opened(page, fragment) {
  const { base, value } = decodeFragment(fragment);
  return page.patched(base, value);
}

test("a scene or a small change to a saved page makes a link of a few characters", () => {
  const [, elsewhere] = readScenes(talk, {}).map(({ scenario }) => scenario);
  const [demand] = demands;
  const cut = { ...graph, links: graph.links.toSpliced(20, 1) };
  const withScene = (scene) => ({ ...talk, talk: { scenes: scenes.toSpliced(1, 0, scene) } });
  for (const [scenario, most] of [
    [elsewhere, 25],
    [{ ...elsewhere, k: 5 }, 32],
    [{ ...talk, k: 5 }, 32],
    [{ ...talk, demands: [{ ...demand, destinations: demand.destinations.slice(1) }] }, 45],
    [{ ...talk, graph: cut }, 45],
    [withScene({ caption: "Cut", change: { graph: cut } }), 90],
  ]) {
    const fragment = saved.fragmentOf(scenario);
    assert.deepEqual(opened(saved, fragment), scenario);
    assert.ok(fragment.length <= most, fragment);
  }
  assert.equal(saved.fragmentOf(throughJson(talk)), saved.unchanged);
});

test("a link of changes is refused by a page that holds anything else", () => {
  const other = new SavedScenario(JSON.stringify({ ...talk, title: "Next year's" }), {});
  assert.throws(() => opened(other, saved.fragmentOf({ ...talk, k: 5 })), /has been replaced/);
});
