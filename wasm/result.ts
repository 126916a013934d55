/** What the engine answers. docs/json-api.md is the reference. */

export interface Arc {
  from: string;
  to: string;
  circuits: number;
}

export interface Circuit {
  from: string;
  to: string;
  length: number;
  /** Every node from `from` to `to`. Absent under a tree routing, where `arcs` gives it. */
  path?: string[];
  /** The destinations that it serves in passing, in order. Absent where there is none. */
  drops?: string[];
}

/** The circuits of all demands on a link, whatever their bandwidth. */
export interface LinkUse {
  from: string;
  to: string;
  /** In both directions together. */
  circuits: number;
  /** Those of them that run from `to` to `from`: at most half. */
  reverse: number;
}

/** The bandwidth of all circuits on a link. */
export interface LinkLoad {
  from: string;
  to: string;
  /** In both directions together. */
  bandwidth: number;
  /** The part that runs from `to` to `from`: at most half. */
  reverse: number;
}

/** One circuit, or the circuits that lead from a source to a destination. */
export interface Way {
  from: string;
  to: string;
  /** An index into `demands`. */
  demand: number;
  /** Under the metric. */
  length: number;
  weight: number;
}

export interface DemandResult {
  /** Not multiplied by the bandwidth. */
  load: number;
  unicastLoad: number;
  baselineLoad: number;
  /** The routers that this demand uses, installed ones included. */
  diffusing: string[];
  /** Under a tree routing, parents come before their children. */
  arcs: Arc[];
  circuits: Circuit[];
  /** Under a tree routing: the cost of the tree, each arc counted once. */
  treeCost?: number;
  /** Under "steiner": no tree for this demand costs less. */
  treeLowerBound?: number;
  /** Under "steiner": the tree is proved cheapest. */
  treeOptimal?: boolean;
  /** Present with `unreachable: "skip"`. */
  unreachable?: string[];
}

/** `Load` is a load that may be missing: only a `model` can leave a budget with no plan. */
export interface Result<Load extends number | null = number | null> {
  load: number;
  /** The new routers: the fewest that reach the load. */
  diffusing: string[];
  /** The least load for each budget 0..k, also with `placement`; null where there is no plan. */
  curve: Load[];
  /** A lower bound for each point of `curve`; equal to it where that point is proved, also if null. */
  curveBounds: Load[];
  /** True only where proved. Under a tree routing it means "for these trees". */
  optimal: boolean;
  lowerBound: number;
  /** With a circuit for each destination, whatever the reach: on the same trees, or else on shortest paths. */
  unicastLoad: number;
  /** Unicast on shortest paths, with no router: the same under every routing. */
  baselineLoad: number;
  /** For each of `diffusing`, in order: how much the load rises without it; null if no plan is left. */
  savings: Load[];
  /** If asked for: the new routers of each point of `curve`; null where it has no plan. */
  curveDiffusing?: (string[] | null)[];
  /** These four are absent where there is no circuit. A reach or delay bound ranks by weight. */
  busiestLink?: LinkUse;
  mostLoadedLink?: LinkLoad;
  longestCircuit?: Way;
  longestWay?: Way;
  /** The most circuits of one demand that a router starts; absent where none starts any. */
  largestFanOut?: { node: string; demand: number; circuits: number };
  demands: DemandResult[];
  /** Its load is null where it finds no plan. */
  greedy?: { load: Load; diffusing: string[] };
  /** Present where the search was stopped early; the result is its best so far. */
  cancelled?: true;
  warnings: string[];
  /** Each warning in parts. Absent where there is none. */
  warningParts?: MessagePart[][];
  /** What gave this result. With the scenario, they reproduce it. */
  engineVersion: string;
  seed: number;
  effort: number;
}

/**
 * A piece of a message: plain words, or the words for a node, with its index in the graph, or for a
 * place in the scenario, such as `["demands", 0, "source"]`.
 */
export type MessagePart =
  string | { text: string; node: number } | { text: string; path: (string | number)[] };

export interface ErrorDetail {
  code: string;
  message: string;
  /** Such as "demands[0].destinations[2]"; empty where the whole input is at fault. */
  path: string;
  /** The message in parts, where it mentions a node or a place. */
  parts?: MessagePart[];
  /** The index of the demand that `path` lies in. */
  demand?: number;
  /** With "infeasible": true where no plan exists, false where a search found none. */
  proved?: boolean;
  /** With "infeasible": the least k for which a plan was found, if there is one. */
  leastK?: number;
  /** With "infeasible": no smaller k has a plan. Absent where no k has one. */
  leastKBound?: number;
  /** With "infeasible": the key of the model that is broken. */
  limit?: "reach" | "delayBound" | "capacity";
  /** With "infeasible": the least value at which that limit can be met, where it is known. */
  leastLimit?: number;
  /** With "infeasible": another routing, which meets the delay bound. */
  routing?: "shortest-path" | "joint";
}
