/**
 * Tries other readings of the paper's two trees against the numbers that it states.
 * Usage: node tests/bench/studies/tree-readings.js [NETWORKS] [DEGREE]
 */

import { readFileSync } from "node:fs";
import { greatest, least, mean, randomLcg, range, shuffler } from "d3";
import { createEngine } from "../../../build/wasm/engine.mjs";

const wasm = readFileSync(new URL("../../../build/wasm/beamfork.wasm", import.meta.url));
const engine = await createEngine(wasm);
const [networks = 500, degree = 4] = process.argv.slice(2).map(Number);
const NODES = 200;
const SIZES = [4, 8, 12, 16, 20, 26, 32, 44];
const random = randomLcg(0.5);
const shuffle = shuffler(random);

/** A reading takes a network and its terminals, the source first, and gives a connected set of links. */
const byEngine =
  (routing, metric, order) =>
  (network, [source, ...destinations]) =>
    engine
      .solve({ graph: network[order], demands: [{ source, destinations }], routing, metric })
      .demands[0].arcs.map(({ from, to }) => [from, to]);

/** Hops from a node, and for each node a parent drawn from those equally near. */
function search(network, root) {
  if (network.searches[root]) return network.searches[root];
  const [hops, parent, ties, queue] = [[], [], [], [root]];
  hops[root] = 0;
  for (const node of queue) {
    for (const next of network.neighbours[node]) {
      if (hops[next] === undefined) {
        [hops[next], ties[next]] = [hops[node] + 1, 0];
        queue.push(next);
      }
      if (hops[next] === hops[node] + 1 && random() * ++ties[next] < 1) parent[next] = node;
    }
  }
  network.searches[root] = { hops, parent };
  return network.searches[root];
}

function pathTo(network, root, node) {
  const { parent } = search(network, root);
  const links = [];
  for (let at = node; at !== root; at = parent[at]) links.push([parent[at], at]);
  return links;
}

const randomShortestPaths = (network, [source, ...destinations]) =>
  destinations.flatMap((node) => pathTo(network, source, node));

/** Prim's algorithm on the terminals; of equally near ones, `pick` takes by when they joined. */
const prim =
  (pick) =>
  (network, [source, ...waiting]) => {
    const joined = [source];
    const links = [];
    while (waiting.length) {
      const pairs = joined.flatMap((from, age) =>
        waiting.map((to) => ({ from, to, age, hops: search(network, from).hops[to] })),
      );
      const nearest = least(pairs, ({ hops }) => hops).hops;
      const { from, to } = pick(
        pairs.filter(({ hops }) => hops === nearest),
        ({ age }) => age,
      );
      links.push(...pathTo(network, from, to));
      joined.push(...waiting.splice(waiting.indexOf(to), 1));
    }
    return links;
  };

function inRequestOrder(network, [source, ...destinations]) {
  const links = [[source, source]];
  for (const node of destinations) {
    const [, nearest] = least(links, ([, end]) => search(network, node).hops[end]);
    links.push(...pathTo(network, node, nearest).map((link) => link.reverse()));
  }
  return links.slice(1);
}

const prunedSpanningTree = (metric) => (network) => {
  network[metric] ??= byEngine("distance-network", metric, "shuffled")(network, range(NODES));
  return network[metric];
};

const SHP = {
  "Ties to the earliest node (ours)": byEngine("shortest-path", "hops", "graph"),
  "Ties at random": randomShortestPaths,
  "Shortest by length": byEngine("shortest-path", "weight", "graph"),
};

const STT = {
  "Distance network (ours)": byEngine("distance-network", "hops", "graph"),
  "… nodes and links shuffled": byEngine("distance-network", "hops", "shuffled"),
  "… Prim, ties to the first joined": prim(least),
  "… Prim, ties to the last joined": prim(greatest),
  "… by length": byEngine("distance-network", "weight", "graph"),
  "Takahashi–Matsuyama": byEngine("takahashi-matsuyama", "hops", "graph"),
  "… shuffled": byEngine("takahashi-matsuyama", "hops", "shuffled"),
  "… in request order": inRequestOrder,
  "… built by length": byEngine("takahashi-matsuyama", "weight", "graph"),
  "Pruned spanning tree": prunedSpanningTree("hops"),
  "… of least length": prunedSpanningTree("weight"),
};

function drawNetwork(seed) {
  const graph = engine.generate({ nodes: NODES, m: degree / 2, seed });
  const neighbours = range(NODES).map(() => []);
  for (const { source, target } of graph.links) {
    neighbours[source].push(Number(target));
    neighbours[target].push(Number(source));
  }
  const shuffled = { nodes: shuffle([...graph.nodes]), links: shuffle([...graph.links]) };
  return { graph, shuffled, neighbours, searches: [] };
}

/** In hops, with the source counted. Shortest paths within the links break any cycle. */
function curveOn(links, [source, ...destinations]) {
  const graph = {
    nodes: [...new Set(links.flat().map(Number))].map((id) => ({ id })),
    links: links.map(([source, target]) => ({ source, target })),
  };
  const demands = [{ source, destinations }];
  return engine.solve({ graph, demands, k: 16, countSource: true }).curve;
}

const curves = new Map(
  Object.values({ ...SHP, ...STT }).map((tree) => [tree, SIZES.map(() => [])]),
);
for (let seed = 1; seed <= networks; seed++) {
  const network = drawNetwork(seed);
  const order = shuffle(range(NODES));
  for (const [tree, bySize] of curves) {
    for (const [i, size] of SIZES.entries()) {
      const terminals = order.slice(0, size + 1);
      bySize[i].push(curveOn(tree(network, terminals), terminals));
    }
  }
}

const load = (tree, size, k) => mean(curves.get(tree)[SIZES.indexOf(size)], (curve) => curve[k]);
const saving = (tree, size, k) =>
  `${(100 - (100 * load(tree, size, k)) / load(tree, size, 0)).toFixed(0)}%`;

/** Infinite where it lies outside the sizes tried. */
function crossing(shp, stt, k) {
  const leads = SIZES.map((size) => load(shp, size, k) - load(stt, size, k));
  const i = leads.findLastIndex((lead) => lead > 0);
  if (i < 0 || i === SIZES.length - 1) return i < 0 ? -Infinity : Infinity;
  return SIZES[i] + ((SIZES[i + 1] - SIZES[i]) * leads[i]) / (leads[i] - leads[i + 1]);
}

function crossingText(shp, stt) {
  const at = crossing(shp, stt, 4);
  if (Number.isFinite(at)) return at.toFixed(0);
  return at < 0 ? `< ${SIZES[0]}` : `> ${SIZES.at(-1)}`;
}

function slopeText(shp, stt) {
  const slope = (crossing(shp, stt, 6) - crossing(shp, stt, 3)) / 3;
  return Number.isFinite(slope) ? slope.toFixed(1) : "–";
}

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const shared = (tree) => [saving(tree, 20, 3), saving(tree, 20, 15), load(tree, 20, 15).toFixed(1)];
const [ours, atRandom] = Object.values(SHP);

row("ShP", "32 / 4", "20 / 3", "20 / 15", "Load, 20 / 15", "Load, 20 / 0");
for (const [name, tree] of Object.entries(SHP)) {
  row(name, saving(tree, 32, 4), ...shared(tree), load(tree, 20, 0).toFixed(0));
}
row("StT", "16 / 4", "20 / 3", "20 / 15", "Load, 20 / 15", "÷ ShP, 20 / 0", "Crossing", "Slope");
for (const [name, tree] of Object.entries(STT)) {
  const ratio = (load(tree, 20, 0) / load(ours, 20, 0)).toFixed(2);
  const both = (text) => `${text(ours, tree)} (${text(atRandom, tree)})`;
  row(name, saving(tree, 16, 4), ...shared(tree), ratio, both(crossingText), both(slopeText));
}
