/** Advice: how soon every row is proved, and how its rows compare with solving each k. */

import { seededDraws } from "../wasm/support/scenarios.js";
import { backbone, withHuts } from "./support/backbones.js";
import { engine } from "./support/joint-requests.js";
import {
  adviseOnce,
  countOf,
  mean,
  report,
  rounded,
  runSections,
  solveOnce,
} from "./support/measure.js";

const drops = (reach) => ({ dropAndContinue: true, reach });

function requests([network, count, destinations, model], seeds) {
  return backbone(network).flatMap((graph) =>
    seeds.map((seed) => ({
      version: 2,
      graph: withHuts(graph, 1400),
      demands: engine.sample({ graph, destinations, count, seed }),
      routing: "joint",
      metric: seed % 4 ? "weight" : "hops",
      model,
    })),
  );
}

const nameOf = ([network, count, destinations, model]) =>
  `${network} ${count}×${destinations}${model ? `, drops, ${model.reach} km` : ""}`;

const openRows = ({ budgets }) => budgets.filter(({ load, bound }) => load !== bound);

function summary(kind, runs) {
  const times = runs.map(({ ms }) => ms);
  return {
    request: nameOf(kind),
    cases: runs.length,
    "every row proved": countOf(runs, ({ answer }) => openRows(answer).length === 0),
    "purchase proved": countOf(runs, ({ answer }) => answer.recommended.optimal),
    "mean ms": rounded(mean(times)),
    "most ms": Math.max(...times),
  };
}

function germany() {
  const kinds = [
    ["germany50", 1, 20],
    ...[300, 400, 500].map((reach) => ["germany50", 3, 20, drops(reach)]),
  ];
  const rows = kinds.map((kind, i) => {
    const seeds = Array.from({ length: i ? 4 : 20 }, (_, j) => 100 + 20 * i + j);
    return summary(kind, requests(kind, seeds).map(adviseOnce));
  });
  report("Every row", rows);
}

const LARGER = [
  ["CORONET", 5, 15],
  ["CORONET", 3, 20, drops(2000)],
  ["DialtelecomCz", 1, 40, drops(200)],
  ["Cogentco", 1, 60],
  ["Cogentco", 1, 80, drops(3000)],
  ["Kdl", 1, 40],
];

/** A proved row cannot be beaten, so only the others are solved again. */
function rows() {
  const all = LARGER.flatMap((kind) =>
    requests(kind, [201]).map((scenario) => {
      const { answer, ms } = adviseOnce(scenario);
      const open = openRows(answer);
      const excesses = open.map(
        ({ k, load }) => (load ?? Infinity) / solveOnce({ ...scenario, k }).answer.load - 1 || 0,
      );
      return {
        request: nameOf(kind),
        rows: answer.budgets.length,
        open: open.length,
        "most above solve, %": rounded(100 * Math.max(0, ...excesses)),
        "purchase proved": answer.recommended.optimal,
        ms,
      };
    }),
  );
  report("Against solving each k", all);
}

/** Sites cost 0.5% to 3% of the least load. */
function prices() {
  const draw = seededDraws(5);
  const all = [["germany50", 3, 20, drops(400)], ...LARGER].flatMap((kind) =>
    requests(kind, [202]).map((scenario) => {
      const { load } = solveOnce({ ...scenario, k: 100, effort: 0.01 }).answer;
      const priced = (node) => ({ ...node, routerPrice: (load * (50 + draw(251))) / 1e4 });
      const graph = { ...scenario.graph, nodes: scenario.graph.nodes.map(priced) };
      const { answer, ms } = adviseOnce({ ...scenario, graph });
      const { k, cost, costBound } = answer.recommended;
      return { request: nameOf(kind), k, "gap, %": rounded(100 * (1 - costBound / cost)), ms };
    }),
  );
  report("With a price for each site", all);
}

await runSections({ germany, rows, prices });
