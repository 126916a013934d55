// Frozen: written against the npm package of the second and third releases.

import { type Imported, importNetwork, loadEngine, type Result, type Scenario } from "beamfork";
import { proposeRequest, writeGraphML } from "beamfork/formats";

export async function main(): Promise<unknown[]> {
  const engine = await loadEngine();
  const imported: Imported = importNetwork("a b\nb c\nb d", { directed: true });
  const demands = [{ source: "a", destinations: ["c", "d"] }];
  const scenario: Scenario = { ...imported.scenario, demands, k: 1 };
  const result: Result = engine.solve(scenario);
  const loads: (number | null)[] = result.curve;
  return [loads, result.busiestLink?.circuits, typeof proposeRequest, typeof writeGraphML];
}
