import assert from "node:assert/strict";
import { test } from "node:test";
import { startEngine } from "./support/builds.js";
import { seededDraws } from "./support/scenarios.js";

const engine = await startEngine();

/** Every server sends a message up the tree, and a switch in the set sends on one for all. */
function utilisation(switches, set) {
  const messages = switches.map(({ servers }) => servers);
  return switches.reduceRight((total, { parent, rate }, v) => {
    const sent = (set >> v) & 1 ? Math.min(messages[v], 1) : messages[v];
    if (v > 0) messages[parent] += sent;
    return total + sent / rate;
  }, 0);
}

/** The recipe of docs/related-work.md. */
function scenarioOf(switches, k) {
  const servers = switches.flatMap(({ servers }, v) =>
    Array.from({ length: servers }, (_, i) => ({ source: v, target: `${v}/${i}`, weight: 0 })),
  );
  const destinations = servers.map(({ target }) => target);
  const nodes = [
    ...switches.map(({ available }, id) => ({ id, router: available ? undefined : "forbidden" })),
    ...["sink", ...destinations].map((id) => ({ id })),
  ];
  const links = switches.map(({ parent, rate }, v) => ({
    source: v > 0 ? parent : "sink",
    target: v,
    weight: 1 / rate,
  }));
  const graph = { nodes, links: [...links, ...servers] };
  return { graph, demands: [{ source: "sink", destinations }], metric: "weight", k };
}

test("posed as the docs say, aggregation in a data centre has the curve of brute force", () => {
  for (let seed = 0; seed < 12; seed++) {
    const draw = seededDraws(seed);
    const switches = Array.from({ length: 9 }, (_, v) => ({
      parent: draw(v),
      rate: 2 ** draw(3),
      servers: draw(5),
      available: draw(5) > 0,
    }));
    const least = Array(5).fill(Infinity);
    for (let set = 0; set < 2 ** switches.length; set++) {
      const chosen = switches.filter((_, v) => (set >> v) & 1);
      if (!chosen.every(({ available }) => available)) continue;
      for (let k = chosen.length; k < least.length; k++) {
        least[k] = Math.min(least[k], utilisation(switches, set));
      }
    }
    assert.deepEqual(engine.solve(scenarioOf(switches, least.length - 1)).curve, least);
  }
});
