/** Joint routing under each model, on backbones of up to 50 nodes. Arguments pick rows by a word. */

import { gapOf, mean, report, rounded, solveOnce } from "./support/measure.js";
import { MODEL_ROWS, modelRequest } from "./support/model-requests.js";

const words = process.argv.slice(2);
const chosen = MODEL_ROWS.filter(([name]) => words.every((word) => name.includes(word)));
const rows = chosen.map(([model, cases, options]) => {
  const runs = Array.from({ length: cases }, (_, seed) => solveOnce(modelRequest(seed, options)));
  const gaps = runs.map(({ answer }) => gapOf(answer));
  const times = runs.map(({ ms }) => ms);
  return {
    model,
    cases,
    proved: runs.filter(({ answer }) => answer.optimal).length,
    "worst gap %": rounded(Math.max(...gaps)),
    "mean ms": rounded(mean(times)),
    "most ms": Math.max(...times),
  };
});
report(
  "Targets: directed and reach as the plain model; drops proved at 12, and within 5% at 30",
  rows,
);
