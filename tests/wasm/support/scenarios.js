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
