/** Fan-out, delay bound and capacities: gaps and times where they bind. */

import { engine } from "./support/joint-requests.js";
import { KINDS, limitedRequests } from "./support/limit-requests.js";
import {
  countOf,
  gapOf,
  mean,
  report,
  rounded,
  runSections,
  solveOnce,
} from "./support/measure.js";

function joint() {
  const rows = Object.entries(KINDS).map(([kind, [limits, sizes, model]]) => {
    const seeds = Array.from({ length: sizes.length > 1 ? 10 : 24 }, (_, i) => 500 + i);
    const runs = limitedRequests(limits, sizes, seeds, model).map((scenario) =>
      solveOnce(scenario),
    );
    const plans = runs.map(({ answer }) => answer).filter(({ error }) => !error);
    return {
      limits: kind,
      plans: plans.length,
      proved: countOf(plans, ({ optimal }) => optimal),
      "mean gap, %": rounded(mean(plans.map(gapOf))),
      "worst gap, %": rounded(Math.max(...plans.map(gapOf))),
      "none exists": countOf(runs, ({ answer }) => answer.error?.proved),
      "none found": countOf(runs, ({ answer }) => answer.error?.proved === false),
      "mean ms": rounded(mean(runs.map(({ ms }) => ms))),
    };
  });
  report("Joint routing", rows);
}

/** The capacity is the least that works. */
function trees() {
  const graph = { waxman: { nodes: 10_000, seed: 1 } };
  const rows = [1000, 9999].flatMap((destinations) => {
    const demands = engine.sample({ graph, destinations, count: 1, seed: 1 });
    const solve = (model) =>
      solveOnce({ version: 2, graph, demands, k: 32, metric: "weight", model });
    const tightest = (model) => ({
      ...model,
      capacity: solve({ ...model, capacity: 1 }).answer.error.leastLimit,
    });
    return [{}, { fanOut: 4 }, { fanOut: 64 }, tightest({}), tightest({ fanOut: 64 })].map(
      (model) => {
        const { answer, ms } = solve(model);
        return { destinations, ...model, load: rounded(answer.load), proved: answer.optimal, ms };
      },
    );
  });
  report("One tree of 10,000 nodes, k = 32", rows);
}

await runSections({ joint, trees });
