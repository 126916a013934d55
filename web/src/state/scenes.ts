/** A talk as data. A scene is the scenario with the fields of its `change` in place of its own. */

import type { Scenario } from "../../../wasm/scenario.ts";
import { withModel } from "../text/model.ts";
import { asScenario, isRecord } from "./shape.ts";

export type Examples = Record<string, Scenario>;

/** Fields of a scenario; null removes one. */
export type Change = Record<string, unknown>;

export interface Scene {
  caption: string;
  /** For a damaged scene, the talk's own scenario. */
  scenario: Scenario;
  /** The only parts of the page to show beside its pictures. */
  shows?: string[];
  /** Why it cannot be shown. */
  damage?: string;
}

export const same = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b);

export function exampleNamed(name: unknown, examples: Examples): Scenario | undefined {
  return typeof name === "string" && Object.hasOwn(examples, name) ? examples[name] : undefined;
}

export const talkOf = ({ talk }: { talk?: unknown }): Record<string, unknown> =>
  isRecord(talk) ? talk : {};

/** The scenes as they are stored. They may come from any link, so each is checked where it is read. */
export function storedScenes(source: { talk?: unknown }): unknown[] {
  const { scenes } = talkOf(source);
  return Array.isArray(scenes) ? scenes : [];
}

export function withScenes<T extends object>(source: T, scenes: unknown[]): T {
  return { ...source, talk: { ...talkOf(source), scenes } };
}

export function applyChange(base: object, change: object): Scenario {
  const fields = Object.entries({ ...base, ...change });
  const kept = fields.filter(([field, value]) => field !== "talk" && (value ?? null) !== null);
  return Object.fromEntries(kept) as unknown as Scenario;
}

/** The least that turns one scenario into another. */
export function changeBetween(base: object, scene: object): Change {
  const [from, to] = [base as Change, scene as Change];
  const differs = (field: string) => !same(from[field] ?? null, to[field] ?? null);
  // An example that is named without a graph would bring all its own fields.
  const namesExample = to.example !== undefined && differs("example");
  const fields = Object.keys({ ...from, ...to }).filter(
    (field) => field !== "talk" && (differs(field) || (field === "graph" && namesExample)),
  );
  return Object.fromEntries(fields.map((field) => [field, to[field] ?? null]));
}

/** Whether the change names another built-in example in place of a graph, as a link may. */
export const isShortChange = (base: { example?: unknown }, change: Change): boolean =>
  typeof change.example === "string" &&
  change.example !== base.example &&
  change.graph === undefined;

/** Spells out a short change. One whose example is unknown stays as it is. */
export function expandChange(base: object, change: Change, examples: Examples): Change {
  const example = isShortChange(base, change) && exampleNamed(change.example, examples);
  return example ? changeBetween(base, applyChange(base, { ...example, ...change })) : change;
}

function scenarioOf(source: Scenario, stored: unknown, examples: Examples): Scenario {
  if (!isRecord(stored)) throw new Error("It must be an object with a caption and a change.");
  const { change = {} } = stored;
  if (!isRecord(change)) throw new Error("Its change must be an object.");
  const whole = expandChange(source, change, examples);
  if (isShortChange(source, whole)) {
    throw new Error(`This copy of Beamfork has no example named ${JSON.stringify(whole.example)}.`);
  }
  const scenario = asScenario(applyChange(source, whole));
  // The version follows the model, also where the change does not say so.
  const follows = "model" in whole && !("version" in whole);
  return follows ? withModel({ ...scenario, version: 2 }, {}) : scenario;
}

export function readScenes(source: Scenario, examples: Examples): Scene[] {
  // Layouts and answers are kept by a graph's identity, so equal graphs become one.
  const graphs = [source.graph];
  return storedScenes(source).map((stored) => {
    const caption = isRecord(stored) && typeof stored.caption === "string" ? stored.caption : "";
    try {
      const scenario = scenarioOf(source, stored, examples);
      const known = graphs.includes(scenario.graph)
        ? scenario.graph
        : graphs.find((graph) => same(graph, scenario.graph));
      if (!known) graphs.push(scenario.graph);
      const { shows } = stored as Change;
      return {
        caption,
        scenario: { ...scenario, graph: known ?? scenario.graph },
        ...(Array.isArray(shows) && { shows: shows.filter((part) => typeof part === "string") }),
      };
    } catch (error) {
      return { caption, scenario: applyChange(source, {}), damage: (error as Error).message };
    }
  });
}
