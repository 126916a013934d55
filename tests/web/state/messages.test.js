import assert from "node:assert/strict";
import { test } from "node:test";
import { errorText, warningTexts } from "../../../web/src/state/messages.ts";
import { engine } from "../modes/explain/support.js";

const nodes = [
  { id: "hull", name: "Kingston" },
  { id: 'a"b', name: "demands[0]", router: "forbidden" },
  { id: 7, name: "Leeds" },
];
const links = [
  { source: "hull", target: 7 },
  { source: 7, target: 'a"b' },
];
const base = { graph: { nodes, links }, demands: [{ source: "hull", destinations: [7] }] };

function messagesFor(change) {
  const scenario = { ...base, ...change };
  try {
    return warningTexts(engine.solve(scenario), scenario);
  } catch (error) {
    return [errorText(error, scenario)];
  }
}

test("the engine's ids become names, and its paths words", () => {
  const news = { name: "News", source: 7, destinations: ["Z"] };
  assert.deepEqual(messagesFor({ demands: [...base.demands, news] }), [
    'A destination of the demand “News” is "Z", but no node has that id.',
  ]);
  assert.match(messagesFor({ placement: ['a"b'] })[0], /a router at "demands\[0\]", where/);
  const [repeated] = messagesFor({ demands: [{ source: "hull", destinations: [7, 7] }] });
  assert.match(repeated, /"Leeds"/);
  assert.doesNotMatch(repeated, /\[/);
});

test("an option is not taken for the node that has it as its id", () => {
  assert.match(messagesFor({ algorithm: "hul" })[0], /"hull"/);
});

test("an id that holds the words of a message is still one node", () => {
  const id = '", or graph.links[0] \u0001 "';
  const graph = { nodes: [...nodes, { id, name: "Skye" }], links };
  const demands = [...base.demands, { name: "News", source: 7, destinations: [id] }];
  const [message] = messagesFor({ graph, demands });
  assert.match(message, /^[^[]*"Skye"[^[]*"Leeds"\. This is in the demand “News”\.$/);
});
