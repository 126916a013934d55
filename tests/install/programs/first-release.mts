// Frozen: written against the first release, where no load was ever null.

import {
  createEngine,
  type Engine,
  EngineError,
  type Progress,
  type ProgressListener,
  type Result,
  type Scenario,
} from "beamfork/engine";

interface Study extends Scenario {
  author?: string;
}

const graph = { waxman: { nodes: 20 } };
const demands = [{ source: 0, destinations: [5, 6, 7, 11, 16] }];
const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
const saved = (result: Result): number => sum(result.savings) + (result.greedy?.load ?? 0);
const solve = (engine: Engine, scenario: Scenario): number[] => engine.solve(scenario).curve;

const listener: ProgressListener = (progress: Progress) =>
  sum(progress.best()?.curve ?? []) < 0 ? "cancel" : undefined;

export async function main(wasm: Uint8Array<ArrayBuffer>): Promise<unknown[]> {
  const engine = await createEngine(wasm);
  const study: Study = { version: 1, graph, demands, k: 2, greedy: true };
  const literal = engine.solve({ graph, demands, k: 2 }, ({ best }) =>
    best()?.curve.some((load) => load < 0) ? "cancel" : undefined,
  );
  const named: Result = engine.solve(study, listener);
  const parsed = engine.solve(JSON.parse(JSON.stringify(study)));
  const wrapped: Engine = {
    ...engine,
    solve: (scenario: Scenario, onProgress?: ProgressListener) =>
      engine.solve(scenario, onProgress),
  };
  const answers: ReturnType<Engine["solve"]>[] = [literal, named, parsed];
  let code = "";
  try {
    // @ts-expect-error: a misspelt field is caught.
    engine.solve({ graph, demands, rotuing: "joint" });
  } catch (error) {
    if (error instanceof EngineError) code = error.code;
  }
  return [
    answers.map(({ curve }) => Math.min(...curve) === literal.load),
    sum(parsed.curve) === sum(solve(wrapped, { ...study, routing: "shortest-path" })),
    saved(named) > sum(literal.savings),
    code !== "",
  ];
}
