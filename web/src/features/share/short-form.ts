/** A link to a built-in example names it, and leaves out what the example already holds. */

import type { Scenario } from "../../../../wasm/scenario.ts";
import { withExample } from "../../formats/link/with-example.ts";
import {
  type Change,
  type Examples,
  exampleNamed,
  expandChange,
  same,
  storedScenes,
  withScenes,
} from "../../state/scenes.ts";
import { isRecord } from "../../state/shape.ts";

const BULKY_FIELDS = ["graph", "demands", "title", "description", "talk"];

/** `inherited` is what holds for a field that `fields` lacks. Null marks a field that is absent. */
function withoutExample(fields: Change, inherited: Change, examples: Examples): Change {
  const example = exampleNamed(fields.example, examples) as Change | undefined;
  if (!example || !same(example.graph, fields.graph)) return fields;
  const short = { ...fields };
  for (const field of Object.keys(example)) {
    if (short[field] === undefined) short[field] = inherited[field] ?? null;
  }
  for (const field of BULKY_FIELDS) if (same(example[field], short[field])) delete short[field];
  return short;
}

function mapChanges(source: Change, convert: (change: Change) => Change): Change {
  const scenes = storedScenes(source).map((scene) =>
    isRecord(scene) && isRecord(scene.change) ? { ...scene, change: convert(scene.change) } : scene,
  );
  return scenes.length ? withScenes(source, scenes) : source;
}

export function shorten(scenario: Scenario, examples: Examples): object {
  const { talk, ...inherited } = scenario;
  return mapChanges(withoutExample({ ...scenario }, {}, examples), (change) =>
    change.example === scenario.example ? change : withoutExample(change, inherited, examples),
  );
}

/** The fields in which a scenario differs from its built-in example, if it has one. */
export function departures(scenario: Scenario, examples: Examples): string[] | undefined {
  const example = exampleNamed(scenario.example, examples);
  if (!example) return undefined;
  const fields = Object.keys({ ...example, ...scenario }) as (keyof Scenario)[];
  return fields.filter((field) => field !== "example" && !same(example[field], scenario[field]));
}

export function expand(value: unknown, examples: Examples): unknown {
  if (!isRecord(value)) return value;
  const whole = withExample(value, examples);
  return mapChanges(whole, (change) => expandChange(whole, change, examples));
}
