/** Seeded scenarios for tests and benchmarks. */

/** Returns a function that draws an integer below its argument. */
export function seededDraws(seed) {
  let state = (seed * 2654435761 + 12345) % 2147483647;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * below);
  };
}

/** Each gives the parent of node v. */
export const TREE_SHAPES = {
  bushy: (v, draw) => draw(v),
  binary: (v) => (v - 1) >> 1,
  deep: (v, draw) => v - 1 - draw(Math.min(v, 10)),
  "deep and wide": (v, draw) => v - 1 - draw(Math.min(v, 200)),
  caterpillar: (v) => Math.max(0, v - 1 - ((v + 1) % 2)),
  star: (v) => Math.min(v - 1, 1),
  chain: (v) => v - 1,
};

/** The source is node 0. Leaves are destinations, and so is this share of the inner nodes. */
export function treeScenario(shape, size, { k, innerShare = 0, weighted = false, seed = 1 }) {
  const draw = seededDraws(seed);
  const nodes = Array.from({ length: size }, (_, id) => ({ id }));
  const links = nodes.slice(1).map(({ id }) => ({
    source: TREE_SHAPES[shape](id, draw),
    target: id,
    ...(weighted && { weight: 1 + draw(1000) }),
  }));
  const inner = new Set(links.map(({ source }) => source));
  const destinations = links
    .map(({ target }) => target)
    .filter((id) => !inner.has(id) || draw(1000) < 1000 * innerShare);
  const metric = weighted ? "weight" : "hops";
  return { version: 1, graph: { nodes, links }, demands: [{ source: 0, destinations }], k, metric };
}

/** A trunk of links from the source, 0, to a node with many children, each with two leaves. The
 * children and the leaves are the destinations; a router may be `forbidden` at that node. */
export function wideScenario(children, { k, trunk = 0, forbidden = false, weighted = false }) {
  const draw = seededDraws(1);
  const nodes = Array.from({ length: trunk + 3 * children + 1 }, (_, id) => ({ id }));
  if (forbidden) nodes[trunk].router = "forbidden";
  const parentOf = (id) => {
    const place = (id - trunk - 1) % 3;
    return id <= trunk ? id - 1 : place === 0 ? trunk : id - place;
  };
  const links = nodes
    .slice(1)
    .map(({ id }) => ({ source: parentOf(id), target: id, weight: weighted ? 1 + draw(1000) : 1 }));
  const demands = [{ source: 0, destinations: nodes.slice(trunk + 1).map(({ id }) => id) }];
  return { version: 1, graph: { nodes, links }, demands, k, metric: "weight" };
}

export function waxmanScenario(engine, { nodes, destinations, count = 1, seed, ...options }) {
  const graph = engine.generate({ nodes, seed });
  const demands = engine.sample({ graph, destinations, count, seed });
  return { version: 1, graph, demands, ...options };
}

/** Marks about one node in `oneIn` forbidden, and as many again as installed. */
export function withRoles(scenario, seed, oneIn) {
  const draw = seededDraws(seed);
  const nodes = scenario.graph.nodes.map((node) => ({
    ...node,
    router: ["installed", "forbidden"][draw(oneIn)],
  }));
  return { ...scenario, graph: { ...scenario.graph, nodes } };
}

/** Keeps every link one way, and gives most a way back of another weight. All stays connected. */
export function oneWay({ nodes, links }, draw) {
  const back = links.map(({ source, target, weight = 1 }) => ({
    source: target,
    target: source,
    weight: Math.round(weight * (50 + draw(100))) / 100,
  }));
  const kept = new Set(back);
  for (const link of back.filter(() => draw(4) === 0)) {
    kept.delete(link);
    const reached = new Set([link.source]);
    for (const id of reached) {
      for (const { source, target } of [...links, ...kept]) if (source === id) reached.add(target);
    }
    if (!reached.has(link.target)) kept.add(link);
  }
  return { nodes, links: [...links, ...kept] };
}

/** Some times the mean link, and no less than the longest. */
export function reachOf({ links }, times) {
  const weights = links.map(({ weight = 1 }) => weight);
  const mean = weights.reduce((sum, weight) => sum + weight) / weights.length;
  return Math.ceil(Math.max(times * mean, ...weights)) + 0.005;
}

const ROUTINGS = [
  ...["joint", "shortest-path", "joint", "best-shortest-path", "takahashi-matsuyama"],
  ...["joint", "given", "best-shortest-path", "joint", "distance-network", "steiner"],
];

/** Small, with links of weight 0, parallel links, loops, and a node that no link need reach. */
export function smallScenario(seed) {
  const draw = seededDraws(seed);
  const routing = ROUTINGS[seed % ROUTINGS.length];
  const size = 6 + draw(3);
  const nodes = Array.from({ length: size + 1 }, (_, id) => ({ id }));
  const tree = nodes.slice(1, size).map(({ id }) => [id - 1 - draw(Math.min(id, 3)), id]);
  const others = Array.from({ length: 2 + draw(5) }, () => [draw(size), draw(size)]);
  const links = [...tree, ...others].map(([source, target]) => ({
    source,
    target,
    weight: draw(8) / 2,
  }));
  const demands = Array.from({ length: 1 + draw(2) }, (_, q) => ({
    source: routing === "given" ? 0 : q * draw(size),
    destinations: nodes.map(({ id }) => id).filter(() => draw(3) > 0),
    bandwidth: [1, 1, 2.5, 0][draw(q ? 4 : 3)],
    tree,
  }));
  const model = {
    directed: !["distance-network", "steiner"].includes(routing) && draw(3) === 0,
    dropAndContinue: draw(2) === 0,
    reach: draw(2) ? 3.5 + draw(3) : undefined,
  };
  const options = { routing, metric: draw(2) ? "hops" : "weight", unreachable: "skip" };
  const budget = { k: draw(4), countSource: draw(4) === 0 };
  const plain = { version: 2, graph: { nodes, links }, demands, model, ...options, ...budget };
  const scenario = withRoles(plain, seed, 9);
  const sites = scenario.graph.nodes.filter(({ router }) => router !== "forbidden" && !draw(3));
  return draw(5) ? scenario : { ...scenario, placement: sites.map(({ id }) => id) };
}
