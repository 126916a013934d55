/** What the engine reads. docs/json-api.md is the reference. */

/** Integers are accepted, and come back as strings. */
export type NodeId = string | number;

export type Routing =
  | "shortest-path"
  | "best-shortest-path"
  | "takahashi-matsuyama"
  | "distance-network"
  | "given"
  | "steiner"
  | "joint";

export type Metric = "hops" | "weight";

export type RouterRole = "installed" | "forbidden";

export interface GraphNode {
  id: NodeId;
  name?: string;
  /** A second name by which the node can be found. */
  label?: string;
  lon?: number;
  lat?: number;
  x?: number;
  y?: number;
  router?: RouterRole;
  /** In place of `prices.router` at this site. */
  routerPrice?: number;
}

/** Usable in both directions, unless the model is directed. */
export interface GraphLink {
  source: NodeId;
  target: NodeId;
  /** Finite, 0 or more. Default 1. */
  weight?: number;
  /** Counts only where `model.capacity` is set, and must then be a number above 0. */
  capacity?: unknown;
}

export interface Graph {
  nodes: GraphNode[];
  links: GraphLink[];
  /** For display: the unit of the weights, such as "km". */
  weightUnit?: string;
}

/** BRITE's router-level Waxman model. Node ids are "0", "1", …; weights are lengths. */
export interface WaxmanParameters {
  nodes: number;
  /** Default 1. */
  seed?: number;
  /** Links that each new node brings. Default 2. */
  m?: number;
  /** Default 0.15. */
  alpha?: number;
  /** Default 0.2. */
  beta?: number;
  /** Side of the square. Default 1000. */
  size?: number;
  /** Default "incremental". "all" differs from BRITE's, which links until no node is isolated. */
  growth?: "incremental" | "all";
  /** Default "random". "heavy-tailed" differs from BRITE's, which fills its squares in order. */
  placement?: "random" | "heavy-tailed";
  /** Side of the inner squares of heavy-tailed placement. Default size / 10. */
  cell?: number;
}

export type GraphSource = Graph | { waxman: WaxmanParameters };

export interface Demand {
  source: NodeId;
  destinations: NodeId[];
  /** Default 1. */
  bandwidth?: number;
  /** [parent, child] pairs, for the routing "given". */
  tree?: [NodeId, NodeId][];
  name?: string;
}

/** Departures from the plain model, all off by default. */
export interface Model {
  /** Each link runs from its `source` to its `target` only. */
  directed?: boolean;
  /** A circuit also serves the destinations that it passes. */
  dropAndContinue?: boolean;
  /** No circuit is longer than this, in weight, whatever the metric. */
  reach?: number;
  /** A router starts at most this many circuits of one demand. */
  fanOut?: number;
  /** No destination is further than this from its source along its way, in weight. */
  delayBound?: number;
  /** The bandwidth that a link carries in each direction, unless it has a capacity of its own. */
  capacity?: number;
}

/** In money. Only `advise` reads them. */
export interface Prices {
  /** Of a new router, at a site with no `routerPrice`. */
  router?: number;
  /** Of one unit of load. Default 1. */
  load?: number;
  /** A word for display. */
  currency?: string;
}

export interface Scenario {
  /** 2 exactly where there is a `model`. */
  version?: 1 | 2;
  model?: Model;
  graph: GraphSource;
  demands?: Demand[];
  /** The router budget. Default 0, or the length of `placement`. */
  k?: number;
  routing?: Routing;
  metric?: Metric;
  algorithm?: "hull" | "table";
  countSource?: boolean;
  /** Evaluate these routers instead of optimising. */
  placement?: NodeId[];
  /** "skip" serves the destinations that can be reached and lists the others. */
  unreachable?: "error" | "skip";
  /** Also report what greedy placement reaches. */
  greedy?: boolean;
  /** Also list the routers of each budget. k may then be at most 2,000. */
  curveDiffusing?: boolean;
  prices?: Prices;
  seed?: number;
  /** Multiplies the steps that a search may take. Default 1. */
  effort?: number;
  /** The engine passes over the fields below. */
  title?: string;
  description?: string;
  example?: string;
  view?: unknown;
  talk?: unknown;
  experiment?: unknown;
}

/** Asks for uniform random requests within the largest component. */
export interface SampleRequest {
  graph: GraphSource;
  destinations: number;
  /** How many requests. Default 1. */
  count?: number;
  seed?: number;
}
