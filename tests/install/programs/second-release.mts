// Frozen: written against the second release, where a model could leave a budget with no plan.

import {
  createEngine,
  type Engine,
  type Model,
  type ProgressListener,
  type Result,
  type Scenario,
} from "beamfork/engine";

const graph = {
  nodes: ["a", "b", "c"].map((id) => ({ id })),
  links: [
    { source: "a", target: "b" },
    { source: "b", target: "c" },
  ],
};
const demands = [{ source: "a", destinations: ["c"] }];
const leastK = (result: Result): number => result.curve.lastIndexOf(null) + 1;
const known = (loads: Result["curve"]): number[] =>
  loads.filter((load): load is number => load !== null);
const solve = (engine: Engine, scenario: Scenario, model?: Model) =>
  engine.solve({ ...scenario, model });

const listener: ProgressListener = ({ best }) =>
  best()?.curveBounds.includes(null) ? "cancel" : undefined;

export async function main(wasm: Uint8Array<ArrayBuffer>): Promise<unknown[]> {
  const engine = await createEngine(wasm);
  const scenario: Scenario = { graph, demands, k: 1 };
  scenario.version = 2;
  scenario.model = { reach: 1 };
  const literal = engine.solve({ version: 2, model: { reach: 1 }, graph, demands, k: 1 }, listener);
  // @ts-expect-error: under a model, a load must be checked for null.
  const unchecked: number[] = literal.curve;
  const plain: Result = engine.solve({ graph, demands, k: 1 });
  const edited: Result = { ...plain, curve: [null, 2], savings: [null] };
  return [
    unchecked,
    [literal, plain, edited, engine.solve(scenario)].map(leastK),
    known(solve(engine, scenario, scenario.model).curve),
    engine.solve(JSON.parse(JSON.stringify(scenario))).savings.includes(null),
  ];
}
