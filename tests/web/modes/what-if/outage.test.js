import assert from "node:assert/strict";
import { test } from "node:test";
import { onFoundTrees } from "../../../../web/src/engine/found-trees.ts";
import { account, servedBy } from "../../../../web/src/modes/what-if/account.ts";
import { assess } from "../../../../web/src/modes/what-if/outage.ts";
import { engine, example } from "../explain/support.js";

const ROUTINGS = [
  "shortest-path",
  "takahashi-matsuyama",
  "distance-network",
  "steiner",
  "joint",
  "best-shortest-path",
];

const outageOf = (scenario, cuts) =>
  assess(
    async (variant) => engine.solve(variant),
    scenario,
    scenario.graph,
    engine.solve(scenario),
    {
      nodes: [],
      links: [],
      ...cuts,
    },
  );

test("a cut link is routed round, with the routers where they were", async () => {
  const outage = await outageOf(example("paper-figure"), { links: [["C", "B"]] });
  // By A B I E, G has a circuit of 5 hops and F one of 4, which H (1) and K (2) share.
  assert.deepEqual([outage.kept.load, outage.kept.diffusing], [12, ["C", "F"]]);
  assert.deepEqual([outage.replaced.load, outage.replaced.diffusing], [9, ["E", "F"]]);
  assert.match(account(outage, 3, false), /rises from 9 to 12\. .* win back 3\./);
});

test("a load that falls with a lost destination is set against that of the rest", async () => {
  const outage = await outageOf(example("greedy-trap"), { links: [["G", "L"]] });
  assert.deepEqual([outage.lost, outage.kept.load, outage.survivorsBefore], [[["L"]], 13, 13]);
  assert.match(account(outage, 5, false), /no gain: for the other 5, the load stays 13/);
});

test("a load below that before the cut comes with its cause", async () => {
  const europe = example("europe");
  const rerouted = await outageOf(europe, { links: [["MIL", "ROM"]] });
  assert.match(
    account(rerouted, 12, false),
    /rises from 36 to 40\. .* would give 34: less than before, as the cut changed the tree\./,
  );
  const fallen = await outageOf(europe, { links: [["HEL", "RIX"]] });
  assert.match(account(fallen, 12, false), /falls from 36 to 35, as the cut changed the tree/);

  // The tree does not use this link.
  const pinned = { ...example("paper-figure"), placement: ["B", "D"] };
  assert.equal((await outageOf(pinned, { links: [["I", "E"]] })).relief, "pinned");
});

test("the tree is blamed only where it changed, and never under joint routing", async () => {
  const seen = new Set();
  for (const [seed, routing] of ["shortest-path", "takahashi-matsuyama", "joint"].entries()) {
    const graph = engine.generate({ nodes: 20, seed, m: seed === 1 ? 1 : 2 });
    const demands = engine.sample({ graph, destinations: 10, seed });
    for (const { id } of graph.nodes) {
      const outage = await outageOf({ graph, demands, routing, k: 2 }, { nodes: [String(id)] });
      const { relief, intact, replaced, survivorsBefore, lostCount } = outage;
      seen.add(relief);
      assert.equal(relief !== undefined, replaced.load < survivorsBefore);
      if (relief === "lost") assert.ok(lostCount > 0);
      if (relief !== "routes") continue;
      assert.notEqual(routing, "joint");
      const arcsOf = ({ demands }) => demands[0].arcs.map(({ from, to }) => `${from} ${to}`);
      assert.ok(arcsOf(replaced).some((arc) => !arcsOf(intact).includes(arc)));
    }
  }
  assert.deepEqual(seen, new Set([undefined, "routes", "lost"]));
});

test("a cut source loses every destination, under every routing", async () => {
  for (const routing of ROUTINGS) {
    const outage = await outageOf({ ...example("greedy-trap"), routing }, { nodes: ["A"] });
    assert.deepEqual([outage.lostCount, outage.kept.load, servedBy(outage.kept, 6)], [6, 0, 0]);
  }
});

test("a cut router copies nothing", async () => {
  const { kept } = await outageOf(example("paper-figure"), { nodes: ["C"] });
  assert.deepEqual([kept.diffusing, kept.load], [["F"], 12]);
});

test("a given tree loses all that lies beyond a cut", async () => {
  const scenario = example("paper-figure");
  const given = onFoundTrees(scenario, engine.solve(scenario));
  const { lost, kept, survivorsBefore } = await outageOf(given, { links: [["C", "E"]] });
  assert.deepEqual([lost, kept.load, survivorsBefore], [[["H", "K"]], 4, 4]);
});

test("a destination that was out of reach before is not blamed on the cut", async () => {
  const scenario = { ...example("paper-figure"), unreachable: "skip" };
  scenario.graph.nodes.push({ id: "Z" });
  scenario.demands[0].destinations.push("Z");
  assert.deepEqual((await outageOf(scenario, { nodes: ["G"] })).lost, [["G"]]);
});

test("with several demands, the lost are those that a flood from the source misses", async () => {
  for (const [seed, routing] of ROUTINGS.entries()) {
    const graph = engine.generate({ nodes: 24, seed, m: 1 });
    const demands = engine.sample({ graph, destinations: 6, count: 3, seed });
    const cut = String(seed + 2);
    const outage = await outageOf({ graph, demands, routing, k: 2 }, { nodes: [cut] });
    demands.forEach(({ source, destinations }, i) => {
      const reached = new Set(source === cut ? [] : [source]);
      for (const id of reached) {
        for (const link of graph.links) {
          const ends = [link.source, link.target];
          if (ends.includes(id) && !ends.includes(cut)) reached.add(ends[0]).add(ends[1]);
        }
      }
      const missed = destinations.filter((id) => !reached.has(id));
      assert.deepEqual(outage.lost[i].toSorted(), missed.sort());
    });
    assert.ok(outage.replaced.load <= outage.kept.load);
    assert.ok(outage.survivorsBefore <= outage.intact.load);
  }
});
