import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import * as fc from "fast-check";
import { readExamples } from "../../../web/build-steps/examples.ts";
import { expand, shorten } from "../../../web/src/features/share/short-form.ts";
import { plainFragment } from "../../../web/src/formats/link/fragment.ts";
import { changeBetween, readScenes, withScenes } from "../../../web/src/state/scenes.ts";

const examples = readExamples(fileURLToPath(new URL("../../../examples", import.meta.url)));
const named = (name) => ({ ...examples[name], example: name });
const throughJson = (value) => JSON.parse(JSON.stringify(value));
const talkOf = (base, shown) =>
  withScenes(
    base,
    shown.map((scene) => ({ caption: "", change: changeBetween(base, scene) })),
  );

const absentOr = (...values) => fc.constantFrom(undefined, ...values);
/** An example with some fields changed, removed or taken from another. */
const anyScenario = fc
  .tuple(
    fc.constantFrom("europe", "joint-routing", "greedy-trap", "waxman-200"),
    fc.record(
      {
        k: absentOr(0, 2, 3),
        routing: absentOr("joint", "shortest-path"),
        greedy: absentOr(true, false),
        title: absentOr(examples.europe.title),
        example: absentOr("europe"),
        graph: fc.constant(examples.abilene.graph),
        view: absentOr({ mode: "compare" }, { pane: 0 }),
      },
      { requiredKeys: [] },
    ),
  )
  .map(([name, fields]) => throughJson({ ...named(name), ...fields }));

test("any scenes come back whole from a file and from a link", () => {
  const scenes = fc.array(anyScenario, { minLength: 1, maxLength: 4 });
  const property = fc.property(anyScenario, scenes, (base, shown) => {
    const talk = throughJson(talkOf(base, shown));
    const linked = expand(throughJson(shorten(talk, examples)), examples);
    assert.deepEqual(linked, talk);
    assert.deepEqual(
      readScenes(linked, examples).map(({ scenario }) => scenario),
      shown,
    );
  });
  fc.assert(property, { seed: 12, numRuns: 300 });
});

test("a scene stores only what differs, with null for what it lacks", () => {
  const { greedy, ...scene } = { ...throughJson(named("greedy-trap")), k: 1 };
  assert.deepEqual(changeBetween(named("greedy-trap"), scene), { k: 1, greedy: null });
});

test("the built-in talk, once edited, still fits a QR code with room to spare", () => {
  const edited = withScenes(named("tour"), examples.tour.talk.scenes.toReversed());
  assert.ok(plainFragment(JSON.stringify(shorten(edited, examples))).length < 1400);
});

test("a scene may name another example in place of its graph", () => {
  const talk = withScenes(named("europe"), [{ change: { example: "abilene", k: 5 } }]);
  assert.deepEqual(readScenes(talk, examples)[0].scenario, { ...named("abilene"), k: 5 });
});

test("a scene that sets the model is of version 2", () => {
  const talk = withScenes(named("europe"), [{ change: { model: { directed: true } } }]);
  assert.equal(readScenes(talk, examples)[0].scenario.version, 2);
});

test("scenes on equal networks share one, so that it is laid out once", () => {
  const talk = throughJson(talkOf(named("europe"), [named("abilene"), named("abilene")]));
  const [first, second] = readScenes(talk, examples);
  assert.equal(first.scenario.graph, second.scenario.graph);
});

test("a damaged scene says why, keeps its place in a link, and spares the others", () => {
  const faults = [
    [null, /must be an object/],
    [{ change: [] }, /change must be an object/],
    [{ change: { k: -1 } }, /k \(-1\)/],
    [{ change: { graph: null } }, /graph must be/],
    [{ change: { example: "atlantis" } }, /no example named "atlantis"/],
  ];
  const talk = withScenes(named("europe"), [
    ...faults.map(([scene]) => scene),
    { caption: "Sound" },
  ]);
  assert.deepEqual(expand(throughJson(shorten(talk, examples)), examples), talk);
  const scenes = readScenes(talk, examples);
  for (const [i, [, cause]] of faults.entries()) assert.match(scenes[i].damage, cause);
  assert.deepEqual(scenes.at(-1), { caption: "Sound", scenario: named("europe") });
});
