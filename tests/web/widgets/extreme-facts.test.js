import assert from "node:assert/strict";
import { test } from "node:test";
import { extremesOf } from "../../../web/src/widgets/extreme-facts.ts";
import { runCommand, startEngine } from "../../wasm/support/builds.js";

const engine = await startEngine();

function linkFacts(thin, there, back) {
  const scenario = {
    graph: {
      nodes: [..."ABCD"].map((id) => ({ id })),
      links: ["AB", "BC", "CD"].map(([source, target]) => ({ source, target })),
    },
    demands: [
      { source: "A", destinations: ["B", "C"], bandwidth: thin },
      { source: "B", destinations: ["A"], bandwidth: thin },
      { source: "C", destinations: ["D"], bandwidth: there },
      { source: "D", destinations: ["C"], bandwidth: back },
    ],
  };
  const facts = extremesOf(scenario, engine.solve(scenario), String)
    .filter(({ what }) => what.endsWith("link"))
    .map(({ what, amount, where }) => `${what}: ${amount}, ${where}`);
  const printed = runCommand(["solve", "-"], JSON.stringify(scenario)).stdout.replace(/ +/g, " ");
  assert.deepEqual(printed.match(/^(?:Busiest|Most loaded) link.*/gm), facts);
  return facts;
}

test("the page and the command name the most loaded link alike, where it says more", () => {
  const busiest = "Busiest link: 3 circuits, from A to B, 1 of them the other way";
  assert.deepEqual(linkFacts(1, 1, 1), [busiest]);
  assert.deepEqual(linkFacts(0.5, 5, 2), [
    busiest,
    "Most loaded link: bandwidth 7, from C to D, 2 of it the other way",
  ]);
});
