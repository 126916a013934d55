/** Lengths of plain and compact links to the public networks. Run: scripts/bench links */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { median } from "d3";
import { importNetwork, proposeRequest } from "../../web/src/formats/index.ts";
import {
  compactFragment,
  decodeFragment,
  plainFragment,
} from "../../web/src/formats/link/fragment.ts";
import { dataMissing, dataUrl } from "../support/public-data.js";
import { countOf, report, rounded } from "./support/measure.js";

const CHAT_LENGTH = 2000;
const MANIFEST = "topologies/manifest.json";

/** As the page holds a file that it has just opened. */
function scenarioIn(file) {
  const { scenario } = importNetwork(readFileSync(dataUrl(`topologies/${file}`)));
  const title = file.replace(/.*\/|\.\w+$/g, "");
  const demands = scenario.demands ?? [proposeRequest(scenario.graph)];
  return { version: 1, title, view: {}, ...scenario, demands, k: 3 };
}

function measure(file) {
  const scenario = scenarioIn(file);
  const json = JSON.stringify(scenario);
  const [plain, compact] = [plainFragment(json), compactFragment(json)];
  assert.equal(JSON.stringify(decodeFragment(compact).value), json);
  return {
    file,
    nodes: scenario.graph.nodes.length,
    plain: plain.length,
    compact: compact.length,
    shorter: rounded(plain.length / compact.length),
  };
}

function summarise(title, rows) {
  if (!rows.length) return;
  report(title, rows);
  const fit = (key) => countOf(rows, (row) => row[key] <= CHAT_LENGTH);
  console.log(`In the median: ${rounded(median(rows, (row) => row.shorter))} times shorter.`);
  console.log(
    `Within ${CHAT_LENGTH} characters: ${fit("plain")} plain, ${fit("compact")} compact, of ${rows.length}.\n`,
  );
}

if (dataMissing(MANIFEST)) console.log(`Skipped: ${dataMissing(MANIFEST)}`);
else {
  const entries = JSON.parse(readFileSync(dataUrl(MANIFEST), "utf8"));
  const rows = entries.filter(({ nodes }) => nodes > 0).map(({ file }) => measure(file));
  const isBackbone = ({ file }) => /^zoo-|CORONET/.test(file);
  summarise("The Topology Zoo and CORONET", rows.filter(isBackbone));
  summarise(
    "Other public files",
    rows.filter((row) => !isBackbone(row)),
  );
}
