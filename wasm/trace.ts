/** The paper's dynamic program, as the dense solver ran it on a scenario's first demand. */

/** A window (paths, routers, load) on the arc above a node. The load includes that arc. */
export interface TraceCell {
  /** "L": the node diffuses. "M": it does not. */
  table: "M" | "L";
  paths: number;
  /** New routers in the subtree. Neither the source nor installed routers count. */
  routers: number;
  load: number;
  /** Whether hull pruning keeps this cell. */
  kept: boolean;
  /** For each of the node's children, in order, the index in its `cells` of the cell used. */
  from: number[];
}

export interface TraceNode {
  id: string;
  /** Indices into `Trace.nodes`. */
  children: number[];
  /** The cost of the arc above; 0 at the source, which has only L cells, with 0 paths. */
  cost: number;
  /** The distance from the source. */
  depth: number;
  destination: boolean;
  /** Only the cells that have a solution. */
  cells: TraceCell[];
  /** The index in `cells` of the cell on the optimal solution. */
  chosen: number;
}

export interface Trace {
  /** New routers allowed: k, less one under `countSource`. */
  budget: number;
  load: number;
  /** Children before parents; the source is last. */
  nodes: TraceNode[];
}
